//! A level being played or replayed, and how input becomes its moves.

mod commands;

use super::film::Film;
use super::hint::Hint;
use super::hinted::HintedMoves;
use super::history::{Action, History};
use super::interface::Play;
use super::origin::Origin;
use super::outcome::Outcome;
use super::reach::Reach;
use super::show::{Reel, dress};
use crate::games::sokoban::Pulling;
use crate::games::{Level, each_game};
use crate::toolkits::controls::{Controls, Cursor, Input};
use crate::toolkits::plan::{self, PlanError};
use crate::toolkits::rules::{Event, Illegal, Played};
use crate::toolkits::scene::{Scene, Spot};
use crate::toolkits::symmetry::Isometry;

pub fn open(level: &Level) -> Box<dyn Play> {
    each_game!(level, level => Box::new(Session::new(level)))
}

#[cfg(target_arch = "wasm32")]
pub fn has_reverse(game: crate::games::Game) -> bool {
    game == crate::games::Game::Sokoban
}

/// The game that is played back from the goal, in a level that has one.
pub fn open_reverse(level: &Level) -> Option<Box<dyn Play>> {
    let Level::Sokoban(level) = level else { return None };
    Some(Box::new(Session::new(&Pulling::of(level))))
}

struct Session<G: Controls> {
    level: G,
    history: History<G>,
    cursor: Cursor,
    reach: Reach,
    hint: Hint,
    hinted: HintedMoves,
    refusal: Option<Illegal>,
    /// What the rules said in the last step.
    messages: Vec<String>,
    reel: Reel,
}

impl<G: Controls> Session<G> {
    fn new(level: &G) -> Self {
        let history = History::new(level, Isometry::default());
        let cursor = history.now.position.first_cursor();
        Session {
            level: level.clone(),
            history,
            cursor,
            reach: Reach::default(),
            hint: Hint::default(),
            hinted: HintedMoves::default(),
            refusal: None,
            messages: Vec::new(),
            reel: Reel::default(),
        }
    }

    fn position(&self) -> &G {
        &self.history.now.position
    }

    fn scene(&self) -> Scene {
        dress(&self.history.now, self.cursor)
    }

    /// The position has changed with nothing to animate.
    fn jumped(&mut self) {
        (self.reel, self.refusal, self.hint, self.messages) = Default::default();
        self.let_go();
    }

    fn let_go(&mut self) {
        (self.cursor.held, self.cursor.asked, self.reach) = Default::default();
    }

    /// Plays up to `count` actions through `play`, films them, and tells of the last.
    /// The position is always final at once, so no input can meet a half-fallen board.
    fn perform(
        &mut self,
        count: usize,
        mut play: impl FnMut(&mut Self, usize, &mut Vec<Event>) -> Result<(), Illegal>,
    ) -> Result<Outcome, Illegal> {
        if G::IS_INTERPRETED {
            return self.perform_told(count, play);
        }
        let grid = self.position().sketch().grid();
        let filmed = Reel::is_affordable(count, grid.cells().len());
        let (mut films, mut events) = (Vec::new(), Vec::new());
        for index in 0..count {
            let before = filmed.then(|| self.scene());
            events.clear();
            play(self, index, &mut events)?;
            self.follow_piece(&events, |cell| Spot::of(&grid, cell));
            films.extend(
                before.map(|before| Film::new::<G>(before, &events, grid.width(), self.scene())),
            );
        }
        (self.reel, self.refusal, self.hint) = (Reel::new(films), None, Hint::default());
        Ok(Outcome::of_step::<G>(&events, &self.position().sketch().grid()))
    }

    /// The same, in a game that tells of its steps itself. Only the last is shown.
    fn perform_told(
        &mut self,
        count: usize,
        mut play: impl FnMut(&mut Self, usize, &mut Vec<Event>) -> Result<(), Illegal>,
    ) -> Result<Outcome, Illegal> {
        let mut before = None;
        for index in 0..count {
            before = (index + 1 == count).then(|| self.position().clone());
            play(self, index, &mut Vec::new())?;
        }
        self.jumped();
        let last = before.zip(self.history.last_move());
        let Some(telling) = last.and_then(|(before, step)| before.telling(step, self.cursor))
        else {
            return Ok(Outcome::default());
        };
        let outcome = Outcome::of_telling(&telling);
        (self.reel, self.messages) = (Reel::of_telling::<G>(&telling), telling.messages);
        Ok(outcome)
    }

    /// The cursor stays on its piece as that slides and falls.
    fn follow_piece(&mut self, events: &[Event], spot: impl Fn(usize) -> Spot) {
        let cursor = &mut self.cursor;
        for &event in events {
            match event {
                Event::Slide { from, to } | Event::Fall { from, to }
                    if cursor.held.unwrap_or(cursor.at) == spot(from) =>
                {
                    (cursor.at, cursor.held) = (spot(to), cursor.held.map(|_| spot(to)));
                }
                Event::Vanish(cell) if cursor.held.unwrap_or(cursor.at) == spot(cell) => {
                    cursor.held = None;
                    return;
                }
                _ => {}
            }
        }
    }

    fn try_input(&mut self, input: Input) -> Result<Outcome, Illegal> {
        if input == Input::Cancel {
            self.let_go();
            self.cursor.shown = false;
            return Ok(Outcome::default());
        }
        let mut steps = self.history.now.position.interpret(&mut self.cursor, input)?;
        if steps.is_empty() {
            self.reach.follow(&self.history.now.position, self.cursor);
            let words = self.reach.words::<G>(self.cursor);
            return Ok(Outcome::of_cursor(
                words.unwrap_or(self.position().cursor_words(self.cursor)),
            ));
        }
        let origin = self.look_ahead(&mut steps);
        let outcome = self.perform(steps.len(), |session, index, events| {
            let turn = (index == 0).then_some(origin);
            session.history.push(Action::Move(steps[index]), turn, &mut |event| events.push(event))
        })?;
        self.history.note_win();
        // The clock would leave the old line at once, and following it replays all of it.
        if self.manner().is_none_or(|manner| manner.tick_seconds.is_none()) {
            self.history.rejoin_tree();
        }
        self.reach = Reach::default();
        Ok(outcome)
    }

    /// Cuts off any steps after a win, and returns whose idea they are.
    fn look_ahead(&self, steps: &mut Vec<G::Move>) -> Origin {
        // Such a game takes one step at a time, and replaying its hints would hold up each.
        if G::IS_INTERPRETED {
            let is_hinted = self.hinted.has_shown(&self.history, steps);
            return if is_hinted { Origin::Hint } else { Origin::Player };
        }
        let (mut ahead, hinted) = (self.position().clone(), self.hinted.positions(&self.history));
        let mut origin = Origin::Player;
        // A long drag may win on its way, and play ends there.
        let won = steps.iter().position(|&step| {
            let is_push = ahead.play(step) == Ok(Played::Push);
            if is_push && hinted.contains(&ahead) {
                origin = Origin::Hint;
            }
            is_push && ahead.is_won()
        });
        steps.truncate(won.map_or(steps.len(), |last| last + 1));
        origin
    }

    fn act(&mut self, action: Action<G::Move>) {
        if self.history.push(action, Some(Origin::Player), &mut |_| {}).is_ok() {
            self.jumped();
        }
    }

    /// The steps of a plan from the start. A refusal names them as they are written.
    fn legal_steps(&self, plan: &str) -> Result<Vec<G::Move>, PlanError> {
        plan::replay(&self.level, &G::read_plan(plan)?)?;
        Ok(self.history.read(plan)?)
    }

    fn record(&mut self, steps: Vec<G::Move>, turn: impl Fn(usize) -> Option<Origin>) {
        for (index, step) in steps.into_iter().enumerate() {
            let played = self.history.push(Action::Move(step), turn(index), &mut |_| {});
            played.expect("the plan was replayed");
            // Whoever comes back to this line will want to step through it.
            self.history.tree.start_turn_at(self.history.node(self.history.done()));
        }
        self.history.note_win();
        self.jumped();
    }

    fn show_hint(&mut self, hint: Option<(Hint, String)>) -> Option<String> {
        let words;
        (self.hint, words) = hint?;
        Some(words)
    }
}
