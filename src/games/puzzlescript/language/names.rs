//! What names mean: the sections LEGEND and COLLISIONLAYERS.
//!
//! A *property* is a name for any one of several objects, and an *aggregate* for several at once.

use super::cause::ScriptCause;
use super::dialects;
use super::limits::{MAX_LAYERS, MAX_LEGEND_OBJECTS};
use super::lines::{Line, Word};
use super::objects::Object;
use super::program::ObjectId;
use crate::toolkits::text::problem::excerpt;
use crate::toolkits::text::{Place, Problem};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Meaning {
    Object(ObjectId),
    Property(Arc<[ObjectId]>),
    Aggregate(Arc<[ObjectId]>),
}

impl Meaning {
    pub fn objects(&self) -> &[ObjectId] {
        match self {
            Self::Object(object) => std::slice::from_ref(object),
            Self::Property(objects) | Self::Aggregate(objects) => objects,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub meaning: Meaning,
    pub place: Place,
}

#[derive(Clone, Debug, Default)]
pub struct Names {
    /// In the order of the source.
    pub definitions: Vec<Definition>,
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub fn define(&mut self, word: &Word, meaning: Meaning) -> Result<(), Problem> {
        if let Some(taken) = self.find(&word.text) {
            let (name, line) = (excerpt(&word.text), taken.place.line);
            return Err(word.place.problem(ScriptCause::NameTaken { name, line }));
        }
        self.numbers.insert(word.text.clone(), self.definitions.len());
        self.definitions.push(Definition { name: word.text.clone(), meaning, place: word.place });
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<&Definition> {
        self.numbers.get(name).map(|&number| &self.definitions[number])
    }

    /// The place of a word's definition in `definitions`.
    pub fn number(&self, word: &Word) -> Result<usize, Problem> {
        if let Some(&number) = self.numbers.get(&word.text) {
            return Ok(number);
        }
        dialects::refuse_colon(word)?;
        Err(word.place.problem(ScriptCause::UnknownName { name: excerpt(&word.text) }))
    }

    pub fn meaning(&self, word: &Word) -> Result<&Meaning, Problem> {
        Ok(&self.definitions[self.number(word)?].meaning)
    }

    /// The objects of a name that must not be an aggregate, since it stands in this `place`.
    pub fn alternatives(&self, word: &Word, place: &'static str) -> Result<&[ObjectId], Problem> {
        let name = excerpt(&word.text);
        match self.meaning(word)? {
            Meaning::Aggregate(_) => {
                Err(word.place.problem(ScriptCause::MisplacedAggregate { name, place }))
            }
            meaning => Ok(meaning.objects()),
        }
    }

    /// The objects of a name that must not be a property, since it stands in this `place`.
    pub fn stack(&self, word: &Word, place: &'static str) -> Result<&[ObjectId], Problem> {
        let name = excerpt(&word.text);
        match self.meaning(word)? {
            Meaning::Property(_) => {
                Err(word.place.problem(ScriptCause::MisplacedProperty { name, place }))
            }
            meaning => Ok(meaning.objects()),
        }
    }

    pub fn read_legend(&mut self, lines: &[Line]) -> Result<(), Problem> {
        let mut mention = mentions();
        for words in lines.iter().map(|line| line.words(&["="])).filter(|it| !it.is_empty()) {
            let faulty = |word: &Word| word.place.problem(ScriptCause::BadLegendLine);
            let [name, equals, first, rest @ ..] = &words[..] else {
                return Err(faulty(&words[0]));
            };
            if equals.text != "=" || name.text == "=" || rest.len() % 2 == 1 {
                return Err(faulty(name));
            }
            let Some(joint) = rest.first() else {
                let meaning = self.meaning(first)?.clone();
                mention(first, meaning.objects())?;
                self.define(name, meaning)?;
                continue;
            };
            let is_amiss =
                |it: &&Word| it.text != joint.text || !["and", "or"].contains(&&*it.text);
            if let Some(other) = rest.iter().step_by(2).find(is_amiss) {
                return Err(faulty(other));
            }
            let (mut objects, is_property) = (Vec::new(), joint.text == "or");
            for word in words[2..].iter().step_by(2) {
                let own = match is_property {
                    true => self.alternatives(word, "beside \"or\"")?,
                    false => self.stack(word, "beside \"and\"")?,
                };
                mention(word, own)?;
                objects.extend(own);
            }
            let objects = without_earlier_copies(objects).into();
            let meaning = if is_property { Meaning::Property } else { Meaning::Aggregate };
            self.define(name, meaning(objects))?;
        }
        Ok(())
    }

    /// Gives each object its layer: the last that names it. Returns the number of layers.
    pub fn read_layers(&self, lines: &[Line], objects: &mut [Object]) -> Result<usize, Problem> {
        let (mut layers, mut mention) = (0, mentions());
        for mut words in lines.iter().map(|line| line.words(&[","])) {
            words.retain(|word| word.text != ",");
            for word in &words {
                let own = self.alternatives(word, "in a collision layer")?;
                mention(word, own)?;
                if layers == MAX_LAYERS {
                    return Err(word.place.problem(ScriptCause::TooManyLayers));
                }
                own.iter().for_each(|&object| objects[object as usize - 1].layer = layers);
            }
            layers += usize::from(!words.is_empty());
        }
        if let Some(Object { name, place, .. }) = objects.iter().find(|it| it.layer >= layers) {
            return Err(place.problem(ScriptCause::NoLayer { name: excerpt(name) }));
        }
        for Definition { meaning, place, .. } in &self.definitions {
            if let Meaning::Aggregate(stack) = meaning {
                check_layers_differ(stack.iter().copied(), objects, *place)?;
            }
        }
        Ok(layers)
    }
}

/// Counts the objects that a section's words stand for, and refuses the word that passes the limit.
pub fn mentions() -> impl FnMut(&Word, &[ObjectId]) -> Result<(), Problem> {
    let mut count = 0;
    move |word, objects| {
        count += objects.len();
        match count > MAX_LEGEND_OBJECTS {
            true => Err(word.place.problem(ScriptCause::LegendTooLarge)),
            false => Ok(()),
        }
    }
}

/// Refuses objects that cannot share a cell.
fn check_layers_differ(
    stack: impl Iterator<Item = ObjectId>,
    objects: &[Object],
    place: Place,
) -> Result<(), Problem> {
    let mut layers = FxHashMap::default();
    for object in stack.map(|object| &objects[object as usize - 1]) {
        if let Some(first) = layers.insert(object.layer, &object.name) {
            let (first, second) = (excerpt(first), excerpt(&object.name));
            return Err(place.problem(ScriptCause::SameLayer { first, second }));
        }
    }
    Ok(())
}

/// Keeps the last of equal items. Which one is kept decides the order in which rules are tried.
pub fn without_earlier_copies<T: Clone + Eq + std::hash::Hash>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.reverse();
    items.retain(|item| seen.insert(item.clone()));
    items.reverse();
    items
}
