//! The player when a step is a whole push: the walk up to it is replaced by a reachability
//! constraint (Bofill and others, 2023).
//!
//! The `push-order` switch is a partial-order reduction: of two independent pushes in a row, only
//! one order is allowed.

use super::{BUSY, FloorGraph, PUSH, PUSH_ORDER, Pieces, Player, StepPushes, Travel};
use crate::games::walk::{Push, Walk};
use crate::grid::Dir;
use crate::toolkits::sat::reach;
use crate::toolkits::sat::reach::{Reachability, Route};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Model, Sign, Switches, Term, Time};

const CHOICE: GroupSpec =
    GroupSpec::rule("The choice", "at most one push a step, from a free cell");
pub const REACHABILITY: GroupSpec =
    GroupSpec::rule("Reachability", "the player can walk to where the push is made");
const ORDER: GroupSpec =
    GroupSpec::symmetry("Push order", "of two pushes that could change places, one order is tried");

pub const STANDS: Term = Term::action(
    "the player pushes from {cell}",
    "A push is made from the cell. The next walk may as well begin there.",
)
.derived()
.shown(Sign::Player);
const EARLIER_PUSH: Term = Term::helper(
    Time::During,
    "a push off {cell} or a cell before it",
    "A rung of the ladder that allows one push a step. The cells are in reading order.",
);
const DESCENDS: Term = Term::helper(
    Time::During,
    "the pushed piece has a lower number than the last",
    "The two pushes are out of order, so they must not be able to change places.",
);

pub struct Pusher {
    /// `None` teleports.
    reach: Option<Reachability>,
    ordered: bool,
    /// Where the last push was made from. That cell is free after the push, and the player is on it
    /// or next to it, so it stands in for the player.
    stood: Vec<Lit>,
    /// Entry `c` says that the last push moved a piece off a cell before `c`.
    rungs: Vec<Lit>,
}

impl Pusher {
    pub fn new(start: Vec<Lit>, floor: &FloorGraph, travel: Travel, switches: &Switches) -> Pusher {
        let reach = match travel {
            Travel::Reach(method) => Some(Reachability::new(method, &floor.graph)),
            _ => None,
        };
        Pusher { reach, ordered: switches.has(PUSH_ORDER), stood: start, rungs: Vec::new() }
    }

    /// Two pushes in a row can change places if they touch different cells, and the player can walk
    /// between them clear of every piece that is there before or after both. Swapping such a pair
    /// into reading order gives a plan as short that comes earlier in dictionary order, so the
    /// first shortest plan in that order has none out of order.
    ///
    /// Pieces with names go by those instead, which leaves fewer orders. Nor is such a piece pushed
    /// straight back where the player could have walked round it: the plan is shorter without.
    fn order(
        &self,
        f: &mut Cnf,
        floor: &FloorGraph,
        [first, second]: [&StepPushes; 2],
        pieces: &impl Pieces,
        step: usize,
    ) {
        let boards = [pieces.occupied(step - 1), pieces.occupied(step + 1)];
        f.group(&ORDER);
        let joined = reach::spread(f, &floor.graph, &boards, &self.stood);
        let named = pieces.named_push(step).zip(pieces.named_push(step + 1));
        let names_descend = named.map(|(earlier, later)| {
            let (descend, lower) = (f.named(DESCENDS.label()), f.ladder(&later.pieces));
            for (&pushed, lower) in earlier.pieces.iter().zip(lower) {
                f.implies([pushed, lower], [descend]);
            }
            descend
        });
        for (lit, push) in second.possible() {
            let Some((stand, to)) = floor.ends(push) else { continue };
            if let Some((earlier, _)) = named {
                let forth = first.pushes[to][push.dir.opposite() as usize];
                f.implies([forth, lit, joined[stand]], [earlier.leaves_a_mark]);
            }
            let out_of_order = names_descend.unwrap_or(!self.rungs[push.from]);
            let touched = [push.from, to].map(|cell| [first.leaves[cell], first.arrives[cell]]);
            f.implies([lit, joined[stand], out_of_order], touched.into_iter().flatten());
        }
    }
}

/// Makes a variable for each push that may follow `step` steps, of which a cell gets at most one.
/// Also lists, for each cell, the pushes that are made from there.
pub fn offer_pushes(
    f: &mut Cnf,
    floor: &FloorGraph,
    pieces: &impl Pieces,
    step: usize,
) -> (StepPushes, Vec<Vec<Lit>>) {
    let occupied = pieces.occupied(step);
    let mut pushes = vec![[Lit::FALSE; 4]; occupied.len()];
    let mut stands = vec![Vec::new(); occupied.len()];
    for from in floor.cells().filter(|&cell| occupied[cell].is_possible()) {
        for dir in Dir::ALL {
            let ends = floor.ends(Push { from, dir });
            let Some((stand, _)) = ends.filter(|&(_, to)| pieces.is_offered(f, to)) else {
                continue;
            };
            let push = f.var();
            f.implies([push], [occupied[from]]);
            f.forbid([push, occupied[stand]]);
            pushes[from][dir as usize] = push;
            stands[stand].push(push);
        }
        f.at_most_one(&pushes[from]);
    }
    (StepPushes::new(f, floor, pushes, &PUSH), stands)
}

impl Player for Pusher {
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
        let rungs = f.ladder(&shift.leaves);
        f.name(rungs[rungs.len() - 1], BUSY.label());
        for cell in floor.cells().filter(|&cell| shift.leaves[cell].is_possible()) {
            f.name(rungs[cell + 1], EARLIER_PUSH.on(cell));
        }
        if let (Some(&pushed), Some(&pushed_before)) = (rungs.last(), self.rungs.last()) {
            // Idle steps come last: they can always be moved there.
            f.implies([pushed], [pushed_before]);
        }

        let stands: Vec<Lit> = stands.into_iter().map(|pushes| f.or(pushes)).collect();
        f.name_cells(&stands, STANDS.label());
        if let Some(reach) = &self.reach {
            f.group(&REACHABILITY);
            let free: Vec<Lit> = pieces.occupied(step).iter().map(|&piece| !piece).collect();
            reach.require(
                f,
                &floor.graph,
                Route { free: &free, source: &self.stood, target: &stands },
            );
        }
        pieces.apply(f, floor, &shift);
        if let Some(last) = before.last().filter(|_| self.ordered && f.has_room()) {
            self.order(f, floor, [last, &shift], pieces, step);
        }
        (self.stood, self.rungs) = (stands, rungs);
        shift
    }

    fn moves(&self, level: &impl Walk, model: &Model, shifts: &[StepPushes]) -> Option<Vec<Dir>> {
        StepPushes::walked(level, model, shifts)
    }
}
