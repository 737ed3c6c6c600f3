//! The algorithms of basecheck: source → automaton → smaller automaton → table → packed arrays → run.
//!
//! There is no I/O, clock or browser here. Each stage imports only earlier ones, takes [`Limits`],
//! and reports its steps to an [`Observer`].

#![warn(missing_docs, unreachable_pub)]

pub mod alphabet;
pub mod automaton;
pub mod counting;
pub mod dfa;
pub mod emit;
pub mod encoding;
pub mod grammar;
pub mod lexer;
pub mod lr;
pub mod nested;
pub mod nfa;
pub mod regex;
pub mod scan;
pub mod table;
pub mod words;

mod diagnostic;
mod limits;
mod observer;

pub use diagnostic::{Diagnostic, Span};
pub use limits::{LimitExceeded, Limits, with_commas};
pub use observer::{Observer, Recorder, Silent};
