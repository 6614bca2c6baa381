//! The section OBJECTS: for each a line of names, a line of colours, and perhaps a sprite.

use super::cause::ScriptCause;
use super::colours::{Palette, Rgb};
use super::dialects;
use super::limits::MAX_OBJECTS;
use super::lines::{Line, Word};
use super::names::{Meaning, Names};
use super::program::ObjectId;
use crate::toolkits::text::problem::excerpt;
use crate::toolkits::text::{Place, Problem};

pub const SPRITE_SIDE: usize = 5;

/// Rows of pixels. One with no colour is transparent.
pub type Sprite = [[Option<Rgb>; SPRITE_SIDE]; SPRITE_SIDE];

#[derive(Clone, Debug)]
pub struct Object {
    /// In lower case.
    pub name: String,
    pub layer: usize,
    pub sprite: Sprite,
    pub place: Place,
}

/// Reads the objects, and defines their names. Their layers are not known yet.
pub fn read(
    lines: &[Line],
    palette: Palette,
    names: &mut Names,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Object>, Problem> {
    let mut objects = Vec::new();
    // Only a line with nothing at all on it ends an object.
    let has_code = |line: &&Line| line.raw.is_empty() || !line.code.trim().is_empty();
    let mut lines = lines.iter().filter(has_code).map(|line| line.words(&[])).peekable();
    while let Some(aliases) = lines.next() {
        let Some(Word { text: name, place }) = aliases.first().cloned() else { continue };
        if objects.len() == MAX_OBJECTS {
            return Err(place.problem(ScriptCause::TooManyObjects));
        }
        aliases.iter().try_for_each(dialects::refuse_colon)?;
        if !name.chars().all(|it| it.is_alphanumeric() || it == '_') {
            return Err(place.problem(ScriptCause::NotAName { name: excerpt(&name) }));
        }
        for alias in &aliases {
            names.define(alias, Meaning::Object(objects.len() as ObjectId + 1))?;
        }
        let colours = lines.next_if(|words| !words.is_empty());
        let no_colour = || place.problem(ScriptCause::NoColour { name: excerpt(&name) });
        let colours = read_colours(&colours.ok_or_else(no_colour)?, palette)?;

        let mut rows: Vec<Vec<Option<Rgb>>> = Vec::new();
        let is_pixel = |symbol: char| symbol == '.' || symbol.is_ascii_digit();
        while rows.len() < SPRITE_SIDE {
            let is_row = |word: &Word| !rows.is_empty() || word.text.starts_with(is_pixel);
            let Some(row) = lines.next_if(|words| words.first().is_some_and(is_row)) else { break };
            rows.push(read_pixels(&row, &colours)?);
        }
        let mut sizes = rows.iter().map(Vec::len).chain([rows.len()]);
        if !rows.is_empty() && sizes.any(|size| size != SPRITE_SIDE) {
            warnings.push(place.problem(ScriptCause::SpriteSize { name: excerpt(&name) }));
        }
        let pixel = |row: usize, column: usize| match rows.is_empty() {
            true => colours[0],
            false => *rows.get(row)?.get(column)?,
        };
        let sprite = std::array::from_fn(|row| std::array::from_fn(|column| pixel(row, column)));
        objects.push(Object { name, layer: usize::MAX, sprite, place });
    }
    Ok(objects)
}

/// Codes need no space between them.
fn read_colours(words: &[Word], palette: Palette) -> Result<Vec<Option<Rgb>>, Problem> {
    let mut colours = Vec::new();
    for word in words {
        for text in word.text.replace('#', " #").split_whitespace() {
            colours.push(palette.colour(&Word { text: text.to_owned(), place: word.place })?);
        }
    }
    Ok(colours)
}

fn read_pixels(words: &[Word], colours: &[Option<Rgb>]) -> Result<Vec<Option<Rgb>>, Problem> {
    let mut pixels = Vec::new();
    for Word { text, place } in words {
        for (column, symbol) in (place.column..).zip(text.chars()) {
            let (place, last) = (Place { column, ..*place }, colours.len() - 1);
            pixels.push(match symbol.to_digit(10).map(|digit| colours.get(digit as usize)) {
                Some(Some(&colour)) => colour,
                Some(None) => {
                    return Err(place.problem(ScriptCause::NoSuchColour { digit: symbol, last }));
                }
                None if symbol == '.' => None,
                None => return Err(place.problem(ScriptCause::NotAPixel { symbol })),
            });
        }
    }
    Ok(pixels)
}
