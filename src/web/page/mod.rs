//! What the page's main thread calls. Nothing here may take long.

mod canvas;
mod levels;
mod picture;
mod play;
mod solver;

pub use solver::Coordinator;
