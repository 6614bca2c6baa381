//! Sokoban: push every box onto a goal.

mod art;
mod rules;
mod scene;
mod search;

pub use rules::*;
