//! A designer's questions about a level whose optimum is proven, answered stage by stage.

#[cfg(any(test, target_arch = "wasm32"))]
pub mod suggestions;
#[cfg(test)]
mod tests;

use crate::games::{Level, each_game};
use crate::toolkits::analysis::{
    Analyse, Count, Distances, Effort, Fate, LevelPart, Omission, ShortestPlans, difficulty,
    fate_of, find_idle, first_turns,
};
use crate::toolkits::budget::Budget;
use crate::toolkits::plan::{PlanError, replay};
use crate::toolkits::rules::Notation;
use crate::toolkits::scene::Spot;
use crate::toolkits::search::{CostBounds, INFINITE};
use serde::Serialize;
use web_time::Duration;

/// The positions that search may expand for one first move or one omission. A level of a designer's
/// size needs a hundredth of this, and on a larger one no question may take all the time.
const POSITIONS_PER_QUESTION: u64 = 3_000_000;

/// Within a stage, findings are passed on at most this often.
const TELL_EVERY: Duration = Duration::from_millis(100);

/// Each grade, with the bits of difficulty that it ends at.
const GRADES: [(&str, f64); 4] =
    [("very easy", 4.0), ("easy", 9.0), ("medium", 16.0), ("hard", 26.0)];

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Analysis {
    pub shortest_plans: Count,
    pub distinct_plans: Count,
    /// One or two shortest plans. Two differ by more than their order if any do.
    pub examples: Vec<String>,
    /// An estimate, in bits.
    pub difficulty: f64,
    /// False if a limit came first, and the level may then be harder.
    pub difficulty_is_whole: bool,
    pub grade: &'static str,
    pub first_moves: Vec<FirstMove>,
    /// Every first move is listed, though its fate may be unknown.
    pub first_moves_are_whole: bool,
    pub idle: Vec<Idle>,
    /// Everything else is proven not to be idle.
    pub idle_is_whole: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FirstMove {
    /// The move, with the walk that leads to it.
    pub plan: String,
    pub fate: Fate,
}

/// Something that can go without changing the optimum.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Idle {
    pub part: LevelPart,
    pub what: &'static str,
    pub cells: Vec<Spot>,
}

impl Analysis {
    /// What is known before any work, given one shortest plan.
    pub fn of_plan(plan: String) -> Self {
        let one = Count { value: 1, at_least: true };
        Self {
            shortest_plans: one,
            distinct_plans: one,
            examples: vec![plan],
            difficulty: 0.0,
            difficulty_is_whole: false,
            grade: GRADES[0].0,
            first_moves: Vec::new(),
            first_moves_are_whole: false,
            idle: Vec::new(),
            idle_is_whole: false,
        }
    }
}

/// Runs `work` with one part in `parts` of the time that is left.
fn within<T>(budget: &Budget, parts: u32, work: impl FnOnce(Effort) -> T) -> T {
    let share = budget.share(parts);
    // Search gets half of the memory. The rest is for the tables, and what the allocator wastes.
    let memory = budget.bytes() / 2;
    work(Effort { positions: POSITIONS_PER_QUESTION, memory, is_over: &|| share.is_spent() })
}

/// `plan` is a shortest one in the game's default metric. `tell` hears of what is known so far,
/// after each stage and during a long one. A caller that has to terminate the analysis, because a
/// heuristic's tables are outlasting the budget, can use the last that it heard.
pub fn analyse(
    level: &Level,
    plan: &str,
    budget: &Budget,
    tell: &mut dyn FnMut(&Analysis),
) -> Result<Analysis, PlanError> {
    each_game!(level, level => analysis_of(level, plan, budget, tell))
}

fn analysis_of<G: Analyse + Notation>(
    level: &G,
    plan: &str,
    budget: &Budget,
    tell: &mut dyn FnMut(&Analysis),
) -> Result<Analysis, PlanError> {
    let given = G::read_plan(plan)?;
    let replayed = replay(level, &given)?;
    let cost = replayed.cost(G::METRICS[0]);
    let mut study = Study { level, cost, budget, tell, told: budget.elapsed() };
    let mut analysis = Analysis::of_plan(replayed.text);
    study.count_and_grade(given.clone(), &mut analysis)?;
    study.tell(&analysis);
    if cost > 0 {
        study.try_first_moves(&given, &mut analysis)?;
        study.tell(&analysis);
    } else {
        analysis.first_moves_are_whole = true;
    }
    analysis.idle_is_whole = within(budget, 1, |effort| {
        find_idle(level, cost, &effort, |Omission { part, what, cells, .. }| {
            analysis.idle.push(Idle { part, what, cells });
            study.tell_if_due(&analysis);
        })
    });
    Ok(analysis)
}

/// One analysis in progress, of a level whose optimum is `cost`.
struct Study<'a, G> {
    level: &'a G,
    cost: u32,
    budget: &'a Budget,
    tell: &'a mut dyn FnMut(&Analysis),
    /// When findings were last passed on, by the budget's clock.
    told: Duration,
}

impl<G: Analyse + Notation> Study<'_, G> {
    fn tell(&mut self, analysis: &Analysis) {
        (self.tell)(analysis);
        self.told = self.budget.elapsed();
    }

    fn tell_if_due(&mut self, analysis: &Analysis) {
        if self.budget.elapsed() >= self.told + TELL_EVERY {
            self.tell(analysis);
        }
    }

    fn count_and_grade(
        &mut self,
        given: Vec<G::Move>,
        analysis: &mut Analysis,
    ) -> Result<(), PlanError> {
        let Self { level, cost, budget, .. } = *self;
        let ShortestPlans { all, distinct, mut examples } = within(budget, 2, |effort| {
            let one = Count { value: 1, at_least: false };
            match cost {
                0 => ShortestPlans { all: one, distinct: one, examples: Vec::new() },
                _ => level.start().shortest_plans(cost, &Effort { positions: u64::MAX, ..effort }),
            }
        });
        if examples.is_empty() {
            examples.push(given);
        }
        let has_obstacle = level.obstacle().is_some();
        let claimed = |count: Count| Count { at_least: count.at_least || has_obstacle, ..count };
        (analysis.shortest_plans, analysis.distinct_plans) = (claimed(all), claimed(distinct));
        let spelt = examples.iter().map(|steps| replay(level, steps).map(|it| it.text));
        analysis.examples = spelt.collect::<Result<_, _>>()?;
        self.tell_if_due(analysis);

        let (bits, is_whole) =
            within(budget, 2, |effort| difficulty(level, &examples[0], all.value, &effort));
        let bits = (bits * 10.0).round() / 10.0;
        (analysis.difficulty, analysis.difficulty_is_whole) = (bits, is_whole);
        analysis.grade = GRADES.iter().find(|(_, end)| bits < *end).map_or("very hard", |it| it.0);
        Ok(())
    }

    /// The first move of `shortest` is known to win, however hard the level is to search.
    fn try_first_moves(
        &mut self,
        shortest: &[G::Move],
        analysis: &mut Analysis,
    ) -> Result<(), PlanError> {
        let Self { level, cost, budget, .. } = *self;
        let proven = after_first_turn(level, shortest);
        within(budget, 2, |effort| {
            let (turns, are_all) = first_turns(level, &effort);
            for steps in &turns {
                let is_proven = after_first_turn(level, steps) == proven;
                let fate = if is_proven { Fate::Wins { cost } } else { Fate::Unknown };
                analysis.first_moves.push(FirstMove { plan: replay(level, steps)?.text, fate });
            }
            analysis.first_moves_are_whole = are_all;
            self.tell_if_due(analysis);
            if (effort.is_over)() {
                return Ok(());
            }
            let mut distances = Distances::new(level, G::METRICS[0], effort.memory);
            distances.learn_plan(&level.start(), shortest);
            for (index, steps) in turns.iter().enumerate().take_while(|_| !(effort.is_over)()) {
                if analysis.first_moves[index].fate == Fate::Unknown {
                    // No first turn can leave less than the optimum minus itself.
                    let next = after_first_turn(level, steps);
                    distances.narrow(&next, CostBounds { lower: cost - 1, upper: INFINITE });
                    let fate = fate_of(next, &mut distances, &effort);
                    analysis.first_moves[index].fate = fate;
                    self.tell_if_due(analysis);
                }
            }
            Ok(())
        })
    }
}

/// The position after the first of the legal `steps` that has a cost.
fn after_first_turn<G: Analyse>(level: &G, steps: &[G::Move]) -> G {
    let mut position = level.start();
    steps.iter().find(|&&step| position.play(step).is_ok_and(|it| G::METRICS[0].cost(it) > 0));
    position
}
