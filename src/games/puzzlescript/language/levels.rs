//! The section LEVELS: maps parted by blank lines, with messages between them.

use super::Script;
use super::board::Board;
use super::cause::ScriptCause;
use super::dialects;
use super::limits::{MAX_GAME_LEVELS, MAX_GAME_SLOTS, MAX_LEVEL_SLOTS, MAX_REPEATED_BYTES};
use super::lines::{Line, Scanner, Word};
use super::program::NOTHING;
use crate::toolkits::text::limits::MAX_SIDE;
use crate::toolkits::text::{Place, Problem};

/// The comments in which we keep what the language has no place for, such as `(Par: 12 moves)`.
const LABELS: [&str; 7] = ["Title", "Author", "Notes", "Par", "Solution", "Position", "Checkpoint"];

/// One such comment. It stands right below its map.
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
    #[cfg(any(test, target_arch = "wasm32"))]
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

/// The lines of one level, as they are gathered.
#[derive(Default)]
struct Gathered {
    text: String,
    /// How much of the text lies before the end of the map, and of any comment that starts in it.
    map_end: usize,
    /// No blank line has come since the map's last row.
    is_map_open: bool,
    rows: Vec<Word>,
    messages: [Vec<String>; 2],
    labels: Vec<Label>,
}

impl Gathered {
    /// Whether this line is the next level's message or map.
    fn ends_at(&self, line: &Line) -> bool {
        !self.rows.is_empty() && (is_message(line) || !self.is_map_open && row(line).is_some())
    }

    fn add(&mut self, line: &Line) {
        if let Some(label) = label(line).filter(|_| self.is_map_open) {
            return self.labels.push(label);
        }
        let row = row(line).filter(|_| !is_message(line));
        let is_in_map =
            row.is_some() || self.map_end == self.text.len() && !line.is_outside_comment[0];
        self.add_text(line.raw, is_in_map);
        self.is_map_open = row.is_some() || self.is_map_open && !line.is_blank();
        self.rows.extend(row);
        self.messages[0]
            .extend(is_message(line).then(|| line.free_text.unwrap_or_default().into()));
    }

    /// Blank lines at the start are left out, so that a level's text is the same wherever it
    /// stands.
    fn add_text(&mut self, line: &str, is_in_map: bool) {
        if !(self.text.is_empty() && line.trim().is_empty()) {
            self.text.extend([line.trim_end(), "\n"]);
        }
        if is_in_map {
            self.map_end = self.text.len();
        }
    }

    /// The comments below the map go on to the next level.
    fn split_off(&mut self) -> Self {
        Self {
            text: self.text.split_off(self.map_end).trim_start_matches('\n').into(),
            ..Self::default()
        }
    }
}

pub fn is_message(line: &Line) -> bool {
    line.code.trim() == "message"
}

/// Reads all that follows the head. A faulty map is a level like the others.
pub fn read(scanner: &mut Scanner, script: &Script) -> Result<Vec<WrittenLevel>, Problem> {
    let most = MAX_GAME_LEVELS.min(MAX_REPEATED_BYTES / script.head.len());
    let (mut all, mut last) = (Vec::new(), Gathered::default());
    while let Some(line) = scanner.line()? {
        if last.ends_at(&line) {
            let next = last.split_off();
            all.push(std::mem::replace(&mut last, next));
        }
        last.add(&line);
        if all.len() >= most && !last.rows.is_empty() {
            return Err(line.at(1).problem(ScriptCause::TooManyGameLevels { most }));
        }
    }
    // A comment that puts the last levels aside is closed, so that other text can follow it.
    if scanner.depth() > 0 {
        last.add_text(&")".repeat(scanner.depth()), last.map_end == last.text.len());
    }
    match all.last_mut() {
        _ if !last.rows.is_empty() => all.push(last),
        Some(closing) => {
            closing.text.extend(["\n", &last.text]);
            [closing.messages[1], _] = last.messages;
        }
        None => return Err(Place { line: scanner.number, column: 1 }.problem(ScriptCause::NoLevel)),
    }
    let mut slots = 0;
    let written = |gathered: Gathered| {
        let Gathered { text, map_end, rows, labels, .. } = gathered;
        let mut warnings = Vec::new();
        let board = draw(&rows, script, &mut slots, &mut warnings);
        if board.is_err() {
            refuse_dialect(&rows)?;
        }
        let text = format!("{}\n", text.trim_end());
        Ok(WrittenLevel {
            text,
            label_offset: map_end,
            #[cfg(any(test, target_arch = "wasm32"))]
            messages: gathered.messages,
            labels,
            board,
            warnings,
        })
    };
    all.into_iter().map(written).collect()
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
