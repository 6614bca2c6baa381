//! Tests of the language. The searches and the analysis are tried beside those of the other games.

mod faults;
mod semantics;
mod sources;

use super::Puzzlescript;
use crate::toolkits::text::Text;

/// Its rules start on line 27, and after one line of them its win conditions on line 29.
pub fn source(prelude: &str, rules: &str, goals: &str, maps: &str) -> String {
    format!(
        "{prelude}\nOBJECTS\nBackground .\nblack\nGoal o\nyellow\nPlayer p\nblue\nWall #\ngrey\n\
         Crate *\nbrown\nRock r\nwhite\nMark m\nred\n\
         LEGEND\nLoad = Crate or Rock\n@ = Crate and Goal\nSOUNDS\n\
         COLLISIONLAYERS (from the back)\nBackground\nGoal\nPlayer, Wall, Load\nMark\n\
         RULES\n{rules}\nWINCONDITIONS\n{goals}\nLEVELS\n{}\n",
        maps.replace('/', "\n")
    )
}

/// The rows of `map` are parted by `/`.
pub fn level(rules: &str, goals: &str, map: &str) -> Puzzlescript {
    Puzzlescript::parse(&source("", rules, goals, map)).unwrap()
}
