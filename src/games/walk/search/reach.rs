//! Where the player can go in one position, and what it costs to push from there.

use super::{Floor, Spot};
use crate::game::Metric;
use crate::grid::bits;

pub struct Reach {
    /// The floor without pieces.
    pub free: Vec<u64>,
    pub region: Vec<u64>,
    /// Empty when walking costs nothing.
    steps: Vec<u32>,
    queue: Vec<Spot>,
}

impl Reach {
    pub fn new(floor: &Floor, metric: Metric) -> Self {
        let steps = vec![0; if metric == Metric::Moves { floor.size() } else { 0 }];
        Self { free: floor.open.clone(), region: floor.open.clone(), steps, queue: Vec::new() }
    }

    pub fn counts_steps(&self) -> bool {
        !self.steps.is_empty()
    }

    #[inline]
    pub fn update(&mut self, floor: &Floor, pieces: impl IntoIterator<Item = Spot>, player: Spot) {
        floor.clear_of(pieces, &mut self.free);
        floor.flood(player, &self.free, &mut self.region);
        if self.counts_steps() {
            floor.walk_from(player, &self.free, &mut self.steps, &mut self.queue);
        }
    }

    /// The cost of going to `stand` and pushing once, if the player can get there.
    #[inline]
    pub fn push_cost(&self, stand: Spot) -> Option<u32> {
        bits::has(&self.region, stand).then(|| 1 + self.steps.get(stand as usize).unwrap_or(&0))
    }
}
