//! Flex files → one machine over bytes, and what each rule does.
//!
//! The text becomes a [`FlexFile`], which is its syntax tree; that a [`Specification`], which is
//! what it means; and that a [`Lexer`]. [`read`] takes the first two steps.
//!
//! ```
//! use basecheck_core::lexer::{Lexer, SourceEncoding, read};
//!
//! let source = "%%\nif  return IF;\n[a-z]+  return NAME;\n";
//! let specification = read(source, SourceEncoding::Utf8).unwrap();
//! let lexer = Lexer::new(&specification, &Default::default()).unwrap();
//! assert_eq!(lexer.machine.dfa.state_count(), 4);
//! ```

mod action;
mod analysis;
mod assumption;
mod automaton;
pub(crate) mod c_tokens;
mod cursor;
mod encoding;
mod error;
mod follower;
mod jflex;
mod lint;
mod nfa;
mod pattern;
mod sample;
mod shadowing;
mod specification;
mod syntax;
mod trailing_context;
mod witness;

pub use crate::compat::lexer::*;
pub use action::{Action, Assumed, Caveat, Doubt, Returns};
pub use assumption::AssumptionError;
pub use automaton::Lexer;
pub use encoding::SourceEncoding;
pub use error::{Error, Warning};
pub use follower::{Follower, Outcome};
#[doc(hidden)]
pub use nfa::NfaStep;
pub use specification::{Condition, EndRule, Rule, Site, Specification, Start};
pub use syntax::{FlexFile, FlexKind, Notation};
pub use witness::Witness;

use crate::Diagnostic;

/// Reads what flex 2.6 reads, or, where there is no `%%`, a `NAME  pattern` on each line.
pub fn read(
    source: &str,
    encoding: SourceEncoding,
) -> Result<Specification, Vec<Diagnostic<Error>>> {
    FlexFile::parse(source, encoding).specification()
}

#[cfg(test)]
mod tests;
