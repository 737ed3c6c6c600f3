//! Actions are never run. What is plain in one is followed, and the rest is named as a guess.
//!
//! The file's own macros are [expanded](expansion), the statements become a [flow] of steps with
//! forward jumps, and that is summed up: the [switches] that every way through it makes, and a
//! [decision] on the token.

mod decision;
mod definitions;
mod expansion;
mod flow;
mod guard;
mod primitive;
mod reader;
mod statement;
mod switches;
#[cfg(test)]
mod tests;
mod value;

pub(super) use definitions::Definitions;
pub(super) use reader::Reader;

use crate::Span;
use crate::table::{Switch, Trail};
use decision::Decision;
use std::fmt;
use std::sync::Arc;

/// The most switches, caveats and other tokens that are kept of one action.
const MOST_EFFECTS: usize = 16;

/// What is known of an action.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Action {
    /// The token that it usually hands to a parser. [`Action::token`] tells for a given match.
    pub returns: Returns,
    /// What else it may return.
    pub others: Vec<Returns>,
    /// Why its token may be a guess.
    pub doubt: Option<Doubt>,
    /// How it always changes the start condition, in order.
    pub switches: Vec<Switch>,
    /// Why the real scanner may go on otherwise after it.
    pub caveats: Vec<Caveat>,
    /// What a person said that it does, if it was read from that and not from the file.
    pub assumed: Option<Assumed>,
    /// The likeliest switch that the scan does not follow.
    pub(super) possible_switch: Option<Switch>,
    /// What its `yyless` leaves of the match, if that is plain. Only an assumption's is followed.
    pub(super) keeps: Trail,
    /// Where it has several tokens, the choice between them.
    decision: Option<Arc<Decision>>,
}

/// An action as a person gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumed {
    /// As it is written.
    pub text: String,
    /// Where that is among the assumptions.
    pub span: Span,
}

/// What an action returns.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Returns {
    /// Nothing: the text is skipped.
    #[default]
    Nothing,
    /// A token, as a grammar writes it, or its code: `IDENTIFIER`, `'+'` or `258`.
    Name(String),
    /// `yytext[0]`.
    FirstByte,
    /// Something that only running the action would tell.
    Unknown,
    /// The end of the input: `return 0`, `return EOF` or `yyterminate()`.
    End,
    /// It ends the program, as with `exit(1)`.
    Exit,
}

/// Something in an action that the scan does not follow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caveat {
    /// It uses this primitive, such as `REJECT` or `yyless`.
    Uses(String),
    /// It switches with this primitive only sometimes.
    Conditional(String),
    /// It switches with this primitive to a condition that it works out.
    Computed(String),
    /// It calls this macro or function, which uses this primitive.
    Calls(String, String),
    /// The file has its own version of this part of the scanner, such as `YY_INPUT`.
    Replaces(String),
}

/// Why an action's token is a guess.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// Code that is not followed chooses the token.
    Chosen,
    /// It uses this macro, which the file does not define, and which may return.
    Undefined(String),
    /// It uses this macro, which the file defines in several ways.
    Redefined(String),
    /// It reports an error with this function, which may never come back.
    ReportsError(String),
    /// Its macros pass the limit on their expansion.
    TooLong,
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uses(name) => write!(f, "uses `{name}`"),
            Self::Conditional(name) => write!(f, "has a conditional `{name}`"),
            Self::Computed(name) => write!(f, "has a `{name}` to a computed condition"),
            Self::Calls(helper, name) => write!(f, "calls `{helper}`, which uses `{name}`"),
            Self::Replaces(name) => write!(f, "has its own `{name}`"),
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chosen => f.write_str("chooses its token as it runs"),
            Self::Undefined(name) => write!(f, "uses `{name}`, which this file does not define"),
            Self::Redefined(name) => write!(f, "uses `{name}`, which has several definitions"),
            Self::ReportsError(name) => write!(f, "reports an error with `{name}`"),
            Self::TooLong => f.write_str("has macros that pass the limit on their expansion"),
        }
    }
}

impl Returns {
    /// Whether the scanner is not called again after it.
    pub fn stops(&self) -> bool {
        matches!(self, Self::End | Self::Exit)
    }
}

impl Action {
    /// One that always returns this, and does nothing else.
    pub(super) fn returning(returns: Returns) -> Self {
        Self { returns, ..Self::default() }
    }

    /// What it returns after matching `text` in a start condition, and whether that is a guess.
    pub fn token(&self, text: &[u8], condition: usize) -> (&Returns, bool) {
        let has_other_doubt = self.doubt.as_ref().is_some_and(|doubt| *doubt != Doubt::Chosen);
        let (returns, is_guess) = match &self.decision {
            Some(decision) => decision.token(text, condition),
            None => (&self.returns, false),
        };
        (returns, is_guess || has_other_doubt)
    }

    /// Everything that it may return, the usual first.
    pub fn possible_returns(&self) -> impl Iterator<Item = &Returns> {
        [&self.returns].into_iter().chain(&self.others)
    }

    /// The condition that it leaves the scanner in, if a `BEGIN` is its last switch.
    pub(super) fn last_begin(&self) -> Option<usize> {
        match self.switches.last()? {
            Switch::Begin(condition) => Some(*condition),
            _ => None,
        }
    }

    pub(super) fn add_caveat(&mut self, caveat: Caveat) {
        if self.caveats.len() < MOST_EFFECTS && !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }
}
