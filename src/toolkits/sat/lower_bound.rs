//! A number in unary that clauses only ever raise. It gains digits as they are needed, so it can
//! be shared by the layers of every horizon.

use super::{Cnf, Label, Lit, Unary};

pub struct LowerBound {
    digits: Vec<Lit>,
    label: Label,
}

impl LowerBound {
    /// More than any horizon, and small enough to add up.
    pub const NEVER: usize = 1 << 20;

    pub fn new(label: Label) -> LowerBound {
        LowerBound { digits: Vec::new(), label }
    }

    /// If all of `conditions` hold, the number is at least `n`.
    pub fn raise(&mut self, f: &mut Cnf, conditions: impl IntoIterator<Item = Lit>, n: usize) {
        let digit = self.at_least(f, n);
        f.implies(conditions, [digit]);
    }

    /// The number is at least the sum of two others, the first given by its digits.
    pub fn raise_to_sum(
        &mut self,
        f: &mut Cnf,
        first: impl Iterator<Item = (usize, Lit)>,
        second: &LowerBound,
    ) {
        for (a, one) in first {
            second.digits().for_each(|(b, other)| self.raise(f, [one, other], a + b));
        }
    }

    /// Each value from zero up, with the literal that says the number is at least that.
    pub fn digits(&self) -> impl Iterator<Item = (usize, Lit)> {
        [Lit::TRUE].into_iter().chain(self.digits.iter().copied()).enumerate()
    }

    fn at_least(&mut self, f: &mut Cnf, n: usize) -> Lit {
        if n == 0 || n >= Self::NEVER {
            return Lit::from(n == 0);
        }
        while self.digits.len() < n {
            let digit = f.named(self.label.at_least(self.digits.len() + 1));
            self.digits.last().into_iter().for_each(|&lower| f.implies([digit], [lower]));
            self.digits.push(digit);
        }
        self.digits[n - 1]
    }

    /// The greatest value that it has been raised to so far.
    pub fn most(&self) -> usize {
        self.digits.len()
    }

    /// The number, cut off at `cap`.
    pub fn up_to(&self, cap: usize) -> Unary {
        Unary::from_sorted(self.digits[..cap.min(self.most())].to_vec())
    }
}
