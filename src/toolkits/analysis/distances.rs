//! The distance to a win from many positions of one level. The heuristic's tables, the positions
//! that are proven lost and the plans that were found all carry over from one question to the next.
//!
//! The table keeps no moves. A plan is read off it by the rules, one turn at a time, and no upper
//! bound is given out before its plan has been followed to a win in that way.

use super::Analyse;
use crate::toolkits::rules::{Metric, Played};
use crate::toolkits::search::{
    Aim, CostBounds, CostTable, INFINITE, Obstacle, Portfolio, Progress,
};
use rustc_hash::FxHashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

pub struct Distances<G: Analyse> {
    metric: Metric,
    /// It is dropped if it ever contradicts the rules or itself, and nothing is known after that.
    table: Option<Box<dyn CostTable<G>>>,
    /// By the hash of each position whose plan the rules have followed, that plan's cost.
    replayed: FxHashMap<u64, u32>,
    /// The bytes that one run of the portfolio may take.
    portfolio_memory: usize,
}

impl<G: Analyse> Distances<G> {
    /// Answers for `level`, and for every position that it leads to.
    pub fn new(level: &G, metric: Metric, memory: usize) -> Self {
        let is_searchable = !level.obstacle().is_some_and(Obstacle::forbids_search);
        let table = is_searchable.then(|| level.start().cost_table(metric, memory / 2));
        Self { metric, table, replayed: FxHashMap::default(), portfolio_memory: memory / 2 }
    }

    /// What is known of `position` without any search.
    pub fn known(&mut self, position: &G) -> CostBounds {
        self.narrow(position, CostBounds::UNKNOWN)
    }

    /// Takes in bounds that were proven elsewhere. An upper bound must be that of a plan whose
    /// later positions have been given theirs.
    pub fn narrow(&mut self, position: &G, proven: CostBounds) -> CostBounds {
        let bounds = self.unchecked(position, proven);
        self.checked(position, bounds)
    }

    /// Adaptive A*, for as long as `goes_on` says so of the states that it has expanded.
    pub fn search(&mut self, position: &G, goes_on: &dyn Fn(u64) -> bool) -> CostBounds {
        let mut bounds = self.unchecked(position, CostBounds::UNKNOWN);
        if !bounds.is_settled() && position.is_plainly_lost() {
            bounds = self.unchecked(position, CostBounds::LOST);
        }
        if let Some(table) = self.table.as_mut().filter(|_| !bounds.is_settled()) {
            bounds = table.search(position, goes_on);
        }
        self.checked(position, bounds)
    }

    /// Runs the game's whole portfolio, which is far stronger on a full-size level but starts from
    /// nothing but the bounds and the best plan. It goes on while `goes_on` says so of the bounds
    /// and the states that it has expanded.
    pub fn run_portfolio(
        &mut self,
        position: &G,
        aim: Aim,
        goes_on: &dyn Fn(CostBounds, u64) -> bool,
    ) -> CostBounds {
        let mut portfolio = Portfolio::new(position, self.metric, aim, self.portfolio_memory);
        portfolio.bounds.lower = self.known(position).lower;
        self.plan(position).map(|plan| portfolio.receive_plan(plan));
        let bounds_of =
            |it: &Portfolio<G>| CostBounds { lower: it.bounds.lower, upper: it.bounds.upper };
        while goes_on(bounds_of(&portfolio), portfolio.bounds.expanded) {
            match portfolio.work() {
                Progress::Working => {}
                Progress::Faulty(_) => return self.known(position),
                _ => break,
            }
        }
        if let Some(plan) = &portfolio.bounds.best {
            self.learn_plan(position, plan);
        }
        self.narrow(position, bounds_of(&portfolio))
    }

    /// Bounds each position along `steps` by the rest of them, if they win from `position`.
    pub fn learn_plan(&mut self, position: &G, steps: &[G::Move]) {
        let mut ahead = position.clone();
        let played: Option<Vec<_>> = steps.iter().map(|&step| ahead.play(step).ok()).collect();
        let Some(played) = played.filter(|_| ahead.is_won()) else { return };
        let mut upper = played.iter().map(|&it| self.metric.cost(it)).sum();
        ahead.clone_from(position);
        self.unchecked(&ahead, CostBounds { lower: 0, upper });
        for (&step, played) in steps.iter().zip(played) {
            upper -= self.metric.cost(played);
            if ahead.play(step) == Ok(Played::Push) {
                self.unchecked(&ahead, CostBounds { lower: 0, upper });
            }
        }
    }

    /// The first turn of the best plan that is known, and the position after it.
    pub fn best_turn(&mut self, position: &G) -> Option<(Vec<G::Move>, G)> {
        let upper = self.unchecked(position, CostBounds::UNKNOWN).upper;
        let mut turns = (1..INFINITE).contains(&upper).then(|| position.each_turn())?;
        turns.find(|(steps, next)| {
            let cost = if self.metric == Metric::Moves { steps.len() as u32 } else { 1 };
            self.unchecked(next, CostBounds::UNKNOWN).upper.saturating_add(cost) <= upper
        })
    }

    /// The best plan that is known.
    pub fn plan(&mut self, position: &G) -> Option<Vec<G::Move>> {
        let (mut position, mut plan) = (position.clone(), Vec::new());
        while !position.is_won() {
            let (steps, next) = self.best_turn(&position)?;
            plan.extend(steps);
            position = next;
        }
        Some(plan)
    }

    fn unchecked(&mut self, position: &G, proven: CostBounds) -> CostBounds {
        match &mut self.table {
            _ if position.is_won() => CostBounds::WON,
            Some(table) => table.narrow(position, proven),
            None => CostBounds::UNKNOWN,
        }
    }

    /// Returns `bounds`, once the rules have followed the plan behind the upper one. A level with
    /// an obstacle keeps no lower one.
    fn checked(&mut self, position: &G, bounds: CostBounds) -> CostBounds {
        if bounds.lower <= bounds.upper && (bounds.upper == INFINITE || self.replays(position)) {
            let is_proven = position.obstacle().is_none();
            return CostBounds { lower: if is_proven { bounds.lower } else { 0 }, ..bounds };
        }
        debug_assert!(false, "the table of distances contradicts the rules");
        self.table = None;
        CostBounds::UNKNOWN
    }

    fn replays(&mut self, position: &G) -> bool {
        let (mut position, hasher) = (position.clone(), BuildHasherDefault::<DefaultHasher>::new());
        while !position.is_won() {
            let upper = self.unchecked(&position, CostBounds::UNKNOWN).upper;
            if self.replayed.insert(hasher.hash_one(&position), upper) == Some(upper) {
                break;
            }
            let Some((_, next)) = self.best_turn(&position) else { return false };
            position = next;
        }
        true
    }
}
