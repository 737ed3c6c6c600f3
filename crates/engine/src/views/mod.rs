//! Panels that several pages share.

pub mod automaton;
pub mod elimination;
pub mod graph;
pub mod grid;
pub mod labels;
pub mod lines;
pub mod packing;
pub mod steps;
pub mod tables;
pub mod units;
