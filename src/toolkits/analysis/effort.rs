//! The limits of an analysis.

use crate::toolkits::search::{Optimum, Search, optimum_while};

pub struct Effort<'a> {
    /// The positions that each single question may expand.
    pub positions: u64,
    /// In bytes.
    pub memory: usize,
    /// Once it says so, nothing more is asked.
    pub is_over: &'a dyn Fn() -> bool,
}

impl Effort<'_> {
    pub fn allows(&self, expanded: u64) -> bool {
        expanded < self.positions && !(self.is_over)()
    }

    /// The level's optimum, if it is at most `max_cost`.
    pub fn optimum<G: Search>(&self, level: &G, max_cost: u32) -> Optimum<G::Move> {
        optimum_while(level, G::METRICS[0], max_cost, self.memory, |spent| self.allows(spent))
    }
}
