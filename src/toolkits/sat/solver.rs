//! The interface to a conflict-driven clause learning (CDCL) solver, and the choice of one. Every
//! model is checked against the formula.

use super::cnf::Checkpoint;
use super::fresh::{FreshBatsat, Splr};
use super::incremental::Batsat;
use super::{Cnf, Model, TooBig};
use serde::{Deserialize, Serialize};

/// The SAT solver of the horizon loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Solver {
    /// Starts afresh at each horizon.
    Splr,
    /// Keeps what it has learned from one horizon to the next.
    Batsat,
}

impl Solver {
    pub(super) fn start(self) -> Box<dyn SatSolver> {
        match self {
            Solver::Splr => Box::new(Splr),
            Solver::Batsat => Box::new(Batsat::default()),
        }
    }

    pub(super) fn start_for_one_formula(self) -> Box<dyn SatSolver> {
        if self == Solver::Batsat { Box::new(FreshBatsat) } else { self.start() }
    }
}

/// Why a formula got no answer. Never a proof of anything.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolverFailure {
    #[error(transparent)]
    TooBig(#[from] TooBig),
    #[error("the SAT solver failed: {0}")]
    Solver(String),
    #[error("the rules refuse a model of the {encoding} encoding")]
    RefusedModel { encoding: &'static str },
    #[error("the SAT solver has paused")]
    Paused,
}

impl SolverFailure {
    pub(super) fn wrong_model() -> SolverFailure {
        SolverFailure::Solver("its model does not satisfy the formula".into())
    }
}

/// A model, or `None` if the formula is unsatisfiable.
pub type Answer = Result<Option<Model>, SolverFailure>;

pub trait SatSolver {
    /// `formula` is layers up to `layers`, and then a goal. The layers of all the formulas that one
    /// solver is given are beginnings of one sequence.
    fn search(&mut self, formula: &Cnf, layers: Checkpoint) -> Answer;

    /// Lets `search` end early with [`SolverFailure::Paused`], if this solver can go on from there.
    /// The next search must then be of the same formula.
    fn allow_pauses(&mut self) {}

    /// As `search`, with the model checked.
    fn decide(&mut self, formula: &Cnf, layers: Checkpoint) -> Answer {
        formula.complete()?;
        match self.search(formula, layers)? {
            Some(model) if !formula.is_satisfied_by(&model) => Err(SolverFailure::wrong_model()),
            answer => Ok(answer),
        }
    }
}
