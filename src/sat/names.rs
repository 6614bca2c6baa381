//! Telling a reader what the variables of a board mean.

use super::{Cnf, Lit};
use crate::grid::{Cell, Grid};
use std::fmt;

/// A cell as plans spell it: `r2c4`.
pub struct Place(usize, usize);

impl Place {
    pub fn of<T>(grid: &Grid<T>, cell: Cell) -> Place {
        Place(grid.row(cell) + 1, grid.column(cell) + 1)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "r{}c{}", self.0, self.1)
    }
}

impl Cnf {
    /// Records that each of `lits` means `what` is on its cell after `step` steps.
    pub fn name_cells<T>(&mut self, grid: &Grid<T>, lits: &[Lit], what: &str, step: usize) {
        for (cell, &lit) in lits.iter().enumerate() {
            self.name(lit, format_args!("after step {step}: {what} on {}", Place::of(grid, cell)));
        }
    }
}
