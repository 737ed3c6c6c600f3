//! The one error of every job.

use super::Message;
use super::message::Source;
use crate::pack::file::ImageError;
use crate::{Diagnostic, LimitExceeded};
use std::fmt::{self, Display};

/// Why a job failed. It prints a line for each of its messages.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    messages: Vec<Message>,
    /// The name to print before each.
    file: Option<String>,
}

/// What was at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The pattern, flex file, grammar or word list.
    Source,
    /// A construction stopped at this limit.
    Limit(LimitExceeded),
    /// A parser stopped at the token with this position, from 0. One past the last is the end.
    Input(usize),
    /// The bytes to load.
    Image,
    /// What the [`Builder`](super::Builder) was asked for.
    Setting,
    /// A file could not be read or written.
    File,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, text: impl Display) -> Self {
        Self { kind, messages: vec![Message::unplaced(text)], file: None }
    }

    pub(super) fn in_source(source: Source, errors: Vec<Diagnostic<impl Display>>) -> Self {
        Self { kind: ErrorKind::Source, messages: source.messages(errors), file: None }
    }

    pub(super) fn in_file(self, name: &str) -> Self {
        Self { file: Some(name.to_owned()), ..self }
    }

    /// What was at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// At least one. A source's errors come together, in the order of their places.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

impl From<LimitExceeded> for Error {
    fn from(limit: LimitExceeded) -> Self {
        Self::new(ErrorKind::Limit(limit), limit)
    }
}

impl From<ImageError> for Error {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::TooLarge(limit) => limit.into(),
            _ => Self::new(ErrorKind::Image, error),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |message: &Message| match &self.file {
            Some(name) => message.in_file(name),
            None => message.to_string(),
        };
        f.write_str(&self.messages.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}

/// As `Display`, because this is what `main` and `unwrap` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
