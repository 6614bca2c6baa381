//! A board as it is being drawn: a character for each cell, with no promise that they make a level.

use super::Fault;
use crate::grid::{Cell, Grid};
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::scene::{Emblem, Face, Sketch, Spot};
use crate::toolkits::text::board::Drawing;
use crate::toolkits::text::lines::Line;
use crate::toolkits::text::{Text, draw_exact, write_rows};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// A draft always has at least one cell.
    pub cells: Grid<char>,
    /// Where the first cell stands in the text, which may draw a frame around the cells.
    pub origin: Spot,
    pub goal: Option<usize>,
    /// What the text has before and after the cells, in a game whose levels carry their rules.
    pub context: [String; 2],
    /// This, `margin_walls` and `faces` mean what they do in a [`Sketch`].
    pub actor: Option<char>,
    pub margin_walls: Vec<Spot>,
    pub faces: Vec<Face>,
}

impl Draft {
    pub fn new(cells: Grid<char>) -> Draft {
        let (origin, goal, context, actor, margin_walls, faces) = Default::default();
        Draft { cells, origin, goal, context, actor, margin_walls, faces }
    }

    /// The board that `text` draws, unless it is empty or too large, and the lines of settings.
    pub fn parts<G: Text>(text: &str) -> (Option<Drawing>, Vec<Line<'_>>) {
        let (drawing, settings) = draw_exact::<G>(text);
        (drawing.ok().filter(|drawing| drawing.width > 0), settings)
    }

    /// For a game whose text is its cells alone. `glyph` is given nothing for a cell beyond the
    /// text.
    pub fn read<G: Text>(text: &str, glyph: impl Fn(Option<char>) -> char) -> Draft {
        let drawn = Draft::parts::<G>(text).0.map(|drawing| drawing.grid(&glyph));
        Draft::new(drawn.unwrap_or_else(|| Grid::filled(1, 1, glyph(None))))
    }

    pub fn rows(&self) -> Vec<String> {
        write_rows(&self.cells, |cell| self.cells[cell])
    }

    pub fn sketch(&self) -> Sketch {
        let (margin_walls, faces) = (self.margin_walls.clone(), self.faces.clone());
        Sketch { rows: self.rows(), actor: self.actor, margin_walls, faces }
    }

    pub fn count(&self, glyphs: &str) -> usize {
        self.cells.items().iter().filter(|&&glyph| glyphs.contains(glyph)).count()
    }

    /// Changes each of the `glyphs` on the board into the one at its place in `into`.
    pub fn replace(&mut self, glyphs: &str, into: &str) {
        let swap = |glyph: &char| glyphs.chars().zip(into.chars()).find(|(from, _)| from == glyph);
        self.cells = self.cells.map(|glyph| swap(glyph).map_or(*glyph, |(_, new)| new));
    }

    pub fn stamp(&mut self, rows: &[String], at: Spot) {
        for (row, glyphs) in (at.row..).zip(rows) {
            for (column, glyph) in (at.column..).zip(glyphs.chars()) {
                if let Some(cell) = (Spot { row, column }).cell(&self.cells) {
                    self.cells[cell] = glyph;
                }
            }
        }
    }

    pub fn fault(&self, cell: Cell, cause: &impl Coded) -> Fault {
        Fault::new(cause, Some(Spot::of(&self.cells, cell)))
    }

    /// The letters of the blocks on the board, each once.
    pub fn letters(&self) -> Vec<char> {
        ('A'..='Z').filter(|letter| self.cells.items().contains(letter)).collect()
    }

    pub fn block_count(&self) -> usize {
        self.cells.items().iter().filter(|glyph| glyph.is_ascii_alphabetic()).count()
    }

    /// A wall, an eraser, the usual blocks, and any other block that is on the board.
    pub fn block_brushes(&self, wall: &str) -> Vec<(char, String)> {
        const USUAL: &str = "RGBYPOCA";
        let others = self.letters().into_iter().filter(|&letter| !USUAL.contains(letter));
        let blocks = USUAL.chars().chain(others).map(|letter| (letter, Emblem::words(letter)));
        [('#', wall.to_owned()), (' ', "empty".to_owned())].into_iter().chain(blocks).collect()
    }
}
