//! The compact-row step of Espasa and others (2024): the blocks of one row slide any distance,
//! keeping their order, and nothing falls or matches on the way.

use super::board::{BoardLayer, Change};
use crate::games::puzznic::Slide;
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Model, Place, Term, Time};

const COMPACT_ROWS: GroupSpec =
    GroupSpec::rule("Compact rows", "slides within one row, where nothing falls or matches");

const SLIDE: Term =
    Term::action("slide {cell} to {to}", "The block slides along its row, and stops there.");
const GETS_TO: Term = Term::helper(
    Time::During,
    "the block on {cell} gets as far as {to}",
    "It slides at least that far, with something under it all the way.",
);
const COMPACTS: Term =
    Term::helper(Time::During, "a row is compacted", "The step is a compact row.");

/// A block goes from one column to another of its row.
struct Trip {
    taken: Lit,
    row: usize,
    from: usize,
    to: usize,
}

pub struct CompactRows {
    trips: Vec<Trip>,
    pub compacts: Lit,
}

impl CompactRows {
    /// Lets the solver compact at most one row of `now`.
    pub fn choose(f: &mut Cnf, now: &BoardLayer, change: &mut Change) -> CompactRows {
        f.group(&COMPACT_ROWS);
        let grid = &now.walls;
        let (mut trips, mut rows) = (Vec::new(), Vec::new());
        for row in 0..grid.height() {
            let first_trip = trips.len();
            // By column: whether a block from further left ends there or to its right.
            let mut passed = vec![Lit::FALSE; grid.width() + 1];
            for from in
                (0..grid.width()).filter(|&column| now.filled[grid.cell(row, column)].is_possible())
            {
                let cell = grid.cell(row, from);
                let mut ends = vec![Lit::FALSE; grid.width()];
                let mut sets_out = Vec::new();
                for dir in [Dir::Left, Dir::Right] {
                    let stops = run(f, now, cell, dir, &mut sets_out);
                    for (taken, to) in stops {
                        f.name(taken, SLIDE.at(Place::Pair(cell, to)));
                        ends[grid.column(to)] = taken;
                        change.enters[to].push((taken, cell));
                        trips.push(Trip { taken, row, from, to: grid.column(to) });
                    }
                }
                f.at_most_one(&sets_out);
                ends[from] = f.and(sets_out.iter().map(|&goes| !goes).chain([now.filled[cell]]));
                change.leaves[cell].extend(sets_out);
                for column in (0..grid.width()).rev() {
                    f.forbid([ends[column], passed[column]]);
                    passed[column] = f.or([passed[column], ends[column], passed[column + 1]]);
                }
            }
            rows.push(f.or(trips[first_trip..].iter().map(|trip: &Trip| trip.taken)));
        }
        let compacts = f.ladder(&rows)[rows.len()];
        CompactRows { compacts: f.name(compacts, COMPACTS.label()), trips }
    }

    /// Each trip, with each cell that it slides off.
    pub fn departures(&self, width: usize) -> Vec<(Lit, Cell)> {
        let cells = |&Trip { taken, row, from, to }: &Trip| {
            let columns = (from.min(to)..=from.max(to)).filter(move |&column| column != to);
            columns.map(move |column| (taken, row * width + column))
        };
        self.trips.iter().flat_map(cells).collect()
    }

    /// The step as single moves. The block in front goes first, so two blocks are never nearer on
    /// the way than at the start or the end, and none matches early.
    pub fn slides(&self, model: &Model) -> Vec<Slide> {
        let taken = || self.trips.iter().filter(|trip| model.holds(trip.taken));
        let slide = |trip: &Trip, dir| {
            let row = trip.row;
            move |column| Slide { row, column, dir }
        };
        let left =
            taken().flat_map(|trip| (trip.to + 1..=trip.from).rev().map(slide(trip, Dir::Left)));
        let right =
            taken().rev().flat_map(|trip| (trip.from..trip.to).map(slide(trip, Dir::Right)));
        left.chain(right).collect()
    }
}

/// The cells where the block on `start` may stop when it goes in `dir`, each with the literal that
/// says it does. Adds to `sets_out` the literal that says it goes at all.
fn run(
    f: &mut Cnf,
    now: &BoardLayer,
    start: Cell,
    dir: Dir,
    sets_out: &mut Vec<Lit>,
) -> Vec<(Lit, Cell)> {
    let grid = &now.walls;
    let cells = std::iter::successors(grid.step(start, dir), |&cell| grid.step(cell, dir));
    let mut gets_to: Vec<(Lit, Cell)> = Vec::new();
    for cell in cells.take_while(|&cell| grid[cell] != Lit::TRUE) {
        let supports = now.obstacles(cell, Dir::Down);
        if supports == [Lit::FALSE; 2] || !f.has_room() {
            break;
        }
        let gets_here = f.named(GETS_TO.at(Place::Pair(start, cell)));
        f.implies([gets_here], supports);
        f.implies([gets_here], [gets_to.last().map_or(now.filled[start], |last| last.0)]);
        if let Some(below) = grid.step(cell, Dir::Down) {
            now.blocks
                .iter()
                .for_each(|pattern| f.forbid([gets_here, pattern[start], pattern[below]]));
        }
        gets_to.push((gets_here, cell));
    }
    if let Some(&(goes, _)) = gets_to.first() {
        f.forbid([goes, now.covered(start)]);
        sets_out.push(goes);
    }
    let further = |index: usize| gets_to.get(index + 1).map_or(Lit::FALSE, |next| next.0);
    gets_to
        .iter()
        .enumerate()
        .map(|(index, &(here, cell))| (f.and([here, !further(index)]), cell))
        .collect()
}
