//! Parts a source into sections and lines, and its code from its comments and its free text.
//!
//! Comments are in parentheses, and nest. A message, and the value of an option, runs to the end of
//! its line whatever parentheses it has.

use super::cause::ScriptCause;
use super::{dialects, prelude};
use crate::toolkits::text::limits::MAX_PROBLEMS;
use crate::toolkits::text::problem::excerpt;
use crate::toolkits::text::{Place, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Prelude,
    Objects,
    Legend,
    Sounds,
    Layers,
    Rules,
    Goals,
    Levels,
}

/// The sections that have a heading, in the order in which they must come.
const HEADINGS: [(Section, &str); 7] = [
    (Section::Objects, "OBJECTS"),
    (Section::Legend, "LEGEND"),
    (Section::Sounds, "SOUNDS"),
    (Section::Layers, "COLLISIONLAYERS"),
    (Section::Rules, "RULES"),
    (Section::Goals, "WINCONDITIONS"),
    (Section::Levels, "LEVELS"),
];

pub struct Line<'a> {
    pub number: usize,
    /// The line as it is written.
    pub raw: &'a str,
    /// The line in lower case and without its free text. Each character of a comment is a space.
    pub code: String,
    /// A message, or the value of an option, as it is written.
    pub free_text: Option<&'a str>,
    /// The column at which the first comment that follows code begins.
    pub comment_column: Option<usize>,
    /// No comment is open at the start of the line, and at its end.
    pub is_outside_comment: [bool; 2],
}

/// A word of a line's code.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub place: Place,
}

impl Word {
    pub fn unexpected(&self, wanted: &'static str) -> Problem {
        self.place.problem(ScriptCause::UnexpectedWord { wanted, found: excerpt(&self.text) })
    }
}

impl Line<'_> {
    /// A comment does not count as blank, so it may stand inside a level.
    pub fn is_blank(&self) -> bool {
        self.raw.trim().is_empty()
    }

    pub fn at(&self, column: usize) -> Place {
        Place { line: self.number, column }
    }

    /// Splits the code at spaces. Each of the `marks` is a word even with no space around it.
    pub fn words(&self, marks: &[&str]) -> Vec<Word> {
        let mut words: Vec<Word> = Vec::new();
        let (mut rest, mut column, mut is_in_word) = (self.code.as_str(), 1, false);
        while let Some(first) = rest.chars().next() {
            let mark = marks.iter().find(|mark| rest.starts_with(**mark));
            let (piece, after) = rest.split_at(mark.map_or(first.len_utf8(), |mark| mark.len()));
            match words.last_mut() {
                _ if first.is_whitespace() => {}
                Some(word) if is_in_word && mark.is_none() => word.text.push(first),
                _ => words.push(Word { text: piece.to_owned(), place: self.at(column) }),
            }
            is_in_word = mark.is_none() && !first.is_whitespace();
            (rest, column) = (after, column + piece.chars().count());
        }
        words
    }
}

/// Lower case that keeps one character for each, so that columns and a level's cells stay put.
pub fn lower(symbol: char) -> char {
    symbol.to_lowercase().next().unwrap_or(symbol)
}

/// The section whose heading starts this line.
fn heading(code: &str) -> Option<Section> {
    let word = code.trim_start().split(|it: char| !it.is_alphanumeric() && it != '_').next()?;
    HEADINGS.iter().find(|(_, name)| name.eq_ignore_ascii_case(word)).map(|it| it.0)
}

/// Whether a text is meant as a source, however faulty. Notes beside the levels of other games may
/// have a heading or two of the same names.
pub fn has_sections(text: &str) -> bool {
    let mut found = [false; HEADINGS.len() + 1];
    let is_bare = |line: &&str| {
        line.split('(').next().is_some_and(|it| it.trim().bytes().all(|b| b.is_ascii_alphabetic()))
    };
    for section in text.lines().filter(is_bare).filter_map(heading) {
        found[section as usize] = true;
    }
    let count = found.iter().filter(|&&is_found| is_found).count();
    let has_own = found[Section::Layers as usize] || found[Section::Goals as usize];
    has_own && count >= 2 || found[Section::Objects as usize] && count >= 5
}

/// Reads lines one by one, and keeps track of the comments.
pub struct Scanner<'a> {
    /// What has not been read yet.
    pub rest: &'a str,
    /// The number of the last line that was read.
    pub number: usize,
    section: Section,
    /// Where each open comment began.
    open: Vec<Place>,
    pub warnings: Vec<Problem>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let (open, warnings) = Default::default();
        Self { rest: text, number: 0, section: Section::Prelude, open, warnings }
    }

    /// Reads up to the heading of the levels and the rule below it. Returns each section's lines.
    pub fn head(&mut self) -> Result<[Vec<Line<'a>>; HEADINGS.len()], Problem> {
        let mut sections: [Vec<Line>; HEADINGS.len()] = Default::default();
        while self.section != Section::Levels || !self.open.is_empty() || self.is_at_rule() {
            let expected = HEADINGS.get(self.section as usize).unwrap_or(&HEADINGS[6]);
            let Some(line) = self.line()? else {
                let end = Place { line: self.number.max(1), column: 1 };
                return Err(end.problem(ScriptCause::MissingSection { name: expected.1 }));
            };
            match heading(&line.code) {
                Some(section) if section == expected.0 && section != self.section => {
                    self.section = section
                }
                Some(section) => {
                    let found = HEADINGS[section as usize - 1].1;
                    return Err(line.at(1).problem(match section <= self.section {
                        true => ScriptCause::RepeatedSection { name: found },
                        false => ScriptCause::SectionOutOfOrder { expected: expected.1, found },
                    }));
                }
                None => {
                    if self.is_at_rule()
                        && let [word] = &line.words(&[])[..]
                    {
                        dialects::refuse(word, dialects::AS_SECTIONS)?;
                    }
                    if let Some(lines) = sections.get_mut(self.section as usize) {
                        lines.push(line);
                    }
                }
            }
        }
        Ok(sections)
    }

    /// How many comments are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Whether the next line is a row of `=`, with which headings are set off.
    fn is_at_rule(&self) -> bool {
        self.rest.lines().next().is_some_and(is_rule)
    }

    pub fn line(&mut self) -> Result<Option<Line<'a>>, Problem> {
        if self.rest.is_empty() {
            // A comment may be left open at the end of the levels, to put those below it aside.
            return match self.open.first() {
                Some(place) if self.section != Section::Levels => {
                    Err(place.problem(ScriptCause::UnclosedComment))
                }
                _ => Ok(None),
            };
        }
        let raw;
        (raw, self.rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
        self.number += 1;
        let (number, is_outside_comment) = (self.number, [self.open.is_empty(); 2]);
        let (code, free_text, comment_column) = Default::default();
        let mut line = Line { number, raw, code, free_text, comment_column, is_outside_comment };
        let (mut has_code, mut is_in_cell) = (false, false);
        for (column, (offset, symbol)) in (1..).zip(raw.char_indices()) {
            let is_code = self.open.is_empty();
            if is_code && !is_in_cell && self.starts_free_text(&line.code, &raw[offset..]) {
                line.free_text = Some(raw[offset..].trim());
                break;
            }
            match symbol {
                '(' => self.open.push(line.at(column)),
                ')' if is_code && self.warnings.len() < MAX_PROBLEMS => {
                    self.warnings.push(line.at(column).problem(ScriptCause::UnopenedComment));
                }
                ')' => drop(self.open.pop()),
                _ => {}
            }
            if is_code && symbol == '(' && line.comment_column.is_none() {
                line.comment_column = has_code.then_some(column);
            }
            let own = if is_code && !"()".contains(symbol) { lower(symbol) } else { ' ' };
            line.code.push(own);
            has_code |= !own.is_whitespace();
            is_in_cell = self.section == Section::Rules && (own == '[' || is_in_cell && own != ']');
        }
        line.is_outside_comment[1] = self.open.is_empty();
        if is_rule(&line.code) {
            line.code.clear();
        }
        Ok(Some(line))
    }

    /// Whether all that follows `code` on its line is free text.
    fn starts_free_text(&self, code: &str, rest: &str) -> bool {
        let next = rest.chars().next().unwrap_or_default();
        let before_message = code.strip_suffix("message");
        match self.section {
            Section::Prelude
                if next.is_whitespace() && code.ends_with(|it: char| !it.is_whitespace()) =>
            {
                let comment_follows = || rest.trim_start().starts_with('(');
                let option = code.trim_start();
                prelude::takes_value(option) || heading(option).is_none() && !comment_follows()
            }
            Section::Rules if next.is_whitespace() || next == '(' => {
                let ends_word =
                    |it: &str| it.ends_with(|c: char| c.is_whitespace() || "]>".contains(c));
                before_message.is_some_and(ends_word)
            }
            Section::Levels => before_message.is_some_and(|it| it.trim_end().is_empty()),
            _ => false,
        }
    }
}

fn is_rule(line: &str) -> bool {
    let line = line.trim();
    !line.is_empty() && line.bytes().all(|byte| byte == b'=')
}
