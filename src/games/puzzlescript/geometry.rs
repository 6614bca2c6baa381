//! A level's cells, which are numbered row by row: steps between them, and sets that slide.

use super::language::Board;
use crate::grid::{Cell, CellSet, Dir};

#[derive(Clone, Copy)]
pub struct Geometry {
    pub width: usize,
    pub height: usize,
}

impl Geometry {
    pub fn of(board: &Board) -> Self {
        Self { width: board.width, height: board.height }
    }

    pub fn cells(self) -> usize {
        self.width * self.height
    }

    pub fn words(self) -> usize {
        self.cells().div_ceil(64)
    }

    pub fn none(self) -> CellSet {
        CellSet::new(self.cells())
    }

    /// What one step adds to a cell's number.
    pub fn stride(self, dir: Dir) -> isize {
        [-(self.width as isize), self.width as isize, -1, 1][dir as usize]
    }

    /// How many steps can be made from a cell before the edge.
    pub fn room(self, cell: usize, dir: Dir) -> usize {
        let (row, column) = (cell / self.width, cell % self.width);
        [row, self.height - 1 - row, column, self.width - 1 - column][dir as usize]
    }

    /// The cell so many steps away. It means nothing unless there is room.
    pub fn ahead(self, cell: Cell, dir: Dir, steps: usize) -> Cell {
        cell.wrapping_add_signed(self.stride(dir) * steps as isize)
    }

    /// The cells from which so many steps can be made: column by column if those are vertical, and
    /// else row by row. That is the order in which a rule is tried.
    pub fn starts(self, dir: Dir, steps: usize) -> Vec<Cell> {
        let span = |count: usize, back: Dir| match dir {
            _ if dir == back => steps..count,
            _ if dir == back.opposite() => 0..count.saturating_sub(steps),
            _ => 0..count,
        };
        let (rows, columns) = (span(self.height, Dir::Up), span(self.width, Dir::Left));
        let mut cells = Vec::with_capacity(rows.len() * columns.len());
        match dir {
            Dir::Up | Dir::Down => {
                columns.for_each(|it| cells.extend(rows.clone().map(|row| row * self.width + it)))
            }
            _ => rows.for_each(|row| cells.extend(columns.clone().map(|it| row * self.width + it))),
        }
        cells
    }

    /// The same cells as a set.
    pub fn with_room(self, dir: Dir, steps: usize) -> CellSet {
        let mut set = self.none();
        self.starts(dir, steps).into_iter().for_each(|cell| set.insert(cell as u32));
        set
    }

    /// The set after so many steps. Cells that leave the board may come back on its other side.
    pub fn slid(self, set: &CellSet, dir: Dir, steps: usize) -> CellSet {
        let (mut slid, offset) = (self.none(), -self.stride(dir) * steps as isize);
        let word = |index: isize| set.words().get(index as usize).map_or(0, |&it| u128::from(it));
        for (index, own) in (offset.div_euclid(64)..).zip(slid.words_mut()) {
            *own = ((word(index) | word(index + 1) << 64) >> offset.rem_euclid(64)) as u64;
        }
        slid
    }
}
