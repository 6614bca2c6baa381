//! Best-first width search (Lipovetzky and Geffner, 2017), with count-based novelty (Rosa and
//! Lipovetzky, 2024). It finds plans where the estimate is poor, and proves nothing.
//!
//! An *atom* is one byte of a key, with its value. A state's *familiarity* is how often the rarest
//! of the atoms that its last move made has been made before, among the states with its estimate.
//! So a state is new if it does something new for one that near the goal. Three open lists weigh
//! familiarity, estimate and cost in different orders, and take turns (Röger and Helmert, 2010).

use super::key::{StateKey, scramble};
use super::state_registry::{NO_PARENT, StateId, StateRegistry};
use super::state_space::{StateSpace, Successors, extract_plan};
use super::{Bounds, EXPANSIONS_PER_TURN, INFINITE, Strategy, VEC_SLACK};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Atoms are counted in a table of this many, by their hash. Two that collide only seem less new.
const COUNTERS: usize = 1 << 20;

/// The least comes first.
type Priority = u64;

const OPEN_LISTS: usize = 3;

fn priorities(familiarity: u8, estimate: u32, g: u32) -> [Priority; OPEN_LISTS] {
    let pack = |first: u8, rest: [u32; 2]| {
        rest.iter()
            .fold(u64::from(first), |all, &next| all << 28 | u64::from(next.min((1 << 28) - 1)))
    };
    [
        pack(familiarity.min(1), [estimate, g]),
        pack(familiarity, [estimate, g]),
        pack(familiarity, [g, estimate]),
    ]
}

/// Counts the atoms in which `key` differs from its parent's, and returns the least earlier count.
fn familiarity(counters: &mut [u8], key: StateKey, parent: StateKey, estimate: u32) -> u8 {
    let mut least = u8::MAX;
    for (index, (own, before)) in (0_u64..).zip(key.0.iter().zip(parent.0)) {
        let mut differing = own ^ before;
        while differing != 0 {
            let shift = differing.trailing_zeros() / 8 * 8;
            differing &= !(0xFF << shift);
            let atom = (index * 64 + u64::from(shift)) << 8 | own >> shift & 0xFF;
            let counter =
                &mut counters[scramble(atom ^ u64::from(estimate) << 40) as usize % COUNTERS];
            least = least.min(*counter);
            *counter = counter.saturating_add(1);
        }
    }
    least
}

/// Every transition of the space must cost one.
pub struct WidthSearch<S: StateSpace> {
    space: S,
    registry: StateRegistry,
    successors: Successors<S::Label>,
    open: [BinaryHeap<Reverse<(Priority, StateId)>>; OPEN_LISTS],
    is_expanded: Vec<bool>,
    counters: Vec<u8>,
    /// The open list whose turn it is.
    turn: usize,
}

impl<S: StateSpace> WidthSearch<S> {
    pub fn new(space: S) -> Self {
        let mut successors = Successors::new(space.words());
        successors.is_ranked = true;
        let (registry, counters) = (StateRegistry::new(space.words()), vec![0; COUNTERS]);
        let (open, is_expanded, turn) = Default::default();
        Self { space, registry, successors, open, is_expanded, counters, turn }
    }

    fn store_successors(&mut self, parent: StateId, g: u32, bounds: &mut Bounds<S::Move>) {
        for (index, successor) in self.successors.list.iter().enumerate() {
            let key = self.successors.key(index);
            let (id, true) = self.registry.insert(key, key.hash(), parent, g) else { continue };
            self.is_expanded.push(false);
            if successor.h == 0 {
                let (cost, plan) = extract_plan(&mut self.space, &self.registry.path(id));
                return bounds.offer(cost, plan);
            }
            let before = if parent == NO_PARENT { key } else { self.registry.key(parent) };
            let estimate = successor.rank.estimate;
            let familiarity = familiarity(&mut self.counters, key, before, estimate);
            for (open, priority) in self.open.iter_mut().zip(priorities(familiarity, estimate, g)) {
                open.push(Reverse((priority, id)));
            }
        }
    }

    /// Every state is in all lists, so one that is empty means that all have been expanded.
    fn pop(&mut self) -> Option<StateId> {
        self.turn = (self.turn + 1) % OPEN_LISTS;
        loop {
            let Reverse((_, id)) = self.open[self.turn].pop()?;
            if !std::mem::replace(&mut self.is_expanded[id as usize], true) {
                return Some(id);
            }
        }
    }
}

impl<S: StateSpace> Strategy<S::Move> for WidthSearch<S> {
    /// It ends with the first plan, whoever finds it. Its own are long, and are for the optimiser.
    fn work(&mut self, bounds: &mut Bounds<S::Move>) -> bool {
        if self.is_expanded.is_empty() {
            self.space.starts(&mut self.successors);
            self.store_successors(NO_PARENT, 0, bounds);
        }
        for _ in 0..EXPANSIONS_PER_TURN {
            let Some(id) = self.pop().filter(|_| bounds.upper == INFINITE) else { return false };
            self.successors.reset(0, INFINITE);
            self.space.expand(self.registry.key(id), &mut self.successors);
            self.store_successors(id, self.registry.g(id) + 1, bounds);
            bounds.expanded += 1;
        }
        true
    }

    fn memory(&self) -> usize {
        let queued: usize = self.open.iter().map(BinaryHeap::len).sum();
        let lists = queued * size_of::<(Priority, StateId)>() + self.is_expanded.len();
        self.registry.memory().saturating_add(lists * VEC_SLACK + COUNTERS)
    }
}
