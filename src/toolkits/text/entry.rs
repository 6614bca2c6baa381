//! What reading gives: a collection of entries, each a level or the reason it is none.

use serde::{Deserialize, Serialize};

use super::Problem;
use crate::toolkits::rules::Metric;

/// Everything in one file, paste or link. Texts that the file does not give are empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Collection<Level, Game = ()> {
    pub title: String,
    pub author: String,
    pub notes: String,
    /// What was read in spite of a flaw in the file as a whole.
    pub warnings: Vec<Problem>,
    pub entries: Vec<Entry<Level, Game>>,
}

/// One level of a collection, with what is written about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry<Level, Game = ()> {
    /// The level, or its first problem.
    pub level: Result<Level, Problem>,
    /// In a collection of several games, this names the level's game, even if the level is faulty.
    pub game: Game,
    /// A faulty board as it was written. Empty when the level was read.
    pub source: String,
    pub title: String,
    pub author: String,
    pub notes: String,
    pub solutions: Vec<Solution>,
    pub par: Option<Par>,
    /// What was read in spite of a flaw, such as a corrupt solution.
    pub warnings: Vec<Problem>,
}

/// A plan stored beside a level. Reading does not replay it, so it may be wrong or unfinished.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Solution {
    /// Its heading, such as `Solution` or `Best solution 33/8`.
    pub title: String,
    /// The steps are in the game's notation, with run lengths left as they were written.
    pub plan: String,
    /// What is written below it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub notes: String,
}

impl Solution {
    /// A solution under the plain heading.
    pub fn new(plan: impl Into<String>) -> Self {
        Self { title: "Solution".to_owned(), plan: plan.into(), notes: String::new() }
    }

    /// Whether it is offered as a win, and not as a saved game in progress.
    pub fn claims_win(&self) -> bool {
        let title = self.title.to_ascii_lowercase();
        // A bookmark's name stands in its heading, and may be any words.
        title.contains("solution") && !title.starts_with("snapshot") || title.starts_with("answer")
    }
}

/// The cost that a level's author says cannot be beaten.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Par {
    pub cost: u32,
    pub metric: Metric,
}

impl<Level> Entry<Level> {
    /// An entry for the outcome of reading a level of one game.
    pub fn read(level: Result<Level, Problem>) -> Self {
        Self::of((), level)
    }

    /// The same entry, for a collection of any games.
    pub fn of_game<Any, Game>(self, game: Game, widen: fn(Level) -> Any) -> Entry<Any, Game> {
        let Entry { level, source, title, author, notes, solutions, par, warnings, .. } = self;
        let level = level.map(widen);
        Entry { level, game, source, title, author, notes, solutions, par, warnings }
    }
}

impl<Level> Collection<Level> {
    pub fn of_game<Any, Game: Copy>(
        self,
        game: Game,
        widen: fn(Level) -> Any,
    ) -> Collection<Any, Game> {
        let Collection { title, author, notes, warnings, entries } = self;
        let entries = entries.into_iter().map(|entry| entry.of_game(game, widen)).collect();
        Collection { title, author, notes, warnings, entries }
    }
}

impl<Level, Game> Default for Collection<Level, Game> {
    fn default() -> Self {
        let (title, author, notes, warnings, entries) = Default::default();
        Self { title, author, notes, warnings, entries }
    }
}

impl<Level, Game> Entry<Level, Game> {
    /// The level's own notes, and those of its solutions.
    pub fn all_notes(&self) -> String {
        let notes = [&self.notes].into_iter().chain(self.solutions.iter().map(|it| &it.notes));
        notes.filter(|notes| !notes.is_empty()).map(String::as_str).collect::<Vec<_>>().join("\n")
    }

    /// An entry for the outcome of reading a level.
    pub fn of(game: Game, level: Result<Level, Problem>) -> Self {
        Self {
            level,
            game,
            source: String::new(),
            title: String::new(),
            author: String::new(),
            notes: String::new(),
            solutions: Vec::new(),
            par: None,
            warnings: Vec::new(),
        }
    }
}

impl<Level, Game> From<Entry<Level, Game>> for Collection<Level, Game> {
    fn from(entry: Entry<Level, Game>) -> Self {
        Self { entries: vec![entry], ..Self::default() }
    }
}

/// Adds a line to a text of several lines.
pub fn add_line(text: &mut String, line: &str) {
    if !text.is_empty() {
        text.push('\n');
    }
    text.push_str(line);
}
