//! The characters that a map can be drawn with, and new ones for cells that have none.

use super::language::lines::{Scanner, Section};
use super::language::program::ObjectId;
use super::language::{self, Script};
use crate::toolkits::text::Place;
use std::sync::Arc;

/// None of these means anything else in a source, as `V` and the brackets do.
const PLAIN_GLYPHS: &str = "ABCDEFGHIJKLMNOPQRSTUWXYZ0123456789!$%&?@~";
/// After those there are more ideographs than a legend may have entries.
const FIRST_IDEOGRAPH: char = '\u{4e00}';

/// The game of a source whose head has no fault, whatever its levels are.
pub fn script(source: &str) -> Option<Arc<Script>> {
    Some(language::read_head(source).ok()?.0)
}

/// Each character with its objects, in the order of the source. Latin letters are capitals.
pub fn glyphs(script: &Script) -> Vec<(char, &[ObjectId])> {
    let names = script.names.definitions.iter().filter_map(|it| it.name.parse::<char>().ok());
    let objects = |glyph| script.glyph(glyph, Place { line: 1, column: 1 }).ok();
    names.filter_map(|glyph| Some((glyph.to_ascii_uppercase(), objects(glyph)?))).collect()
}

/// The character for just these objects. The usual background may be left out.
pub fn glyph_for(script: &Script, objects: &[ObjectId]) -> Option<char> {
    let covers = |all: &[ObjectId], some: &[ObjectId]| {
        some.iter().all(|it| all.contains(it) || *it == script.background)
    };
    let found =
        glyphs(script).into_iter().find(|it| covers(it.1, objects) && covers(objects, it.1));
    found.map(|it| it.0)
}

/// The source with a character for the objects of these `names`, and that character.
pub fn with_glyph_for(source: &str, names: &[String]) -> Option<(String, char)> {
    let script = script(source)?;
    let object = |name: &String| script.names.find(name)?.meaning.objects().first().copied();
    let objects: Vec<_> = names.iter().map(object).collect::<Option<_>>()?;
    if let Some(glyph) = glyph_for(&script, &objects) {
        return Some((source.to_owned(), glyph));
    }
    let is_free =
        |glyph: &char| script.names.find(&glyph.to_ascii_lowercase().to_string()).is_none();
    let glyph = PLAIN_GLYPHS.chars().chain(FIRST_IDEOGRAPH..).find(is_free)?;

    let sections = Scanner::new(source).head().ok()?;
    let mut entries =
        sections[Section::Legend as usize].iter().filter(|it| it.is_outside_comment[1]);
    let heading = sections[Section::Objects as usize].last()?.number + 1;
    let last = entries.rfind(|line| !line.code.trim().is_empty()).map_or(heading, |it| it.number);
    let (above, below) =
        source.split_at(source.split_inclusive('\n').take(last).map(str::len).sum());
    let mixed = format!("{above}{glyph} = {}\n{below}", names.join(" and "));
    self::script(&mixed).map(|_| (mixed, glyph))
}
