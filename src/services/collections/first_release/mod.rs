//! Keeps the numbering of collections that the page stored under the first release.
//!
//! The page stores a collection as its text, and its routes count levels. The first reader cut
//! some texts into other pieces than today's does, so a level after such a place would move.
//! `split` and `shape` find that reader's pieces, only to learn its numbers: they never change.

mod shape;
mod split;

use super::bounded::limit_line;
use std::ops::Range;

use super::cause::ReadCause;
use super::decode::normalise;
use super::drawn::{read_entry, survey};
use super::{Collection, Entry, Hints, is_link, other, read_text, undo_double_spacing};
use crate::games::Level;
use crate::toolkits::text::Problem;
use crate::toolkits::text::board::Board;
use crate::toolkits::text::budget::Budget;
use crate::toolkits::text::lines::{Line, clean_lines};

/// A collection as it is read today, with each level where the first release had it.
#[derive(Debug, Default)]
pub struct Renumbered {
    pub collection: Collection,
    /// Positions that held a piece of a level, each with the position of the whole.
    pub pieces: Vec<(usize, usize)>,
    /// Boards that were played in place of the level at a position.
    pub misread: Vec<(Level, usize)>,
}

/// It never fails: a text that is no longer taken for levels opens as one faulty level.
pub fn read_stored(text: &str, hints: Hints) -> Renumbered {
    let today = read_text(text, hints);
    let text = normalise(text);
    // Finding the old numbers would take a pass over all that lies beyond a limit.
    let is_beyond_limit = match &today {
        Ok(today) => limit_line(today).is_some(),
        Err(problem) => problem.cause == ReadCause::TooManyLines.into(),
    };
    let mut lines = if is_beyond_limit { Vec::new() } else { clean_lines(&text) };
    let is_drawn = !is_beyond_limit
        && !is_link(&text)
        && !super::sources::is_source(&text)
        && other::read_other_form(&lines, hints.game).is_none();
    undo_double_spacing(&mut lines, None);
    match today {
        Ok(today) if is_drawn => renumber(today, &lines, hints),
        Ok(collection) => Renumbered { collection, ..Renumbered::default() },
        Err(problem) => {
            let entry = Entry { source: text.clone(), ..Entry::of(None, Err(problem)) };
            let count = if is_drawn { split::split(&lines, hints.game.is_some()).len() } else { 0 };
            let pieces = (1..count).map(|position| (position, 0)).collect();
            Renumbered { collection: entry.into(), pieces, misread: Vec::new() }
        }
    }
}

fn renumber(mut today: Collection, lines: &[Line], hints: Hints) -> Renumbered {
    let boards: Vec<Range<usize>> =
        survey(lines, hints.game).levels.into_iter().map(|found| found.figure.rows).collect();
    let mut waiting: Vec<Option<Entry>> = today.entries.drain(..).map(Some).collect();
    let mut positions = vec![0; boards.len()];
    let mut stored = Renumbered { collection: today, ..Renumbered::default() };
    let entries = &mut stored.collection.entries;
    let mut budget = Budget::default();
    for (position, rows) in split::split(lines, hints.game.is_some()).into_iter().enumerate() {
        let gap = |cause: ReadCause| Entry::of(None, Err::<Level, Problem>(Problem::new(cause)));
        let index = boards.partition_point(|board| board.end <= rows.start);
        if boards.get(index).is_none_or(|board| board.start >= rows.end) {
            entries.push(gap(ReadCause::NoLongerALevel));
            continue;
        }
        match waiting[index].take() {
            Some(entry) => {
                positions[index] = position;
                entries.push(entry);
            }
            None => {
                stored.pieces.push((position, positions[index]));
                entries.push(gap(ReadCause::PartOfLevel { number: positions[index] + 1 }));
            }
        }
        if let Some(game) = entries[positions[index]].game.filter(|_| rows != boards[index]) {
            let board = Board::found(&lines[rows], &[]);
            let level = read_entry(game, &board, &mut budget).level;
            stored.misread.extend(level.ok().map(|level| (level, positions[index])));
        }
    }
    // Pieces at the end hold no other level's place.
    let is_last = waiting.iter().all(Option::is_none);
    for &(position, _) in stored.pieces.iter().rev() {
        if is_last && position + 1 == entries.len() {
            entries.pop();
        }
    }
    entries.extend(waiting.into_iter().flatten());
    stored
}
