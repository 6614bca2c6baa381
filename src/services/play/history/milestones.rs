//! Positions that a history keeps on its way, so that an undo seldom has to replay a step.

/// So many of the latest are kept, and as many more that are this far apart. Going back beyond them
/// all replays the attempt once, which sets new ones.
const SPAN: usize = 32;

/// Each stands beside the number of entries that had been played, and they are in that order.
pub struct Milestones<Position>(Vec<(usize, Position)>);

impl<Position> Default for Milestones<Position> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<Position: Clone> Milestones<Position> {
    pub fn pass(&mut self, done: usize, position: &Position) {
        self.forget_after(done - 1);
        let reach = |passed: usize| if passed.is_multiple_of(SPAN) { SPAN * SPAN } else { SPAN };
        self.0.retain(|&(passed, _)| done - passed < reach(passed));
        self.0.push((done, position.clone()));
    }

    pub fn forget_after(&mut self, done: usize) {
        self.0.retain(|(passed, _)| *passed <= done);
    }

    pub fn last_within(&self, first: usize, last: usize) -> Option<(usize, &Position)> {
        let found = self.0.iter().rfind(|(passed, _)| (first..=last).contains(passed));
        found.map(|(passed, position)| (*passed, position))
    }
}
