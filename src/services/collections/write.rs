//! Writes levels and collections as text, in the `.sok` conventions for every game.

use super::exact::{one_line, printable};
use super::write_prose::{Layout, write_field, write_notes, write_solution};
use super::{Collection, Entry, Hints, LONGEST_SHARED_AUTHOR, parse, read_text};
use super::{other_programs, sources};
use crate::games::{Game, Level, each_game, game_type};
use crate::toolkits::text::field::Part;
use crate::toolkits::text::{Problem, Text};

const TOPLESS: &str = "#@$.#\n#####\n";

/// The board and its settings, each line ended. [`parse`](super::parse) reads it back.
pub fn to_text(level: &Level) -> String {
    each_game!(level, level => level.to_text())
}

/// A whole collection with all that is written about its levels. Faulty boards stay as written.
pub fn write_collection(collection: &Collection) -> String {
    let texts = collection.entries.iter().map(|entry| write_entry(entry, &collection.author));
    join_entries(collection, texts)
}

/// Writes a collection from the text that [`write_entry`] gave for each of its levels.
pub fn join_entries(collection: &Collection, texts: impl Iterator<Item: AsRef<str>>) -> String {
    let texts: Vec<_> = texts.collect();
    let written = collection.entries.iter().zip(&texts).map(|(entry, text)| {
        let (rules, level) = text.as_ref().split_at(sources::rules_in(entry, text.as_ref()).len());
        Written { entry, rules, level }
    });
    let written: Vec<_> = written.collect();
    if written.iter().all(|it| it.rules.is_empty()) {
        return join_boards(collection, &written);
    }
    let file = |of_game: &[Written]| match of_game[0].rules {
        "" => join_boards(collection, of_game),
        rules => {
            of_game.iter().fold(rules.to_owned(), |text, it| text + it.level.trim_end()) + "\n"
        }
    };
    let files: Vec<_> = written.chunk_by(|a, b| a.rules == b.rules).map(file).collect();
    files.join(sources::NEXT_GAME)
}

/// An entry's text, parted where the rules of a source end.
struct Written<'a> {
    entry: &'a Entry,
    rules: &'a str,
    level: &'a str,
}

fn join_boards(collection: &Collection, boards: &[Written]) -> String {
    let is_sok = |entry| layout_of(entry) == Layout::Sok;
    let layout = if collection.entries.iter().any(is_sok) { Layout::Sok } else { Layout::File };
    let mut text = String::new();
    write_field(&mut text, "Collection", Part::Title, &collection.title, layout);
    write_field(&mut text, "Author", Part::Author, &collection.author, layout);
    write_notes(&mut text, &collection.notes, layout);
    let mut previous = 0;
    for &Written { entry, level: written, .. } in boards {
        let starts_with_row = written.lines().next().is_some_and(other_programs::is_row);
        if is_sok(entry)
            && starts_with_row
            && other_programs::may_title_next_board(&text[previous..])
        {
            // Two empty comments in a row are no title to any reader.
            text.push_str(";\n;\n");
        }
        if !text.is_empty() {
            text.push('\n');
        }
        previous = text.len();
        text += written;
    }
    text
}

fn layout_of(entry: &Entry) -> Layout {
    let is_sok = entry.game.is_some_and(|game| game_type!(game, G => G::TITLE_ABOVE));
    if is_sok { Layout::Sok } else { Layout::File }
}

/// One level with all that is written about it. An author who is `usual_author` is left out.
pub fn write_entry(entry: &Entry, usual_author: &str) -> String {
    write_laid_out(entry, usual_author, layout_of(entry))
}

/// Writes one level with its board first and no blank line, as scripts that read the command
/// expect.
#[cfg(not(target_arch = "wasm32"))]
pub fn list_entry(entry: &Entry, usual_author: &str) -> String {
    write_laid_out(entry, usual_author, Layout::Listing)
}

fn write_laid_out(entry: &Entry, usual_author: &str, layout: Layout) -> String {
    if let Some(source) = sources::write_entry(entry) {
        return source;
    }
    let mut text = write_titled_board(entry, layout);
    if entry.author != usual_author || usual_author.len() > LONGEST_SHARED_AUTHOR {
        write_field(&mut text, "Author", Part::Author, &entry.author, layout);
    }
    if let Some(par) = entry.par {
        text += &format!("Par: {} {}\n", par.cost, par.metric);
    }
    write_notes(&mut text, &entry.notes, layout);
    for solution in &entry.solutions {
        write_solution(&mut text, solution, entry, layout);
    }
    text
}

/// The plainest form that reads back as this very board and title, with no message.
fn write_titled_board(entry: &Entry, layout: Layout) -> String {
    let title = one_line(&entry.title);
    let mut title_field = String::new();
    write_field(&mut title_field, "Title", Part::Title, &entry.title, layout);
    let board = match &entry.level {
        Ok(level) => to_text(level),
        Err(problem) if entry.source.is_empty() => {
            let mut text = String::new();
            write_notes(
                &mut text,
                &format!("A level could not be read here: {title} {problem}"),
                layout,
            );
            return text;
        }
        Err(_) => entry.source.clone(),
    };
    let Some(game) = entry.game else { return write_gameless(&board, &title_field) };
    let reads_back = |text: &String| {
        read_in_company(text).is_ok_and(|read| {
            let is_same = |read: &Entry| {
                read.game == entry.game
                    && (read.title == printable(&entry.title) || read.title == title)
                    && read.author.is_empty()
                    && read.par.is_none()
                    && read.level.as_ref().ok() == entry.level.as_ref().ok()
                    && read.notes.is_empty()
                    && read.solutions.is_empty()
                    && read.warnings.is_empty()
            };
            matches!(&read.entries[..], [first, second, last]
                if is_same(first) && is_same(second) && last.source == TOPLESS)
                && [read.title, read.author, read.notes].iter().all(String::is_empty)
        })
    };
    // The `.sok` format wants the title above the board. One that looks like a row needs a `;`.
    let first = match () {
        () if layout != Layout::Sok || title.is_empty() || other_programs::is_field(&title) => 2,
        () if other_programs::is_row(&title) => 1,
        () => 0,
    };
    let above = &[format!("{title}\n"), format!("; {title}\n"), String::new()][first..];
    // A board that would not be recognised, such as an empty Puzznic, is marked out and named.
    let declared = format!("Board: {game}\n{board}Board-End:\n");
    let mut forms = [&board, &declared]
        .into_iter()
        .flat_map(|board| above.iter().map(move |above| (above, board)))
        .map(|(above, board)| format!("{above}{board}{title_field}"));
    forms.find(reads_back).unwrap_or(declared.clone() + &title_field)
}

/// A board is judged more strictly in company, and may run on into a board that has no top.
fn read_in_company(text: &str) -> Result<Collection, Problem> {
    read_text(&format!("{text}\n{text}\n{TOPLESS}"), Hints::default())
}

/// A faulty board of no known game. One that would pass for prose is marked out as a game that
/// refuses it too, so that it keeps its place and its title goes to no other level.
fn write_gameless(board: &str, title_field: &str) -> String {
    let plain = format!("{board}{title_field}");
    let keeps_place = read_in_company(&plain).is_ok_and(|read| read.entries.len() == 3);
    match Game::drawn().find(|&game| !keeps_place && parse(game, board).is_err()) {
        Some(game) => format!("Board: {game}\n{board}Board-End:\n{title_field}"),
        None => plain,
    }
}
