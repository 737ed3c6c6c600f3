//! Errors and warnings, each with its place.

use crate::Mend;
use basecheck_core::{Diagnostic, LimitExceeded, Span};
use serde::{Deserialize, Serialize};
use std::fmt;

/// How much a [`Problem`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// There is no result.
    Error,
    /// There is a result, but perhaps not the one that was meant.
    Warning,
}

/// Something wrong at a place in what a person wrote.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// The cause, as a phrase with no capital and no full stop.
    pub message: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// `source`, `input`, `link` or an option's key.
    pub field: String,
    /// The first byte. A problem with the whole field has `start` and `end` 0.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
    /// Whether it stops the work.
    pub severity: Severity,
    /// The change that gives what was probably meant. [`crate::Document::mended`] makes it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mend: Option<Box<Mend>>,
}

impl Problem {
    /// An error about a field as a whole.
    pub fn new(field: &str, message: impl fmt::Display) -> Self {
        Self::at(field, "", 0..0, message)
    }

    /// An error at `span` in `text`, the content of `field`.
    pub(crate) fn at(field: &str, text: &str, span: Span, message: impl fmt::Display) -> Self {
        Self::in_bytes(field, text.as_bytes(), span, message)
    }

    /// As [`Self::at`], where the content need not be UTF-8.
    pub(crate) fn in_bytes(
        field: &str,
        text: &[u8],
        span: Span,
        message: impl fmt::Display,
    ) -> Self {
        let before = &text[..span.start.min(text.len())];
        let line_start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
        Self {
            message: message.to_string(),
            line: before.iter().filter(|&&byte| byte == b'\n').count() + 1,
            column: String::from_utf8_lossy(&before[line_start..]).chars().count() + 1,
            field: field.to_owned(),
            start: span.start,
            end: span.end,
            severity: Severity::Error,
            mend: None,
        }
    }

    /// A reader's diagnostic as an error, with its mend.
    pub(crate) fn of(field: &str, text: &str, found: &Diagnostic<impl fmt::Display>) -> Self {
        let problem = Self::at(field, text, found.span.clone(), found);
        match &found.mend {
            Some(mend) => problem.with_mend(Mend::editing(&mend.label, mend.edits.clone())),
            None => problem,
        }
    }

    pub(crate) fn with_mend(self, mend: Mend) -> Self {
        Self { mend: Some(Box::new(mend)), ..self }
    }

    /// A reader's diagnostics as errors. A flood is cut short, and says so.
    pub(crate) fn all<Kind: fmt::Display>(
        field: &str,
        text: &str,
        diagnostics: &[Diagnostic<Kind>],
    ) -> Vec<Self> {
        const MOST: usize = 200;
        let place = |found| Self::of(field, text, found);
        let mut problems: Vec<Self> = diagnostics.iter().take(MOST).map(place).collect();
        if let Some(next) = diagnostics.get(MOST) {
            let message = format!("{} more from here on are not listed", diagnostics.len() - MOST);
            problems.push(Self { message, mend: None, ..place(next) });
        }
        problems
    }

    /// `line 3, column 14`.
    pub(crate) fn place(&self) -> String {
        format!("line {}, column {}", self.line, self.column)
    }

    /// The same problem as a warning.
    pub(crate) fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }
}

/// Bad input or a limit: the JSON of exit code 2.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// At least one.
    pub errors: Vec<Problem>,
    /// Those of whatever was built before the work stopped.
    #[serde(default)]
    pub warnings: Vec<Problem>,
    /// What the source was taken for, if the work came that far.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub read_as: String,
}

impl From<Vec<Problem>> for Failure {
    fn from(errors: Vec<Problem>) -> Self {
        Self { errors, warnings: Vec::new(), read_as: String::new() }
    }
}

impl From<Problem> for Failure {
    fn from(error: Problem) -> Self {
        vec![error].into()
    }
}

impl From<LimitExceeded> for Failure {
    fn from(limit: LimitExceeded) -> Self {
        Problem::new("source", limit).into()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.errors.iter().try_for_each(|error| {
            writeln!(f, "{}:{}:{}: {}", error.field, error.line, error.column, error.message)
        })
    }
}

impl std::error::Error for Failure {}
