//! What can be asked of the generator. The command and the page share this one type.

use serde::{Deserialize, Serialize};

use super::Method;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Request {
    /// With the outer wall, in a game that has one.
    pub width: usize,
    pub height: usize,
    /// The wanted optimum, in the game's default metric. `climb` and `sat` need one.
    #[serde(default)]
    pub length: Option<u32>,
    #[serde(default)]
    pub seed: u64,
    /// The name of one of the game's methods.
    pub method: String,
    /// How many pieces. What is left out is chosen to suit the size and length.
    #[serde(default)]
    pub pieces: Option<usize>,
    /// How many kinds of piece.
    #[serde(default)]
    pub kinds: Option<usize>,
    /// The pieces that may be left, in a game that has such a goal.
    #[serde(default)]
    pub goal: Option<usize>,
    /// Make this many levels for each one wanted, and keep the most interesting.
    #[serde(default)]
    pub best_of: Option<u32>,
    /// Wall off the floor that no shortest plan comes near, which may shrink the board.
    #[serde(default)]
    pub trim: bool,
    /// One shortest plan, apart from the order of its moves, and no piece that could go.
    #[serde(default)]
    pub unique: bool,
}

impl Request {
    /// A request that leaves all else to the defaults.
    pub fn new((width, height): (usize, usize), length: Option<u32>, seed: u64) -> Self {
        let method = Method::CLIMB.to_owned();
        Self {
            width,
            height,
            length,
            seed,
            method,
            pieces: None,
            kinds: None,
            goal: None,
            best_of: None,
            trim: false,
            unique: false,
        }
    }

    /// The wanted optimum, for a method that cannot do without.
    pub fn wanted_length(&self) -> Result<usize, String> {
        let length = self.length.map(|length| length as usize);
        length.ok_or_else(|| format!("the {} method needs a length", self.method))
    }

    /// The cells within the outer wall.
    pub fn inner_cells(&self) -> usize {
        self.width.saturating_sub(2) * self.height.saturating_sub(2)
    }
}

/// Fails with `cause` unless the request is `possible`.
pub fn require(possible: bool, cause: impl Into<String>) -> Result<(), String> {
    if possible { Ok(()) } else { Err(format!("impossible: {}", cause.into())) }
}
