//! The table that closes a run: for each game and solver, how many levels it settled and how fast.

use super::output::table;
use super::results::Run;
use super::settings::engine_name;
use crate::services::solve::Status;

#[derive(Default)]
struct Tally {
    game: &'static str,
    solver: String,
    optimal: usize,
    unsolvable: usize,
    unproven: usize,
    unknown: usize,
    invalid: usize,
    /// Levels that got what was asked for: a proof, or with `--any` a plan.
    solved: usize,
    seconds_solved: f64,
    seconds: f64,
    counts_steps: bool,
}

pub struct Summary {
    time_limit: Option<f64>,
    any_plan_will_do: bool,
    tallies: Vec<Tally>,
}

impl Summary {
    pub fn new(time_limit: Option<f64>, any_plan_will_do: bool) -> Self {
        Self { time_limit, any_plan_will_do, tallies: Vec::new() }
    }

    pub fn add(&mut self, run: &Run) {
        let game = run.item.entry.game.map_or("?", |game| game.name());
        let encoding =
            run.options.encoding.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
        let solver = format!("{}{encoding}", engine_name(run.options.engine));
        let known =
            self.tallies.iter().position(|tally| tally.game == game && tally.solver == solver);
        let index = known.unwrap_or_else(|| {
            self.tallies.push(Tally { game, solver, ..Tally::default() });
            self.tallies.len() - 1
        });
        let tally = &mut self.tallies[index];
        let Ok(report) = &run.result else {
            tally.invalid += 1;
            return;
        };
        let (count, is_solved) = match report.status {
            Status::Optimal => (&mut tally.optimal, true),
            Status::Unsolvable => (&mut tally.unsolvable, true),
            Status::Solved => (&mut tally.unproven, self.any_plan_will_do),
            Status::Unknown => (&mut tally.unknown, false),
        };
        *count += 1;
        tally.counts_steps |= report.horizon_unit.as_deref() == Some("steps");
        tally.seconds += report.seconds;
        if is_solved {
            tally.solved += 1;
            tally.seconds_solved += report.seconds;
        }
    }

    pub fn table(&self) -> String {
        let header = [
            "game",
            "solver",
            "solved",
            "optimal",
            "unsolvable",
            "plan only",
            "unknown",
            "invalid",
            "seconds",
            "PAR-2",
        ];
        let row = |tally: &Tally| {
            let levels = tally.optimal + tally.unsolvable + tally.unproven + tally.unknown;
            let counts =
                [tally.optimal, tally.unsolvable, tally.unproven, tally.unknown, tally.invalid];
            let par2 = self.par2(tally, levels).map_or("-".to_owned(), |par2| format!("{par2:.3}"));
            let mut row = vec![
                tally.game.to_owned(),
                tally.solver.clone(),
                format!("{}/{levels}", tally.solved),
            ];
            row.extend(counts.map(|count| count.to_string()));
            row.extend([format!("{:.3}", tally.seconds), par2]);
            row
        };
        let rows: Vec<_> = [header.map(String::from).to_vec()]
            .into_iter()
            .chain(self.tallies.iter().map(row))
            .collect();
        let note = |Tally { game, solver, .. }: &Tally| {
            format!("{game}, {solver}: a horizon counts steps and is not the cost.\n")
        };
        let notes: String =
            self.tallies.iter().filter(|tally| tally.counts_steps).map(note).collect();
        table(&rows, 2) + &notes
    }

    /// The mean time a level, where an unsolved one counts as twice the limit.
    /// With no limit that has no value.
    fn par2(&self, tally: &Tally, levels: usize) -> Option<f64> {
        let penalty = match levels - tally.solved {
            0 => 0.0,
            unsolved => unsolved as f64 * 2.0 * self.time_limit?,
        };
        (levels > 0).then(|| (tally.seconds_solved + penalty) / levels as f64)
    }
}
