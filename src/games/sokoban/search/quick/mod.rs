//! A first plan for full-size levels, by feature-space search over whole journeys of one box.
//! Nothing here proves anything, so its rules of thumb may lose plans.

mod advisors;
mod journeys;
mod order;
mod terrain;
mod traps;

pub use terrain::Haulage;
