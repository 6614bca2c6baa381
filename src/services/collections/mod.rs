//! Levels as people have them: files, pastes and links, read into collections and written back.

mod annotate;
mod blocks;
mod bounded;
pub mod cause;
#[cfg(not(module = "page"))]
pub mod charset;
pub mod decode;
mod detect;
mod drawn;
mod edges;
mod exact;
#[cfg(any(test, fuzzing, target_arch = "wasm32"))]
pub mod first_release;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod layout;
mod legend;
mod link;
mod look;
#[cfg(not(module = "page"))]
pub mod loose_plans;
pub mod margins;
mod other;
mod other_programs;
mod prose;
#[cfg(not(module = "page"))]
pub mod saved_plans;
mod sources;
mod structure;
#[cfg(not(module = "page"))]
mod western;
mod write;
mod write_prose;

#[cfg(not(module = "page"))]
pub use legend::EMOJI_STYLE;
pub use legend::Legend;
#[cfg(any(test, target_arch = "wasm32"))]
pub use link::to_pack_link;
pub use link::{Extras, is_link, to_link};
#[cfg(not(module = "page"))]
pub use look::has_name;
#[cfg(not(module = "page"))]
pub use sources::is_source;
pub use write::{to_text, write_collection, write_entry};
#[cfg(not(target_arch = "wasm32"))]
pub use {
    sources::has_rules,
    write::{join_entries, list_entry},
};

use crate::games::{Game, Level, game_type};
use crate::toolkits::text::limits::MAX_BYTES;
use crate::toolkits::text::{self, Problem, SettingLine, Text, lines, problem};
use cause::ReadCause;

/// A collection's author of at most so many bytes is copied into each level that names none. An
/// endless name would take memory out of all proportion.
const LONGEST_SHARED_AUTHOR: usize = 200;

/// A level with its game, which is known for a faulty one too unless that is what is in doubt.
pub type Entry = text::Entry<Level, Option<Game>>;
pub type Collection = text::Collection<Level, Option<Game>>;

impl Entry {
    /// An entry with nothing written about it yet.
    pub fn new(level: impl Into<Level>) -> Self {
        let level = level.into();
        Self::of(Some(level.game()), Ok(level))
    }
}

/// What is known about a text besides its content.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hints<'a> {
    /// The file's name. It titles what has no title.
    pub name: Option<&'a str>,
    /// The game, if the user chose one.
    pub game: Option<Game>,
    /// What the characters of drawn boards mean, if they are not ours.
    pub legend: Option<&'a Legend>,
}

/// Reads a file whose code page is to be detected.
#[cfg(any(test, fuzzing))]
pub fn read(bytes: &[u8], hints: Hints) -> Result<Collection, Problem> {
    check_size(bytes.len())?;
    let (text, warning) = decode_text(bytes, None)?;
    let mut collection = read_normalised(&text, hints)?;
    collection.warnings.extend(warning);
    Ok(collection)
}

/// Reads a text or a link. A faulty level is an entry like the others; an error means that nothing
/// could be read.
pub fn read_text(text: &str, hints: Hints) -> Result<Collection, Problem> {
    check_size(text.len())?;
    read_normalised(&decode::normalise(text), hints)
}

/// Decodes any text file, be it levels, a plan or a model: its text, and a warning.
#[cfg(not(module = "page"))]
pub fn decode_text(
    bytes: &[u8],
    chosen: Option<charset::Charset>,
) -> Result<(String, Option<Problem>), Problem> {
    let decode::Decoded { text, warning } = charset::decode(bytes, chosen)?;
    let advised = |warning: cause::DecodeWarning| {
        let mut diagnostic = crate::toolkits::diagnostic::Diagnostic::of(&warning);
        if warning.is_guess() {
            diagnostic.message += "; if titles are garbled, name the right one with --charset";
        }
        Problem::new(diagnostic)
    };
    Ok((decode::normalise(&text), warning.map(advised)))
}

/// Whether a decoded text has levels, sound or faulty, in a form that draws no boards.
#[cfg(not(module = "page"))]
pub fn is_structured(text: &str) -> bool {
    is_source(text)
        || other::read_other_form(&lines::clean_lines(text), None).is_some_and(|read| read.is_ok())
}

/// Reads one bare board and its settings as [`to_text`] writes them: no title, and every space a
/// cell.
pub fn parse(game: Game, text: &str) -> Result<Level, Problem> {
    inspect(game, text).map_err(problem::first)
}

/// Reads a bare board for the editor, which wants every problem and the cell at fault.
pub fn inspect(game: Game, text: &str) -> Result<Level, Vec<Problem>> {
    check_size(text.len()).map_err(|problem| vec![problem])?;
    game_type!(game, G => G::parse(text).map(Level::from))
}

pub fn check_size(bytes: usize) -> Result<(), Problem> {
    if bytes > MAX_BYTES {
        return Err(Problem::new(ReadCause::FileTooLarge));
    }
    Ok(())
}

fn read_normalised(text: &str, hints: Hints) -> Result<Collection, Problem> {
    let mut collection =
        link::read_link(text, hints).unwrap_or_else(|| read_levels(text, hints))?;
    bounded::limit_plans(&mut collection);
    let stem = hints.name.map_or("", file_stem);
    match &mut collection.entries[..] {
        [only] if only.title.is_empty() => {
            only.title =
                if collection.title.is_empty() { stem } else { &collection.title }.to_owned()
        }
        [_] => {}
        _ if collection.title.is_empty() => stem.clone_into(&mut collection.title),
        _ => {}
    }
    Ok(collection)
}

/// Reads normalised text that is not a link.
fn read_levels(text: &str, hints: Hints) -> Result<Collection, Problem> {
    let read_boards = |text: &str| {
        bounded::read_up_to_limit(text, hints.legend, |it| read_lines(it, is_json(text), hints))
    };
    sources::read(text, hints, read_boards).unwrap_or_else(|| read_boards(text))
}

fn read_lines(
    lines: &mut [lines::Line],
    is_json: bool,
    hints: Hints,
) -> Result<Collection, Problem> {
    let mut collection = match other::read_other_form(lines, hints.game) {
        Some(collection) => {
            let mut collection = collection?;
            let unused = hints.legend.filter(|legend| !legend.is_empty());

            collection.warnings.extend(unused.map(|_| Problem::new(ReadCause::UnusedLegend)));
            collection
        }
        None => {
            undo_double_spacing(lines, hints.legend);
            let margins = margins::Margins::of(lines);
            let bare = margins.removed_from(lines);
            let drawn = drawn::read_drawn(bare.as_deref().unwrap_or(lines), hints);
            let has_level = drawn.iter().flat_map(|it| &it.entries).any(|it| it.level.is_ok());
            if !has_level && is_json {
                return Err(lines[0].start().problem(ReadCause::Json));
            }
            let mut drawn = drawn?;
            drawn.warnings.extend(margins.warning);
            drawn
        }
    };
    if collection.author.len() <= LONGEST_SHARED_AUTHOR {
        for entry in collection.entries.iter_mut().filter(|entry| entry.author.is_empty()) {
            entry.author.clone_from(&collection.author);
        }
    }
    Ok(collection)
}

/// Whether a text may be source code with boards in strings of several lines. Read as it stands,
/// such a text can give sound levels that lack their first or last row.
pub fn has_long_strings(text: &str) -> bool {
    ["\"\"\"", "'''\n", "= '''", "= `", "=`", "`;", "`,", "R\"("].iter().any(|it| text.contains(it))
}

/// Whether a text starts as a JSON object or array does. It may be cut off.
fn is_json(text: &str) -> bool {
    let mut symbols = text.chars().filter(|symbol| !symbol.is_whitespace());
    matches!(
        (symbols.next(), symbols.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '[' | '"' | ']'))
    )
}

/// Undoes double spacing, where it has surely parted a board: a bare wall or a goal stands alone.
/// Rows such as `#R R#`, one to a paragraph, are levels of their own.
fn undo_double_spacing(lines: &mut [lines::Line], legend: Option<&Legend>) {
    let is_part = |line: &lines::Line| {
        let text =
            legend.map_or_else(|| line.text.to_owned(), |legend| legend.translate(line, false));
        let text = text.trim_start();
        look::is_bare(text)
            || (look::is_firm_row(text) && !text.contains('#'))
            || look::setting_line(text) == SettingLine::Yes
    };
    if lines.iter().any(is_part) {
        lines::close_double_spacing(lines);
    }
}

/// `andy` for `levels/andy.txt`, and `b22` for `b22.prob.param`. `screen.7` and `No. 5` have no
/// ending to cut.
pub fn file_stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let is_ending = |ending: &str| {
        ending.len() <= 6
            && ending.starts_with(|c: char| c.is_ascii_alphabetic())
            && ending.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let cut = name.rsplit_once('.').filter(|(stem, ending)| !stem.is_empty() && is_ending(ending));
    let stem = cut.map_or(name, |(stem, _)| stem);
    stem.strip_suffix(".prob").unwrap_or(stem)
}

#[cfg(test)]
mod tests;
