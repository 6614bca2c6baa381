//! The section LEVELS: maps parted by blank lines, with messages between them.

use super::Script;
use super::board::Board;
use super::cause::ScriptCause;
use super::dialects;
use super::limits::{MAX_GAME_LEVELS, MAX_GAME_SLOTS, MAX_LEVEL_SLOTS};
use super::lines::{Line, Scanner, Word};
use super::program::NOTHING;
use crate::toolkits::text::limits::MAX_SIDE;
use crate::toolkits::text::{Place, Problem};

/// The comments in which we keep what the language has no place for, such as `(Par: 12 moves)`.
const LABELS: [&str; 7] = ["Title", "Author", "Notes", "Par", "Solution", "Position", "Checkpoint"];

/// One such comment. It belongs to the map above it.
#[derive(Clone, Debug)]
pub struct Label {
    pub key: &'static str,
    pub value: String,
    pub place: Place,
}

/// A playable level as it is written.
#[derive(Clone, Debug)]
pub struct WrittenLevel {
    /// Its lines, with the messages and comments since the level before, and without its labels.
    pub text: String,
    /// Where in `text` the labels go: below the map, and outside any comment.
    pub label_offset: usize,
    /// The messages before the map. Only the last level has any after it.
    pub messages: [Vec<String>; 2],
    pub labels: Vec<Label>,
    pub board: Result<Board, Problem>,
    pub warnings: Vec<Problem>,
}

fn label(line: &Line) -> Option<Label> {
    let inner = line.raw.trim().strip_prefix('(')?.strip_suffix(')')?;
    let (key, value) = inner.split_once(": ").filter(|_| !inner.contains(['(', ')']))?;
    let key = LABELS.into_iter().find(|known| *known == key)?;
    line.is_outside_comment[0].then(|| Label { key, value: value.to_owned(), place: line.at(1) })
}

/// The row of a map that a line holds. It ends at a comment.
pub fn row(line: &Line) -> Option<Word> {
    let code: String = line.code.chars().take(line.comment_column.unwrap_or(usize::MAX)).collect();
    let indent = code.chars().take_while(|it| it.is_whitespace()).count();
    let text = code.trim().to_owned();
    (!text.is_empty()).then(|| Word { text, place: line.at(indent + 1) })
}

/// Reads all that follows the head. A faulty map is a level like the others.
pub fn read(scanner: &mut Scanner, script: &Script) -> Result<Vec<WrittenLevel>, Problem> {
    let mut levels: Vec<WrittenLevel> = Vec::new();
    let (mut text, mut messages, mut rows) = (String::new(), Vec::new(), Vec::new());
    // How much of `text` belongs to the map in `rows`.
    let (mut map_end, mut is_map_open, mut slots) = (0, false, 0);
    let mut labels = Vec::new();
    loop {
        let line = scanner.line()?;
        let is_message = line.as_ref().is_some_and(|it| it.code.trim() == "message");
        let own_row = line.as_ref().filter(|_| !is_message).and_then(row);
        let starts_level = is_message || own_row.is_some() && !is_map_open;
        if !rows.is_empty() && (starts_level || line.is_none()) {
            let rest = text.split_off(map_end);
            let mut level = WrittenLevel {
                text: std::mem::replace(&mut text, rest),
                label_offset: map_end,
                messages: [std::mem::take(&mut messages), Vec::new()],
                labels: std::mem::take(&mut labels),
                board: Ok(Board::empty(0, 0, 0)),
                warnings: Vec::new(),
            };
            level.board = draw(&rows, script, &mut slots, &mut level.warnings);
            level.board.as_ref().map_err(|_| refuse_dialect(&rows)).err().unwrap_or(Ok(()))?;
            if levels.len() == MAX_GAME_LEVELS {
                return Err(rows[0].place.problem(ScriptCause::TooManyGameLevels));
            }
            levels.push(level);
            rows.clear();
        }
        let Some(line) = line else { break };
        if let Some(label) = label(&line).filter(|_| !rows.is_empty()) {
            labels.push(label);
            continue;
        }
        let continues_map =
            own_row.is_some() || map_end == text.len() && !line.is_outside_comment[0];
        text.extend([line.raw.trim_end(), "\n"]);
        if continues_map {
            map_end = text.len();
        }
        is_map_open = own_row.is_some() || is_map_open && !is_message && !line.is_blank();
        rows.extend(own_row);
        messages.extend(is_message.then(|| line.free_text.unwrap_or_default().to_owned()));
    }
    let end = Place { line: scanner.number.max(1), column: 1 };
    let last = levels.last_mut().ok_or_else(|| end.problem(ScriptCause::NoLevel))?;
    last.messages[1] = messages;
    if !text.trim().is_empty() {
        last.text.extend([text.trim_end(), "\n"]);
    }
    for level in &mut levels {
        let blank = level.text.bytes().take_while(|&byte| byte == b'\n').count();
        level.text.drain(..blank);
        level.label_offset -= blank;
    }
    Ok(levels)
}

/// The forks have further commands, which stand where a map would.
fn refuse_dialect(rows: &[Word]) -> Result<(), Problem> {
    rows.iter().try_for_each(|Word { text, place }| {
        let Some((first, _)) = text.split_once(' ') else { return Ok(()) };
        dialects::refuse(&Word { text: first.to_owned(), place: *place }, dialects::IN_LEVELS)
    })
}

/// The first row sets the width. A shorter one is padded with its last character.
fn draw(
    rows: &[Word],
    script: &Script,
    slots: &mut usize,
    warnings: &mut Vec<Problem>,
) -> Result<Board, Problem> {
    let (width, place) = (rows[0].text.chars().count(), rows[0].place);
    if width.max(rows.len()) > MAX_SIDE {
        return Err(place.too_large());
    }
    let own_slots = width * rows.len() * script.layers;
    if own_slots > MAX_LEVEL_SLOTS || *slots + own_slots > MAX_GAME_SLOTS {
        return Err(place.problem(ScriptCause::TooManySlots));
    }
    *slots += own_slots;
    let mut board = Board::empty(width, rows.len(), script.layers);
    for (row, Word { text, place }) in rows.iter().enumerate() {
        let length = text.chars().count();
        if length != width {
            warnings.push(place.problem(ScriptCause::RaggedRow { length, first: width }));
        }
        let padding = text.chars().last().into_iter().cycle();
        for (column, symbol) in text.chars().chain(padding).take(width).enumerate() {
            let place = Place { column: place.column + column.min(length - 1), ..*place };
            let at_cell = |problem| Problem { cell: Some((row, column)), ..problem };
            for &object in script.glyph(symbol, place).map_err(at_cell)? {
                board.stack_mut(row * width + column)[script.object(object).layer] = object;
            }
        }
    }
    fill_background(&mut board, script);
    Ok(board)
}

/// A cell with no background gets the first that the level has, or else the game's first.
fn fill_background(board: &mut Board, script: &Script) {
    let layer = script.object(script.background).layer;
    let mut drawn = board.cells_by_column().map(|cell| board.stack(cell)[layer]);
    let background = drawn.find(|&object| object != NOTHING).unwrap_or(script.background);
    for cell in board.cells() {
        let slot = &mut board.stack_mut(cell)[layer];
        if *slot == NOTHING {
            *slot = background;
        }
    }
}
