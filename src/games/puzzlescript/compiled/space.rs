//! A compiled level as a state space, in which each transition is one key.

use super::Compiled;
use super::estimate::Estimator;
use super::journeys::Journey;
use super::machine::Runner;
use super::packing::WON;
use crate::games::puzzlescript::Puzzlescript;
use crate::games::puzzlescript::rules::Key;
use crate::toolkits::search::{BeamRank, Locate, StateKey, StateSpace, Successors};
use std::rc::Rc;

pub struct Space {
    level: Rc<Compiled>,
    runner: Runner,
    estimator: Estimator,
    next: Vec<u64>,
    /// It is kept so that the heuristic does not allocate.
    distances: Vec<u32>,
}

impl Space {
    pub fn new(level: Rc<Compiled>) -> Self {
        let (runner, next) = (Runner::new(level.clone()), level.start_key.clone());
        Self { level, runner, estimator: Estimator::default(), next, distances: Vec::new() }
    }
}

fn add_start(key: &[u64], out: &mut Successors<Key>) {
    out.add(None, 0, u32::from(key[0] != WON), BeamRank::default()).copy_from(StateKey(key));
}

impl StateSpace for Space {
    type Move = Key;
    type Label = Key;

    fn words(&self) -> usize {
        self.next.len()
    }

    fn starts(&mut self, out: &mut Successors<Key>) {
        add_start(&self.level.start_key, out);
    }

    /// A key that changes nothing that matters is in no shortest plan, and is left out.
    fn expand(&mut self, from: StateKey, out: &mut Successors<Key>) {
        self.runner.go_to(from.0);
        for &key in &self.level.keys {
            if self.runner.try_key(key, &mut self.next).is_err() || StateKey(&self.next) == from {
                continue;
            }
            let bound = |journey: &Journey| {
                let goal = &self.level.code.goals[journey.goal];
                let pieces = if journey.is_of_subject { &goal.subject } else { &goal.on };
                journey.bound(self.runner.store(), pieces, &mut self.distances)
            };
            let h = if self.next[0] == WON {
                0
            } else {
                self.level.journeys.iter().map(bound).fold(1, u32::max)
            };
            if out.wants(1, h) {
                let rank = match out.is_ranked && h > 0 {
                    true => self.estimator.rank(&self.level, self.runner.store()),
                    false => BeamRank::default(),
                };
                out.add(Some(key), 1, h, rank).copy_from(StateKey(&self.next));
            }
        }
    }

    fn moves(&mut self, keys: &[Key]) -> Option<Vec<Key>> {
        Some(keys.to_vec())
    }
}

impl Locate<Puzzlescript> for Space {
    fn locate(&mut self, position: &Puzzlescript, out: &mut Successors<Key>) {
        add_start(&self.level.key_of(position), out);
    }
}
