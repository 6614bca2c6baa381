//! The `budget` encoding. It has the layers of `push`, and counts each push's [slack]
//! against what the horizon leaves over a minimum matching of boxes to goals. So a solver sees a
//! wasted push when it is made, and not many steps later when the goals are missed.
//!
//! It shares no code with search, since it is to be search's witness.

mod patterns;
mod prices;
mod slack;
mod subgame;

use super::boxes::{Boxes, Identity};
use crate::games::sokoban::Sokoban;
use crate::games::walk::encode::{FloorGraph, Pieces, StepPushes};
use crate::grid::Cell;
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Switch, Switches, Term, Time, Unary};
use patterns::{Pattern, Patterns, Sight};
use slack::Slack;

pub const PATTERNS: Switch =
    Switch::new("patterns", "the slack that a few boxes need on an empty floor must fit");

const MATCHING: GroupSpec = GroupSpec::implied(
    "The matching",
    "the boxes cannot reach goals of their own, even unhindered",
)
.of_all_pieces();
const BUDGET: GroupSpec = GroupSpec::implied(
    "The budget",
    "the pushes wasted against the matching must fit in the horizon",
)
.of_all_pieces();
const SMALL_GROUPS: GroupSpec =
    GroupSpec::implied("Patterns", "what a few boxes must waste has to fit in the budget too")
        .of_all_pieces();

const SLACK: Term = Term::helper(
    Time::During,
    "the push has a slack of at least {n}",
    "What the push wastes against the matching. With a box for every goal it counts in twos.",
);
const SPENT: Term = Term::helper(
    Time::After,
    "the slack so far is at least {n}",
    "How much of the budget the pushes so far have used.",
);

/// The tables are quadratic in the cells, and the prices cubic in the goals.
const MOST_CELLS: usize = 2500;
const MOST_GOALS: usize = 200;

pub struct BudgetedBoxes {
    boxes: Boxes,
    slack: Slack,
    patterns: Patterns,
    /// With a box left out, a plan may have the other parity.
    is_loose: bool,
}

impl BudgetedBoxes {
    pub fn suits(level: &Sokoban, floor: &FloorGraph) -> bool {
        floor.cells().len() <= MOST_CELLS
            && (level.boxes().count()..=MOST_GOALS).contains(&level.goals().count())
    }

    pub fn new(level: &Sokoban, floor: &FloorGraph, on: &Switches, f: &mut Cnf) -> BudgetedBoxes {
        let slack = Slack::of(level, floor);
        BudgetedBoxes {
            boxes: Boxes::new(level, floor, Identity::Anonymous, on, f),
            patterns: Patterns::of(level, floor, &slack, on.has(PATTERNS)),
            slack,
            is_loose: f.is_loose(),
        }
    }

    /// The slack of a step's push, cut off above the budget.
    fn slack_of(&self, f: &mut Cnf, shift: &StepPushes, budget: usize) -> Unary {
        let mut by_slack = Vec::new();
        for (lit, push) in shift.possible() {
            match self.slack.of_push(push) as usize {
                slack if slack > budget => f.require(!lit),
                slack => {
                    by_slack.resize(by_slack.len().max(slack + 1), Vec::new());
                    by_slack[slack].push(lit);
                }
            }
        }
        f.greatest(&by_slack)
    }
}

/// Where all of `seen` hold, the slack so far is at least what the pattern has behind it, and
/// leaves room for what it has ahead.
fn account(f: &mut Cnf, pattern: &Pattern, seen: &[Lit], spent: &Unary, budget: usize) {
    let Pattern { needs, implied, .. } = *pattern;
    if implied.total() > budget || seen.contains(&Lit::FALSE) {
        return;
    }
    let seen = || seen.iter().copied();
    if needs.total() > budget {
        return f.forbid(seen());
    }
    if needs.behind > implied.behind {
        f.implies(seen(), [spent.at_least(needs.behind as usize)]);
    }
    if needs.ahead > implied.ahead {
        f.implies(seen(), [spent.at_most(budget - needs.ahead as usize)]);
    }
}

impl Pieces for BudgetedBoxes {
    const STACK: bool = false;

    fn occupied(&self, step: usize) -> &[Lit] {
        self.boxes.occupied(step)
    }

    fn admits(&self, cell: Cell) -> bool {
        self.patterns.is_live(cell)
    }

    fn steps_for(&self, horizon: usize) -> usize {
        if self.is_loose { horizon } else { self.slack.longest(horizon) }
    }

    fn apply(&mut self, f: &mut Cnf, floor: &FloorGraph, shift: &StepPushes) {
        self.boxes.apply(f, floor, shift);
    }

    fn goal(&self, f: &mut Cnf, floor: &FloorGraph, shifts: &[StepPushes]) {
        self.boxes.require_win(f, floor, shifts.len());
        let Some(budget) = self.slack.budget(shifts.len()) else {
            f.group(&MATCHING);
            return f.require(Lit::FALSE);
        };
        let mut spent = Unary::default();
        for (shift, step) in shifts.iter().zip(1..) {
            if !f.has_room() {
                return;
            }
            f.at_step(step);
            f.group(&BUDGET);
            let slack = self.slack_of(f, shift, budget);
            f.name_digits(&slack, SLACK.label());
            spent = f.sum(&[spent, slack], budget + 1);
            f.name_digits(&spent, SPENT.label());
            f.require(spent.at_most(budget));
            f.group(&SMALL_GROUPS);
            let (now, mut seen) = (self.occupied(step), Vec::new());
            for pattern in &self.patterns.all {
                let Sight { push, boxes } = &pattern.sight;
                seen.clear();
                seen.extend(push.map(|push| shift.pushes[push.from][push.dir as usize]));
                seen.extend(boxes.iter().map(|&cell| now[cell]));
                account(f, pattern, &seen, &spent, budget);
            }
        }
    }
}
