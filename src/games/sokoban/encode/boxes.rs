//! Sokoban's boxes as variables on cells: one set for each named box, or one for all, which breaks
//! the symmetry between them.

use super::deadlocks::Deadlocks;
use crate::games::sokoban::Sokoban;
use crate::games::walk::Walk;
use crate::games::walk::encode::{DISTANCES, FloorGraph, Pieces, StepPushes};
use crate::grid::{Cell, Grid};
use crate::toolkits::sat::{Cnf, Encode, GroupSpec, Lit, Role, Sign, Switches, Term, Time, Unary};

pub const BOXES: GroupSpec =
    GroupSpec::rule("The boxes", "a pushed one goes to a free cell, and the others stay");
const NEAR_GOALS: GroupSpec =
    GroupSpec::implied("Distances", "each box is near enough to a goal for the steps left");
const DETOURS: GroupSpec =
    GroupSpec::implied("Detours", "pushes that bring no box nearer must fit in the horizon");

pub const GIVEN_BOX: Term = Term::new(
    Role::Piece,
    Time::Always,
    "the box on {cell}",
    "It makes no difference which of the other boxes are there.",
);
pub const BOX_ON: Term =
    Term::fact("a box on {cell}", "Some box is on the cell.").shown(Sign::Piece('$'));
pub const NAMED_BOX_ON: Term = Term::fact(
    "box {which} on {cell}",
    "That box is on the cell. Boxes are numbered in reading order at the start.",
);
const BOX_STAYS: Term =
    Term::helper(Time::During, "a box stays on {cell}", "A box is on the cell, and is not pushed.");
const SHORTFALL: Term = Term::helper(
    Time::During,
    "the push wastes at least {n}",
    "A push towards the nearest goal wastes nothing, and one away from it wastes two.",
);
const DETOURS_SO_FAR: Term = Term::helper(
    Time::After,
    "the detours come to at least {n}",
    "What all the pushes so far have wasted.",
);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identity {
    Anonymous,
    Named,
}

pub struct Boxes {
    identity: Identity,
    /// Where each named box is after the last step.
    named: Vec<Vec<Lit>>,
    /// By step.
    occupied: Vec<Vec<Lit>>,
    to_goal: Grid<u32>,
    deadlocks: Deadlocks,
    distances: bool,
}

impl Boxes {
    pub fn new(
        level: &Sokoban,
        floor: &FloorGraph,
        identity: Identity,
        on: &Switches,
        f: &mut Cnf,
    ) -> Boxes {
        let mut start = vec![Lit::FALSE; floor.cells().len()];
        for cell in floor.cells().filter(|&cell| level.is_floor(cell) && level.has_piece(cell)) {
            start[cell] = f.premise(GIVEN_BOX.on(cell));
        }
        let only = |home: Cell| {
            floor.cells().map(|cell| if cell == home { start[home] } else { Lit::FALSE }).collect()
        };
        let has_names = identity == Identity::Named && floor.charge(f, 2 * level.boxes().count());
        Boxes {
            identity,
            named: level.boxes().filter(|_| has_names).map(only).collect(),
            occupied: vec![start],
            to_goal: floor.pushes_to(level.goals()),
            deadlocks: Deadlocks::new(level, floor, on),
            distances: on.has(DISTANCES),
        }
    }

    pub fn require_win(&self, f: &mut Cnf, floor: &FloorGraph, horizon: usize) {
        let first = if self.distances { 0 } else { horizon };
        for (occupied, left) in self.occupied[first..=horizon].iter().rev().zip(0..) {
            f.group(if left == 0 { &Sokoban::GOAL } else { &NEAR_GOALS });
            for cell in floor.cells().filter(|&cell| self.to_goal[cell] > left) {
                f.require(!occupied[cell]);
            }
        }
        self.deadlocks.fill_goals(f, &self.occupied[horizon]);
    }

    /// The boxes' distances to their nearest goals add up to nothing at the end, and a push takes
    /// at most one off that sum. So a plan costs the starting sum plus whatever each push falls
    /// short of that, and these shortfalls must fit in what the horizon leaves over.
    fn limit_detours(&self, f: &mut Cnf, floor: &FloorGraph, shifts: &[StepPushes]) {
        f.group(&DETOURS);
        let starts = floor.cells().filter(|&cell| self.occupied[0][cell] == Lit::TRUE);
        let needed: u64 = starts.map(|cell| u64::from(self.to_goal[cell])).sum();
        let Some(spare) = (shifts.len() as u64).checked_sub(needed).map(|spare| spare as usize)
        else {
            return f.require(Lit::FALSE);
        };
        // In a loose formula a box's distance only counts if the box is there.
        let distance = |cell: Cell| {
            let pushes = (self.to_goal[cell] as usize).min(spare + 1);
            Unary::from_sorted(vec![self.occupied[0][cell]; pushes])
        };
        let loose = floor.cells().filter(|&cell| !self.occupied[0][cell].is_constant());
        let mut detours = f.sum(&Vec::from_iter(loose.map(distance)), spare + 1);
        for (shift, step) in shifts.iter().zip(1..) {
            f.at_step(step);
            let mut by_shortfall = vec![Vec::new(); spare + 2];
            for (lit, push) in shift.possible() {
                let Some((_, to)) = floor.ends(push) else { continue };
                let shortfall =
                    self.to_goal[to].saturating_add(1).saturating_sub(self.to_goal[push.from]);
                by_shortfall[(shortfall as usize).min(spare + 1)].push(lit);
            }
            let shortfall = f.greatest(&by_shortfall);
            f.name_digits(&shortfall, SHORTFALL.label());
            detours = f.sum(&[detours, shortfall], spare + 1);
            f.name_digits(&detours, DETOURS_SO_FAR.label());
            f.require(detours.at_most(spare));
        }
    }
}

/// Where the boxes that were on `now` are after `shift`.
fn moved(
    f: &mut Cnf,
    floor: &FloorGraph,
    shift: &StepPushes,
    now: &[Lit],
    only_box: bool,
) -> Vec<Lit> {
    let after = |cell: Cell| {
        let stayed = f.and([now[cell], !shift.leaves[cell]]);
        if !only_box {
            f.name(stayed, BOX_STAYS.on(cell));
        }
        let pushed_here = match only_box {
            true => f.select(shift.onto(floor, cell).map(|(push, from)| (push, now[from]))),
            false => shift.arrives[cell],
        };
        f.or([stayed, pushed_here])
    };
    floor.cells().map(after).collect()
}

impl Pieces for Boxes {
    const STACK: bool = false;

    fn occupied(&self, step: usize) -> &[Lit] {
        &self.occupied[step]
    }

    fn admits(&self, cell: Cell) -> bool {
        !self.deadlocks.forbids(cell)
    }

    fn apply(&mut self, f: &mut Cnf, floor: &FloorGraph, shift: &StepPushes) {
        f.group(&BOXES);
        let now = &self.occupied[self.occupied.len() - 1];
        floor.cells().for_each(|cell| f.forbid([shift.arrives[cell], now[cell]]));
        for (index, cells) in self.named.iter_mut().enumerate() {
            *cells = moved(f, floor, shift, cells, true);
            f.name_cells(cells, NAMED_BOX_ON.of(index));
        }
        let next: Vec<Lit> = match self.identity {
            Identity::Anonymous => moved(f, floor, shift, now, false),
            Identity::Named => {
                floor.cells().map(|cell| f.or(self.named.iter().map(|at| at[cell]))).collect()
            }
        };
        f.name_cells(&next, BOX_ON.label());
        self.deadlocks.avoid(f, &next);
        self.occupied.push(next);
    }

    fn goal(&self, f: &mut Cnf, floor: &FloorGraph, shifts: &[StepPushes]) {
        self.require_win(f, floor, shifts.len());
        if self.distances && !shifts.iter().any(|shift| shift.is_parallel) {
            self.limit_detours(f, floor, shifts);
        }
    }
}
