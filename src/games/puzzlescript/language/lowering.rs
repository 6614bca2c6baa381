//! Turns a spelt-out rule into tests and effects on tracks.
//!
//! A rule changes only the layers that it mentions. An object of the left side that the right side
//! lacks is removed with its movement, and so is a movement that the right side drops.

use super::cause::ScriptCause;
use super::expansion::Instance;
use super::names::{Meaning, Names};
use super::objects::Object;
use super::program::*;
use super::syntax::{CellPattern, Modifier, Subject, Term, WrittenRule};
use crate::toolkits::text::problem::excerpt;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Lowerer<'a> {
    names: &'a Names,
    objects: &'a [Object],
    /// Many rules ask the same, so they share their lists of values.
    tests: FxHashMap<Subject, Vec<Test>>,
}

/// A test for each layer that some of `members` are in.
fn tests_for(members: &[ObjectId], objects: &[Object]) -> Vec<Test> {
    let mut layers: BTreeMap<usize, Vec<Value>> = BTreeMap::new();
    for &member in members {
        layers.entry(objects[member as usize - 1].layer).or_default().push(member);
    }
    let test = |(layer, mut values): (usize, Vec<Value>)| {
        values.sort_unstable();
        Test { track: object_track(layer), values: values.into(), is_negated: false }
    };
    layers.into_iter().map(test).collect()
}

pub fn filter(meaning: &Meaning, objects: &[Object]) -> Filter {
    let needs_all = matches!(meaning, Meaning::Aggregate(_));
    Filter { tests: tests_for(meaning.objects(), objects), needs_all }
}

impl<'a> Lowerer<'a> {
    pub fn new(names: &'a Names, objects: &'a [Object]) -> Self {
        Self { names, objects, tests: FxHashMap::default() }
    }

    /// Gives nothing for a rule that asks for two objects of one layer in one cell.
    pub fn lower(
        &mut self,
        instance: &Instance,
        written: &WrittenRule,
        tag: Value,
    ) -> Result<Option<Rule>, ScriptCause> {
        let mut rows: Vec<Row> = Vec::new();
        for pattern in &instance.cells {
            let mut cell = CellRule::default();
            let Ok(left) = self.by_layer(&pattern.left) else { return Ok(None) };
            self.add_tests(pattern, &mut cell);
            if written.replaces {
                self.add_effects(pattern, &left, written.is_rigid.then_some(tag), &mut cell)?;
            }
            rows.resize_with(pattern.row + 1, Vec::new);
            rows[pattern.row].resize_with(pattern.run + 1, Vec::new);
            rows[pattern.row][pattern.run].push(cell);
        }
        let (commands, message) = (written.commands, written.message.clone());
        Ok(Some(Rule { direction: instance.direction, rows, commands, message }))
    }

    fn tests(&mut self, subject: Subject) -> &[Test] {
        self.tests.entry(subject).or_insert_with(|| match subject {
            Subject::Object(object) => tests_for(&[object], self.objects),
            Subject::Property(it) => {
                tests_for(self.names.definitions[it].meaning.objects(), self.objects)
            }
        })
    }

    /// The layer of an object, or of a property that has only one.
    fn layer(&mut self, subject: Subject) -> usize {
        layer_of(self.tests(subject)[0].track)
    }

    /// The term that fills each layer, unless two want the same.
    fn by_layer(&mut self, terms: &[Term]) -> Result<BTreeMap<usize, Term>, ScriptCause> {
        let mut layers = BTreeMap::new();
        for term in
            terms.iter().filter(|it| !matches!(it.modifier, Modifier::No | Modifier::Random))
        {
            if let Some(first) = layers.insert(self.layer(term.subject), *term) {
                let [first, second] = [first, *term].map(|it| match it.subject {
                    Subject::Object(object) => excerpt(&self.objects[object as usize - 1].name),
                    Subject::Property(it) => excerpt(&self.names.definitions[it].name),
                });
                return Err(ScriptCause::SameLayer { first, second });
            }
        }
        Ok(layers)
    }

    fn add_tests(&mut self, pattern: &CellPattern, cell: &mut CellRule) {
        for term in &pattern.left {
            let is_negated = term.modifier == Modifier::No;
            let tests = self.tests(term.subject).iter();
            cell.tests.extend(tests.map(|test| Test { is_negated, ..test.clone() }));
            let track = movement_track(self.layer(term.subject));
            cell.tests.extend(match term.modifier {
                Modifier::Movement(it) => Some(Test { track, values: [it].into(), is_negated }),
                Modifier::Stationary => {
                    Some(Test { track, values: (1..=ACTION).collect(), is_negated: true })
                }
                _ => None,
            });
        }
    }

    fn add_effects(
        &mut self,
        pattern: &CellPattern,
        left: &BTreeMap<usize, Term>,
        tag: Option<Value>,
        cell: &mut CellRule,
    ) -> Result<(), ScriptCause> {
        let right = self.by_layer(&pattern.right)?;
        let mut effects: BTreeMap<Track, Effect> = BTreeMap::new();
        for term in &pattern.right {
            for Test { track, values, .. } in self.tests(term.subject) {
                if term.modifier == Modifier::Random {
                    cell.random_objects.extend(values.iter());
                } else if term.modifier == Modifier::No && !pattern.left.contains(term) {
                    let known = effects.remove(track).and_then(|it| it.replaces);
                    let replaces = Some(known.map_or(values.clone(), |it| merged(&it, values)));
                    effects.insert(*track, Effect { track: *track, value: NOTHING, replaces });
                }
            }
        }
        let mut put =
            |track, value, replaces| effects.insert(track, Effect { track, value, replaces });
        let mut moved = Vec::new();
        for (&layer, term) in left {
            if !right.contains_key(&layer) {
                put(object_track(layer), NOTHING, None);
                moved.push((layer, NOTHING));
            } else if matches!(term.modifier, Modifier::Movement(_)) {
                put(movement_track(layer), NOTHING, None);
            }
        }
        for (&layer, term) in &right {
            if let Subject::Object(object) = term.subject {
                put(object_track(layer), object, None);
            }
            match term.modifier {
                // What is put into a layer that the left side does not mention stands still.
                Modifier::None if cell.tests.iter().any(|it| it.track == object_track(layer)) => {}
                Modifier::Movement(movement) => moved.push((layer, movement)),
                _ => moved.push((layer, NOTHING)),
            }
            cell.random_movers
                .extend((term.modifier == Modifier::RandomDirection).then_some(layer));
        }
        for (layer, movement) in moved {
            put(movement_track(layer), movement, None);
            tag.map(|tag| put(tag_track(layer), tag, Some([NOTHING].into())));
        }
        cell.effects = effects.into_values().collect();
        Ok(())
    }
}

fn merged(first: &[Value], second: &[Value]) -> Arc<[Value]> {
    let mut values = [first, second].concat();
    values.sort_unstable();
    values.dedup();
    values.into()
}
