//! What can be done with a level in play, whatever its game.

use super::origin::Origin;
use super::outcome::Outcome;
use super::tree::{NodeId, Tree};
use crate::toolkits::controls::{Input, Manner};
use crate::toolkits::plan::PlanError;
use crate::toolkits::scene::{Mark, Scene, Sketch, Spot};
use crate::toolkits::symmetry::{Isometry, Orientation};
use serde::{Deserialize, Serialize};

/// A game as it is stored. One from before there were trees has an empty `tree`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SavedGame {
    pub history: String,
    /// How much of the history has been played; the rest can be redone.
    pub done: usize,
    #[serde(default)]
    pub tree: String,
}

/// All that the page shows about a game, apart from the board.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    pub won: bool,
    /// Not won, and no move is legal. Rules that are interpreted are not asked.
    pub stuck: bool,
    pub moves: u32,
    pub pushes: u32,
    pub tally: String,
    /// Why the last tap, drag or shot did nothing, or else empty. Walking into a wall needs no
    /// words.
    pub refusal: String,
    /// What the level has to say at its start, about the last step, and at the win.
    pub messages: Vec<String>,
    /// How many entries of the history have been played, and how many it has.
    pub done: usize,
    pub length: usize,
    /// The entry at which the present attempt began.
    pub attempt_start: usize,
    /// The entry that a restart goes back to instead, if a checkpoint lies behind the position.
    pub checkpoint: Option<usize>,
    /// The position's node in the tree.
    pub node: NodeId,
    pub origin: Origin,
    pub lives_spent: u32,
    pub lives_left: u32,
    pub can_spend_life: bool,
    /// The spot to keep in view on a board too large to show whole.
    pub focus: Spot,
}

pub trait Play {
    fn input(&mut self, input: Input) -> Outcome;
    /// Plays a tick of the clock. It is undone together with the move before it.
    fn tick(&mut self) -> Outcome;
    fn undo(&mut self);
    fn redo(&mut self) -> Outcome;
    fn restart(&mut self);
    fn spend_life(&mut self);
    fn seek(&mut self, done: usize);
    /// Goes to just after the next push or the one before, or to an end of the attempt.
    fn step_by_push(&mut self, is_forward: bool);
    /// Restarts if need be and plays `plan` as one turn.
    fn adopt(&mut self, plan: &str, origin: Origin) -> Result<(), PlanError>;
    /// Plays imported `moves` from the present position, a turn for each step.
    fn play_on(&mut self, moves: &str) -> Result<(), PlanError>;
    /// Replaces the history with `plan`, all still to be played.
    fn load_plan(&mut self, plan: &str) -> Result<(), PlanError>;
    /// Points out how `plan`, which starts at the present position, begins.
    fn hint(&mut self, plan: &str) -> Option<String>;
    /// Points out only the piece that `plan` moves first.
    fn hint_piece(&mut self, plan: &str) -> Option<String>;

    fn tree(&self) -> &Tree;
    fn tree_mut(&mut self) -> &mut Tree;
    /// The node that a plan leads to, if it has been played.
    fn find(&self, plan: &str) -> Option<NodeId>;
    fn plan_to(&self, node: NodeId) -> Option<String>;
    /// Makes the attempt the line through `node`, played for `depth` steps. False if the rules
    /// refuse a part of that line.
    fn visit(&mut self, node: NodeId, depth: usize) -> bool;
    /// Takes a step and all that follows it out of the tree.
    fn prune(&mut self, node: NodeId);

    /// The orientations in which the level is the same puzzle.
    fn orientations(&self) -> &'static [Orientation];
    /// Shows the board in one of those. Inputs, spots and words follow the board; plans and saved
    /// games do not.
    fn orient(&mut self, orientation: Orientation);
    /// It leads from the level as it is written to the board as it is shown.
    fn view(&self) -> Isometry;
    /// The level and a legal plan as they would be written in the orientation that is shown.
    fn as_shown(&self, plan: &str) -> Option<[String; 2]>;
    /// The position after a legal plan, as it is shown.
    fn sketch_after(&self, plan: &str) -> Option<Sketch>;

    /// What is left of `plan` once `start` has been played, if it begins so.
    fn rest_of(&self, plan: &str, start: &str) -> Option<String>;

    fn save(&self) -> SavedGame;
    /// False, with nothing changed, if `saved` or one of the `earlier` games is not of this level.
    fn restore(&mut self, earlier: &[String], saved: &SavedGame) -> bool;
    /// The moves from the last restart up to entry `done`; there is no plan once a life was spent.
    fn plan(&self, done: usize) -> Option<String>;
    /// The position as a level's text, which is never turned.
    fn text(&self) -> String;
    fn manner(&self) -> Option<Manner>;
    fn standing(&self) -> Standing;

    /// How long the last change takes to show.
    fn seconds(&self) -> f32;
    /// The board `time` seconds after the last change.
    fn frame(&self, time: f32) -> (Scene, Vec<Mark>);
    fn dead_marks(&self) -> Vec<Mark>;
    fn rows_in_words(&self) -> Vec<String>;
    fn cell_in_words(&self, spot: Spot) -> String;
}
