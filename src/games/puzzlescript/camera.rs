//! Which part of a level the player sees: all of it, or what `flickscreen` or `zoomscreen` allow.

use super::language::program::layer_of;
use super::language::{Board, Script};
use crate::toolkits::scene::{Spot, Window};

/// Where the first player stands.
pub fn player(script: &Script, board: &Board) -> Option<Spot> {
    let is_player =
        |&cell: &usize| script.program.player.passes(|track| board.stack(cell)[layer_of(track)]);
    let cell = board.cells_by_column().find(is_player)?;
    Some(Spot { row: (cell / board.width) as i32, column: (cell % board.width) as i32 })
}

/// It is around the player, or else around where one was `last_seen`. Its size never changes.
pub fn window(script: &Script, board: &Board, last_seen: Spot) -> Window {
    let (prelude, Spot { row, column }) =
        (&script.prelude, player(script, board).unwrap_or(last_seen));
    let [width, height] = prelude.flickscreen.or(prelude.zoomscreen).unwrap_or([usize::MAX; 2]);
    let span = |index: i32, screen: usize, whole: usize| {
        let (index, size) = (index as usize, screen.min(whole));
        let first = match prelude.flickscreen {
            Some(_) => index / size * size,
            None => index.saturating_sub(size / 2).min(whole - size),
        };
        first..first + size
    };
    Window { rows: span(row, height, board.height), columns: span(column, width, board.width) }
}

/// Where the first player stands in the window.
pub fn player_in_view(script: &Script, board: &Board) -> Option<Spot> {
    let at = player(script, board)?;
    let Window { rows, columns } = window(script, board, at);
    Some(Spot { row: at.row - rows.start as i32, column: at.column - columns.start as i32 })
}
