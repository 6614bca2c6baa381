//! A formula in conjunctive normal form (CNF), which encoders write clauses into, within a budget
//! of memory. One formula serves the solvers and DIMACS.

use super::groups::{Group, GroupSpec, Mark};
use super::names::{Label, Meaning, Role, Time};
use super::{Lit, Model};
use std::ops::Range;
use std::ptr;

// What a formula costs at its peak: our copies of it, splr's watch and occurrence lists, and room
// to learn in.
const BYTES_PER_VARIABLE: u64 = 400;
const BYTES_PER_CLAUSE: u64 = 200;
const BYTES_PER_LITERAL: u64 = 24;

/// Clause ends are stored in 32 bits, and variables are numbered in 31.
pub const LARGEST_BUDGET: u64 = 1 << 35;

/// Solving the formula would take more memory than is allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("memory limit")]
pub struct TooBig;

/// What a formula remembers of the meanings of its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    None,
    /// It remembers the moves and the facts of the board.
    Main,
    /// It remembers all, and the constants that could be chosen too.
    All,
    /// It is a *loose* formula: each piece and goal of the level is a variable, and is remembered.
    Loose,
}

/// A formula in conjunctive normal form.
#[derive(Clone, Debug)]
pub struct Cnf {
    variables: usize,
    literals: Vec<Lit>,
    ends: Vec<u32>,
    pub(super) detail: Detail,
    names: Vec<Meaning>,
    /// The step that is being written.
    step: usize,
    /// Where each run of one constraint group begins.
    marks: Vec<Mark>,
    /// In bytes, less what has been charged.
    budget: u64,
    overflowed: bool,
}

/// How far a formula had got at some moment.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    pub variables: usize,
    pub clauses: usize,
    marks: usize,
    literals: usize,
    names: usize,
}

impl Cnf {
    /// An empty formula that may grow until solving it would take about `budget` bytes.
    pub fn new(budget: u64) -> Cnf {
        Cnf {
            variables: 0,
            literals: Vec::new(),
            ends: Vec::new(),
            detail: Detail::None,
            names: Vec::new(),
            step: 0,
            marks: Vec::new(),
            budget: budget.min(LARGEST_BUDGET),
            overflowed: false,
        }
    }

    pub fn with_detail(budget: u64, detail: Detail) -> Cnf {
        Cnf { detail, ..Cnf::new(budget) }
    }

    /// A fresh variable with no meaning yet. An encoder uses [`Cnf::named`].
    pub fn var(&mut self) -> Lit {
        if !self.has_room() {
            return Lit::FALSE;
        }
        self.variables += 1;
        Lit::numbered(self.variables as i32)
    }

    pub fn named(&mut self, label: Label) -> Lit {
        let lit = self.var();
        self.name(lit, label)
    }

    /// Records what `lit` means, and hands it back.
    #[inline]
    pub fn name(&mut self, lit: Lit, label: Label) -> Lit {
        self.define(lit, label, &[])
    }

    /// The same for a gate.
    #[inline]
    pub(super) fn define(&mut self, lit: Lit, label: Label, inputs: &[Lit]) -> Lit {
        if self.detail != Detail::None {
            self.remember(lit, label, inputs);
        }
        lit
    }

    fn remember(&mut self, lit: Lit, label: Label, inputs: &[Lit]) {
        let is_wanted = match self.detail {
            Detail::None => false,
            Detail::Main => label.term.role == Role::Main && !lit.is_constant(),
            Detail::All => {
                (label.term.can_be_chosen() || !lit.is_constant())
                    && self.charge((size_of::<Meaning>() + size_of_val(inputs)) as u64)
            }
            Detail::Loose => matches!(label.term.role, Role::Piece | Role::Goal),
        };
        let step = match label.term.time {
            Time::During | Time::After => self.step,
            Time::Next => self.step + 1,
            Time::Always => 0,
        };
        if is_wanted {
            self.names.push(Meaning { lit, label, step, inputs: inputs.to_vec() });
        }
    }

    pub fn is_loose(&self) -> bool {
        self.detail == Detail::Loose
    }

    /// A piece or a goal of the level. It is a constant unless the formula is loose.
    pub fn premise(&mut self, label: Label) -> Lit {
        if self.is_loose() { self.named(label) } else { Lit::TRUE }
    }

    /// What is named from here on belongs to `step`, from 1.
    pub fn at_step(&mut self, step: usize) {
        self.step = step;
    }

    /// What is written from here on belongs to `group`.
    pub fn group(&mut self, group: &'static GroupSpec) {
        if self.has_room() && !self.marks.last().is_some_and(|last| ptr::eq(last.group, group)) {
            self.marks.push(Mark { group, variables: self.variables, clauses: self.ends.len() });
        }
    }

    pub fn groups(&self) -> Vec<Group> {
        Group::tally(&self.marks, self.variables, self.ends.len())
    }

    /// At least one of `lits` holds.
    pub fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        if !self.has_room() {
            return;
        }
        let start = self.literals.len();
        for lit in lits {
            if lit == Lit::TRUE {
                self.literals.truncate(start);
                return;
            }
            if lit != Lit::FALSE {
                self.literals.push(lit);
            }
        }
        self.ends.push(self.literals.len() as u32);
    }

    /// False from the moment the budget is spent. Writes are then dropped, and the formula means
    /// nothing: an encoder asks this to leave a long loop early.
    pub fn has_room(&mut self) -> bool {
        let bytes = self.variables as u64 * BYTES_PER_VARIABLE
            + self.ends.len() as u64 * BYTES_PER_CLAUSE
            + self.literals.len() as u64 * BYTES_PER_LITERAL
            + (self.marks.len() * size_of::<Mark>()) as u64;
        self.overflowed |= bytes > self.budget;
        !self.overflowed
    }

    /// Takes `bytes` that an encoder is about to use off the budget. False if they are not there.
    pub fn charge(&mut self, bytes: u64) -> bool {
        self.overflowed |= bytes > self.budget;
        self.budget = self.budget.saturating_sub(bytes);
        self.has_room()
    }

    /// Must be asked before the formula is used.
    pub fn complete(&self) -> Result<(), TooBig> {
        if self.overflowed { Err(TooBig) } else { Ok(()) }
    }

    pub fn variable_count(&self) -> usize {
        self.variables
    }

    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.ends.iter().scan(0, |start, &end| {
            let range = std::mem::replace(start, end as usize)..end as usize;
            Some(&self.literals[range])
        })
    }

    pub fn clause_at(&self, index: usize) -> &[Lit] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.literals[start as usize..self.ends[index] as usize]
    }

    /// The places of the clauses, in runs of one group.
    pub fn runs(&self) -> impl Iterator<Item = (&'static GroupSpec, Range<usize>)> {
        let ends = self.marks.iter().skip(1).map(|next| next.clauses).chain([self.ends.len()]);
        self.marks.iter().zip(ends).map(|(mark, end)| (mark.group, mark.clauses..end))
    }

    pub fn group_of(&self, clause: usize) -> &'static GroupSpec {
        self.marks[self.marks.partition_point(|mark| mark.clauses <= clause) - 1].group
    }

    pub fn names(&self) -> &[Meaning] {
        &self.names
    }

    pub fn is_satisfied_by(&self, model: &Model) -> bool {
        self.clauses().all(|clause| model.position(clause).is_some())
    }

    /// The present size, if nothing has been dropped.
    pub fn checkpoint(&self) -> Result<Checkpoint, TooBig> {
        self.complete().map(|()| Checkpoint {
            variables: self.variables,
            clauses: self.ends.len(),
            marks: self.marks.len(),
            literals: self.literals.len(),
            names: self.names.len(),
        })
    }

    /// A copy of the formula as it was at `checkpoint`.
    pub fn up_to(&self, checkpoint: Checkpoint) -> Cnf {
        Cnf {
            variables: checkpoint.variables,
            literals: self.literals[..checkpoint.literals].to_vec(),
            ends: self.ends[..checkpoint.clauses].to_vec(),
            detail: self.detail,
            names: self.names[..checkpoint.names].to_vec(),
            step: self.step,
            marks: self.marks[..checkpoint.marks].to_vec(),
            budget: self.budget,
            overflowed: false,
        }
    }
}
