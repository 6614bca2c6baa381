//! Finds what cannot matter to winning, by working back from the goals (a *cone of influence*).
//!
//! Two values of a track are in one *class* while nothing that matters tells them apart, such as
//! the four ways that a player may face. A track with one class is *paint*. A rule matters if it
//! gives a command or can change a class, and its checks then split classes in turn. The compiled
//! game is the quotient: it runs only those rules, on classes.
//!
//! Some things notice every change, and for them nothing is merged. `again` and rigid rules do so
//! for the whole game. A loop does so for its own rules, and so does a group that may never end.

use super::pruning::{Change, Pruned};
use crate::games::puzzlescript::language::program::*;
use rustc_hash::FxHashMap;

pub struct Classes {
    /// For each track, the values that it may hold, in rising order.
    pub domains: Vec<Vec<Value>>,
    /// The class of each of those values. That of [`NOTHING`] is 0, and the rest follow on.
    numbers: Vec<Vec<usize>>,
}

impl Classes {
    pub fn count(&self, track: Track) -> usize {
        self.numbers[track].iter().max().map_or(1, |last| last + 1)
    }

    /// Gives nothing for a value that the track cannot hold.
    pub fn of(&self, track: Track, value: Value) -> Option<usize> {
        Some(self.numbers[track][self.domains[track].binary_search(&value).ok()?])
    }

    pub fn is_altered_by(&self, change: &Change) -> bool {
        let new = self.of(change.track, change.value);
        change.replaced.iter().any(|&old| self.of(change.track, old) != new)
    }

    /// Splits classes, so that only values with the same `trait_of` share one.
    fn split<T: Eq + std::hash::Hash>(&mut self, track: Track, trait_of: impl Fn(Value) -> T) {
        let mut known = FxHashMap::default();
        for (&value, class) in self.domains[track].iter().zip(&mut self.numbers[track]) {
            let fresh = known.len();
            *class = *known.entry((*class, trait_of(value))).or_insert(fresh);
        }
    }

    fn total(&self) -> usize {
        (0..self.domains.len()).map(|track| self.count(track)).sum()
    }
}

/// Returns the classes, and keeps only the rules that matter.
pub fn quotient(rules: &mut Vec<Pruned>, domains: Vec<Vec<Value>>, program: &Program) -> Classes {
    let numbers = domains.iter().map(|values| vec![0; values.len()]).collect();
    let mut classes = Classes { domains, numbers };
    let layers = classes.domains.len() / TRACKS_PER_LAYER;
    let is_rigid = (0..layers).any(|layer| classes.domains[tag_track(layer)].len() > 1);
    if is_rigid || rules.iter().any(|it| it.placed.rule.commands.again) {
        (0..classes.domains.len()).for_each(|track| classes.split(track, |value| value));
    }
    let goals = program.goals.iter().flat_map(|goal| [&goal.subject, &goal.on]);
    for test in goals.chain([&program.player]).flat_map(|filter| &filter.tests) {
        classes.split(test.track, |value| test.passes(value));
    }
    for group in rules.chunk_by(|a, b| std::ptr::eq(a.placed.group, b.placed.group)) {
        if group[0].placed.block.loop_line.is_some() || !is_monotone(group) {
            for change in group.iter().flat_map(Pruned::changes) {
                classes.split(change.track, |value| value == change.value);
            }
        }
    }

    let (mut matters, mut total) = (vec![false; rules.len()], 0);
    while std::mem::replace(&mut total, classes.total()) < total {
        for (rule, matters) in rules.iter().zip(&mut matters).rev() {
            let has_command = rule.placed.rule.commands != Commands::default();
            if !*matters && (has_command || rule.changes().any(|it| classes.is_altered_by(it))) {
                *matters = true;
                for check in rule.runs.iter().flat_map(|run| &run.checks) {
                    classes.split(check.track, |value| check.passing.contains(&value));
                }
            }
            for change in rule.changes().filter(|change| change.is_conditional) {
                if classes.is_altered_by(change) {
                    classes.split(change.track, |value| change.replaced.contains(&value));
                }
            }
        }
        // Where things move, it matters where they go and what is in their way.
        for (objects, movements) in (0..layers).map(|it| (object_track(it), movement_track(it))) {
            let can_move = classes.domains[movements].iter().any(|&it| direction_of(it).is_some());
            if can_move && (classes.count(objects) > 1 || classes.count(movements) > 1) {
                classes.split(objects, |object| object == NOTHING);
                classes.split(movements, direction_of);
            }
        }
    }
    let mut matters = matters.into_iter();
    rules.retain(|_| matters.next() == Some(true));
    classes
}

/// A group must end if it writes only one value to each track.
pub fn is_monotone(group: &[Pruned]) -> bool {
    let mut written = FxHashMap::default();
    let mut changes = group.iter().flat_map(Pruned::changes);
    changes.all(|change| *written.entry(change.track).or_insert(change.value) == change.value)
}
