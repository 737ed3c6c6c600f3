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
    /// The edit that gives what was probably meant.
    pub mend: Option<Box<Mend>>,
}

/// A change to a source that removes the cause of a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mend {
    /// A few words for a button, such as `Write ε`.
    pub label: String,
    /// Spans in order, which do not overlap, each with the text that replaces it.
    pub edits: Vec<(Span, String)>,
}

impl<Kind> Diagnostic<Kind> {
    pub(crate) fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span, mend: None }
    }

    pub(crate) fn with_mend(
        self,
        label: impl Into<String>,
        edits: impl IntoIterator<Item = (Span, String)>,
    ) -> Self {
        let mend = Mend { label: label.into(), edits: edits.into_iter().collect() };
        Self { mend: Some(Box::new(mend)), ..self }
    }
}

impl<Kind: fmt::Display> fmt::Display for Diagnostic<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}

impl<Kind: fmt::Display + fmt::Debug> std::error::Error for Diagnostic<Kind> {}
