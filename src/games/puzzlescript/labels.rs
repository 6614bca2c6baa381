//! What the language has no place for is kept in comments below a level's map, which the original
//! passes over: `(Title: Two crates)`, `(Par: 12 moves)`, `(Solution: rrdl)`.
//!
//! A position in mid-game is its level, with the cells that differ from the map:
//! `(Position: 2 3 background; 2 4 background player)`. Rows and columns count from 1.

use super::Puzzlescript;
use super::language::levels::Label;
use super::language::program::NOTHING;
use super::language::{Board, Script, ScriptCause};
use super::rules::Stage;
use crate::toolkits::rules::Metric;
use crate::toolkits::text::lines::normalise;
use crate::toolkits::text::problem::excerpt;
use crate::toolkits::text::{Entry, Par, Problem, Solution};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::sync::Arc;

/// It parts a solution's plan from its heading and its notes.
const FIELD_MARK: char = '|';

/// A position that names neither is at the stage that its level starts at.
const STAGES: [(&str, Stage); 2] = [("playing", Stage::Playing), ("won", Stage::Won)];

fn line(key: &str, value: &str) -> String {
    if value.is_empty() { String::new() } else { format!("({key}: {value})\n") }
}

/// Text that can neither close its comment nor leave its line, and that no reader tidies.
fn escaped(text: &str) -> String {
    let encoded =
        |it: char| percent_encode(it.to_string().as_bytes(), NON_ALPHANUMERIC).to_string();
    let escape = |symbol: char| match symbol {
        '(' | ')' | '%' | '\n' | FIELD_MARK => encoded(symbol),
        _ if normalise(&symbol.to_string()).chars().ne([symbol]) => encoded(symbol),
        _ => symbol.into(),
    };
    text.chars().map(escape).collect()
}

fn unescaped(text: &str) -> String {
    let text = percent_decode_str(text).decode_utf8_lossy();
    text.replace(|symbol: char| symbol.is_control() && !"\n\t".contains(symbol), "\u{FFFD}")
}

/// The labels for all that is written about a level.
pub fn of_entry<L, G>(entry: &Entry<L, G>, script_author: &str) -> String {
    let author = if entry.author == script_author { "" } else { &entry.author };
    let par = entry.par.map(|par| par.metric.amount(par.cost)).unwrap_or_default();
    let fields =
        [("Title", &*entry.title), ("Author", author), ("Par", &par), ("Notes", &entry.notes)];
    let mut text: String = fields.iter().map(|(key, value)| line(key, &escaped(value))).collect();
    for solution in &entry.solutions {
        let Solution { title, plan, notes } = solution;
        let fields = if *solution == Solution::new(plan) { 1 } else { 3 };
        let fields: Vec<_> = [plan, title, notes][..fields].iter().map(|it| escaped(it)).collect();
        text += &line("Solution", &fields.join(&FIELD_MARK.to_string()));
    }
    text
}

/// Takes in one label of a level.
pub fn read(label: &Label, entry: &mut Entry<Puzzlescript>) {
    let text = unescaped(&label.value);
    match label.key {
        "Title" => entry.title = text,
        "Author" => entry.author = text,
        "Notes" => entry.notes = text,
        "Par" => match text.trim_end_matches('s').trim_end_matches("move").trim().parse() {
            Ok(cost) => entry.par = Some(Par { cost, metric: Metric::Moves }),
            Err(_) => entry.warnings.push(label.place.problem(ScriptCause::BadPar)),
        },
        "Solution" => {
            let mut fields = label.value.split(FIELD_MARK).map(unescaped);
            let mut solution = Solution::new(fields.next().unwrap_or_default());
            solution.title = fields.next().unwrap_or(solution.title);
            solution.notes = fields.next().unwrap_or_default();
            entry.solutions.push(solution);
        }
        _ => {
            if let Ok(level) = &mut entry.level
                && let Err(problem) = read_position(label, level)
            {
                entry.level = Err(problem);
            }
        }
    }
}

/// The labels for a position. There are none for a level as it is drawn.
pub fn of_position(position: &Puzzlescript) -> String {
    let (script, drawn, state) = (position.script(), &position.setting.drawn, &position.state);
    let differences = |board: &Board| {
        let changed = board.cells().filter(|&cell| board.stack(cell) != drawn.stack(cell));
        let spelt = changed.map(|cell| {
            let (row, column) = (cell / board.width + 1, cell % board.width + 1);
            format!("{row} {column} {}", script.spell(board.objects(cell))).trim_end().to_owned()
        });
        spelt.collect::<Vec<_>>()
    };
    let mut parts = differences(&state.board);
    parts.extend((state.draws > 0).then(|| format!("draws {}", state.draws)));
    if position.stage == Stage::Won || script.prelude.run_rules_on_level_start {
        parts.splice(..0, STAGES.iter().find(|it| it.1 == position.stage).map(|it| it.0.into()));
    }
    line("Position", &parts.join("; "))
        + &line("Checkpoint", &differences(&state.checkpoint).join("; "))
}

fn read_position(label: &Label, position: &mut Puzzlescript) -> Result<(), Problem> {
    let mut board = Board::clone(&position.setting.drawn);
    let (mut state, mut stage) = (position.state.clone(), position.stage);
    for part in label.value.split(';').map(str::trim) {
        let read = match part.split_once(' ') {
            None => STAGES.iter().find(|it| it.0 == part).map(|it| stage = it.1),
            Some(("draws", count)) => count.parse().ok().map(|count| state.draws = count),
            Some(_) => read_cell(part, position.script(), &mut board),
        };
        read.ok_or_else(|| label.place.problem(ScriptCause::BadPosition { found: excerpt(part) }))?;
    }
    match label.key {
        "Checkpoint" => state.checkpoint = Arc::new(board),
        _ => state.board = board,
    }
    *position = position.starting_from(state, stage);
    Ok(())
}

fn read_cell(part: &str, script: &Script, board: &mut Board) -> Option<()> {
    let mut words = part.split(' ');
    let mut index =
        |count| words.next()?.parse::<usize>().ok()?.checked_sub(1).filter(|&it| it < count);
    let cell = index(board.height)? * board.width + index(board.width)?;
    let stack = board.stack_mut(cell);
    stack.fill(NOTHING);
    for name in words {
        let &[object] = script.names.find(name)?.meaning.objects() else { return None };
        let old = std::mem::replace(&mut stack[script.object(object).layer], object);
        (old == NOTHING).then_some(())?;
    }
    Some(())
}
