//! The `move-order` switch, a partial-order reduction: of two moves in a row that match nothing and
//! are too far apart to touch, only one order is allowed. Nor is a move taken straight back.
//!
//! Swapping such a pair into reading order gives a plan as short that comes earlier in dictionary
//! order, so the first shortest plan in that order has none out of order.

use crate::games::puzznic::Slide;
use crate::grid::{Cell, Dir, Grid};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Switch};

pub const MOVE_ORDER: Switch =
    Switch::new("move-order", "two moves that could change places come in reading order");

const ORDER: GroupSpec =
    GroupSpec::symmetry("Move order", "of two moves that could change places, one order is tried");

/// Some cells of one column, from a row down to a row.
#[derive(Clone, Copy)]
struct Run {
    column: usize,
    top: usize,
    bottom: usize,
}

impl Run {
    fn from(walls: &Grid<Lit>, cell: Cell, dir: Dir) -> Run {
        let open = |&cell: &Cell| walls.step(cell, dir).filter(|&next| walls[next] != Lit::TRUE);
        let end = std::iter::successors(Some(cell), open).last().unwrap_or(cell);
        Run {
            column: walls.column(cell),
            top: walls.row(cell.min(end)),
            bottom: walls.row(cell.max(end)),
        }
    }

    /// Whether they share a cell, or have two side by side or one above the other.
    fn touches(self, other: Run) -> bool {
        let rows = self.top.saturating_sub(other.bottom).max(other.top.saturating_sub(self.bottom));
        rows + self.column.abs_diff(other.column) <= 1
    }
}

/// The cells that a slide can change before anything matches: those of the pile on the block, and
/// those that the block may fall through. It reads only these and their neighbours.
fn footprint(walls: &Grid<Lit>, slide: Slide) -> (Cell, Cell, [Run; 2]) {
    let from = walls.cell(slide.row, slide.column);
    let to = walls.step(from, slide.dir).unwrap_or(from);
    (from, to, [Run::from(walls, from, Dir::Up), Run::from(walls, to, Dir::Down)])
}

/// `matches` holds if the second move sets off a match. The first sets off none, since the step
/// after it is a move.
pub fn require(
    f: &mut Cnf,
    walls: &Grid<Lit>,
    [first, second]: [&[(Lit, Slide)]; 2],
    matches: Lit,
) {
    f.group(&ORDER);
    let first: Vec<_> = first.iter().map(|&(lit, slide)| (lit, footprint(walls, slide))).collect();
    for &(later, slide) in second {
        if !f.has_room() {
            return;
        }
        let (from, to, runs) = footprint(walls, slide);
        for &(earlier, (its_from, its_to, its_runs)) in &first {
            if (its_from, its_to) == (to, from) {
                // The cell that was left is empty and the one entered is full, so nothing fell.
                f.forbid([earlier, later]);
            } else if its_from > from
                && !runs.iter().any(|run| its_runs.iter().any(|&it| run.touches(it)))
            {
                f.implies([earlier, later], [matches]);
            }
        }
    }
}
