//! What one line looks like, with no regard to its neighbours.

use crate::games::{Game, game_type};
use crate::toolkits::rules::Notation;
use crate::toolkits::text::board::uncorrected;
use crate::toolkits::text::field::{field, is_solution_heading};
use crate::toolkits::text::{SettingLine, Text, after_hashes};

/// Whether every character of `line` may stand on a board of `game`.
pub fn fits(game: Game, line: &str) -> bool {
    let mut symbols = line.chars().map(uncorrected);
    game_type!(game, G => symbols.all(G::is_symbol))
}

/// What may stand outside the wall in a game whose boards are enclosed, and nothing in any other.
pub fn scenery(game: Game) -> Option<&'static str> {
    game_type!(game, G => G::SCENERY)
}

/// Whether this one line is a whole board.
pub fn is_whole_board(line: &str) -> bool {
    Game::drawn().any(|game| game_type!(game, G => G::is_whole_board(line)))
}

/// Whether this line is a setting, or starts like one, in some game.
pub fn setting_line(line: &str) -> SettingLine {
    let mut answers = Game::drawn().map(|game| game_type!(game, G => G::setting_line(line)));
    answers.find(|&answer| answer != SettingLine::No).unwrap_or(SettingLine::No)
}

/// Whether this line is steps of a plan in some game.
pub fn is_plan_line(line: &str) -> bool {
    Game::drawn().any(|game| game_type!(game, G => G::is_plan_line(line)))
}

/// Whether a line says by its syntax that it is no row: a comment, a field or a setting.
pub fn is_marked(line: &str) -> bool {
    line.starts_with(';')
        || line.starts_with("::")
        || (line.starts_with(|first: char| first.is_ascii_alphabetic())
            && (field(line).is_some()
                || is_solution_heading(line)
                || setting_line(line) != SettingLine::No))
}

/// Whether a line is a row wherever it stands: it has walls, and nothing of prose.
pub fn is_firm_row(line: &str) -> bool {
    if !line.contains('#') {
        return Game::drawn().any(|game| game_type!(game, G => G::is_row_without_wall(line)));
    }
    let is_drawn = || {
        (line.ends_with('#') || line.matches('#').nth(1).is_some() || line.contains('|'))
            && Game::drawn().any(|game| fits(game, line))
    };
    (is_framed(line) || is_drawn()) && !is_heading(line) && !has_word(line)
}

pub fn is_framed(line: &str) -> bool {
    line.starts_with('#') && line.ends_with('#')
}

pub fn has_wall_at_an_end(line: &str) -> bool {
    line.starts_with('#') || line.ends_with('#')
}

/// Whether a row is only floor, as an empty row within a board is written.
pub fn is_floor(row: &str) -> bool {
    row.chars().all(|symbol| matches!(symbol, ' ' | '-' | '_'))
}

/// Whether a row has nothing but walls, floor and Snowman's outside.
pub fn is_bare(row: &str) -> bool {
    row.chars().all(|symbol| matches!(symbol, '#' | ' ' | '\t' | '-' | '_' | 'x'))
}

/// Whether a row could be the top or bottom wall of a board.
pub fn is_lid(row: &str) -> bool {
    row.contains("##") && is_bare(row)
}

/// Whether a row is one unbroken wall.
pub fn is_solid(row: &str) -> bool {
    is_lid(row) && row.trim_matches(|symbol| symbol != '#').bytes().all(|byte| byte == b'#')
}

/// Whether a line is a number as titles have it: `7`, `12.`, `-3-`, `#4`.
pub fn is_number(line: &str) -> bool {
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let Some((before, rest)) = line.find(is_digit).map(|start| line.split_at(start)) else {
        return false;
    };
    matches!(
        (before.trim_end(), rest.trim_start_matches(is_digit).trim_start()),
        ("" | "#", "" | "." | ")") | ("(", ")") | ("-", "-")
    )
}

/// Whether a line has the form of a Markdown heading or a script's comment: `## Easy`, `# 12`.
pub fn is_heading(line: &str) -> bool {
    after_hashes(line).is_some_and(|text| {
        text.starts_with(char::is_alphanumeric) && (!text.ends_with('#') || has_name(text))
    })
}

/// Whether a line has a capitalised word, such as `Level`. Blocks are seldom written so.
pub fn has_name(line: &str) -> bool {
    line.split(|symbol: char| !symbol.is_ascii_alphabetic()).any(|run| {
        matches!(run.as_bytes(), [first, rest @ ..] if first.is_ascii_uppercase()
            && rest.len() > 1
            && rest.iter().all(u8::is_ascii_lowercase)
            && run.contains(|letter| is_vowel(letter) || letter == 'y'))
    })
}

/// Whether a line has something that can be said aloud. Letters that lean on a wall are blocks.
pub fn has_word(line: &str) -> bool {
    let is_word = |run: &str| {
        let start = run.as_ptr() as usize - line.as_ptr() as usize;
        let leans = line[start + run.len()..].starts_with('#')
            || (line[..start].ends_with('#') && line.ends_with('#'));
        let is_foreign = || run.chars().filter(|letter| !letter.is_ascii()).nth(1).is_some();
        run.len() > 2 && ((run.contains(is_vowel) && !leans) || is_foreign())
    };
    line.split(|symbol: char| !symbol.is_alphabetic()).any(is_word) || has_name(line)
}

fn is_vowel(letter: char) -> bool {
    matches!(letter.to_ascii_lowercase(), 'a' | 'e' | 'i' | 'o' | 'u')
}
