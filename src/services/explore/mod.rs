//! The explorer: one horizon's formula in words, what propagation and a solver make of it, and why
//! it fails. docs/explorer.md has the manual.

mod choices;
mod inspect;
mod lexicon;
#[cfg(test)]
mod tests;
mod timeline;
mod why;

pub use choices::{Answer, Choice};
pub use inspect::{Focus, Inspection};
pub use lexicon::Clause;
#[cfg(any(test, not(target_arch = "wasm32")))]
pub use lexicon::Phrase;
#[cfg(target_arch = "wasm32")]
pub use timeline::Propagated;
pub use timeline::StepFrame;
pub use why::{Core, Lead};

use crate::games::{Level, each_game};
use crate::toolkits::plan::Replay;
use crate::toolkits::rules::Rules;
use crate::toolkits::sat::{
    Cnf, Detail, Encode, EncodingError, EncodingInfo, Formula, Group, GroupKind, Lit, Model,
    Prober, Solver, SolverFailure, TooBig,
};
use crate::toolkits::scene::{Depict, Sketch, Spot};
use lexicon::Lexicon;
use serde::{Deserialize, Serialize};

/// A larger formula takes seconds for every click, whatever memory there is.
const MOST_MEGABYTES: u32 = 512;

/// The shares of the groups are measured at so many horizons at most.
const MOST_SAMPLES: u32 = 24;

/// Which formula of a level, and which solver.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Experiment {
    pub encoding: String,
    /// Each is `NAME` or `no-NAME`.
    pub switches: Vec<String>,
    pub horizon: u32,
    pub solver: Solver,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum ExploreError {
    #[error(transparent)]
    Encoding(#[from] EncodingError),
    #[error(
        "the formula of horizon {horizon} is too large to explore in {megabytes} MB: try a lower \
         horizon or a smaller level, or export it as DIMACS"
    )]
    TooLarge { horizon: u32, megabytes: u32 },
    #[error("{name:?} is no move or fact of this formula")]
    UnknownName { name: String },
    #[error("{name:?} names no step of this formula, which has {steps}")]
    UnknownStep { name: String, steps: usize },
    #[error("step {step} is beyond this formula, which has {steps}")]
    NoSuchStep { step: usize, steps: usize },
    #[error("r{}c{} is not on the board", spot.row + 1, spot.column + 1)]
    NoSuchCell { spot: Spot },
    #[error("this formula has no variable {variable}")]
    NoSuchVariable { variable: u32 },
    #[error("this horizon does not fail")]
    NoFailure,
    #[error(transparent)]
    Solver(#[from] SolverFailure),
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Overview {
    /// The level once it has come to rest.
    pub start: Sketch,
    pub steps: usize,
    /// The last is that of the horizon itself.
    pub shares: Vec<Shares>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Shares {
    pub horizon: u32,
    pub groups: Vec<Group>,
}

/// A level's [`Formula`], whatever the game.
trait AnyFormula {
    fn at(&mut self, horizon: u32) -> Result<Cnf, TooBig>;
    fn add_views(&self, f: &mut Cnf, horizon: u32);
    fn steps(&self, horizon: u32) -> usize;
    fn whole_plan(&self, model: &Model, horizon: u32) -> Option<(Replay, bool)>;
    fn info(&self) -> EncodingInfo;
}

impl<G: Encode> AnyFormula for Formula<G> {
    fn at(&mut self, horizon: u32) -> Result<Cnf, TooBig> {
        self.at(horizon)
    }

    fn add_views(&self, f: &mut Cnf, horizon: u32) {
        self.add_views(f, horizon);
    }

    fn steps(&self, horizon: u32) -> usize {
        self.steps(horizon)
    }

    fn whole_plan(&self, model: &Model, horizon: u32) -> Option<(Replay, bool)> {
        self.whole_plan(model, horizon)
    }

    fn info(&self) -> EncodingInfo {
        self.info
    }
}

/// What every formula of an experiment is built from.
struct Recipe {
    level: Level,
    experiment: Experiment,
    megabytes: u32,
}

impl Recipe {
    fn formula(&self, detail: Detail) -> Result<Box<dyn AnyFormula>, EncodingError> {
        let Experiment { encoding, switches, .. } = &self.experiment;
        let sink = Cnf::with_detail(u64::from(self.megabytes) << 20, detail);
        each_game!(&self.level, level => {
            Ok(Box::new(Formula::new(level, encoding, switches, sink)?))
        })
    }

    fn too_large(&self, _: TooBig) -> ExploreError {
        ExploreError::TooLarge { horizon: self.experiment.horizon, megabytes: self.megabytes }
    }
}

pub struct Explorer {
    recipe: Recipe,
    formula: Box<dyn AnyFormula>,
    lexicon: Lexicon,
    start: Sketch,
    steps: usize,
    prober: Prober,
    /// The selector of each choice that has been asked about.
    chosen: Vec<(Choice, Lit)>,
}

impl Explorer {
    pub fn new(
        level: &Level,
        experiment: &Experiment,
        megabytes: u32,
    ) -> Result<Explorer, ExploreError> {
        let megabytes = megabytes.min(MOST_MEGABYTES);
        let recipe = Recipe { level: level.clone(), experiment: experiment.clone(), megabytes };
        let mut formula = recipe.formula(Detail::All)?;
        let mut cnf = formula.at(experiment.horizon).map_err(|it| recipe.too_large(it))?;
        let own = (cnf.variable_count() as u32, cnf.clause_count());
        formula.add_views(&mut cnf, experiment.horizon);
        cnf.complete().map_err(|it| recipe.too_large(it))?;
        let start = each_game!(level, level => level.start().sketch());
        Ok(Explorer {
            prober: Prober::new(&cnf, experiment.solver, |it| it.kind == GroupKind::Symmetry),
            lexicon: Lexicon::new(cnf, own, start.grid()),
            steps: formula.steps(experiment.horizon),
            chosen: Vec::new(),
            recipe,
            formula,
            start,
        })
    }

    pub fn overview(&self) -> Result<Overview, ExploreError> {
        let horizon = self.recipe.experiment.horizon;
        let (mut formula, samples) =
            (self.recipe.formula(Detail::None)?, horizon.min(MOST_SAMPLES));
        let sample = |index: u32| {
            let horizon =
                (u64::from(horizon) * u64::from(index) / u64::from(samples.max(1))) as u32;
            let cnf = formula.at(horizon).map_err(|it| self.recipe.too_large(it))?;
            Ok(Shares { horizon, groups: cnf.groups() })
        };
        Ok(Overview {
            start: self.start.clone(),
            steps: self.steps,
            shares: (samples.min(1)..=samples).map(sample).collect::<Result<_, ExploreError>>()?,
        })
    }
}
