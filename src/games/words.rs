//! Reads plans whose steps are words with coordinates, such as `r2c4R` or `c3`.

use crate::game::{MAX_PLAN_STEPS, NotationError};

/// Reads each word with `step`; `expected` describes a good word.
pub fn read_words<M>(
    text: &str,
    expected: &str,
    step: impl Fn(&str) -> Option<M>,
) -> Result<Vec<M>, NotationError> {
    let mut steps = Vec::new();
    let mut position = 1;
    for word in text.split(|c: char| c.is_whitespace() || c == ',') {
        if !word.is_empty() {
            if steps.len() == MAX_PLAN_STEPS {
                let cause = format!("a plan has at most {MAX_PLAN_STEPS} steps");
                return Err(NotationError { position, cause });
            }
            steps.push(step(word).ok_or_else(|| {
                let shown: String = word.chars().take(20).collect();
                NotationError { position, cause: format!("{shown:?} is not {expected}") }
            })?);
        }
        position += word.chars().count() + 1;
    }
    Ok(steps)
}

/// Splits `letter` (in either case) and a number from 1 off the front. The number comes back from 0.
pub fn coordinate(word: &str, letter: char) -> Option<(usize, &str)> {
    let rest = word.strip_prefix([letter, letter.to_ascii_uppercase()])?;
    let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
    let number: u16 = rest[..digits].parse().ok()?;
    Some((usize::from(number.checked_sub(1)?), &rest[digits..]))
}
