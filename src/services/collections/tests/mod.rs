//! Tests of reading and writing levels.

mod alphabets;
mod boards;
mod charsets;
mod competitions;
mod exact;
mod faults;
mod forms;
mod limits;
mod links;
mod messy;
mod packs;
mod plans;
mod properties;
mod prose;
mod public;
mod saved_plans;
mod sok;
mod sources;
mod stored;
mod structured;
mod touching;
mod writers;

use super::{Collection, Entry, Hints, read_text, to_text};
use crate::games::Game;
use crate::toolkits::text::Problem;

const SOKOBAN: &str = "  #####\n###  .#\n#@ $* #\n#######\n";
const SNOWMAN: &str = "x#####x\n##.1.##\n#q'2'4#\n#######\n";
const PUZZNIC: &str = "######\n#G  Y#\n#Y# G#\n######\n";
const PLOTTING: &str = "    #\n RGB#\n GGR#\n#####\ng 2\n";
const BOARDS: [(Game, &str); 4] = [
    (Game::Sokoban, SOKOBAN),
    (Game::Snowman, SNOWMAN),
    (Game::Puzznic, PUZZNIC),
    (Game::Plotting, PLOTTING),
];

fn collection(text: &str) -> Collection {
    read_text(text, Hints::default()).unwrap_or_else(|problem| panic!("{problem} in\n{text}"))
}

fn only(text: &str) -> Entry {
    let mut entries = collection(text).entries;
    assert_eq!(entries.len(), 1, "{entries:#?} in\n{text}");
    entries.remove(0)
}

fn board_of(entry: &Entry) -> String {
    entry.level.as_ref().map_or_else(Problem::to_string, to_text)
}

/// The one level of a text in its clean form, or its problem.
fn board(text: &str) -> String {
    board_of(&only(text))
}

fn refusal(text: &str) -> String {
    read_text(text, Hints::default()).expect_err("refused").to_string()
}

fn titles(text: &str) -> Vec<String> {
    collection(text).entries.into_iter().map(|entry| entry.title).collect()
}
