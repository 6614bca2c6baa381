//! What a player can do with keys and pointers, and how each game turns that into moves.

use crate::grid::{Cell, Dir};
use crate::toolkits::rules::{Event, Illegal, Played};
use crate::toolkits::scene::{Art, Depict, Ground, Mark, MarkKind, Sketch, Spot};
use crate::toolkits::symmetry::Symmetric;
use serde::{Deserialize, Serialize};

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
    /// The pointer left.
    Leave,
    /// Escape, or a gesture that was broken off: what is held is put down.
    Cancel,
    Tap {
        at: Spot,
    },
    /// A long press. It asks what can reach what, and in a game with no answer it is a tap.
    Inspect {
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
    /// The cell whose reach is shown while nothing is held.
    pub asked: Option<Spot>,
    pub shown: bool,
}

/// What the page says about a game.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Help {
    /// One line on the aim of the game, then one on the controls for keys and one for touch.
    pub aim: &'static str,
    pub keys: &'static str,
    pub touch: &'static str,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pub rules: &'static [&'static str],
}

/// What a level that carries its own rules asks of the page.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Manner {
    /// These five take the place of the game's name and of its [`Help`].
    pub name: String,
    pub aim: String,
    pub keys: &'static str,
    pub touch: &'static str,
    pub rules: Vec<String>,
    /// Whether [`Input::Confirm`] is a move, and whether holding its key repeats it.
    pub has_action: bool,
    pub repeats_action: bool,
    pub forbids_undo: bool,
    pub forbids_restart: bool,
    /// The least time between the moves of a key that is held.
    pub repeat_seconds: f32,
    /// Whether that also holds for an arrow that is pressed again and again.
    pub is_throttled: bool,
    /// The time between two ticks, in a game that runs by the clock.
    pub tick_seconds: Option<f32>,
    /// Why the solver gives no verdict here, or else empty.
    pub no_verdict: String,
}

/// A step as its game tells it, where the rules report no pieces that move.
pub struct Telling {
    /// The boards that show one after the other before the last, each for `frame_seconds`.
    pub frames: Vec<Sketch>,
    pub frame_seconds: f32,
    /// What the rules say to the player.
    pub messages: Vec<String>,
    /// What happened, for a screen reader.
    pub words: String,
}

/// How a game in progress is shown, beyond its picture.
pub trait Presentation: Depict {
    const HELP: Help =
        Help { aim: "", keys: "Use the arrow keys.", touch: "Swipe or tap.", rules: &[] };

    /// What the game calls one of its pieces, and several.
    const PIECE: [&str; 2] = ["block", "blocks"];

    fn manner(&self) -> Option<Manner> {
        None
    }

    /// What the level says to the player before the first move, and after the win.
    fn messages(&self) -> [Vec<String>; 2] {
        Default::default()
    }

    /// How far the game has come, such as "2 of 3 placed".
    fn tally(&self) -> String {
        String::new()
    }

    /// Splits a pushed sprite's variant into what moves and what stays behind.
    fn lift(variant: u8) -> (u8, Option<u8>) {
        (variant, None)
    }

    /// What a step up leaves on the `ground` that it starts from.
    fn track(_ground: Ground) -> Option<Art> {
        None
    }

    /// The cells from which a piece can never come home.
    fn dead_cells(&self) -> Vec<Cell> {
        Vec::new()
    }
}

/// By default an input is spelt as a move, and played if the game's notation has that move: an
/// arrow or a swipe as `r`, a tap as `r2c3`, a drag as `r2c3r`.
pub trait Controls: Presentation + Symmetric {
    /// How often the arcade rule may be used; see [`Controls::revived`].
    const LIVES: u32 = 0;

    /// Whether the rules are a program, whose steps may take any time, and say why one is refused.
    /// A history then keeps positions to go back to.
    const IS_INTERPRETED: bool = false;

    fn first_cursor(&self) -> Cursor {
        Cursor::default()
    }

    /// The moves that `input` asks for, perhaps none. The rules may still refuse them.
    fn interpret(&self, _cursor: &mut Cursor, input: Input) -> Result<Vec<Self::Move>, Illegal> {
        let cell = |at: Spot| format!("r{}c{}", at.row + 1, at.column + 1);
        let spellings = match input {
            Input::Arrow { dir, .. } => vec![dir.letter().to_string()],
            Input::Tap { at } | Input::Inspect { at } => vec![cell(at)],
            Input::Drag { from, dir, .. } => {
                vec![format!("{}{}", cell(from), dir.letter()), dir.letter().to_string()]
            }
            Input::Confirm | Input::Point { .. } | Input::Leave | Input::Cancel => Vec::new(),
        };
        Ok(spellings.iter().find_map(|text| Self::read_plan(text).ok()).unwrap_or_default())
    }

    /// The step that the clock plays, unless it would change nothing.
    fn tick(&self) -> Option<Self::Move> {
        None
    }

    /// Whether the step from `before` has set a checkpoint, which a restart then goes back to.
    fn has_new_checkpoint(&self, _before: &Self) -> bool {
        false
    }

    /// The part of the board that the player sees. The spots of inputs and marks lie in it.
    fn view(&self, _cursor: Cursor) -> Sketch {
        self.sketch()
    }

    /// What playing the legal `step` shows and says, if the rules' events do not tell that.
    fn telling(&self, _step: Self::Move, _cursor: Cursor) -> Option<Telling> {
        None
    }

    /// Where the player, or the piece that stands for the player, is drawn.
    fn actor(&self, _cursor: Cursor) -> Option<Spot> {
        None
    }

    /// Which way the player faces after `step`, in a game with a player.
    fn heading(_step: Self::Move) -> Option<Dir> {
        None
    }

    /// For a piece, the cells that it can be brought to while the others stay. For any other cell,
    /// the pieces that can be brought there. Nothing where that is not worked out.
    fn reach(&self, _at: Spot) -> Option<Vec<Mark>> {
        None
    }

    /// Shows the cursor, and what it is about to do.
    fn marks(&self, _cursor: Cursor) -> Vec<Mark> {
        Vec::new()
    }

    /// What is under the cursor, in words.
    fn cursor_words(&self, _cursor: Cursor) -> String {
        String::new()
    }

    /// Where `step` starts, and which way it goes.
    fn locate(&self, step: Self::Move) -> (Spot, Dir) {
        let (grid, mut first) = (self.sketch().grid(), None);
        let _ = self.clone().play_watched(step, &mut |event| {
            if let Event::Walk { from, to } | Event::Slide { from, to } = event {
                let dir = Dir::ALL.into_iter().find(|&dir| grid.step(from, dir) == Some(to));
                first = first.or(dir.map(|dir| (Spot::of(&grid, from), dir)));
            }
        });
        first.unwrap_or((Spot::default(), Dir::Down))
    }

    /// The mark that points out a step which goes in `dir`.
    fn sign(_step: Self::Move, dir: Dir) -> MarkKind {
        MarkKind::Arrow(dir)
    }

    /// An instruction to play `step`, such as "go left".
    fn step_words(&self, step: Self::Move) -> String {
        let mut words = String::from("play ");
        Self::write_step(step, Played::Walk, &mut words);
        words
    }

    /// Moves the cursor to where `step` is played from.
    fn prepare(&self, _cursor: &mut Cursor, _step: Self::Move) {}

    /// The arcade rule: the position after spending a life, where that is allowed.
    fn revived(&self) -> Option<Self> {
        None
    }
}
