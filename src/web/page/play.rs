//! A game in progress, as the page sees it. See `play::Play` for what each method does.

use super::canvas::{self, Frame, Look};
use crate::games::{Game, Level, game_type};
use crate::services::error::Error;
use crate::services::play;
use crate::services::play::{Origin, Outcome, SavedGame, Standing};
use crate::toolkits::controls::{Input, Manner};
use crate::toolkits::rules::Notation;
use crate::toolkits::scene::{Mark, Spot};
use crate::web::failure::Thrown;
use crate::web::source::Source;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[wasm_bindgen]
pub struct Play {
    pub(super) level: Level,
    pub(super) is_reverse: bool,
    pub(super) game: Box<dyn play::Play>,
    pub(super) dead: Vec<Mark>,
}

#[wasm_bindgen]
impl Play {
    #[wasm_bindgen(constructor)]
    pub fn new(source: Ts<Source>) -> Result<Play, Thrown> {
        let level = source.to_rust()?.level()?;
        Ok(Play { game: play::open(&level), level, is_reverse: false, dead: Vec::new() })
    }

    /// A new game of this level that is played back from the goal, if there can be one.
    pub fn reversed(&self) -> Option<Play> {
        let game = play::open_reverse(&self.level)?;
        Some(Play { game, level: self.level.clone(), is_reverse: true, dead: Vec::new() })
    }

    pub fn input(&mut self, input: Ts<Input>) -> Result<Ts<Outcome>, JsError> {
        Ok(self.game.input(input.to_rust()?).into_ts()?)
    }

    pub fn tick(&mut self) -> Result<Ts<Outcome>, JsError> {
        Ok(self.game.tick().into_ts()?)
    }

    pub fn undo(&mut self) {
        self.game.undo();
    }

    pub fn redo(&mut self) -> Result<Ts<Outcome>, JsError> {
        Ok(self.game.redo().into_ts()?)
    }

    pub fn restart(&mut self) {
        self.game.restart();
    }

    #[wasm_bindgen(js_name = spendLife)]
    pub fn spend_life(&mut self) {
        self.game.spend_life();
    }

    pub fn seek(&mut self, done: usize) {
        self.game.seek(done);
    }

    #[wasm_bindgen(js_name = stepByPush)]
    pub fn step_by_push(&mut self, is_forward: bool) {
        self.game.step_by_push(is_forward);
    }

    /// Restarts if need be, and plays `plan` as one turn.
    pub fn adopt(&mut self, plan: &str, origin: Ts<Origin>) -> Result<(), Thrown> {
        Ok(self.game.adopt(plan, origin.to_rust()?).map_err(|it| Error::of_plan(&it, plan))?)
    }

    #[wasm_bindgen(js_name = playOn)]
    pub fn play_on(&mut self, moves: &str) -> Result<(), Thrown> {
        Ok(self.game.play_on(moves).map_err(|it| Error::of_plan(&it, moves))?)
    }

    /// Replaces the history with `plan`, to be stepped through with `redo` and `seek`.
    #[wasm_bindgen(js_name = loadPlan)]
    pub fn load_plan(&mut self, plan: &str) -> Result<(), Thrown> {
        Ok(self.game.load_plan(plan).map_err(|it| Error::of_plan(&it, plan))?)
    }

    pub fn hint(&mut self, plan: &str) -> Option<String> {
        self.game.hint(plan)
    }

    #[wasm_bindgen(js_name = hintPiece)]
    pub fn hint_piece(&mut self, plan: &str) -> Option<String> {
        self.game.hint_piece(plan)
    }

    /// What is left of `plan` once `start` has been played, if it begins so.
    #[wasm_bindgen(js_name = restOf)]
    pub fn rest_of(&self, plan: &str, start: &str) -> Option<String> {
        self.game.rest_of(plan, start)
    }

    pub fn save(&self) -> Result<Ts<SavedGame>, JsError> {
        Ok(self.game.save().into_ts()?)
    }

    pub fn restore(&mut self, earlier: Vec<String>, saved: Ts<SavedGame>) -> Result<bool, JsError> {
        Ok(self.game.restore(&earlier, &saved.to_rust()?))
    }

    /// The moves from the last restart up to entry `done`; there is no plan once a life was spent.
    pub fn plan(&self, done: usize) -> Option<String> {
        self.game.plan(done)
    }

    /// The position as a level's text.
    pub fn text(&self) -> String {
        self.game.text()
    }

    pub fn manner(&self) -> Result<Option<Ts<Manner>>, JsError> {
        Ok(self.game.manner().map(|manner| manner.into_ts()).transpose()?)
    }

    pub fn standing(&self) -> Result<Ts<Standing>, JsError> {
        Ok(self.game.standing().into_ts()?)
    }

    #[wasm_bindgen(js_name = showDeadCells)]
    pub fn show_dead_cells(&mut self, shown: bool) {
        self.dead = if shown { self.game.dead_marks() } else { Vec::new() };
    }

    #[wasm_bindgen(js_name = rowsInWords)]
    pub fn rows_in_words(&self) -> Vec<String> {
        self.game.rows_in_words()
    }

    #[wasm_bindgen(js_name = cellInWords)]
    pub fn cell_in_words(&self, at: Ts<Spot>) -> Result<String, JsError> {
        Ok(self.game.cell_in_words(at.to_rust()?))
    }

    /// How long the last change takes to show.
    pub fn seconds(&self) -> f32 {
        self.game.seconds()
    }

    pub fn frame(&self) -> Result<Ts<Frame>, JsError> {
        Ok(Frame::of(&self.game.frame(f32::INFINITY).0).into_ts()?)
    }

    pub fn draw(&self, canvas: &HtmlCanvasElement, look: Ts<Look>) -> Result<(), JsValue> {
        let mut look = look.to_rust().map_err(JsError::from)?;
        let (scene, marks) = self.game.frame(look.time.unwrap_or(f32::INFINITY));
        look.marks.splice(0..0, self.dead.iter().copied().chain(marks));
        canvas::draw(canvas, &scene, &look)
    }
}

/// Whether `text` reads as one or more moves of `game`, legal or not.
#[wasm_bindgen(js_name = isMoves)]
pub fn is_moves(game: Ts<Game>, text: &str) -> Result<bool, JsError> {
    Ok(game_type!(game.to_rust()?, G => G::read_plan(text).is_ok_and(|steps| !steps.is_empty())))
}
