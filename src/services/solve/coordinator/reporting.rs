//! The coordinator's state as a report. A status is claimed only while nothing contradicts it.

use super::{Coordinator, Witness};
use crate::services::solve::statistics::{SAT, Statistics};
use crate::services::solve::{
    ComponentStatistics, Counts, Engine, HorizonRow, Reason, Report, Status,
};
use crate::toolkits::search::INFINITE;

impl Coordinator {
    /// What is known so far, and at the end the result.
    pub fn report(&self) -> Report {
        // A bound above a replayed plan can only be a fault, and then no bound is claimed.
        let (upper, other_upper) = self.costs();
        let contradicted = self.lower > upper || self.other_lower > other_upper;
        let lacks_second_proof = self.options.then.is_some() && self.has_open_tie();
        let is_unproven = contradicted || self.obstacle.is_some();
        let status = match self.incumbent {
            Some(_) if is_unproven || lacks_second_proof => Status::Solved,
            Some(_) if self.lower == upper => Status::Optimal,
            Some(_) => Status::Solved,
            None if self.lower == INFINITE && !is_unproven => Status::Unsolvable,
            None => Status::Unknown,
        };
        let reason = match status {
            Status::Optimal | Status::Unsolvable => None,
            _ if contradicted => Some(&Reason::Contradiction),
            _ => self.end.as_ref().map(|end| self.obstacle.as_ref().unwrap_or(end)),
        };
        let sat = self
            .horizons
            .as_ref()
            .filter(|all| all.has_run() || self.options.engine == Engine::Sat);
        let plan = self.incumbent.as_ref();
        let own = sat.and_then(|horizons| horizons.last_formula.as_ref());
        let witnessed = self.witness.as_ref().and_then(|witness| witness.formula.as_ref());
        let horizons = sat.map_or_else(Vec::new, |horizons| horizons.rows(self.now()));
        Report {
            components: self.options.statistics.then(|| self.components(&horizons)),
            status,
            metric: self.metric,
            then: self.options.then,
            cost: plan.map(|_| upper),
            moves: plan.map(|plan| plan.moves),
            pushes: plan.map(|plan| plan.pushes),
            given: self.given.as_ref().map(|given| Counts {
                cost: given.cost(self.metric),
                moves: given.moves,
                pushes: given.pushes,
            }),
            lower_bound: (status != Status::Unsolvable).then_some(if is_unproven {
                0
            } else {
                self.lower
            }),
            plan: plan.map(|plan| plan.text.clone()),
            engine: self.leader,
            encoding: sat.map(|horizons| horizons.encoding.name.into()),
            horizon_unit: sat.map(|horizons| horizons.encoding.horizon_unit.into()),
            solver: sat.map(|horizons| horizons.solver),
            reason: reason.map(Reason::to_string),
            reason_kind: reason.map(Reason::kind),
            seconds: self.now(),
            positions: self.positions,
            horizons,
            confirmed: self.witness.as_ref().and_then(Witness::confirms),
            confirmation: self.confirmation(),
            formula: own.or(witnessed).cloned(),
        }
    }

    fn components(&self, horizons: &[HorizonRow]) -> Vec<ComponentStatistics> {
        let mut all = Statistics(self.statistics.0.clone());
        horizons.iter().for_each(|row| all.of(SAT).seconds += row.seconds);
        all.0
    }
}
