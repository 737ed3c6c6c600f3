//! `match`: the matches in a stream.

mod counted;
pub(crate) mod encoded;

use crate::built::impl_report;
use crate::recipe::Recipe;
use crate::sources::encoded::chosen_encoding;
use crate::sources::regex::Source;
use crate::sources::repertoire::lacking;
use crate::views::tables::{chosen_layout, fallback_warning};
use crate::{Document, Failure, Problem, Reading, keys, text};
use basecheck_core::Limits;
use basecheck_core::dfa::Machine;
use basecheck_core::encoding::Encoding;
use basecheck_core::nfa::Nfa;
use basecheck_core::scan::{MatchStream, WholeStream};
use basecheck_core::table::{Layout, Table};
use serde::{Deserialize, Serialize};
use std::io::Read;
use std::ops::Range;

/// The options that say how `match` reads its pattern.
const PATTERN_OPTIONS: [&str; 5] =
    [keys::READ_AS, keys::SYNTAX, keys::IGNORE_CASE, keys::ALPHABET, keys::WHERE];

/// What is left to say when the matches are out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MatchReport {
    /// How many matches there were.
    pub count: usize,
    /// Hints on the pattern, and a word if another engine was used than the one asked for.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(MatchReport);

/// Gives `each` the bytes and the text of every match, as the input is read. With the option
/// `whole` there is at most one match, and it comes with no text. With `offsets-only`, no match
/// need come with its text.
pub fn search(
    document: &Document,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<MatchReport, Failure> {
    let recipe = Recipe::new(document, PATTERN_OPTIONS);
    let mut count = 0;
    let mut counting_each = |span, text: &[u8]| {
        count += 1;
        each(span, text);
    };
    let reading = if counted::is_asked_for(document) {
        counted::find(document, &recipe, input, &mut counting_each)?
    } else {
        let encoding = chosen_encoding(document)?;
        let lacking = |it: &Source| lacking(&recipe.source, &it.sets_beyond_ascii(), encoding);
        Source::of_recipe("source", &recipe)?.with_warnings(lacking).report(|source| {
            let warnings =
                find_plain(document, &source.nfa.compacted(), input, &mut counting_each)?;
            Ok(Reading::of_warnings(warnings))
        })?
    };
    reading.add_to(Ok(MatchReport { count, warnings: Vec::new(), read_as: String::new() }))
}

/// As [`search`], returning only the warnings.
pub fn find(
    document: &Document,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<Vec<Problem>, Failure> {
    Ok(search(document, input, each)?.warnings)
}

/// Searches for a pattern with no counters, and returns any warnings on how.
fn find_plain(
    document: &Document,
    nfa: &Nfa,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<Vec<Problem>, Failure> {
    if document.option(keys::ENCODING).or(document.option(keys::ENGINE)).is_some() {
        return encoded::find(document, nfa, input, each);
    }
    let layout = match document.option(keys::LAYOUT) {
        Some(_) => chosen_layout(document)?,
        None => Layout::DENSE_CLASSES,
    };
    let machine = Machine::minimal(nfa, &Limits::default());
    let table = match machine.and_then(|machine| Table::new(&machine, layout)) {
        Ok(table) => table,
        Err(limit) => return Ok(vec![encoded::find_lazily(limit, document, nfa, input, each)?]),
    };
    if document.is_on(keys::WHOLE) {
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
    Ok(Vec::from_iter(fallback_warning(&table)))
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
