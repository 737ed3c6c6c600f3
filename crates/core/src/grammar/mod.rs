//! Context-free grammars: reading them, and what can be said of one before any automaton is built.
//!
//! [`read`] takes a Bison file, arrow notation or any other [`Dialect`]. Symbols and rules are
//! numbered as Bison numbers them: terminals first, from [`END`], and rule 0 is the added start
//! rule. A [`BisonFile`] keeps what a grammar leaves out, such as actions and types.
//!
//! ```
//! let grammar = basecheck_core::grammar::read("S -> a S b | ε").unwrap().grammar;
//! assert_eq!(grammar.rule_text(1), "S → a S b");
//! assert_eq!(grammar.terminal_count(), 3);
//! ```

mod action_macros;
mod arrow;
mod bison;
mod builder;
mod components;
mod context_free;
mod derivation;
mod detect;
mod dialect;
mod ebnf;
mod error;
mod fence;
mod generate;
mod listing;
mod ll1;
mod precedence;
mod sentence;
mod set_text;
mod sets;
mod shortest;
mod shortest_sentences;
mod start;
mod terminal_sets;
mod tools;
pub mod transform;

pub use crate::compat::grammar::*;
#[doc(hidden)]
pub use action_macros::ActionMacro;
pub(crate) use action_macros::MacroUse;
pub(crate) use bison::character_name;
pub use bison::{BisonFile, BisonKind};
pub use builder::Reading;
pub(crate) use context_free::{Associativity, Expectation, LrType};
pub use context_free::{DefaultReductions, END, Grammar, Notation, Rule, RuleId, Symbol, SymbolId};
pub use derivation::Derivation;
pub use detect::{is_from_a_tool, read, read_as, unfenced};
pub use dialect::Dialect;
pub use error::{Error, Warning};
pub use generate::Generator;
pub use listing::{Mention, Production, from_productions};
pub use ll1::{
    LeftCycle, Ll1Cause, Ll1Causes, Ll1Conflict, Ll1Outcome, Ll1Parse, Ll1Parser, Ll1Step, Ll1Table,
};
pub use sentence::Vocabulary;
pub(crate) use sentence::unquoted;
pub use set_text::set_text;
pub use sets::{SetKind, SetStep, Sets};
pub(crate) use shortest::Shortest;
pub use shortest_sentences::ShortestSentences;
pub use terminal_sets::TerminalSet;
pub(crate) use terminal_sets::TerminalSets;

#[cfg(test)]
pub(crate) mod tests;
