//! The lines of a text, freed of what mail and forums wrap them in, each knowing where it came
//! from.

use std::ops::Range;

use super::Place;

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// Its indent is kept, and its trailing spaces are not.
    pub text: &'a str,
    /// Where `text` starts.
    pub place: Place,
    /// Whether it opens a paragraph.
    pub after_blank: bool,
}

impl<'a> Line<'a> {
    /// The text without its indent.
    pub fn trimmed(&self) -> &'a str {
        self.text.trim_start()
    }

    /// The place of the character that starts at byte `offset` of the text.
    pub fn place_at(&self, offset: usize) -> Place {
        let column = self.place.column + self.text[..offset].chars().count();
        Place { column, ..self.place }
    }

    /// The columns that the text covers after its indent, from 0.
    pub fn extent(&self) -> Range<usize> {
        let indent = self.text.len() - self.trimmed().len();
        indent..indent + self.trimmed().chars().count()
    }

    /// The place of the first character after the indent.
    pub fn start(&self) -> Place {
        self.place_at(self.text.len() - self.trimmed().len())
    }
}

/// One line ending, one kind of space, and no character that could command a terminal.
pub fn normalise(text: &str) -> String {
    // Most texts need nothing done, and a fold with no early end is checked many bytes at once.
    if text.bytes().fold(true, |is_clean, byte| is_clean & matches!(byte, b'\n' | b' '..=b'~')) {
        return text.to_owned();
    }
    let mut clean = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\r' if chars.peek() == Some(&'\n') => {}
            '\r' | '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => clean.push('\n'),
            // A terminal's colour codes.
            '\u{1B}' if chars.next_if_eq(&'[').is_some() => {
                while chars.next_if(|&c| c.is_ascii_digit() || c == ';').is_some() {}
                chars.next_if(char::is_ascii_alphabetic);
            }
            '\t' => clean.push('\t'),
            // Byte-order marks of joined files, zero-width and direction marks, DOS's end of file.
            '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{AD}'
            | '\u{1A}' | '\0' => {}
            _ if c.is_whitespace() => clean.push(' '),
            _ if c.is_control() => clean.push(char::REPLACEMENT_CHARACTER),
            _ => clean.push(c),
        }
    }
    clean
}

/// Splits normalised text into lines. Quoting goes, and a code fence counts as a blank line.
pub fn clean_lines(text: &str) -> Vec<Line<'_>> {
    each_clean_line(text, &|_| false).collect()
}

/// Gives the lines of [`clean_lines`] one at a time, so that a caller need not keep them all.
/// A character that `is_cell` stands on boards, so it neither quotes nor draws a fence.
pub fn each_clean_line<'a>(
    text: &'a str,
    is_cell: &dyn Fn(char) -> bool,
) -> impl Iterator<Item = Line<'a>> + use<'a> {
    let [has_quotes, has_ticks, has_tildes] = ['>', '`', '~'].map(|symbol| !is_cell(symbol));
    let is_fence = move |line: &str| {
        let line = line.trim_start();
        (has_ticks && line.starts_with("```")) || (has_tildes && line.starts_with("~~~"))
    };
    let mut after_blank = true;
    let mut last_depth = 0;
    let mut in_code = false;
    text.split('\n').enumerate().filter_map(move |(index, raw)| {
        // Most lines are rows, which start and end in a wall and have nothing to remove.
        if let [b'#', .., b'#'] = raw.as_bytes().trim_ascii_start() {
            let place = Place { line: index + 1, column: 1 };
            let after_blank =
                std::mem::take(&mut after_blank) | (std::mem::take(&mut last_depth) > 0);
            return Some(Line { text: raw, place, after_blank });
        }
        let (depth, unquoted) = if has_quotes { unquote(raw) } else { (0, raw) };
        let opened = after_code_tag(unquoted);
        in_code |= opened.len() < unquoted.len();
        let closed = if in_code { before_code_end(opened.trim_end()) } else { opened.trim_end() };
        in_code &= closed.len() == opened.trim_end().len();
        if closed.is_empty() || is_fence(closed) {
            after_blank = true;
            return None;
        }
        let column = raw[..raw.len() - opened.len()].chars().count() + 1;
        let line = Line {
            text: closed,
            place: Place { line: index + 1, column },
            after_blank: after_blank || depth != last_depth || opened.len() < unquoted.len(),
        };
        after_blank = closed.len() < opened.trim_end().len();
        last_depth = depth;
        Some(line)
    })
}

/// The lines exactly as they stand, blank ones too: for text that Gridplan wrote itself.
pub fn exact_lines(text: &str) -> Vec<Line<'_>> {
    let line = |(index, text)| Line {
        text: str::trim_end(text),
        place: Place { line: index + 1, column: 1 },
        after_blank: false,
    };
    text.lines().enumerate().map(line).collect()
}

/// The depth of mail quoting, and what follows it. The space after the last `>` stays, as indent.
fn unquote(mut line: &str) -> (usize, &str) {
    let mut depth = 0;
    // A `>` before `<` closes a tag that was broken over two lines.
    while let Some(rest) = line.trim_start().strip_prefix('>').filter(|rest| !rest.starts_with('<'))
    {
        depth += 1;
        line = rest;
    }
    (depth, line)
}

fn after_code_tag(line: &str) -> &str {
    match line.trim_start().split_at_checked("[code]".len()) {
        Some((tag, rest)) if tag.eq_ignore_ascii_case("[code]") => rest,
        _ => line,
    }
}

fn before_code_end(line: &str) -> &str {
    match line.split_at_checked(line.len().saturating_sub("[/code]".len())) {
        Some((rest, tag)) if tag.eq_ignore_ascii_case("[/code]") => rest.trim_end(),
        _ => line,
    }
}

/// Undoes the empty line that some forums, and a line ending converted twice, put after every line.
pub fn close_double_spacing(lines: &mut [Line]) {
    let distance = |pair: &[Line]| pair[1].place.line - pair[0].place.line;
    if lines.windows(2).any(|pair| distance(pair) == 1) {
        return;
    }
    for index in 1..lines.len() {
        lines[index].after_blank = distance(&lines[index - 1..=index]) > 2;
    }
}
