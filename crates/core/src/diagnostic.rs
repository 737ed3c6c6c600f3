//! What a reader has to say about a place in its source.

use std::fmt;

/// Byte offsets into a source, the end exclusive.
pub type Span = std::ops::Range<usize>;

/// An error or a warning. Each reader has its own enum of kinds, whose `Display` is the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic<Kind> {
    /// What is wrong.
    pub kind: Kind,
    /// The bytes at fault. It is empty where something is missing.
    pub span: Span,
}

impl<Kind> Diagnostic<Kind> {
    pub(crate) fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span }
    }
}

impl<Kind: fmt::Display> fmt::Display for Diagnostic<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}

impl<Kind: fmt::Display + fmt::Debug> std::error::Error for Diagnostic<Kind> {}
