//! What a player can do with keys and pointers, and how each game turns that into moves.

use crate::game::{Illegal, Notation};
use crate::grid::Dir;
use crate::scene::{Depict, Mark, Spot};
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Input {
    Arrow {
        dir: Dir,
        shift: bool,
    },
    /// Space or Enter.
    Confirm,
    /// The pointer is over `at`, and went down on `from` if it is pressed.
    Point {
        at: Spot,
        from: Option<Spot>,
    },
    /// The pointer left, or its gesture was cancelled.
    Leave,
    Tap {
        at: Spot,
    },
    /// A drag that ended on `to`, and went mostly in `dir`.
    Drag {
        from: Spot,
        to: Spot,
        dir: Dir,
    },
}

/// Where the player's attention is. It is no part of the position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub at: Spot,
    /// The piece that has been picked up.
    pub held: Option<Spot>,
    pub shown: bool,
}

pub trait Controls: Notation + Depict {
    /// How often the arcade rule may be used; see [`Controls::revived`].
    const LIVES: u32 = 0;

    fn first_cursor(&self) -> Cursor;

    /// The moves that `input` asks for, perhaps none. The rules may still refuse them.
    fn interpret(&self, cursor: &mut Cursor, input: Input) -> Result<Vec<Self::Move>, Illegal>;

    /// Where the player, or the block in hand, is drawn.
    fn actor(&self, _cursor: Cursor) -> Option<Spot> {
        None
    }

    /// Which way the player faces after `step`, in a game with a player.
    fn heading(_step: Self::Move) -> Option<Dir> {
        None
    }

    /// Shows the cursor, and what it is about to do.
    fn marks(&self, cursor: Cursor) -> Vec<Mark>;

    /// What is under the cursor, in words.
    fn cursor_words(&self, cursor: Cursor) -> String;

    /// Where `step` starts, and which way it goes.
    fn locate(&self, step: Self::Move) -> (Spot, Dir);

    /// An instruction to play `step`, such as "go left".
    fn step_words(&self, step: Self::Move) -> String;

    /// Moves the cursor to where `step` is played from.
    fn prepare(&self, _cursor: &mut Cursor, _step: Self::Move) {}

    /// The arcade rule: the position after spending a life, where that is allowed.
    fn revived(&self) -> Option<Self> {
        None
    }
}
