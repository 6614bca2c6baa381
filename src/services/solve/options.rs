//! The solver's options and their checks. The command and the page share this one type.

use super::statistics::{SAT, components_of};
use super::team::{Team, cores};
use crate::games::Game;
use crate::games::game_type;
use crate::services::error::{Error, ErrorKind};
#[cfg(not(target_arch = "wasm32"))]
use crate::toolkits::budget::DEFAULT_MEMORY_MB;
use crate::toolkits::rules::Metric;
use crate::toolkits::sat::{EncodingError, EncodingInfo, LARGEST_BUDGET, Solver, choose_encoding};
use crate::toolkits::search::{INFINITE, Selection};
use crate::toolkits::text::OwnCause;
use crate::toolkits::text::problem::excerpt;
use serde::{Deserialize, Serialize};

/// Each thread is a process with its own copy of the formula, so more is likely a typing slip.
pub const MAX_THREADS: u32 = 64;

/// What a worker can address: 4 GB in WebAssembly.
const ADDRESSABLE_MB: u64 = (usize::MAX as u64 >> 20) + 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// Search and SAT side by side, sharing their bounds.
    #[default]
    Auto,
    Sat,
    Search,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// By default the encoding's, else the game's first.
    pub metric: Option<Metric>,
    /// Among the best plans by `metric`, the best by this one. A report is then optimal only when
    /// both numbers are proven.
    pub then: Option<Metric>,
    pub engine: Engine,
    pub encoding: Option<String>,
    /// The encoding's switches.
    pub switches: Vec<String>,
    /// Stop at the first plan; when optimising, at the first better one.
    pub any: bool,
    /// In seconds.
    pub time_limit: Option<f64>,
    /// In megabytes, shared out among the workers.
    pub memory_limit: Option<u32>,
    /// How many workers run at once. By default the library runs one, and the command as many as
    /// the cores, the memory and the game's portfolio allow.
    pub threads: Option<u32>,
    /// The SAT engine's first horizon, if that is above the lower bound.
    pub min_horizon: Option<u32>,
    /// The SAT engine's last horizon.
    pub max_horizon: Option<u32>,
    /// By default the one that suits the game.
    pub solver: Option<Solver>,
    /// After a proof, SAT alone refutes the optimum minus one, within what is left of the time.
    pub confirm: bool,
    /// The report says what each component has spent and achieved.
    pub statistics: bool,
    /// If any components are named here, no others run. The SAT engine is the component `sat`.
    pub only: Vec<String>,
    /// These components do not run.
    pub without: Vec<String>,
}

/// Why options make no sense, or do not suit a game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum OptionsError {
    #[error(transparent)]
    #[strum(transparent)]
    Encoding(#[from] EncodingError),
    #[error("{game} has no SAT engine: its levels are solved by search alone")]
    NoSatEngine { game: Game },
    #[error("{game} has no encoding of {metric}")]
    NoEncoding { game: Game, metric: Metric },
    #[error("{game} counts only {metric}, so it has no second metric")]
    NoSecondMetric { game: Game, metric: Metric },
    #[error("the first metric is {first}, so the second must be {}, not {then}", first.other())]
    WrongSecondMetric { first: Metric, then: Metric },
    #[error("{game} has no component {name:?}; it has {}", known.join(", "))]
    UnknownComponent { game: Game, name: String, known: Vec<&'static str> },
    #[error("no component is left for the engine to run")]
    NoComponentLeft,
    #[error("the time limit must be more than 0 seconds")]
    NoTime,
    #[error("the memory limit must be at least 1 MB")]
    NoMemory,
    #[error("the number of threads must be from 1 to {MAX_THREADS}")]
    ThreadsOutOfRange,
    #[error("the last horizon lies before the first")]
    HorizonsReversed,
    #[error("a horizon must be less than {INFINITE}")]
    HorizonTooLarge,
    #[cfg(not(target_arch = "wasm32"))]
    #[error("the parts are numbered 0 to {last}")]
    NoSuchPart { last: u32 },
}

impl OwnCause for OptionsError {}

impl From<OptionsError> for Error {
    fn from(error: OptionsError) -> Self {
        Error::of(ErrorKind::Options, &error)
    }
}

impl Options {
    pub(crate) fn team(&self, game: Game) -> Team {
        Team::new(self, game, cores())
    }

    /// For one of `jobs` levels that are solved at once. Limits that were given are for each level,
    /// but the cores and the default memory are shared out.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn shared_among(&self, jobs: u32, game: Game) -> Self {
        let mut options = self.clone();
        if jobs > 1 {
            options.memory_limit.get_or_insert(DEFAULT_MEMORY_MB / jobs);
            let team = Team::new(&options, game, cores() / jobs);
            options.threads.get_or_insert(team.workers);
        }
        options
    }

    /// A sentence for each option that is accepted, but cannot be taken as it stands.
    pub(crate) fn warnings(&self, game: Game) -> Vec<String> {
        if self.check_limits().is_err() {
            return Vec::new();
        }
        let Team { workers, first_mb, other_mb, .. } = self.team(game);
        let (first, each) = (u64::from(first_mb), u64::from(other_mb));
        let is_search = self.engine == Engine::Search;
        let mut warnings = Vec::new();
        if let Some(threads) = self.threads.filter(|&threads| threads > workers) {
            let most = format!("{workers} workers at most, not {threads}");
            warnings.push(format!("in {}, search alone runs on {most}", game.title()));
        }
        if self.any && self.then.is_some() {
            warnings.push("the second metric has no effect when any plan will do".into());
        }
        if let Some(limit) = self.memory_limit.filter(|&mb| mb / workers < other_mb) {
            warnings.push(format!(
                "each of {workers} workers gets {each} MB, which is more than {limit} MB in all"
            ));
        }
        if first > ADDRESSABLE_MB {
            warnings.push(format!("a worker can use {ADDRESSABLE_MB} MB at most, not {first}"));
        } else if !is_search && each > LARGEST_BUDGET >> 20 {
            let most = LARGEST_BUDGET >> 20;
            warnings.push(format!("a SAT formula can use {most} MB at most, not {each}"));
        }
        let for_sat = [
            ("encoding, beyond its metric", self.encoding.is_some()),
            ("switches", !self.switches.is_empty()),
            ("SAT solver", self.solver.is_some() && !self.confirm),
            ("horizons", self.min_horizon.or(self.max_horizon).is_some()),
        ];
        let unused = for_sat.iter().filter(|(_, is_given)| is_search && *is_given);
        warnings.extend(unused.map(|(what, _)| format!("search alone ignores the {what}")));
        warnings
    }

    /// Checks the options against a game, and settles the metric and the encoding.
    pub(crate) fn resolve(
        &self,
        game: Game,
    ) -> Result<(Metric, Option<EncodingInfo>), OptionsError> {
        self.check_limits()?;
        let (name, switches) = (self.encoding.as_deref(), &self.switches);
        let chosen = game_type!(game, G => choose_encoding::<G>(self.metric, name, switches));
        let (metric, encoding) = chosen?;
        if encoding.is_none() && self.engine == Engine::Sat {
            return Err(match game.encodings().is_empty() {
                true => OptionsError::NoSatEngine { game },
                false => OptionsError::NoEncoding { game, metric },
            });
        }
        self.check_then(game, metric)?;
        self.engine_left(game)?;
        Ok((metric, encoding))
    }

    pub(crate) fn selection(&self) -> Selection {
        Selection { only: self.only.clone(), without: self.without.clone() }
    }

    /// The engine that is left once the components are chosen.
    pub(crate) fn engine_left(&self, game: Game) -> Result<Engine, OptionsError> {
        if self.only.is_empty() && self.without.is_empty() {
            return Ok(self.engine);
        }
        let known: Vec<_> = components_of(game).iter().map(|it| it.name).collect();
        let mut named = self.only.iter().chain(&self.without);
        if let Some(name) = named.find(|name| !known.contains(&name.as_str())) {
            return Err(OptionsError::UnknownComponent { game, name: excerpt(name), known });
        }
        let selection = self.selection();
        let is_left =
            |is_sat| known.iter().any(|&it| (it == SAT) == is_sat && selection.allows(it));
        match (self.engine, is_left(true), is_left(false)) {
            (Engine::Auto, true, true) => Ok(Engine::Auto),
            (Engine::Auto | Engine::Sat, true, _) => Ok(Engine::Sat),
            (Engine::Auto | Engine::Search, _, true) => Ok(Engine::Search),
            _ => Err(OptionsError::NoComponentLeft),
        }
    }

    fn check_then(&self, game: Game, metric: Metric) -> Result<(), OptionsError> {
        let other = metric.other();
        match self.then {
            Some(_) if game.metrics().len() == 1 => {
                Err(OptionsError::NoSecondMetric { game, metric })
            }
            Some(then) if then != other => {
                Err(OptionsError::WrongSecondMetric { first: metric, then })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn has_one_horizon(&self) -> bool {
        self.min_horizon.is_some() && self.min_horizon == self.max_horizon
    }

    pub(crate) fn check_limits(&self) -> Result<(), OptionsError> {
        if self.time_limit.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
            Err(OptionsError::NoTime)
        } else if self.memory_limit == Some(0) {
            Err(OptionsError::NoMemory)
        } else if self.threads.is_some_and(|threads| !(1..=MAX_THREADS).contains(&threads)) {
            Err(OptionsError::ThreadsOutOfRange)
        } else if self.max_horizon.is_some_and(|last| last < self.min_horizon.unwrap_or(0)) {
            Err(OptionsError::HorizonsReversed)
        } else if self.min_horizon == Some(INFINITE) {
            Err(OptionsError::HorizonTooLarge)
        } else {
            Ok(())
        }
    }
}
