//! The code inside a Web Worker or a child process: it runs search or SAT as it is ordered.

use super::Reason;
use super::protocol::{Job, Order, Reply, Role, SatJob, SealedLemma, Slice};
use super::statistics::Statistics;
use crate::games::each_game;
use crate::toolkits::analysis::{Analyse, plan_within};
use crate::toolkits::plan;
use crate::toolkits::rules::Notation;
use crate::toolkits::sat::{HorizonSolver, HorizonVerdict, SolverFailure};
use crate::toolkits::search::{Aim, INFINITE, Portfolio, Progress, Search};
use std::cell::RefCell;
use web_time::{Duration, Instant};

/// Long enough to dwarf a message's round trip, short enough for bounds to travel.
const SEARCH_SLICE: Duration = Duration::from_millis(25);

/// The heuristic that gives SAT its first horizon may build tables in one part in this many of the
/// worker's memory. The formula is held at the same time, and needs the rest.
const HEURISTIC_MEMORY_DIVISOR: usize = 2;

/// Lemmas that pile up to this many are of use to no strategy of the worker's.
const MOST_UNREAD_LEMMAS: usize = 1 << 16;

#[derive(Default)]
pub struct Worker(Task);

#[derive(Default)]
enum Task {
    #[default]
    Nothing,
    Search(Box<dyn Searcher>),
    Sat(Box<HorizonSolver>),
    BlindSearch(Box<Job>),
}

type Post<'a> = &'a mut dyn FnMut(Reply);

impl Worker {
    /// Each reply must be posted at once, since the order may run for a long time yet.
    pub fn obey(&mut self, order: Order, post: Post) {
        let last = match (order, &mut self.0) {
            (Order::Begin(job), _) => self.begin(&job, post).map(|()| Reply::Done),
            (Order::Search(slice), Task::Search(searcher)) => searcher.search(slice, post),
            (Order::Horizon(horizon), Task::Sat(solver)) => {
                match solver.solve(horizon, &mut |size| post(Reply::Encoded(size))) {
                    Err(SolverFailure::Paused) => Ok(Reply::Paused),
                    verdict => verdict.map(|verdict| tell(verdict, post)).map_err(Reason::from),
                }
            }
            (Order::Horizon(horizon), Task::BlindSearch(job)) => {
                each_game!(&job.level, level => search_blindly(level, job, horizon))
                    .map(|verdict| tell(verdict, post))
            }
            (Order::Prove(horizon), Task::Sat(solver)) => {
                prove(solver, horizon, post).map(|verdict| tell(verdict, post))
            }
            _ => Err(Reason::internal("a worker got an order before its level")),
        };
        post(last.unwrap_or_else(Reply::Retired));
    }

    fn begin(&mut self, job: &Job, post: Post) -> Result<(), Reason> {
        self.0 = Task::Nothing;
        let memory_limit = job.memory_limit();
        self.0 = match &job.role {
            Role::BlindSearch => Task::BlindSearch(Box::new(job.clone())),
            Role::Search => each_game!(&job.level, level => {
                let (metric, aim, keeps_statistics) = (job.metric, job.aim, job.statistics);
                let portfolio =
                    Portfolio::selected(level, metric, aim, memory_limit, &job.selection);
                post(Reply::Capabilities(portfolio.capabilities(job.searches)));
                let (level, known) = (level.clone(), (INFINITE, INFINITE));
                let search = LevelSearch { level, aim, portfolio, known, keeps_statistics };
                Task::Search(Box::new(search))
            }),
            Role::Sat(SatJob {
                encoding,
                switches,
                solver,
                borrows_bound,
                has_one_horizon,
                pauses,
            }) => {
                let mut solver = each_game!(&job.level, level => {
                    HorizonSolver::new(level, encoding, switches, *solver, memory_limit)
                })
                .map_err(Reason::internal)?;
                if *pauses {
                    solver.allow_pauses();
                } else if *has_one_horizon {
                    solver.expect_one_horizon();
                }
                if *borrows_bound {
                    post(bound(each_game!(&job.level, level => first_bound(level, job))));
                }
                Task::Sat(Box::new(solver))
            }
        };
        Ok(())
    }
}

fn first_bound<G: Search>(level: &G, job: &Job) -> u32 {
    let start = level.start();
    let memory = job.memory_limit() / HEURISTIC_MEMORY_DIVISOR;
    if start.is_won() { 0 } else { start.lower_bound(job.metric, memory) }
}

fn search_blindly<G: Analyse + Notation>(
    level: &G,
    job: &Job,
    horizon: u32,
) -> Result<HorizonVerdict, Reason> {
    let found = plan_within(level, job.metric, horizon, job.memory_limit());
    let Some(steps) = found.map_err(|_| Reason::MemoryLimit)? else {
        return Ok(HorizonVerdict::Refuted);
    };
    let replay = plan::replay(level, &steps).map_err(|_| Reason::RefusedPlan)?;
    Ok(HorizonVerdict::Satisfied(Some(replay.text)))
}

fn bound(lower: u32) -> Reply {
    if lower == INFINITE { Reply::Unsolvable } else { Reply::Bound(lower) }
}

fn prove(solver: &mut HorizonSolver, horizon: u32, post: Post) -> Result<HorizonVerdict, Reason> {
    let post = RefCell::new(post);
    let mut encoded = |size| post.borrow_mut()(Reply::Encoded(size));
    let mut write = |piece: &str| post.borrow_mut()(Reply::Proof(piece.into()));
    Ok(solver.prove(horizon, &mut encoded, &mut write)?)
}

/// Posts the verdict, and returns the reply that ends the order.
fn tell(verdict: HorizonVerdict, post: Post) -> Reply {
    match verdict {
        HorizonVerdict::Refuted => post(Reply::Refuted),
        HorizonVerdict::Satisfied(plan) => post(Reply::Satisfied(plan)),
        HorizonVerdict::Unsolvable => {
            post(Reply::Refuted);
            post(Reply::Unsolvable);
        }
    }
    Reply::Done
}

trait Searcher {
    /// Posts what it finds, and returns the reply that ends the order.
    fn search(&mut self, slice: Slice, post: Post) -> Result<Reply, Reason>;
}

struct LevelSearch<G: Search> {
    level: G,
    aim: Aim,
    portfolio: Portfolio<G>,
    /// The costs of the best plan that the coordinator is known to have.
    known: (u32, u32),
    keeps_statistics: bool,
}

impl<G: Search + Notation> LevelSearch<G> {
    fn take_up(&mut self, Slice { part, lower, plan, lemmas }: Slice) -> Result<(), Reason> {
        self.portfolio.take(part);
        if let Some(plan) = plan {
            let costs =
                G::read_plan(&plan).ok().and_then(|steps| self.portfolio.receive_plan(steps));
            self.known =
                costs.ok_or_else(|| Reason::internal("a worker was sent a faulty plan"))?;
        }
        let bounds = &mut self.portfolio.bounds;
        // Optimisers would take the proven first metric for the end of their work.
        if self.aim != Aim::BreakTies {
            bounds.lower = bounds.lower.max(lower);
        }
        if bounds.received.len() < MOST_UNREAD_LEMMAS {
            bounds.received.extend(lemmas.iter().filter_map(SealedLemma::open));
        }
        Ok(())
    }

    fn costs(&self) -> (u32, u32) {
        (self.portfolio.bounds.upper, self.portfolio.bounds.other_upper)
    }

    /// Gives the portfolio a turn, and credits the component that had it.
    fn work_counted(&mut self, statistics: &mut Statistics) -> Progress {
        let lower = |it: &Self| (it.portfolio.bounds.lower, it.portfolio.bounds.other_lower);
        let (costs, bounds, expanded) = (self.costs(), lower(self), self.portfolio.bounds.expanded);
        let (began, progress) = (Instant::now(), self.portfolio.work());
        if progress == Progress::Working {
            let (name, bytes) = self.portfolio.last_turn;
            let (own, has_plan) = (statistics.of(name), self.costs() < costs);
            own.seconds += began.elapsed().as_secs_f64();
            own.megabytes =
                Some(own.megabytes.unwrap_or(0.0).max(bytes as f64 / f64::from(1 << 20)));
            own.positions += (self.portfolio.bounds.expanded - expanded) as f64;
            own.plans += u32::from(has_plan);
            own.gains += u32::from(lower(self) > bounds);
            own.first_plan |= has_plan && costs.0 == INFINITE;
        }
        progress
    }
}

impl<G: Search + Notation> Searcher for LevelSearch<G> {
    fn search(&mut self, slice: Slice, post: Post) -> Result<Reply, Reason> {
        self.take_up(slice)?;
        let (started, mut statistics) = (Instant::now(), Statistics::default());
        let last = loop {
            let progress = match self.keeps_statistics {
                true => self.work_counted(&mut statistics),
                false => self.portfolio.work(),
            };
            match progress {
                Progress::Working => {}
                Progress::Settled => break Reply::Done,
                Progress::Waiting => break Reply::Waiting,
                Progress::Exhausted => break Reply::Exhausted,
                Progress::Faulty(cause) => return Err(Reason::internal(cause)),
            }
            let is_first_plan = self.known.0 == INFINITE && self.costs() < self.known;
            if is_first_plan || started.elapsed() >= SEARCH_SLICE {
                break Reply::Done;
            }
        };
        if self.keeps_statistics {
            post(Reply::Statistics(statistics.0));
        }
        if let Some(obstacle) = self.level.obstacle() {
            post(Reply::Obstacle(obstacle));
        }
        let has_gained = self.costs() < self.known;
        self.known = self.costs();
        let bounds = &mut self.portfolio.bounds;
        post(Reply::Expanded(std::mem::take(&mut bounds.expanded) as u32));
        post(match self.aim {
            Aim::Solve | Aim::Optimise => bound(bounds.lower),
            Aim::BreakTies => Reply::OtherBound(bounds.other_lower),
        });
        if let Some(steps) = bounds.best.as_ref().filter(|_| has_gained) {
            let replay = plan::replay(&self.level, steps).map_err(|_| Reason::RefusedPlan)?;
            post(Reply::Plan(replay.text));
        }
        if !bounds.learned.is_empty() {
            post(Reply::Learned(
                bounds.learned.drain(..).map(|it| SealedLemma::new(&it)).collect(),
            ));
        }
        if std::mem::take(&mut self.portfolio.ran_out_of_memory) {
            post(Reply::OutOfMemory);
        }
        if !self.portfolio.has_optimal() {
            post(Reply::OpenEnded);
        }
        Ok(last)
    }
}
