//! Actions are never run. What is plain in one is followed, and the rest is named as a guess.
//!
//! The file's own macros are [expanded](expansion), the statements become a [flow] of steps with
//! forward jumps, and that is summed up: the [switches] that every way through it makes, and a
//! [decision] on the token.

mod decision;
mod definitions;
mod effects;
mod expansion;
mod flow;
mod guard;
mod known;
mod primitive;
mod reader;
mod statement;
mod switches;
#[cfg(test)]
mod tests;
mod value;

pub(super) use definitions::Definitions;
pub use effects::{Caveat, Doubt, Returns};
pub use known::{Action, Assumed};
pub(super) use reader::Reader;
