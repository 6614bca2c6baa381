//! Decides whether a text is drawn boards or source code, and whether it has another alphabet.

use super::code::{self, Extract};
use super::legends::{self, Guessed};
use crate::services::collections::{self, Collection, Hints};
use crate::toolkits::text::Problem;

pub struct Interpretation {
    /// These are the boards of its source code, if it is that. The other fields are then of them.
    pub extract: Option<Extract>,
    /// This is what it reads as with no guess.
    pub read: Result<Collection, Problem>,
    /// The best comes first.
    pub guesses: Vec<Guessed>,
}

/// Takes the text as it stands, or else the boards in its source code if that gives as many levels.
/// A guess that is `liked` and fits is the only one.
pub fn interpret(text: &str, hints: Hints, liked: &[Guessed]) -> Interpretation {
    if collections::is_source(text) || hints.game.is_some_and(|game| !game.is_drawn()) {
        let read = collections::read_text(text, hints);
        return Interpretation { extract: None, read, guesses: Vec::new() };
    }
    let plain = as_drawn(text, hints, liked);
    let is_whole = plain.read.as_ref().is_ok_and(|it| it.entries.iter().all(|it| it.level.is_ok()));
    if (is_whole && !collections::has_long_strings(text)) || collections::is_link(text) {
        return plain;
    }
    let Some(extract) = code::extract(text).filter(|_| !collections::is_structured(text)) else {
        return plain;
    };
    let coded = as_drawn(&extract.text, hints, liked);
    if coded.levels_in(&extract.text) < plain.levels_in(text) {
        return plain;
    }
    Interpretation { extract: Some(extract), ..coded }
}

fn as_drawn(text: &str, hints: Hints, liked: &[Guessed]) -> Interpretation {
    let (read, mut guesses) = (collections::read_text(text, hints), Vec::new());
    if hints.legend.is_none() && !collections::is_link(text) && legends::could_help(&read) {
        guesses = match liked.iter().find(|guess| guess.explains(text)) {
            Some(guess) => vec![guess.clone()],
            None => legends::guess(text, hints.game),
        };
    }
    Interpretation { extract: None, read, guesses }
}

impl Interpretation {
    /// How many sound levels `drawn` has, with the best guess if there is one.
    fn levels_in(&self, drawn: &str) -> usize {
        let guessed = self.guesses.first().map(|guess| guess.read(drawn, None));
        sound_levels(guessed.as_ref().unwrap_or(&self.read))
    }
}

pub fn sound_levels(read: &Result<Collection, Problem>) -> usize {
    read.iter().flat_map(|it| &it.entries).filter(|entry| entry.level.is_ok()).count()
}
