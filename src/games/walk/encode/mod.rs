//! The SAT encoding that Sokoban and Snowman share. It has two independent halves: a game's
//! [`Pieces`] say what a push does, and a [`Travel`] says how the player gets to one. Any pair of
//! the two is an encoding.

mod floor;
mod parallel;
mod pushes;
mod steps;

use super::{Push, Walk};
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::reach::ReachMethod;
use crate::toolkits::sat::{Cnf, Encoding, GroupSpec, Lit, Model, Switch, Switches, Term, Time};
pub use floor::FloorGraph;
pub use steps::{Directions, PLAYER, PLAYER_ON};

pub const DISTANCES: Switch =
    Switch::new("distances", "no piece stands where it cannot finish from in the steps left");
pub const IN_BOUNDS: Switch = Switch::new("in-bounds", "a step into a wall is ruled out directly");
pub const ONWARD: Switch = Switch::new("onward", "no step is taken back unless it pushed");
pub const PUSH_ORDER: Switch =
    Switch::new("push-order", "two pushes that could change places come in one order");

const DEAD_CELLS: GroupSpec =
    GroupSpec::implied("Dead cells", "no piece is pushed where it could never finish from")
        .of_all_pieces();

const PUSH: Term =
    Term::action("push {cell} {which}", "The piece on the cell is pushed one cell that way.");
pub const LEAVES: Term =
    Term::action("a push off {cell}", "The piece on the cell is pushed, in any direction.")
        .derived();
const ARRIVES: Term =
    Term::action("a push onto {cell}", "A piece is pushed onto the cell, from any side.").derived();
const BUSY: Term =
    Term::helper(Time::During, "something happens", "The step is not idle. Idle steps come last.");

/// The literals that a step keeps for each cell, rounded up: its pushes, pieces and player.
const LITERALS_PER_CELL: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Travel {
    /// A step is one move of the player.
    Steps,
    /// A step is one push, made from any free cell.
    Teleport,
    /// A step is one push, made from a cell that the player can walk to.
    Reach(ReachMethod),
    /// A step is any pushes that the player can make in any order.
    Parallel,
}

/// What one step does to the pieces.
pub struct StepPushes {
    /// By the cell that the piece leaves, and by direction.
    pub pushes: Vec<[Lit; 4]>,
    pub leaves: Vec<Lit>,
    pub arrives: Vec<Lit>,
    /// Without this there is at most one push. With it, there is at most one off or onto a cell.
    pub is_parallel: bool,
}

impl StepPushes {
    fn new(
        f: &mut Cnf,
        floor: &FloorGraph,
        pushes: Vec<[Lit; 4]>,
        term: &'static Term,
    ) -> StepPushes {
        for (from, ways) in pushes.iter().enumerate() {
            for dir in Dir::ALL.into_iter().filter(|&dir| floor.ends(Push { from, dir }).is_some())
            {
                f.name(ways[dir as usize], term.on(from).of(dir));
            }
        }
        let leaves = pushes.iter().map(|&ways| f.or(ways)).collect();
        let mut shift = StepPushes { pushes, leaves, arrives: Vec::new(), is_parallel: false };
        let arrives = floor.cells().map(|cell| f.or(shift.onto(floor, cell).map(|(push, _)| push)));
        shift.arrives = arrives.collect();
        f.name_cells(&shift.leaves, LEAVES.label());
        f.name_cells(&shift.arrives, ARRIVES.label());
        shift
    }

    /// The pushes that end on `cell`, each with the cell it starts from.
    pub fn onto(&self, floor: &FloorGraph, cell: Cell) -> impl Iterator<Item = (Lit, Cell)> {
        Dir::ALL.into_iter().filter_map(move |dir| {
            floor.next(cell, dir.opposite()).map(|from| (self.pushes[from][dir as usize], from))
        })
    }

    /// Each push that is not known to be impossible.
    pub fn possible(&self) -> impl Iterator<Item = (Lit, Push)> {
        let all = self.pushes.iter().enumerate();
        all.flat_map(|(from, ways)| Dir::ALL.map(|dir| (ways[dir as usize], Push { from, dir })))
            .filter(|(push, _)| push.is_possible())
    }

    /// The pushes of a model, with the walks between them.
    fn walked(level: &impl Walk, model: &Model, shifts: &[StepPushes]) -> Option<Vec<Dir>> {
        let chosen =
            shifts.iter().flat_map(StepPushes::possible).filter(|&(lit, _)| model.holds(lit));
        level.walk_pushes(&chosen.map(|(_, push)| push).collect::<Vec<_>>())
    }
}

/// One step's push, where the pieces have names.
pub struct NamedPush {
    /// For each piece, whether it is the one pushed.
    pub pieces: Vec<Lit>,
    /// The push changes more than where that piece is.
    pub leaves_a_mark: Lit,
}

/// The boxes or balls at every step so far.
pub trait Pieces {
    /// Whether a cell can still hold a piece after one has left it.
    const STACK: bool;

    /// Which cells hold a piece after `step` steps.
    fn occupied(&self, step: usize) -> &[Lit];

    /// False if no plan pushes a piece onto `cell`.
    fn admits(&self, _cell: Cell) -> bool {
        true
    }

    /// Whether a push onto `cell` gets a variable. A loose formula may do without the goal, so it
    /// rules out the others in a group of their own.
    fn is_offered(&self, f: &Cnf, cell: Cell) -> bool {
        f.is_loose() || self.admits(cell)
    }

    /// The push that led to the layer after `step` steps, if the pieces have names.
    fn named_push(&self, _step: usize) -> Option<&NamedPush> {
        None
    }

    /// The most steps that a plan within `horizon` can have.
    fn steps_for(&self, horizon: usize) -> usize {
        horizon
    }

    /// Adds the layer that `shift` leads to. Its pushes are known to start from occupied cells.
    fn apply(&mut self, f: &mut Cnf, floor: &FloorGraph, shift: &StepPushes);

    /// Defines the views of the board after `step` steps.
    fn add_views(&self, _f: &mut Cnf, _step: usize) {}

    /// Requires a win after all of `shifts`.
    fn goal(&self, f: &mut Cnf, floor: &FloorGraph, shifts: &[StepPushes]);
}

/// The player's part in every step so far.
trait Player {
    /// Lets the solver choose the next step, and applies it to `pieces`.
    fn add_step(
        &mut self,
        f: &mut Cnf,
        floor: &FloorGraph,
        pieces: &mut impl Pieces,
        before: &[StepPushes],
    ) -> StepPushes;

    fn moves(&self, level: &impl Walk, model: &Model, shifts: &[StepPushes]) -> Option<Vec<Dir>>;
}

struct WalkEncoding<G, P, W> {
    level: G,
    floor: FloorGraph,
    pieces: P,
    player: W,
    shifts: Vec<StepPushes>,
}

pub fn encoding<G: Walk>(
    level: &G,
    floor: FloorGraph,
    pieces: impl Pieces + 'static,
    travel: Travel,
    switches: &Switches,
) -> Box<dyn Encoding<Dir>> {
    let (level, shifts) = (level.clone(), Vec::new());
    let start = floor.cells().map(|cell| Lit::from(cell == level.player())).collect();
    if travel == Travel::Steps {
        let player = steps::Stepper::new(start, switches);
        return Box::new(WalkEncoding { level, floor, pieces, player, shifts });
    }
    if travel == Travel::Parallel {
        let player = parallel::ParallelPusher::new(start, &floor);
        return Box::new(WalkEncoding { level, floor, pieces, player, shifts });
    }
    let player = pushes::Pusher::new(start, &floor, travel, switches);
    Box::new(WalkEncoding { level, floor, pieces, player, shifts })
}

impl<G: Walk, P: Pieces, W: Player> Encoding<Dir> for WalkEncoding<G, P, W> {
    fn add_step(&mut self, f: &mut Cnf) {
        if self.floor.charge(f, LITERALS_PER_CELL) {
            let shift = self.player.add_step(f, &self.floor, &mut self.pieces, &self.shifts);
            if f.is_loose() {
                f.group(&DEAD_CELLS);
                let dead = self.floor.cells().filter(|&cell| !self.pieces.admits(cell));
                dead.for_each(|cell| f.require(!shift.arrives[cell]));
            }
            self.shifts.push(shift);
        }
    }

    fn goal(&self, f: &mut Cnf, horizon: usize) {
        self.pieces.goal(f, &self.floor, &self.shifts[..self.steps_for(horizon)]);
    }

    fn steps_for(&self, horizon: usize) -> usize {
        self.pieces.steps_for(horizon)
    }

    fn add_views(&self, f: &mut Cnf, steps: usize) {
        for step in 1..=steps {
            f.at_step(step);
            self.pieces.add_views(f, step);
        }
    }

    fn moves(&self, model: &Model, steps: usize) -> Option<Vec<Dir>> {
        self.player.moves(&self.level, model, &self.shifts[..steps])
    }
}
