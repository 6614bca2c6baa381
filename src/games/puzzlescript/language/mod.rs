//! The PuzzleScript language (Lavelle, 2013), written from its manual and its behaviour.
//!
//! A source's *head* is all that stands before its levels. It compiles to a [`Script`].

mod blocks;
mod board;
mod cause;
mod colours;
mod dialects;
mod expansion;
pub mod levels;
pub mod limits;
pub mod lines;
mod lowering;
mod names;
pub mod objects;
mod prelude;
pub mod program;
mod syntax;

pub use board::Board;
pub use cause::ScriptCause;
pub use lines::has_sections;

use crate::toolkits::text::limits::MAX_PROBLEMS;
use crate::toolkits::text::{Place, Problem};
use levels::WrittenLevel;
use lines::{Line, Scanner, Word};
use names::{Definition, Names};
use objects::Object;
use prelude::Prelude;
use program::{ObjectId, Program};
use std::cell::RefCell;
use std::sync::Arc;

/// A game without its levels.
#[derive(Debug)]
pub struct Script {
    /// The text that it was compiled from, up to and including the heading of the levels.
    pub head: String,
    pub prelude: Prelude,
    pub objects: Vec<Object>,
    pub layers: usize,
    /// What fills the cells of a level that draws no background.
    pub background: ObjectId,
    pub names: Names,
    pub program: Program,
    pub warnings: Vec<Problem>,
}

thread_local! {
    /// The page reads a game's levels one by one, each with the same head.
    static LAST_COMPILED: RefCell<Option<Arc<Script>>> = const { RefCell::new(None) };
}

/// Reads a whole source.
pub fn read(source: &str) -> Result<(Arc<Script>, Vec<WrittenLevel>), Problem> {
    let (script, mut scanner) = read_head(source)?;
    let levels = levels::read(&mut scanner, &script)?;
    Ok((script, levels))
}

/// The head of a source, if its sections can be told apart.
pub fn head_of(source: &str) -> Option<&str> {
    let mut scanner = Scanner::new(source);
    scanner.head().ok()?;
    Some(source[..source.len() - scanner.rest.len()].trim_end())
}

/// The message for a group or a loop that was cut short.
pub fn endless_loop(line: usize) -> Problem {
    Place { line, column: 1 }.problem(ScriptCause::EndlessLoop)
}

pub fn read_head(source: &str) -> Result<(Arc<Script>, Scanner<'_>), Problem> {
    if source.len() > limits::MAX_SOURCE_BYTES {
        return Err(Problem::new(ScriptCause::SourceTooLarge));
    }
    let mut scanner = Scanner::new(source);
    let sections = scanner.head()?;
    let head = source[..source.len() - scanner.rest.len()].trim_end();
    let script = match LAST_COMPILED.take().filter(|script| script.head == head) {
        Some(script) => script,
        None => Arc::new(Script::of(head, &sections, scanner.warnings.clone())?),
    };
    LAST_COMPILED.set(Some(script.clone()));
    Ok((script, scanner))
}

impl Script {
    fn of(
        head: &str,
        sections: &[Vec<Line>; 7],
        mut warnings: Vec<Problem>,
    ) -> Result<Self, Problem> {
        // Sounds are not played, and nothing else depends on them.
        let [prelude, objects, legend, _sounds, layer_lines, rules, goals] = sections;
        let mut names = Names::default();
        let prelude = Prelude::read(prelude, &mut warnings)?;
        let mut objects = objects::read(objects, prelude.color_palette, &mut names, &mut warnings)?;
        names.read_legend(legend)?;
        let layers = names.read_layers(layer_lines, &mut objects)?;

        let first_object = objects.first().map_or(Place { line: 1, column: 1 }, |it| it.place);
        let required = |name: &'static str| {
            let missing = || first_object.problem(ScriptCause::MissingName { name });
            names.find(&name.to_lowercase()).ok_or_else(missing)
        };
        let Definition { name, place, .. } = required("Background")?;
        let word = Word { text: name.clone(), place: *place };
        let backgrounds = names.alternatives(&word, "for the background")?;
        let layer = |&object: &ObjectId| objects[object as usize - 1].layer;
        if backgrounds.iter().any(|it| layer(it) != layer(&backgrounds[0])) {
            return Err(place.problem(ScriptCause::ScatteredBackground));
        }
        let (head, background) = (head.to_owned(), backgrounds[0]);
        let program = Program {
            player: lowering::filter(&required("Player")?.meaning, &objects),
            phases: blocks::read_rules(rules, &names, &objects, &mut warnings)?,
            goals: blocks::read_goals(goals, &names, &objects)?,
        };
        warnings.sort_by_key(|warning| warning.place);
        warnings.truncate(MAX_PROBLEMS);
        Ok(Self { head, prelude, objects, layers, background, names, program, warnings })
    }

    pub fn object(&self, object: ObjectId) -> &Object {
        &self.objects[object as usize - 1]
    }

    /// The objects that a character of a map stands for, in either case.
    pub fn glyph(&self, symbol: char, place: Place) -> Result<&[ObjectId], Problem> {
        let text = lines::lower(symbol).to_string();
        match self.names.find(&text) {
            Some(_) => self.names.stack(&Word { text, place }, "in a level"),
            None => Err(place.problem(ScriptCause::UnknownGlyph { symbol })),
        }
    }

    /// The names of a cell's objects, sorted and joined by spaces.
    pub fn spell(&self, objects: impl Iterator<Item = ObjectId>) -> String {
        let mut names: Vec<&str> = objects.map(|it| self.object(it).name.as_str()).collect();
        names.sort_unstable();
        names.join(" ")
    }
}
