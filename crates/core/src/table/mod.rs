//! Transition tables, and the layouts that pack them into arrays.

pub mod packer;
