//! Planning as satisfiability (Kautz and Selman, 1992). Knows no game: each one implements
//! [`Encode`] in its own folder.
//!
//! A formula has one *layer* of variables for the state after each step. It is satisfiable just
//! when a plan exists within a *horizon*, which is the most that the plan may cost. Sources are
//! cited by author and year, and listed in docs/bibliography.md.

mod branching;
mod cardinality;
mod catalogue;
mod cnf;
mod drat;
mod error;
mod formula;
mod fresh;
mod gates;
mod gravity;
mod groups;
mod horizon;
mod incremental;
mod lit;
mod lower_bound;
mod minimal_core;
mod names;
#[cfg(test)]
mod pigeons;
mod probe;
pub mod reach;
mod solver;
mod unit_propagation;

pub use branching::Branching;
pub use cardinality::Unary;
pub use catalogue::{
    Encode, Encoding, EncodingInfo, EncodingKind, EncodingSpec, Switch, Switches, choose_encoding,
    encodings,
};
pub use cnf::{Cnf, Detail, LARGEST_BUDGET, TooBig};
pub use error::EncodingError;
pub use formula::Formula;
#[cfg(test)]
pub use fresh::Splr;
pub use gates::SELECTION;
pub use gravity::Slot;
pub use groups::{Group, GroupKind, GroupSpec};
pub use horizon::{HorizonSolver, HorizonVerdict, Size};
pub use lit::{Lit, Model};
pub use lower_bound::LowerBound;
pub use minimal_core::Outcome;
pub use names::{CellName, Label, Meaning, Place, Role, Sign, Term, Time, Which};
#[cfg(test)]
pub use probe::Probe;
pub use probe::Prober;
pub use solver::{Solver, SolverFailure};
