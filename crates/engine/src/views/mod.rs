//! Panels that several pages share.

pub(crate) mod automaton;
mod context;
pub(crate) mod dictionary;
pub(crate) mod elimination;
mod focus;
pub(crate) mod graph;
pub(crate) mod grid;
mod in_view;
pub(crate) mod labels;
pub(crate) mod lines;
pub(crate) mod packing;
pub(crate) mod packing_steps;
pub(crate) mod steps;
pub(crate) mod subsets;
pub(crate) mod tables;
pub(crate) mod tape_part;
pub(crate) mod thompson;
pub(crate) mod units;
pub(crate) mod worked;

pub(crate) use context::Context;
pub(crate) use in_view::InView;
