//! Panels that several pages share.

pub mod tables;
