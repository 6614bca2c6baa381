//! A picture that is data: the level says what each of its characters looks like and is called.

use super::painter::{INK, Painter, WHITE, WHOLE_CELL};
use crate::grid::Grid;
use serde::{Deserialize, Serialize};

/// What one character of a sketch stands for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Face {
    pub glyph: char,
    pub name: String,
    /// A square of opaque colours, each `0xRRGGBB`, row by row.
    pub pixels: Vec<u32>,
}

impl Face {
    pub fn find(faces: &[Face], glyph: char) -> Option<&Face> {
        faces.iter().find(|face| face.glyph == glyph)
    }
}

/// A stretch of one colour in a row of a bitmap.
pub struct Run {
    pub colour: u32,
    pub row: usize,
    pub columns: std::ops::Range<usize>,
}

/// The side of a square of pixels, and its runs.
pub fn runs(pixels: &[u32]) -> (usize, Vec<Run>) {
    let side = pixels.len().isqrt();
    let mut runs: Vec<Run> = Vec::new();
    for (index, &colour) in pixels[..side * side].iter().enumerate() {
        let (row, column) = (index / side, index % side);
        match runs.last_mut().filter(|run| (run.row, run.colour) == (row, colour)) {
            Some(run) => run.columns.end += 1,
            None => runs.push(Run { colour, row, columns: column..column + 1 }),
        }
    }
    (side, runs)
}

#[derive(Clone)]
pub struct Mosaic {
    pub cells: Grid<char>,
    pub faces: Vec<Face>,
}

impl Mosaic {
    /// A character that has no face is drawn as itself, so that a faulty draft still shows.
    pub(super) fn paint(&self, p: &mut dyn Painter, cell: usize) {
        let glyph = self.cells[cell];
        match Face::find(&self.faces, glyph) {
            Some(face) => p.bitmap(&face.pixels),
            None => {
                p.fill(WHOLE_CELL, INK);
                p.text(glyph.encode_utf8(&mut [0; 4]), WHITE, 60.0);
            }
        }
    }
}
