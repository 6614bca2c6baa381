//! Files of games that bring their own rules. Such a file is a *source*: rules, and then levels.
//!
//! One source cannot hold the levels of two games. Where a collection has them, as an archive may,
//! its file is several files one after another, with [`NEXT_GAME`] between them.

use super::cause::ReadCause;
use super::{Collection, Entry, Hints};
use crate::games::{Game, Level, each_game, game_type};
use crate::toolkits::text::limits::MAX_LEVELS;
use crate::toolkits::text::{Cause, Problem, Text};

/// A source takes this line for a comment.
pub const NEXT_GAME: &str = "\n(Next game)\n";

type Reading = Result<Collection, Problem>;

fn read_one(text: &str, chosen: Option<Game>) -> Option<Reading> {
    Game::ALL.iter().find_map(|&game| {
        let read = game_type!(game, G => {
            let read = G::read_source(text, chosen == Some(game))?;
            read.map(|levels| levels.of_game(Some(game), Level::from))
        });
        Some(match chosen {
            Some(other) if other != game => Err(Problem::new(ReadCause::FormOfOtherGame { game })),
            _ => read,
        })
    })
}

/// Whether a text is meant as a source, however faulty.
pub fn is_source(text: &str) -> bool {
    text.split(NEXT_GAME).any(|part| read_one(part, None).is_some())
}

/// Gives nothing unless the text has a source. Any other part of it goes to `read_boards`.
pub fn read(text: &str, hints: Hints, read_boards: impl Fn(&str) -> Reading) -> Option<Reading> {
    if !text.contains(NEXT_GAME) {
        return read_one(text, hints.game);
    }
    if !is_source(text) {
        return None;
    }
    let (mut all, mut lines_above) = (Collection::default(), 0);
    for part in text.split(NEXT_GAME) {
        let read = read_one(part, None).unwrap_or_else(|| read_boards(part));
        let Collection { title, author, notes, mut entries, mut warnings } =
            read.unwrap_or_else(|problem| {
                Entry { source: format!("{}\n", part.trim_end()), ..Entry::of(None, Err(problem)) }
                    .into()
            });
        let own =
            entries.iter_mut().flat_map(|it| it.warnings.iter_mut().chain(it.level.as_mut().err()));
        for place in own.chain(&mut warnings).filter_map(|problem| problem.place.as_mut()) {
            place.line += lines_above;
        }
        lines_above += part.matches('\n').count() + NEXT_GAME.matches('\n').count();
        if all.entries.is_empty() {
            (all.title, all.author, all.notes) = (title, author, notes);
        }
        all.entries.append(&mut entries);
        all.warnings.append(&mut warnings);
        if all.entries.len() > MAX_LEVELS {
            return Some(Err(Problem::new(Cause::TooManyLevels)));
        }
    }
    Some(Ok(all))
}

/// An entry as a source of its own, if its game has sources.
pub fn write_entry(entry: &Entry) -> Option<String> {
    match &entry.level {
        Ok(level) => each_game!(level, level => level.write_source(entry)),
        Err(_) => (!rules_in(entry, &entry.source).is_empty()).then(|| entry.source.clone()),
    }
}

/// Whether an entry is a level of a source.
#[cfg(not(target_arch = "wasm32"))]
pub fn has_rules(entry: &Entry) -> bool {
    write_entry(entry).is_some()
}

/// The rules with which an entry's text starts. It has none unless it is a source.
pub fn rules_in<'a>(entry: &Entry, text: &'a str) -> &'a str {
    entry.game.map_or("", |game| game_type!(game, G => G::rules_in(text)))
}
