//! Cardinality constraints, and numbers in unary.
//!
//! At-most-one is pairwise for a few literals, and otherwise a ladder (Gent and Nightingale, 2004),
//! also known as a sequential counter (Sinz, 2005). Sums are totalizers (Bailleux and Boufkhad,
//! 2003), cut off at a cap.

use super::{Cnf, Lit, Role, Term, Time};

const SUM: Term = Term::new(
    Role::Digit,
    Time::During,
    "a partial sum is at least {n}",
    "One digit of a number in a totalizer, which adds up in a tree.",
);

/// Up to this many literals, pairs take fewer clauses than a ladder.
const PAIRWISE_LIMIT: usize = 6;

/// A number from zero up, as the literals "at least 1", "at least 2" and so on. A number that was
/// cut off at a cap must not be asked about anything above the cap.
#[derive(Clone, Debug, Default)]
pub struct Unary(Vec<Lit>);

impl Unary {
    /// From literals of which each implies the one before.
    pub fn from_sorted(mut lits: Vec<Lit>) -> Unary {
        while lits.last() == Some(&Lit::FALSE) {
            lits.pop();
        }
        Unary(lits)
    }

    /// The greatest value it can take.
    pub fn most(&self) -> usize {
        self.0.len()
    }

    pub fn at_least(&self, n: usize) -> Lit {
        match n.checked_sub(1) {
            None => Lit::TRUE,
            Some(index) => self.0.get(index).copied().unwrap_or(Lit::FALSE),
        }
    }

    pub fn at_most(&self, n: usize) -> Lit {
        !self.at_least(n.saturating_add(1))
    }
}

impl Cnf {
    pub fn at_most_one(&mut self, lits: &[Lit]) {
        let lits: Vec<Lit> = lits.iter().copied().filter(|lit| lit.is_possible()).collect();
        if lits.len() > PAIRWISE_LIMIT {
            self.ladder(&lits);
            return;
        }
        for (index, &lit) in lits.iter().enumerate() {
            for &earlier in &lits[..index] {
                self.forbid([lit, earlier]);
            }
        }
    }

    pub fn exactly_one(&mut self, lits: &[Lit]) {
        self.at_most_one(lits);
        self.clause(lits.iter().copied());
    }

    /// Exactly one of `lits` holds if `any` does, and otherwise none.
    pub fn one_if(&mut self, any: Lit, lits: &[Lit]) {
        self.at_most_one(lits);
        self.implies([any], lits.iter().copied());
        lits.iter().for_each(|&lit| self.implies([lit], [any]));
    }

    /// Lets at most one of `lits` hold. Entry `i` of the result says that one of the first `i`
    /// does, so the last entry says that any does.
    pub fn ladder(&mut self, lits: &[Lit]) -> Vec<Lit> {
        let mut seen = Lit::FALSE;
        let mut rungs = vec![seen];
        for &lit in lits {
            self.forbid([seen, lit]);
            seen = self.or([seen, lit]);
            rungs.push(seen);
        }
        rungs
    }

    /// How many of `lits` hold, cut off at `cap`.
    pub fn count(&mut self, lits: impl IntoIterator<Item = Lit>, cap: usize) -> Unary {
        let possible = lits.into_iter().filter(|lit| lit.is_possible());
        let ones: Vec<Unary> = possible.map(|lit| Unary(vec![lit])).collect();
        self.sum(&ones, cap)
    }

    pub fn exactly(&mut self, n: usize, lits: impl IntoIterator<Item = Lit>) {
        let count = self.count(lits, n + 1);
        self.require(count.at_least(n));
        self.require(count.at_most(n));
    }

    /// The greatest `n` for which one of `reasons[n]` holds, or zero.
    pub fn greatest(&mut self, reasons: &[Vec<Lit>]) -> Unary {
        let mut digits = vec![Lit::FALSE; reasons.len()];
        for n in (1..reasons.len()).rev() {
            digits[n - 1] = self.or(reasons[n].iter().copied().chain([digits[n]]));
        }
        Unary::from_sorted(digits)
    }

    /// The sum of `terms`, cut off at `cap`: a totalizer.
    pub fn sum(&mut self, terms: &[Unary], cap: usize) -> Unary {
        match terms {
            [] => Unary::default(),
            [only] => only.clone(),
            _ => {
                let (left, right) = terms.split_at(terms.len() / 2);
                let (left, right) = (self.sum(left, cap), self.sum(right, cap));
                self.add(&left, &right, cap)
            }
        }
    }

    /// The sum of `terms` is at most `most`. This totalizer only ever raises its sums, which takes
    /// half the clauses.
    pub fn limit_sum(&mut self, terms: &[Unary], most: usize) {
        let (left, right) = terms.split_at(terms.len() / 2);
        let (left, right) = (self.sum_or_more(left, most), self.sum_or_more(right, most));
        for n in 0..=most + 1 {
            self.forbid([left.at_least(n), right.at_least(most + 1 - n)]);
        }
    }

    /// A number that is at least the sum of `terms`, which must not exceed `most`.
    fn sum_or_more(&mut self, terms: &[Unary], most: usize) -> Unary {
        if terms.len() < 2 {
            return terms.first().cloned().unwrap_or_default();
        }
        let (a, b) = terms.split_at(terms.len() / 2);
        let (a, b) = (self.sum_or_more(a, most), self.sum_or_more(b, most));
        let digits = (1..=most.min(a.most() + b.most())).map(|n| self.digit(n));
        let total = Unary(digits.collect());
        for i in 0..=a.most().min(most + 1) {
            if !self.has_room() {
                break;
            }
            for j in 0..=b.most().min(most + 1 - i) {
                self.implies([a.at_least(i), b.at_least(j)], [total.at_least(i + j)]);
            }
        }
        total
    }

    /// `number`, plus one if `lit` holds, cut off at `cap`.
    pub fn increment(&mut self, number: &Unary, lit: Lit, cap: usize) -> Unary {
        self.add(number, &Unary::from_sorted(vec![lit]), cap)
    }

    fn digit(&mut self, n: usize) -> Lit {
        self.named(SUM.label().at_least(n))
    }

    fn add(&mut self, a: &Unary, b: &Unary, cap: usize) -> Unary {
        if a.most() == 0 || b.most() == 0 {
            return if a.most() == 0 { b.clone() } else { a.clone() };
        }
        let certain = |n: &Unary| n.0.iter().take_while(|&&lit| lit == Lit::TRUE).count();
        let (least, most) = (certain(a) + certain(b), cap.min(a.most() + b.most()));
        let digits = (1..=most).map(|n| if n <= least { Lit::TRUE } else { self.digit(n) });
        let total = Unary(digits.collect());
        for i in 0..=a.most().min(most) {
            if !self.has_room() {
                break;
            }
            for j in 0..=b.most().min(most - i) {
                self.implies([a.at_least(i), b.at_least(j)], [total.at_least(i + j)]);
                self.implies([a.at_most(i), b.at_most(j)], [total.at_most(i + j)]);
            }
        }
        total
    }
}
