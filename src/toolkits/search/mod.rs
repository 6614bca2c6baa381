//! Heuristic search over explicit states. Nothing here knows a game.
//!
//! A game describes its states as a [`StateSpace`] or a [`FessDomain`], and lists the strategies to
//! run on them as the components of a [`Portfolio`]. As usual, *g* is the cost of the path to a
//! state, *h* is the heuristic's estimate of the cost from there, and *f* is their sum. Every
//! heuristic here is *admissible*: it never overestimates. A *dead end* is a state with no plan.
//! Sources are cited by author and year, and listed in docs/bibliography.md.

mod adaptive_astar;
mod assignment;
mod astar;
mod beam;
mod bitboard;
mod bounds;
mod component;
mod fess;
mod ida;
mod key;
mod lexicographic;
mod neighbourhood;
mod obstacle;
mod portfolio;
mod spaces;
mod state_registry;
mod state_space;
mod uniform_cost;
mod width;

pub use adaptive_astar::{AdaptiveAStar, CostBounds, CostTable, Locate};
pub use assignment::{Aim, Capability, Part};
pub use astar::AStar;
pub use beam::BeamSearch;
pub use bitboard::{Bitboard, Planes};
pub use bounds::{Bounds, Lemma};
pub use component::{
    ASTAR, BEAM, Component, IDA_STAR, NEIGHBOURHOOD, Purpose, Selection, Spec, TIE_BREAKER,
};
pub use fess::{Fess, FessDomain, MacroMove, Score, Weight};
pub use ida::{IDA_WORKERS, IdaStar, Sharing};
pub use key::{
    FIBONACCI_MULTIPLIER, FieldWriter, StateKey, StateKeyBuf, StateKeyMut, bits_for, scramble,
    words_for,
};
pub use lexicographic::LexicographicAStar;
pub use neighbourhood::NeighbourhoodSearch;
pub use obstacle::Obstacle;
pub use portfolio::{Portfolio, Progress};
pub use spaces::Spaces;
pub use state_registry::{NO_PARENT, StateId, StateRegistry};
pub use state_space::{BeamRank, StateSpace, Successors, initial_h};
pub use width::WidthSearch;

use crate::toolkits::rules::{Metric, Rules};
use component::UNIFORM_COST;
use uniform_cost::UniformCost;
pub use uniform_cost::bytes_held;

/// This is the cost of a plan that does not exist. As a lower bound it means that the level is
/// unsolvable, and as an upper bound that no plan is known.
pub const INFINITE: u32 = u32::MAX;

/// A turn of A* or beam search has this many expansions. That is enough to hide the portfolio's
/// bookkeeping, and still takes a fraction of a millisecond.
pub const EXPANSIONS_PER_TURN: usize = 64;

/// A growing vector may hold this many times the bytes that it uses.
pub const VEC_SLACK: usize = 2;

/// A short search may use this many bytes. Its callers' budgets of expansions usually end a search
/// first.
pub const OPTIMUM_MEMORY: usize = 256 << 20;

/// One way of searching a level, run in short turns.
pub trait Strategy<M> {
    /// Works for a fraction of a millisecond, as far as it can. Returns whether there is more to
    /// do. Only an [optimal](Purpose::Optimal) one must leave the bounds settled when it ends.
    fn work(&mut self, bounds: &mut Bounds<M>) -> bool;

    /// Returns how many ordinary turns the last one was worth, which multiplies its charge. It is
    /// reckoned from the work done, never from a clock.
    fn effort(&self) -> u64 {
        1
    }

    /// Returns the bytes held, with what the next growth would briefly add.
    fn memory(&self) -> usize;

    /// Whether it keeps within a share of the memory by itself, so that it need never retire.
    fn is_bounded(&self) -> bool {
        false
    }
}

/// How a game is searched. By default it has no heuristic, and uniform-cost search solves it.
pub trait Search: Rules {
    /// The portfolio has components for up to this many workers. Memory is shared out before any
    /// component is listed, so this must be known beforehand.
    const WORKERS: u32 = 2;

    /// Every component that a level of this game may get.
    const COMPONENTS: &[Spec] = &[UNIFORM_COST, NEIGHBOURHOOD];

    /// Returns why this level can have no verdict, if that is so. A search may come upon the
    /// reason, so whoever claims a bound asks after searching.
    fn obstacle(&self) -> Option<Obstacle> {
        None
    }

    /// Returns the heuristic's value for this settled level, or [`INFINITE`] if it sees a dead end.
    fn lower_bound(&self, _metric: Metric, _memory_limit: usize) -> u32 {
        0
    }

    /// Lists the portfolio for this level, which is settled and not won. Tables may take
    /// `memory_limit`.
    fn components(&self, metric: Metric, _memory_limit: usize) -> Vec<Component<Self::Move>> {
        let start = self.clone();
        vec![UNIFORM_COST.built_by(move || UniformCost::new(start, metric))]
    }

    /// Lists the components of which `optimum_while` runs the optimal ones. The analysis asks it
    /// about many small levels, so a game may prefer searches that are cheap to set up.
    fn quick_components(&self, metric: Metric, memory: usize) -> Vec<Component<Self::Move>> {
        self.components(metric, memory)
    }

    /// In a game of two metrics, returns the search that proves the least cost in the other one,
    /// among the plans that are shortest in `metric`. Without it, optimisers alone work on that.
    fn tie_breaker(&self, _metric: Metric, _memory_limit: usize) -> Option<Component<Self::Move>> {
        None
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Optimum<M> {
    Plan {
        cost: u32,
        steps: Vec<M>,
    },
    Unsolvable,
    /// The budget ran out, or every plan costs more than was asked.
    AtLeast(u32),
}

/// Proves a level's optimum if it is at most `max_cost`, within about `max_expanded` positions.
/// It reads no clock, so the answer is the same on every machine.
#[cfg(test)]
pub fn optimum<G: Search>(
    level: &G,
    metric: Metric,
    max_cost: u32,
    max_expanded: u64,
) -> Optimum<G::Move> {
    optimum_while(level, metric, max_cost, OPTIMUM_MEMORY, |expanded| expanded < max_expanded)
}

/// Proves the optimum up to `max_cost`, for as long as `goes_on` allows the number of positions
/// expanded.
pub fn optimum_while<G: Search>(
    level: &G,
    metric: Metric,
    max_cost: u32,
    memory: usize,
    goes_on: impl Fn(u64) -> bool,
) -> Optimum<G::Move> {
    let mut portfolio = Portfolio::optimal(level, metric, memory);
    let too_costly = max_cost.saturating_add(1);
    portfolio.bounds.upper = portfolio.bounds.upper.min(too_costly);
    while goes_on(portfolio.bounds.expanded) && portfolio.work() == Progress::Working {}
    let Bounds { lower, upper, best, .. } = portfolio.bounds;
    match best {
        _ if level.obstacle().is_some() => Optimum::AtLeast(0),
        Some(steps) if lower >= upper => Optimum::Plan { cost: upper, steps: steps.to_vec() },
        _ if lower == INFINITE => Optimum::Unsolvable,
        _ => Optimum::AtLeast(lower),
    }
}
