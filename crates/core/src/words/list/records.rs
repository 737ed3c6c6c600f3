//! Cuts CSV into records and fields, as RFC 4180 has them, and keeps the place of each.

use super::{is_fence, trimmed};
use crate::Span;

pub(super) struct Field {
    /// Without its quotes, and without the space around it.
    pub span: Span,
    pub is_quoted: bool,
}

/// A row in which something is written.
pub(super) struct Record {
    pub fields: Vec<Field>,
    /// Without its line end.
    pub span: Span,
    /// A quote that opens a field and is never closed.
    pub unclosed_quote: Option<usize>,
}

impl Record {
    /// How many fields there are, up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.span.is_empty()).map_or(0, |last| last + 1)
    }

    /// The place of a field, which is empty if the record is too short.
    pub(super) fn field(&self, column: usize) -> Span {
        self.fields.get(column).map_or(self.span.end..self.span.end, |field| field.span.clone())
    }
}

#[derive(Clone)]
pub(super) struct Records<'a> {
    source: &'a str,
    delimiter: char,
    at: usize,
}

impl<'a> Records<'a> {
    pub(super) fn new(source: &'a str, delimiter: char) -> Self {
        Self { source, delimiter, at: 0 }
    }

    fn record(&mut self) -> Record {
        let mut record =
            Record { fields: Vec::new(), span: self.at..self.at, unclosed_quote: None };
        loop {
            let field = self.field(&mut record.unclosed_quote);
            record.fields.push(field);
            record.span.end = self.at;
            let is_last = !self.source[self.at..].starts_with(self.delimiter);
            self.at += 1;
            if is_last {
                return record;
            }
        }
    }

    /// Reads up to the next delimiter or line end that is outside quotes.
    fn field(&mut self, unclosed_quote: &mut Option<usize>) -> Field {
        let start = self.at;
        self.at = self.end_of_field(start);
        let mut bare = trimmed(self.source, start..self.at);
        if self.source[bare.clone()].starts_with('"') {
            match self.closing_quote(bare.start + 1) {
                Some(close) => {
                    self.at = self.end_of_field(close);
                    bare = trimmed(self.source, bare.start..self.at);
                    // In `"Weird Al" Yankovic`, the quotes are a part of the text.
                    if bare.end == close + 1 {
                        let span = trimmed(self.source, bare.start + 1..close);
                        return Field { span, is_quoted: true };
                    }
                }
                None => *unclosed_quote = Some(bare.start),
            }
        }
        Field { span: bare, is_quoted: false }
    }

    fn end_of_field(&self, from: usize) -> usize {
        let length = self.source[from..]
            .bytes()
            .position(|byte| matches!(byte, b'\n' | b'\r') || char::from(byte) == self.delimiter);
        length.map_or(self.source.len(), |length| from + length)
    }

    /// The next quote that is not doubled. One on a later line must end a field, or else the
    /// first was never closed and this one opens another.
    fn closing_quote(&self, from: usize) -> Option<usize> {
        let mut at = from;
        loop {
            at += self.source[at..].find('"')?;
            if !self.source[at + 1..].starts_with('"') {
                break;
            }
            at += 2;
        }
        let ends_field = trimmed(self.source, at + 1..self.end_of_field(at)).is_empty();
        (ends_field || !self.source[from..at].contains('\n')).then_some(at)
    }
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        while self.at < self.source.len() {
            let record = self.record();
            if record.width() > 0 && !is_fence(&self.source[record.span.clone()]) {
                return Some(record);
            }
        }
        None
    }
}
