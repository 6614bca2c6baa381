//! Unit propagation, and preprocessing by it. A horizon's bounds arrive as unit clauses that switch
//! off much of the layers; splr would load all of that before finding out.

use super::{Cnf, Lit, Model};
use std::collections::VecDeque;

/// What is left of a formula, over variables numbered afresh.
pub struct Simplified {
    literals: Vec<i32>,
    ends: Vec<usize>,
    /// The old number of each new variable.
    originals: Vec<i32>,
    /// The literals that propagation fixed.
    fixed: Vec<i32>,
    variables_before: usize,
}

impl Simplified {
    /// `None` if propagation alone refutes the formula.
    pub fn of(formula: &Cnf) -> Option<Simplified> {
        let clauses: Vec<&[Lit]> = formula.clauses().collect();
        let variables_before = formula.variable_count();
        let Propagation { holds, fixed, conflict: None } =
            Propagation::of(&clauses, variables_before)
        else {
            return None;
        };
        let mut simplified = Simplified {
            literals: Vec::new(),
            ends: Vec::new(),
            originals: Vec::new(),
            fixed,
            variables_before,
        };
        let mut renumbered = vec![0; variables_before + 1];
        for clause in clauses.iter().filter(|clause| !clause.iter().any(|&lit| holds[slot(lit)])) {
            for lit in clause.iter().filter(|&&lit| !holds[slot(!lit)]) {
                let old = lit.number().abs();
                let new = &mut renumbered[old as usize];
                if *new == 0 {
                    simplified.originals.push(old);
                    *new = simplified.originals.len() as i32;
                }
                simplified.literals.push(*new * lit.number().signum());
            }
            simplified.ends.push(simplified.literals.len());
        }
        Some(simplified)
    }

    pub fn clauses(&self) -> Vec<&[i32]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.literals[start..end]).collect()
    }

    /// Extends a model of the simplified formula to the one it came from.
    pub fn restore(&self, model: &[i32]) -> Model {
        let old = |new: &i32| self.originals[new.unsigned_abs() as usize - 1] * new.signum();
        let numbers = model.iter().map(old).chain(self.fixed.iter().copied());
        Model::from_numbers(self.variables_before, numbers)
    }
}

fn slot(lit: Lit) -> usize {
    2 * lit.number().unsigned_abs() as usize + usize::from(lit.number() < 0)
}

/// All that follows from the unit clauses, or as much as had when a clause became false.
pub struct Propagation {
    /// By slot.
    holds: Vec<bool>,
    pub fixed: Vec<i32>,
    /// The place of the false clause.
    pub conflict: Option<usize>,
}

impl Propagation {
    pub fn of(clauses: &[&[Lit]], variables: usize) -> Propagation {
        let mut occurrences: Vec<Vec<u32>> = vec![Vec::new(); 2 * variables + 2];
        let mut open: Vec<u32> = clauses.iter().map(|clause| clause.len() as u32).collect();
        let mut short = VecDeque::new();
        for (index, clause) in clauses.iter().enumerate() {
            clause.iter().for_each(|&lit| occurrences[slot(lit)].push(index as u32));
            if clause.len() <= 1 {
                short.push_back(index);
            }
        }
        let mut holds = vec![false; occurrences.len()];
        let mut fixed = Vec::new();
        while let Some(index) = short.pop_front() {
            let Some(&lit) = clauses[index].iter().find(|&&lit| !holds[slot(!lit)]) else {
                return Propagation { holds, fixed, conflict: Some(index) };
            };
            if std::mem::replace(&mut holds[slot(lit)], true) {
                continue;
            }
            fixed.push(lit.number());
            for &other in &occurrences[slot(!lit)] {
                open[other as usize] -= 1;
                if open[other as usize] <= 1 {
                    short.push_back(other as usize);
                }
            }
        }
        Propagation { holds, fixed, conflict: None }
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        if lit.is_constant() {
            return Some(lit.is_possible());
        }
        (self.holds[slot(lit)] || self.holds[slot(!lit)]).then_some(self.holds[slot(lit)])
    }
}
