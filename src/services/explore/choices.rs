//! What if: the user forces or forbids moves and facts, and the formula is solved under those
//! assumptions.

use super::{ExploreError, Explorer, StepFrame};
use crate::toolkits::sat::{Lit, Meaning, Model, Outcome, SolverFailure};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Choice {
    /// As a DIMACS export has it: `step 2: push r3c4 left`. With no step, it is forced at some
    /// step, or forbidden at all.
    pub name: String,
    pub holds: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Answer {
    Satisfied {
        /// It is missing if the rules refuse the model of a relaxation.
        plan: Option<Plan>,
        /// One for each step.
        frames: Vec<StepFrame>,
        /// The variables that are true.
        model: Vec<u32>,
    },
    /// These choices cannot hold together, but can once any one is dropped.
    Clash { choices: Vec<Choice> },
    /// The horizon fails with no choice made.
    Refuted,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Plan {
    pub text: String,
    pub cost: u32,
    /// The level is also won on the way, where a player would stop.
    pub wins_early: bool,
}

impl Explorer {
    pub fn what_if(&mut self, choices: &[Choice]) -> Result<Answer, ExploreError> {
        let assumptions = self.assumptions(choices)?;
        let (fixed, ranked) = match choices {
            [] => (assumptions, Vec::new()),
            _ => (Vec::new(), assumptions),
        };
        Ok(match self.prober.minimal_core(&fixed, &[ranked], &mut |_| {})? {
            Outcome::Model(model) => self.satisfied(&model)?,
            Outcome::Core(core) if core.is_empty() => Answer::Refuted,
            Outcome::Core(core) => {
                let choice = |lit: &Lit| self.chosen.iter().find(|known| known.1 == *lit);
                Answer::Clash {
                    choices: core.iter().filter_map(choice).map(|it| it.0.clone()).collect(),
                }
            }
        })
    }

    /// The selectors of the choices. Symmetry breaking might rule out the only plans that suit a
    /// choice, so its selectors are assumed only when there is none.
    pub(super) fn assumptions(&mut self, choices: &[Choice]) -> Result<Vec<Lit>, ExploreError> {
        if choices.is_empty() {
            return Ok(self.prober.selectors.iter().map(|selector| selector.1).collect());
        }
        let mut selectors = Vec::new();
        for choice in choices {
            let selector = self.selector(choice)?;
            selectors.extend((!selectors.contains(&selector)).then_some(selector));
        }
        Ok(selectors)
    }

    fn selector(&mut self, choice: &Choice) -> Result<Lit, ExploreError> {
        if let Some(known) = self.chosen.iter().find(|known| known.0 == *choice) {
            return Ok(known.1);
        }
        let lits = self.literals(&choice.name)?;
        let formula = &mut self.prober.formula;
        let selector = formula.var();
        match choice.holds {
            true => formula.implies([selector], lits),
            false => lits.into_iter().for_each(|lit| formula.forbid([selector, lit])),
        }
        self.chosen.push((choice.clone(), selector));
        Ok(selector)
    }

    /// A move that the encoder does not offer at a step cannot be made there, and has no literal.
    fn literals(&self, full_name: &str) -> Result<Vec<Lit>, ExploreError> {
        let (moment, name) = full_name.split_once(": ").unzip();
        let name = name.unwrap_or(full_name);
        let is_named = |meaning: &&Meaning| {
            let term = meaning.label.term;
            term.can_be_chosen()
                && term.name.split('{').next().is_some_and(|opening| name.starts_with(opening))
                && meaning.label.name(&self.lexicon.board) == name
        };
        let named: Vec<&Meaning> = self.lexicon.cnf.names().iter().filter(is_named).collect();
        let (name, steps) = (full_name.to_owned(), self.steps);
        let time = named.first().map(|meaning| meaning.label.term.time);
        let is_moment =
            |step: &usize| time.and_then(|time| time.moment(*step)).as_deref() == moment;
        match (moment, time) {
            // With no step, no name is known, and none holds.
            (None, None) if steps == 0 => Ok(Vec::new()),
            (_, None) if steps > 0 => Err(ExploreError::UnknownName { name }),
            (None, _) => Ok(named.iter().map(|meaning| meaning.lit).collect()),
            (Some(_), _) => {
                let step =
                    (1..=steps).find(is_moment).ok_or(ExploreError::UnknownStep { name, steps })?;
                Ok(named.iter().filter(|it| it.step == step).map(|it| it.lit).collect())
            }
        }
    }

    fn satisfied(&self, model: &Model) -> Result<Answer, SolverFailure> {
        let info = self.formula.info();
        let plan = self.formula.whole_plan(model, self.recipe.experiment.horizon);
        if plan.is_none() && info.sound {
            return Err(SolverFailure::RefusedModel { encoding: info.name });
        }
        let plan = plan.map(|(replay, wins_early)| Plan {
            cost: replay.cost(info.metric),
            text: replay.text,
            wins_early,
        });
        let frames = self.frames(&|lit| Some(model.holds(lit)));
        let model = model.true_variables().take_while(|&it| it <= self.lexicon.own_variables);
        Ok(Answer::Satisfied { plan, frames, model: model.collect() })
    }
}
