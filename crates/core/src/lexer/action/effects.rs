//! What an action returns, and what in it is not followed.

use std::fmt;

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
