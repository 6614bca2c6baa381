//! Gates, by the Tseitin transformation (Tseitin, 1968). A gate returns a literal that is
//! *equivalent* to its formula, and makes no variable where constants already decide it.

use super::{Cnf, Lit, Role, Term, Time};

const fn gate(name: &'static str, about: &'static str) -> Term {
    Term::new(Role::Gate, Time::During, name, about)
}

const ANY: Term = gate("any of", "A gate that holds just when one of its inputs does.");
const ALL: Term = gate("all of", "A gate that holds just when all its inputs do.");
pub const SELECTION: Term =
    gate("any pair of", "A gate that holds just when both inputs of one of its pairs do.");

impl Cnf {
    pub fn require(&mut self, lit: Lit) {
        self.clause([lit]);
    }

    /// If all of `conditions` hold, one of `outcomes` does.
    pub fn implies(
        &mut self,
        conditions: impl IntoIterator<Item = Lit>,
        outcomes: impl IntoIterator<Item = Lit>,
    ) {
        self.clause(conditions.into_iter().map(|lit| !lit).chain(outcomes));
    }

    /// Not all of `lits` hold.
    pub fn forbid(&mut self, lits: impl IntoIterator<Item = Lit>) {
        self.implies(lits, []);
    }

    pub fn or(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.or_of(lits.into_iter().filter(|lit| lit.is_possible()).collect(), false)
    }

    /// Not generic, or every caller would be compiled with a sort of its own.
    fn or_of(&mut self, mut lits: Vec<Lit>, is_negated: bool) -> Lit {
        lits.sort_unstable_by_key(|lit| lit.number().abs());
        lits.dedup();
        if lits.contains(&Lit::TRUE) || lits.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Lit::TRUE;
        }
        match lits[..] {
            [] => Lit::FALSE,
            [only] => only,
            _ => {
                let any = self.var();
                for &lit in &lits {
                    self.implies([lit], [any]);
                }
                self.implies([any], lits.iter().copied());
                if is_negated {
                    lits.iter_mut().for_each(|lit| *lit = !*lit);
                    self.define(!any, ALL.label(), &lits);
                } else {
                    self.define(any, ANY.label(), &lits);
                }
                any
            }
        }
    }

    pub fn and(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let negated = lits.into_iter().map(|lit| !lit);
        !self.or_of(negated.filter(|lit| lit.is_possible()).collect(), true)
    }

    /// The value of the `(condition, value)` case whose condition holds, or false if none does.
    /// At most one condition may hold.
    pub fn select(&mut self, cases: impl IntoIterator<Item = (Lit, Lit)>) -> Lit {
        let cases: Vec<[Lit; 2]> = cases
            .into_iter()
            .filter(|(condition, value)| condition.is_possible() && value.is_possible())
            .map(<[Lit; 2]>::from)
            .collect();
        if let Some(&[_, value]) = cases.iter().find(|case| case[0] == Lit::TRUE) {
            return value;
        }
        match cases[..] {
            [] => Lit::FALSE,
            [only] => self.and(only),
            _ => {
                let chosen = self.var();
                for &[condition, value] in &cases {
                    self.implies([condition, value], [chosen]);
                    self.implies([condition, chosen], [value]);
                }
                self.implies([chosen], cases.iter().map(|case| case[0]));
                // Implied, but it propagates before the condition is known.
                self.implies([chosen], cases.iter().map(|case| case[1]));
                self.define(chosen, SELECTION.label(), cases.as_flattened())
            }
        }
    }

    /// `lit` where `allowed`; elsewhere false, and required to be.
    pub fn only_if(&mut self, allowed: bool, lit: Lit) -> Lit {
        if !allowed {
            self.require(!lit);
            return Lit::FALSE;
        }
        lit
    }
}
