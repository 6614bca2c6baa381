//! How a game's levels are drawn in the editor. By default the brushes are the game's characters.

mod draft;
mod reshape;

pub use draft::Draft;
pub use reshape::Turn;

use super::scene::{Depict, Spot};
use super::text::{ended, parse_exact};
use serde::Serialize;

pub trait Editable: Depict {
    /// The text of a new level.
    const BLANK: &'static str = "#######\n#     #\n#     #\n#     #\n#     #\n#######\n";
    /// The turns and flips that give the same puzzle.
    const TURNS: &'static [Turn] = &[];
    /// The character of a cell with nothing on it, which is also the brush that erases.
    const FLOOR: char = ' ';
    /// Whether pieces fall, so that the board grows and shrinks at the top.
    const HAS_GRAVITY: bool = false;

    /// Any text will do. Characters that the game lacks are kept.
    fn draft(text: &str) -> Draft {
        Draft::read::<Self>(text, |symbol| symbol.unwrap_or(Self::FLOOR))
    }

    fn text(draft: &Draft) -> String {
        ended(draft.rows())
    }

    /// Each brush's character and name.
    fn brushes(_draft: &Draft) -> Vec<(char, String)> {
        Self::SYMBOLS.iter().map(|&(symbol, name)| (symbol, name.to_owned())).collect()
    }

    /// `at` may lie anywhere, off the board too.
    fn paint(draft: &mut Draft, at: Spot, brush: char) {
        if let Some(cell) = at.cell(&draft.cells) {
            draft.cells[cell] = brush;
        }
    }

    /// Such as "2 pieces".
    fn counts(_draft: &Draft) -> Vec<String> {
        Vec::new()
    }

    /// What spoils this valid level, which `draft` draws.
    fn flaws(&self, _draft: &Draft) -> Vec<Fault> {
        Vec::new()
    }

    /// The same puzzle after `turn`, if the game has that turn.
    fn turned_by(&self, turn: Turn) -> Option<Self> {
        let mut draft = Self::TURNS.contains(&turn).then(|| Self::draft(&self.to_text()))?;
        draft.turn(turn);
        parse_exact(&Self::text(&draft)).ok()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fault {
    pub cause: String,
    /// The cell to mark, if one is at fault.
    pub at: Option<Spot>,
}
