//! The rules as the engines run them: with no relative direction and no choice of properties left.
//!
//! Each cell has three *tracks* for each collision layer: its object, its movement, and its rigid
//! tag. A track holds one value, so a rule comes down to tests of tracks and effects on them.

use crate::grid::Dir;
use std::sync::Arc;

/// What a track holds. On any track, [`NOTHING`] means that it is empty.
pub type Value = u16;
pub const NOTHING: Value = 0;

/// Objects are numbered from 1, in the order of the source.
pub type ObjectId = Value;

/// The movements are the four directions, and this.
pub const ACTION: Value = 5;

pub fn movement(dir: Dir) -> Value {
    dir as Value + 1
}

/// Gives nothing for an action, which stays on its cell.
pub fn direction_of(movement: Value) -> Option<Dir> {
    Dir::ALL.get(usize::from(movement).wrapping_sub(1)).copied()
}

pub type Track = usize;
pub const TRACKS_PER_LAYER: usize = 3;

pub fn layer_of(track: Track) -> usize {
    track / TRACKS_PER_LAYER
}

pub fn object_track(layer: usize) -> Track {
    layer * TRACKS_PER_LAYER
}

pub fn movement_track(layer: usize) -> Track {
    layer * TRACKS_PER_LAYER + 1
}

/// This track holds the number, from 1, of the rigid group that first touched the layer's movement.
pub fn tag_track(layer: usize) -> Track {
    layer * TRACKS_PER_LAYER + 2
}

/// Asks whether a track holds one of some values, or if `is_negated`, none of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub track: Track,
    /// They are sorted, and never include [`NOTHING`].
    pub values: Arc<[Value]>,
    pub is_negated: bool,
}

impl Test {
    pub fn needs_object(&self) -> bool {
        !self.is_negated && self.track == object_track(layer_of(self.track))
    }

    pub fn passes(&self, value: Value) -> bool {
        let is_listed = match *self.values {
            [only] => only == value,
            _ => value != NOTHING && self.values.binary_search(&value).is_ok(),
        };
        is_listed != self.is_negated
    }
}

/// Puts a value on a track.
#[derive(Clone, Debug)]
pub struct Effect {
    pub track: Track,
    pub value: Value,
    /// If this is given, only these values are replaced. They are sorted.
    pub replaces: Option<Arc<[Value]>>,
}

impl Effect {
    pub fn on(&self, value: Value) -> Value {
        let is_kept = self.replaces.as_ref().is_some_and(|it| it.binary_search(&value).is_err());
        if is_kept { value } else { self.value }
    }
}

/// What a rule asks of one cell, and what it does to it. No two effects share a track.
#[derive(Clone, Debug, Default)]
pub struct CellRule {
    pub tests: Vec<Test>,
    pub effects: Vec<Effect>,
    /// One of these is put down, at random.
    pub random_objects: Vec<ObjectId>,
    /// Each of these layers is given a direction, at random.
    pub random_movers: Vec<usize>,
}

/// One pair of brackets: runs of adjacent cells, with an ellipsis between each two.
pub type Row = Vec<Vec<CellRule>>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Commands {
    pub again: bool,
    pub cancel: bool,
    pub checkpoint: bool,
    pub restart: bool,
    pub win: bool,
}

impl std::ops::BitOrAssign for Commands {
    fn bitor_assign(&mut self, other: Self) {
        self.again |= other.again;
        self.cancel |= other.cancel;
        self.checkpoint |= other.checkpoint;
        self.restart |= other.restart;
        self.win |= other.win;
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The way in which each row runs from its first cell.
    pub direction: Dir,
    pub rows: Vec<Row>,
    pub commands: Commands,
    pub message: Option<Arc<str>>,
}

impl Rule {
    pub fn cells(&self) -> impl Iterator<Item = &CellRule> {
        self.rows.iter().flatten().flatten()
    }

    pub fn has_chance(&self) -> bool {
        self.cells().any(|it| !it.random_objects.is_empty() || !it.random_movers.is_empty())
    }
}

/// Rules that are applied in turn until none changes anything.
#[derive(Clone, Debug)]
pub struct Group {
    /// What its rigid rules leave on the tag tracks.
    pub tag: Value,
    pub line: usize,
    /// Instead, one match of one rule is applied, at random.
    pub is_random: bool,
    pub rules: Vec<Rule>,
}

/// Groups that run once in their order, or as a loop until none changes anything.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The line of its `startloop`.
    pub loop_line: Option<usize>,
    pub groups: Vec<Group>,
}

/// Rules run before things move, or late.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Early,
    Late,
}

/// The cells that a name picks out: those that pass any of the tests, or all if it `needs_all`.
#[derive(Clone, Debug)]
pub struct Filter {
    pub tests: Vec<Test>,
    pub needs_all: bool,
}

impl Filter {
    pub fn passes(&self, value_of: impl Fn(Track) -> Value) -> bool {
        let mut results = self.tests.iter().map(|test| test.passes(value_of(test.track)));
        if self.needs_all { results.all(|it| it) } else { results.any(|it| it) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    All,
    Some,
    No,
}

/// A win condition: all, some or none of the cells with the `subject` are also `on` something.
#[derive(Clone, Debug)]
pub struct Goal {
    pub quantifier: Quantifier,
    pub subject: Filter,
    pub on: Filter,
}

#[derive(Clone, Debug)]
pub struct Program {
    /// The blocks of each [`Phase`].
    pub phases: [Vec<Block>; 2],
    pub goals: Vec<Goal>,
    pub player: Filter,
}

impl Program {
    pub fn groups(&self) -> impl Iterator<Item = &Group> {
        self.phases.iter().flatten().flat_map(|block| &block.groups)
    }
}
