//! The moves that hints have shown. Playing one makes the attempt a hinted one, however the player
//! walks up to it and however often it is taken back. A restart begins an attempt with none.

use super::history::History;
use crate::toolkits::controls::Controls;

/// Each move is kept as the plan that ends with it, since a plan does not turn with the board.
#[derive(Default)]
pub struct HintedMoves {
    /// Each plan stands beside the entry of the history at which its attempt began.
    plans: Vec<(usize, String)>,
}

impl HintedMoves {
    /// Notes that a hint has shown `steps`, from the present position.
    pub fn note<G: Controls>(&mut self, history: &History<G>, steps: &[G::Move]) {
        let attempt = history.attempt_start(history.done());
        self.add(history.plan_followed_by(steps).map(|plan| (attempt, plan)));
    }

    /// Notes the hinted turns of a history that has been restored, also those that are undone.
    pub fn recall<G: Controls>(&mut self, history: &History<G>) {
        for end in history.ends_of_hinted_turns() {
            self.add(history.plan(end).map(|plan| (history.attempt_start(end), plan)));
        }
    }

    /// The positions that the hinted moves of the present attempt lead to.
    pub fn positions<G: Controls>(&self, history: &History<G>) -> Vec<G> {
        let present = history.attempt_start(history.done());
        let after = |plan: &String| {
            let mut position = history.start().clone();
            let steps = history.read(plan).ok()?;
            steps.into_iter().all(|step| position.play(step).is_ok()).then_some(position)
        };
        let plans = self.plans.iter().filter(|(attempt, _)| *attempt == present);
        plans.filter_map(|(_, plan)| after(plan)).collect()
    }

    /// Whether a hint has shown `steps` after just the moves that have been made.
    pub fn has_shown<G: Controls>(&self, history: &History<G>, steps: &[G::Move]) -> bool {
        let attempt = history.attempt_start(history.done());
        let shown = |plan| self.plans.contains(&(attempt, plan));
        !self.plans.is_empty() && history.plan_followed_by(steps).is_some_and(shown)
    }

    fn add(&mut self, plan: Option<(usize, String)>) {
        let new = plan.filter(|plan| !self.plans.contains(plan));
        self.plans.extend(new);
    }
}
