//! Sokoban: push every box onto a goal.

mod rules;
mod search;

pub use rules::*;
