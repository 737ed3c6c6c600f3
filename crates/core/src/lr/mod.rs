//! LR parsing: grammar → item sets → ACTION and GOTO → packed arrays → parse.
//!
//! ```
//! use basecheck_core::grammar::{self, Sets, Vocabulary};
//! use basecheck_core::lr::{Automaton, Layout, Method, Outcome, Packed, Table};
//! use basecheck_core::{Limits, Silent};
//!
//! let grammar = grammar::read("S -> a S b | ε").unwrap().grammar;
//! let limits = Limits::default();
//! let sets = Sets::new(&grammar, &limits, &mut Silent)?;
//! let automaton = Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent)?;
//! let table = Table::new(&grammar, &automaton, None, &limits)?;
//! let packed = Packed::new(&grammar, &table, Layout::DoubleArray, &limits, &mut Silent)?;
//!
//! let sentence = Vocabulary::new(&grammar).read("a a b b").unwrap();
//! let tokens = packed.encode(sentence.into_iter().map(|(terminal, _)| terminal));
//! let mut rules = Vec::new();
//! assert_eq!(packed.reduce(&tokens, |rule| rules.push(rule)), Outcome::Accepted);
//! assert_eq!(rules, [2, 1, 1]);
//! # Ok::<(), basecheck_core::LimitExceeded>(())
//! ```

mod automaton;
mod classes;
mod closure;
mod collection;
mod counterexample;
mod driver;
mod expected;
mod explain;
mod general;
mod ielr;
mod lalr;
mod layouts;
mod lookahead_steps;
mod parse;
mod push;
mod recover;
mod resolve;
mod table;

#[allow(deprecated)]
pub use crate::compat::lr::Array;
pub use automaton::{Automaton, Item};
pub use classes::smallest_class;
pub use collection::ItemStep;
pub use counterexample::{Evidence, Explainer, Explanation, OutlineRow, Verdict, Witness};
pub use counterexample::{PrecedenceMend, causes, precedence_mends};
pub(crate) use driver::{FUEL, FUEL_PER_STATE};
pub use explain::Prefixes;
pub use general::{Forest, General, GeneralStep, LostSentence, TreeCount, lost_sentence};
pub use layouts::{Entry, Layout, Packed, PackedRow, RowOwner};
#[doc(hidden)]
pub use lookahead_steps::{Goto, Link, LookaheadStep, Reasons};
pub(crate) use parse::DEEPEST_STACK;
pub use parse::{Outcome, ParseStep, Tokens};
pub(crate) use push::PushParser;
#[doc(hidden)]
pub use recover::{Recovery, RecoveryStep};
pub use table::{Action, Conflict, Table};

use crate::dfa::StateId;
use crate::grammar::{Grammar, LrType};

/// How lookaheads are found. Each method takes every grammar that the one before it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Method {
    /// A finished rule is reduced on every token.
    Lr0,
    /// It is reduced on FOLLOW of its left side.
    Slr,
    /// It is reduced on what can follow it from this state, by DeRemer and Pennello's method.
    Lalr,
    /// Knuth's canonical method, where lookaheads tell states apart.
    Lr1,
    /// Denny and Malloy's: LALR(1), with a state split only where LR(1) would act differently.
    Ielr,
}

impl Method {
    /// Every method, weakest first. The last two are equally strong.
    pub const ALL: &[Self] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1, Self::Ielr];

    /// What a file asks for by `lr.type`, else LALR(1).
    pub fn preferred_by(grammar: &Grammar) -> Self {
        match grammar.settings.lr_type {
            LrType::Lalr => Self::Lalr,
            LrType::Ielr => Self::Ielr,
            LrType::Canonical => Self::Lr1,
        }
    }

    /// Its name as an option: `lalr`.
    pub fn name(self) -> &'static str {
        ["lr0", "slr", "lalr", "lr1", "ielr"][self as usize]
    }

    /// Its name in a sentence: `LALR(1)`.
    pub fn title(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "LR(1)", "IELR(1)"][self as usize]
    }
}

#[cfg(test)]
mod tests;
