//! Branching heuristics for planning, which decide only moves and facts of the board. Deciding
//! moves in the order of time makes a CDCL solver a depth-first search that learns, and it then
//! propagates through one layer at a time. No one heuristic suits every level, so they take turns.
//!
//! They are right for any formula, but quick only where propagation can judge a whole plan.

use super::cnf::Checkpoint;
use super::fresh::FreshBatsat;
use super::incremental::{Alarm, Loaded};
use super::solver::{Answer, SatSolver};
use super::{Cnf, Lit, Meaning, Role, Time};
use batsat::{SolverInterface, SolverOpts, Theory, TheoryArg, Var, lbool};
use web_time::Duration;

/// A share of one lasts this long in the first round. Each turn is also a restart, so a later one
/// is longer by one part in the second number.
const FIRST_TURN: Duration = Duration::from_millis(50);
const TURN_GROWTH: u32 = 4;

/// What is left of an activity after a conflict. A refutation gains from staying on one part of a
/// plan.
const QUICK_DECAY: f64 = 0.6;

/// With this decay batsat never scales its activities down, which would wipe out their order.
const NO_DECAY: f64 = 0.999_999_9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branching {
    /// It takes the most active move or fact, and makes it true.
    Activity,
    /// It makes the first move that is still open.
    Forward,
}

/// Each heuristic with its share of the time. The formula must know its moves and facts.
pub struct InTurns(pub &'static [(Branching, u32)]);

impl SatSolver for InTurns {
    fn search(&mut self, formula: &Cnf, layers: Checkpoint) -> Answer {
        let mut solvers: Vec<Loaded<Alarm>> = Vec::new();
        let mut turn = FIRST_TURN;
        loop {
            for (index, &(branching, share)) in self.0.iter().enumerate() {
                if index == solvers.len() {
                    solvers.push(branching.load(formula));
                }
                let Some(answer) = solvers[index].solve_within(Some(turn * share), &[]) else {
                    continue;
                };
                // Only some variables are decided, so a model still lacks its helpers.
                let Some(partial) = answer? else { return Ok(None) };
                drop(solvers);
                let mut guided = formula.clone();
                moves(formula).filter(|&lit| partial.holds(lit)).for_each(|it| guided.require(it));
                return match FreshBatsat.search(&guided, layers)? {
                    None => FreshBatsat.search(formula, layers),
                    model => Ok(model),
                };
            }
            turn += turn / TURN_GROWTH;
        }
    }
}

/// In the order of their steps.
fn moves(formula: &Cnf) -> impl Iterator<Item = Lit> {
    let is_move =
        |it: &&Meaning| (it.label.term.role, it.label.term.time) == (Role::Main, Time::During);
    formula.names().iter().filter(is_move).map(|meaning| meaning.lit)
}

impl Branching {
    fn options(self) -> SolverOpts {
        let steady = SolverOpts { restart_first: i32::MAX, ..SolverOpts::default() };
        match self {
            Branching::Activity => SolverOpts { var_decay: QUICK_DECAY, ..steady },
            // Its learned clauses are long, and shortening them in depth costs more than it saves.
            Branching::Forward => {
                SolverOpts { var_decay: NO_DECAY, rnd_init_act: true, ccmin_mode: 1, ..steady }
            }
        }
    }

    fn load(self, formula: &Cnf) -> Loaded<Alarm> {
        let mut loaded = Loaded::with(self.options(), Alarm::default());
        let order: Vec<Lit> = moves(formula).filter(|_| self == Branching::Forward).collect();
        let proxies = proxies(&mut loaded.solver, order.len());
        let mut polarities = vec![None; formula.variable_count()];
        for Meaning { lit, .. } in formula.names().iter().rev() {
            polarities[lit.number().unsigned_abs() as usize - 1] =
                (self == Branching::Activity).then_some(lit.number() > 0);
        }
        loaded.declare(&polarities);
        loaded.add_whole(formula);
        for (proxy, lit) in proxies.into_iter().zip(order) {
            let mut clause = vec![batsat::Lit::new(proxy, false), loaded.lit(lit)];
            loaded.solver.add_clause_reuse(&mut clause);
        }
        loaded
    }
}

/// batsat takes no order for its decisions. So it decides only *proxies*, each of which implies one
/// move. A proxy is in no conflict, and keeps the activity that it was born with. Solving with no
/// clause shows the order that those give.
fn proxies(solver: &mut batsat::Solver<Alarm>, count: usize) -> Vec<Var> {
    (0..count).for_each(|_| _ = solver.new_var(lbool::TRUE, true));
    let mut trail = Trail::default();
    solver.solve_limited_th(&mut trail, &[]);
    trail.decided
}

/// A theory that only looks on.
#[derive(Default)]
struct Trail {
    decided: Vec<Var>,
    levels: usize,
}

impl Theory for Trail {
    fn final_check(&mut self, state: &mut TheoryArg) {
        self.decided = state.model().iter().map(|lit| lit.var()).collect();
    }

    fn create_level(&mut self) {
        self.levels += 1;
    }

    fn pop_levels(&mut self, count: usize) {
        self.levels -= count;
    }

    fn n_levels(&self) -> usize {
        self.levels
    }

    fn explain_propagation(&mut self, _: batsat::Lit) -> &[batsat::Lit] {
        &[]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkits::sat::{Detail, Term};

    const MOVE: Term = Term::action("move {which}", "It stands for any move.");

    #[test]
    fn moves_are_decided_in_the_order_of_time() {
        let mut f = Cnf::with_detail(u64::MAX, Detail::Main);
        let lits: Vec<Lit> = (0..200_usize).map(|index| f.named(MOVE.of(index))).collect();
        lits.windows(2).for_each(|pair| f.forbid(pair.iter().copied()));
        let model = Branching::Forward.load(&f).solve(&[]).unwrap().unwrap();
        assert!((0..200).all(|index| model.holds(lits[index]) == (index % 2 == 0)));
    }

    #[test]
    fn a_plan_that_only_search_refutes_is_not_taken_for_a_model() {
        let mut f = Cnf::with_detail(u64::MAX, Detail::Main);
        let (chosen, a, b) = (f.named(MOVE.of(0_usize)), f.var(), f.var());
        [[a, b], [a, !b], [!a, b], [!a, !b]].into_iter().for_each(|it| f.implies([chosen], it));
        let mut solver = InTurns(&[(Branching::Forward, 1)]);
        assert!(!solver.decide(&f, f.checkpoint().unwrap()).unwrap().unwrap().holds(chosen));
    }
}
