//! Where snowmen can stand, and how near to one a ball must be as the steps run out.

use super::balls::Layer;
use crate::games::snowman::Snowman;
use crate::games::walk::Walk;
use crate::games::walk::encode::Floor;
use crate::grid::{Cell, Grid, UNREACHABLE};
use crate::sat::Cnf;

/// The table of distances is quadratic in the cells. Larger levels go without it.
const MOST_CELLS: usize = 1024;

struct Site {
    cell: Cell,
    /// From each cell.
    pushes: Grid<u32>,
    /// What the three nearest balls need to get here.
    least_cost: u32,
}

pub struct Sites(Vec<Site>);

impl Sites {
    pub fn new(level: &Snowman, floor: &Floor) -> Option<Sites> {
        let grid = level.grid();
        let site = |cell: Cell| {
            let pushes = floor.pushes_to([cell]);
            let balls = grid.cells().flat_map(|at| (0..grid[at].balls.count_ones()).map(move |_| at));
            let mut costs: Vec<u32> =
                balls.map(|at| pushes[at]).filter(|&cost| cost != UNREACHABLE).collect();
            costs.sort_unstable();
            Some(Site { cell, least_cost: costs.get(..3)?.iter().sum(), pushes })
        };
        let sites = grid.cells().filter(|&cell| level.is_floor(cell)).filter_map(site);
        (grid.cells().len() <= MOST_CELLS).then(|| Sites(sites.collect()))
    }

    /// Every ball ends on a site, so none is pushed where it can reach none.
    pub fn admits(&self, cell: Cell) -> bool {
        self.0.iter().any(|site| site.pushes[cell] != UNREACHABLE)
    }

    /// Every ball is within the steps left of a site that is used in the end.
    pub fn goal(&self, f: &mut Cnf, layers: &[Layer]) {
        let horizon = layers.len() - 1;
        let used = &layers[horizon].occupied;
        let sites: Vec<&Site> = self.0.iter().filter(|site| site.least_cost as usize <= horizon).collect();
        for (layer, left) in layers.iter().rev().zip(0..) {
            for (cell, &ball) in layer.occupied.iter().enumerate() {
                let near = sites.iter().filter(|site| site.pushes[cell] <= left);
                f.implies([ball], near.map(|site| used[site.cell]));
            }
        }
    }
}
