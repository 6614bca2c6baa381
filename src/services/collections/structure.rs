//! The first pass over a text: where its figures are, before any is given a game.
//!
//! A *paragraph* is a run of lines with no blank line and no marked one (a comment, a field, a
//! setting) among them. A *figure* is the part of a paragraph that is drawn and not written. This
//! pass finds only a figure's core; `edges` then decides every line that touches it, and `detect`
//! whether it is a level.

use std::ops::Range;

use super::look::{
    fits, has_name, has_wall_at_an_end, has_word, is_firm_row, is_floor, is_framed, is_heading,
    is_lid, is_marked, is_number, is_plan_line, is_whole_board, scenery, setting_line,
};
use crate::games::Game;
use crate::toolkits::text::Problem;
use crate::toolkits::text::census::Census;
use crate::toolkits::text::lines::Line;
use crate::toolkits::text::{SettingLine, after_hashes};

/// What a figure's core was found by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    /// A `Board:` line names its game.
    Declared(Game),
    Walls,
    /// It is letters with no wall.
    Letters,
    /// Some other character than `#` runs round it.
    Frame(char),
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub rows: Range<usize>,
    /// The rows cannot grow beyond it.
    pub paragraph: Range<usize>,
    pub outline: Outline,
    /// A message for each line that could have been read otherwise, with the line's index.
    pub doubts: Vec<(usize, Problem)>,
}

impl Figure {
    pub fn new(rows: Range<usize>, paragraph: Range<usize>, outline: Outline) -> Self {
        Self { rows, paragraph, outline, doubts: Vec::new() }
    }

    /// The settings that stand next to the figure's paragraph, below or else above.
    pub fn settings<'a>(&self, lines: &'a [Line<'a>]) -> &'a [Line<'a>] {
        settings_beside(lines, &self.paragraph).map_or(&[], |index| &lines[index..=index])
    }
}

/// The cores of all figures in the lines that are not `taken`, in order.
pub fn find_figures(lines: &[Line], taken: &[bool]) -> Vec<Figure> {
    let mut figures = Vec::new();
    for paragraph in paragraphs(lines, taken) {
        let cores = walled_cores(lines, paragraph.clone());
        // In another alphabet, `#` may be a piece or the floor.
        let has_other_wall = || {
            let texts = || lines[paragraph.clone()].iter().map(|line| line.text);
            !texts().any(is_lid)
                && texts().any(|text| text.contains('#'))
                && settings_beside(lines, &paragraph).is_none()
                && frames(lines, paragraph.clone())
                    .iter()
                    .any(|(rows, _)| rows.contains(&cores[0].start))
        };
        if cores.is_empty() || has_other_wall() {
            figures.extend(wall_less_cores(lines, paragraph));
        } else {
            let figure = |rows| Figure::new(rows, paragraph.clone(), Outline::Walls);
            figures.extend(cores.into_iter().map(figure));
        }
    }
    figures
}

fn paragraphs(lines: &[Line], taken: &[bool]) -> Vec<Range<usize>> {
    let mut paragraphs: Vec<Range<usize>> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if taken[index] || is_marked(line.trimmed()) {
            continue;
        }
        match paragraphs.last_mut() {
            Some(last) if last.end == index && !line.after_blank => last.end += 1,
            _ => paragraphs.push(index..index + 1),
        }
    }
    paragraphs
}

/// The runs of firm rows, joined wherever the lines between two runs are surely rows too.
fn walled_cores(lines: &[Line], paragraph: Range<usize>) -> Vec<Range<usize>> {
    let text = |index: usize| lines[index].trimmed();
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in paragraph.filter(|&index| is_firm_row(text(index))) {
        let is_apart = || is_whole_board(text(index)) && is_whole_board(text(index - 1));
        match runs.last_mut() {
            Some(last) if last.end == index && !is_apart() => last.end += 1,
            _ => runs.push(index..index + 1),
        }
    }
    let mut cores: Vec<Range<usize>> = Vec::new();
    let mut upper_is_manned = false;
    for run in runs {
        let is_manned = is_manned(&lines[run.clone()]);
        match cores.last_mut() {
            Some(last) if is_bridge(lines, last.end..run.start, upper_is_manned && is_manned) => {
                last.end = run.end;
                upper_is_manned |= is_manned;
            }
            _ => {
                cores.push(run);
                upper_is_manned = is_manned;
            }
        }
    }
    cores
}

/// Whether rows have a player or letters, and so could be a level of their own.
pub fn is_manned(rows: &[Line]) -> bool {
    let is_piece = |symbol: char| "@+".contains(symbol) || symbol.is_ascii_alphabetic();
    rows.iter().any(|row| row.text.contains(|symbol| symbol != 'x' && is_piece(symbol)))
}

/// Whether the `gap` between two firm rows lies within one board.
fn is_bridge(lines: &[Line], gap: Range<usize>, both_are_manned: bool) -> bool {
    let (above, below) = (lines[gap.start - 1].trimmed(), lines[gap.end].trimmed());
    if gap.is_empty() || is_whole_board(above) || is_whole_board(below) {
        return false;
    }
    let is_sealed = is_lid(above) && is_lid(below);
    let may_part = is_sealed && both_are_manned;
    // Rows of letters show no gap when one is missing, so they are kept together more readily.
    let is_open = !is_sealed && is_of_letters(above) && is_of_letters(below);
    lines[gap].iter().map(Line::trimmed).all(|line| {
        let is_title = is_number(line)
            || (is_heading(line) && (has_name(line) || after_hashes(line).is_some_and(is_number)));
        let is_scenery = || line.chars().all(|symbol| "#$*.-_ ".contains(symbol));
        match () {
            () if is_framed(line) => !(is_title && may_part),
            () if has_wall_at_an_end(line) && !is_sealed => !is_title,
            () if is_scenery() => is_open || !both_are_manned,
            () => is_open && !is_title && !has_word(line) && !is_plan_line(line),
        }
    })
}

/// Whether a line suits a game whose boards need no wall.
fn is_of_letters(line: &str) -> bool {
    Game::drawn().any(|game| scenery(game).is_none() && fits(game, line))
}

/// The figures of a paragraph that has no wall of `#`.
fn wall_less_cores(lines: &[Line], paragraph: Range<usize>) -> Vec<Figure> {
    let figure = |rows, outline| Figure::new(rows, paragraph.clone(), outline);
    let has_setting = settings_beside(lines, &paragraph).is_some();
    let frames = if has_setting { Vec::new() } else { frames(lines, paragraph.clone()) };
    if !frames.is_empty() {
        return frames.into_iter().map(|(rows, wall)| figure(rows, Outline::Frame(wall))).collect();
    }
    // A grid of blocks is full at the bottom, and a title stands at the top: so start from below.
    let is_blocks = |&index: &usize| {
        let line = lines[index].trimmed();
        let is_nearly = || has_setting && !is_number(line) && !is_heading(line);
        !has_name(line)
            && (is_of_letters(line) || is_nearly())
            && (has_setting || (!is_floor(line) && !is_plan_line(line)))
    };
    let bottom = paragraph.clone().rfind(is_blocks);
    bottom.map(|row| figure(row..row + 1, Outline::Letters)).into_iter().collect()
}

/// The runs of lines that one character encloses as a wall would, each with that character.
fn frames(lines: &[Line], paragraph: Range<usize>) -> Vec<(Range<usize>, char)> {
    let symbols = |index: usize| {
        let symbols = lines[index].text.chars().filter(|symbol| !symbol.is_whitespace());
        symbols.map(|symbol| symbol.to_ascii_uppercase())
    };
    let count = |index: usize, wall: char| symbols(index).filter(|&symbol| symbol == wall).count();
    // Beside its wall, a lid may have a character for the outside.
    let is_lid_of = |index: usize, wall: char| {
        let mut others = symbols(index).filter(|&symbol| symbol != wall);
        count(index, wall) >= 3 && others.next().is_none_or(|first| others.all(|it| it == first))
    };
    let end_of = |top: usize, wall: char| {
        let is_row = |&index: &usize| count(index, wall) >= 2 && !has_name(lines[index].text);
        let end = top + (top..paragraph.end).take_while(is_row).count();
        let text = lines[top..end].iter().map(Line::trimmed);
        let mut kinds: Vec<char> = (top..end).flat_map(symbols).collect();
        kinds.sort_unstable();
        kinds.dedup();
        let is_frame = end - top >= 3
            && is_lid_of(end - 1, wall)
            && kinds.len() >= 3
            && !(text.clone().any(has_word) && Census::of(text).lone_letters() > 4);
        (end, is_frame)
    };
    let mut frames = Vec::new();
    let mut top = paragraph.start;
    while top + 3 <= paragraph.end {
        let first = symbols(top).next();
        let second = symbols(top).find(|&symbol| Some(symbol) != first);
        let walls = [first, second]
            .into_iter()
            .flatten()
            .filter(|&wall| wall != '#' && is_lid_of(top, wall));
        let tried: Vec<_> = walls.map(|wall| (wall, end_of(top, wall))).collect();
        let found = tried.iter().find(|(_, (_, is_frame))| *is_frame);
        frames.extend(found.map(|&(wall, (end, _))| (top..end, wall)));
        top = found.or(tried.first()).map_or(0, |&(_, (end, _))| end).max(top + 1);
    }
    frames
}

/// The setting that follows a paragraph, or that leads it where the text starts with one.
fn settings_beside(lines: &[Line], paragraph: &Range<usize>) -> Option<usize> {
    let kind =
        |index: usize| lines.get(index).map_or(SettingLine::No, |l| setting_line(l.trimmed()));
    let follows = match kind(paragraph.end) {
        SettingLine::Yes => true,
        SettingLine::Faulty => !lines[paragraph.end].after_blank,
        SettingLine::No => false,
    };
    let leads =
        || !lines[paragraph.start].after_blank && kind(paragraph.start - 1) == SettingLine::Yes;
    match () {
        () if follows => Some(paragraph.end),
        () if paragraph.start > 0 && kind(0) == SettingLine::Yes && leads() => {
            Some(paragraph.start - 1)
        }
        () => None,
    }
}
