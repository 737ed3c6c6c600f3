//! An error or a warning in words, with its place in the source.

use crate::pack::file::{ImageError, Reader, Writer};
use crate::{Diagnostic, Span, with_commas};
use std::fmt::{self, Display};

/// Past so many messages about one source, the rest are only counted.
const MOST_MESSAGES: usize = 200;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// One thing that is wrong, or doubtful. It prints as `LINE:COLUMN: TEXT`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The cause.
    pub text: String,
    /// Where it lies in the source, unless it is about the whole.
    pub place: Option<Place>,
}

/// A place in a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// The bytes at fault.
    pub span: Span,
}

impl Message {
    pub(super) fn unplaced(text: impl Display) -> Self {
        Self { text: text.to_string(), place: None }
    }

    /// As compilers print it, so that an editor can follow it.
    pub(super) fn in_file(&self, name: &str) -> String {
        if self.place.is_some() { format!("{name}:{self}") } else { format!("{name}: {self}") }
    }

    pub(super) fn write(file: &mut Writer, message: &Self) {
        file.text(&message.text);
        file.list(&message.place, |file, place| {
            for number in [place.line, place.column, place.span.start, place.span.end] {
                file.number(number);
            }
        });
    }

    pub(super) fn read(file: &mut Reader) -> Result<Self, ImageError> {
        let text = file.text()?.to_owned();
        let mut places = file.list(|file| {
            let line = file.number()?;
            let column = file.number()?;
            Ok(Place { line, column, span: file.number()?..file.number()? })
        })?;
        Ok(Self { text, place: places.pop() })
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { line, column, .. }) = &self.place {
            write!(f, "{line}:{column}: ")?;
        }
        f.write_str(&self.text)
    }
}

/// A file's text as the readers take it, which is without its byte order mark.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    /// The length of that mark, or 0.
    offset: usize,
}

impl<'a> Source<'a> {
    pub(super) fn new(whole: &'a str) -> Self {
        let text = whole.strip_prefix(BYTE_ORDER_MARK).unwrap_or(whole);
        Self { text, offset: whole.len() - text.len() }
    }

    /// Finds the line and the column of each, and puts them in the order of their places.
    pub(super) fn messages(self, mut found: Vec<Diagnostic<impl Display>>) -> Vec<Message> {
        found.sort_by_key(|diagnostic| diagnostic.span.start);
        let mut messages = Vec::new();
        let mut characters = self.text.char_indices().peekable();
        let mut line = 1;
        let mut column = 1;
        for Diagnostic { kind, span, .. } in found.iter().take(MOST_MESSAGES) {
            while let Some((_, passed)) = characters.next_if(|&(at, _)| at < span.start) {
                column += 1;
                if passed == '\n' {
                    line += 1;
                    column = 1;
                }
            }
            let span = self.offset + span.start..self.offset + span.end;
            let place = Some(Place { line, column, span });
            messages.push(Message { text: kind.to_string(), place });
        }
        if found.len() > MOST_MESSAGES {
            let rest = with_commas(found.len() - MOST_MESSAGES);
            messages.push(Message::unplaced(format!("and {rest} more")));
        }
        messages
    }
}

/// Puts diagnostics into words, so that those of several kinds can share a list.
pub(super) fn worded(
    found: &[Diagnostic<impl Display>],
) -> impl Iterator<Item = Diagnostic<String>> {
    found.iter().map(|it| Diagnostic::new(it.kind.to_string(), it.span.clone()))
}
