//! The picture, which is made of the source's own sprites, and the part of it that a player sees.

use super::Puzzlescript;
use super::language::objects::SPRITE_SIDE;
use super::language::program::{NOTHING, ObjectId};
use super::language::{Board, Script};
use crate::grid::Grid;
use crate::toolkits::rules::Rules;
use crate::toolkits::scene::{Depict, Face, Sketch, Window};
use rustc_hash::FxHashMap;

/// A board can have kinds of cell that the legend lacks, so all are numbered from here.
const FIRST_GLYPH: u32 = 0x1_0000;

/// The objects of one cell, from the back to the front, drawn over the game's background colour.
pub fn face(script: &Script, glyph: char, objects: &[ObjectId]) -> Face {
    let pixel = |index: usize| {
        let of =
            |&it: &ObjectId| script.object(it).sprite[index / SPRITE_SIDE][index % SPRITE_SIDE];
        let colour = objects.iter().rev().find_map(of).or(script.prelude.background_color);
        let [red, green, blue] = colour.unwrap_or_default();
        u32::from_be_bytes([0, red, green, blue])
    };
    let pixels = (0..SPRITE_SIDE * SPRITE_SIDE).map(pixel).collect();
    Face { glyph, name: name(script, objects), pixels }
}

/// Such as "crate on target". The background is named only where it is alone.
fn name(script: &Script, objects: &[ObjectId]) -> String {
    let named = objects.iter().rev().filter(|&&it| it != script.background || objects.len() == 1);
    let names: Vec<&str> = named.map(|&it| script.object(it).name.as_str()).collect();
    if names.is_empty() { "nothing".into() } else { names.join(" on ") }
}

/// The cells in `window`, which may reach beyond the board.
pub fn sketch(script: &Script, board: &Board, window: &Window) -> Sketch {
    // Games keep their counters and markers in objects that have no colour.
    let is_seen = |&object: &ObjectId| {
        object != NOTHING && script.object(object).sprite.as_flattened().iter().any(Option::is_some)
    };
    let (mut glyphs, mut faces) = (FxHashMap::default(), Vec::new());
    let mut cells = Grid::filled(window.columns.len(), window.rows.len(), ' ');
    for cell in cells.cells() {
        let row = window.rows.start + cells.row(cell);
        let column = window.columns.start + cells.column(cell);
        let is_within = row < board.height && column < board.width;
        let stack = if is_within { board.stack(row * board.width + column) } else { &[] };
        cells[cell] = *glyphs.entry(stack).or_insert_with(|| {
            let glyph = char::from_u32(FIRST_GLYPH + faces.len() as u32).unwrap_or_default();
            let seen: Vec<_> = stack.iter().copied().filter(is_seen).collect();
            faces.push(face(script, glyph, &seen));
            glyph
        });
    }
    Sketch { faces, ..Sketch::of(&cells, |cell| cells[cell]) }
}

impl Depict for Puzzlescript {
    fn sketch(&self) -> Sketch {
        // Many games draw their walls by rules that run before the first key.
        let start = self.start();
        let board = start.board();
        sketch(self.script(), board, &Window { rows: 0..board.height, columns: 0..board.width })
    }
}
