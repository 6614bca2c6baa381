//! Confirmation of a verdict. SAT refutes the optimum minus one, and runs none of search. Where it
//! cannot, or takes long, a blind search tries the same.

use super::Coordinator;
use super::witness::Witness;
use crate::games::{each_game, game_type};
use crate::services::solve::protocol::{Job, Reply, Role, SatJob, WorkerId};
use crate::services::solve::{Confirmation, Engine, HorizonState, Reason};
use crate::toolkits::rules::Rules;
use crate::toolkits::sat::Encode;
use crate::toolkits::search::{Aim, INFINITE};

/// The ids of the workers that confirm. Other ids count up from 0, and never reach them.
pub const SAT_WITNESS: WorkerId = WorkerId::MAX;
pub const BLIND_WITNESS: WorkerId = WorkerId::MAX - 1;

/// Seconds after which a blind search joins SAT, if there is a worker for it.
const SAT_HEAD_START: f64 = 1.0;

const ON_TWO_SEARCHES: &str = "A second search proves it too. It shares no bound with the first, \
    and tries every position by the rules alone.";
const ON_SEARCH: &str = "The verdict rests on the solver's own bounds and pruning, which are \
    tested against brute force. Nothing has checked it for this level.";
const ON_THE_LOOP: &str = "The verdict rests on SAT's horizon loop, and on the bound of search's \
    that the loop starts from. Nothing has checked it for this level.";

impl Coordinator {
    pub(super) fn is_confirming(&self) -> bool {
        let is_over = |witness: &Option<Witness>| witness.as_ref().is_some_and(Witness::is_over);
        self.options.confirm && !(is_over(&self.witness) && is_over(&self.blind_witness))
    }

    fn has_verdict(&self) -> bool {
        self.lower == self.upper() && self.obstacle.is_none()
    }

    pub(super) fn stop_confirming(&mut self, reason: &Reason) {
        for witness in [&mut self.witness, &mut self.blind_witness] {
            witness.get_or_insert_with(|| Witness::idle(Some(reason.clone()))).stop(reason.clone());
        }
    }

    pub(super) fn confirm(&mut self) {
        let mut sat = self.witness.take().unwrap_or_else(|| self.sat_witness());
        self.pool.commands.extend(sat.command());
        let is_late = self.options.time_limit.is_some_and(|it| self.now() + sat.seconds() >= it);
        let has_worker = sat.is_over() || self.team.workers > 1 && sat.seconds() >= SAT_HEAD_START;
        let is_needless = sat.confirms() == Some(true) || !self.has_verdict() || self.writes_proof;
        self.witness = Some(sat);
        if is_late {
            self.stop_confirming(&Reason::TimeLimit);
        } else if is_needless {
            let idle = || Witness::idle(Some(Reason::Stopped));
            self.blind_witness.get_or_insert_with(idle).stop(Reason::Stopped);
        } else if has_worker && self.blind_witness.is_none() {
            let horizon = self.incumbent.as_ref().map_or(INFINITE, |_| self.upper() - 1);
            let job = self.witness_job(Role::BlindSearch, self.team.other_mb);
            self.blind_witness = Some(Witness::new(BLIND_WITNESS, job, horizon, false));
        }
        let witnesses = [&mut self.witness, &mut self.blind_witness].into_iter().flatten();
        self.pool.commands.extend(witnesses.filter_map(Witness::command));
    }

    fn sat_witness(&self) -> Witness {
        let horizon = match self.upper() {
            _ if !self.has_verdict() => return Witness::idle(Some(Reason::NothingToConfirm)),
            0 => return Witness::idle(None),
            INFINITE => each_game!(&self.level, level => level.start().last_horizon()),
            optimum => Some(optimum - 1),
        };
        let Some(horizon) = horizon else { return Witness::idle(Some(Reason::NoFinalHorizon)) };
        // A certificate's formula is the one that an export gives.
        let game = self.level.game();
        let preferred = if self.writes_proof { &[] } else { game_type!(game, G => G::WITNESSES) };
        let suited = game.encodings().into_iter().filter(|it| it.metric == self.metric);
        let Some(encoding) = suited.min_by_key(|it| !preferred.contains(&it.name)) else {
            return Witness::idle(Some(Reason::NoEncoding));
        };
        let role = Role::Sat(SatJob {
            encoding: encoding.name.into(),
            switches: Vec::new(),
            solver: self.options.solver.unwrap_or(encoding.solver),
            borrows_bound: false,
            has_one_horizon: true,
            pauses: false,
        });
        let job = self.witness_job(role, self.team.first_mb);
        Witness::new(SAT_WITNESS, job, horizon, self.writes_proof)
    }

    fn witness_job(&self, role: Role, megabytes: u32) -> Job {
        Job {
            level: self.level.clone(),
            metric: self.metric,
            aim: Aim::Solve,
            searches: 0,
            megabytes,
            selection: Default::default(),
            statistics: false,
            role,
        }
    }

    pub(super) fn hear_witness(&mut self, id: WorkerId, reply: Reply) {
        let is_sat = id == SAT_WITNESS;
        let witness = if is_sat { &mut self.witness } else { &mut self.blind_witness };
        let Some(plan) = witness.as_mut().and_then(|witness| witness.receive(reply)) else {
            return;
        };
        if let Some(sat) = self.witness.as_mut().filter(|_| !is_sat) {
            sat.withdraw(HorizonState::Stopped);
        }
        self.offer(&plan, if is_sat { Engine::Sat } else { Engine::Search });
        self.note_retirement(Reason::Withdrawn);
    }

    pub(super) fn confirmation(&self) -> Option<Confirmation> {
        let sat = self.witness.as_ref()?;
        let second_search = self.blind_witness.as_ref().and_then(Witness::confirms) == Some(true);
        let basis = match self.options.engine {
            _ if second_search => ON_TWO_SEARCHES,
            Engine::Sat => ON_THE_LOOP,
            _ => ON_SEARCH,
        };
        let is_unconfirmed = sat.confirms() == Some(false) && self.lower == self.upper();
        let rests_on = is_unconfirmed.then(|| basis.into());
        Some(Confirmation { second_search, rests_on, ..sat.report() })
    }
}
