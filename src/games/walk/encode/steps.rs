//! The player when a step is one move: a variable for each direction, and one for the player on
//! each cell (Verweyen, 2018; the basic model of Bofill and others, 2023).

use super::{BUSY, FloorGraph, IN_BOUNDS, ONWARD, PUSH, Pieces, Player, StepPushes};
use crate::games::walk::Walk;
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Model, Sign, Switches, Term, Time};

const CHOICE: GroupSpec = GroupSpec::rule("The choice", "at most one direction a step");
pub const PLAYER: GroupSpec =
    GroupSpec::rule("The player", "where a step leads, and what it pushes");
const NO_RETURN: GroupSpec = GroupSpec::symmetry("Onward", ONWARD.about);

const GO: Term = Term::action("go {which}", "The player steps that way, and pushes what is there.");
pub const PLAYER_ON: Term =
    Term::fact("the player on {cell}", "The player is on the cell.").shown(Sign::Player);
/// Here a push follows from the direction.
const IMPLIED_PUSH: Term = PUSH.derived();
const TOWARDS: Term = Term::helper(
    Time::During,
    "the player steps {which} towards {cell}",
    "The player is beside the cell, and steps its way.",
);
const ENTERED: Term = Term::helper(
    Time::During,
    "the player steps towards {cell}",
    "The player steps towards the cell, from any side.",
);
const STAYS: Term = Term::helper(
    Time::During,
    "the player stays",
    "The step is idle, or a piece is still on the cell that it leads to.",
);
const PUSHES: Term = Term::helper(Time::During, "the step pushes", "The step moves a piece.");

/// The direction of each step so far.
pub struct Directions {
    steps: Vec<[Lit; 4]>,
    moved: Lit,
    pushed: Lit,
    onward: bool,
    pub in_bounds: bool,
}

impl Directions {
    pub fn new(switches: &Switches) -> Directions {
        let (onward, in_bounds) = (switches.has(ONWARD), switches.has(IN_BOUNDS));
        Directions { steps: Vec::new(), moved: Lit::TRUE, pushed: Lit::FALSE, onward, in_bounds }
    }

    /// The next step's directions, of which at most one holds, and whether one does.
    pub fn choose(&mut self, f: &mut Cnf) -> ([Lit; 4], Lit) {
        f.group(&CHOICE);
        let direction = Dir::ALL.map(|dir| f.named(GO.of(dir)));
        f.at_most_one(&direction);
        let moves = f.or(direction);
        f.name(moves, BUSY.label());
        // Idle steps come last: they can always be moved there.
        f.implies([moves], [self.moved]);
        if let Some(last) = self.steps.last().filter(|_| self.onward) {
            f.group(&NO_RETURN);
            // A step and its reverse change nothing, unless the first one pushed. Verweyen
            // (2018) looks for that push on the player's own cell: read one way that rule never
            // applies, and read the other it forbids turning back after a push. This asks the push.
            for dir in Dir::ALL {
                f.implies([last[dir as usize], direction[dir.opposite() as usize]], [self.pushed]);
            }
        }
        self.steps.push(direction);
        self.moved = moves;
        (direction, moves)
    }

    /// Says when the step just chosen pushes.
    pub fn pushes_if(&mut self, f: &mut Cnf, pushes: &[Lit]) {
        if self.onward {
            self.pushed = f.or(pushes.iter().copied());
            f.name(self.pushed, PUSHES.label());
        }
    }

    pub fn moves(&self, model: &Model, steps: usize) -> Vec<Dir> {
        self.steps[..steps]
            .iter()
            .filter_map(|direction| Some(Dir::ALL[model.position(direction)?]))
            .collect()
    }
}

pub struct Stepper {
    directions: Directions,
    player: Vec<Lit>,
}

impl Stepper {
    pub fn new(start: Vec<Lit>, switches: &Switches) -> Stepper {
        Stepper { directions: Directions::new(switches), player: start }
    }

    /// The ways the player steps towards `cell`, by direction.
    fn towards(
        &self,
        f: &mut Cnf,
        floor: &FloorGraph,
        cell: Cell,
        direction: [Lit; 4],
    ) -> [Lit; 4] {
        Dir::ALL.map(|dir| {
            let from = floor.next(cell, dir.opposite());
            let steps =
                from.map_or(Lit::FALSE, |from| f.and([self.player[from], direction[dir as usize]]));
            f.name(steps, TOWARDS.on(cell).of(dir))
        })
    }
}

impl Player for Stepper {
    fn add_step(
        &mut self,
        f: &mut Cnf,
        floor: &FloorGraph,
        pieces: &mut impl Pieces,
        before: &[StepPushes],
    ) -> StepPushes {
        let step = before.len();
        let (direction, moves) = self.directions.choose(f);
        f.group(&PLAYER);
        let (mut entered, mut pushes) = (Vec::new(), Vec::new());
        for cell in floor.cells() {
            let ways = self.towards(f, floor, cell, direction);
            entered.push(f.or(ways));
            pushes.push(Dir::ALL.map(|dir| {
                let beyond = floor.next(cell, dir);
                if self.directions.in_bounds && beyond.is_none() {
                    f.forbid([self.player[cell], direction[dir as usize]]);
                }
                let push = f.and([ways[dir as usize], pieces.occupied(step)[cell]]);
                f.only_if(beyond.is_some_and(|to| pieces.is_offered(f, to)), push)
            }));
        }
        f.name_cells(&entered, ENTERED.label());
        let shift = StepPushes::new(f, floor, pushes, &IMPLIED_PUSH);
        self.directions.pushes_if(f, &shift.leaves);
        pieces.apply(f, floor, &shift);
        if f.has_room() {
            f.group(&PLAYER);
            self.player = follow(f, pieces, step + 1, &self.player, &entered, moves);
            f.name_cells(&self.player, PLAYER_ON.label());
            // A step into a wall leaves the player nowhere.
            f.exactly_one(&self.player);
        }
        shift
    }

    fn moves(&self, _: &impl Walk, model: &Model, shifts: &[StepPushes]) -> Option<Vec<Dir>> {
        Some(self.directions.moves(model, shifts.len()))
    }
}

/// Where the player is after `step`: on the cell stepped towards, unless a piece is still there.
fn follow<P: Pieces>(
    f: &mut Cnf,
    pieces: &P,
    step: usize,
    was: &[Lit],
    entered: &[Lit],
    moves: Lit,
) -> Vec<Lit> {
    let still_there = |cell: Cell| if P::STACK { pieces.occupied(step)[cell] } else { Lit::FALSE };
    let held_back =
        f.select(entered.iter().enumerate().map(|(cell, &enters)| (enters, still_there(cell))));
    let stays = f.or([!moves, held_back]);
    f.name(stays, STAYS.label());
    was.iter()
        .zip(entered)
        .map(|(&was, &enters)| f.select([(stays, was), (!stays, enters)]))
        .collect()
}
