//! The readers that games build their plan notation from.

mod lurd;
pub mod typed;
mod words;

pub use lurd::Lurd;
pub use words::read_words;
