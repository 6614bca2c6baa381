//! `gridplan export`: a level for other programs.

use super::settings::named;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;

use super::input::{Item, Selection};
use super::output::{print, warn};
use super::results::print_invalid;
use super::settings::{budget, memory_help, metric_parser};
use super::{CommandHeap, Failure, Outcome, files, last_job};
use crate::games::Level;
use crate::services::collections::{Collection, write_collection};
use crate::services::export;
use crate::services::export::{File, warnings};
use crate::services::solve::{Options, Reason};
use crate::toolkits::export::{Format, Settings};
use crate::toolkits::rules::Metric;

const FORMATS: &[Format] = &[
    Format::Text,
    Format::Link,
    Format::Svg,
    Format::Dimacs,
    Format::Pddl,
    Format::Asp,
    Format::Param,
    Format::Smt2,
    Format::SnowmanGame,
];

/// The level, and the model to write it in.
#[derive(Args)]
pub struct Model {
    /// A level file, a link, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub selection: Selection,
    /// The most that a plan may cost. DIMACS and SMT-LIB need one
    /// [ASP's default: the fewest moves].
    /// For param it is noSteps: exactly so many of the paper's steps
    #[arg(long, value_name = "N")]
    horizon: Option<u32>,
    /// DIMACS: one of `gridplan encodings`. Snowman's PDDL and SMT-LIB: basic, cheating or
    /// reachability, and for PDDL also object-fluents. ASP: plain, incremental, split or facts
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// What a plan's cost counts [default: the encoding's, else the game's first]
    #[arg(long, value_parser = metric_parser())]
    metric: Option<Metric>,
    /// Turn one of the encoding's switches on, or off with no-NAME
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    switch: Vec<String>,
    #[arg(long, value_name = "MB", help = memory_help("For building a formula or searching"))]
    memory_limit: Option<u32>,
    /// For building a formula or searching [default: none]
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
}

impl Model {
    pub fn settings(&self) -> Settings {
        Settings {
            horizon: self.horizon,
            encoding: self.encoding.clone(),
            metric: self.metric,
            switches: self.switch.clone(),
            memory_limit: self.memory_limit,
            all_names: false,
        }
    }

    /// Does `job` on the level of `item`. It must be the last long job of the command.
    pub fn within_limits<T: Send + 'static>(
        &self,
        heap: &CommandHeap,
        item: &Item,
        job: impl FnOnce(&Level, &Settings) -> T + Send + 'static,
    ) -> Result<T, Failure> {
        let Self { time_limit, memory_limit, .. } = *self;
        Options { time_limit, ..Options::default() }.check_limits()?;
        let (level, settings) = (item.level()?.clone(), self.settings());
        // A limit of 0 is for the job to refuse.
        let budget = budget(time_limit, memory_limit.filter(|&megabytes| megabytes > 0));
        last_job::run(heap, &budget, move || job(&level, &settings)).map_err(
            |reason| match reason {
                // A formula that is refused by its own count of its size ends in the same way.
                Reason::MemoryLimit => format!("{item}: {reason}").into(),
                reason => Failure::CutShort { job: item.to_string(), reason },
            },
        )
    }
}

#[derive(Args)]
pub struct Arguments {
    /// text and link take any number of levels, the others one
    #[arg(long, value_parser = named(FORMATS, Format::name))]
    to: Format,
    /// The file to write, or for pddl and snowman-game the folder [default: standard output]
    #[arg(long, value_name = "PATH", required_if_eq_any([("to", "pddl"), ("to", "snowman-game")]))]
    out: Option<PathBuf>,
    /// DIMACS: name every variable in the comments, and say what each kind means
    #[arg(long)]
    all_names: bool,
    #[command(flatten)]
    model: Model,
}

pub fn run(arguments: &Arguments, heap: &CommandHeap) -> Result<Outcome, Failure> {
    let Arguments { to, out, all_names, model } = arguments;
    let settings = Settings { all_names: *all_names, ..model.settings() };
    let is_folder = matches!(to, Format::Pddl | Format::SnowmanGame);
    if is_folder && out.as_deref() == Some(Path::new("-")) {
        return Err("this format is two files, so --out must name a folder".to_owned().into());
    }
    warnings::unused(*to, &settings).iter().for_each(warn);
    if model.time_limit.is_some() && !to.can_take_long() {
        warn("--time-limit has no effect on this format");
    }
    let files_of = |item: &Item| -> Result<Vec<File>, Failure> {
        let (title, to) = (item.entry.title.clone(), *to);
        let all_names = *all_names;
        let job = move |level: &Level, settings: &Settings| {
            let settings = &Settings { all_names, ..settings.clone() };
            let files = export::export(level, &title, to, settings);
            files.map(|files| (files, warnings::caveats(level, to, settings)))
        };
        let written = match to.can_take_long() {
            true => model.within_limits(heap, item, job)?,
            false => job(item.level()?, &settings),
        };
        let (files, caveats) = written.map_err(|cause| format!("{item}: {cause}"))?;
        caveats.iter().for_each(warn);
        Ok(files)
    };
    let mut outcome = Outcome::Success;
    let text = if matches!(to, Format::Text | Format::Link) {
        let (collection, items) = model.selection.open(&model.file);
        for item in &items {
            if let Err(problem) = &item.entry.level {
                print_invalid(item, problem, false)?;
                outcome = Outcome::Invalid;
            }
        }
        if items.iter().all(|item| item.entry.level.is_err()) {
            return Ok(Outcome::Invalid);
        }
        if *to == Format::Text {
            write_collection(&Collection {
                entries: items.into_iter().map(|item| item.entry).collect(),
                ..collection
            })
        } else {
            let links = items.iter().filter(|item| item.entry.level.is_ok()).map(files_of);
            links
                .collect::<Result<Vec<_>, _>>()?
                .into_iter()
                .flatten()
                .map(|file| file.text)
                .collect()
        }
    } else {
        let files = files_of(&model.selection.one(&model.file)?)?;
        if let Some(folder) = out.as_ref().filter(|_| is_folder) {
            if *to == Format::SnowmanGame {
                refuse_to_replace(folder, &files)?;
            }
            write_folder(folder, &files)?;
            return Ok(outcome);
        }
        files.into_iter().next().map(|file| file.text).unwrap_or_default()
    };
    match out {
        Some(path) if path != Path::new("-") => files::write(path, &text)?,
        _ => print(text)?,
    }
    Ok(outcome)
}

/// The game's own files have the same names, and hold all its levels.
fn refuse_to_replace(folder: &Path, files: &[File]) -> Result<(), Failure> {
    let is_other = |file: &&File| {
        let path = folder.join(file.name);
        path.symlink_metadata().is_ok()
            && !fs::read(path).is_ok_and(|it| it == file.text.as_bytes())
    };
    let Some(file) = files.iter().find(is_other) else { return Ok(()) };
    let path = folder.join(file.name);
    Err(format!("{} exists, and may be the game's own: move it away first", path.display()).into())
}

pub fn write_folder(folder: &Path, files: &[File]) -> Result<(), Failure> {
    files::write_folder(folder, files.iter().map(|file| (file.name, file.text.as_str())))
}
