//! Specialises rules to one level (partial evaluation): a test that passes wherever its rule may
//! match is dropped, and so is an effect that changes nothing there.

use super::reach::{Placed, Reach};
use crate::games::puzzlescript::language::program::*;
use crate::grid::CellSet;
use std::collections::BTreeSet;

/// Asks for one of some values on a track, so many steps from the start of a run.
pub struct Check {
    pub steps: usize,
    pub track: Track,
    /// The values that pass, among all that the track may hold.
    pub passing: Vec<Value>,
}

pub struct Change {
    pub steps: usize,
    pub track: Track,
    pub value: Value,
    /// The other values that it may find there and replace.
    pub replaced: Vec<Value>,
    /// It may also find a value that it must leave.
    pub is_conditional: bool,
    /// It may find its own value there.
    pub may_be_done: bool,
}

pub struct Run {
    pub starts: CellSet,
    pub length: usize,
    /// An ellipsis joins it to the run before.
    pub continues_row: bool,
    pub checks: Vec<Check>,
    pub changes: Vec<Change>,
}

pub struct Pruned<'a> {
    pub placed: Placed<'a>,
    pub runs: Vec<Run>,
}

impl Pruned<'_> {
    pub fn changes(&self) -> impl Iterator<Item = &Change> {
        self.runs.iter().flat_map(|run| &run.changes)
    }
}

/// For each track, the values that it may hold, in rising order.
pub fn domains(reach: &Reach, rules: &[Placed]) -> Vec<Vec<Value>> {
    let mut domains = vec![BTreeSet::from([NOTHING]); reach.occupants.len() * TRACKS_PER_LAYER];
    for (layer, occupants) in reach.occupants.iter().enumerate() {
        domains[object_track(layer)].extend(occupants.iter().map(|it| it.0.object));
        domains[movement_track(layer)].extend(occupants.iter().map(|it| it.0.movement));
    }
    let effects = rules.iter().flat_map(|it| it.rule.cells()).flat_map(|cell| &cell.effects);
    for effect in effects.filter(|effect| is_tag(effect.track)) {
        domains[effect.track].insert(effect.value);
    }
    domains.into_iter().map(Vec::from_iter).collect()
}

fn is_tag(track: Track) -> bool {
    track == tag_track(layer_of(track))
}

pub fn prune<'a>(placed: Placed<'a>, reach: &Reach, domains: &[Vec<Value>]) -> Pruned<'a> {
    let cells = placed.rule.rows.iter().flat_map(|row| row.iter().enumerate());
    let run = |((place, cells), starts): ((usize, &Vec<CellRule>), &CellSet)| {
        let (length, continues_row, starts) = (cells.len(), place > 0, starts.clone());
        let mut run =
            Run { starts, length, continues_row, checks: Vec::new(), changes: Vec::new() };
        for (steps, cell) in cells.iter().enumerate() {
            let sites = reach.geometry.slid(&run.starts, placed.rule.direction, steps);
            let found = |track| reach.among(layer_of(track), placed.phase, &sites).map(|it| it.0);
            for track in BTreeSet::from_iter(cell.tests.iter().map(|test| test.track)) {
                let passes = |value: &Value| {
                    cell.tests.iter().all(|test| test.track != track || test.passes(*value))
                };
                if !found(track).all(|occupant| passes(&occupant.on(track))) {
                    let passing = domains[track].iter().copied().filter(passes).collect();
                    run.checks.push(Check { steps, track, passing });
                }
            }
            for effect @ &Effect { track, value, .. } in &cell.effects {
                let (layer, may_overlap) = (layer_of(track), placed.may_overlap(layer_of(track)));
                let met = found(track).filter(|it| may_overlap || it.passes(layer, cell));
                let met: BTreeSet<Value> = match is_tag(track) {
                    true => domains[track].iter().copied().collect(),
                    false => met.map(|occupant| occupant.on(track)).collect(),
                };
                let may_be_done = met.contains(&value);
                let others = met.into_iter().filter(|&it| it != value);
                let (replaced, kept): (Vec<_>, Vec<_>) =
                    others.partition(|&it| effect.on(it) == value);
                if !replaced.is_empty() {
                    let is_conditional = !kept.is_empty();
                    run.changes.push(Change {
                        steps,
                        track,
                        value,
                        replaced,
                        is_conditional,
                        may_be_done,
                    });
                }
            }
        }
        run
    };
    let runs = cells.zip(&placed.starts).map(run).collect();
    Pruned { placed, runs }
}
