//! What a designer might leave out of a level.

use super::Compiled;
use crate::games::puzzlescript::language::Board;
use crate::games::puzzlescript::language::program::object_track;
use crate::grid::Cell;
use crate::toolkits::analysis::LevelPart;

impl Compiled {
    /// Each part of each cell of the drawn `board`, with the layers that it has objects in. The
    /// pieces come first.
    pub fn parts_of(&self, board: &Board) -> Vec<(LevelPart, Cell, Vec<usize>)> {
        let parts = [LevelPart::Piece, LevelPart::Floor, LevelPart::Wall].into_iter();
        let on_cell = |(part, cell)| {
            let is_of_part = |&layer: &usize| self.part(board, cell, layer) == Some(part);
            let layers: Vec<_> = (0..board.layers).filter(is_of_part).collect();
            (!layers.is_empty()).then_some((part, cell, layers))
        };
        parts
            .flat_map(|part| board.cells().map(move |cell| (part, cell)))
            .filter_map(on_cell)
            .collect()
    }

    /// An object is a piece if it can ever change, and else floor if something can come onto it.
    /// Players, the background, paint, the outer wall and what lies out of reach are no part.
    fn part(&self, board: &Board, cell: Cell, layer: usize) -> Option<LevelPart> {
        let (script, track) = (&self.setting.script, object_track(layer));
        let object = board.stack(cell)[layer];
        let is_player = script.program.player.tests.iter().any(|test| test.passes(object));
        let is_paint = self.layout.classes.of(track, object) == Some(0);
        if is_player || is_paint || layer == script.object(script.background).layer {
            return None;
        }
        let field = |slot| self.packing.fields[slot as usize + cell];
        let (own, neighbours) = (cell as u32, self.neighbours[cell]);
        let is_open = |&cell: &u32| self.open_cells.contains(cell);
        match self.layout.homes[track] {
            home if home.is_none_or(|it| field(it.slot).mask != 0) => Some(LevelPart::Piece),
            _ if is_open(&own) => Some(LevelPart::Floor),
            _ if neighbours.contains(&own) => None,
            _ => neighbours.iter().any(is_open).then_some(LevelPart::Wall),
        }
    }
}
