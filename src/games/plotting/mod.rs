//! Plotting: shoot blocks until few enough are left.

mod art;
mod controls;
mod edit;
mod encode;
mod export;
mod generate;
mod rules;
mod scene;
mod search;
mod text;

pub use rules::*;
