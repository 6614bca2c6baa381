//! Spells a written rule out: once for each of its directions, for each movement that a word such
//! as `moving` may be, and for each object of a property that cannot be matched as a whole.
//!
//! The rules of a group are tried in this order, and a game can tell. So the order is the one that
//! the original lists under its `debug` option: by direction, then by the movements from the last
//! cell to the first, then by the properties from the first cell to the last.

use super::cause::ScriptCause;
use super::limits::{MAX_RULE_TERMS, MAX_RULES};
use super::names::{Names, without_earlier_copies};
use super::objects::Object;
use super::program::{ACTION, ObjectId, Value, movement};
use super::syntax::{CellPattern, Choice, Modifier, Subject, Term, WrittenRule};
use crate::grid::Dir;
use crate::toolkits::text::problem::excerpt;
use rustc_hash::FxHashSet;

/// A rule in one direction. Its only properties are those that lie in one layer, or follow `no` or
/// `random`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instance {
    pub direction: Dir,
    pub cells: Vec<CellPattern>,
}

pub struct Expander<'a> {
    names: &'a Names,
    /// For each definition, whether its objects are in several layers.
    spans_layers: Vec<bool>,
    /// The rules and the terms that have been made so far.
    spent: (usize, usize),
}

/// A term of the left side that has several readings, and the terms of the right that follow it.
struct Fork {
    cell: usize,
    term: usize,
    readings: Vec<Reading>,
    followers: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
enum Reading {
    Movement(Value),
    Object(ObjectId),
}

impl Reading {
    fn put(self, term: &mut Term) {
        match self {
            Self::Movement(movement) => term.modifier = Modifier::Movement(movement),
            Self::Object(object) => term.subject = Subject::Object(object),
        }
    }
}

impl<'a> Expander<'a> {
    pub fn new(names: &'a Names, objects: &[Object]) -> Self {
        let layer = |&object: &ObjectId| objects[object as usize - 1].layer;
        let spans = |members: &[ObjectId]| members.iter().any(|it| layer(it) != layer(&members[0]));
        let spans_layers = names.definitions.iter().map(|it| spans(it.meaning.objects())).collect();
        Self { names, spans_layers, spent: (0, 0) }
    }

    pub fn expand(&mut self, rule: &WrittenRule) -> Result<Vec<Instance>, ScriptCause> {
        let terms = || rule.cells.iter().flat_map(|cell| cell.left.iter().chain(&cell.right));
        let size = terms().map(|term| self.weight(term)).sum::<usize>() + rule.cells.len();
        let is_relative = |term: &Term| {
            use Choice::{Parallel, Perpendicular};
            matches!(
                term.modifier,
                Modifier::Relative(_) | Modifier::Choice(Parallel | Perpendicular)
            )
        };
        let is_long = rule.cells.windows(2).any(|pair| pair[0].row == pair[1].row);
        let turns = if is_long || terms().any(is_relative) { rule.directions.len() } else { 1 };

        let mut instances = Vec::new();
        for &direction in &rule.directions[..turns] {
            self.afford(1, size)?;
            let turned = turned(&rule.cells, direction);
            let mut forks = movement_forks(&turned.cells, direction)?;
            forks.extend(self.property_forks(&turned.cells)?);
            let count = forks.iter().fold(1, |count, it| it.readings.len().saturating_mul(count));
            self.afford(count, size)?;
            self.spent = (self.spent.0 + count, self.spent.1 + count * size);
            instances.extend((0..count).map(|number| resolved(&turned, &forks, number)));
        }
        Ok(without_earlier_copies(instances))
    }

    fn afford(&self, rules: usize, size: usize) -> Result<(), ScriptCause> {
        match rules > MAX_RULES - self.spent.0
            || rules.saturating_mul(size) > MAX_RULE_TERMS - self.spent.1
        {
            true => Err(ScriptCause::RulesExpandTooFar),
            false => Ok(()),
        }
    }

    /// A property after `no` or `random` is worth a term for each of its objects.
    fn weight(&self, term: &Term) -> usize {
        match (term.modifier, term.subject) {
            (Modifier::No | Modifier::Random, Subject::Property(it)) => self.members(it).len(),
            _ => 1,
        }
    }

    fn members(&self, property: usize) -> &[ObjectId] {
        self.names.definitions[property].meaning.objects()
    }

    /// A property is spelt out if it spans layers, or if the right side puts it in another cell.
    fn property_forks(&self, cells: &[CellPattern]) -> Result<Vec<Fork>, ScriptCause> {
        let property = |term: &Term| match (term.modifier, term.subject) {
            (Modifier::No | Modifier::Random, _) | (_, Subject::Object(_)) => None,
            (_, Subject::Property(property)) => Some(property),
        };
        let mut carried = FxHashSet::default();
        for cell in cells {
            let kept: FxHashSet<_> = cell.left.iter().filter_map(property).collect();
            carried.extend(cell.right.iter().filter_map(property).filter(|it| !kept.contains(it)));
        }
        let is_forked = |it: &usize| carried.contains(it) || self.spans_layers[*it];
        let forked = |term: &Term| property(term).filter(is_forked);
        let mut forks = Vec::new();
        for (cell, term, property) in places(cells, |it| &it.left, forked) {
            let readings = self.members(property).iter().map(|&it| Reading::Object(it)).collect();
            add_fork(&mut forks, Fork { cell, term, readings, followers: Vec::new() })?;
        }
        for (cell, term, own) in places(cells, |it| &it.right, forked) {
            let is_same = |fork: &Fork| property(&cells[fork.cell].left[fork.term]) == Some(own);
            let leader = (forks.iter().position(|it| it.cell == cell && is_same(it)))
                .or_else(|| only(&forks, is_same));
            let word = || excerpt(&self.names.definitions[own].name);
            let leader = leader.ok_or_else(|| ScriptCause::Ambiguous { word: word() })?;
            forks[leader].followers.push((cell, term));
        }
        Ok(forks)
    }
}

/// Each fork at least doubles the rule, so a long list is refused before it is searched.
fn add_fork(forks: &mut Vec<Fork>, fork: Fork) -> Result<(), ScriptCause> {
    forks.push(fork);
    match forks.len() > usize::BITS as usize {
        true => Err(ScriptCause::RulesExpandTooFar),
        false => Ok(()),
    }
}

/// The cell and the place of each term on one `side` in which `find` finds something.
fn places<'a, T>(
    cells: &'a [CellPattern],
    side: fn(&CellPattern) -> &Vec<Term>,
    find: impl Fn(&Term) -> Option<T> + Copy + 'a,
) -> impl Iterator<Item = (usize, usize, T)> + 'a {
    cells.iter().enumerate().flat_map(move |(cell, pattern)| {
        let terms = side(pattern).iter().enumerate();
        terms.filter_map(move |(term, written)| Some((cell, term, find(written)?)))
    })
}

/// The place of the one fork that fits, if there is just one.
fn only(forks: &[Fork], fits: impl Fn(&Fork) -> bool) -> Option<usize> {
    let mut fitting = (0..forks.len()).filter(|&index| fits(&forks[index]));
    fitting.next().filter(|_| fitting.next().is_none())
}

/// A choice on the right follows the same words in its cell, or else the only such words anywhere,
/// or else the only such choice for any object.
fn movement_forks(cells: &[CellPattern], direction: Dir) -> Result<Vec<Fork>, ScriptCause> {
    let choice = |term: &Term| match term.modifier {
        Modifier::Choice(choice) => Some(choice),
        _ => None,
    };
    let mut forks = Vec::new();
    for (cell, term, choice) in places(cells, |it| &it.left, choice) {
        let readings = movements(choice, direction).map(Reading::Movement).collect();
        add_fork(&mut forks, Fork { cell, term, readings, followers: Vec::new() })?;
    }
    forks.sort_by_key(|fork| std::cmp::Reverse(fork.cell));
    for (cell, term, choice) in places(cells, |it| &it.right, choice) {
        let (own, of) = (cells[cell].right[term], |it: &Fork| cells[it.cell].left[it.term]);
        let leader = (forks.iter().position(|it| it.cell == cell && of(it) == own))
            .or_else(|| only(&forks, |it| of(it) == own))
            .or_else(|| only(&forks, |it| of(it).modifier == own.modifier));
        let word = <&str>::from(choice).to_owned();
        forks[leader.ok_or(ScriptCause::Ambiguous { word })?].followers.push((cell, term));
    }
    Ok(forks)
}

fn movements(choice: Choice, direction: Dir) -> impl Iterator<Item = Value> {
    let is_vertical = |dir| matches!(dir, Dir::Up | Dir::Down);
    let fits = move |&dir: &Dir| match choice {
        Choice::Horizontal => !is_vertical(dir),
        Choice::Vertical => is_vertical(dir),
        Choice::Parallel => is_vertical(dir) == is_vertical(direction),
        Choice::Perpendicular => is_vertical(dir) != is_vertical(direction),
        Choice::Orthogonal | Choice::Moving => true,
    };
    let action = (choice == Choice::Moving).then_some(ACTION);
    Dir::ALL.into_iter().filter(fits).map(movement).chain(action)
}

/// Makes the arrows absolute. Without an ellipsis, a rule that runs up or left is turned round.
fn turned(cells: &[CellPattern], direction: Dir) -> Instance {
    const CLOCKWISE: [Dir; 4] = [Dir::Up, Dir::Right, Dir::Down, Dir::Left];
    let ahead = CLOCKWISE.iter().position(|&dir| dir == direction).expect("all four are listed");
    let mut cells = cells.to_vec();
    for term in cells.iter_mut().flat_map(|cell| cell.left.iter_mut().chain(&mut cell.right)) {
        if let Modifier::Relative(turns) = term.modifier {
            term.modifier = Modifier::Movement(movement(CLOCKWISE[(ahead + turns as usize) % 4]));
        }
    }
    if matches!(direction, Dir::Down | Dir::Right) || cells.iter().any(|cell| cell.run > 0) {
        return Instance { direction, cells };
    }
    cells.chunk_by_mut(|a, b| a.row == b.row).for_each(|row| row.reverse());
    Instance { direction: direction.opposite(), cells }
}

/// The instance of this `number`, in which the last fork changes fastest.
fn resolved(open: &Instance, forks: &[Fork], mut number: usize) -> Instance {
    let mut instance = open.clone();
    for fork in forks.iter().rev() {
        let reading = fork.readings[number % fork.readings.len()];
        number /= fork.readings.len();
        reading.put(&mut instance.cells[fork.cell].left[fork.term]);
        for &(cell, term) in &fork.followers {
            reading.put(&mut instance.cells[cell].right[term]);
        }
    }
    instance
}
