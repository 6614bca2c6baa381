//! One game in progress: input becomes moves, with undo, redo, replay, animation and narration.

mod film;
mod hint;
mod history;
mod narration;
mod session;
mod show;
#[cfg(test)]
mod tests;

pub use session::{Play, open};
#[cfg(target_arch = "wasm32")]
pub use {
    hint::{Move, last_move},
    history::Origin,
    session::Standing,
};
