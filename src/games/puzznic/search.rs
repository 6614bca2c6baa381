//! Search.

use crate::game::Metric;
use crate::search::{Entrant, Search, plain::plain};

impl Search for super::Puzznic {
    fn lower_bound(&self, _: Metric, _: usize) -> u32 {
        1
    }

    fn entrants(&self, metric: Metric, _: usize) -> Vec<Entrant<Self::Move>> {
        plain(self, metric)
    }
}
