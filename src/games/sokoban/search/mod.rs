//! Searching Sokoban from push to push, forwards and backwards.

mod corral;
mod distances;
mod freeze;
mod matching;
mod sides;
mod space;
mod warehouse;

use super::Sokoban;
use crate::game::Metric;
use crate::grid::Dir;
use crate::search::{AStar, Beam, Entrant, Role, Search, start_bound};
use space::BoxSpace;
use std::rc::Rc;
use warehouse::{Heading, Warehouse};

impl Search for Sokoban {
    fn lower_bound(&self, metric: Metric, memory_limit: usize) -> u32 {
        start_bound(BoxSpace::new(Rc::new(Warehouse::new(self, memory_limit)), Heading::Push, metric))
    }

    fn entrants(&self, metric: Metric, memory_limit: usize) -> Vec<Entrant<Dir>> {
        let warehouse = Rc::new(Warehouse::new(self, memory_limit));
        let space = |heading| {
            let warehouse = warehouse.clone();
            move || BoxSpace::new(warehouse, heading, metric)
        };
        let (forwards, backwards, wide) = (space(Heading::Push), space(Heading::Pull), space(Heading::Push));
        let mut entrants = vec![Entrant::new(Role::Prover, || AStar::new(forwards()))];
        if metric == Metric::Pushes && warehouse.is_balanced() {
            entrants.push(Entrant::new(Role::Prover, || AStar::new(backwards())));
        }
        entrants.push(Entrant::new(Role::Finder, || Beam::new(wide())));
        entrants
    }
}
