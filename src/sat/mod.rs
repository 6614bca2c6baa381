//! Planning as satisfiability. Knows no game.

mod horizon;

pub use horizon::{EncodingInfo, HorizonSolver, Size, Verdict, encodings};
