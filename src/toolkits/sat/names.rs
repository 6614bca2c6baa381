//! What variables mean. An encoder defines each kind of variable once, as a [`Term`], and gives
//! each variable a [`Label`] as it makes it. Words are only put together when someone reads them.

use super::{Cnf, Lit, Unary};
use crate::grid::{Cell, Dir, Grid};
use std::fmt;

/// A cell as plans spell it: `r2c4`.
pub struct CellName(usize, usize);

impl CellName {
    pub fn of<T>(grid: &Grid<T>, cell: Cell) -> CellName {
        CellName(grid.row(cell) + 1, grid.column(cell) + 1)
    }
}

impl fmt::Display for CellName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "r{}c{}", self.0, self.1)
    }
}

/// A kind of variable.
#[derive(Debug, PartialEq, Eq)]
pub struct Term {
    /// A label fills in its `{cell}`, `{to}`, `{line}`, `{which}`, `{initial}` and `{n}`. Links
    /// hold the names that can be chosen, so those never change.
    pub name: &'static str,
    pub about: &'static str,
    pub role: Role,
    pub time: Time,
    pub sign: Sign,
}

/// Where a variable has several meanings, the one with the earliest role is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It is a move or a fact of the board. It can be chosen, and every DIMACS export lists it.
    Main,
    /// It follows from those, and can be chosen too.
    Derived,
    /// It says that a piece is there at the start, in a loose formula.
    Piece,
    /// It says that one goal must be met, in a loose formula.
    Goal,
    Helper,
    /// It is a digit of a sum that has no name of its own.
    Digit,
    /// Only its inputs say what it means.
    Gate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    During,
    After,
    /// It is about the step after the one that makes it.
    Next,
    /// It is about the whole plan.
    Always,
}

impl Time {
    /// "step 2" or "after step 2", unless it is about the whole plan.
    pub fn moment(self, step: usize) -> Option<String> {
        let after = if self == Time::After { "after " } else { "" };
        (self != Time::Always).then(|| format!("{after}step {step}"))
    }
}

/// How a board shows a variable that holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    None,
    /// The character is one of a sketch.
    Piece(char),
    Player,
    /// It is the label's letter, on its cell or else as the actor.
    Letter,
}

impl Term {
    pub const fn new(role: Role, time: Time, name: &'static str, about: &'static str) -> Term {
        Term { name, about, role, time, sign: Sign::None }
    }

    pub const fn action(name: &'static str, about: &'static str) -> Term {
        Term::new(Role::Main, Time::During, name, about)
    }

    pub const fn fact(name: &'static str, about: &'static str) -> Term {
        Term::new(Role::Main, Time::After, name, about)
    }

    pub const fn helper(time: Time, name: &'static str, about: &'static str) -> Term {
        Term::new(Role::Helper, time, name, about)
    }

    pub const fn derived(self) -> Term {
        Term { role: Role::Derived, ..self }
    }

    pub const fn shown(self, sign: Sign) -> Term {
        Term { sign, ..self }
    }

    pub fn can_be_chosen(&self) -> bool {
        self.role <= Role::Derived
    }

    pub const fn label(&'static self) -> Label {
        Label { term: self, place: Place::Nowhere, which: Which::Number(0), n: 0 }
    }

    pub fn at(&'static self, place: Place) -> Label {
        self.label().at(place)
    }

    pub fn on(&'static self, cell: Cell) -> Label {
        self.label().on(cell)
    }

    pub fn of(&'static self, which: impl Into<Which>) -> Label {
        self.label().of(which)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Nowhere,
    Cell(Cell),
    Pair(Cell, Cell),
    Row(usize),
    Column(usize),
}

/// What tells apart the variables of one term in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    /// It counts from 0, and is written from 1.
    Number(usize),
    Letter(char),
    Way(Dir),
}

impl From<usize> for Which {
    fn from(index: usize) -> Which {
        Which::Number(index)
    }
}

impl From<u8> for Which {
    fn from(letter: u8) -> Which {
        Which::Letter(letter.into())
    }
}

impl From<Dir> for Which {
    fn from(dir: Dir) -> Which {
        Which::Way(dir)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub term: &'static Term,
    pub place: Place,
    pub which: Which,
    n: usize,
}

impl Label {
    pub fn at(self, place: Place) -> Label {
        Label { place, ..self }
    }

    pub fn on(self, cell: Cell) -> Label {
        self.at(Place::Cell(cell))
    }

    pub fn of(self, which: impl Into<Which>) -> Label {
        Label { which: which.into(), ..self }
    }

    pub fn at_least(self, n: usize) -> Label {
        Label { n, ..self }
    }

    /// `grid` has the shape of the level.
    pub fn name<T>(&self, grid: &Grid<T>) -> String {
        let mut parts = self.term.name.split(['{', '}']);
        let mut name = String::from(parts.next().unwrap_or_default());
        while let (Some(blank), Some(words)) = (parts.next(), parts.next()) {
            name += &match (blank, self.place, self.which) {
                ("cell", Place::Cell(cell) | Place::Pair(cell, _), _)
                | ("to", Place::Pair(_, cell), _) => CellName::of(grid, cell).to_string(),
                ("line", Place::Row(line) | Place::Column(line), _)
                | ("which", _, Which::Number(line)) => (line + 1).to_string(),
                ("which", _, Which::Letter(letter)) => letter.into(),
                ("which", _, Which::Way(dir)) => dir.name().into(),
                ("initial", _, Which::Way(dir)) => dir.name()[..1].to_uppercase(),
                ("n", ..) => self.n.to_string(),
                _ => format!("{{{blank}}}"),
            };
            name += words;
        }
        name
    }
}

/// What one literal means.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub lit: Lit,
    pub label: Label,
    /// It is 0 for what is about the whole plan.
    pub step: usize,
    /// Only a gate has any.
    pub inputs: Vec<Lit>,
}

impl Meaning {
    pub fn moment(&self) -> Option<String> {
        self.label.term.time.moment(self.step)
    }
}

impl Cnf {
    /// Gives each of `lits` the label, on its cell.
    pub fn name_cells(&mut self, lits: &[Lit], label: Label) {
        for (cell, &lit) in lits.iter().enumerate() {
            self.name(lit, label.on(cell));
        }
    }

    /// Gives each digit of `number` the label, with its value.
    pub fn name_digits(&mut self, number: &Unary, label: Label) {
        for n in 1..=number.most() {
            self.name(number.at_least(n), label.at_least(n));
        }
    }
}
