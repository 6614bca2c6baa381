//! A board as rows of level characters. It need not be a valid level, so the editor can show any
//! drawing.

use super::{Face, Ground, Spot};
use crate::grid::{Grid, UNREACHABLE};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sketch {
    /// Short rows end in spaces. A frame that is no part of the level is left out.
    pub rows: Vec<String>,
    /// The piece that stands for the player, where that is not on the board.
    #[serde(default)]
    pub actor: Option<char>,
    /// Walls in the margin above and to the left.
    #[serde(default)]
    pub margin_walls: Vec<Spot>,
    /// The looks and names of the characters, where they come from the level and not its game.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub faces: Vec<Face>,
}

impl Sketch {
    pub fn of<T>(grid: &Grid<T>, glyph: impl Fn(usize) -> char) -> Sketch {
        let row = |row| (0..grid.width()).map(|column| glyph(grid.cell(row, column))).collect();
        Sketch { rows: (0..grid.height()).map(row).collect(), ..Sketch::default() }
    }

    /// At least one cell.
    pub fn grid(&self) -> Grid<char> {
        let width = self.rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
        let mut grid = Grid::filled(width.max(1), self.rows.len().max(1), ' ');
        for (row, text) in self.rows.iter().enumerate() {
            for (column, glyph) in text.chars().enumerate() {
                let cell = grid.cell(row, column);
                grid[cell] = glyph;
            }
        }
        grid
    }

    /// Walls and floor. Open space that reaches the edge and holds nothing `in_play` is outside the
    /// level.
    pub fn rooms(grid: &Grid<char>, in_play: impl Fn(char) -> bool) -> Grid<Ground> {
        // One more cell on every side joins all the space that reaches the edge.
        let open = Grid::from_fn(grid.width() + 2, grid.height() + 2, |row, column| {
            grid.find(row.wrapping_sub(1), column.wrapping_sub(1))
                .is_none_or(|cell| grid[cell] != '#')
        });
        let from_edge = open.distances(0, |cell| open[cell]);
        let mut ground = Grid::from_fn(grid.width(), grid.height(), |row, column| {
            match (grid[grid.cell(row, column)], from_edge[open.cell(row + 1, column + 1)]) {
                ('#', _) => Ground::Wall,
                (_, UNREACHABLE) => Ground::Floor,
                _ => Ground::Void,
            }
        });
        let mut spreading: Vec<_> = grid.cells().filter(|&cell| in_play(grid[cell])).collect();
        while let Some(cell) = spreading.pop() {
            if ground[cell] == Ground::Void {
                ground[cell] = Ground::Floor;
                spreading.extend(grid.neighbours(cell));
            }
        }
        ground
    }
}
