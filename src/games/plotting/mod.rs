//! Plotting: shoot blocks until few enough are left.

mod rules;
mod search;

pub use rules::*;
