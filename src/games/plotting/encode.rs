//! Plotting's encoding: the state-and-action model of Coll and others (2021). A layer is the grid
//! and the hand, and an action is a row or a column. Where the paper lists twenty cases for a
//! cell's next colour, this follows the shot from cell to cell and then lets the columns fall,
//! which covers them all.

use super::{Colour, Plotting, Shot};
use crate::grid::{Cell, Grid};
use crate::toolkits::rules::{Metric, Rules};
use crate::toolkits::sat::{
    Cnf, Encode, Encoding, EncodingKind, EncodingSpec, GroupSpec, Lit, Model, Place, Role, Sign,
    Slot, Solver, Term, Time, Unary,
};
use std::collections::BTreeSet;

const CHOICE: GroupSpec = GroupSpec::rule("The choice", "at most one shot a step");
const FLIGHT: GroupSpec =
    GroupSpec::rule("The flight", "which blocks the shot takes, and where it stops");
const HAND: GroupSpec = GroupSpec::rule("The hand", "it takes the block that stopped the shot");
const GRAVITY: GroupSpec = GroupSpec::rule("Gravity", "the blocks that are left fall");

const GIVEN_BLOCK: Term = Term::new(
    Role::Piece,
    Time::Always,
    "the block {which} on {cell}",
    "It makes no difference which of the level's colours the other blocks have.",
);
const WILDCARD: Term = Term::new(
    Role::Main,
    Time::Always,
    "the wildcard becomes {which}",
    "The colour of the first block that is hit.",
);
const ALONG_ROW: Term = Term::action("shoot r{line}", "The shot flies along the row.");
const DOWN_COLUMN: Term = Term::action("shoot c{line}", "The shot falls down the column.");
const BLOCK_ON: Term =
    Term::fact("block {which} on {cell}", "A block of that colour is there.").shown(Sign::Letter);
const IN_HAND: Term =
    Term::fact("{which} in the hand", "The colour of the next shot.").shown(Sign::Letter);
const FILLED: Term = Term::fact("a block on {cell}", "A block of any colour is there.").derived();
const TAKEN: Term =
    Term::action("the shot takes {cell}", "The block there has the shot's colour, and goes.")
        .derived();
const SWAPPED: Term =
    Term::action("the shot stops on {cell}", "It changes places with the block there.").derived();
const FIRES: Term =
    Term::helper(Time::During, "a shot is fired", "The step is not idle. Idle steps come last.");
const PASSES: Term =
    Term::helper(Time::During, "the shot gets to {cell}", "No block has stopped it before there.");
const SAME: Term = Term::helper(
    Time::During,
    "{cell} has the hand's colour",
    "A shot that gets there takes the block, and flies on.",
);
const BLOCKS_LEFT: Term =
    Term::helper(Time::After, "at least {n} blocks are left", "The sum of the columns' heights.");

impl Encode for Plotting {
    const GOAL: GroupSpec = GroupSpec::goal("few enough blocks are left after the last step");
    const SOLVER: Solver = Solver::Batsat;

    const ENCODINGS: &'static [EncodingSpec<Self>] = &[EncodingSpec {
        name: "state-action",
        about: "a step is a shot; a layer is the grid and the hand",
        metric: Metric::Shots,
        kind: EncodingKind::Exact,
        switches: &[],
        start: |level, _, f| Box::new(Shots::new(level, f)),
    }];

    /// Every shot removes a block.
    fn last_horizon(&self) -> Option<u32> {
        Some(self.block_count().saturating_sub(self.goal) as u32)
    }
}

impl Plotting {
    /// Those in the grid or the hand, sorted.
    pub(super) fn colours(&self) -> Vec<Colour> {
        let all: BTreeSet<Colour> =
            self.grid.items().iter().flatten().copied().chain(self.hand).collect();
        all.into_iter().collect()
    }
}

struct Shots {
    level: Plotting,
    colours: Vec<Colour>,
    /// The colours of each cell and of the hand after the last step.
    cells: Grid<Vec<Lit>>,
    hand: Vec<Lit>,
    fired: Lit,
    /// By step.
    filled: Vec<Vec<Lit>>,
    shots: Vec<Vec<(Lit, Shot)>>,
}

impl Shots {
    fn new(level: &Plotting, f: &mut Cnf) -> Shots {
        let colours = level.colours();
        let one_hot = |block: &Option<Colour>| {
            colours.iter().map(|&c| Lit::from(*block == Some(c))).collect()
        };
        // The wildcard is a free choice of colour: only that of the first block hit makes a legal
        // shot.
        let mut wild = |&colour: &Colour| f.named(WILDCARD.of(colour));
        let hand: Vec<Lit> = match level.hand {
            Some(_) => one_hot(&level.hand),
            None => colours.iter().map(&mut wild).collect(),
        };
        f.at_most_one(&hand);
        let mut cells = level.grid.map(one_hot);
        for cell in level.grid.cells().filter(|_| f.is_loose()).collect::<Vec<_>>() {
            let Some(own) = level.grid[cell] else { continue };
            let may_be = |&colour: &Colour| match colour == own {
                true => f.premise(GIVEN_BLOCK.on(cell).of(own)),
                false => f.var(),
            };
            cells[cell] = colours.iter().map(may_be).collect();
            f.exactly_one(&cells[cell]);
        }
        Shots {
            cells,
            filled: vec![level.grid.items().iter().map(|block| block.is_some().into()).collect()],
            level: level.clone(),
            fired: Lit::TRUE,
            shots: Vec::new(),
            colours,
            hand,
        }
    }

    /// At most one of the shots that no wall bars.
    fn choose(&mut self, f: &mut Cnf) -> Vec<(Lit, Shot)> {
        let variable = |shot| match shot {
            Shot::Row(row) => (f.named(ALONG_ROW.at(Place::Row(row))), shot),
            Shot::Column(column) => (f.named(DOWN_COLUMN.at(Place::Column(column))), shot),
        };
        let shots: Vec<(Lit, Shot)> =
            self.level.candidate_moves().into_iter().map(variable).collect();
        let lits: Vec<Lit> = shots.iter().map(|shot| shot.0).collect();
        f.at_most_one(&lits);
        let fires = f.or(lits);
        f.name(fires, FIRES.label());
        // Idle steps come last: they can always be moved there.
        f.implies([fires], [self.fired]);
        self.fired = fires;
        shots
    }

    /// For each cell, whether the shot consumes its block, and whether it swaps with it.
    fn fly(&self, f: &mut Cnf, shots: &[(Lit, Shot)]) -> (Vec<Lit>, Vec<Lit>) {
        let (grid, filled) = (&self.cells, &self.filled[self.filled.len() - 1]);
        let mut entering: Grid<Vec<Lit>> = grid.map(|_| Vec::new());
        let mut falling = vec![Lit::FALSE; grid.width()];
        for &(lit, shot) in shots {
            match shot {
                Shot::Row(row) => entering[grid.cell(row, 0)].push(lit),
                Shot::Column(column) => falling[column] = lit,
            }
        }
        let (mut consumed, mut swapped) = (Vec::new(), Vec::new());
        for cell in grid.cells() {
            let column = grid.column(cell);
            let same = f.select(self.hand.iter().copied().zip(grid[cell].iter().copied()));
            let stops = f.and([filled[cell], !same]);
            let along = f.or(std::mem::take(&mut entering[cell]));
            let here = f.or([along, falling[column]]);
            f.name(same, SAME.on(cell));
            f.name(here, PASSES.on(cell));
            consumed.push(f.and([here, same]));
            swapped.push(f.and([here, stops]));
            if column + 1 < grid.width() {
                entering[cell + 1].push(f.and([along, !stops]));
                falling[column] = f.and([falling[column], !stops]);
            } else {
                // At the wall a shot along a row turns downwards.
                falling[column] = f.and([here, !stops]);
            }
        }
        f.name_cells(&consumed, TAKEN.label());
        f.name_cells(&swapped, SWAPPED.label());
        (consumed, swapped)
    }

    /// The cells of `column`, bottom first.
    fn column(&self, column: usize) -> impl Iterator<Item = Cell> + use<> {
        let width = self.cells.width();
        (0..self.cells.height()).rev().map(move |row| row * width + column)
    }
}

impl Encoding<Shot> for Shots {
    fn add_step(&mut self, f: &mut Cnf) {
        let step = self.filled.len();
        f.group(&CHOICE);
        let shots = self.choose(f);
        f.group(&FLIGHT);
        let (consumed, swapped) = self.fly(f, &shots);
        // No null moves.
        f.implies([self.fired], consumed.iter().copied());

        f.group(&HAND);
        let keeps = f.and(swapped.iter().map(|&swap| !swap));
        let taken = |colour: usize| self.cells.items().iter().map(move |cell| cell[colour]);
        let hand: Vec<Lit> = (0..self.hand.len())
            .map(|colour| {
                f.select(
                    swapped.iter().copied().zip(taken(colour)).chain([(keeps, self.hand[colour])]),
                )
            })
            .collect();

        f.group(&GRAVITY);
        let mut filled = self.filled[step - 1].clone();
        for column in 0..self.cells.width() {
            let slot = |cell: Cell| {
                let swap = |(&held, &was)| f.select([(swapped[cell], held), (!swapped[cell], was)]);
                let kinds = self
                    .hand
                    .iter()
                    .zip(&self.cells[cell])
                    .map(swap)
                    .chain([filled[cell]])
                    .collect();
                Slot { kinds, gone: consumed[cell], barrier: Lit::FALSE }
            };
            let slots: Vec<Slot> = self.column(column).map(slot).collect();
            // Only the wall fall takes more than one block from under another.
            let deepest = if column + 1 == self.cells.width() { slots.len() } else { 1 };
            for (cell, mut kinds) in self.column(column).zip(f.collapse(&slots, deepest)) {
                filled[cell] = kinds.pop().unwrap_or(Lit::FALSE);
                f.one_if(filled[cell], &kinds);
                self.cells[cell] = kinds;
            }
        }
        for (index, &colour) in self.colours.iter().enumerate() {
            let lits: Vec<Lit> = self.cells.items().iter().map(|cell| cell[index]).collect();
            f.name_cells(&lits, BLOCK_ON.of(colour));
            f.name(hand[index], IN_HAND.of(colour));
        }
        f.name_cells(&filled, FILLED.label());
        f.at_most_one(&hand);
        f.charge((filled.len() * size_of::<Lit>()) as u64);
        self.hand = hand;
        self.filled.push(filled);
        self.shots.push(shots);
    }

    fn goal(&self, f: &mut Cnf, horizon: usize) {
        let filled = &self.filled[horizon];
        let height =
            |column| Unary::from_sorted(self.column(column).map(|cell| filled[cell]).collect());
        let heights: Vec<Unary> = (0..self.cells.width()).map(height).collect();
        let blocks = f.sum(&heights, self.level.goal.saturating_add(1));
        f.name_digits(&blocks, BLOCKS_LEFT.label());
        f.require(blocks.at_most(self.level.goal));
    }

    fn moves(&self, model: &Model, steps: usize) -> Option<Vec<Shot>> {
        let chosen = self.shots[..steps].iter().flatten().filter(|shot| model.holds(shot.0));
        Some(chosen.map(|shot| shot.1).collect())
    }
}
