//! Sokoban's SAT encodings. `plain` and `split` restate the answer set programs of Verweyen (2018),
//! here called the thesis, and the others do without names for the boxes.

mod boxes;
mod budget;
mod deadlocks;
mod split;

use super::Sokoban;
use crate::games::walk::encode::{
    self, DISTANCES, FloorGraph, IN_BOUNDS, ONWARD, PUSH_ORDER, Travel,
};
use crate::grid::Dir;
use crate::toolkits::rules::Metric;
use crate::toolkits::sat::reach::ReachMethod;
use crate::toolkits::sat::{
    Branching, Cnf, Encode, Encoding, EncodingKind, EncodingSpec, GroupSpec, Solver, Switch,
    Switches,
};
use boxes::{Boxes, Identity};
use budget::{BudgetedBoxes, PATTERNS};
use deadlocks::{CLUTTER, FORBIDDEN_CELLS, WALL_COUNTS};

/// The thesis's models start bare, so that each optimisation can be seen at work.
const THESIS_SWITCHES: &[Switch] = &[FORBIDDEN_CELLS, WALL_COUNTS, CLUTTER, IN_BOUNDS, ONWARD];

impl Encode for Sokoban {
    const GOAL: GroupSpec = GroupSpec::goal("every box is on a goal after the last step");
    const SOLVER: Solver = Solver::Batsat;
    const WITNESSES: &'static [&'static str] = &["budget"];

    const ENCODINGS: &'static [EncodingSpec<Self>] = &[
        EncodingSpec {
            name: "push",
            about: "a step is a push from a cell that the player can reach",
            metric: Metric::Pushes,
            kind: EncodingKind::Exact,
            switches: &[
                FORBIDDEN_CELLS.on(),
                WALL_COUNTS.on(),
                CLUTTER.on(),
                DISTANCES.on(),
                PUSH_ORDER.on(),
            ],
            start: |level, on, f| {
                start(level, Identity::Anonymous, Travel::Reach(ReachMethod::Elimination), on, f)
            },
        },
        EncodingSpec {
            name: "cells",
            about: "a step is a move; a cell holds a box or does not",
            metric: Metric::Moves,
            kind: EncodingKind::Exact,
            switches: &[
                FORBIDDEN_CELLS.on(),
                WALL_COUNTS.on(),
                CLUTTER.on(),
                IN_BOUNDS.on(),
                ONWARD.on(),
                DISTANCES.on(),
            ],
            start: |level, on, f| start(level, Identity::Anonymous, Travel::Steps, on, f),
        },
        EncodingSpec {
            name: "plain",
            about: "a step is a move; each box has a name and a cell",
            metric: Metric::Moves,
            kind: EncodingKind::Exact,
            switches: THESIS_SWITCHES,
            start: |level, on, f| start(level, Identity::Named, Travel::Steps, on, f),
        },
        EncodingSpec {
            name: "split",
            about: "a step is a move; each box has a name, a row and a column",
            metric: Metric::Moves,
            kind: EncodingKind::Exact,
            switches: THESIS_SWITCHES,
            start: |level, on, f| Box::new(split::SplitEncoding::new(level, on, f)),
        },
        EncodingSpec {
            name: "budget",
            about: "as push, and what is wasted against a matching of boxes to goals is counted",
            metric: Metric::Pushes,
            kind: EncodingKind::Exact,
            switches: &[
                WALL_COUNTS.on(),
                CLUTTER.on(),
                DISTANCES.on(),
                PUSH_ORDER.on(),
                PATTERNS.on(),
            ],
            start: |level, on, f| {
                let (floor, travel) =
                    (FloorGraph::of(level), Travel::Reach(ReachMethod::Elimination));
                if !BudgetedBoxes::suits(level, &floor) {
                    return start(level, Identity::Anonymous, travel, on, f);
                }
                let boxes = BudgetedBoxes::new(level, &floor, on, f);
                encode::encoding(level, floor, boxes, travel, on)
            },
        },
        EncodingSpec {
            name: "parallel",
            about: "a step is any pushes that can be made in any order; steps are not pushes",
            metric: Metric::Pushes,
            kind: EncodingKind::OwnSteps,
            switches: &[FORBIDDEN_CELLS.on(), WALL_COUNTS.on(), CLUTTER.on(), DISTANCES.on()],
            start: |level, on, f| start(level, Identity::Anonymous, Travel::Parallel, on, f),
        },
    ];

    fn branching(encoding: &str) -> &'static [(Branching, u32)] {
        if encoding == "budget" {
            &[(Branching::Activity, 3), (Branching::Forward, 1)]
        } else {
            &[]
        }
    }
}

fn start(
    level: &Sokoban,
    identity: Identity,
    travel: Travel,
    on: &Switches,
    f: &mut Cnf,
) -> Box<dyn Encoding<Dir>> {
    let floor = FloorGraph::of(level);
    let boxes = Boxes::new(level, &floor, identity, on, f);
    encode::encoding(level, floor, boxes, travel, on)
}
