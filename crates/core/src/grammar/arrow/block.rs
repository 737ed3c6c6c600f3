//! The tokens of one rule in arrow notation.

use super::scanner::{Kind, Token};

/// A left side with all that follows it, up to the next.
pub(super) struct Block {
    pub head: Token,
    pub arrow: Token,
    pub body: Vec<Token>,
}

impl Block {
    /// A new line carries a rule on only if it shows so, lest a mistyped arrow pass unnoticed.
    pub(super) fn goes_on_with(&self, token: &Token) -> bool {
        !token.starts_line
            || token.column > self.head.column
            || matches!(token.kind, Kind::Bar | Kind::Arrow)
            || matches!(token.text.as_str(), ";" | ".")
            || self.body.last().is_some_and(|last| last.kind == Kind::Bar)
    }
}
