//! An algorithm portfolio (Gomes and Selman, 2001): runs a level's strategies, its *components*, in
//! interleaved turns on shared bounds, within one memory limit.
//!
//! Each turn is charged to its component, and the next goes to the one that has been charged least.
//! No clock is read, so a run is the same on every machine.

use super::assignment::{Aim, Capability, Part, assign, capabilities};
use super::component::{Component, NEIGHBOURHOOD, Placement, Purpose, Selection, Spec};
use super::neighbourhood::NeighbourhoodSearch;
use super::{Bounds, Obstacle, Search, Strategy};
use crate::toolkits::rules::Metric;

/// The first component gets this many turns alone. That is enough for an easy level, which then
/// never pays for building the others.
const HEAD_START: u64 = 16;

/// When optimising, other components are charged this many times as much as an optimiser. Their few
/// turns still prove an easy level, which ends the run.
const CHARGE_WHILE_OPTIMISING: u64 = 16;

/// When a proof is the aim and memory is short, an optimiser's bytes count this many times over. So
/// it makes way for the proof, unless it is too small for that to help.
const OPTIMISER_MEMORY_WEIGHT: usize = 16;

/// A quarter of the memory is kept for the games' tables and the allocator's waste.
const TABLE_MEMORY_PART: usize = 4;

/// Whether a portfolio has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Working,
    /// Only optimisers are left, and there is no plan for them yet.
    Waiting,
    /// No component is left.
    Exhausted,
    /// The aim is reached.
    Settled,
    /// A component broke its promise, so nothing more from here can be trusted.
    Faulty(&'static str),
}

/// A component in a portfolio. It is `unbuilt` until its first turn, and then has a `strategy`.
/// With neither, it has retired.
struct Member<M> {
    unbuilt: Option<Component<M>>,
    strategy: Option<Box<dyn Strategy<M>>>,
    spec: Spec,
    /// The component has reached this lower bound by itself.
    reached: u32,
    /// This is the sum of what its turns have been charged.
    charged: u64,
    /// The component belongs to this worker's part of the portfolio.
    is_assigned: bool,
}

impl<M> Member<M> {
    fn is_active(&self) -> bool {
        self.is_assigned && (self.unbuilt.is_some() || self.strategy.is_some())
    }

    fn memory(&self) -> usize {
        self.strategy.as_ref().map_or(0, |strategy| strategy.memory())
    }
}

pub struct Portfolio<G: Search> {
    pub bounds: Bounds<G::Move>,
    /// A strategy was dropped to stay within the memory limit.
    pub ran_out_of_memory: bool,
    /// The component that had the last turn, and the bytes that it then held.
    pub last_turn: (&'static str, usize),
    start: G,
    metric: Metric,
    aim: Aim,
    members: Vec<Member<G::Move>>,
    part: Option<Part>,
    memory_limit: usize,
}

impl<G: Search> Portfolio<G> {
    /// Makes the whole portfolio, which runs until it is told to [`take`](Self::take) a part.
    pub fn new(level: &G, metric: Metric, aim: Aim, memory_limit: usize) -> Self {
        Self::selected(level, metric, aim, memory_limit, &Selection::default())
    }

    /// Makes the same, of the components that `selection` allows.
    pub fn selected(
        level: &G,
        metric: Metric,
        aim: Aim,
        memory_limit: usize,
        selection: &Selection,
    ) -> Self {
        let mut portfolio = Self::of(level, metric, aim, memory_limit, |start, table_memory| {
            let mut all = components_for(start, metric, aim, table_memory);
            selection.apply(&mut all);
            all
        });
        portfolio.take(Part::WHOLE);
        portfolio
    }

    /// Makes a portfolio of the optimal components alone. They take equal turns, however the game
    /// places and charges them.
    pub fn optimal(level: &G, metric: Metric, memory_limit: usize) -> Self {
        Self::of(level, metric, Aim::Solve, memory_limit, |start, table_memory| {
            let all = start.quick_components(metric, table_memory).into_iter();
            let optimal = all.filter(|it| it.spec.placement.purpose == Purpose::Optimal);
            optimal.map(|it| Component { spec: it.spec.charging(1, 1).yielding(0), ..it }).collect()
        })
    }

    /// Makes a portfolio of the components that `list` returns for the settled level and the memory
    /// for tables.
    pub fn of(
        level: &G,
        metric: Metric,
        aim: Aim,
        memory_limit: usize,
        list: impl FnOnce(&G, usize) -> Vec<Component<G::Move>>,
    ) -> Self {
        let (start, table_memory) = (level.start(), memory_limit / TABLE_MEMORY_PART);
        let is_pointless = start.is_won() || start.obstacle().is_some_and(Obstacle::forbids_search);
        let components = if is_pointless { Vec::new() } else { list(&start, table_memory) };
        let member = |(index, component): (usize, Component<G::Move>)| Member {
            spec: component.spec,
            reached: 0,
            unbuilt: Some(component),
            strategy: None,
            charged: if index == 0 { 0 } else { HEAD_START },
            is_assigned: true,
        };
        let mut portfolio = Self {
            bounds: Bounds::new(),
            ran_out_of_memory: false,
            last_turn: ("", 0),
            start,
            metric,
            aim,
            members: components.into_iter().enumerate().map(member).collect(),
            part: None,
            memory_limit: table_memory * (TABLE_MEMORY_PART - 1),
        };
        portfolio.receive_plan(Vec::new());
        portfolio
    }

    fn placements(&self) -> Vec<Placement> {
        self.members.iter().map(|member| member.spec.placement).collect()
    }

    /// Returns what each worker's part would be able to do, in a team of `workers`.
    pub fn capabilities(&self, workers: u32) -> Vec<Capability> {
        capabilities(&self.placements(), workers, self.aim)
    }

    /// Runs only this part from now on. What it has begun of other parts is dropped.
    pub fn take(&mut self, part: Part) {
        if self.part.replace(part) != Some(part) {
            let workers = assign(&self.placements(), part.of, self.aim);
            for (member, worker) in self.members.iter_mut().zip(workers) {
                member.is_assigned = worker == Some(part.worker);
                member.strategy.take_if(|_| !member.is_assigned);
            }
        }
    }

    /// Replays `plan`, and keeps it if it is the best so far. Returns its costs, or `None` if it
    /// does not win.
    pub fn receive_plan(&mut self, plan: Vec<G::Move>) -> Option<(u32, u32)> {
        let (mut position, mut costs) = (self.start.clone(), (0, 0));
        for &step in &plan {
            let (cost, other) = self.metric.costs(position.play(step).ok()?);
            costs = (costs.0 + cost, costs.1 + other);
        }
        let bounds = &mut self.bounds;
        if position.is_won() && costs < (bounds.upper, bounds.other_upper) {
            (bounds.upper, bounds.other_upper) = costs;
            bounds.best = Some(plan.into());
        }
        position.is_won().then_some(costs)
    }

    /// Whether a component is left that would end with the optimum, given the memory.
    pub fn has_optimal(&self) -> bool {
        self.members
            .iter()
            .any(|it| it.is_active() && it.spec.placement.purpose == Purpose::Optimal)
    }

    fn is_settled(&self) -> bool {
        match self.aim {
            Aim::Solve | Aim::Optimise => self.bounds.is_settled(),
            Aim::BreakTies => self.bounds.other_lower >= self.bounds.other_upper,
        }
    }

    /// Gives one turn to the strategy that is most behind.
    pub fn work(&mut self) -> Progress {
        if self.is_settled() {
            return Progress::Settled;
        }
        let Some((index, charge)) = self.next_turn() else {
            let is_waiting = self.members.iter().any(Member::is_active);
            return if is_waiting { Progress::Waiting } else { Progress::Exhausted };
        };
        let (member, upper) = (&mut self.members[index], self.bounds.upper);
        if let Some(component) = member.unbuilt.take() {
            member.strategy = Some((component.build)());
        }
        self.bounds.reached = member.reached;
        let ended = member.strategy.take_if(|strategy| !strategy.work(&mut self.bounds)).is_some();
        member.reached = self.bounds.reached;
        self.last_turn = (member.spec.name, member.memory());
        let effort = member.strategy.as_ref().map_or(1, |strategy| strategy.effort());
        member.charged += if member.charged < HEAD_START { 1 } else { charge * effort.max(1) };
        let owes_proof = ended && member.spec.placement.purpose == Purpose::Optimal;
        // A plan lowers the upper bound for good only once the rules have counted it.
        let claimed = std::mem::replace(&mut self.bounds.upper, upper);
        if let Some(plan) = self.bounds.incumbent.take()
            && self.receive_plan(plan).is_none_or(|(cost, _)| cost > claimed)
        {
            // The rules may give up on a move that never ends sooner than a search's own boards do.
            return match self.start.obstacle() {
                Some(_) => Progress::Exhausted,
                None => Progress::Faulty("the rules refuse a search's plan, or its cost"),
            };
        }
        if owes_proof && !self.is_settled() {
            return Progress::Faulty("the search ended with no proof");
        }
        self.stay_within_memory();
        Progress::Working
    }

    /// Returns the member that has been charged least, and the charge for its next turn.
    fn next_turn(&mut self) -> Option<(usize, u64)> {
        let has_plan = self.bounds.best.is_some();
        let can_run = |member: &Member<G::Move>| {
            member.is_active() && (has_plan || member.spec.placement.purpose != Purpose::Improving)
        };
        let ready = self.members.iter().enumerate().filter(|(_, member)| can_run(member));
        let (index, now) = ready.map(|(index, it)| (index, it.charged)).min_by_key(|it| it.1)?;
        // A component that could not run saves up no turns, or it would have its worker to itself
        // when it joins.
        self.members.iter_mut().for_each(|member| member.charged = member.charged.max(now));
        let Member { spec: Spec { charges: (before, after), most_lag, .. }, reached, .. } =
            self.members[index];
        let lag = self.bounds.lower.saturating_sub(reached).min(most_lag);
        Some((index, if has_plan { after * u64::from(1 + lag) } else { before }))
    }

    /// Over the limit, the largest unbounded component retires; once there is a plan, satisficing
    /// ones go first.
    fn stay_within_memory(&mut self) {
        let used = self.members.iter().map(Member::memory).fold(0, usize::saturating_add);
        if used <= self.memory_limit {
            return;
        }
        let (has_plan, aim) = (self.bounds.best.is_some(), self.aim);
        let may_retire = |member: &&mut Member<G::Move>| {
            member.strategy.as_ref().is_some_and(|strategy| !strategy.is_bounded())
        };
        let largest =
            self.members.iter_mut().filter(may_retire).max_by_key(|member| {
                match member.spec.placement.purpose {
                    Purpose::Improving if aim != Aim::Optimise => {
                        (false, member.memory().saturating_mul(OPTIMISER_MEMORY_WEIGHT))
                    }
                    purpose => (has_plan && purpose == Purpose::Satisficing, member.memory()),
                }
            });
        if let Some(member) = largest {
            member.strategy = None;
            self.ran_out_of_memory = true;
        }
    }
}

/// Returns the game's components, with the default optimiser if it has none, and with the charges
/// that suit `aim`.
fn components_for<G: Search>(
    start: &G,
    metric: Metric,
    aim: Aim,
    table_memory: usize,
) -> Vec<Component<G::Move>> {
    let mut all = start.components(metric, table_memory);
    if !all.iter().any(|it| it.spec.improves()) {
        let start = start.clone();
        all.push(NEIGHBOURHOOD.built_by(move || NeighbourhoodSearch::new(start, metric)));
    }
    match aim {
        Aim::Solve => {}
        Aim::Optimise => {
            let optimisers = all.iter().filter(|component| component.spec.improves());
            let least = optimisers.map(|component| component.spec.charges.1).min().unwrap_or(1);
            for other in all.iter_mut().filter(|component| !component.spec.improves()) {
                other.spec.charges.1 *= least * CHARGE_WHILE_OPTIMISING;
            }
        }
        Aim::BreakTies => {
            all.retain(|it| it.spec.improves());
            all.splice(..0, start.tie_breaker(metric, table_memory));
        }
    }
    all
}
