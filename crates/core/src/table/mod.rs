//! Transition tables, and the layouts that pack them into arrays.

pub mod packer;
mod rules;

pub use rules::{Rule, Switch, Trail};
