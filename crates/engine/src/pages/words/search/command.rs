//! The command `search`.

use super::super::list;
use super::{Search, pack_for_use};
use crate::built::impl_report;
use crate::{Document, Failure, Problem, keys, text};
use basecheck_core::search::Hit;
use basecheck_core::words::WordList;
use serde::{Deserialize, Serialize};
use std::io::Read;

/// What is left to say when the hits are out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SearchReport {
    /// How many hits there were.
    pub count: u64,
    /// The layout that was searched with.
    pub layout: String,
    /// What is odd about the list or the input.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    pub read_as: String,
}

impl_report!(SearchReport);

/// A hit, with the list that its word is in.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Found<'a> {
    /// The word's number, as `dict` gives it.
    pub number: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// One past its last byte.
    pub end: usize,
    list: &'a WordList,
}

impl<'a> Found<'a> {
    /// The word, as the list writes it.
    pub fn word(&self) -> &'a str {
        self.list.word(self.number).unwrap_or_default()
    }

    /// Its attribute, if it has one.
    pub fn attribute(&self) -> Option<&'a str> {
        self.list.attribute(self.number)
    }
}

/// Searches an input for the words of a document, and gives `each` the hits as the input is read.
/// With no `each` they are only counted. It reads the options `overlapping`, `ignore-case`,
/// `layout` and `read-as`.
pub fn search(
    document: &Document,
    input: &mut dyn Read,
    each: Option<&mut dyn FnMut(Found)>,
) -> Result<SearchReport, Failure> {
    text::check_size("source", document.source.len())?;
    list::read(&document.source, document.option(keys::READ_AS))?.report(|list| {
        let Search { automaton, mut warnings, .. } = Search::new(list, document)?;
        let packed = pack_for_use(&automaton, document.option(keys::LAYOUT))?;
        drop(automaton);

        let mut opening = Vec::new();
        let mut read = |push: &mut dyn FnMut(&[u8])| {
            text::in_pieces(input, |piece| {
                opening.extend(piece.iter().take(MARK_BYTES - opening.len()));
                push(piece);
                Ok(())
            })
        };
        let mut count = 0;
        if let Some(each) = each {
            let mut found = |Hit { number, start, end, .. }| {
                count += 1;
                each(Found { number, start, end, list });
            };
            let mut stream = packed.stream();
            read(&mut |piece| stream.push(piece, &mut found))?;
            stream.finish(found);
        } else {
            let mut counter = packed.counter();
            read(&mut |piece| counter.push(piece))?;
            count = counter.finish();
        }
        warnings.extend(wide_text_warning(&opening));
        let layout = packed.layout().name().to_owned();
        Ok(SearchReport { count, layout, warnings, read_as: String::new() })
    })
}

/// The length of UTF-16's byte order mark.
const MARK_BYTES: usize = 2;

/// The words are looked for in UTF-8, so none would be found in such a text.
pub(super) fn wide_text_warning(input: &[u8]) -> Option<Problem> {
    let message = "the input starts as UTF-16 or UTF-32 does, and is searched byte by byte for \
                   words in UTF-8; if it is a text, save it as UTF-8";
    let is_wide = matches!(input, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    is_wide.then(|| Problem::new("input", message).warning())
}
