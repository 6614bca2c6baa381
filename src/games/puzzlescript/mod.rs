//! Any game that is written in PuzzleScript. Its rules are a value, which each position refers to.

mod compiled;
mod exported;
mod geometry;
mod interpreter;
mod labels;
mod language;
mod notation;
mod picture;
mod rules;
mod search;
mod text;
mod turn;

#[cfg(any(test, target_arch = "wasm32"))]
mod camera;
#[cfg(any(test, target_arch = "wasm32"))]
mod controls;
#[cfg(any(test, target_arch = "wasm32"))]
mod editing;
#[cfg(any(test, target_arch = "wasm32"))]
mod legend;
#[cfg(any(test, target_arch = "wasm32"))]
mod presentation;

#[cfg(test)]
mod random;
#[cfg(test)]
mod tests;

pub use rules::Puzzlescript;

use crate::toolkits::export::Export;
use crate::toolkits::generation::source::Generate;
use crate::toolkits::sat::Encode;
use crate::toolkits::symmetry::Symmetric;

// Rules that come from a file have no formula, no generator and no known symmetry.
impl Encode for Puzzlescript {}
impl Export for Puzzlescript {}
impl Generate for Puzzlescript {}
impl Symmetric for Puzzlescript {}
#[cfg(not(module = "page"))]
impl crate::toolkits::guessing::Guess for Puzzlescript {}
#[cfg(all(any(test, target_arch = "wasm32"), not(module = "page")))]
impl crate::toolkits::bridging::Bridge for Puzzlescript {}
