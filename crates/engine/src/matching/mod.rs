//! `match`: the matches in a stream.

mod counted;
pub(crate) mod encoded;

use crate::sources::encoded::chosen_encoding;
use crate::sources::regex::{Source, parse_options};
use crate::views::tables::chosen_layout;
use crate::{Document, Failure, Problem, text};
use basecheck_core::Limits;
use basecheck_core::dfa::Machine;
use basecheck_core::encoding::Encoding;
use basecheck_core::scan::{MatchStream, WholeStream};
use basecheck_core::table::{Layout, Table};
use std::io::Read;
use std::ops::Range;

/// Gives `each` the bytes and the text of every match, as the input is read, and returns any hints
/// on the pattern. With the option `whole` there is at most one match, and it comes with no text.
/// With `offsets-only`, no match need come with its text.
pub fn find(
    document: &Document,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<Vec<Problem>, Failure> {
    if counted::is_asked_for(document) {
        return counted::find(document, input, each).map(|()| Vec::new());
    }
    let mut source = Source::read("source", &document.source, &parse_options(document)?)?;
    if document.option("encoding").or(document.option("engine")).is_some() {
        source.warnings.extend(encoded::find(document, &source.nfa, input, each)?);
        return Ok(source.warnings);
    }
    let layout = match document.option("layout") {
        Some(_) => chosen_layout(document)?,
        None => Layout::DENSE_CLASSES,
    };
    let machine = Machine::minimal(&source.nfa, &Limits::default());
    let table = match machine.and_then(|machine| Table::new(&machine, layout)) {
        Ok(table) => table,
        Err(limit) => {
            source.warnings.push(encoded::find_lazily(limit, document, &source.nfa, input, each)?);
            return Ok(source.warnings);
        }
    };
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
    let encoding = chosen_encoding(document).unwrap_or(Encoding::UTF_8);
    let mut shown = String::with_capacity(text.len());
    for character in encoding.decode(text).chars() {
        if character.is_control() {
            shown.extend(character.escape_debug())
        } else {
            shown.push(character)
        }
    }
    shown
}
