//! Positions that a history keeps on its way, so that an undo replays only the last few steps.

const STEPS_APART: usize = 32;
/// Going back beyond them all replays the attempt once, which sets new ones.
const MOST_KEPT: usize = 64;

/// Each stands beside the number of entries that had been played, and they are in that order.
pub struct Milestones<Position>(Vec<(usize, Position)>);

impl<Position> Default for Milestones<Position> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<Position: Clone> Milestones<Position> {
    pub fn pass(&mut self, done: usize, position: &Position) {
        if done.is_multiple_of(STEPS_APART) {
            self.forget_after(done - 1);
            self.0.drain(..self.0.len().saturating_sub(MOST_KEPT - 1));
            self.0.push((done, position.clone()));
        }
    }

    pub fn forget_after(&mut self, done: usize) {
        self.0.retain(|(passed, _)| *passed <= done);
    }

    pub fn last_within(&self, first: usize, last: usize) -> Option<(usize, &Position)> {
        let found = self.0.iter().rfind(|(passed, _)| (first..=last).contains(passed));
        found.map(|(passed, position)| (*passed, position))
    }
}
