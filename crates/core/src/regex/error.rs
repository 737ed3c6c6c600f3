//! What can be wrong with a pattern.

use crate::LimitExceeded;
use std::fmt;

/// The kinds of error in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// `(a`.
    UnclosedGroup,
    /// `a)`.
    UnopenedGroup,
    /// `(?x)`.
    UnknownGroup,
    /// `[a`.
    UnclosedBracket,
    /// `[z-a]`.
    BackwardRange,
    /// `[\d-z]`, when `-` could only mean a range.
    ClassInRange,
    /// `[[:letter:]]` or `\p{Nope}`.
    UnknownClass(String),
    /// `*a`.
    NothingToRepeat,
    /// `a{x`.
    BadRepeat,
    /// `a{3,2}`.
    BackwardRepeat,
    /// `a{x}` where there are no counters.
    UnexpectedCounter,
    /// A `\` at the very end.
    TrailingBackslash,
    /// `\q`.
    UnknownEscape(char),
    /// `\xZ` or `\u{D800}`.
    BadCodePoint,
    /// `\1`.
    Backreference,
    /// `(?=a)`.
    Lookaround,
    /// `\b` or `\<`.
    WordBoundary,
    /// `a*?`.
    LazyRepeat,
    /// `a+` in the textbook syntax.
    MissingOperand,
    /// `a^b` in the textbook syntax.
    BadPower,
    /// A character that the declared alphabet lacks.
    OutsideAlphabet(char),
    /// The pattern is too large.
    Limit(LimitExceeded),
    /// `\cap` in the textbook syntax.
    UnknownLatex(String),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnclosedGroup => "this ( is never closed",
            Self::UnopenedGroup => "this ) closes no group; write \\) for the character",
            Self::UnknownGroup => {
                "a group starts with ( or (?: and its flags are i, s and m, as in (?i) or (?s-i:…)"
            }
            Self::UnclosedBracket => "this [ is never closed",
            Self::BackwardRange => "this range runs backwards",
            Self::ClassInRange => "a range cannot end in a class; write \\- for a hyphen",
            Self::UnknownClass(name) => return write!(f, "there is no class named \"{name}\""),
            Self::NothingToRepeat => {
                "there is nothing before this to repeat; put \\ before it for the character"
            }
            Self::BadRepeat => "a repeat is {2}, {2,} or {2,5}; write \\{ for the character",
            Self::BackwardRepeat => "this repeat's least count is above its greatest",
            Self::UnexpectedCounter => {
                "a name in braces is a counter, which needs a formula, as on the counting page; \
                 write \\{ for the character"
            }
            Self::TrailingBackslash => {
                "the pattern ends in a lone \\; write \\\\ for the character"
            }
            Self::UnknownEscape(letter) => return write!(f, "\\{letter} is not an escape"),
            Self::BadCodePoint => {
                "a character's number is \\x41 or \\u{3042}, and names a Unicode character"
            }
            Self::Backreference => {
                "a backreference must remember text of any length, which no DFA can: \
                 the language is not regular"
            }
            Self::Lookaround => {
                "lookaround reads text outside the match, but a DFA reads each character once \
                 and only what it matches"
            }
            Self::WordBoundary => {
                "this boundary is lookaround: it reads text outside the match, which a DFA does \
                 not; the anchors are ^ and $"
            }
            Self::LazyRepeat => {
                "a lazy repeat orders a backtracking search, but a DFA follows every path at once \
                 and takes the longest match; drop the ?"
            }
            Self::MissingOperand => {
                "this union needs something on each side: write ε for the empty string; \
                 for \"one or more\", write ^+ or use the standard syntax"
            }
            Self::BadPower => "a power is ^*, ^+ or a number such as ^3",
            Self::OutsideAlphabet(symbol) => {
                return write!(f, "{symbol:?} is not in the declared alphabet");
            }
            Self::UnknownLatex(command) => {
                return write!(f, "LaTeX's {command} has no meaning in a regex");
            }
            Self::Limit(limit) => return limit.fmt(f),
        })
    }
}
