//! Variations on the studio's blank PuzzleScript game, in which pots are pushed onto mats.

use crate::games::puzzlescript::Puzzlescript;
use crate::toolkits::editing::Editable;

/// That game with more options and rules, and another level. A `/` in them ends a line.
pub fn garden(options: &str, more_rules: &str, level: &str) -> String {
    let [rules, heading, _] = Puzzlescript::parts(Puzzlescript::BLANK);
    let [options, more_rules, level] = [options, more_rules, level].map(|it| it.replace('/', "\n"));
    let rules = rules.replace("> Pot ]\n", &format!("> Pot ]\n{more_rules}\n"));
    format!("{options}\n{rules}{heading}\n{level}\n")
}
