//! Searching Puzznic.

mod board;
mod bound;
mod meeting;
mod position;
mod quick;
mod space;
mod storeys;

use super::{Puzznic, Slide};
use crate::game::Metric;
use crate::grid::Dir;
use crate::search::{AStar, Beam, Entrant, FeatureSearch, Role, Search, start_bound};
use board::{Spot, Well};
use meeting::Meetings;
use quick::Runs;
use space::SlideSpace;
use std::rc::Rc;

/// What is worked out once for a level.
struct Shaft {
    level: Puzznic,
    well: Well,
    meetings: Meetings,
}

impl Shaft {
    fn new(level: &Puzznic, memory_limit: usize) -> Rc<Self> {
        let well = Well::new(level);
        Rc::new(Self { level: level.clone(), meetings: Meetings::new(&well, memory_limit), well })
    }

    fn slide(&self, from: Spot, dir: Dir) -> Slide {
        self.level.slide(self.well.cells[from as usize], dir)
    }
}

impl Search for Puzznic {
    fn lower_bound(&self, _: Metric, memory_limit: usize) -> u32 {
        start_bound(SlideSpace::new(Shaft::new(self, memory_limit)))
    }

    fn entrants(&self, _: Metric, memory_limit: usize) -> Vec<Entrant<Slide>> {
        let shaft = Shaft::new(self, memory_limit);
        let (for_beam, for_runs) = (shaft.clone(), shaft.clone());
        vec![
            Entrant::new(Role::Prover, || AStar::new(SlideSpace::new(shaft))),
            Entrant::new(Role::Finder, || Beam::new(SlideSpace::new(for_beam))).second(),
            Entrant::new(Role::Finder, || FeatureSearch::new(Runs::new(for_runs))).second(),
        ]
    }
}
