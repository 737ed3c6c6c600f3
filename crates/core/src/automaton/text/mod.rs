//! The text format of an automaton.
//!
//! ```text
//! start: even
//! accept: even
//! even a -> odd
//! odd a -> even
//! ```

mod error;
mod lines;
mod reader;
mod words;
mod writer;

pub use error::{ErrorKind, WarningKind};
pub(crate) use lines::{Line, lines};
pub(super) use lines::{placed_lines, trimmed};
pub(super) use reader::check_size;
pub(crate) use reader::{ACCEPT, EPSILON, START, range_budget, symbols};
pub use reader::{looks_like_automaton, read};
pub(crate) use words::Word;
pub use writer::write;
