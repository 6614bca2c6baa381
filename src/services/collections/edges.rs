//! The second pass: decides each line that touches a figure, and mends figures that were torn.
//!
//! One rule holds throughout. A touching line that could be a row becomes one, or leaves a message
//! that names it and both readings. The tests for words below only choose between those two.

use std::ops::Range;

use super::cause::ReadCause;
use super::detect::{Fit, is_sound};
use super::look::{
    fits, has_name, has_wall_at_an_end, has_word, is_bare, is_floor, is_heading, is_lid, is_number,
    is_plan_line, is_solid, is_whole_board, scenery,
};
use super::structure::{Figure, Outline, is_manned};
use crate::games::Game;
use crate::toolkits::text::Problem;
use crate::toolkits::text::board::Board;
use crate::toolkits::text::census::Census;
use crate::toolkits::text::limits::MAX_SIDE;
use crate::toolkits::text::lines::Line;
use crate::toolkits::text::problem::excerpt;

/// How many letters that the board lacks make a line look like a word.
const STRANGERS_IN_A_WORD: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Row,
    /// It could not be a row.
    Prose,
    /// It could be either, and is more likely a row.
    LikelyRow,
    LikelyProse,
}

/// Grows each core into its whole figure.
pub fn complete(lines: &[Line], cores: Vec<Figure>, chosen: Option<Game>) -> Vec<Figure> {
    let limits: Vec<usize> = cores.iter().skip(1).map(|next| next.rows.start).collect();
    let mut figures: Vec<Figure> = Vec::new();
    for (core, limit) in cores.into_iter().zip(limits.into_iter().chain([lines.len()])) {
        let top = figures.last().map_or(0, |last| last.rows.end).max(core.paragraph.start);
        let room = top..limit.min(core.paragraph.end);
        let figure = grow(lines, core, room, chosen);
        match figures.last_mut() {
            Some(last) if are_one(lines, last, &figure, chosen) => {
                (last.rows.end, last.paragraph.end) = (figure.rows.end, figure.paragraph.end);
                last.doubts.retain(|(line, _)| *line != figure.rows.start);
                last.doubts.extend(figure.doubts);
            }
            _ => figures.push(figure),
        }
    }
    mend_tears(lines, figures, chosen)
}

/// Whether two figures have grown into each other. A whole board takes on scenery, but no more.
fn are_one(lines: &[Line], upper: &Figure, lower: &Figure, chosen: Option<Game>) -> bool {
    let holds = |figure: &Figure| &lines[figure.rows.clone()];
    let is_apart = |figure: &Figure| {
        matches!(figure.outline, Outline::Frame(_))
            || (figure.rows.len() == 1 && is_whole_board(holds(figure)[0].trimmed()))
    };
    upper.rows.end == lower.rows.start
        && upper.paragraph.end > lower.rows.start
        && !is_apart(upper)
        && !is_apart(lower)
        && !(is_manned(holds(lower)) && is_complete(holds(upper), chosen))
        && !(is_manned(holds(upper)) && is_complete(holds(lower), chosen))
}

/// The figure with the lines of `room` that are its rows.
fn grow(lines: &[Line], mut figure: Figure, room: Range<usize>, chosen: Option<Game>) -> Figure {
    let core = figure.rows.clone();
    let is_closed_form =
        matches!(figure.outline, Outline::Frame(_)) || is_whole_board(lines[core.start].trimmed());
    if is_closed_form || room == core {
        return figure;
    }
    let judge = Judge::new(lines, &figure, room.clone(), chosen);
    let mut doubts = Vec::new();
    let mut take = |edge: usize, line: usize| {
        let reading = judge.read(&lines[line], &lines[edge]);
        let is_row = matches!(reading, Reading::Row | Reading::LikelyRow);
        if matches!(reading, Reading::LikelyRow | Reading::LikelyProse) {
            doubts.push((line, doubt(&lines[line], is_row)));
        }
        is_row
    };
    let above = (room.start..core.start).rev().take_while(|&line| take(core.start, line)).count();
    let below = (core.end..room.end).take_while(|&line| take(core.end - 1, line)).count();
    figure.rows = core.start - above..core.end + below;
    figure.doubts.extend(doubts);
    if judge.scenery.is_some() {
        // Floor around an enclosed board is no part of it, so it stays with the prose as a rule.
        let is_margin = |index: usize| is_floor(lines[index].trimmed());
        figure.rows.start += (figure.rows.start..core.start).take_while(|&i| is_margin(i)).count();
        figure.rows.end -= (core.end..figure.rows.end).rev().take_while(|&i| is_margin(i)).count();
    }
    figure
}

fn doubt(line: &Line, is_row: bool) -> Problem {
    let text = excerpt(line.trimmed());
    line.start().problem(match is_row {
        true => ReadCause::ReadAsRow { line: text },
        false => ReadCause::ReadAsProse { line: text },
    })
}

/// What is known of a figure while the lines beside it are read.
struct Judge<'a> {
    core: &'a [Line<'a>],
    /// The games that it may belong to.
    games: Vec<Game>,
    /// What may stand outside its wall, if it is of an enclosed game.
    scenery: Option<&'static str>,
    /// The core's characters.
    own: Census,
    /// The characters of the core, and of all lines around it that may yet prove to be rows.
    pool: Census,
    /// The columns that the core covers.
    extent: Range<usize>,
    /// The core has pieces, and enough rows to hold them between two walls.
    is_room: bool,
    /// Every row of the core ends at a wall.
    has_right_wall: bool,
    has_settings: bool,
}

impl<'a> Judge<'a> {
    fn new(
        lines: &'a [Line<'a>],
        figure: &Figure,
        room: Range<usize>,
        chosen: Option<Game>,
    ) -> Self {
        let (core, settings) = (&lines[figure.rows.clone()], figure.settings(lines));
        let fit = Fit::of(&Board::found(core, settings));
        let mut games = chosen.map_or(fit.games, |game| vec![game]);
        let is_open = |game: &Game| scenery(*game).is_none();
        if figure.outline == Outline::Letters || games.iter().any(is_open) {
            // Until all rows are known, the games of letters cannot be told apart.
            games = Game::drawn().filter(is_open).collect();
        }
        let may_be_row = |line: &&str| !has_name(line) && games.iter().any(|&g| fits(g, line));
        let around = lines[room.start..figure.rows.start].iter();
        let around = around.chain(&lines[figure.rows.end..room.end]).map(Line::trimmed);
        let rows = core.iter().map(Line::trimmed);
        Self {
            core,
            scenery: games.first().and_then(|&game| scenery(game)),
            pool: Census::of(rows.clone().chain(around.filter(may_be_row))),
            own: Census::of(core.iter().map(|row| row.text)),
            extent: (core.iter().map(Line::extent))
                .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
                .unwrap_or_default(),
            is_room: core.len() > 2 && !rows.clone().all(is_bare),
            has_right_wall: rows.clone().all(|row| row.ends_with('#')),
            has_settings: !settings.is_empty(),
            games,
        }
    }

    /// `edge` is the row of the core on the side of `line`.
    fn read(&self, line: &Line, edge: &Line) -> Reading {
        let text = line.trimmed();
        match self.scenery {
            // `2.` is two goals too, where rows have run lengths.
            Some(_) if is_number(text) && text.ends_with('.') && self.is_coded() => {
                Reading::LikelyProse
            }
            _ if is_number(text) => Reading::Prose,
            Some(scenery) => self.beside_enclosed(line, edge, scenery),
            None if self.games.iter().any(|&game| fits(game, text)) => self.beside_open(line, edge),
            None if self.is_misspelt_row(line, edge) => Reading::Row,
            None if self.is_one_slip_from_row(line, edge) => Reading::LikelyProse,
            None => Reading::Prose,
        }
    }

    fn is_coded(&self) -> bool {
        self.own.has("0123456789") && fits(self.games[0], "(")
    }

    fn overhangs(&self, line: &Line) -> bool {
        let extent = line.extent();
        extent.start < self.extent.start || extent.end > self.extent.end
    }

    /// Outside the wall of an enclosed game there is only scenery, which no verdict depends on.
    fn beside_enclosed(&self, line: &Line, edge: &Line, scenery: &str) -> Reading {
        let text = line.trimmed();
        let is_usual = |symbol: char| {
            scenery.contains(symbol)
                || (symbol.is_ascii_alphabetic() && self.own.has_symbol(symbol))
                || (symbol.is_ascii_digit() && self.is_coded())
        };
        if !text.chars().all(is_usual) || !fits(self.games[0], text) || is_heading(text) {
            return if self.is_misspelt_row(line, edge) { Reading::Row } else { Reading::Prose };
        }
        let is_short_word = text.starts_with(char::is_alphabetic)
            && !text.contains('#')
            && line.extent().len() < edge.extent().len();
        match is_floor(text) || text.contains('#') || !(self.overhangs(line) || is_short_word) {
            true => Reading::Row,
            false => Reading::LikelyProse,
        }
    }

    /// Here a word is a row of blocks too, and changes the verdict.
    fn beside_open(&self, line: &Line, edge: &Line) -> Reading {
        let text = line.trimmed();
        let census = Census::of([text]);
        let is_pooled = !has_name(text);
        // Strangers are the letters that no other row has.
        let is_stranger = |&(letter, count): &(u8, u32)| {
            self.pool.letter(letter) == if is_pooled { count } else { 0 }
        };
        let strangers: Vec<u32> = census.letters().filter(is_stranger).map(|(_, n)| n).collect();
        let is_strange = strangers.len() >= STRANGERS_IN_A_WORD
            && strangers.iter().sum::<u32>() * 2 > census.letter_count();
        let is_aligned = line.extent() == edge.extent();
        let is_walled = has_wall_at_an_end(text) && !is_heading(text);
        let is_shut_out = self.is_shut_by(edge)
            && !is_walled
            && (self.has_right_wall || strangers.contains(&1) || self.overhangs(line));
        let is_words = (has_name(text) && !(self.own.mixes_case() && strangers.is_empty()))
            || (self.differs_in_case(&census) && !strangers.is_empty())
            || (is_strange && has_word(text) && !is_aligned && !is_walled);
        match () {
            () if is_shut_out || is_words => Reading::LikelyProse,
            () if is_walled => Reading::Row,
            () if is_strange || (has_word(text) && !strangers.is_empty() && !is_aligned) => {
                Reading::LikelyRow
            }
            () => Reading::Row,
        }
    }

    /// Whether `edge` is a wall or frame with the board's pieces behind it.
    fn is_shut_by(&self, edge: &Line) -> bool {
        let edge = edge.trimmed();
        self.is_room
            && match self.scenery {
                Some(_) => is_lid(edge),
                None => {
                    is_solid(edge) || (edge == "#" && (self.has_settings || self.has_right_wall))
                }
            }
    }

    fn differs_in_case(&self, line: &Census) -> bool {
        match self.own.cases() {
            [false, false] => line.mixes_case(),
            own => line.cases().into_iter().zip(own).any(|(line, own)| line && !own),
        }
    }

    /// Whether a line is blocks but for one sign, as both `R?R` and `GO!` are.
    fn is_one_slip_from_row(&self, line: &Line, edge: &Line) -> bool {
        let census = Census::of([line.text]);
        census.count_unknown(|symbol| symbol.is_ascii_alphabetic() || "#-_.".contains(symbol)) == 1
            && census.letter_count() > 0
            && !census.has("0123456789")
            && !self.differs_in_case(&census)
            && !self.is_shut_by(edge)
    }

    /// Whether a line that no alphabet holds is a row with a slip in it. As a row it is refused,
    /// with the slip's place; as prose it would leave a smaller board, and a verdict on that.
    fn is_misspelt_row(&self, line: &Line, edge: &Line) -> bool {
        let text = line.trimmed();
        if is_heading(text) || is_plan_line(text) || is_whole_board(self.core[0].trimmed()) {
            return false;
        }
        let is_familiar = |&symbol: &char| match symbol.is_alphanumeric() {
            true => self.pool.has_symbol(symbol),
            false => Game::drawn().any(|game| fits(game, symbol.encode_utf8(&mut [0; 4]))),
        };
        let symbols = text.chars().filter(|symbol| !symbol.is_whitespace());
        let is_mostly_familiar =
            symbols.clone().filter(is_familiar).count() * 3 >= symbols.count() * 2;
        if self.is_shut_by(edge) {
            return text.contains("##") && is_mostly_familiar;
        }
        let has_pieces =
            text.contains(|symbol: char| symbol.is_alphabetic() || "@$".contains(symbol));
        let is_in_line = self.scenery.is_none() && line.extent() == edge.extent();
        text.starts_with("##")
            || (!has_name(text)
                && (has_wall_at_an_end(text)
                    || (has_pieces
                        && (self.scenery.is_some() || !self.differs_in_case(&Census::of([text])))
                        && (is_mostly_familiar || (is_in_line && !has_word(text))))))
    }
}

/// Joins the halves of a board that a blank line or a comment has torn apart.
fn mend_tears(lines: &[Line], pieces: Vec<Figure>, chosen: Option<Game>) -> Vec<Figure> {
    let text = |index: usize| lines[index].trimmed();
    let mut figures: Vec<Figure> = Vec::new();
    for lower in pieces {
        let Some(upper) = figures.last_mut() else {
            figures.push(lower);
            continue;
        };
        let between = upper.rows.end..lower.rows.start;
        let is_tear = upper.outline == Outline::Walls
            && lower.outline == Outline::Walls
            && upper.paragraph.end <= lower.paragraph.start
            && (between.clone()).all(|i| {
                text(i).starts_with(';') && !lines[i].after_blank && !lines[i + 1].after_blank
            })
            && is_bare(text(upper.rows.start))
            && (upper.rows.len() == 1 || !is_solid(text(upper.rows.end - 1)))
            && (!is_lid(text(lower.rows.start)) || (lower.rows.len() == 1 && upper.rows.len() > 1))
            && !is_whole_board(text(lower.rows.start))
            && !is_complete(&lines[upper.rows.clone()], chosen)
            && !is_complete(&lines[lower.rows.clone()], chosen);
        if !is_tear {
            figures.push(lower);
            continue;
        }
        (upper.rows.end, upper.paragraph.end) = (lower.rows.end, lower.paragraph.end);
        if between.is_empty() {
            let cause = ReadCause::RowJoined;
            upper.doubts.push((lower.rows.start, lines[lower.rows.start].start().problem(cause)));
        }
        upper.doubts.extend(lower.doubts);
    }
    figures
}

/// Whether rows are a whole board of an enclosed game. No other board can prove that it is whole.
fn is_complete(rows: &[Line], chosen: Option<Game>) -> bool {
    if rows.len() > MAX_SIDE {
        return false;
    }
    let board = Board::found(rows, &[]);
    let games = chosen.map_or_else(|| Fit::of(&board).games, |game| vec![game]);
    games.into_iter().any(|game| scenery(game).is_some() && is_sound(game, &board))
}
