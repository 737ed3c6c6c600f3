//! What can be wrong with the text of a visibly pushdown automaton.

use crate::LimitExceeded;
use crate::automaton;
use crate::nested::Kind;
use std::fmt;

/// Why the text of a visibly pushdown automaton cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Something that no automaton's text may have.
    Syntax(automaton::ErrorKind),
    /// A declaration has this key, which means nothing.
    UnknownKey(String),
    /// `push` or `pop` is in the wrong place, or has no name after it.
    MalformedStack,
    /// A move both pushes and pops.
    PushAndPop,
    /// A move reads nothing.
    Epsilon,
    /// A move leads to several states.
    SeveralTargets,
    /// There are two start states.
    SecondStart,
    /// An action's line is not a state and a name.
    MalformedAction,
    /// This state has two actions.
    SecondAction(String),
    /// A declaration names this state, and no move does.
    StrayState(String),
    /// A return pops this, and no call pushes it.
    NeverPushed(String),
    /// A symbol is in two alphabets.
    TwoAlphabets {
        /// One way to write it.
        symbol: String,
        /// Its first alphabet, and this one.
        kinds: (Kind, Kind),
        /// The line that put it in the first.
        line: usize,
    },
    /// A state has two moves on one symbol.
    TwoMoves {
        /// Its name.
        state: String,
        /// One way to write the symbol.
        symbol: String,
        /// The line of the other move.
        line: usize,
    },
    /// The automaton is too large.
    Limit(LimitExceeded),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let role = |kind: Kind| match kind {
            Kind::Internal => "internal (no `push` or `pop`)",
            Kind::Call => "a call (with `push`)",
            Kind::Return => "a return (with `pop`)",
        };
        match self {
            Self::Syntax(kind) => kind.fmt(f),
            Self::UnknownKey(key) => write!(
                f,
                "`{key}` cannot be declared; expected `start`, `accept`, `call`, `return`, \
                 `internal` or `action`"
            ),
            Self::MalformedStack => f.write_str(
                "a call is written `p ( -> q push name`, and a return `q ) pop name -> r`",
            ),
            Self::PushAndPop => f.write_str("a move may push or pop, but not both"),
            Self::Epsilon => {
                f.write_str("every move of a visibly pushdown automaton reads a symbol")
            }
            Self::SeveralTargets => {
                f.write_str("the automaton is deterministic, so a move has one target")
            }
            Self::SecondStart => {
                f.write_str("the automaton is deterministic, so it has one start state")
            }
            Self::MalformedAction => {
                f.write_str("expected a state and its action, as in `action: q count`")
            }
            Self::SecondAction(state) => write!(f, "`{state}` already has an action"),
            Self::StrayState(state) => write!(f, "no move leaves or enters `{state}`"),
            Self::NeverPushed(name) => write!(f, "no call pushes `{name}`, so it cannot be popped"),
            Self::TwoAlphabets { symbol, kinds, line } => write!(
                f,
                "`{symbol}` is in two alphabets: it is {} here, but {} on line {line}",
                role(kinds.1),
                role(kinds.0)
            ),
            Self::TwoMoves { state, symbol, line } => {
                write!(f, "`{state}` has two moves on `{symbol}`: this one, and one on line {line}")
            }
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}
