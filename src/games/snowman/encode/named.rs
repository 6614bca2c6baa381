//! The layers of the `trails` encoding. Each ball has a name, a cell and a size, so the rules of
//! stacking are written once a ball and not once a cell, which leaves a solver less to propagate.
//!
//! On every board, a ball's cost is at least its pushes so far and those that it still needs. The
//! goal is that each ball is at the end of its [trail](super::trails), and that the costs add up to
//! no more than the horizon.

use super::balls::Layer;
use super::symmetry::{self, SYMMETRY};
use super::terms::{BALL_ON, BALLS, COSTS, NAMED_BALL_ON, OCCUPIED, PUSHED, SNOW};
use super::trails::{TRAILS, Trail, Trails};
use crate::games::snowman::Snowman;
use crate::games::walk::encode::{FloorGraph, NamedPush, Pieces, StepPushes};
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::{Cnf, Lit, LowerBound, Switches, Term, Time};

const fn size(name: &'static str) -> Term {
    Term::fact(name, "The ball's size, in unary.").derived()
}

static GROWN: [Term; 2] = [size("ball {which} is at least medium"), size("ball {which} is large")];
const SPENT: Term = Term::helper(
    Time::After,
    "ball {which} has had at least {n} pushes",
    "How often that ball has been pushed so far.",
);
const NEED: Term = Term::helper(
    Time::After,
    "ball {which} needs at least {n} more pushes",
    "The pushes that take that ball to its end and its last size.",
);

const fn under(name: &'static str) -> Term {
    Term::helper(Time::During, name, "That ball stays, and must be larger than the pushed one.")
}

const LEFT_BEHIND: Term = under("ball {which} was under the pushed ball");
const LANDED_ON: Term = under("ball {which} ends up under the pushed ball");
const BITES: Term =
    Term::helper(Time::During, "the push is onto snow", "The ball grows if it can.");
const POPS: Term = Term::helper(Time::During, "the push pops", "The ball comes off a pile.");
const STACKS: Term = Term::helper(Time::During, "the push stacks", "The ball goes onto a pile.");

/// One ball after some step.
struct Ball {
    index: usize,
    at: Vec<Lit>,
    /// At least medium; large.
    grown: [Lit; 2],
    /// Its pushes so far.
    spent: LowerBound,
    /// How many digits its cost had by this step.
    cost_digits: usize,
}

struct Board {
    balls: Vec<Ball>,
    snow: Vec<Lit>,
    occupied: Vec<Lit>,
    /// The one that led here.
    push: NamedPush,
}

pub struct NamedBalls {
    boards: Vec<Board>,
    trails: Trails,
}

impl NamedBalls {
    pub fn new(level: &Snowman, floor: &FloorGraph, on: &Switches, f: &mut Cnf) -> NamedBalls {
        let start = Layer::of(level);
        let loose = start.loosened(f);
        let trails = Trails::new(f, floor, &start, &loose);
        if on.has(SYMMETRY) && f.has_room() {
            symmetry::require(f, level, &start, &trails);
        }
        let only = |home: Cell, exists: Lit| {
            floor.cells().map(|cell| if cell == home { exists } else { Lit::FALSE }).collect()
        };
        let ball = |(index, ((home, size), trail)): (usize, ((Cell, usize), &Trail))| Ball {
            index,
            at: only(home, loose.sizes[size][home]),
            grown: [size >= 1, size >= 2].map(Lit::from),
            spent: LowerBound::new(SPENT.of(index)),
            cost_digits: trail.cost.most(),
        };
        let balls = start.balls().zip(&trails.balls).enumerate().map(ball).collect();
        let push = NamedPush { pieces: Vec::new(), leaves_a_mark: Lit::FALSE };
        let board = Board { balls, snow: loose.snow, occupied: loose.occupied, push };
        NamedBalls { boards: vec![board], trails }
    }
}

/// One step, as every ball sees it.
struct Step<'a> {
    floor: &'a FloorGraph,
    shift: &'a StepPushes,
    snow: &'a [Lit],
    /// The pushed ball is at least medium; it is large.
    grown: [Lit; 2],
    bites: Lit,
}

impl Step<'_> {
    /// Where a ball is afterwards.
    fn place(&self, f: &mut Cnf, ball: &Ball, moves: Lit, trail: &Trail) -> Vec<Lit> {
        let Step { floor, shift, .. } = self;
        let mut place = |cell: Cell| {
            let (was, leaves, arrives) = (ball.at[cell], shift.leaves[cell], shift.arrives[cell]);
            let ways = shift.onto(floor, cell).filter(|way| way.0.is_possible());
            let sources: Vec<Lit> = ways.map(|way| ball.at[way.1]).chain([was]).collect();
            let can_be =
                trail.visits[cell].is_possible() && sources.iter().any(|s| s.is_possible());
            let is = if can_be { f.var() } else { Lit::FALSE };
            for (there, passes) in [(was, leaves), (is, arrives)] {
                f.implies([moves, there], [passes]);
                f.implies([moves, passes], [there]);
            }
            for (one, other, passes) in [(was, is, leaves), (is, was, arrives)] {
                f.implies([one], [moves, other]);
                f.implies([one], [passes, other]);
            }
            f.implies([is], sources);
            f.implies([is], [trail.visits[cell]]);
            f.implies([is, self.snow[cell]], [trail.eats[cell]]);
            is
        };
        let at: Vec<Lit> = floor.cells().map(&mut place).collect();
        // Implied, and carries the end of the trail back through the layers.
        for cell in floor.cells() {
            let is_way = |&dir: &Dir| shift.pushes[cell][dir as usize].is_possible();
            let next = Dir::ALL.into_iter().filter(is_way).filter_map(|dir| floor.next(cell, dir));
            f.implies([ball.at[cell]], next.chain([cell]).map(|cell| at[cell]));
        }
        at
    }

    /// Holds if a ball that stays is on one of `cells`. It must then be larger than the pushed one.
    fn lies_under(
        &self,
        f: &mut Cnf,
        ball: &Ball,
        moves: Lit,
        cells: &[Lit],
        term: &'static Term,
    ) -> Lit {
        let under = f.named(term.of(ball.index));
        for (&at, &cell) in ball.at.iter().zip(cells) {
            f.implies([at, cell], [moves, under]);
        }
        f.forbid([under, moves]);
        f.implies([under], [ball.grown[0]]);
        f.implies([under, self.grown[0]], [ball.grown[1]]);
        f.forbid([under, self.grown[1]]);
        under
    }

    fn after(&self, f: &mut Cnf, ball: &Ball, moves: Lit, trail: &mut Trail) -> Ball {
        let at = self.place(f, ball, moves, trail);
        let grows = f.and([moves, self.bites]);
        let gets_large = f.and([grows, ball.grown[0]]);
        let grown = [f.or([ball.grown[0], grows]), f.or([ball.grown[1], gets_large])];
        f.implies([grown[1]], [grown[0]]);
        f.forbid([grown[0], trail.size[0]]);
        f.implies([grown[1]], [trail.size[2]]);

        let index = ball.index;
        f.name_cells(&at, NAMED_BALL_ON.of(index));
        (0..2).for_each(|size| _ = f.name(grown[size], GROWN[size].of(index)));

        f.group(&COSTS);
        let mut spent = LowerBound::new(SPENT.of(index));
        for (pushes, so_far) in ball.spent.digits() {
            spent.raise(f, [so_far], pushes);
            spent.raise(f, [so_far, moves], pushes + 1);
        }
        let mut need = LowerBound::new(NEED.of(index));
        for (&here, onward) in at.iter().zip(&trail.onward) {
            (1..=onward.most()).for_each(|more| need.raise(f, [here, onward.at_least(more)], more));
        }
        // A push grows a ball by one size at most.
        need.raise(f, [!grown[0], !trail.size[0]], 1);
        need.raise(f, [!grown[1], trail.size[2]], 1);
        need.raise(f, [!grown[0], trail.size[2]], 2);
        trail.cost.raise_to_sum(f, spent.digits(), &need);
        f.group(&BALLS);
        Ball { index, at, grown, spent, cost_digits: trail.cost.most() }
    }
}

impl Pieces for NamedBalls {
    const STACK: bool = true;

    fn occupied(&self, step: usize) -> &[Lit] {
        &self.boards[step].occupied
    }

    fn admits(&self, cell: Cell) -> bool {
        self.trails.balls.iter().any(|trail| trail.visits[cell].is_possible())
    }

    fn named_push(&self, step: usize) -> Option<&NamedPush> {
        Some(&self.boards[step].push)
    }

    fn apply(&mut self, f: &mut Cnf, floor: &FloorGraph, shift: &StepPushes) {
        f.group(&BALLS);
        let now = &self.boards[self.boards.len() - 1];
        let moved: Vec<Lit> = now.balls.iter().map(|ball| f.named(PUSHED.of(ball.index))).collect();
        let pushes = f.or(shift.leaves.iter().copied());
        f.one_if(pushes, &moved);
        let bites = f.select(shift.arrives.iter().copied().zip(now.snow.iter().copied()));
        f.name(bites, BITES.label());
        let sizes = |size: usize| now.balls.iter().map(move |ball| ball.grown[size]);
        let grown = [0, 1].map(|size| f.select(moved.iter().copied().zip(sizes(size))));
        let step = Step { floor, shift, snow: &now.snow, grown, bites };

        // A ball pops only onto a cell without balls.
        let (pops, stacks) = (f.named(POPS.label()), f.named(STACKS.label()));
        f.forbid([pops, stacks]);
        let (mut balls, mut left_behind) = (Vec::new(), Vec::new());
        for ((ball, &moves), trail) in now.balls.iter().zip(&moved).zip(&mut self.trails.balls) {
            if !floor.charge(f, 1) {
                break;
            }
            let was_under = step.lies_under(f, ball, moves, &shift.leaves, &LEFT_BEHIND);
            let is_under = step.lies_under(f, ball, moves, &shift.arrives, &LANDED_ON);
            f.implies([was_under], [pops]);
            f.implies([is_under], [stacks]);
            left_behind.push(was_under);
            balls.push(step.after(f, ball, moves, trail));
        }
        // A finished snowman stays whole.
        f.at_most_one(&left_behind);

        let (mut snow, mut occupied) = (Vec::new(), Vec::new());
        for cell in floor.cells() {
            let (was, leaves, arrives) =
                (now.occupied[cell], shift.leaves[cell], shift.arrives[cell]);
            let is = f.or(balls.iter().map(|ball| ball.at[cell]));
            occupied.push(is);
            snow.push(f.and([now.snow[cell], !arrives]));
            // Implied, and shorter than the way round through the names.
            f.implies([arrives], [is]);
            f.implies([is], [was, arrives]);
            f.implies([was], [is, leaves]);
            f.forbid([is, snow[cell]]);
            f.implies([leaves, is], [pops]);
            f.implies([arrives, was], [stacks]);
        }
        f.name_cells(&snow, SNOW.label());
        f.name_cells(&occupied, OCCUPIED.label());
        let push = NamedPush { pieces: moved, leaves_a_mark: bites };
        self.boards.push(Board { balls, snow, occupied, push });
    }

    fn add_views(&self, f: &mut Cnf, step: usize) {
        let Board { balls, occupied, .. } = &self.boards[step];
        for cell in 0..occupied.len() {
            for (size, term) in BALL_ON.iter().enumerate() {
                let is_here = |ball: &Ball| {
                    let at_least = [Lit::TRUE, ball.grown[0], ball.grown[1], Lit::FALSE];
                    f.and([ball.at[cell], at_least[size], !at_least[size + 1]])
                };
                let any: Vec<Lit> = balls.iter().map(is_here).collect();
                let any = f.or(any);
                f.name(any, term.on(cell));
            }
        }
    }

    fn goal(&self, f: &mut Cnf, _: &FloorGraph, shifts: &[StepPushes]) {
        let (horizon, last) = (shifts.len(), &self.boards[shifts.len()]);
        let mut costs = Vec::new();
        for (ball, trail) in last.balls.iter().zip(&self.trails.balls) {
            for (&end, &at) in trail.end.iter().zip(&ball.at) {
                f.implies([end], [at]);
                f.implies([at], [end]);
            }
            f.implies([!trail.size[0]], [ball.grown[0]]);
            f.implies([trail.size[2]], [ball.grown[1]]);
            costs.push(trail.cost.up_to(ball.cost_digits));
        }
        f.group(&TRAILS);
        for (&snow, &eaten) in last.snow.iter().zip(&self.trails.eaten) {
            f.forbid([snow, eaten]);
        }
        f.group(&COSTS);
        f.limit_sum(&costs, horizon);
    }
}
