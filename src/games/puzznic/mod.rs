//! Puzznic: slide blocks until all have met their like and vanished.

mod rules;
mod search;

pub use rules::*;
