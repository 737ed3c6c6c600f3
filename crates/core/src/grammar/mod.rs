//! Context-free grammars: reading them, and what can be said of one before any automaton is built.
//!
//! [`read`] takes a Bison file or arrow notation. Symbols and rules are numbered as Bison numbers
//! them: terminals first, from [`END`], and rule 0 is the added start rule. A [`BisonFile`] keeps
//! what a grammar leaves out, such as actions and types.
//!
//! ```
//! let grammar = basecheck_core::grammar::read("S -> a S b | ε").unwrap().grammar;
//! assert_eq!(grammar.rule_text(1), "S → a S b");
//! assert_eq!(grammar.terminal_count(), 3);
//! ```

mod arrow;
mod bison;
mod builder;
mod context_free;
mod error;
mod generate;
mod ll1;
mod sentence;
mod sets;
mod shortest;
mod terminal_sets;

pub use crate::compat::grammar::*;
pub(crate) use bison::character_name;
pub use bison::{BisonFile, BisonKind};
pub use builder::Reading;
pub(crate) use context_free::Associativity;
pub use context_free::{DefaultReductions, END, Grammar, Notation, Rule, RuleId, Symbol, SymbolId};
pub use error::{Error, Warning};
pub use generate::Generator;
pub use ll1::Ll1Table;
pub use sentence::Vocabulary;
pub(crate) use sentence::unquoted;
pub use sets::{SetKind, SetStep, Sets};
pub(crate) use shortest::Shortest;
pub use terminal_sets::TerminalSet;
pub(crate) use terminal_sets::TerminalSets;

use crate::Diagnostic;

/// Reads a Bison file or arrow notation, whichever `source` is.
pub fn read(source: &str) -> Result<Reading, Vec<Diagnostic<Error>>> {
    match Notation::of(source) {
        Notation::Bison => BisonFile::parse(source).grammar(),
        Notation::Arrow => arrow::read(source).finish(),
    }
}

#[cfg(test)]
pub(crate) mod tests;
