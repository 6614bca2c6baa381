//! How a game's levels are drawn in the editor. By default the brushes are the game's characters.

mod draft;
mod reshape;
mod shapes;

pub use draft::Draft;
pub use reshape::{Motion, Turn};
pub use shapes::Shape;

use super::diagnostic::Coded;
use super::scene::{Depict, Face, Spot, words};
use super::text::ended;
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
    /// The brush of the thing that a level has only one of, so that painting it moves it.
    const PLAYER: Option<char> = None;
    /// What a newcomer needs to know to draw this game.
    const TIP: &'static str = "";

    /// The text of a new level that goes with the one in `text`.
    fn blank_after(_text: &str) -> String {
        Self::BLANK.to_owned()
    }

    /// A text in three parts: any rules that it carries, a heading, and the level. The rules can
    /// be replaced by any text without the other two changing.
    fn parts(text: &str) -> [&str; 3] {
        ["", "", text]
    }

    /// The objects that the rules in `text` define, each as a face. Those of one layer cannot share
    /// a cell.
    fn layers(_text: &str) -> Vec<Vec<Face>> {
        Vec::new()
    }

    /// The text with a character for these objects on one cell, and that character.
    fn mixed(_text: &str, _objects: &[String]) -> Option<(String, char)> {
        None
    }

    /// Any text will do. Characters that the game lacks are kept.
    fn draft(text: &str) -> Draft {
        Draft::read::<Self>(text, |symbol| symbol.unwrap_or(Self::FLOOR))
    }

    fn text(draft: &Draft) -> String {
        ended(draft.rows())
    }

    /// [`Editable::FLOOR`], unless the level's own rules say otherwise.
    fn floor(_draft: &Draft) -> char {
        Self::FLOOR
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

    /// Where paint on `at` goes, such as "at row 2, column 3".
    fn place_words(at: Spot) -> String {
        format!("at {}", words::place(at))
    }

    /// What stands on a cell, by its brush's name if it has one.
    fn name_of(draft: &Draft, glyph: char) -> String {
        let brush = Self::brushes(draft).into_iter().find(|brush| brush.0 == glyph);
        brush.map_or_else(|| Self::words(glyph).replace("you", "player"), |brush| brush.1)
    }

    /// Where this level's first cell lies in the `draft` that draws it.
    fn offset_in(&self, _draft: &Draft) -> Spot {
        Spot::default()
    }

    /// Counts what is on the board, in phrases such as "2 pieces".
    fn counts(_draft: &Draft) -> Vec<String> {
        Vec::new()
    }

    /// What spoils this valid level, which `draft` draws.
    fn flaws(&self, _draft: &Draft) -> Vec<Fault> {
        Vec::new()
    }

    /// The step that does the same after `motion`, unless its cell has left the board. A game that
    /// has `TURNS` or gravity must provide this.
    fn carried(step: Self::Move, _motion: Motion) -> Option<Self::Move> {
        Some(step)
    }
}

/// What keeps a draft from being played, or spoils it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fault {
    /// The kind of fault, such as `no-player`.
    pub code: &'static str,
    pub cause: String,
    /// The cell to mark, if one is at fault.
    pub at: Option<Spot>,
    /// The line, if the fault is in rules that the draft carries.
    pub line: Option<usize>,
}

impl Fault {
    pub fn new(cause: &impl Coded, at: Option<Spot>) -> Self {
        Self { code: cause.code(), cause: cause.to_string(), at, line: None }
    }
}
