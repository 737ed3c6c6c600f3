//! The algorithms of basecheck: source → automaton → smaller automaton → table → packed arrays → run.
//!
//! Start with [`facade`], which does each job in a few lines. The other modules are the stages. Each
//! imports only earlier ones, takes [`Limits`], and reports its steps to an [`Observer`]. No stage has
//! I/O, a clock or a browser.
//!
//! ```
//! use basecheck_core::table::{Layout, Table};
//! use basecheck_core::{Limits, dfa, regex, scan};
//!
//! let ast = regex::parse("(a|b)*abb", &regex::Options::default()).unwrap();
//! let machine = dfa::compile(&ast, &Limits::default())?;
//! assert_eq!(machine.dfa.state_count(), 4);
//!
//! let table = Table::new(&machine, Layout::JOHNSON_CLASSES)?;
//! let mut found = Vec::new();
//! scan::matches(&table, b"babb, ab, abb", |span| found.push(span));
//! assert_eq!(found, [0..4, 10..13]);
//! # Ok::<(), basecheck_core::LimitExceeded>(())
//! ```
//!
//! A reader takes any text, and returns its errors as [`Diagnostic`]s. A method that takes the
//! number of a state, a symbol, a rule or a cell may panic if there is no such one, as a slice
//! does. Values that are passed together must belong together, as a grammar and its own sets do.

#![warn(missing_docs, unreachable_pub)]

pub mod alphabet;
pub mod automaton;
pub mod counting;
pub mod dfa;
pub mod emit;
pub mod encoding;
pub mod facade;
pub mod grammar;
pub mod lexer;
pub mod lr;
pub mod nested;
pub mod nfa;
pub mod pack;
pub mod regex;
pub mod scan;
pub mod search;
pub mod table;
pub mod words;

mod character_literal;
mod compat;
mod cursor;
mod diagnostic;
mod limits;
mod numbering;
mod observer;
mod syntax_tree;
mod union_find;
mod utf8;

pub use diagnostic::{Diagnostic, Mend, Span};
pub use limits::{LimitExceeded, Limits, with_commas};
pub use observer::{Observer, Recorder, Silent};
pub use syntax_tree::{SyntaxNode, SyntaxTree};
