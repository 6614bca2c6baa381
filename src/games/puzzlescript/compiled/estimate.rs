//! How far a position looks from a win, by its win conditions alone. Rules can do anything, so this
//! only guides searches that prove nothing.
//!
//! A cell that breaks a condition is a *flaw*. The estimate adds up how far each flaw is from a
//! cell that could mend it, and how far the player is from the nearest.

use super::Compiled;
use super::bytecode::GoalCode;
use super::store::{Store, cells_in};
use crate::games::puzzlescript::language::program::Quantifier;
use crate::toolkits::search::BeamRank;
use std::collections::VecDeque;

/// What a flaw costs besides its distance, in steps.
const FLAW: u32 = 4;

/// Where there are more pairs of a flaw and a remedy, the flaws are only counted.
const MOST_PAIRS: usize = 150;

/// Distances are kept for at most this many pairs of cells.
const MOST_DISTANCES: usize = 1 << 23;

#[derive(Default)]
pub struct Estimator {
    /// For each cell, its distance to every other. They are worked out when they are first needed.
    distances: Vec<Vec<u16>>,
    kept: usize,
    flaws: Vec<u32>,
    remedies: Vec<u32>,
    players: Vec<u32>,
}

fn list(level: &Compiled, cells: &mut Vec<u32>, word: impl Fn(u32) -> u64) {
    cells.clear();
    for index in 0..level.layout.geometry.words() as u32 {
        cells_in(index, word(index)).for_each(|cell| cells.push(cell));
    }
}

impl Estimator {
    /// The class is the number of flaws.
    pub fn rank(&mut self, level: &Compiled, store: &Store) -> BeamRank {
        let (mut players, mut flaws, mut remedies) = (
            std::mem::take(&mut self.players),
            std::mem::take(&mut self.flaws),
            std::mem::take(&mut self.remedies),
        );
        list(level, &mut players, |word| store.filtered(&level.code.player, word));
        let (mut rank, mut approach) = (BeamRank::default(), None);
        for (GoalCode { quantifier, subject, on }, moves_subject) in
            level.code.goals.iter().zip(&level.moves_subject)
        {
            let (subject, anywhere) = (|word| store.filtered(subject, word), on.probes.is_empty());
            let on = |word| store.filtered(on, word);
            let is_met =
                || (0..level.layout.geometry.words() as u32).any(|it| subject(it) & on(it) != 0);
            match quantifier {
                Quantifier::Some if is_met() => continue,
                Quantifier::No => list(level, &mut flaws, |word| subject(word) & on(word)),
                _ => list(level, &mut flaws, |word| subject(word) & !on(word)),
            }
            let has_remedies = !anywhere && *quantifier != Quantifier::No;
            list(
                level,
                &mut remedies,
                |word| if has_remedies { on(word) & !subject(word) } else { 0 },
            );
            let gaps =
                flaws.iter().map(|&flaw| self.nearest(level, &[flaw], &remedies, flaws.len()));
            let far = (level.layout.geometry.width + level.layout.geometry.height) as u32;
            let gaps = gaps.map(|gap| {
                gap.unwrap_or(if remedies.is_empty() && has_remedies { far } else { 0 })
            });
            let (count, gap) = match quantifier {
                Quantifier::Some => (1, gaps.min().unwrap_or(far)),
                _ => (flaws.len() as u32, gaps.sum()),
            };
            rank.class += count;
            rank.estimate += count * FLAW + gap * 2;
            if count > 0 {
                let pieces = if *moves_subject || !has_remedies { &flaws } else { &remedies };
                let nearest = self.nearest(level, &players, pieces, 1);
                approach = approach.into_iter().chain(nearest).min();
            }
        }
        (self.players, self.flaws, self.remedies) = (players, flaws, remedies);
        BeamRank { estimate: rank.estimate * 2 + approach.unwrap_or(0), ..rank }
    }

    /// The least distance between two sets of cells, unless asking so many `times` is too costly.
    fn nearest(&mut self, level: &Compiled, from: &[u32], to: &[u32], times: usize) -> Option<u32> {
        if to.is_empty() || from.len() * to.len() * times > MOST_PAIRS {
            return None;
        }
        let least = |&cell: &u32| {
            let distances = self.distances_from(level, cell as usize);
            to.iter().map(|&other| u32::from(distances[other as usize])).min()
        };
        from.iter().filter_map(least).min()
    }

    /// A step onto a cell where nothing that matters can ever be counts several times.
    fn distances_from(&mut self, level: &Compiled, from: usize) -> &[u16] {
        const CLOSED_STEP: u16 = 8;
        let cells = level.layout.geometry.cells();
        if self.distances.is_empty() || self.kept > MOST_DISTANCES {
            (self.distances, self.kept) = (vec![Vec::new(); cells], 0);
        }
        let distances = &mut self.distances[from];
        if distances.is_empty() {
            self.kept += cells;
            distances.resize(cells, u16::MAX);
            distances[from] = 0;
            let mut open = VecDeque::from([from as u32]);
            while let Some(cell) = open.pop_front() {
                for next in level.neighbours[cell as usize] {
                    let step = if level.open_cells.contains(next) { 1 } else { CLOSED_STEP };
                    let distance = distances[cell as usize].saturating_add(step);
                    if distance < distances[next as usize] {
                        distances[next as usize] = distance;
                        open.push_back(next);
                    }
                }
            }
        }
        distances
    }
}
