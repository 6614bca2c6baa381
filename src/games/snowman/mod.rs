//! A Good Snowman Is Hard To Build: roll and stack every ball into a snowman.

mod rules;
mod search;

pub use rules::*;
