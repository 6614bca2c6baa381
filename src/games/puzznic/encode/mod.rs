//! Puzznic's SAT encodings: `modes` is the model of Espasa and others (2024), here called the
//! paper, `cascade` counts single moves, and `meetings` adds bounds to that. In all, a step is
//! either something the player does or one round of matches, and ends with every block at rest.

mod board;
mod compact;
mod ledger;
mod meetings;
mod move_order;
mod timeline;

use super::{Puzznic, Slide};
use crate::toolkits::rules::Metric;
use crate::toolkits::sat::{
    Branching, Cnf, Encode, Encoding, EncodingKind, EncodingSpec, GroupSpec, Lit, Model, Solver,
    Switches, Term, Time, Unary,
};
use compact::CompactRows;
use ledger::{LEDGER, Ledger};
use meetings::Meetings;
use move_order::MOVE_ORDER;
use timeline::Timeline;
use timeline::{DISTINCT_STATES, PARTNERS};

const COUNT: GroupSpec = GroupSpec::rule("The count", "how many of the steps are moves");
const MODES: GroupSpec =
    GroupSpec::rule("Modes", "a step is matching, progressing or a compact row");

const MOVES_MADE: Term = Term::helper(
    Time::After,
    "at least {n} moves are made",
    "The steps so far that were moves. A round of matches costs nothing.",
);

impl Encode for Puzznic {
    const GOAL: GroupSpec = GroupSpec::goal("no block is left within the horizon");
    const SOLVER: Solver = Solver::Batsat;

    const ENCODINGS: &'static [EncodingSpec<Self>] = &[
        EncodingSpec {
            name: "meetings",
            about: "as cascade, with the moves that each pattern's blocks need to meet",
            metric: Metric::Moves,
            kind: EncodingKind::Exact,
            switches: &[LEDGER.on(), MOVE_ORDER.on(), PARTNERS],
            start: |level, on, f| Box::new(Cascade::new(level, on, f)),
        },
        EncodingSpec {
            name: "cascade",
            about: "a step is a move or a round of matches, and the moves are counted",
            metric: Metric::Moves,
            kind: EncodingKind::Exact,
            switches: &[PARTNERS.on(), DISTINCT_STATES],
            start: |level, on, f| Box::new(Cascade::new(level, on, f)),
        },
        EncodingSpec {
            name: "modes",
            about: "a step is matching, progressing or a compact row; steps are not moves",
            metric: Metric::Moves,
            kind: EncodingKind::OwnSteps,
            switches: &[PARTNERS, DISTINCT_STATES.on()],
            start: |level, on, f| {
                Box::new(Modes { timeline: Timeline::of(level, on, f), rows: Vec::new() })
            },
        },
    ];

    fn branching(encoding: &str) -> &'static [(Branching, u32)] {
        if encoding == "meetings" {
            &[(Branching::Forward, 4), (Branching::Activity, 1)]
        } else {
            &[]
        }
    }
}

struct Cascade {
    timeline: Timeline,
    /// A round of matches takes at least two blocks of one pattern.
    most_rounds: usize,
    /// By step.
    moves_made: Vec<Unary>,
    ledger: Option<Ledger>,
    is_ordered: bool,
}

impl Cascade {
    fn new(level: &Puzznic, on: &Switches, f: &mut Cnf) -> Cascade {
        let timeline = Timeline::of(level, on, f);
        let meetings = on.has(LEDGER).then(|| Meetings::of(level)).flatten();
        Cascade {
            most_rounds: timeline.block_counts().map(|blocks| blocks / 2).sum(),
            moves_made: vec![Unary::default()],
            ledger: meetings.map(|meetings| Ledger::new(f, meetings, &timeline)),
            is_ordered: on.has(MOVE_ORDER),
            timeline,
        }
    }
}

impl Encoding<Slide> for Cascade {
    fn add_step(&mut self, f: &mut Cnf) {
        let (step, timeline) = (self.moves_made.len() - 1, &mut self.timeline);
        let moves = timeline.add_move_or_match(f);
        f.group(&COUNT);
        let count = f.increment(&self.moves_made[step], moves, usize::MAX);
        f.name_digits(&count, MOVES_MADE.label());
        self.moves_made.push(count);
        if let Some(ledger) = &mut self.ledger {
            ledger.add_step(f, timeline, step);
        }
        if self.is_ordered && step > 0 {
            let (after, pair) = (timeline.board(step + 1), [step - 1, step]);
            move_order::require(
                f,
                &after.walls,
                pair.map(|it| timeline.options(it)),
                after.matching,
            );
        }
    }

    fn goal(&self, f: &mut Cnf, horizon: usize) {
        let steps = self.steps_for(horizon);
        f.require(self.timeline.board(steps).is_empty());
        f.require(self.moves_made[steps].at_most(horizon));
        if let Some(ledger) = &self.ledger {
            ledger.balance(f, steps, horizon);
        }
    }

    fn moves(&self, model: &Model, steps: usize) -> Option<Vec<Slide>> {
        Some((0..steps).filter_map(|step| self.timeline.slide(model, step)).collect())
    }

    fn add_views(&self, f: &mut Cnf, steps: usize) {
        self.timeline.add_views(f, steps, |_| Vec::new());
    }

    fn steps_for(&self, horizon: usize) -> usize {
        horizon.saturating_add(self.most_rounds)
    }
}

/// The paper's model. A progressing step is one move that makes a block fall or match; a compact
/// row is any number of moves in one row that do neither.
struct Modes {
    timeline: Timeline,
    rows: Vec<CompactRows>,
}

impl Encoding<Slide> for Modes {
    fn add_step(&mut self, f: &mut Cnf) {
        let step = self.rows.len();
        let mut change = self.timeline.board(step).matches();
        let single = self.timeline.choose_move(f, &mut change);
        let now = self.timeline.board(step);
        let rows = CompactRows::choose(f, now, &mut change);
        f.group(&MODES);
        f.exactly_one(&[now.matching, single.moves, rows.compacts, now.is_empty()]);
        let falls: Vec<Lit> =
            single.options.iter().map(|option| now.makes_fall(f, option)).collect();

        let matches_next = self.timeline.advance(f, change, single.options).matching;
        f.group(&MODES);
        f.implies([single.moves], falls.into_iter().chain([matches_next]));
        f.forbid([rows.compacts, matches_next]);
        self.rows.push(rows);
    }

    fn goal(&self, f: &mut Cnf, horizon: usize) {
        f.require(self.timeline.board(horizon).is_empty());
    }

    fn add_views(&self, f: &mut Cnf, steps: usize) {
        let width = self.timeline.board(0).walls.width();
        self.timeline.add_views(f, steps, |step| self.rows[step].departures(width));
    }

    fn moves(&self, model: &Model, steps: usize) -> Option<Vec<Slide>> {
        let of_step = |step: usize| {
            self.rows[step].slides(model).into_iter().chain(self.timeline.slide(model, step))
        };
        Some((0..steps).flat_map(of_step).collect())
    }
}
