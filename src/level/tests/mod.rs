//! Tests of reading and writing levels.

mod public;
