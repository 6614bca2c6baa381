//! Snowman's SAT encodings: the four of Bofill and others (2023), here called the paper; a fifth
//! with reachability by vertex elimination; `trails`, which also gives the balls names; and
//! `parallel`, with several pushes in a step.

mod balls;
mod identities;
mod invariants;
mod ledger;
mod named;
mod sites;
mod symmetry;
mod terms;
mod trails;

use super::Snowman;
use crate::games::walk::encode::{
    self, DISTANCES, FloorGraph, IN_BOUNDS, ONWARD, PUSH_ORDER, Travel,
};
use crate::grid::Dir;
use crate::toolkits::rules::Metric;
use crate::toolkits::sat::reach::ReachMethod;
use crate::toolkits::sat::{
    Cnf, Encode, Encoding, EncodingKind, EncodingSpec, GroupSpec, Solver, Switch, Switches,
};
use invariants::INVARIANTS;
use ledger::LEDGER;
use named::NamedBalls;
use symmetry::SYMMETRY;

/// The paper's models start bare, so that each optimisation can be seen at work.
const PAPER_SWITCHES: &[Switch] = &[INVARIANTS, DISTANCES, PUSH_ORDER, LEDGER];

impl Encode for Snowman {
    const GOAL: GroupSpec = GroupSpec::goal("every ball is part of a snowman after the last step");
    const SOLVER: Solver = Solver::Batsat;

    const ENCODINGS: &'static [EncodingSpec<Self>] = &[
        EncodingSpec {
            name: "trails",
            about: "a step is a push; each ball has a name, and a trail that bounds its pushes",
            metric: Metric::Pushes,
            kind: EncodingKind::Exact,
            switches: &[PUSH_ORDER.on(), SYMMETRY.on()],
            start: |level, on, f| {
                let (floor, travel) =
                    (FloorGraph::of(level), Travel::Reach(ReachMethod::Elimination));
                if floor.cells().len() > balls::MOST_CELLS {
                    return start(level, travel, on, f);
                }
                let balls = NamedBalls::new(level, &floor, on, f);
                encode::encoding(level, floor, balls, travel, on)
            },
        },
        EncodingSpec {
            name: "elimination",
            about: "a step is a push; reachability is a circuit made by vertex elimination",
            metric: Metric::Pushes,
            kind: EncodingKind::Exact,
            switches: &[INVARIANTS.on(), DISTANCES.on(), PUSH_ORDER.on(), LEDGER.on()],
            start: |level, on, f| start(level, Travel::Reach(ReachMethod::Elimination), on, f),
        },
        EncodingSpec {
            name: "counting",
            about: "a step is a push; reachability is a path drawn by counting neighbours",
            metric: Metric::Pushes,
            kind: EncodingKind::Exact,
            switches: PAPER_SWITCHES,
            start: |level, on, f| start(level, Travel::Reach(ReachMethod::Counting), on, f),
        },
        EncodingSpec {
            name: "ordering",
            about: "a step is a push; reachability follows edges that fit a strict order",
            metric: Metric::Pushes,
            kind: EncodingKind::Exact,
            switches: PAPER_SWITCHES,
            start: |level, on, f| start(level, Travel::Reach(ReachMethod::Ordering), on, f),
        },
        EncodingSpec {
            name: "cheating",
            about: "a step is a push, and the player teleports: a lower bound",
            metric: Metric::Pushes,
            kind: EncodingKind::Relaxed,
            switches: &[INVARIANTS, DISTANCES, LEDGER],
            start: |level, on, f| start(level, Travel::Teleport, on, f),
        },
        EncodingSpec {
            name: "basic",
            about: "a step is a move of the player",
            metric: Metric::Moves,
            kind: EncodingKind::Exact,
            switches: &[INVARIANTS.on(), DISTANCES.on(), IN_BOUNDS.on(), ONWARD.on()],
            start: |level, on, f| start(level, Travel::Steps, on, f),
        },
        EncodingSpec {
            name: "parallel",
            about: "a step is any pushes that can be made in any order; steps are not pushes",
            metric: Metric::Pushes,
            kind: EncodingKind::OwnSteps,
            switches: &[INVARIANTS.on(), DISTANCES.on()],
            start: |level, on, f| start(level, Travel::Parallel, on, f),
        },
    ];
}

fn start(level: &Snowman, travel: Travel, on: &Switches, f: &mut Cnf) -> Box<dyn Encoding<Dir>> {
    let floor = FloorGraph::of(level);
    let balls = balls::BallLayers::new(level, &floor, on, f);
    encode::encoding(level, floor, balls, travel, on)
}
