//! LURD notation: a letter a step, capitals for pushes.

use super::Walk;
use crate::game::{MAX_PLAN_STEPS, Notation, NotationError, Played};
use crate::grid::Dir;

impl<G: Walk> Notation for G {
    const SEPARATOR: &'static str = "";

    /// Case is ignored, since the rules decide what pushes. Run lengths (`3r`, `2(ul)`) are expanded.
    fn read_plan(text: &str) -> Result<Vec<Dir>, NotationError> {
        let mut reader = Reader::default();
        let mut position = 0;
        for letter in text.chars() {
            position += 1;
            reader.read(letter).map_err(|cause| NotationError { position, cause })?;
        }
        let cause = match (reader.count, reader.groups.is_empty()) {
            (None, true) => return Ok(reader.steps),
            (Some(_), _) => "a count has no step after it",
            (None, false) => "a ( is never closed",
        };
        Err(NotationError { position, cause: cause.into() })
    }

    fn write_step(step: Dir, played: Played, out: &mut String) {
        let letter = step.letter();
        out.push(if played == Played::Push { letter.to_ascii_uppercase() } else { letter });
    }
}

#[derive(Default)]
struct Reader {
    steps: Vec<Dir>,
    count: Option<usize>,
    /// Where each open group starts, and how often it is played.
    groups: Vec<(usize, usize)>,
}

impl Reader {
    fn read(&mut self, letter: char) -> Result<(), String> {
        match letter {
            '0'..='9' => {
                let digit = letter as usize - '0' as usize;
                self.count = Some(self.count.unwrap_or(0).saturating_mul(10).saturating_add(digit));
            }
            '(' => {
                let times = self.take_count()?;
                self.groups.push((self.steps.len(), times));
            }
            ')' if self.count.is_some() => return Err("a count has no step after it".into()),
            ')' => {
                let (start, times) = self.groups.pop().ok_or("a ) has no ( before it")?;
                self.repeat(start, times)?;
            }
            _ if letter.is_whitespace() => {}
            _ => {
                let dir = Dir::from_letter(letter)
                    .ok_or_else(|| format!("{letter:?} is not one of l, u, r and d"))?;
                let times = self.take_count()?;
                self.steps.push(dir);
                self.repeat(self.steps.len() - 1, times)?;
            }
        }
        Ok(())
    }

    fn take_count(&mut self) -> Result<usize, String> {
        match self.count.take() {
            Some(0) => Err("a count must be at least 1".into()),
            count => Ok(count.unwrap_or(1)),
        }
    }

    fn repeat(&mut self, start: usize, times: usize) -> Result<(), String> {
        let end = self.steps.len();
        let total = (end - start).saturating_mul(times).saturating_add(start);
        if total > MAX_PLAN_STEPS {
            return Err(format!("a plan has at most {MAX_PLAN_STEPS} steps"));
        }
        while self.steps.len() < total {
            self.steps.extend_from_within(start..end);
        }
        Ok(())
    }
}
