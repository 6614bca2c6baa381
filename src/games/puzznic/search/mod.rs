//! Searching Puzznic.

mod board;
mod bound;
mod meeting;
mod space;

use super::{Puzznic, Slide};
use crate::game::Metric;
use crate::search::{AStar, Beam, Entrant, Role, Search, start_bound};
use space::{Shaft, SlideSpace};
use std::rc::Rc;

impl Search for Puzznic {
    fn lower_bound(&self, _: Metric, memory_limit: usize) -> u32 {
        start_bound(SlideSpace::new(Rc::new(Shaft::new(self, memory_limit))))
    }

    fn entrants(&self, _: Metric, memory_limit: usize) -> Vec<Entrant<Slide>> {
        let shaft = Rc::new(Shaft::new(self, memory_limit));
        let space = move || SlideSpace::new(shaft.clone());
        let again = space.clone();
        vec![
            Entrant::new(Role::Prover, move || AStar::new(space())),
            Entrant::new(Role::Finder, move || Beam::new(again())),
        ]
    }
}
