//! Plans: a letter a key, with `x` for the action and `t` for a tick. `3r` is `rrr`.

use super::Puzzlescript;
use super::rules::Key;
use crate::toolkits::notation::typed::{Token, error, named_direction, tokens};
use crate::toolkits::rules::{MAX_PLAN_STEPS, Notation, NotationCause, NotationError, Played};

/// In the order of [`Key::ALL`].
const LETTERS: &str = "udlrxt";

fn not_a_key(position: usize, found: char) -> NotationError {
    let expected = "a key: u, d, l, r, or x for the action";
    error(position, NotationCause::NotAStep { found: found.into(), expected })
}

/// Each key, with the number of times that it is pressed.
fn runs(text: &str) -> Result<Vec<(Key, usize)>, NotationError> {
    let (mut runs, mut count, mut total) = (Vec::new(), None, 0_usize);
    for (position, token) in tokens(text) {
        let keys = match token {
            Token::Word(word) => keys_of(word, position)?,
            Token::Arrow(dir) => vec![Key::of(dir)],
            Token::Other(symbol) => return Err(not_a_key(position, symbol)),
            _ if count.is_some() => return Err(error(position, NotationCause::CountWithoutStep)),
            Token::Stop => continue,
            Token::Digits(digits) => {
                count = Some(digits.parse().unwrap_or(usize::MAX));
                continue;
            }
        };
        for key in keys {
            let times = count.take().unwrap_or(1);
            total = total.saturating_add(times);
            match times {
                0 => return Err(error(position, NotationCause::ZeroCount)),
                _ if total > MAX_PLAN_STEPS => {
                    return Err(error(position, NotationCause::PlanTooLong));
                }
                _ => runs.push((key, times)),
            }
        }
    }
    match count {
        Some(_) => Err(error(text.chars().count(), NotationCause::CountWithoutStep)),
        None => Ok(runs),
    }
}

fn keys_of(word: &str, position: usize) -> Result<Vec<Key>, NotationError> {
    let action = word.eq_ignore_ascii_case("action").then_some(Key::Action);
    if let Some(key) = named_direction(word).map(Key::of).or(action) {
        return Ok(vec![key]);
    }
    let key = |(index, letter): (usize, char)| {
        let number = LETTERS.find(letter.to_ascii_lowercase());
        number.map(|number| Key::ALL[number]).ok_or_else(|| not_a_key(position + index, letter))
    };
    word.char_indices().map(key).collect()
}

impl Notation for Puzzlescript {
    const SEPARATOR: &'static str = "";

    fn read_steps(text: &str) -> Result<Vec<Key>, NotationError> {
        let runs = runs(text)?.into_iter();
        Ok(runs.flat_map(|(key, times)| std::iter::repeat_n(key, times)).collect())
    }

    fn count_steps(text: &str) -> Result<usize, NotationError> {
        Ok(runs(text)?.iter().map(|(_, times)| times).sum())
    }

    fn write_step(key: Key, _: Played, out: &mut String) {
        out.push(LETTERS.as_bytes()[key as usize].into());
    }
}
