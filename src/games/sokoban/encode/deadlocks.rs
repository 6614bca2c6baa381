//! Deadlock constraints, after the three rules of Verweyen's thesis (2018): dead squares, too many
//! boxes along a wall, and 2x2 freeze deadlocks. Each forbids only states from which no plan wins.

use crate::games::sokoban::Sokoban;
use crate::games::walk::encode::FloorGraph;
use crate::grid::{Cell, Dir, Grid, UNREACHABLE};
use crate::toolkits::sat::{
    Cnf, GroupKind, GroupSpec, Lit, Place, Role, Switch, Switches, Term, Time,
};

pub const FORBIDDEN_CELLS: Switch =
    Switch::new("forbidden-cells", "no box is pushed where no goal can be reached from");
pub const WALL_COUNTS: Switch = Switch::new("wall-counts", "no more boxes along a wall than goals");
pub const CLUTTER: Switch =
    Switch::new("clutter", "no 2x2 square of boxes and walls with a box off its goal");

pub const DEADLOCKS: GroupSpec =
    GroupSpec::implied("Deadlocks", "no boxes stand where they could never all reach goals");
const FILLED_GOALS: GroupSpec =
    GroupSpec::new(GroupKind::Level, "Filled goals", "each goal has a box after the last step");

const FILLED: Term = Term::new(
    Role::Goal,
    Time::Always,
    "a box ends on the goal {cell}",
    "Any other goal may stay empty.",
);
const ALONG_WALL: Term = Term::helper(
    Time::After,
    "at least {n} boxes from {cell} to {to}",
    "The boxes along one wall, which none of them can leave.",
);

pub struct Deadlocks {
    forbidden: Grid<bool>,
    /// Runs of cells that a box cannot leave, each with its number of goals.
    runs: Vec<(Vec<Cell>, usize)>,
    /// The floor cells of each 2x2 square that must not fill up.
    squares: Vec<Vec<Cell>>,
    /// The goals, if there is a box for each.
    filled: Vec<Cell>,
}

impl Deadlocks {
    pub fn new(level: &Sokoban, floor: &FloorGraph, on: &Switches) -> Deadlocks {
        let to_goal = floor.pushes_to(level.goals());
        let is_goal = to_goal.map(|&pushes| pushes == 0);
        let as_many_boxes = level.boxes().count() == level.goals().count();
        Deadlocks {
            // The thesis grows this set from corners by counting a cell's bad sides, which also
            // takes in live cells, such as a corridor that leads to a goal. Pulling a box away from
            // the goals finds just the cells that it cannot come from.
            forbidden: to_goal.map(|&pushes| on.has(FORBIDDEN_CELLS) && pushes == UNREACHABLE),
            runs: if on.has(WALL_COUNTS) { wall_runs(floor, &is_goal) } else { Vec::new() },
            squares: if on.has(CLUTTER) { squares(floor, &is_goal) } else { Vec::new() },
            filled: level.goals().filter(|_| as_many_boxes).collect(),
        }
    }

    pub fn forbids(&self, cell: Cell) -> bool {
        self.forbidden[cell]
    }

    /// Whether `avoid` has anything to say.
    pub fn has_groups(&self) -> bool {
        !self.runs.is_empty() || !self.squares.is_empty()
    }

    /// Rules out deadlocked groups of boxes on one board.
    pub fn avoid(&self, f: &mut Cnf, boxes: &[Lit]) {
        f.group(&DEADLOCKS);
        for (run, goals) in &self.runs {
            let count = f.count(run.iter().map(|&cell| boxes[cell]), goals + 1);
            f.name_digits(&count, ALONG_WALL.at(Place::Pair(run[0], run[run.len() - 1])));
            f.require(count.at_most(*goals));
        }
        for square in &self.squares {
            f.forbid(square.iter().map(|&cell| boxes[cell]));
        }
    }

    /// Implied on a won board, but only by counting, which a SAT solver does badly.
    pub fn fill_goals(&self, f: &mut Cnf, boxes: &[Lit]) {
        f.group(&FILLED_GOALS);
        for &goal in &self.filled {
            let is_wanted = f.premise(FILLED.on(goal));
            f.implies([is_wanted], [boxes[goal]]);
        }
    }
}

/// The thesis counts the boxes in the outermost rows and columns, which is right only in a
/// rectangle. This takes every straight run between two walls with a wall beside each of its cells:
/// no push leads across such a run, so its boxes end on its goals.
fn wall_runs(floor: &FloorGraph, is_goal: &Grid<bool>) -> Vec<(Vec<Cell>, usize)> {
    let mut runs = Vec::new();
    for (along, across) in [(Dir::Right, Dir::Down), (Dir::Down, Dir::Right)] {
        let hemmed = |&cell: &Cell| {
            floor.next(cell, across).and(floor.next(cell, across.opposite())).is_none()
        };
        for first in floor
            .cells()
            .filter(|&c| floor.is_floor[c] && floor.next(c, along.opposite()).is_none())
        {
            let run: Vec<Cell> =
                std::iter::successors(Some(first), |&cell| floor.next(cell, along)).collect();
            let goals = run.iter().filter(|&&cell| is_goal[cell]).count();
            if goals < run.len() && run.iter().all(hemmed) {
                runs.push((run, goals));
            }
        }
    }
    runs
}

/// In a square of boxes and walls, each box has a neighbour in its way on both axes, so none moves
/// again. That is a deadlock unless all of them are on goals.
fn squares(floor: &FloorGraph, is_goal: &Grid<bool>) -> Vec<Vec<Cell>> {
    let grid = &floor.is_floor;
    let square = |corner: Cell| {
        let (right, below) = (grid.step(corner, Dir::Right)?, grid.step(corner, Dir::Down)?);
        let cells: Vec<Cell> =
            [corner, right, below, below + 1].into_iter().filter(|&cell| grid[cell]).collect();
        cells.iter().any(|&cell| !is_goal[cell]).then_some(cells)
    };
    floor.cells().filter_map(square).collect()
}
