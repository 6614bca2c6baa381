//! The player when a step is several pushes at once, as in the sequel to the Snowman paper
//! (Bofill and others, 2023b). It gives a parallel plan (Rintanen and others, 2006), in which a
//! step's pushes can be made in any order.
//!
//! The pushes touch different cells, and the player can walk to each over cells that are free both
//! before the step and after it. So after any one push it can step back, and walk on to the next.
//! A push that is *alone* needs only the cells that are free before it, so no plan is lost.

use super::pushes::{REACHABILITY, STANDS, offer_pushes};
use super::{BUSY, FloorGraph, Pieces, Player, StepPushes};
use crate::games::walk::Walk;
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::reach::{ReachMethod, Reachability, Route};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Model, Sign, Term, Time};

const CHOICE: GroupSpec =
    GroupSpec::rule("The choice", "any pushes that touch different cells, each from a free cell");

/// A step has several of these, and the board shows one player.
const STANDS_IN_TURN: Term = STANDS.shown(Sign::None);
const ALONE: Term = Term::helper(
    Time::During,
    "the push is alone",
    "The step has at most one push, so the walk may cross the cell that it fills.",
);
const FREE: Term = Term::helper(
    Time::During,
    "{cell} stays free",
    "The cell holds no piece, and gets none from a step of several pushes.",
);
const ANCHOR: Term = Term::helper(
    Time::After,
    "the next walk begins on {cell}",
    "One cell that the player can walk to once all the step's pushes are made.",
)
.shown(Sign::Player);

pub struct ParallelPusher {
    reach: Reachability,
    /// This is one cell that the player can walk to after the last step.
    anchor: Vec<Lit>,
    pushed: Lit,
}

impl ParallelPusher {
    pub fn new(start: Vec<Lit>, floor: &FloorGraph) -> ParallelPusher {
        let reach = Reachability::new(ReachMethod::Elimination, &floor.graph);
        ParallelPusher { reach, anchor: start, pushed: Lit::TRUE }
    }

    /// Returns a literal under which the step has at most one push.
    fn alone(&mut self, f: &mut Cnf, shift: &StepPushes) -> Lit {
        let alone =
            if self.reach.serves_many_targets() { f.named(ALONE.label()) } else { Lit::TRUE };
        let mut pushed = Lit::FALSE;
        for &leaves in &shift.leaves {
            f.forbid([alone, pushed, leaves]);
            pushed = f.or([pushed, leaves]);
        }
        f.name(pushed, BUSY.label());
        // Idle steps come last: they can always be moved there.
        f.implies([pushed], [std::mem::replace(&mut self.pushed, pushed)]);
        alone
    }
}

impl Player for ParallelPusher {
    fn add_step(
        &mut self,
        f: &mut Cnf,
        floor: &FloorGraph,
        pieces: &mut impl Pieces,
        before: &[StepPushes],
    ) -> StepPushes {
        f.group(&CHOICE);
        let step = before.len();
        let (shift, stands) = offer_pushes(f, floor, pieces, step);
        let shift = StepPushes { is_parallel: true, ..shift };
        for cell in floor.cells() {
            let onto = shift.onto(floor, cell).map(|(push, _)| push);
            f.at_most_one(&Vec::from_iter(onto.chain([shift.leaves[cell]])));
        }
        let alone = self.alone(f, &shift);

        f.group(&REACHABILITY);
        let stands: Vec<Lit> = stands.into_iter().map(|pushes| f.or(pushes)).collect();
        f.name_cells(&stands, STANDS_IN_TURN.label());
        let mut is_free = |cell: Cell| {
            let is_filled = f.and([shift.arrives[cell], !alone]);
            let is_taken = f.or([pieces.occupied(step)[cell], is_filled]);
            f.name(!is_taken, FREE.on(cell))
        };
        let free: Vec<Lit> = floor.cells().map(&mut is_free).collect();
        let route = Route { free: &free, source: &self.anchor, target: &stands };
        self.reach.require(f, &floor.graph, route);
        pieces.apply(f, floor, &shift);
        if f.has_room() {
            f.group(&REACHABILITY);
            for (cell, anchor) in self.anchor.iter_mut().enumerate() {
                let reasons = [stands[cell], shift.leaves[cell]];
                *anchor =
                    if reasons == [Lit::FALSE; 2] { Lit::FALSE } else { f.named(ANCHOR.on(cell)) };
                f.implies([*anchor], reasons);
                f.forbid([*anchor, pieces.occupied(step + 1)[cell]]);
            }
            f.at_most_one(&self.anchor);
        }
        shift
    }

    fn moves(&self, level: &impl Walk, model: &Model, shifts: &[StepPushes]) -> Option<Vec<Dir>> {
        StepPushes::walked(level, model, shifts)
    }
}
