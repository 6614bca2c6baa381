//! Searching Snowman from ball move to ball move.

mod bound;
mod grouping;
mod prices;
mod space;
mod trios;

use super::Snowman;
use crate::game::Metric;
use crate::grid::Dir;
use crate::search::{AStar, Beam, Entrant, Role, Search, start_bound};
use space::{BallSpace, Garden};
use std::rc::Rc;

impl Search for Snowman {
    fn lower_bound(&self, metric: Metric, memory_limit: usize) -> u32 {
        start_bound(BallSpace::new(Rc::new(Garden::new(self, memory_limit)), metric))
    }

    fn entrants(&self, metric: Metric, memory_limit: usize) -> Vec<Entrant<Dir>> {
        let garden = Rc::new(Garden::new(self, memory_limit));
        let space = move || BallSpace::new(garden.clone(), metric);
        let again = space.clone();
        vec![
            Entrant::new(Role::Prover, move || AStar::new(space())),
            Entrant::new(Role::Finder, move || Beam::new(again())).second(),
        ]
    }
}
