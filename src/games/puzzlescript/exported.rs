//! Finds the source in a game that was exported as a web page. The page is only searched as text:
//! it keeps its source in a string that is assigned to `sourceCode`.

use super::language::{ScriptCause, has_sections};
use crate::toolkits::text::{Place, Problem};

const VARIABLE: &str = "sourceCode";

/// Gives nothing for a text that is no such page.
pub fn source_in(page: &str) -> Option<Result<String, Problem>> {
    if !page.trim_start().starts_with('<') {
        return None;
    }
    let mut rest = page;
    while let Some((_, after)) = rest.split_once(VARIABLE) {
        rest = after;
        let value = after.trim_start().strip_prefix('=').map_or("", str::trim_start);
        let Some(quote) = value.chars().next().filter(|it| "\"'".contains(*it)) else { continue };
        let mut literal = value[1..].chars();
        let (text, is_whole) = unescaped(&mut literal, quote);
        if !is_whole && (has_sections(&text) || page.contains("PuzzleScript")) {
            let place =
                Place::of_character(page, page[..page.len() - value.len()].chars().count() + 1);
            return Some(Err(place.problem(ScriptCause::DamagedExport)));
        }
        if has_sections(&text) {
            return Some(Ok(text));
        }
        rest = literal.as_str();
    }
    None
}

/// Reads a JavaScript string up to its closing quote. Also returns whether it got that far.
fn unescaped(literal: &mut std::str::Chars, quote: char) -> (String, bool) {
    // An escape stands for one unit of UTF-16, which may be half of a character.
    let mut units: Vec<u16> = Vec::new();
    let mut read = || loop {
        let symbol = match literal.next()? {
            '\n' => return None,
            '\\' => match literal.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'b' | 'f' | 'v' => ' ',
                escape @ ('u' | 'x') => {
                    let add_digit = |unit: u32, _| Some(unit << 4 | literal.next()?.to_digit(16)?);
                    let digits = if escape == 'u' { 4 } else { 2 };
                    units.push((0..digits).try_fold(0, add_digit)? as u16);
                    continue;
                }
                other => other,
            },
            symbol if symbol == quote => return Some(()),
            symbol => symbol,
        };
        units.extend(symbol.encode_utf16(&mut [0; 2]).iter());
    };
    let is_whole = read().is_some();
    (String::from_utf16_lossy(&units), is_whole)
}
