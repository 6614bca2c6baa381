//! Play, design and solve Sokoban, Snowman, Puzznic, Plotting and PuzzleScript games.
//!
//! A [`Puzzle`] is one position: read it, step through it, solve, analyse or export it. A
//! [`Collection`] is a file of levels, and [`generate`] and [`daily`] make new ones. The `examples`
//! folder has whole programs.

// The floors, from the ground up. Each imports only from those before it; docs/architecture.md
// says what belongs on which.
mod grid;

mod toolkits;

mod games;

mod services;

#[cfg(not(target_arch = "wasm32"))]
mod cli;
#[cfg(not(module = "page"))]
mod library;
#[cfg(target_arch = "wasm32")]
mod web;

#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

#[cfg(not(module = "page"))]
pub use library::*;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::{CommandHeap, command_heap, run_command};
#[cfg(fuzzing)]
pub use services::{collections::fuzzing, foreign::fuzzing as foreign_fuzzing};
