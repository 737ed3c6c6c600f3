//! What can be wrong with the text of an automaton.

use crate::LimitExceeded;
use std::fmt;

/// Why the text of an automaton cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A line is neither a declaration nor a move.
    UnknownLine,
    /// A declaration has this key, which means nothing.
    UnknownKey(String),
    /// A quote is not closed on its line.
    UnclosedQuote,
    /// A line is incomplete, and has a `#` that may be meant as a symbol.
    CutByComment,
    /// A move has no state before its arrow.
    NoSource,
    /// A move reads nothing, and does not say ε.
    NoSymbol,
    /// A move has no state after its arrow.
    NoTarget,
    /// A move has more than one arrow.
    SecondArrow,
    /// This word stands where a symbol should.
    NotASymbol(String),
    /// A range ends before it begins.
    BackwardsRange(String),
    /// The declared alphabet lacks this symbol.
    OutsideAlphabet(String),
    /// `Σ` is used, and no alphabet is declared.
    NoAlphabet,
    /// The declared states lack this one.
    UndeclaredState(String),
    /// This start or accepting state is in no move, and so is likely a slip.
    StrayState(String),
    /// A state has this name, which is also a key.
    KeyAsState(String),
    /// No state is a start.
    NoStart,
    /// The automaton is too large.
    Limit(LimitExceeded),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOVE: &str = "`q0 a -> q1`";
        match self {
            Self::UnknownLine => {
                write!(f, "expected a move such as {MOVE}, or a line such as `start: q0`")
            }
            Self::UnknownKey(key) => write!(
                f,
                "`{key}` cannot be declared; expected `start`, `accept`, `alphabet` or `states`"
            ),
            Self::UnclosedQuote => write!(f, "this quote is never closed"),
            Self::CutByComment => {
                write!(f, "this line is incomplete, as `#` begins a comment; the symbol is `'#'`")
            }
            Self::NoSource => {
                write!(f, "a move begins with the state that it leaves, as in {MOVE}")
            }
            Self::NoSymbol => write!(
                f,
                "this move needs a symbol before its arrow, as in {MOVE}; `ε` reads nothing, \
                 and a comma is `','`"
            ),
            Self::NoTarget => write!(f, "this move needs a state after its arrow, as in {MOVE}"),
            Self::SecondArrow => write!(f, "this line has two arrows; give each move its own line"),
            Self::NotASymbol(word) => write!(
                f,
                "`{word}` is not one symbol; put commas between symbols, or quotes round a string \
                 that a move reads whole"
            ),
            Self::BackwardsRange(range) => write!(f, "the range `{range}` runs backwards"),
            Self::OutsideAlphabet(symbol) => {
                write!(f, "`{symbol}` is not in the declared alphabet")
            }
            Self::NoAlphabet => write!(f, "`Σ` needs a line such as `alphabet: a, b`"),
            Self::UndeclaredState(name) => write!(f, "`{name}` is not among the declared states"),
            Self::StrayState(name) => write!(
                f,
                "no move leaves or enters `{name}`; if that is meant, list every state after \
                 `states:`"
            ),
            Self::KeyAsState(name) => write!(
                f,
                "`{name}` is also a state here; write `{name}:` to declare, or an arrow for a move"
            ),
            Self::NoStart => write!(f, "there is no start state; add a line such as `start: q0`"),
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}
