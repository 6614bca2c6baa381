//! The cells that a paint program's tools cover.

use crate::grid::{Grid, UNREACHABLE};
use crate::toolkits::scene::Spot;
use crate::toolkits::text::limits::MAX_SIDE;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    Line,
    /// The outline of a rectangle.
    Frame,
    /// A filled rectangle.
    Block,
    /// The cells like that at the start, as far as they touch it and each other.
    Flood,
}

impl Shape {
    /// They may lie off the board. A line ends on `to`.
    pub fn spots(self, cells: &Grid<char>, from: Spot, to: Spot) -> Vec<Spot> {
        // A pointer can be dragged any distance off the board.
        let near = |index: i32| index.clamp(-(MAX_SIDE as i32), 2 * MAX_SIDE as i32);
        let [from, to] = [from, to].map(|at| Spot { row: near(at.row), column: near(at.column) });
        let span = |a: i32, b: i32| a.min(b)..=a.max(b);
        let block = span(from.row, to.row)
            .flat_map(|row| span(from.column, to.column).map(move |column| Spot { row, column }));
        let is_on_edge = |at: &Spot| {
            [from.row, to.row].contains(&at.row) || [from.column, to.column].contains(&at.column)
        };
        match (self, from.cell(cells)) {
            (Shape::Line, _) => line(from, to).collect(),
            (Shape::Frame, _) => block.filter(is_on_edge).collect(),
            (Shape::Block, _) => block.collect(),
            (Shape::Flood, None) => vec![from],
            (Shape::Flood, Some(start)) => {
                let steps = cells.distances(start, |cell| cells[cell] == cells[start]);
                let others = cells.cells().filter(|&it| it != start && steps[it] != UNREACHABLE);
                others.map(|cell| Spot::of(cells, cell)).chain([from]).collect()
            }
        }
    }
}

fn line(start: Spot, end: Spot) -> impl Iterator<Item = Spot> {
    let (down, across) = (end.row - start.row, end.column - start.column);
    let steps = down.abs().max(across.abs());
    (0..=steps).map(move |step| {
        let share = f64::from(step) / f64::from(steps.max(1));
        let part = |whole: i32| (f64::from(whole) * share).round() as i32;
        Spot { row: start.row + part(down), column: start.column + part(across) }
    })
}
