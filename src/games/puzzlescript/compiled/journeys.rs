//! An admissible heuristic, for the goals that ask pieces to come to places that never change.
//!
//! It holds only if the pieces are *conserved*: no rule makes one, takes one away or turns it into
//! something else, so that they can only move. One turn then takes a piece one cell at most, in a
//! direction that the analysis allows there. A piece with no such way to a place is dead. `again`
//! gives a key many turns, so with it only the deadness holds. A restart or a `win` spoils both.

use super::bytecode::FilterCode;
use super::pruning::{Change, Pruned};
use super::reach::Reach;
use super::store::{Store, cells_in};
use crate::games::puzzlescript::language::Board;
use crate::games::puzzlescript::language::program::*;
use crate::grid::Dir;
use crate::toolkits::search::INFINITE;
use std::collections::VecDeque;

/// What one goal asks of its pieces.
pub struct Journey {
    /// The number of the goal, and whether the pieces are its subject.
    pub goal: usize,
    pub is_of_subject: bool,
    /// How many pieces must arrive.
    needed: usize,
    /// For each cell, the fewest keys in which a piece there can come to a place.
    distances: Vec<u32>,
}

pub fn journeys(
    program: &Program,
    board: &Board,
    reach: &Reach,
    rules: &[Pruned],
    commands: Commands,
) -> Vec<Journey> {
    let goals = program.goals.iter().enumerate().filter(|_| !commands.win && !commands.restart);
    let journey = |(goal, Goal { quantifier, subject, on }): (usize, &Goal)| {
        let is_fixed = |filter| reach.changing(filter).first().is_none();
        let is_of_subject = is_fixed(on);
        let (pieces, places) = if is_of_subject { (subject, on) } else { (on, subject) };
        let [test] = &pieces.tests[..] else { return None };
        if !is_fixed(places) || !is_conserved(test, reach, rules) {
            return None;
        }
        let cells_of = |filter: &Filter| {
            let passes = |&cell: &usize| filter.passes(|track| board.stack(cell)[layer_of(track)]);
            board.cells().filter(passes).collect::<Vec<_>>()
        };
        let needed = match quantifier {
            Quantifier::All => cells_of(subject).len(),
            Quantifier::Some => 1,
            Quantifier::No => return None,
        };
        let mut distances = distances(test, cells_of(places), reach);
        distances.iter_mut().filter(|it| commands.again && **it != INFINITE).for_each(|it| *it = 0);
        (needed > 0).then_some(Journey { goal, is_of_subject, needed, distances })
    };
    goals.filter_map(journey).collect()
}

/// A movement that is left on an empty cell would take a piece on, for a second step in one turn.
fn is_conserved(pieces: &Test, reach: &Reach, rules: &[Pruned]) -> bool {
    let converts = |it: &Change| {
        it.track == pieces.track
            && it.replaced.iter().any(|&old| pieces.passes(old) != pieces.passes(it.value))
    };
    let mut occupants = reach.occupants[layer_of(pieces.track)].iter().map(|it| it.0);
    !rules.iter().flat_map(Pruned::changes).any(converts)
        && !occupants.any(|it| it.object == NOTHING && direction_of(it.movement).is_some())
}

/// Breadth-first search, back from the places.
fn distances(pieces: &Test, places: Vec<usize>, reach: &Reach) -> Vec<u32> {
    let (geometry, layer) = (reach.geometry, layer_of(pieces.track));
    let going = |own| reach.cells_of(layer, |it| pieces.passes(it.object) && it.movement == own);
    let (anywhere, going) = (going(NOTHING), Dir::ALL.map(|dir| going(movement(dir))));
    let mut open: VecDeque<_> =
        places.into_iter().filter(|&it| anywhere.contains(it as u32)).collect();
    let mut distances = vec![INFINITE; geometry.cells()];
    open.iter().for_each(|&cell| distances[cell] = 0);
    while let Some(cell) = open.pop_front() {
        for dir in Dir::ALL.into_iter().filter(|dir| geometry.room(cell, dir.opposite()) > 0) {
            let before = geometry.ahead(cell, dir.opposite(), 1);
            if going[dir as usize].contains(before as u32) && distances[before] == INFINITE {
                distances[before] = distances[cell] + 1;
                open.push_back(before);
            }
        }
    }
    distances
}

impl Journey {
    /// The keys that the slowest of the pieces needs, if only the nearest ones have to arrive.
    pub fn bound(&self, store: &Store, pieces: &FilterCode, scratch: &mut Vec<u32>) -> u32 {
        scratch.clear();
        for word in 0..self.distances.len().div_ceil(64) as u32 {
            let cells = cells_in(word, store.filtered(pieces, word));
            cells.for_each(|cell| scratch.push(self.distances[cell as usize]));
        }
        match scratch.len().checked_sub(self.needed) {
            None => INFINITE,
            Some(0) => scratch.iter().copied().max().unwrap_or(0),
            Some(_) => *scratch.select_nth_unstable(self.needed - 1).1,
        }
    }
}
