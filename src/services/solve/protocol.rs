//! The messages between the coordinator and its workers, which are Web Workers or processes. The
//! *host*, the page or the command, spawns the workers and carries the messages.
//!
//! A worker cannot listen while it works. So each order is a piece of work that
//! ends with [`Reply::Done`], and the next order brings the latest bounds and plan. Orders are
//! carried out in turn, and a search worker may be sent one while it is still busy.

use super::{ComponentStatistics, Reason};
use crate::games::Level;
use crate::toolkits::rules::Metric;
use crate::toolkits::sat::{Size, Solver};
use crate::toolkits::search::{Aim, Capability, Lemma, Obstacle, Part, Selection};
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::{Deserialize, Serialize};

/// Never used twice for one level, so that late replies of a terminated worker mean nothing.
pub type WorkerId = u32;

/// What the coordinator asks of its host.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "command", rename_all = "lowercase")]
pub enum Command {
    /// Hand an order to a worker; an id not seen before needs a new or spare worker.
    Send { worker: WorkerId, order: Order },
    /// Terminate a worker at once. A `reusable` one is idle and small, and may be kept as a spare.
    Terminate { worker: WorkerId, reusable: bool },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Order {
    /// Take up a level, forgetting any other.
    Begin(Box<Job>),
    /// Search for one time slice.
    Search(Slice),
    /// Decide one horizon.
    Horizon(u32),
    /// The same by SAT, and write a proof of its refutation.
    Prove(u32),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Job {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    pub level: Level,
    pub metric: Metric,
    pub aim: Aim,
    /// The most workers that will search.
    pub searches: u32,
    pub megabytes: u32,
    pub selection: Selection,
    /// The worker reports what each component does.
    pub statistics: bool,
    pub role: Role,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Search,
    Sat(SatJob),
    /// The worker decides a horizon by a search that has no bound and no pruning.
    BlindSearch,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SatJob {
    pub encoding: String,
    pub switches: Vec<String>,
    pub solver: Solver,
    /// The worker first posts the bound of search's heuristic, for the loop to start from.
    pub borrows_bound: bool,
    /// The worker will be asked for no other horizon than its first.
    pub has_one_horizon: bool,
    /// The worker pauses now and then. Chromium lets a busy worker run on for two seconds after it
    /// is terminated, which would take the core from the search that replaces it.
    pub pauses: bool,
}

/// What to search, and what the other workers have found since the last order.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Slice {
    pub part: Part,
    /// No plan costs less.
    pub lower: u32,
    /// The incumbent, if it has changed.
    pub plan: Option<String>,
    pub lemmas: Vec<SealedLemma>,
}

/// A lemma in base64. The coordinator only passes it on, and text is far quicker to pass than a
/// list of numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SealedLemma(String);

impl SealedLemma {
    pub fn new(lemma: &Lemma) -> Self {
        let bytes: Vec<[u8; 4]> = lemma.iter().map(|number| number.to_le_bytes()).collect();
        Self(STANDARD_NO_PAD.encode(bytes.as_flattened()))
    }

    pub fn open(&self) -> Option<Lemma> {
        let bytes = STANDARD_NO_PAD.decode(&self.0).ok()?;
        Some(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect())
    }

    pub fn bytes(&self) -> usize {
        self.0.len()
    }
}

impl Job {
    pub fn memory_limit(&self) -> usize {
        (self.megabytes as usize).saturating_mul(1 << 20)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Reply {
    /// No plan costs less.
    Bound(u32),
    /// No plan of the least cost is less than this in the other metric.
    OtherBound(u32),
    Unsolvable,
    Plan(String),
    /// For the other workers.
    Learned(Vec<SealedLemma>),
    /// What each of the job's search workers would have to do.
    Capabilities(Vec<Capability>),
    /// A strategy was dropped at the memory limit. The worker's others go on.
    OutOfMemory,
    /// The search has come upon a reason why the level can have no verdict.
    Obstacle(Obstacle),
    /// None of the worker's strategies is sure to end.
    OpenEnded,
    /// This many more positions were expanded.
    Expanded(u32),
    /// What each component did in this order.
    Statistics(Vec<ComponentStatistics>),
    /// The horizon's formula is built, with this size, and the SAT solver starts on it.
    Encoded(Size),
    /// The horizon is still open. The worker goes on when it gets the same order again.
    Paused,
    /// The next piece of a DRAT proof.
    Proof(String),
    /// The horizon's formula is unsatisfiable.
    Refuted,
    /// The formula has a model. It comes with no plan if the rules refuse a relaxation's model.
    Satisfied(Option<String>),
    /// The worker can do no more, for this reason. A host also sends it for a worker that crashed.
    Retired(Reason),
    /// The worker's part of the search has run its course, and the proof is another's to find.
    Exhausted,
    /// The order is carried out, and there is nothing more to do until there is a plan.
    Waiting,
    /// The order is carried out.
    Done,
}
