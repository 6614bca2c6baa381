//! A level's floor as a graph: which cells adjoin, and how many pushes take a lone piece from one
//! to another.

use crate::games::walk::{Push, Walk};
use crate::grid::{Cell, Dir, Grid, UNREACHABLE};
use crate::toolkits::sat::reach::Graph;
use crate::toolkits::sat::{Cnf, Lit};
use std::collections::VecDeque;
use std::ops::Range;

pub struct FloorGraph {
    pub is_floor: Grid<bool>,
    pub graph: Graph,
}

impl FloorGraph {
    pub fn of(level: &impl Walk) -> FloorGraph {
        let (width, height) = (level.grid().width(), level.grid().height());
        let is_floor =
            Grid::from_fn(width, height, |row, column| level.is_floor(row * width + column));
        let adjoining = |cell| {
            is_floor.neighbours(cell).filter(|&next| is_floor[cell] && is_floor[next]).collect()
        };
        FloorGraph { graph: is_floor.cells().map(adjoining).collect(), is_floor }
    }

    pub fn cells(&self) -> Range<Cell> {
        self.is_floor.cells()
    }

    /// The next cell in `dir`, if both are floor.
    pub fn next(&self, cell: Cell, dir: Dir) -> Option<Cell> {
        self.is_floor.step(cell, dir).filter(|&next| self.is_floor[cell] && self.is_floor[next])
    }

    /// Where the player stands for `push` and where the piece lands, if walls allow it.
    pub fn ends(&self, push: Push) -> Option<(Cell, Cell)> {
        self.next(push.from, push.dir.opposite()).zip(self.next(push.from, push.dir))
    }

    /// The fewest pushes from each cell to one of `targets` with nothing else on the floor. Other
    /// pieces only get in the way, so no plan needs fewer.
    pub fn pushes_to(&self, targets: impl IntoIterator<Item = Cell>) -> Grid<u32> {
        let mut pushes = self.is_floor.map(|_| UNREACHABLE);
        let mut queue: VecDeque<Cell> = targets.into_iter().collect();
        queue.iter().for_each(|&target| pushes[target] = 0);
        while let Some(cell) = queue.pop_front() {
            for dir in Dir::ALL {
                let from = self.next(cell, dir).filter(|&from| self.next(from, dir).is_some());
                if let Some(from) = from.filter(|&from| pushes[from] == UNREACHABLE) {
                    pushes[from] = pushes[cell] + 1;
                    queue.push_back(from);
                }
            }
        }
        pushes
    }

    /// Charges `f` for so many literals a cell. False if there is no room for them.
    pub fn charge(&self, f: &mut Cnf, literals: usize) -> bool {
        f.charge(self.cells().len() as u64 * literals as u64 * size_of::<Lit>() as u64)
    }
}
