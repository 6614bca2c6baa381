//! What each line outside the boards is, before it is known whose it is.

use std::ops::Range;

use super::look::{is_plan_line, setting_line};
use crate::games::{Game, game_type};
use crate::toolkits::rules::Notation;
use crate::toolkits::text::SettingLine;
use crate::toolkits::text::field::{Key, is_solution_heading, key, split_heading, uncommented};
use crate::toolkits::text::lines::Line;

/// A plan of at most this many characters could be a word, such as `Dull`.
pub const WORD_LENGTH: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Row,
    /// It lies between `Comment:` and `Comment-End:`, where nothing has a meaning.
    Quoted,
    Field(Key),
    Setting,
    /// The title of a solution or saved game. The plan follows, on this line or the next.
    Heading,
    Moves,
    /// A line of dashes or the like, or a comment with nothing in it.
    Rule,
    /// A `::` line, which the `.sok` format keeps for those who open the file in an editor.
    Remark,
    /// Any other text. Only this can be a title.
    Plain,
}

pub fn kinds(lines: &[Line], commented: &[bool], boards: &[Range<usize>]) -> Vec<Kind> {
    let mut kinds: Vec<Kind> =
        commented.iter().map(|&quoted| if quoted { Kind::Quoted } else { Kind::Plain }).collect();
    boards.iter().for_each(|rows| kinds[rows.clone()].fill(Kind::Row));
    for index in 0..lines.len() {
        if kinds[index] == Kind::Plain {
            kinds[index] = kind_of(lines, &kinds, index);
        }
    }
    kinds
}

/// `kinds` is final before `index`.
fn kind_of(lines: &[Line], kinds: &[Kind], index: usize) -> Kind {
    let (line, text) = (&lines[index], uncommented(lines[index].text));
    let before = index.checked_sub(1).map(|index| (kinds[index], uncommented(lines[index].text)));
    let next = (kinds.get(index + 1) == Some(&Kind::Plain)).then(|| &lines[index + 1]);
    let next_text = next.map_or("", |next| uncommented(next.text));
    let is_moves = match before {
        Some((Kind::Heading, heading)) if split_heading(heading).1.is_empty() => is_steps(text),
        Some((Kind::Heading, heading)) if !line.after_blank => {
            continues(split_heading(heading).1, text) || is_long_plan(text)
        }
        Some((Kind::Moves, moves)) if !line.after_blank => continues(moves, text),
        _ => is_long_plan(text),
    };
    // By the `.sok` rule, a line before moves is their title if it stands alone.
    let titles_moves = || {
        (line.after_blank || before.is_some_and(|(kind, _)| kind == Kind::Row))
            && !line.trimmed().starts_with(';')
            && is_long_plan(next_text)
    };
    let has_plan = || match split_heading(text).1 {
        "" => is_steps(next_text),
        plan => is_steps(plan) || is_long_plan(next_text),
    };
    if let Some(key) = key(line.text) {
        return Kind::Field(key);
    }
    match () {
        () if line.trimmed().starts_with("::") => Kind::Remark,
        () if is_moves => Kind::Moves,
        () if is_rule(text) => Kind::Rule,
        () if is_solution_heading(text) && has_plan() => Kind::Heading,
        () if is_solution_heading(text) && text.contains(':') => Kind::Field(Key::Other),
        () if setting_line(line.trimmed()) == SettingLine::Yes => Kind::Setting,
        () if titles_moves() => Kind::Heading,
        () => Kind::Plain,
    }
}

fn is_long_plan(text: &str) -> bool {
    text.len() > WORD_LENGTH && is_plan_line(text) && text.contains(char::is_alphabetic)
}

/// Whether a text is a plan, or a line of one, in any way that people type it.
pub fn is_steps_in(game: Game, text: &str) -> bool {
    game_type!(game, G => {
        G::is_plan_line(text) || G::is_steps(text)
    })
}

/// Whether `typed` has the steps of `standard`, which is not empty and has no run lengths.
pub fn is_respelling(game: Game, typed: &str, standard: &str) -> bool {
    game_type!(game, G => {
        // Counting first keeps a small text from being expanded into a large plan.
        G::count_steps(typed).is_ok_and(|count| (1..=standard.len()).contains(&count))
            && G::count_steps(typed) == G::count_steps(standard)
            && G::read_steps(typed) == G::read_steps(standard)
    })
}

pub fn is_steps(text: &str) -> bool {
    Game::drawn().any(|game| is_steps_in(game, text))
}

/// Whether `text` goes on with the plan of the line above. `Up` below `rrUL` is a title.
fn continues(above: &str, text: &str) -> bool {
    is_plan_line(text) || (!is_plan_line(above) && is_steps(text))
}

fn is_rule(text: &str) -> bool {
    let symbols = || text.chars().filter(|symbol| !symbol.is_whitespace());
    let is_stroke = |symbol| "=-_*#~+;:/\\|".contains(symbol);
    text.is_empty() || symbols().all(is_stroke)
}
