//! One game in progress: input becomes moves, with undo, redo, replay, animation and narration.

mod controls;
mod history;
mod session;
mod show;
#[cfg(test)]
mod tests;

pub use controls::{Controls, Cursor, Input};
pub use session::{Play, Standing, open};
