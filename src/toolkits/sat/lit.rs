//! Literals, and the assignment a solver gives them.

use std::ops::Not;

/// A variable, its negation, or a constant. Constants fold away as clauses are written, so what an
/// encoder knows in advance costs no variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(i32);

impl Lit {
    pub const TRUE: Lit = Lit(i32::MAX);
    pub const FALSE: Lit = Lit(-i32::MAX);

    /// The literal with this DIMACS number.
    pub(super) fn numbered(number: i32) -> Lit {
        Lit(number)
    }

    /// The DIMACS number. A constant has none that means anything.
    pub fn number(self) -> i32 {
        self.0
    }

    pub fn is_constant(self) -> bool {
        self == Lit::TRUE || self == Lit::FALSE
    }

    /// Whether the literal is not already known to be false.
    pub fn is_possible(self) -> bool {
        self != Lit::FALSE
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Lit {
        if value { Lit::TRUE } else { Lit::FALSE }
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(-self.0)
    }
}

/// A value for every variable of a formula.
#[derive(Clone, Debug)]
pub struct Model(Vec<bool>);

impl Model {
    /// Reads DIMACS numbers. A variable that they leave out is false, and a number beyond
    /// `variables` is ignored.
    pub fn from_numbers(variables: usize, numbers: impl IntoIterator<Item = i32>) -> Model {
        let mut values = vec![false; variables + 1];
        for number in numbers {
            if let Some(value) = values.get_mut(number.unsigned_abs() as usize) {
                *value = number > 0;
            }
        }
        Model(values)
    }

    pub fn holds(&self, lit: Lit) -> bool {
        let positive = lit.0 > 0;
        if lit.is_constant() {
            return positive;
        }
        self.0[lit.0.unsigned_abs() as usize] == positive
    }

    pub fn true_variables(&self) -> impl Iterator<Item = u32> {
        self.0.iter().zip(0..).filter(|pair| *pair.0).map(|pair| pair.1)
    }

    /// The index of the first of `lits` that holds.
    pub fn position(&self, lits: &[Lit]) -> Option<usize> {
        lits.iter().position(|&lit| self.holds(lit))
    }
}
