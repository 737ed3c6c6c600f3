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
    /// A table has no line of symbols with rows under it.
    NoHeader,
    /// A row does not have a cell for each of so many columns.
    RowWidth(usize),
    /// A cell names this state, which has no row.
    NoRow(String),
    /// This state has two rows.
    SecondRow(String),
    /// A table of moves has a set where the state that a move leaves should be.
    SetAsState,
    /// A cell under a heading such as `Final?` is neither yes nor no.
    NotYesOrNo,
    /// This heading of a table, or symbol in noam's format, is not one character.
    LongSymbol(String),
    /// A line is in none of noam's sections.
    UnknownSection,
    /// A line under `#transitions` has another shape.
    NotATransition,
    /// No state is under `#initial`.
    NoInitialSection,
}

/// What was assumed of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// No row is marked as the start, so the first is.
    NoStartMark,
    /// No row is marked as accepting.
    NoAcceptingMark,
    /// This heading is a symbol, though some write it for `ε`.
    LikeEpsilon(String),
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoStartMark => {
                f.write_str("no state is marked with →, so the first is taken as the start")
            }
            Self::NoAcceptingMark => f.write_str(
                "no state is marked as accepting, so no string is accepted; write * before each",
            ),
            Self::LikeEpsilon(heading) => {
                write!(f, "`{heading}` is taken as a symbol; a column of empty moves is headed ε")
            }
        }
    }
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
            Self::NoHeader => {
                f.write_str("a table has a line of symbols, and then a row for each state")
            }
            Self::RowWidth(columns) => write!(
                f,
                "this row needs a cell for each of the header's columns, of which there are \
                 {columns}; write - for no move, and {{p,q}} for several"
            ),
            Self::NoRow(name) => write!(f, "the state `{name}` has no row"),
            Self::SecondRow(name) => write!(f, "the state `{name}` has a row already"),
            Self::SetAsState => {
                f.write_str("a move leaves one state; give it a name with no comma")
            }
            Self::NotYesOrNo => f.write_str("this column takes yes or no"),
            Self::LongSymbol(text) => {
                write!(f, "`{text}` is not one symbol; a symbol is a single character")
            }
            Self::UnknownSection => {
                f.write_str("expected #states, #initial, #accepting, #alphabet or #transitions")
            }
            Self::NotATransition => f.write_str("expected a transition such as `q0:a>q1`"),
            Self::NoInitialSection => f.write_str("there is no start state under #initial"),
        }
    }
}
