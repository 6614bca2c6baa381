//! Sokoban: push every box onto a goal.

mod art;
mod edit;
mod encode;
mod export;
mod generate;
mod rules;
mod scene;
mod search;
mod text;

pub use rules::*;
