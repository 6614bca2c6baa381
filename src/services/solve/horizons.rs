//! The horizon loop of planning as satisfiability (Kautz and Selman, 1992). A *horizon* is the most
//! steps that a formula allows a plan. The least undecided ones are tried first, one on each worker
//! that is free, and each attempt is kept as a row of the report.

use super::report::{Anatomy, HorizonRow, HorizonState};
use super::{Engine, Options, Reason};
use crate::toolkits::sat::{EncodingInfo, Size, Solver};
use crate::toolkits::search::INFINITE;
use std::ops::Range;

pub struct Horizons {
    pub encoding: EncodingInfo,
    pub solver: Solver,
    pub last_formula: Option<Anatomy>,
    /// SAT alone was asked for one horizon, which it decides even if the bounds tell the answer.
    pub is_single: bool,
    /// Every horizon below is refuted or not asked for.
    floor: u32,
    /// The least horizon found satisfiable.
    satisfied: u32,
    /// The first horizon not asked for.
    end: u32,
    /// Each row with the time it began.
    rows: Vec<(HorizonRow, f64)>,
}

impl Horizons {
    pub fn new(encoding: EncodingInfo, options: &Options) -> Self {
        let end = options.max_horizon.map_or(INFINITE, |last| last.saturating_add(1));
        Self {
            encoding,
            solver: options.solver.unwrap_or(encoding.solver),
            last_formula: None,
            is_single: options.engine == Engine::Sat && options.has_one_horizon(),
            floor: options.min_horizon.unwrap_or(0),
            satisfied: INFINITE,
            end,
            rows: Vec::new(),
        }
    }

    /// The horizons whose answer would be news, given the bounds on the cost.
    pub fn undecided(&self, lower: u32, upper: u32) -> Range<u32> {
        let end = self.end.min(self.satisfied);
        if self.encoding.bounds_cost && !self.is_single {
            self.floor.max(lower)..end.min(upper)
        } else {
            self.floor..end
        }
    }

    /// Starts the least undecided horizon that is not running. Returns it with its row.
    pub fn start(&mut self, lower: u32, upper: u32, now: f64) -> Option<(u32, usize)> {
        let running = self.rows.iter().filter(|(row, _)| row.state == HorizonState::Running);
        let running: Vec<u32> = running.map(|(row, _)| row.horizon).collect();
        let horizon = self.undecided(lower, upper).find(|horizon| !running.contains(horizon))?;
        self.rows.push((HorizonRow::running(horizon), now));
        Some((horizon, self.rows.len() - 1))
    }

    pub fn has_run(&self) -> bool {
        !self.rows.is_empty()
    }

    pub fn horizon(&self, row: usize) -> u32 {
        self.rows[row].0.horizon
    }

    pub fn age(&self, row: usize, now: f64) -> f64 {
        now - self.rows[row].1
    }

    pub fn set_size(&mut self, row: usize, size: Size) {
        let row = &mut self.rows[row].0;
        self.last_formula = Some(row.built(self.encoding.name, size));
    }

    /// Ends a running row.
    /// A horizon means "at most", so its answer carries to lower or higher ones.
    pub fn close(&mut self, row: usize, state: HorizonState, now: f64) {
        let (row, began) = &mut self.rows[row];
        if row.state == HorizonState::Running {
            (row.state, row.seconds) = (state, now - *began);
            match state {
                HorizonState::Refuted => self.floor = self.floor.max(row.horizon + 1),
                HorizonState::Satisfied => self.satisfied = self.satisfied.min(row.horizon),
                HorizonState::Running | HorizonState::Stopped => {}
            }
        }
    }

    /// Why the loop has run out of horizons with no proof.
    pub fn shortfall(&self, has_plan: bool) -> Reason {
        match self.encoding {
            _ if self.satisfied == INFINITE => Reason::HorizonLimit,
            EncodingInfo { sound: false, .. } if !has_plan => Reason::RelaxedEncoding,
            EncodingInfo { bounds_cost: false, .. } => Reason::InexactEncoding,
            _ => Reason::HorizonLimit,
        }
    }

    pub fn rows(&self, now: f64) -> Vec<HorizonRow> {
        let timed = |(row, began): &(HorizonRow, f64)| match row.state {
            HorizonState::Running => HorizonRow { seconds: now - began, ..row.clone() },
            _ => row.clone(),
        };
        self.rows.iter().map(timed).collect()
    }
}
