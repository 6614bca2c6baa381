//! A position, and the keys that are played in it.

use super::interpreter::{Interpreter, State, Telling};
use super::language::levels::WrittenLevel;
use super::language::program::{ACTION, NOTHING, Value, movement};
use super::language::{Board, Script};
use super::turn::{self, Runaway};
use crate::grid::Dir;
use crate::toolkits::rules::{Event, Illegal, Metric, Played, Rules};
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Up,
    Down,
    Left,
    Right,
    Action,
    /// Time passes, in a real-time game.
    Tick,
}

impl Key {
    pub const ALL: [Key; 6] = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Action, Key::Tick];

    pub fn of(dir: Dir) -> Key {
        Key::ALL[dir as usize]
    }

    pub fn direction(self) -> Option<Dir> {
        Dir::ALL.get(self as usize).copied()
    }

    /// What it gives to the players.
    pub(super) fn movement(self) -> Value {
        let still = if self == Key::Action { ACTION } else { NOTHING };
        self.direction().map_or(still, movement)
    }
}

/// Why the rules refuse a key, besides a [`Runaway`].
#[derive(Debug, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
enum Refusal {
    #[error("time passes only in a real-time game")]
    NotRealTime,
}

impl From<Runaway> for Illegal {
    fn from(runaway: Runaway) -> Self {
        Illegal(match runaway {
            Runaway::EndlessAgain => &Runaway::EndlessAgain,
            Runaway::EndlessWork => &Runaway::EndlessWork,
        })
    }
}

/// What all positions of one game in progress share.
#[derive(Debug)]
pub(super) struct Setting {
    pub script: Arc<Script>,
    /// The level's part of the source, and where in it the labels go.
    pub text: String,
    pub label_offset: usize,
    #[cfg(any(test, target_arch = "wasm32"))]
    pub messages: [Vec<String>; 2],
    pub drawn: Arc<Board>,
    /// The position that they all come from. The rest is what has been learned of it.
    origin: (State, Stage),
    /// What the rules make of the origin before the first key.
    started: OnceLock<Result<(State, Stage, Telling), Runaway>>,
    pub has_chance: OnceLock<bool>,
    /// Some key has met rules that never end, in play or in a search. Nothing is proven after that.
    has_run_away: AtomicBool,
}

impl Setting {
    pub fn note_runaway(&self) {
        self.has_run_away.store(true, Ordering::Relaxed);
    }

    pub fn has_run_away(&self) -> bool {
        self.has_run_away.load(Ordering::Relaxed)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stage {
    /// The rules are still to run once, as `run_rules_on_level_start` asks.
    Drawn,
    Playing,
    /// A level is won by a turn, and not by how its board looks.
    Won,
}

/// A whole position.
#[derive(Clone)]
pub struct Puzzlescript {
    pub(super) setting: Arc<Setting>,
    pub(super) state: State,
    pub(super) stage: Stage,
    /// The line of a loop that was cut short on the way here. It is no part of the position.
    pub(super) endless_loop: Option<usize>,
}

impl Puzzlescript {
    /// The level as it is drawn on `board`.
    pub(super) fn new(script: Arc<Script>, written: &WrittenLevel, board: Board) -> Self {
        let runs_rules = script.prelude.run_rules_on_level_start;
        let stage = if runs_rules { Stage::Drawn } else { Stage::Playing };
        let drawn = Arc::new(board.clone());
        let (started, has_chance, has_run_away) = Default::default();
        Self::at_origin(Arc::new(Setting {
            script,
            text: written.text.clone(),
            label_offset: written.label_offset,
            #[cfg(any(test, target_arch = "wasm32"))]
            messages: written.messages.clone(),
            origin: (State { board, checkpoint: drawn.clone(), draws: 0 }, stage),
            drawn,
            started,
            has_chance,
            has_run_away,
        }))
    }

    /// Any position of the same level, which play need not lead to.
    pub(super) fn starting_from(&self, state: State, stage: Stage) -> Self {
        let Setting { script, text, label_offset, drawn, .. } = &*self.setting;
        let (started, has_chance, has_run_away) = Default::default();
        Self::at_origin(Arc::new(Setting {
            script: script.clone(),
            text: text.clone(),
            label_offset: *label_offset,
            #[cfg(any(test, target_arch = "wasm32"))]
            messages: self.setting.messages.clone(),
            drawn: drawn.clone(),
            origin: (state, stage),
            started,
            has_chance,
            has_run_away,
        }))
    }

    fn at_origin(setting: Arc<Setting>) -> Self {
        let (state, stage) = setting.origin.clone();
        Self { setting, state, stage, endless_loop: None }
    }

    /// The position that play began in.
    pub(super) fn origin(&self) -> Self {
        Self::at_origin(self.setting.clone())
    }

    pub(super) fn script(&self) -> &Script {
        &self.setting.script
    }

    pub(super) fn board(&self) -> &Board {
        &self.state.board
    }

    /// Runs `play` on the interpreter, and notes any rules that never ended.
    fn interpret(
        &self,
        most_frames: usize,
        play: impl FnOnce(&mut Interpreter, &Script) -> Result<bool, Runaway>,
    ) -> Result<(State, Stage, Telling), Runaway> {
        let mut interpreter = Interpreter::new(self.script(), &self.state, most_frames);
        let is_won = play(&mut interpreter, self.script());
        let (state, telling) = interpreter.finish();
        if is_won.is_err() || telling.endless_loop.is_some() {
            self.setting.note_runaway();
        }
        Ok((state, if is_won? { Stage::Won } else { Stage::Playing }, telling))
    }

    fn arrive(&mut self, (state, stage, telling): (State, Stage, Telling)) -> Telling {
        (self.state, self.stage) = (state, stage);
        self.endless_loop = self.endless_loop.or(telling.endless_loop);
        telling
    }

    /// Plays what comes before the first key, if that is still to do.
    pub(super) fn begin(&mut self) -> Result<Telling, Runaway> {
        if self.stage != Stage::Drawn {
            return Ok(Telling::default());
        }
        let begin = || self.interpret(0, |interpreter, script| turn::begin(interpreter, script));
        let started = self.setting.started.get_or_init(begin).clone()?;
        Ok(self.arrive(started))
    }

    /// Plays a key, and tells of it with the boards of its first `most_frames` turns.
    pub(super) fn press(&mut self, key: Key, most_frames: usize) -> Result<Telling, Illegal> {
        self.begin()?;
        let prelude = &self.script().prelude;
        if key == Key::Tick && prelude.realtime_interval.is_none() {
            return Err(Illegal(&Refusal::NotRealTime));
        }
        if self.stage == Stage::Won || key == Key::Action && prelude.noaction {
            return Ok(Telling::default());
        }
        let outcome = self.interpret(most_frames, |interpreter, script| {
            turn::press(interpreter, script, key.movement())
        });
        Ok(self.arrive(outcome?))
    }
}

impl Rules for Puzzlescript {
    type Move = Key;

    const METRICS: &'static [Metric] = &[Metric::Moves];

    /// A start that never ends leaves the level as it is drawn, and each key is then refused.
    fn settle(&mut self, _watch: &mut impl FnMut(Event)) {
        let _ = self.begin();
    }

    fn candidate_moves(&self) -> Vec<Key> {
        let prelude = &self.script().prelude;
        let is_offered = |key: &Key| match key {
            Key::Action => !prelude.noaction,
            Key::Tick => prelude.realtime_interval.is_some(),
            _ => true,
        };
        Key::ALL.into_iter().filter(is_offered).collect()
    }

    fn play_watched(&mut self, key: Key, _: &mut impl FnMut(Event)) -> Result<Played, Illegal> {
        self.press(key, 0).map(|_| Played::Push)
    }

    fn is_won(&self) -> bool {
        self.stage == Stage::Won
    }
}

impl PartialEq for Puzzlescript {
    fn eq(&self, other: &Self) -> bool {
        let (own, others) = (&self.setting, &other.setting);
        (self.stage, &self.state) == (other.stage, &other.state)
            && (Arc::ptr_eq(own, others)
                || own.text == others.text && own.script.head == others.script.head)
    }
}

impl Eq for Puzzlescript {}

impl Hash for Puzzlescript {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.stage, self.board()).hash(hasher);
    }
}
