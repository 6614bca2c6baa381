//! Runs a parallel portfolio of search and SAT on one level. It keeps the bounds on the optimum
//! and the incumbent, which is the best plan so far, and passes the bounds on with every order.
//! It does no solving and no I/O itself, so the page and the command run the very same logic.
//!
//! A host calls [`Coordinator::commands`] at the start, after every reply and
//! about every 25 ms, and carries out what it returns, until [`Coordinator::is_over`].

mod confirming;
mod lemmas;
mod reporting;
mod scheduling;
#[cfg(test)]
mod tests;
mod witness;

use super::horizons::Horizons;
use super::protocol::{Command, Order, Reply, WorkerId};
use super::statistics::{SAT, Statistics};
use super::team::Team;
use super::{Engine, Given, HorizonState, Options, OptionsError, Reason};
use crate::games::{Level, each_game};
use crate::toolkits::plan::Replay;
use crate::toolkits::rules::Metric;
use crate::toolkits::search::{Aim, INFINITE, Search};
use confirming::{BLIND_WITNESS, SAT_WITNESS};
use lemmas::LemmaRelay;
use scheduling::{WorkerPool, WorkerState};
use web_time::Instant;
use witness::Witness;

/// Seconds that optimising goes on after its proof, for the other metric: a plan with the fewest
/// pushes may still walk in circles. Nobody asked for that, so nobody should wait for it.
const TIDYING: f64 = 0.25;

enum Clock {
    Since(Instant),
    /// It stands at these seconds.
    Set(f64),
}

pub struct Coordinator {
    level: Level,
    options: Options,
    metric: Metric,
    aim: Aim,
    /// When the aim was last changed.
    aimed: f64,
    team: Team,
    /// The one part of the search that runs, if the others do not.
    only: Option<u32>,
    horizons: Option<Horizons>,
    pool: WorkerPool,
    lemmas: LemmaRelay,
    /// Findings of orders that are still running.
    held: Vec<(WorkerId, Reply)>,
    /// No plan costs less; [`INFINITE`] if there is none.
    lower: u32,
    /// No plan of the least cost is less than this in the other metric.
    other_lower: u32,
    /// The best plan so far: the least in the metric, and then in the other one.
    incumbent: Option<Replay>,
    /// The plan that optimising started from.
    given: Option<Replay>,
    /// The engine that last moved a bound.
    leader: Engine,
    positions: f64,
    statistics: Statistics,
    /// Each distinct reason for which a worker, or one of its strategies, has retired.
    retirements: Vec<Reason>,
    clock: Clock,
    /// Why nothing may be claimed as proven, whatever the bounds are.
    obstacle: Option<Reason>,
    /// Why solving ended.
    end: Option<Reason>,
    /// SAT's confirmation, which starts when solving ends if it was asked for.
    witness: Option<Witness>,
    blind_witness: Option<Witness>,
    writes_proof: bool,
}

impl Coordinator {
    pub fn new(level: Level, options: Options) -> Result<Self, OptionsError> {
        let (metric, encoding) = options.resolve(level.game())?;
        let options = Options { engine: options.engine_left(level.game())?, ..options };
        let encoding = encoding.filter(|_| options.engine != Engine::Search);
        let obstacle = each_game!(&level, level => level.obstacle());
        let end = obstacle.filter(|it| it.forbids_search()).map(Reason::Obstacle);
        Ok(Self {
            horizons: encoding.map(|encoding| Horizons::new(encoding, &options)),
            leader: if options.engine == Engine::Sat { Engine::Sat } else { Engine::Search },
            team: options.team(level.game()),
            level,
            options,
            metric,
            aim: Aim::Solve,
            aimed: 0.0,
            only: None,
            pool: WorkerPool::default(),
            lemmas: LemmaRelay::default(),
            held: Vec::new(),
            lower: 0,
            other_lower: 0,
            incumbent: None,
            given: None,
            positions: 0.0,
            statistics: Statistics::default(),
            retirements: Vec::new(),
            clock: Clock::Since(Instant::now()),
            obstacle: obstacle.map(Reason::Obstacle),
            end,
            witness: None,
            blind_witness: None,
            writes_proof: false,
        })
    }

    /// Starts from a plan for the level, and spends most of the time on shortening it.
    pub fn optimising(self, Given(plan): Given) -> Self {
        Self { aim: Aim::Optimise, incumbent: Some(plan.clone()), given: Some(plan), ..self }
    }

    /// Runs one worker's part of the search alone, to measure what it adds. Optimisers need
    /// `known`, since no other part will find them a plan.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn only(self, part: u32, known: Option<Given>) -> Result<Self, OptionsError> {
        let searches = self.team.searches;
        if part >= searches {
            return Err(OptionsError::NoSuchPart { last: searches - 1 });
        }
        let incumbent = self.incumbent.or(known.map(|Given(plan)| plan));
        Ok(Self { only: Some(part), horizons: None, incumbent, ..self })
    }

    /// Confirms the verdict, and keeps a DRAT proof of that.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn certifying(mut self) -> Self {
        (self.options.confirm, self.writes_proof) = (true, true);
        self
    }

    /// The proof is whole only if the report says that the verdict is confirmed.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn into_proof(self) -> String {
        self.witness.map(|witness| witness.proof).unwrap_or_default()
    }

    /// What the best plan costs, in the metric and in the other one.
    fn costs(&self) -> (u32, u32) {
        self.incumbent.as_ref().map_or((INFINITE, INFINITE), |plan| plan.costs(self.metric))
    }

    fn upper(&self) -> u32 {
        self.costs().0
    }

    fn now(&self) -> f64 {
        match self.clock {
            Clock::Since(start) => start.elapsed().as_secs_f64(),
            Clock::Set(seconds) => seconds,
        }
    }

    /// True once solving and confirming have ended, and every worker has been told so.
    pub fn is_over(&self) -> bool {
        self.has_answer() && !self.is_confirming()
    }

    /// True once solving has ended. Only a confirmation that disagrees changes the answer now.
    pub fn has_answer(&self) -> bool {
        self.end.is_some() && self.pool.workers.is_empty()
    }

    /// The proven lower bound, and what the best plan costs in the metric and in the other one.
    pub fn bounds(&self) -> (u32, (u32, u32)) {
        (self.lower, self.costs())
    }

    /// Ends solving early, keeping the best plan and the proven bound.
    pub fn stop(&mut self, reason: Reason) {
        self.end_solving(reason.clone());
        if self.options.confirm {
            self.stop_confirming(&reason);
        }
    }

    fn end_solving(&mut self, reason: Reason) {
        if self.end.is_none() {
            (self.clock, self.end) = (Clock::Set(self.now()), Some(reason));
        }
    }

    /// Findings are held until their order is done, so that they count together
    /// and a worker that settles the level is idle, and fit for the next one.
    pub fn receive(&mut self, worker: WorkerId, reply: Reply) {
        match reply {
            _ if [SAT_WITNESS, BLIND_WITNESS].contains(&worker) => self.hear_witness(worker, reply),
            Reply::Encoded(_) | Reply::Paused => self.apply(worker, reply),
            Reply::Done | Reply::Waiting | Reply::Exhausted | Reply::Retired(_) => {
                let held: Vec<_> =
                    self.held.extract_if(.., |(sender, _)| *sender == worker).collect();
                held.into_iter().for_each(|(_, finding)| self.apply(worker, finding));
                self.apply(worker, reply);
            }
            _ => self.held.push((worker, reply)),
        }
    }

    fn apply(&mut self, id: WorkerId, reply: Reply) {
        let now = self.now();
        let Some(worker) = self.pool.workers.iter_mut().find(|worker| worker.id == id) else {
            return;
        };
        let (engine, row) = (worker.engine(), worker.row);
        let run = self.horizons.as_mut().zip(row);
        match (reply, run) {
            (Reply::Done, _) => worker.end_order(WorkerState::Ready),
            (Reply::Waiting, _) => worker.end_order(WorkerState::Waiting),
            (Reply::Retired(reason), _) => {
                worker.state = WorkerState::Retired;
                self.note_retirement(reason);
            }
            (Reply::Exhausted, _) => worker.state = WorkerState::Retired,
            (Reply::OutOfMemory, _) => self.note_retirement(Reason::MemoryLimit),
            (Reply::Obstacle(obstacle), _) => self.obstacle = Some(Reason::Obstacle(obstacle)),
            (Reply::OpenEnded, _) => worker.is_open_ended = true,
            (Reply::Capabilities(capabilities), _) => self.pool.capabilities = Some(capabilities),
            (Reply::Learned(lemmas), _) => self.lemmas.add(id, lemmas),
            (Reply::OtherBound(lower), _) => self.other_lower = self.other_lower.max(lower),
            (Reply::Expanded(count), _) => self.positions += f64::from(count),
            (Reply::Statistics(more), _) => self.statistics.add(more, self.incumbent.is_none()),
            (Reply::Bound(lower), _) => self.raise(lower, engine),
            (Reply::Unsolvable, _) => self.raise(INFINITE, engine),
            (Reply::Plan(plan), _) => self.offer(&plan, engine),
            (Reply::Encoded(size), Some((horizons, row))) => horizons.set_size(row, size),
            (Reply::Paused, Some((horizons, row))) => {
                let order = Order::Horizon(horizons.horizon(row));
                self.pool.commands.push(Command::Send { worker: id, order });
            }
            (Reply::Refuted, Some((horizons, row))) => {
                horizons.close(row, HorizonState::Refuted, now);
                // Where a horizon counts steps of the encoding's own, it says nothing of the cost.
                if horizons.encoding.bounds_cost {
                    let lower = horizons.horizon(row) + 1;
                    self.raise(lower, engine);
                }
            }
            (Reply::Satisfied(plan), Some((horizons, row))) => {
                horizons.close(row, HorizonState::Satisfied, now);
                plan.inspect(|plan| self.offer(plan, engine));
            }
            (Reply::Encoded(_) | Reply::Paused | Reply::Refuted | Reply::Satisfied(_), None)
            | (Reply::Proof(_), _) => {}
        }
    }

    fn note_retirement(&mut self, reason: Reason) {
        if !self.retirements.contains(&reason) {
            self.retirements.push(reason);
        }
    }

    fn raise(&mut self, lower: u32, engine: Engine) {
        if lower > self.lower {
            (self.lower, self.leader) = (lower, engine);
            if engine == Engine::Sat {
                self.statistics.of(SAT).gains += 1;
            }
        }
    }

    /// A plan becomes the incumbent only if the rules replay it to a win, and it is better.
    fn offer(&mut self, plan: &str, engine: Engine) {
        match self.level.replay(plan) {
            Ok(replay) if replay.won && replay.costs(self.metric) < self.costs() => {
                if replay.cost(self.metric) < self.upper() {
                    self.leader = engine;
                }
                if engine == Engine::Sat {
                    let own = self.statistics.of(SAT);
                    own.plans += 1;
                    own.first_plan |= self.incumbent.is_none();
                }
                self.incumbent = Some(replay);
            }
            Ok(replay) if replay.won => {}
            _ => self.stop(Reason::RefusedPlan),
        }
    }

    /// Whether the first metric is proven, and the other one is not.
    fn has_open_tie(&self) -> bool {
        let (upper, other_upper) = self.costs();
        self.incumbent.is_some() && self.lower == upper && self.other_lower < other_upper
    }

    fn has_tie_to_break(&self) -> bool {
        let is_tidying = self.given.is_some()
            && self.options.engine != Engine::Sat
            && self.level.game().metrics().len() > 1
            && (self.aim != Aim::BreakTies || self.now() < self.aimed + TIDYING);
        self.has_open_tie() && (self.options.then.is_some() || is_tidying)
    }

    /// What the host must do now.
    pub fn commands(&mut self) -> Vec<Command> {
        let is_settled =
            self.lower >= self.upper() && !self.has_tie_to_break() && !self.owes_horizon();
        if is_settled || self.options.any && self.incumbent != self.given {
            self.end_solving(Reason::FirstPlan);
        } else if self.options.time_limit.is_some_and(|limit| self.now() >= limit) {
            self.end_solving(Reason::TimeLimit);
        } else if self.end.is_none() && self.has_tie_to_break() && self.aim != Aim::BreakTies {
            self.restart_search(Aim::BreakTies);
        }
        if self.end.is_none() {
            self.schedule();
            if self.pool.workers.is_empty() {
                self.end_solving(self.why_no_worker_is_left());
            }
        }
        if self.end.is_some() {
            self.terminate(|_| true);
            if self.options.confirm {
                self.confirm();
            }
        }
        std::mem::take(&mut self.pool.commands)
    }

    /// Why workers died or gave up, other than at the memory limit. The rest may have gone on.
    pub fn failures(&self) -> impl Iterator<Item = &Reason> {
        self.retirements.iter().filter(|reason| reason.kind().is_failure())
    }

    /// A failure comes before any limit, since the worker that failed might have settled the level.
    fn why_no_worker_is_left(&self) -> Reason {
        let failures: Vec<Reason> = self.failures().cloned().collect();
        match &self.horizons {
            _ if !failures.is_empty() => Reason::Several(failures),
            _ if !self.retirements.is_empty() => Reason::MemoryLimit,
            Some(horizons) if self.aim != Aim::BreakTies => {
                horizons.shortfall(self.incumbent.is_some())
            }
            _ => Reason::SearchExhausted,
        }
    }
}
