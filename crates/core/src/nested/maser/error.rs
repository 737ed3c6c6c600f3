//! What the checker can find wrong with a program.

use crate::Span;
use std::fmt;

/// An error in a Maser program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The bytes at which that shows.
    pub span: Span,
    /// The `BLOCK`, bracket or brace that is still open there, if it is part of the error.
    pub opened: Option<Span>,
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A block is still open where its braces or brackets close.
    BlockWithoutEnd,
    /// No block is open at an `END`.
    EndWithoutBlock,
    /// A `{` has no `}`.
    UnclosedBrace,
    /// A `}` has no `{`.
    UnopenedBrace,
    /// A `{` is inside another.
    NestedBrace,
    /// No token has this character.
    UnknownCharacter(char),
    /// A string does not end on its line.
    UnclosedString,
    /// A token cannot come here.
    UnexpectedToken {
        /// The token, as a message names it.
        found: String,
        /// The tokens that could, named in the same way.
        expected: Vec<String>,
    },
}

impl ErrorKind {
    /// Its name in a report, such as `block-without-end`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::BlockWithoutEnd => "block-without-end",
            Self::EndWithoutBlock => "end-without-block",
            Self::UnclosedBrace | Self::UnopenedBrace => "unmatched-brace",
            Self::NestedBrace => "nested-brace",
            Self::UnknownCharacter(_) => "unknown-character",
            Self::UnclosedString => "unclosed-string",
            Self::UnexpectedToken { .. } => "unexpected-token",
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BlockWithoutEnd => f.write_str("BLOCK with no END"),
            Self::EndWithoutBlock => f.write_str("END with no BLOCK"),
            Self::UnclosedBrace => f.write_str("unmatched braces: this `{` has no `}`"),
            Self::UnopenedBrace => f.write_str("unmatched braces: this `}` has no `{`"),
            Self::NestedBrace => f.write_str("nested braces: this `{` is inside another"),
            Self::UnknownCharacter(character) => {
                write!(f, "unknown character `{}`", character.escape_debug())?;
                f.write_str(match character {
                    '‘' | '’' | '“' | '”' => "; a string takes straight quotes",
                    '→' => "; the arrow is `->`",
                    '–' | '—' | '−' => "; the minus sign is `-`",
                    _ if character.is_alphabetic() => {
                        "; a name takes ASCII letters, digits and `_`"
                    }
                    _ => "",
                })
            }
            Self::UnclosedString => f.write_str("this string does not end on its line"),
            Self::UnexpectedToken { found, expected } => match &expected[..] {
                [others @ .., last] if !others.is_empty() => {
                    write!(f, "unexpected token {found}; expected {} or {last}", others.join(", "))
                }
                _ => write!(f, "unexpected token {found}; expected {}", expected.concat()),
            },
        }
    }
}
