//! Why a run, a confirmation or a worker ended short of a proof, and the words for that.

#[cfg(not(target_arch = "wasm32"))]
use crate::toolkits::budget::Spent;
use crate::toolkits::sat::SolverFailure;
use crate::toolkits::search::Obstacle;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The kind of a report's `reason`, for a program to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum ReasonKind {
    /// The user or the calling program stopped the run.
    Stopped,
    /// Any plan would do, and one was found.
    FirstPlan,
    TimeLimit,
    MemoryLimit,
    HorizonLimit,
    /// Confirmation had a time limit of its own, and spent it.
    ConfirmationLimit,
    /// The encoding's horizon is not the cost of its plans, so it cannot prove one shortest.
    InexactEncoding,
    /// Every search that was running ended without a proof.
    SearchExhausted,
    /// Nothing was proven, or the game has no formula that could confirm it.
    Unconfirmable,
    /// The system refused memory that was within the limit.
    SystemMemory,
    WorkerCrashed,
    WorkerNotStarted,
    /// The page could not load the solver's WebAssembly module.
    SolverNotLoaded,
    /// The confirmation found a plan that the proof had ruled out, so the verdict is withdrawn.
    Withdrawn,
    /// An engine contradicted the rules or itself.
    InternalFault,
    /// The level's rules use randomness.
    Chance,
    RealTime,
    /// Some move sets off rules that never end.
    EndlessRules,
}

impl ReasonKind {
    /// Whether something went wrong. Every other kind is a limit or a choice, and says something
    /// about the level or the options.
    pub fn is_failure(self) -> bool {
        matches!(
            self,
            Self::SystemMemory
                | Self::WorkerCrashed
                | Self::WorkerNotStarted
                | Self::SolverNotLoaded
                | Self::Withdrawn
                | Self::InternalFault
        )
    }
}

/// A string in a variant is the detail that the system or an engine gave.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    /// The page's Stop button was pressed, or the npm package's signal was aborted.
    Stopped,
    /// The command got a signal.
    #[cfg(not(target_arch = "wasm32"))]
    Interrupted,
    /// The library's caller cancelled the run.
    Cancelled,
    FirstPlan,
    TimeLimit,
    MemoryLimit,
    HorizonLimit,
    /// Confirmation was given this many seconds.
    ConfirmationLimit(u32),
    /// The encoding's horizon counts steps of its own.
    InexactEncoding,
    /// The encoding leaves out some rules, and its model broke one of them.
    RelaxedEncoding,
    SearchExhausted,
    Obstacle(Obstacle),
    NothingToConfirm,
    NoFinalHorizon,
    NoEncoding,
    SystemMemory,
    /// A worker panicked, and its message went to the console or to standard error.
    WorkerPanicked,
    WorkerCrashed(String),
    #[cfg(not(target_arch = "wasm32"))]
    WorkerKilled(String),
    #[cfg(not(target_arch = "wasm32"))]
    WorkerExited(String),
    #[cfg(not(target_arch = "wasm32"))]
    WorkerLost(String),
    #[cfg(not(target_arch = "wasm32"))]
    UnreadableReply(String),
    /// The detail is empty if a browser gave none.
    WorkerNotStarted(String),
    SolverNotLoaded,
    Withdrawn,
    /// A lower bound lies above a plan that the rules have replayed.
    Contradiction,
    /// An engine gave a plan that does not win.
    RefusedPlan,
    /// The string is the engine's whole message.
    EngineFailed(String),
    /// Workers failed in different ways. There is at least one, and the first gives the kind.
    #[serde(skip)]
    Several(Vec<Reason>),
}

impl Reason {
    pub fn kind(&self) -> ReasonKind {
        match self {
            Self::Stopped | Self::Cancelled => ReasonKind::Stopped,
            #[cfg(not(target_arch = "wasm32"))]
            Self::Interrupted => ReasonKind::Stopped,
            Self::FirstPlan => ReasonKind::FirstPlan,
            Self::TimeLimit => ReasonKind::TimeLimit,
            Self::MemoryLimit => ReasonKind::MemoryLimit,
            Self::HorizonLimit => ReasonKind::HorizonLimit,
            Self::ConfirmationLimit(_) => ReasonKind::ConfirmationLimit,
            Self::InexactEncoding | Self::RelaxedEncoding => ReasonKind::InexactEncoding,
            Self::SearchExhausted => ReasonKind::SearchExhausted,
            Self::Obstacle(Obstacle::Chance) => ReasonKind::Chance,
            Self::Obstacle(Obstacle::RealTime) => ReasonKind::RealTime,
            Self::Obstacle(Obstacle::EndlessStart | Obstacle::EndlessRules) => {
                ReasonKind::EndlessRules
            }
            Self::NothingToConfirm | Self::NoFinalHorizon | Self::NoEncoding => {
                ReasonKind::Unconfirmable
            }
            Self::SystemMemory => ReasonKind::SystemMemory,
            Self::WorkerPanicked | Self::WorkerCrashed(_) => ReasonKind::WorkerCrashed,
            #[cfg(not(target_arch = "wasm32"))]
            Self::WorkerKilled(_)
            | Self::WorkerExited(_)
            | Self::WorkerLost(_)
            | Self::UnreadableReply(_) => ReasonKind::WorkerCrashed,
            Self::WorkerNotStarted(_) => ReasonKind::WorkerNotStarted,
            Self::SolverNotLoaded => ReasonKind::SolverNotLoaded,
            Self::Withdrawn => ReasonKind::Withdrawn,
            Self::Contradiction | Self::RefusedPlan | Self::EngineFailed(_) => {
                ReasonKind::InternalFault
            }
            Self::Several(all) => all.first().map_or(ReasonKind::InternalFault, Self::kind),
        }
    }

    /// For a state that an engine should never reach.
    pub fn internal(what: impl fmt::Display) -> Self {
        Self::EngineFailed(format!("internal fault: {what}"))
    }
}

/// Only a signal stops a job of the command's.
#[cfg(not(target_arch = "wasm32"))]
impl From<Spent> for Reason {
    fn from(spent: Spent) -> Self {
        match spent {
            Spent::Time => Self::TimeLimit,
            Spent::Stopped => Self::Interrupted,
        }
    }
}

impl From<SolverFailure> for Reason {
    fn from(failure: SolverFailure) -> Self {
        match failure {
            SolverFailure::TooBig(_) => Self::MemoryLimit,
            other => Self::EngineFailed(other.to_string()),
        }
    }
}

/// Programs compare these texts, so they stay as they were released. That is why the page and the
/// command set off a detail in different ways.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const IN_BROWSER: bool = cfg!(target_arch = "wasm32");
        let mut detailed = |what: &str, detail: &str| match detail {
            "" => f.write_str(what),
            _ if IN_BROWSER => write!(f, "{what} ({detail})"),
            _ => write!(f, "{what}: {detail}"),
        };
        let words = match self {
            Self::Stopped => "stopped",
            #[cfg(not(target_arch = "wasm32"))]
            Self::Interrupted => "interrupted",
            Self::Cancelled => "cancelled",
            Self::FirstPlan => "first plan",
            Self::TimeLimit => "time limit",
            Self::MemoryLimit => "memory limit",
            Self::HorizonLimit => "horizon limit",
            Self::ConfirmationLimit(seconds) => {
                return write!(f, "SAT needs more than {seconds} s");
            }
            Self::InexactEncoding => "this encoding's horizon is not the plan's cost",
            Self::RelaxedEncoding => {
                "the rules refuse the relaxed encoding's plan, so its horizon is only a lower bound"
            }
            Self::SearchExhausted => "the search has run its course",
            Self::Obstacle(obstacle) => return obstacle.fmt(f),
            Self::NothingToConfirm => "there is no proof to confirm",
            Self::NoFinalHorizon => "in this game no horizon covers every plan",
            Self::NoEncoding => "this game has no encoding",
            Self::SystemMemory => "the system ran out of memory",
            Self::WorkerPanicked if IN_BROWSER => {
                "a worker crashed (it panicked; the console says where)"
            }
            Self::WorkerPanicked => "a worker crashed (it panicked)",
            Self::WorkerCrashed(detail) => return detailed("a worker crashed", detail),
            #[cfg(not(target_arch = "wasm32"))]
            Self::WorkerKilled(status) => return write!(f, "a worker was killed ({status})"),
            #[cfg(not(target_arch = "wasm32"))]
            Self::WorkerExited(status) => return write!(f, "a worker ended early ({status})"),
            #[cfg(not(target_arch = "wasm32"))]
            Self::WorkerLost(detail) => return detailed("a worker was lost", detail),
            #[cfg(not(target_arch = "wasm32"))]
            Self::UnreadableReply(detail) => {
                return detailed("a worker's reply cannot be read", detail);
            }
            Self::WorkerNotStarted(detail) => return detailed("a worker could not start", detail),
            Self::SolverNotLoaded => "the solver could not be loaded",
            Self::Withdrawn => {
                "internal fault: the check found a plan that the proof had ruled out, so the \
                 verdict is withdrawn"
            }
            Self::Contradiction => "internal fault: a bound contradicts a plan",
            Self::RefusedPlan => "internal fault: the rules refuse an engine's plan",
            Self::EngineFailed(message) => message,
            Self::Several(all) => {
                let mut each = all.iter().zip([""].into_iter().chain(std::iter::repeat("; ")));
                return each.try_for_each(|(reason, gap)| write!(f, "{gap}{reason}"));
            }
        };
        f.write_str(words)
    }
}
