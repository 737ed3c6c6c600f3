//! Each job in a few lines: [`Regex`], [`Lexer`], [`Parser`], [`Dictionary`] and [`Searcher`].
//!
//! Each is made from its source in one call, or by a [`Builder`] that sets its layout and limits.
//! Each fails with the one [`Error`]. The first four can be saved to bytes and loaded again, and
//! [`generate`] does their work in a `build.rs`.
//! The other modules are the stages that these go through.
//!
//! ```
//! use basecheck_core::facade::{Error, Lexer, Parser};
//!
//! let lexer = Lexer::new("%%\n[0-9]+  return NUM;\n\"+\"  return '+';\n\" \"  ;\n")?;
//! let parser = Parser::new("E -> E + NUM | NUM")?;
//! let names = lexer.tokens("1 + 20").filter_map(|token| token.name);
//! assert_eq!(parser.parse(names)?, [2, 1]);
//! # Ok::<(), Error>(())
//! ```

mod build_script;
mod builder;
mod conflicts;
mod dictionary;
mod error;
mod general;
mod lexer;
mod message;
mod parser;
mod recovery;
mod regex;
mod searcher;
#[cfg(test)]
mod tests;
mod top_down;

pub use build_script::generate;
pub use builder::Builder;
pub use conflicts::Conflict;
pub use dictionary::Dictionary;
pub use error::{Error, ErrorKind};
pub use general::GeneralParser;
pub use lexer::{Lexer, Token};
pub use message::{Message, Place};
pub use parser::Parser;
pub use recovery::Recovered;
pub use regex::Regex;
pub use searcher::Searcher;
pub use top_down::{TopDownParser, transform};
