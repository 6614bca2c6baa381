//! Snowman's encodings: the paper's four, and a fifth way to say what the player can reach.

mod balls;
mod growth;
mod ledger;
mod names;
mod sites;

use super::Snowman;
use crate::game::Metric;
use crate::games::walk::encode::{self, DISTANCES, Floor, IN_BOUNDS, ONWARD, PUSH_ORDER, Travel};
use crate::grid::Dir;
use crate::sat::reach::Method;
use crate::sat::{Encode, Encoding, Kind, Recipe, Switch, Switches};
use growth::INVARIANTS;
use ledger::LEDGER;

/// The paper's models start bare, so that each optimisation can be seen at work.
const PAPER_SWITCHES: &[Switch] = &[INVARIANTS, DISTANCES, PUSH_ORDER, LEDGER];

impl Encode for Snowman {
    const RECIPES: &'static [Recipe<Self>] = &[
        Recipe {
            name: "elimination",
            about: "a step is a push; reachability is a circuit made by vertex elimination",
            metric: Metric::Pushes,
            kind: Kind::Exact,
            switches: &[INVARIANTS.on(), DISTANCES.on(), PUSH_ORDER.on(), LEDGER.on()],
            start: |level, on, _| start(level, Travel::Reach(Method::Elimination), on),
        },
        Recipe {
            name: "counting",
            about: "a step is a push; reachability is a path drawn by counting neighbours",
            metric: Metric::Pushes,
            kind: Kind::Exact,
            switches: PAPER_SWITCHES,
            start: |level, on, _| start(level, Travel::Reach(Method::Counting), on),
        },
        Recipe {
            name: "ordering",
            about: "a step is a push; reachability follows edges that fit a strict order",
            metric: Metric::Pushes,
            kind: Kind::Exact,
            switches: PAPER_SWITCHES,
            start: |level, on, _| start(level, Travel::Reach(Method::Ordering), on),
        },
        Recipe {
            name: "cheating",
            about: "a step is a push, and the player teleports: a lower bound",
            metric: Metric::Pushes,
            kind: Kind::Relaxed,
            switches: &[INVARIANTS, DISTANCES, LEDGER],
            start: |level, on, _| start(level, Travel::Teleport, on),
        },
        Recipe {
            name: "basic",
            about: "a step is a move of the player",
            metric: Metric::Moves,
            kind: Kind::Exact,
            switches: &[INVARIANTS.on(), DISTANCES.on(), IN_BOUNDS.on(), ONWARD.on()],
            start: |level, on, _| start(level, Travel::Steps, on),
        },
    ];
}

fn start(level: &Snowman, travel: Travel, on: &Switches) -> Box<dyn Encoding<Dir>> {
    let floor = Floor::of(level);
    let balls = balls::Balls::new(level, &floor, on);
    encode::encoding(level, floor, balls, travel, on)
}
