//! Play, design and solve Sokoban, Snowman, Puzznic and Plotting.
#![allow(dead_code)]

mod game;
mod games;
mod grid;
mod plan;
mod sat;
mod search;
mod solve;
#[cfg(test)]
mod testing;
