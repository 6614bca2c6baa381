//! Writes what stands beside a board: fields, notes and solutions. Each text takes its usual form
//! if that reads back as it was, here and in other programs, and else an exact one.

use super::Entry;
use super::decode::normalise;
use super::exact::{self, one_line, printable};
use super::look::{has_word, is_marked};
use super::other_programs;
use super::prose::{WORD_LENGTH, is_respelling, is_steps};
use crate::games::game_type;
use crate::toolkits::rules::Notation;
use crate::toolkits::text::Solution;
use crate::toolkits::text::field::{Key, Part, is_solution_heading, key};
use crate::toolkits::text::lines::clean_lines;

/// Plans are wrapped to stay within a mail's line.
const PLAN_WIDTH: usize = 70;

/// Who will read a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Scripts that read the command's output expect the board first, and no blank line.
    Listing,
    File,
    /// Other programs read the file too.
    Sok,
}

/// Writes a title or an author under `key`, unless it is empty.
pub fn write_field(text: &mut String, key: &str, part: Part, value: &str, layout: Layout) {
    let mut plain = one_line(value);
    if layout == Layout::Sok {
        plain = other_programs::defused(key, &plain);
    }
    if !plain.is_empty() {
        text.extend([key, ": ", &plain, "\n"]);
    }
    if plain != value && exact::agrees(&plain, &printable(value)) {
        exact::write(text, part, value);
    }
}

pub fn write_notes(text: &mut String, notes: &str, layout: Layout) {
    let notes = printable(notes);
    let is_tidy = normalise(&notes).trim() == notes
        && !notes.contains("\n\n\n")
        && notes.lines().all(|line| line == line.trim());
    if !is_tidy || (layout == Layout::Sok && other_programs::misreads_notes(&notes)) {
        notes.split('\n').for_each(|line| exact::write(text, Part::Comment, line));
    } else if !notes.is_empty() {
        text.push_str("Comment:\n");
        for line in notes.lines() {
            text.extend([if needs_escape(line) { "\\" } else { "" }, line, "\n"]);
        }
        text.push_str("Comment-End:\n");
    }
}

/// Whether a line of a note would end its block or be taken for quoting, without a `\` before it.
pub fn needs_escape(line: &str) -> bool {
    let line = line.trim_start_matches('\\');
    let is_changed =
        !line.is_empty() && clean_lines(line).first().is_none_or(|clean| clean.place.column > 1);
    is_changed || matches!(key(line), Some(Key::Comment | Key::CommentEnd))
}

pub fn write_solution(text: &mut String, solution: &Solution, entry: &Entry, layout: Layout) {
    let typed = one_line(&solution.plan);
    let respelt = (layout == Layout::Sok).then(|| standard_spelling(entry, &typed)).flatten();
    let plan = respelt.as_ref().unwrap_or(&typed);
    // A plan that is spelt out stays on one line, since no place is safe to break it.
    let separator = (entry.game)
        .and_then(|game| game_type!(game, G => G::is_plan_line(plan).then_some(G::SEPARATOR)));
    // The blank line makes the heading a title to other programs.
    let gap = if layout == Layout::Listing { "" } else { "\n" };
    // Beside its heading, a plan of arrows is not taken for mail quoting.
    let end = if separator.is_none() && !plan.contains(':') { ": " } else { ":\n" };
    let (gap, heading, end) = match heading(solution, layout) {
        Some(title) if is_solution_heading(title) => (gap, title, end),
        Some(title) if separator.is_some() && plan.len() > WORD_LENGTH => ("\n", title, "\n"),
        _ if solution.claims_win() || solution.title.is_empty() => (gap, "Solution", end),
        _ => (gap, "Snapshot", end),
    };
    text.extend([gap, heading, end]);
    let mut rest = plan.as_str();
    while !rest.is_empty() {
        let (line, after) = separator.and_then(|it| wrap(rest, it)).unwrap_or((rest, ""));
        text.extend([line, "\n"]);
        rest = after;
    }
    if heading != solution.title && !solution.title.is_empty() {
        exact::write(text, Part::Heading, &solution.title);
    }
    if respelt.is_some() {
        exact::write(text, Part::Plan, &typed);
    }
    write_notes(text, &solution.notes, layout);
}

/// The solution's title, if it can stand above its plan as it is.
fn heading(solution: &Solution, layout: Layout) -> Option<&str> {
    let (title, line) = (solution.title.as_str(), format!("{}:", solution.title));
    let is_words = has_word(title) && !title.contains('#') && !is_marked(title) && !is_steps(title);
    let is_read_here = title == one_line(title)
        && title.starts_with(char::is_alphanumeric)
        && key(&line).is_none()
        && (is_solution_heading(title) || is_words);
    let is_read_elsewhere = !other_programs::is_field(&line)
        && (!solution.claims_win() || title.to_ascii_lowercase().contains("solution"));
    (is_read_here && (is_read_elsewhere || layout != Layout::Sok)).then_some(title)
}

/// A typed plan such as `right right` as LURD, unless it is LURD already or is illegal.
fn standard_spelling(entry: &Entry, typed: &str) -> Option<String> {
    let level = entry.level.as_ref().ok().filter(|_| !other_programs::is_lurd(typed))?;
    let standard = level.replay(typed).ok()?.text;
    is_respelling(level.game(), typed, &standard).then_some(standard)
}

/// The first line of a long plan and the rest, broken where the reader will join them exactly:
/// between two steps, with a step on either line.
fn wrap<'a>(plan: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let bytes = plan.as_bytes();
    let first_step = bytes.iter().position(u8::is_ascii_alphabetic)?;
    let last_step = bytes.iter().rposition(u8::is_ascii_alphabetic)?;
    let may_break = |&index: &usize| match separator {
        "" => bytes[index - 1].is_ascii_alphabetic() && bytes[index] != b' ',
        // Only a row is sure to start a step.
        _ => {
            bytes[index - 1].is_ascii_alphanumeric()
                && matches!(bytes[index..], [b' ', b'r' | b'R', b'0'..=b'9', ..])
        }
    };
    let index = (PLAN_WIDTH.max(first_step + 1)..=last_step).find(may_break)?;
    Some((&plan[..index], &plan[index + separator.len()..]))
}
