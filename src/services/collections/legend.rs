//! A legend says what the characters of a file in another alphabet stand for: `X=#,*=$`.

use crate::toolkits::text::board::FLOOR;
use std::str::FromStr;

use super::cause::LegendError;
use super::look::{fits, has_name, is_number};
use crate::games::Game;
use crate::toolkits::text::lines::Line;

/// This follows some emoji, and takes no column.
pub const EMOJI_STYLE: char = '\u{FE0F}';

const LONGEST_TITLE_NUMBER: usize = 3;

/// Pairs of the file's character and ours. They apply all at once, and only to boards.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Legend(Vec<(char, char)>);

impl FromStr for Legend {
    type Err = LegendError;

    /// The form goes by position, so a comma or `=` can be given a meaning too.
    fn from_str(text: &str) -> Result<Self, LegendError> {
        let symbols: Vec<char> = text.chars().collect();
        let mut pairs: Vec<(char, char)> = Vec::new();
        let mut rest = &symbols[..];
        while !rest.is_empty() {
            let (theirs, ours, after) = match rest {
                [theirs, '=', ours, after @ ..] if after.first().is_none_or(|&c| c == ',') => {
                    (*theirs, if *ours == ' ' { FLOOR } else { *ours }, after)
                }
                [' ', after @ ..] => {
                    rest = after;
                    continue;
                }
                _ => {
                    let position = symbols.len() - rest.len() + 1;
                    return Err(LegendError::FaultyLegendPair { position });
                }
            };
            if !Game::drawn().any(|game| fits(game, ours.encode_utf8(&mut [0; 4]))) {
                return Err(LegendError::UnknownLegendMeaning { theirs, ours });
            }
            if pairs.iter().any(|&(known, meaning)| known == theirs && meaning != ours) {
                return Err(LegendError::TwoLegendMeanings { theirs });
            }
            pairs.push((theirs, ours));
            rest = after.get(1..).unwrap_or_default();
        }
        Ok(Self(pairs))
    }
}

impl Legend {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names_floor(&self) -> bool {
        self.0.iter().any(|&(_, ours)| ours == FLOOR)
    }

    pub fn meaning(&self, symbol: char) -> Option<char> {
        self.0.iter().find(|&&(theirs, _)| theirs == symbol).map(|&(_, ours)| ours)
    }

    /// A line as it reads if it is a row. One that is plainly prose stays as it is, as does a short
    /// number that `is_alone` in its paragraph.
    pub fn translate(&self, line: &Line, is_alone: bool) -> String {
        let text = line.trimmed();
        let is_unlisted = |symbol: char| symbol.is_alphabetic() && self.meaning(symbol).is_none();
        let is_marked = super::look::is_marked(text)
            && !text
                .starts_with(|first: char| !first.is_alphabetic() && self.meaning(first).is_some());
        let is_title = text.len() <= LONGEST_TITLE_NUMBER && line.after_blank && is_number(text);
        if is_marked || (is_title && is_alone) || (has_name(text) && text.contains(is_unlisted)) {
            return line.text.to_owned();
        }
        let symbols = line.text.chars().filter(|&symbol| symbol != EMOJI_STYLE);
        symbols.map(|symbol| self.meaning(symbol).unwrap_or(symbol)).collect()
    }
}
