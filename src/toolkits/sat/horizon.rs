//! Decides, for one level and any horizon, whether a plan exists: builds the formula, solves it,
//! and checks the model's plan by the rules. This is what a SAT worker runs.

use super::branching::InTurns;
use super::cnf::Checkpoint;
use super::drat::Prover;
use super::solver::SatSolver;
use super::{Branching, Cnf, Detail, Encode, EncodingError, Formula, Group, Solver, SolverFailure};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Size {
    pub variables: u32,
    pub clauses: u32,
    pub groups: Vec<Group>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HorizonVerdict {
    Refuted,
    /// Refuted at a horizon that no shortest plan can exceed.
    Unsolvable,
    /// With the plan's text, or `None` where the rules refuse a relaxation's model.
    Satisfied(Option<String>),
}

/// Called once the formula is built, before solving.
type Encoded<'a> = &'a mut dyn FnMut(Size);

type Outcome = Result<HorizonVerdict, SolverFailure>;

/// One horizon's formula, and where its layers end.
struct Built {
    horizon: u32,
    cnf: Cnf,
    layers: Checkpoint,
}

pub struct HorizonSolver {
    formula: Box<dyn AnyFormula>,
    kind: Solver,
    branching: &'static [(Branching, u32)],
    solver: Box<dyn SatSolver>,
    memory_limit: usize,
    /// The formula of a search that has paused.
    paused: Option<Built>,
}

impl HorizonSolver {
    /// Each of `switches` is `NAME` or `no-NAME`. `memory_limit` is in bytes.
    pub fn new<G: Encode>(
        level: &G,
        encoding: &str,
        switches: &[String],
        solver: Solver,
        memory_limit: usize,
    ) -> Result<Self, EncodingError> {
        let formula = Formula::new(level, encoding, switches, Cnf::new(memory_limit as u64))?;
        let branching = if solver == Solver::Batsat { G::branching(encoding) } else { &[] };
        let (formula, kind, solver) = (Box::new(formula), solver, solver.start());
        Ok(Self { formula, branching, kind, solver, memory_limit, paused: None })
    }

    /// Gives up learning from one horizon for the next, and so decides a single one sooner.
    pub fn expect_one_horizon(&mut self) {
        self.solver = self.kind.start_for_one_formula();
        if !self.branching.is_empty() {
            self.formula.remember_moves();
            self.solver = Box::new(InTurns(self.branching));
        }
    }

    /// Lets `solve` end early with [`SolverFailure::Paused`]. Its next horizon must be the same.
    pub fn allow_pauses(&mut self) {
        self.solver.allow_pauses();
    }

    /// Horizons come in any order, but only rising ones gain from what was learned before.
    pub fn solve(&mut self, horizon: u32, encoded: Encoded) -> Outcome {
        let built = match self.paused.take_if(|built| built.horizon == horizon) {
            Some(built) => built,
            None if self.paused.is_none() => self.formula.build(horizon, encoded)?,
            None => return Err(SolverFailure::Solver("it was paused at another horizon".into())),
        };
        let outcome = self.formula.solve(&mut *self.solver, &built);
        self.paused = (outcome == Err(SolverFailure::Paused)).then_some(built);
        outcome
    }

    /// As `solve`, and hands `write` a DRAT proof in pieces. It is whole if the horizon is refuted,
    /// and no larger than the memory limit.
    pub fn prove(
        &mut self,
        horizon: u32,
        encoded: Encoded,
        write: &mut dyn FnMut(&str),
    ) -> Outcome {
        let built = self.formula.build(horizon, encoded)?;
        self.formula.solve(&mut Prover { write, room: self.memory_limit }, &built)
    }
}

trait AnyFormula {
    fn remember_moves(&mut self);
    fn build(&mut self, horizon: u32, encoded: Encoded) -> Result<Built, SolverFailure>;
    fn solve(&self, solver: &mut dyn SatSolver, built: &Built) -> Outcome;
}

impl<G: Encode> AnyFormula for Formula<G> {
    fn remember_moves(&mut self) {
        self.layers.detail = Detail::Main;
    }

    fn build(&mut self, horizon: u32, encoded: Encoded) -> Result<Built, SolverFailure> {
        let (cnf, layers) = self.layered(horizon)?;
        encoded(Size {
            variables: cnf.variable_count() as u32,
            clauses: cnf.clause_count() as u32,
            groups: cnf.groups(),
        });
        Ok(Built { horizon, cnf, layers })
    }

    fn solve(&self, solver: &mut dyn SatSolver, built: &Built) -> Outcome {
        let horizon = built.horizon;
        let Some(model) = solver.decide(&built.cnf, built.layers)? else {
            return Ok(if self.is_final(horizon) {
                HorizonVerdict::Unsolvable
            } else {
                HorizonVerdict::Refuted
            });
        };
        match self.plan(&model, horizon) {
            None if self.info.sound => {
                Err(SolverFailure::RefusedModel { encoding: self.info.name })
            }
            plan => Ok(HorizonVerdict::Satisfied(plan)),
        }
    }
}
