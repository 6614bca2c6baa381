//! A minimal unsatisfiable core, by deletion: each assumption is left out in turn, and stays out if
//! the rest still fail. One that is needed stays needed, since fewer assumptions refute less.

use super::probe::{Probe, Prober};
use super::{Lit, Model, SolverFailure};

/// The decisions that each assumption gets in the first round. A hard one waits for a later round,
/// by when the others may have made it easy.
const FIRST_EFFORT: u64 = 20_000;
const EFFORT_GROWTH: u64 = 4;

pub enum Outcome {
    Model(Model),
    /// These fail together, and do not once any one is left out.
    Core(Vec<Lit>),
}

impl Prober {
    /// Solves under `fixed` and all of `ranked`. If that fails, it shrinks `ranked`, and tries to
    /// do without the earlier ranks first. `progress` hears of each smaller set that fails.
    pub fn minimal_core(
        &mut self,
        fixed: &[Lit],
        ranked: &[Vec<Lit>],
        progress: &mut dyn FnMut(&[Lit]),
    ) -> Result<Outcome, SolverFailure> {
        let rank = |lit: &Lit| ranked.iter().position(|rank| rank.contains(lit));
        // The later ranks are assumed first, so that a refutation leans on those.
        let assumed = |kept: &[Lit]| Vec::from_iter(fixed.iter().chain(kept.iter().rev()).copied());
        let mut kept = ranked.concat();
        if let Probe::Model(model) = self.probe(&assumed(&kept), u64::MAX)? {
            return Ok(Outcome::Model(model));
        }
        progress(&kept);

        let (mut doubtful, mut effort) = (kept.clone(), FIRST_EFFORT);
        while !doubtful.is_empty() {
            for lit in std::mem::take(&mut doubtful) {
                let rest: Vec<Lit> = kept.iter().copied().filter(|&other| other != lit).collect();
                if rest.len() == kept.len() {
                    continue;
                }
                match self.probe(&assumed(&rest), effort)? {
                    Probe::Model(_) => {}
                    Probe::OutOfEffort => doubtful.push(lit),
                    Probe::Failed(failed) => {
                        // Dropping a later rank now could make an earlier one needed.
                        kept = rest;
                        kept.retain(|other| failed.contains(other) || rank(other) > rank(&lit));
                        progress(&kept);
                    }
                }
            }
            effort = effort.saturating_mul(EFFORT_GROWTH);
        }
        match self.probe(&assumed(&kept), u64::MAX)? {
            Probe::Failed(_) => Ok(Outcome::Core(kept)),
            _ => Err(SolverFailure::Solver("its core does not refute the formula".into())),
        }
    }
}
