//! `match --where`.

use crate::choice::choose;
use crate::sources::counting;
use crate::sources::encoded::chosen_encoding;
use crate::{Document, Failure, Problem, text};
use basecheck_core::counting::Engine;
use basecheck_core::encoding::Encoding;
use std::io::Read;
use std::ops::Range;

/// Whether a `match` has a formula, or names one of the engines that count.
pub(super) fn is_asked_for(document: &Document) -> bool {
    document.option("where").is_some() || matches!(document.option("engine"), Some("vm" | "sets"))
}

/// Gives `each` the bytes and the text of every match. A match may reach to the input's end, so
/// all of the input is read first.
pub(super) fn find(
    document: &Document,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<(), Failure> {
    let engine = engine(document)?;
    let mut matcher = counting::matcher(document)?;
    let bytes = text::read_input(input)?;
    let mut budget = engine.budget(bytes.len());
    let outcome = if document.is_on("whole") {
        let answer = matcher.whole(engine, &bytes, &mut budget);
        if answer == Ok(true) {
            each(0..bytes.len(), &[]);
        }
        answer.map(drop)
    } else {
        matcher.search(engine, &bytes, &mut budget, |span| each(span.clone(), &bytes[span]))
    };
    Ok(outcome.map_err(|undecided| counting::problem(document, engine, &undecided))?)
}

fn engine(document: &Document) -> Result<Engine, Problem> {
    if chosen_encoding(document)? != Encoding::UTF_8 {
        return Err(Problem::new("encoding", "a pattern that counts reads only UTF-8"));
    }
    if document.option("layout").is_some() {
        return Err(Problem::new("layout", "a pattern that counts has no table to lay out"));
    }
    let engines = [("sets", Engine::Sets), ("vm", Engine::Vm)];
    choose("a pattern that counts", "engine", document.option("engine").unwrap_or("sets"), engines)
}
