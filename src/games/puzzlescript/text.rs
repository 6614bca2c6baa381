//! A level's text is a whole source: the game's head, and that one level with its messages.

use super::language::levels::WrittenLevel;
use super::language::{self, Script, ScriptCause};
use super::{Puzzlescript, exported, labels};
use crate::toolkits::text::board::Drawing;
use crate::toolkits::text::lines::{Line, normalise};
use crate::toolkits::text::{Collection, Entry, Problem, Text};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

fn source(script: &Script, level: &str, label_offset: usize, labels: &str) -> String {
    let (above, below) = level.split_at(label_offset);
    format!("{}\n\n{above}{labels}{below}", script.head)
}

fn entry(script: &Arc<Script>, written: WrittenLevel) -> Entry<Puzzlescript> {
    let level =
        written.board.clone().map(|board| Puzzlescript::new(script.clone(), &written, board));
    let mut entry = Entry::read(level);
    (entry.author, entry.warnings) = (script.prelude.author.clone(), written.warnings);
    written.labels.iter().for_each(|label| labels::read(label, &mut entry));
    if entry.level.is_err() {
        let labels: String =
            written.labels.iter().map(|it| format!("({}: {})\n", it.key, it.value)).collect();
        entry.source = source(script, &written.text, written.label_offset, &labels);
    }
    entry
}

fn collection(source: &str) -> Result<Collection<Puzzlescript>, Problem> {
    let (script, levels) = language::read(source)?;
    Ok(Collection {
        title: script.prelude.title.clone(),
        author: script.prelude.author.clone(),
        notes: String::new(),
        warnings: script.warnings.clone(),
        entries: levels.into_iter().map(|written| entry(&script, written)).collect(),
    })
}

impl Text for Puzzlescript {
    /// Each source has its own legend.
    const SYMBOLS: &'static [(char, &'static str)] = &[];

    fn from_drawing(drawing: &Drawing, _: &[Line]) -> Result<Self, Vec<Problem>> {
        Err(vec![drawing.place.problem(ScriptCause::MissingSection { name: "OBJECTS" })])
    }

    fn parse(text: &str) -> Result<Self, Vec<Problem>> {
        let entries = collection(text).map_err(|problem| vec![problem])?.entries;
        let level = match <[_; 1]>::try_from(entries) {
            Ok([entry]) => entry.level,
            Err(all) => Err(Problem::new(ScriptCause::SeveralLevels { count: all.len() })),
        };
        level.map_err(|problem| vec![problem])
    }

    fn to_text(&self) -> String {
        let setting = &self.setting;
        source(self.script(), &setting.text, setting.label_offset, &labels::of_position(self))
    }

    fn read_source(text: &str, is_chosen: bool) -> Option<Result<Collection<Self>, Problem>> {
        match exported::source_in(text) {
            Some(source) => Some(source.and_then(|source| collection(&normalise(&source)))),
            None => (is_chosen || language::has_sections(text)).then(|| collection(text)),
        }
    }

    fn write_source<L, G>(&self, about: &Entry<L, G>) -> Option<String> {
        let (script, setting) = (self.script(), &self.setting);
        let labels = labels::of_position(self) + &labels::of_entry(about, &script.prelude.author);
        Some(source(script, &setting.text, setting.label_offset, &labels))
    }

    fn rules_in(source: &str) -> &str {
        language::head_of(source).unwrap_or_default()
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn named_cells(&self) -> Option<Vec<Vec<String>>> {
        let board = self.board();
        let cells: Vec<_> =
            board.cells().map(|cell| self.script().spell(board.objects(cell))).collect();
        Some(cells.chunks(board.width).map(<[_]>::to_vec).collect())
    }

    fn mishap(&self) -> Option<Problem> {
        self.endless_loop.map(language::endless_loop)
    }
}

/// A worker is sent a position as its text, and compiles the rules for itself.
impl Serialize for Puzzlescript {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_text().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Puzzlescript {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        Self::parse(&text).map_err(|problems| serde::de::Error::custom(&problems[0]))
    }
}

impl fmt::Debug for Puzzlescript {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.to_text())
    }
}
