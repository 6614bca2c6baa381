//! Many questions about one formula, each under its own assumptions (Eén and Sörensson, 2003).
//! A constraint group can be made to hold only under a *selector*, so that it is an assumption too.
//!
//! splr takes no assumptions, so it gets them as unit clauses, and starts afresh each time.

use super::fresh::Splr;
use super::incremental::Loaded;
use super::solver::SatSolver;
use super::unit_propagation::Propagation;
use super::{Cnf, GroupSpec, Lit, Model, Role, Solver, SolverFailure};
use batsat::Callbacks;
use std::cell::Cell;

/// The decisions that a search has left. It counts work and not time, so that the same question
/// gets the same answer on every machine.
struct Effort(Cell<u64>);

impl Callbacks for Effort {
    fn stop(&self) -> bool {
        self.0.update(|left| left.saturating_sub(1));
        self.0.get() == 0
    }
}

pub enum Probe {
    Model(Model),
    /// These of the assumptions are enough to refute the formula.
    Failed(Vec<Lit>),
    OutOfEffort,
}

pub struct Prober {
    /// Clauses may be added between two probes.
    pub formula: Cnf,
    pub selectors: Vec<(&'static GroupSpec, Lit)>,
    solver: Solver,
    loaded: Loaded<Effort>,
    /// How many clauses batsat has.
    clauses: usize,
}

impl Prober {
    /// Copies the clauses of `source` in their order, and gives each optional group a selector.
    pub fn new(source: &Cnf, solver: Solver, is_optional: fn(&GroupSpec) -> bool) -> Prober {
        let mut formula = Cnf::new(u64::MAX);
        (0..source.variable_count()).for_each(|_| _ = formula.var());
        let pieces = source.names().iter().filter(|meaning| meaning.label.term.role == Role::Piece);
        let pieces: Vec<Lit> = pieces.map(|meaning| meaning.lit).collect();
        let has_all_pieces = if pieces.is_empty() { Lit::TRUE } else { formula.var() };

        let (mut selectors, mut lits) = (Vec::<(&GroupSpec, Lit)>::new(), Vec::new());
        for (group, clauses) in source.runs() {
            let mut selector = Lit::TRUE;
            if is_optional(group) && !clauses.is_empty() {
                let known = selectors.iter().find(|known| known.0 == group).map(|known| known.1);
                selector = known.unwrap_or_else(|| formula.var());
                selectors.extend(known.is_none().then_some((group, selector)));
            }
            let applies = if group.needs_all_pieces { has_all_pieces } else { Lit::TRUE };
            for clause in clauses {
                // A repeated literal would hide a unit clause from propagation.
                source.clause_at(clause).clone_into(&mut lits);
                lits.sort_unstable();
                lits.dedup();
                formula.implies([selector, applies], lits.iter().copied());
            }
        }
        formula.implies(pieces, [has_all_pieces]);
        let loaded = Loaded::new(Effort(Cell::new(0)));
        Prober { formula, selectors, solver, loaded, clauses: 0 }
    }

    /// Each assumption is a unit clause after the formula's own.
    pub fn propagate(&self, assumptions: &[Lit]) -> Propagation {
        let clauses: Vec<&[Lit]> = self.formula.clauses().chain(assumptions.chunks(1)).collect();
        Propagation::of(&clauses, self.formula.variable_count())
    }

    /// No assumption may be a constant. splr takes no notice of `effort`.
    pub fn probe(&mut self, assumptions: &[Lit], effort: u64) -> Result<Probe, SolverFailure> {
        let probe = match self.solver {
            Solver::Splr => self.start_afresh(assumptions)?,
            Solver::Batsat => self.go_on(assumptions, effort)?,
        };
        let is_sound = |model: &Model| {
            self.formula.is_satisfied_by(model) && assumptions.iter().all(|&lit| model.holds(lit))
        };
        match probe {
            Probe::Model(model) if !is_sound(&model) => Err(SolverFailure::wrong_model()),
            probe => Ok(probe),
        }
    }

    fn start_afresh(&self, assumptions: &[Lit]) -> Result<Probe, SolverFailure> {
        let mut formula = self.formula.clone();
        assumptions.iter().for_each(|&lit| formula.require(lit));
        let model = Splr.search(&formula, formula.checkpoint()?)?;
        Ok(model.map_or_else(|| Probe::Failed(assumptions.to_vec()), Probe::Model))
    }

    fn go_on(&mut self, assumptions: &[Lit], effort: u64) -> Result<Probe, SolverFailure> {
        let Prober { formula, loaded, clauses, .. } = self;
        loaded.add(formula.variable_count(), formula.clauses().skip(*clauses), None);
        *clauses = formula.clause_count();
        loaded.solver.cb().0.set(effort);
        let theirs: Vec<batsat::Lit> = assumptions.iter().map(|&lit| loaded.lit(lit)).collect();
        match loaded.solve(&theirs) {
            Ok(Some(model)) => Ok(Probe::Model(model)),
            Ok(None) => {
                let failed = assumptions.iter().copied().filter(|&lit| loaded.has_failed(lit));
                Ok(Probe::Failed(failed.collect()))
            }
            Err(_) if loaded.solver.cb().0.get() == 0 => Ok(Probe::OutOfEffort),
            Err(failure) => Err(failure),
        }
    }
}
