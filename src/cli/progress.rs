//! Solves level after level behind a progress bar, which shows only on a terminal.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::input::Item;
use super::output::{complain, warn};
use super::{Outcome, interrupt};
use crate::services::solve::processes::ProcessPool;
use crate::services::solve::{Coordinator, HorizonState, Reason, Report};
use crate::toolkits::text::problem::counted;

/// Often enough to look alive, and seldom enough to cost nothing.
const REDRAW: Duration = Duration::from_millis(100);

/// The workers, and the bar that tells how they are doing.
pub struct Runner {
    pool: ProcessPool,
    pub bar: ProgressBar,
    is_halted: Arc<AtomicBool>,
}

/// A bar for `steps` things to do. It clears itself when dropped.
pub fn progress_bar(steps: u64) -> ProgressBar {
    let template = if steps > 1 {
        "{bar:24} {pos}/{len} {elapsed} {wide_msg}"
    } else {
        "{spinner} {elapsed} {wide_msg}"
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps).with_style(style)
}

impl Runner {
    /// From here on, an interruption ends the level in hand with what is known of it.
    pub fn new(steps: usize) -> Self {
        interrupt::listen();
        Self {
            pool: ProcessPool::new(),
            bar: progress_bar(steps as u64),
            is_halted: Arc::default(),
        }
    }

    /// Another, with workers of its own and the same bar.
    pub fn fellow(&self) -> Self {
        Self { pool: ProcessPool::new(), bar: self.bar.clone(), is_halted: self.is_halted.clone() }
    }

    /// Ends the levels that it and its fellows have in hand, as an interruption does.
    pub fn halt(&self) {
        self.is_halted.store(true, Ordering::Relaxed);
    }

    pub fn solve(&mut self, item: &Item, coordinator: &mut Coordinator) -> Report {
        let (mut drawn, mut failures_told) = (Instant::now(), 0);
        self.pool.solve(coordinator, |coordinator| {
            if interrupt::is_requested() || self.is_halted.load(Ordering::Relaxed) {
                // A terminal's Ctrl+C kills the workers too, and that is no failure.
                return coordinator.stop(Reason::Interrupted);
            }
            for failure in coordinator.failures().skip(failures_told) {
                self.bar.suspend(|| warn(format_args!("{item}: {failure}")));
                failures_told += 1;
            }
            if !self.bar.is_hidden() && drawn.elapsed() >= REDRAW {
                self.bar.set_message(format!("{} | {item}", state(&coordinator.report())));
                self.bar.tick();
                drawn = Instant::now();
            }
        })
    }

    /// Ends the workers and clears the bar. Steps that were never taken have no known outcome.
    pub fn finish(self, noun: &str) -> Outcome {
        let (all, done) = (self.bar.length().unwrap_or(0), self.bar.position());
        drop(self);
        if done == all {
            return Outcome::Success;
        }
        let steps = counted(all as usize, noun, &format!("{noun}s"));
        let cause = if interrupt::is_requested() { "interrupted" } else { "the output closed" };
        complain(format_args!("{cause}, with {} of {steps} left undone", all - done));
        Outcome::Unknown
    }
}

fn state(report: &Report) -> String {
    let lower = report.lower_bound.unwrap_or(0);
    let mut state = match report.cost {
        Some(cost) => format!("{lower} to {}", report.metric.amount(cost)),
        None => format!("at least {}", report.metric.amount(lower)),
    };
    let confirming = report.confirmation.iter().flat_map(|confirmation| &confirmation.run);
    let unit = if report.horizon_unit.as_deref() == Some("steps") { " in steps" } else { "" };
    let rows = report.horizons.iter().map(|row| (row, unit)).chain(confirming.map(|row| (row, "")));
    for (row, unit) in rows.filter(|(row, _)| row.state == HorizonState::Running) {
        let variables = counted(row.variables as usize, "variable", "variables");
        let clauses = counted(row.clauses as usize, "clause", "clauses");
        state += &format!(", horizon {}{unit} ({variables}, {clauses})", row.horizon);
    }
    state
}
