//! The state invariants of Bofill and others (2023). Balls never shrink, so the large ones may
//! never outnumber the snowmen, nor the small ones fall short of them. Counting the steps at which
//! a ball grows says the same as counting balls on every board, in far fewer clauses.

use super::balls::Layer;
use crate::toolkits::sat::{Cnf, Lit, Switch, Term, Time, Unary};

pub const INVARIANTS: Switch =
    Switch::new("invariants", "never more large balls than snowmen, nor fewer small ones");

const fn grown(name: &'static str) -> Term {
    Term::helper(Time::After, name, "How often a ball of that size has grown so far.")
}

static GROWN: [Term; 2] =
    [grown("at least {n} small balls have grown"), grown("at least {n} medium balls have grown")];

pub struct GrowthInvariants {
    /// How often a small ball must grow, and how often a medium one. `None` if it is too late.
    needed: Option<[usize; 2]>,
    /// How often each has, by step.
    so_far: Vec<[Unary; 2]>,
}

impl GrowthInvariants {
    pub fn new(start: &Layer) -> GrowthInvariants {
        let [small, medium, large] =
            [0, 1, 2].map(|size| start.balls().filter(|ball| ball.1 == size).count());
        let snowmen = (small + medium + large) / 3;
        let needed =
            small.checked_sub(snowmen).zip(snowmen.checked_sub(large)).map(<[usize; 2]>::from);
        GrowthInvariants { needed, so_far: vec![Default::default()] }
    }

    /// Each of `grown` that holds is a ball that grows in this step, from small or from medium.
    pub fn add_step(&mut self, f: &mut Cnf, grown: [Vec<Lit>; 2]) {
        let Some(needed) = self.needed else { return };
        let before = &self.so_far[self.so_far.len() - 1];
        let after = [0, 1].map(|size| {
            let more = f.count(grown[size].iter().copied(), needed[size] + 1);
            let count = f.sum(&[before[size].clone(), more], needed[size] + 1);
            f.name_digits(&count, GROWN[size].label());
            f.require(count.at_most(needed[size]));
            count
        });
        self.so_far.push(after);
    }

    pub fn goal(&self, f: &mut Cnf, horizon: usize) {
        let Some(needed) = self.needed else { return f.require(Lit::FALSE) };
        for (count, needed) in self.so_far[horizon].iter().zip(needed) {
            f.require(count.at_least(needed));
        }
    }
}
