//! Uninformed search over the rules.

use super::{Entrant, INFINITE, Knowledge, Role, Strategy};
use crate::game::{Metric, Rules};
use std::collections::{HashSet, VecDeque};

struct Plain<G: Rules>(Metric, HashSet<G>, VecDeque<(G, u32, Vec<G::Move>)>);

pub fn plain<G: Rules>(level: &G, metric: Metric) -> Vec<Entrant<G::Move>> {
    let queue = VecDeque::from([(level.clone(), 0, Vec::new())]);
    vec![Entrant::new(Role::Prover, move || Plain(metric, HashSet::new(), queue))]
}

impl<G: Rules> Strategy<G::Move> for Plain<G> {
    fn work(&mut self, known: &mut Knowledge<G::Move>) -> bool {
        let Some((position, cost, steps)) = self.2.pop_front() else {
            known.raise(INFINITE);
            return false;
        };
        known.raise(cost);
        if position.is_won() {
            known.offer(cost, Some(steps));
        } else if self.1.insert(position.clone()) {
            known.expanded += 1;
            for (step, played, next) in position.successors() {
                let steps = [&steps[..], &[step]].concat();
                match self.0.cost(played) {
                    0 => self.2.push_front((next, cost, steps)),
                    _ => self.2.push_back((next, cost + 1, steps)),
                }
            }
        }
        true
    }

    fn memory(&self) -> usize {
        (self.1.len() + self.2.len()) * 600
    }
}
