//! One line of the section RULES, as it is written.

use super::cause::ScriptCause;
use super::dialects;
use super::limits::{MAX_CELL_TERMS, MAX_RULE_TERMS};
use super::lines::{Line, Word};
use super::names::{Meaning, Names};
use super::program::{ACTION, Commands, ObjectId, Value, movement};
use crate::grid::Dir;
use crate::toolkits::text::{Place, Problem};
use std::iter::Peekable;
use std::sync::Arc;

/// The word before a name in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Modifier {
    None,
    No,
    Random,
    RandomDirection,
    Stationary,
    Movement(Value),
    /// So many quarter turns clockwise from the rule's direction.
    Relative(u8),
    /// Any one of several movements.
    Choice(Choice),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Choice {
    Horizontal,
    Vertical,
    Orthogonal,
    Moving,
    Parallel,
    Perpendicular,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Object(ObjectId),
    /// The number of its definition. Two names for the same objects are still two properties.
    Property(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub modifier: Modifier,
    pub subject: Subject,
}

/// The terms of one cell, to the left of the arrow and to its right.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CellPattern {
    /// The number of its brackets, and of its run between ellipses.
    pub row: usize,
    pub run: usize,
    pub left: Vec<Term>,
    pub right: Vec<Term>,
}

pub struct WrittenRule {
    pub place: Place,
    pub is_joined: bool,
    pub is_late: bool,
    pub is_rigid: bool,
    pub is_random: bool,
    pub directions: Vec<Dir>,
    pub cells: Vec<CellPattern>,
    /// Without a right side, the rule only gives its commands.
    pub replaces: bool,
    pub commands: Commands,
    pub message: Option<Arc<str>>,
}

/// A cell's terms, or nothing for an ellipsis.
type WrittenRow = Vec<Option<Vec<Term>>>;

struct Reader<'a> {
    words: Peekable<std::vec::IntoIter<Word>>,
    names: &'a Names,
    end: Place,
    /// How many terms have been read.
    terms: usize,
}

fn direction(word: &str) -> Option<Dir> {
    Dir::ALL.into_iter().find(|dir| dir.name() == word)
}

/// The directions in which a word before a rule lets it run.
fn directions(word: &str) -> Vec<Dir> {
    match word {
        "vertical" => vec![Dir::Up, Dir::Down],
        "horizontal" => vec![Dir::Left, Dir::Right],
        "orthogonal" => Dir::ALL.to_vec(),
        _ => Vec::from_iter(direction(word)),
    }
}

fn modifier(word: &str) -> Option<Modifier> {
    let relative = [">", "v", "<", "^"].iter().position(|it| *it == word);
    let named = match word {
        "no" => Some(Modifier::No),
        "random" => Some(Modifier::Random),
        "randomdir" => Some(Modifier::RandomDirection),
        "stationary" => Some(Modifier::Stationary),
        "action" => Some(Modifier::Movement(ACTION)),
        _ => word.parse().ok().map(Modifier::Choice),
    };
    named
        .or(relative.map(|turns| Modifier::Relative(turns as u8)))
        .or(direction(word).map(|dir| Modifier::Movement(movement(dir))))
}

/// Reads a rule from at least one word. One whose sides do not fit gets a warning and no cells.
pub fn read(
    line: &Line,
    words: Vec<Word>,
    names: &Names,
    warnings: &mut Vec<Problem>,
) -> Result<WrittenRule, Problem> {
    let place = words[0].place;
    let end = line.at(line.comment_column.unwrap_or(line.code.trim_end().chars().count() + 1));
    let words = tidied(words, names, warnings);
    let unevenness = unevenness(&words);
    let mut reader = Reader { words: words.into_iter().peekable(), names, end, terms: 0 };
    let mut rule = reader.prefix(place)?;
    if let Some(cause) = unevenness {
        warnings.push(place.problem(cause));
        return Ok(rule);
    }
    let mut left = vec![reader.row()?];
    while reader.take("[") {
        left.push(reader.row()?);
    }
    if !reader.take("->") {
        return Err(reader.next("[ or ->")?.unexpected("[ or ->"));
    }
    let mut right = Vec::new();
    while let Some(word) = reader.words.next() {
        match word.text.as_str() {
            "[" => right.push(reader.row()?),
            _ => rule.add_command(&word, line)?,
        }
    }
    rule.replaces = !right.is_empty();
    rule.cells = paired(left, right).map_err(|cause| place.problem(cause))?;
    rule.check().map_err(|cause| place.problem(cause))?;
    Ok(rule)
}

/// Tells of a rule whose sides differ in their brackets, unless its right side is only commands.
fn unevenness(words: &[Word]) -> Option<ScriptCause> {
    let (before, after) = words.split_at(words.iter().position(|word| word.text == "->")?);
    let [left, right] = [before, after].map(|it| it.iter().filter(|word| word.text == "[").count());
    (left != right && (right > 0 || after.len() == 1))
        .then_some(ScriptCause::UnevenRows { left, right })
}

fn is_command(word: &str) -> bool {
    let sound = word.strip_prefix("sfx").and_then(|it| it.parse::<u8>().ok());
    ["again", "cancel", "checkpoint", "restart", "win"].contains(&word)
        || sound.is_some_and(|it| it <= 10)
}

/// Mends two slips of published games: a direction between brackets, and a command in a cell.
fn tidied(words: Vec<Word>, names: &Names, warnings: &mut Vec<Problem>) -> Vec<Word> {
    let (mut kept, mut commands) = (Vec::new(), Vec::new());
    let (mut is_past_prefix, mut is_in_cell, mut is_right) = (false, false, false);
    for word in words {
        let text = word.text.as_str();
        is_in_cell = text == "[" || is_in_cell && text != "]";
        is_past_prefix |= is_in_cell;
        is_right |= text == "->";
        if is_past_prefix && !is_in_cell && !directions(text).is_empty() {
            warnings.push(word.place.problem(ScriptCause::MisplacedDirection));
        } else if is_right && is_in_cell && is_command(text) && names.find(text).is_none() {
            warnings.push(word.place.problem(ScriptCause::MisplacedCommand));
            commands.push(word);
        } else {
            kept.push(word);
        }
    }
    kept.append(&mut commands);
    kept
}

impl Reader<'_> {
    fn next(&mut self, wanted: &'static str) -> Result<Word, Problem> {
        self.words.next().ok_or_else(|| self.end.problem(ScriptCause::UnexpectedLineEnd { wanted }))
    }

    fn take(&mut self, text: &str) -> bool {
        self.words.next_if(|word| word.text == text).is_some()
    }

    /// Reads up to and including the first bracket.
    fn prefix(&mut self, place: Place) -> Result<WrittenRule, Problem> {
        const WANTED: &str = "a direction, late, rigid, random or [";
        let is_joined = self.take("+");
        let (mut is_late, mut is_rigid, mut is_random) = (false, false, false);
        let mut directions = Vec::new();
        while !self.take("[") {
            let word = self.next(WANTED)?;
            match (word.text.as_str(), self::directions(&word.text)) {
                ("late", _) => is_late = true,
                ("rigid", _) => is_rigid = true,
                ("random", _) => is_random = true,
                (_, named) if !named.is_empty() => directions.extend(named),
                _ => {
                    dialects::refuse(&word, dialects::IN_RULES)?;
                    return Err(word.unexpected(WANTED));
                }
            }
        }
        if directions.is_empty() {
            directions.extend(Dir::ALL);
        }
        let (cells, replaces, commands, message) = Default::default();
        Ok(WrittenRule {
            place,
            is_joined,
            is_late,
            is_rigid,
            is_random,
            directions,
            cells,
            replaces,
            commands,
            message,
        })
    }

    /// Reads what follows an opening bracket, up to and including the closing one.
    fn row(&mut self) -> Result<WrittenRow, Problem> {
        let mut row = vec![Some(Vec::new())];
        loop {
            let word = self.next("a name, | or ]")?;
            let cell = row.last_mut().expect("a row starts with a cell");
            match (word.text.as_str(), &mut *cell) {
                ("]", _) => return Ok(row),
                ("|", _) => row.push(Some(Vec::new())),
                ("...", Some(terms)) if terms.is_empty() => *cell = None,
                ("...", _) | (_, None) => {
                    return Err(word.place.problem(ScriptCause::MisplacedEllipsis));
                }
                (_, Some(terms)) => self.term(word, terms)?,
            }
        }
    }

    /// An aggregate gives a term for each of its objects.
    fn term(&mut self, first: Word, terms: &mut Vec<Term>) -> Result<(), Problem> {
        let (modifier, name) = match modifier(&first.text) {
            Some(modifier) => (modifier, self.next("a name")?),
            None => (Modifier::None, first),
        };
        if ["[", "]", "|", "->"].contains(&&*name.text) || self::modifier(&name.text).is_some() {
            return Err(name.unexpected("a name"));
        }
        let number = self.names.number(&name).or_else(|unknown| {
            dialects::refuse(&name, dialects::IN_RULES)?;
            Err(unknown)
        })?;
        if modifier == Modifier::No {
            self.names.alternatives(&name, "after \"no\"")?;
        }
        let before = terms.len();
        let term = |subject| Term { modifier, subject };
        match &self.names.definitions[number].meaning {
            Meaning::Property(_) => terms.push(term(Subject::Property(number))),
            other => terms.extend(other.objects().iter().map(|&it| term(Subject::Object(it)))),
        }
        self.terms += terms.len() - before;
        match terms.len() > MAX_CELL_TERMS || self.terms > MAX_RULE_TERMS {
            true => Err(name.place.problem(ScriptCause::RulesExpandTooFar)),
            false => Ok(()),
        }
    }
}

/// Puts each cell of the left side beside its replacement.
fn paired(left: Vec<WrittenRow>, right: Vec<WrittenRow>) -> Result<Vec<CellPattern>, ScriptCause> {
    let (mut cells, mut right) = (Vec::new(), right.into_iter());
    for (row, left) in left.into_iter().enumerate() {
        let runs: Vec<_> = left.split(Option::is_none).collect();
        if runs.len() > 3 || runs.iter().any(|run| run.is_empty()) {
            return Err(ScriptCause::MisplacedEllipsis);
        }
        let blank = || left.iter().map(|cell| cell.as_ref().map(|_| Vec::new())).collect();
        let right = right.next().unwrap_or_else(blank);
        if !left.iter().map(Option::is_none).eq(right.iter().map(Option::is_none)) {
            return Err(ScriptCause::UnevenCells);
        }
        let mut run = 0;
        for sides in left.into_iter().zip(right) {
            match sides {
                (Some(left), Some(right)) => cells.push(CellPattern { row, run, left, right }),
                _ => run += 1,
            }
        }
    }
    Ok(cells)
}

impl WrittenRule {
    fn add_command(&mut self, word: &Word, line: &Line) -> Result<(), Problem> {
        match word.text.as_str() {
            "again" => self.commands.again = true,
            "cancel" => self.commands.cancel = true,
            "checkpoint" => self.commands.checkpoint = true,
            "restart" => self.commands.restart = true,
            "win" => self.commands.win = true,
            "message" => self.message = Some(line.free_text.unwrap_or_default().into()),
            sound if is_command(sound) => {}
            _ => {
                dialects::refuse(word, dialects::IN_RULES)?;
                return Err(word.unexpected("[ or a command"));
            }
        }
        Ok(())
    }

    fn check(&self) -> Result<(), ScriptCause> {
        for term in self.cells.iter().flat_map(|cell| &cell.left) {
            match term.modifier {
                Modifier::Random => return Err(ScriptCause::ChanceOnLeft { word: "random" }),
                Modifier::RandomDirection => {
                    return Err(ScriptCause::ChanceOnLeft { word: "randomdir" });
                }
                _ => {}
            }
        }
        let mut terms = self.cells.iter().flat_map(|cell| cell.left.iter().chain(&cell.right));
        let is_still =
            |it: &Term| matches!(it.modifier, Modifier::None | Modifier::No | Modifier::Random);
        match self.is_late {
            true if self.is_rigid => Err(ScriptCause::LateRigid),
            true if !terms.all(is_still) => Err(ScriptCause::LateMovement),
            _ => Ok(()),
        }
    }
}
