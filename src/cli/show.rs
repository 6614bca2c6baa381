//! `gridplan show`: what was read.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::input::Selection;
use super::output::{print, print_json};
use super::results::print_invalid;
use super::{Failure, Outcome};
use crate::services::collections::{has_rules, list_entry, to_text, write_collection};
use crate::toolkits::text::{Par, Solution};

#[derive(Args)]
pub struct Arguments {
    /// A level file, a link, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    selection: Selection,
    /// Print a line of JSON for each level
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Shown<'a> {
    board: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    author: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    notes: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    par: Option<Par>,
    #[serde(skip_serializing_if = "<[Solution]>::is_empty")]
    solutions: &'a [Solution],
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let (mut collection, items) = arguments.selection.open(&arguments.file);
    // The levels of a source share its rules, so they are printed together.
    let has_source = items.iter().any(|item| item.number.is_some() && has_rules(&item.entry));
    collection.entries = items.iter().filter(|_| has_source).map(|it| it.entry.clone()).collect();
    let header = if arguments.json { String::new() } else { write_collection(&collection) };
    print(&header)?;
    let mut is_first = header.is_empty();
    let mut outcome = Outcome::Success;
    for item in &items {
        let entry = &item.entry;
        if !arguments.json && !has_source && item.number.is_some() {
            let gap = if std::mem::take(&mut is_first) { "" } else { "\n" };
            print(format_args!("{gap}{}", list_entry(entry, &collection.author)))?;
        }
        match &entry.level {
            Ok(level) if arguments.json => print_json(&item.about(Shown {
                board: to_text(level).trim_end(),
                author: &entry.author,
                notes: &entry.all_notes(),
                par: entry.par,
                solutions: &entry.solutions,
            }))?,
            Ok(_) => {}
            Err(problem) => {
                print_invalid(item, problem, arguments.json)?;
                outcome = Outcome::Invalid;
            }
        }
    }
    Ok(outcome)
}
