//! Solvers that start afresh on each formula. splr must, since it takes no assumptions. batsat does
//! where there is only one formula: an assumption would lengthen every clause that it learns.

use splr::{Certificate, Config, SolveIF, SolverError};

use super::Cnf;
use super::cnf::Checkpoint;
use super::incremental::Loaded;
use super::solver::{Answer, SatSolver, SolverFailure};
use super::unit_propagation::Simplified;

pub struct Splr;

#[cfg(test)]
impl Splr {
    /// For a formula that stands alone.
    pub fn solve(mut self, formula: &Cnf) -> Answer {
        self.decide(formula, formula.checkpoint()?)
    }
}

impl SatSolver for Splr {
    fn search(&mut self, formula: &Cnf, _: Checkpoint) -> Answer {
        let Some(simplified) = Simplified::of(formula) else {
            return Ok(None);
        };
        let clauses = simplified.clauses();
        let found = if clauses.is_empty() { Some(Vec::new()) } else { run(&clauses)? };
        Ok(found.map(|numbers| simplified.restore(&numbers)))
    }
}

pub struct FreshBatsat;

impl SatSolver for FreshBatsat {
    fn search(&mut self, formula: &Cnf, _: Checkpoint) -> Answer {
        let mut loaded = Loaded::new(batsat::BasicCallbacks::new());
        loaded.add_whole(formula);
        loaded.solve(&[])
    }
}

/// The literals of a model of `clauses`, or `None` if they have none. All in DIMACS numbers.
fn run(clauses: &[&[i32]]) -> Result<Option<Vec<i32>>, SolverFailure> {
    let config = Config {
        quiet_mode: true,
        // Time limits are kept by ending the worker; splr's own must never fire.
        c_timeout: f64::from(u32::MAX),
        // `enable_eliminator` must stay on: without it splr 0.17.2 refutes satisfiable formulas.
        ..Config::default()
    };
    let outcome = match splr::Solver::try_from((config, clauses)) {
        Ok(mut solver) => solver.solve(),
        Err(decided_while_loading) => decided_while_loading,
    };
    match outcome {
        Ok(Certificate::SAT(model)) => Ok(Some(model)),
        Ok(Certificate::UNSAT)
        | Err(SolverError::EmptyClause | SolverError::RootLevelConflict(_)) => Ok(None),
        Err(error) => Err(SolverFailure::Solver(format!("{error:?}"))),
    }
}
