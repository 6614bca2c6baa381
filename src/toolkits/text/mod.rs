//! What a game provides so that its levels can be found in a text, read and written, and the parts
//! that such readers are made of.

pub mod board;
pub mod budget;
mod cause;
pub mod census;
pub mod entry;
pub mod field;
pub mod limits;
pub mod lines;
pub mod param;
pub mod problem;
pub mod tokens;

pub use cause::{Cause, OwnCause};
pub use entry::{Collection, Entry, Par, Solution};
pub use problem::{Place, Problem};

use super::rules::Notation;
use crate::grid::{Cell, Grid};
use board::{Board, Drawing};
use budget::Budget;
use census::Census;
use lines::Line;

/// How strongly a board speaks for a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// It shows nothing particular to the game.
    None,
    /// It has the game's pieces.
    Pieces,
    /// It has a character that no other game has.
    Own,
    /// It has all that makes a level of this game, and of no other.
    Decisive,
}

/// Whether a line is one of a game's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SettingLine {
    No,
    /// It starts like one. Right below a board, that makes it a faulty setting and not a note.
    Faulty,
    Yes,
}

/// A game's level text.
pub trait Text: Notation {
    /// The characters of a board with their meanings, for a legend to choose from.
    const SYMBOLS: &'static [(char, &'static str)];

    /// The character that a legend's floor stands for.
    const LEGEND_FLOOR: char = ' ';

    /// What may stand outside the wall, if the game's boards must be enclosed by one.
    const SCENERY: Option<&'static str> = None;

    /// The game's files have this extension, which is given without its dot.
    const ENDING: &'static str = "txt";

    /// Whether a saved file repeats each title on the line above its board, as `.sok` does.
    const TITLE_ABOVE: bool = false;

    /// Whether the character may stand on a board.
    fn is_symbol(symbol: char) -> bool {
        Self::SYMBOLS.iter().any(|known| known.0 == symbol)
    }

    /// Whether a line, without its indent, is surely a row although it has no `#`.
    fn is_row_without_wall(_line: &str) -> bool {
        false
    }

    /// Whether one line draws a whole board.
    fn is_whole_board(_line: &str) -> bool {
        false
    }

    fn setting_line(_line: &str) -> SettingLine {
        SettingLine::No
    }

    /// By default a board speaks for the game if it has a piece, and no character that it lacks.
    fn evidence(_board: &Board, census: &Census) -> Evidence {
        let is_piece = |&(symbol, _): &(char, &str)| symbol != '#' && census.has_symbol(symbol);
        match census.count_unknown(Self::is_symbol) == 0 && Self::SYMBOLS.iter().any(is_piece) {
            true => Evidence::Own,
            false => Evidence::None,
        }
    }

    /// The cells that `draw` would give, if the text abbreviates them.
    fn unfolded_cells(_board: &Board) -> Option<usize> {
        None
    }

    fn draw(board: &Board) -> Result<Drawing, Problem> {
        board.draw(0)
    }

    /// The level, or all that is wrong with it: at least one problem, the most basic first.
    fn from_drawing(drawing: &Drawing, settings: &[Line]) -> Result<Self, Vec<Problem>>;

    /// Reads one level as `to_text` writes it, or gives all that is wrong with it.
    fn parse(text: &str) -> Result<Self, Vec<Problem>> {
        let (drawing, settings) = draw_exact::<Self>(text);
        Self::from_drawing(&drawing.map_err(|problem| vec![problem])?, &settings)
    }

    /// The board and its settings, each line ended. Any position reads back as itself.
    fn to_text(&self) -> String;

    /// Writes the board and its settings with no frame or other ornament, to keep links short.
    fn to_short_text(&self) -> String {
        self.to_text()
    }

    /// Reads the text if it is in one of the game's forms that draw no board, such as `.param`.
    /// A form that prose could be taken for yields where the text `draws_board`.
    fn read_other_form(
        _lines: &[Line],
        _draws_board: &dyn Fn() -> bool,
    ) -> Option<Result<Collection<Self>, Problem>> {
        None
    }

    /// In a game whose rules come with its levels, reads the text if it is such a *source*, or if
    /// the game `is_chosen` by the user. Each level's own text is then a source too.
    fn read_source(_text: &str, _is_chosen: bool) -> Option<Result<Collection<Self>, Problem>> {
        None
    }

    /// In such a game, this level as a source that also keeps what is written `about` it.
    fn write_source<L, G>(&self, _about: &Entry<L, G>) -> Option<String> {
        None
    }

    /// The start of a source that its levels share. They can follow it one after another.
    fn rules_in(_source: &str) -> &str {
        ""
    }

    /// Row by row, the names of what is on each cell, where no fixed alphabet can say it.
    #[cfg(not(target_arch = "wasm32"))]
    fn named_cells(&self) -> Option<Vec<Vec<String>>> {
        None
    }

    /// What went wrong in the rules on the way to this position, though play could go on.
    fn mishap(&self) -> Option<Problem> {
        None
    }
}

/// A line for each row of `grid`.
pub fn write_rows<T>(grid: &Grid<T>, symbol: impl Fn(Cell) -> char) -> Vec<String> {
    let row = |row| (0..grid.width()).map(|column| symbol(grid.cell(row, column))).collect();
    (0..grid.height()).map(row).collect()
}

/// Joins lines into a text, ending each.
pub fn ended<S: AsRef<str>>(lines: impl IntoIterator<Item = S>) -> String {
    lines.into_iter().fold(String::new(), |text, line| text + line.as_ref() + "\n")
}

/// `Ok` if there are no problems.
pub fn none_of(problems: Vec<Problem>) -> Result<(), Vec<Problem>> {
    if problems.is_empty() { Ok(()) } else { Err(problems) }
}

/// The problem of a board with no cell.
pub fn empty_board(place: Place) -> Vec<Problem> {
    vec![place.problem(Cause::EmptyBoard)]
}

/// What follows the `#` marks and the space with which a Markdown heading starts.
pub fn after_hashes(line: &str) -> Option<&str> {
    line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' ')
}

/// The letter for the colour or pattern numbered from 1, in the order of the papers' files.
pub fn numbered_letter(number: usize) -> Option<u8> {
    b"RGBYOVCPLMADEFHIJKNQSTUWXZ".get(number.checked_sub(1)?).copied()
}

/// The entry for one board.
pub fn read_board<G: Text>(board: &Board, budget: &mut Budget) -> Entry<G> {
    let bytes = board.rows.iter().map(|row| row.text.len() + 1).sum();
    let price = budget.price(G::unfolded_cells(board).unwrap_or(0), bytes, board.place());
    let drawing = budget.admit(price.and_then(|_| G::draw(board)), bytes);
    let level = drawing.and_then(|it| G::from_drawing(&it, board.settings).map_err(problem::first));
    let source = if level.is_err() { board.source() } else { String::new() };
    // An enclosed board has no other reading, since the spaces would be gaps in its wall.
    let is_spaced = G::SCENERY.is_none() && board.pitch() > 1;
    let spaced = is_spaced.then(|| board.place().problem(Cause::SpacedCells));
    let warnings = board.tab_warning().into_iter().chain(spaced).collect();
    Entry { source, warnings, ..Entry::read(level) }
}

/// The cells and the settings of one bare board, in which every space is a cell.
pub fn draw_exact<G: Text>(text: &str) -> (Result<Drawing, Problem>, Vec<Line<'_>>) {
    let is_setting = |line: &Line| G::setting_line(line.trimmed()) != SettingLine::No;
    let (settings, mut rows): (Vec<_>, Vec<_>) =
        lines::exact_lines(text).into_iter().partition(is_setting);
    while rows.pop_if(|row| row.text.is_empty()).is_some() {}
    (G::draw(&Board::exact(&rows, &settings)), settings)
}
