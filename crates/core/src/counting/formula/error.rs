//! What can be wrong with a formula.

use crate::LimitExceeded;
use std::fmt;

/// Why a formula cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// This character has no meaning in a formula.
    StrayCharacter(char),
    /// Something else should stand here.
    Expected(&'static str),
    /// A `(` has no `)`.
    Unclosed,
    /// A `)` has no `(`.
    Unopened,
    /// A name is neither a counter nor bound by a quantifier.
    UnknownCounter {
        /// As the formula spells it.
        name: String,
        /// The counters that the pattern has.
        known: Vec<String>,
    },
    /// Two variables are multiplied.
    Product,
    /// What follows `mod` is not a constant in range.
    BadModulus,
    /// A number stands where a condition should.
    NotACondition,
    /// A condition stands where a number should.
    NotANumber,
    /// A constant or a coefficient is too large.
    NumberTooLarge,
    /// A vector has the wrong number of parts.
    VectorLength {
        /// How many it should have.
        expected: usize,
    },
    /// The formula or its automaton is too large.
    Limit(LimitExceeded),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StrayCharacter('/' | '÷') => {
                write!(f, "a formula has no division; multiply the other side, as in `x = 2*y`")
            }
            Self::StrayCharacter('^' | '²') => write!(f, "Presburger arithmetic has no powers"),
            Self::StrayCharacter('{' | '}') => write!(f, "in a formula, a counter has no braces"),
            Self::StrayCharacter(c) => write!(f, "{c:?} has no meaning in a formula"),
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::Unclosed => write!(f, "this `(` is never closed"),
            Self::Unopened => write!(f, "this `)` closes nothing"),
            Self::UnknownCounter { name, known } if known.is_empty() => {
                write!(f, "unknown counter `{name}`; count it in the pattern with `{{{name}}}`")
            }
            Self::UnknownCounter { name, known } => {
                write!(f, "unknown counter `{name}`; the pattern counts `{}`", known.join("`, `"))
            }
            Self::Product => write!(
                f,
                "a product of two variables is outside Presburger arithmetic; one side of `*` must \
                 be a constant"
            ),
            Self::BadModulus => write!(f, "`mod` takes a constant from 1 to 1,000,000,000"),
            Self::NotACondition => {
                write!(f, "this is a number, not a condition; compare it, as in `x > 0`")
            }
            Self::NotANumber => write!(f, "this is a condition, where a number is needed"),
            Self::NumberTooLarge => write!(f, "this passes the limit of 10^15 for a number"),
            Self::VectorLength { expected } => {
                write!(f, "this vector needs one number for each counter, {expected} in all")
            }
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}
