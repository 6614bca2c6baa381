//! Incremental SAT solving (Eén and Sörensson, 2003) on batsat. One solver serves every horizon: it
//! is given only the new layers, and each goal holds under an assumption, its *activation literal*.
//! So a learned clause stays true, and if it rests on an earlier goal it names that goal's literal.

use batsat::{Callbacks, SolverInterface, SolverOpts, Var, lbool};
use std::cell::Cell;
use web_time::{Duration, Instant};

use super::cnf::Checkpoint;
use super::solver::{Answer, SatSolver, SolverFailure};
use super::{Cnf, Lit, Model};

/// The conflicts in one unit of the Luby sequence of restarts. Each restart propagates through all
/// the layers again, and refutations gain nothing from it. The default is 100.
const RESTART_UNIT: i32 = 2000;

/// What is left of a variable's activity after a conflict. A quick decay keeps the solver on one
/// part of a plan until that is refuted. The default is 0.95.
const ACTIVITY_DECAY: f64 = 0.8;

/// A search that may pause does so after this long. Each pause is also a restart, so later slices
/// are longer by one part in the second number of the time so far.
const FIRST_SLICE: Duration = Duration::from_millis(40);
const SLICE_GROWTH: u32 = 8;

/// Reading the clock costs about as much as a decision does.
const DECISIONS_PER_LOOK: u32 = 32;

/// batsat, with the variables that it has been given.
pub struct Loaded<C: Callbacks> {
    pub solver: batsat::Solver<C>,
    /// The solver's variable for each of the formula's.
    variables: Vec<Var>,
    buffer: Vec<batsat::Lit>,
}

impl<C: Callbacks> Loaded<C> {
    pub fn new(callbacks: C) -> Self {
        let options = SolverOpts {
            restart_first: RESTART_UNIT,
            var_decay: ACTIVITY_DECAY,
            ..SolverOpts::default()
        };
        Loaded::with(options, callbacks)
    }

    pub fn with(options: SolverOpts, callbacks: C) -> Self {
        let solver = batsat::Solver::new(options, callbacks);
        Loaded { solver, variables: Vec::new(), buffer: Vec::new() }
    }

    /// Makes the formula's variables. Those with a polarity are decided that way, and the others
    /// never.
    pub fn declare(&mut self, polarities: &[Option<bool>]) {
        let variable = |polarity: &Option<bool>| {
            self.solver.new_var(polarity.map_or(lbool::UNDEF, lbool::new), polarity.is_some())
        };
        self.variables = polarities.iter().map(variable).collect();
    }

    /// Units come first, so that what they settle is never stored.
    pub fn add_whole(&mut self, formula: &Cnf) {
        let (variables, is_unit) = (formula.variable_count(), |clause: &&[Lit]| clause.len() < 2);
        self.add(variables, formula.clauses().filter(is_unit), None);
        self.add(variables, formula.clauses().filter(|clause| !is_unit(clause)), None);
    }

    /// Adds `clauses`, which use the formula's first `variables`, each weakened by `unless`.
    pub fn add<'a>(
        &mut self,
        variables: usize,
        clauses: impl Iterator<Item = &'a [Lit]>,
        unless: Option<batsat::Lit>,
    ) {
        self.variables.resize_with(variables, || self.solver.new_var_default());
        for clause in clauses {
            let theirs = |&lit: &Lit| translate(&self.variables, lit);
            self.buffer.clear();
            self.buffer.extend(clause.iter().map(theirs).chain(unless));
            self.solver.add_clause_reuse(&mut self.buffer);
        }
    }

    pub fn lit(&self, lit: Lit) -> batsat::Lit {
        translate(&self.variables, lit)
    }

    /// Whether the last refutation rests on this assumption.
    pub fn has_failed(&self, lit: Lit) -> bool {
        self.solver.unsat_core_contains_var(self.lit(lit).var())
    }

    pub fn solve(&mut self, assumptions: &[batsat::Lit]) -> Answer {
        match self.solver.solve_limited(assumptions) {
            outcome if outcome == lbool::FALSE => Ok(None),
            outcome if outcome == lbool::TRUE => {
                let holds =
                    |&(&variable, _): &(&Var, i32)| self.solver.value_var(variable) == lbool::TRUE;
                let numbers = self.variables.iter().zip(1..).filter(holds).map(|pair| pair.1);
                Ok(Some(Model::from_numbers(self.variables.len(), numbers)))
            }
            _ => Err(SolverFailure::Solver("it stopped with no answer".into())),
        }
    }
}

fn translate(variables: &[Var], lit: Lit) -> batsat::Lit {
    batsat::Lit::new(variables[lit.number().unsigned_abs() as usize - 1], lit.number() > 0)
}

/// Tells batsat when a slice of its search is over.
#[derive(Default)]
pub struct Alarm {
    rings: Option<Instant>,
    decisions: Cell<u32>,
    has_rung: Cell<bool>,
}

impl Callbacks for Alarm {
    fn stop(&self) -> bool {
        self.decisions.update(|count| count.wrapping_add(1));
        if self.decisions.get().is_multiple_of(DECISIONS_PER_LOOK) {
            self.has_rung.set(self.rings.is_some_and(|time| Instant::now() >= time));
        }
        self.has_rung.get()
    }
}

impl Loaded<Alarm> {
    /// `None` if the time runs out first.
    pub fn solve_within(
        &mut self,
        time: Option<Duration>,
        assumptions: &[batsat::Lit],
    ) -> Option<Answer> {
        let rings = time.map(|time| Instant::now() + time);
        *self.solver.cb_mut() = Alarm { rings, ..Alarm::default() };
        Some(self.solve(assumptions)).filter(|it| it.is_ok() || !self.solver.cb().has_rung.get())
    }
}

pub struct Batsat {
    loaded: Loaded<Alarm>,
    /// How many clauses of the layers the solver has.
    clauses: usize,
    may_pause: bool,
    /// The activation literal of a search that has paused, and when that search began.
    paused: Option<(batsat::Lit, Instant)>,
}

impl Default for Batsat {
    fn default() -> Self {
        Batsat { loaded: Loaded::new(Alarm::default()), clauses: 0, may_pause: false, paused: None }
    }
}

impl Batsat {
    /// Adds the new layers and the goal, and returns the goal's activation literal.
    fn load(&mut self, formula: &Cnf, layers: Checkpoint) -> batsat::Lit {
        // Layers cannot be taken back.
        if layers.clauses < self.clauses || layers.variables < self.loaded.variables.len() {
            *self = Batsat { may_pause: self.may_pause, ..Batsat::default() };
        }
        let loaded = &mut self.loaded;
        let new_layers = formula.clauses().take(layers.clauses).skip(self.clauses);
        loaded.add(layers.variables, new_layers, None);
        self.clauses = layers.clauses;

        let active = batsat::Lit::new(loaded.solver.new_var_default(), true);
        loaded.add(formula.variable_count(), formula.clauses().skip(layers.clauses), Some(!active));
        active
    }
}

impl SatSolver for Batsat {
    fn search(&mut self, formula: &Cnf, layers: Checkpoint) -> Answer {
        let (active, began) =
            self.paused.take().unwrap_or_else(|| (self.load(formula, layers), Instant::now()));
        let slice = FIRST_SLICE + began.elapsed() / SLICE_GROWTH;
        let loaded = &mut self.loaded;
        let Some(answer) = loaded.solve_within(self.may_pause.then_some(slice), &[active]) else {
            self.paused = Some((active, began));
            return Err(SolverFailure::Paused);
        };
        loaded.solver.add_clause_reuse(&mut vec![!active]);
        // The next layers use the numbers of this goal's variables for others.
        loaded.variables.truncate(layers.variables);
        answer
    }

    fn allow_pauses(&mut self) {
        self.may_pause = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkits::sat::pigeons::pigeons;

    #[test]
    fn a_search_pauses_until_it_has_its_answer() {
        let mut solver = Batsat::default();
        solver.allow_pauses();
        let (endless, layers) = pigeons(20, 19);
        for _ in 0..2 {
            assert_eq!(solver.decide(&endless, layers).err(), Some(SolverFailure::Paused));
        }
        for (count, fits) in [(8, true), (9, false)] {
            let (formula, layers) = pigeons(count, 8);
            let mut solver = Batsat::default();
            solver.paused = Some((solver.load(&formula, layers), Instant::now()));
            assert_eq!(solver.decide(&formula, layers).unwrap().is_some(), fits);
        }
    }
}
