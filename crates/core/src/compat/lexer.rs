//! `lexer` at release 0.1, when an error was a fault.

pub use crate::lexer::Error as Fault;
