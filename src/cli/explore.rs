//! `gridplan explore`: one horizon's formula under choices, why it fails, and its clauses in words.

use std::fmt::Write;

use clap::Args;
use serde::Serialize;

use super::export::Model;
use super::output::{print, print_json, table};
use super::settings::{named, solver_name};
use super::{CommandHeap, Failure, Outcome};
use crate::games::{Level, game_type};
use crate::services::explore::{
    Answer, Choice, Clause, Core, Experiment, ExploreError, Explorer, Focus, Inspection, Lead,
    Phrase, StepFrame,
};
use crate::services::solve::DEFAULT_MEMORY_MB;
use crate::toolkits::export::{ExportError, Settings};
use crate::toolkits::sat::Solver;
use crate::toolkits::scene::Spot;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    formula: Model,
    #[command(flatten)]
    question: Question,
    /// Print the answer as a line of JSON
    #[arg(long, conflicts_with_all = ["step", "timeline", "shares"])]
    json: bool,
}

#[derive(Args, Clone)]
struct Question {
    /// A move or fact that must hold, such as 'step 2: push r3c4 left'. With no step: at some step
    #[arg(long, value_name = "NAME")]
    force: Vec<String>,
    /// One that must not hold, such as 'a push off r3c4'. With no step: at any step
    #[arg(long, value_name = "NAME")]
    forbid: Vec<String>,
    /// The SAT solver [default: the encoding's]
    #[arg(long, value_parser = named(&[Solver::Splr, Solver::Batsat], solver_name))]
    solver: Option<Solver>,
    /// Explain a failure by goals that cannot be filled, and not by pieces that cannot finish
    #[arg(long)]
    by_goals: bool,
    /// Also list this step's variables and clauses. Step 0 has those of the whole plan
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// List those of this cell, such as r3c4 [default: those that are about no cell]
    #[arg(long, value_name = "CELL", value_parser = spot, requires = "step")]
    cell: Option<Spot>,
    /// Also show each step, as unit propagation knows it and as the model has it
    #[arg(long)]
    timeline: bool,
    /// Also count each constraint group's clauses as the horizon grows
    #[arg(long)]
    shares: bool,
}

fn spot(text: &str) -> Result<Spot, &'static str> {
    let index = |number: &str| number.parse::<i32>().ok().filter(|&it| it > 0).map(|it| it - 1);
    let numbers = text.strip_prefix('r').and_then(|rest| rest.split_once('c'));
    let spot =
        numbers.and_then(|(row, column)| Some(Spot { row: index(row)?, column: index(column)? }));
    spot.ok_or("a cell is a row and a column from 1, such as r3c4")
}

#[derive(Default, Serialize)]
struct Report {
    status: &'static str,
    horizon: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    plan: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    clash: Vec<Choice>,
    #[serde(skip_serializing_if = "Option::is_none")]
    core: Option<Names>,
    #[serde(skip)]
    text: String,
}

#[derive(Serialize)]
struct Names {
    pieces: Vec<String>,
    goals: Vec<String>,
    groups: Vec<String>,
}

pub fn run(arguments: &Arguments, heap: &CommandHeap) -> Result<Outcome, Failure> {
    let Arguments { formula, question, json } = arguments;
    let item = formula.selection.one(&formula.file)?;
    let settings = formula.settings();
    let encoding = game_type!(item.level()?.game(), G => settings.sat_encoding::<G>())?;
    let experiment = Experiment {
        encoding: encoding.name.into(),
        horizon: settings.horizon.ok_or(ExportError::HorizonNeeded { language: "explore" })?,
        solver: question.solver.unwrap_or(encoding.solver),
        switches: settings.switches,
    };
    let within = match encoding.bounds_cost {
        true => encoding.metric.amount(experiment.horizon),
        false => format!("{} of this encoding's steps", experiment.horizon),
    };
    let question = question.clone();
    let job = move |level: &Level, settings: &Settings| {
        let megabytes = settings.memory_limit.unwrap_or(DEFAULT_MEMORY_MB);
        question.ask(
            &mut Explorer::new(level, &experiment, megabytes)?,
            experiment.horizon,
            &within,
        )
    };
    let report = formula.within_limits(heap, &item, job)?;
    let report = report.map_err(|cause| format!("{item}: {cause}"))?;
    if *json { print_json(&item.about(&report)) } else { print(&report.text) }?;
    Ok(if report.plan.is_some() { Outcome::Success } else { Outcome::Refuted })
}

impl Question {
    fn ask(
        &self,
        explorer: &mut Explorer,
        horizon: u32,
        within: &str,
    ) -> Result<Report, ExploreError> {
        let choice = |holds| move |name: &String| Choice { name: name.clone(), holds };
        let forced = self.force.iter().map(choice(true));
        let choices: Vec<Choice> = forced.chain(self.forbid.iter().map(choice(false))).collect();
        let mut report = Report { horizon, ..Report::default() };
        let text = &mut report.text;
        if self.shares {
            *text += &shares(explorer)?;
        }
        if let Some(step) = self.step {
            let (most_variables, most_clauses) = (usize::MAX, usize::MAX);
            let all = Focus { most_variables, most_clauses, ..Focus::default() };
            *text += &listing(&explorer.inspect(&Focus { step, cell: self.cell, ..all })?);
        }
        if self.timeline {
            let propagated = explorer.propagate(&choices)?;
            *text += "What unit propagation knows. A ? marks a cell that is still open.\n";
            *text += &timeline(&propagated.frames);
            if propagated.is_refuted {
                let clause = propagated.conflict.as_ref().map_or("  A choice.\n".into(), clause);
                let _ =
                    writeln!(text, "It ends in a conflict, since it makes this false:\n{clause}");
            }
        }
        report.status = match explorer.what_if(&choices)? {
            Answer::Satisfied { plan, frames, .. } => {
                if self.timeline {
                    let _ = write!(text, "The model.\n{}", timeline(&frames));
                }
                let _ = match &plan {
                    Some(plan) => writeln!(text, "A plan within {within}: {}", plan.text),
                    None => writeln!(text, "This relaxation has a model, but the rules refuse it."),
                };
                if plan.as_ref().is_some_and(|plan| plan.wins_early) {
                    *text += "It also wins on the way, where a player would stop.\n";
                }
                (report.plan, report.cost) = plan.map(|plan| (plan.text, plan.cost)).unzip();
                if report.plan.is_some() { "solved" } else { "refused" }
            }
            Answer::Clash { choices } => {
                let _ = writeln!(text, "No plan within {within} has all of these choices:");
                for Choice { name, holds } in &choices {
                    let _ = writeln!(text, "  {} {name}", if *holds { "force" } else { "forbid" });
                }
                report.clash = choices;
                "clash"
            }
            Answer::Refuted => {
                let lead = if self.by_goals { Lead::Goals } else { Lead::Pieces };
                let core = explorer.why(lead, &mut |_| {})?;
                let _ = writeln!(text, "No plan within {within}. These cannot hold together:");
                report.core = Some(explain(&core, text));
                "refuted"
            }
        };
        Ok(report)
    }
}

fn explain(core: &Core, text: &mut String) -> Names {
    let Core { pieces, goals, groups, spare_pieces, .. } = core;
    for part in pieces.iter().chain(goals).chain(groups) {
        let about = if part.spots.is_empty() { [": ", part.about].concat() } else { String::new() };
        let _ = writeln!(text, "  {}{about}", part.name);
    }
    *text += "Without any one of them, the rest can.\n";
    spare_pieces.iter().take(1).for_each(|piece| _ = writeln!(text, "{}", piece.about));
    let [pieces, goals, groups] =
        [pieces, goals, groups].map(|parts| parts.iter().map(|part| part.name.clone()).collect());
    Names { pieces, goals, groups }
}

fn shares(explorer: &Explorer) -> Result<String, ExploreError> {
    let samples = explorer.overview()?.shares;
    let mut rows = vec![vec!["horizon".to_owned()]];
    for (column, sample) in samples.iter().enumerate() {
        rows.iter_mut().for_each(|row| row.push("0".into()));
        rows[0][column + 1] = sample.horizon.to_string();
        for group in &sample.groups {
            let name = group.about.split(':').next().unwrap_or_default();
            let row = rows.iter().position(|row| row[0] == name).unwrap_or_else(|| {
                rows.push([vec![name.to_owned()], vec!["0".into(); column + 1]].concat());
                rows.len() - 1
            });
            rows[row][column + 1] = group.clauses.to_string();
        }
    }
    Ok(table(&rows, 1) + "\n")
}

fn sentence(words: &[Phrase]) -> String {
    let spell = |phrase: &Phrase| match phrase.variable {
        Some(_) => format!("[{}]", phrase.text),
        None => phrase.text.clone(),
    };
    words.iter().map(spell).collect()
}

fn clause(clause: &Clause) -> String {
    let gates: String =
        clause.gates.iter().map(|gate| format!("      {}\n", sentence(gate))).collect();
    format!("  {}: {}\n{gates}", clause.group, sentence(&clause.words))
}

fn listing(inspection: &Inspection) -> String {
    let mut text = String::from("Variables\n");
    for variable in &inspection.variables {
        let number = match (variable.literal, variable.constant) {
            (Some(literal), _) => literal.to_string(),
            (_, Some(value)) => value.to_string(),
            _ if variable.is_of_any_step => "any".into(),
            _ => "view".into(),
        };
        let moment = variable.moment.iter().map(|it| format!("{it}: ")).collect::<String>();
        let _ = writeln!(text, "  {number:>6} {moment}{}. {}", variable.name, variable.about);
    }
    text + "Clauses\n" + &inspection.clauses.iter().map(clause).collect::<String>() + "\n"
}

fn timeline(frames: &[StepFrame]) -> String {
    let mut text = String::new();
    for (frame, step) in frames.iter().zip(1..) {
        let moves = match (frame.moves.is_empty(), frame.open_moves.len()) {
            (false, _) => frame.moves.join(", "),
            (true, 0) => "idle".into(),
            (true, open) => format!("{open} still open"),
        };
        let _ = writeln!(text, "Step {step}: {moves}");
        for (glyphs, row) in frame.sketch.rows.iter().zip(0..) {
            let shown = |(glyph, column)| match frame.open.contains(&Spot { row, column }) {
                true => '?',
                false => glyph,
            };
            let _ = writeln!(text, "  {}", glyphs.chars().zip(0..).map(shown).collect::<String>());
        }
    }
    text + "\n"
}
