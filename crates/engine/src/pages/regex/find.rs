//! `match`: the matches in a stream.

use super::source::{Source, parse_options};
use crate::views::tables::chosen_layout;
use crate::{Document, Failure, Problem, text};
use basecheck_core::scan::{MatchStream, WholeStream};
use basecheck_core::table::{Layout, Table};
use std::io::Read;
use std::ops::Range;

/// Gives `each` the bytes and the text of every match, as the input is read, and returns any hints
/// on the pattern. With the option `whole` there is at most one match, and it comes with no text.
pub fn find(
    document: &Document,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<Vec<Problem>, Failure> {
    let source = Source::read("source", &document.source, &parse_options(document)?)?;
    let layout = match document.option("layout") {
        Some(_) => chosen_layout(document)?,
        None => Layout::DENSE_CLASSES,
    };
    let table = Table::new(&source.minimal()?, layout)?;
    if document.is_on("whole") {
        let (mut stream, mut length) = (WholeStream::new(&table), 0);
        text::in_pieces(input, |piece| {
            length += piece.len();
            stream.push(piece);
            Ok(())
        })?;
        if stream.finish() {
            each(0..length, &[]);
        }
    } else {
        let mut stream = MatchStream::new(&table);
        text::in_pieces(input, |piece| {
            stream.push(piece, &mut *each).map_err(|limit| Problem::new("input", limit).into())
        })?;
        stream.finish(each);
    }
    Ok(source.warnings)
}

/// A match's text on one line, decoded from the document's encoding.
pub fn shown(document: &Document, text: &[u8]) -> String {
    let label = document.option("encoding").unwrap_or_default();
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap_or(encoding_rs::UTF_8);
    let mut shown = String::with_capacity(text.len());
    for character in encoding.decode_without_bom_handling(text).0.chars() {
        if character.is_control() {
            shown.extend(character.escape_debug())
        } else {
            shown.push(character)
        }
    }
    shown
}
