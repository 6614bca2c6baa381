//! What is claimed of a level, by a plan or a par, and how the claim stands up.

use std::fmt;

use serde::Serialize;

use super::Outcome;
use crate::games::{Level, each_game, game_type};
use crate::services::parting::{Parting, parting};
use crate::services::solve::{Reason, Report, Status};
use crate::toolkits::diagnostic::Coded;
use crate::toolkits::plan::PlanError;
use crate::toolkits::rules::{Metric, Notation};
use crate::toolkits::text::{Par, Solution, Text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The plan wins. Whether it is shortest was not asked.
    Won,
    /// Proven: nothing is shorter.
    Optimal,
    /// A saved game, legal as far as it goes.
    Legal,
    Unchecked,
    Beaten,
    /// Every step is legal, but the level is not won.
    Unfinished,
    Illegal,
    /// No plan is as short as the par.
    Unreachable,
    /// The plan cannot be read.
    Invalid,
    /// A limit was reached before the proof.
    Unknown,
}

impl Verdict {
    pub fn outcome(self) -> Outcome {
        match self {
            Self::Won | Self::Optimal | Self::Legal | Self::Unchecked => Outcome::Success,
            Self::Beaten | Self::Unfinished | Self::Illegal | Self::Unreachable => Outcome::Refuted,
            Self::Invalid => Outcome::Invalid,
            Self::Unknown => Outcome::Unknown,
        }
    }
}

#[derive(Serialize)]
struct Shorter {
    cost: u32,
    plan: String,
    #[serde(flatten)]
    parting: Option<Parting>,
}

#[derive(Serialize)]
pub struct Claim {
    /// `plan`, `par`, or a stored solution's heading.
    checked: String,
    pub status: Verdict,
    pub metric: Metric,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<u32>,
    #[serde(flatten)]
    replayed: Option<Replayed>,
    /// The first illegal step, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error_kind: Option<&'static str>,
    /// The plan was given to the command, and was not stored with the level.
    #[serde(skip)]
    is_given: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason_kind: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shorter: Option<Shorter>,
}

#[derive(Serialize)]
struct Replayed {
    won: bool,
    moves: u32,
    pushes: u32,
    plan: String,
    /// The last position, in a game whose objects have names.
    #[serde(skip_serializing_if = "Option::is_none")]
    cells: Option<Vec<Vec<String>>>,
    /// What went wrong in the rules on the way there.
    #[serde(skip_serializing_if = "Option::is_none")]
    mishap: Option<String>,
}

impl Claim {
    /// For a level with no stored solution and no par.
    pub fn nothing(metric: Metric) -> Self {
        Self::new("nothing", metric)
    }

    fn new(checked: &str, metric: Metric) -> Self {
        let (checked, status) = (checked.to_owned(), Verdict::Unchecked);
        Self {
            checked,
            status,
            metric,
            cost: None,
            replayed: None,
            step: None,
            error: None,
            error_kind: None,
            is_given: false,
            lower_bound: None,
            reason: None,
            reason_kind: None,
            shorter: None,
        }
    }

    pub fn given(level: &Level, plan: &str, metric: Metric) -> Self {
        Self { is_given: true, ..Self::plan("plan", level, plan, metric) }
    }

    /// Replays a plan that should win.
    fn plan(name: &str, level: &Level, plan: &str, metric: Metric) -> Self {
        let mut claim = Self::new(name, metric);
        match level.replay(plan) {
            Ok(replay) => {
                claim.status = if replay.won { Verdict::Won } else { Verdict::Unfinished };
                claim.cost = Some(replay.cost(metric));
                // Reaching the end replays the plan again, which a drawn game has no use for.
                let end = (!level.game().is_drawn())
                    .then(|| level.after(plan).expect("the plan was replayed"));
                let end = end.as_ref().unwrap_or(level);
                claim.replayed = Some(Replayed {
                    cells: each_game!(end, end => end.named_cells()),
                    mishap: each_game!(end, end => end.mishap()).map(|it| it.to_string()),
                    won: replay.won,
                    moves: replay.moves,
                    pushes: replay.pushes,
                    plan: replay.text,
                });
            }
            Err(error) => {
                (claim.error, claim.error_kind) = (Some(error.to_string()), Some(error.code()));
                (claim.status, claim.step) = match error {
                    PlanError::Illegal { step, .. } => (Verdict::Illegal, Some(step)),
                    PlanError::Notation(_) => (Verdict::Invalid, None),
                };
            }
        }
        claim
    }

    /// How many steps of the plan the rules allow.
    pub fn legal_steps(&self) -> usize {
        let replayed = self.replayed.as_ref().map(|replayed| replayed.moves as usize);
        replayed.or(self.step.map(|illegal| illegal - 1)).unwrap_or(0)
    }

    /// Says why something that was asked of the plan is not proven.
    pub fn note_reason(&mut self, reason: &Reason) {
        (self.reason, self.reason_kind) = (Some(reason.to_string()), Some(reason.kind().into()));
    }

    pub fn stored(level: &Level, solution: &Solution, metric: Metric) -> Self {
        if !game_type!(level.game(), G => G::is_replayable(&solution.plan)) {
            let reason = "it is played in reverse or by several players, and is only kept";
            let (reason, reason_kind) = (Some(reason.into()), Some("not-replayable"));
            return Self { reason, reason_kind, ..Self::new(&solution.title, metric) };
        }
        let mut claim = Self::plan(&solution.title, level, &solution.plan, metric);
        if claim.status == Verdict::Unfinished && !solution.claims_win() {
            claim.status = Verdict::Legal;
        }
        claim
    }

    /// A par, held against the solutions stored beside it.
    pub fn par(level: &Level, par: Par, solutions: &[Claim]) -> Self {
        let mut claim = Self { cost: Some(par.cost), ..Self::new("par", par.metric) };
        for won in solutions
            .iter()
            .filter_map(|solution| solution.replayed.as_ref())
            .filter(|replayed| replayed.won)
        {
            claim.offer(
                level,
                if par.metric == Metric::Pushes { won.pushes } else { won.moves },
                &won.plan,
            );
        }
        claim
    }

    fn offer(&mut self, level: &Level, cost: u32, plan: &str) {
        let best = self.shorter.as_ref().map(|shorter| shorter.cost).or(self.cost);
        if best.is_some_and(|best| cost < best) {
            let parting =
                self.replayed.as_ref().map(|own| parting(level, self.metric, &own.plan, plan));
            (self.status, self.shorter) =
                (Verdict::Beaten, Some(Shorter { cost, plan: plan.to_owned(), parting }));
        }
    }

    /// Judges a winning plan or a par by what the solver found.
    pub fn hold_against(&mut self, level: &Level, report: &Report) {
        self.lower_bound = report.lower_bound;
        if let (Some(cost), Some(plan)) = (report.cost, &report.plan) {
            self.offer(level, cost, plan);
        }
        // A par, unlike a plan, does not show by itself that its cost can be reached.
        let is_reached = self.replayed.is_some() || report.cost == self.cost;
        self.status = match () {
            () if self.status == Verdict::Beaten => Verdict::Beaten,
            () if report.status == Status::Unsolvable || report.lower_bound > self.cost => {
                Verdict::Unreachable
            }
            () if report.lower_bound == self.cost && is_reached => Verdict::Optimal,
            () => Verdict::Unknown,
        };
        if self.status == Verdict::Unknown {
            (self.reason, self.reason_kind) =
                (report.reason.clone(), report.reason_kind.map(Into::into));
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, amount) = (&self.checked, |cost| self.metric.amount(cost));
        let Some(cost) = self.cost.map(amount) else {
            return match &self.error {
                // An error in the notation already says that it is about the plan.
                Some(error) if self.is_given && self.status == Verdict::Invalid => {
                    f.write_str(error)
                }
                Some(error) => write!(f, "{name}: {error}"),
                None => match &self.reason {
                    Some(reason) => write!(f, "{name} is not checked: {reason}"),
                    None => f.write_str("no solution or par is stored"),
                },
            };
        };
        match &self.replayed {
            Some(Replayed { won: true, .. }) => write!(f, "{name} wins in {cost}")?,
            Some(_) => write!(f, "{name} is legal, but the level is not won after its {cost}")?,
            None => write!(f, "{name} is {cost}")?,
        }
        if let Some(mishap) = self.replayed.as_ref().and_then(|it| it.mishap.as_ref()) {
            write!(f, " ({mishap})")?;
        }
        match (self.status, &self.shorter, self.lower_bound) {
            (_, Some(Shorter { cost, plan, parting }), _) => {
                write!(f, ", but it is beaten by {}\n  {plan}", amount(*cost))?;
                parting.map_or(Ok(()), |Parting { shared, step, .. }| {
                    write!(
                        f,
                        "\n  The two part at step {step} of the longer plan, after {} in common.",
                        amount(shared)
                    )
                })
            }
            (Verdict::Optimal, ..) => f.write_str(", and none is shorter"),
            (Verdict::Unreachable, _, None) => f.write_str(", but the level is unsolvable"),
            (Verdict::Unreachable, _, Some(lower)) => {
                write!(f, ", but every plan takes at least {}", amount(lower))
            }
            (Verdict::Unknown, _, lower) => {
                let reason = self.reason.as_deref().unwrap_or("stopped");
                write!(f, "; only a bound of {} is proven ({reason})", amount(lower.unwrap_or(0)))
            }
            (Verdict::Unchecked, ..) => f.write_str(", which is not checked"),
            _ => Ok(()),
        }
    }
}
