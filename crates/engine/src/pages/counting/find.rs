//! `match --where`.

use super::source;
use crate::{Document, Failure, Problem, text};
use basecheck_core::LimitExceeded;
use basecheck_core::counting::Engine;
use std::io::Read;
use std::ops::Range;

/// Whether a `match` has a formula, or names one of the engines that count.
pub(crate) fn is_asked_for(document: &Document) -> bool {
    document.option("where").is_some() || matches!(document.option("engine"), Some("vm" | "sets"))
}

/// Gives `each` the bytes and the text of every match. A match may reach to the input's end, so
/// all of the input is read first.
pub(crate) fn find(
    document: &Document,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<(), Failure> {
    let engine = engine(document)?;
    let mut matcher = source::matcher(document)?;
    let mut bytes = Vec::new();
    text::in_pieces(input, |piece| {
        bytes.extend_from_slice(piece);
        LimitExceeded::check(
            bytes.len(),
            text::INPUT_LIMIT,
            "bytes of input to a pattern that counts",
        )
        .map_err(|limit| Problem::new("input", limit).into())
    })?;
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
    Ok(outcome.map_err(|undecided| source::problem(document, engine, &undecided))?)
}

fn engine(document: &Document) -> Result<Engine, Problem> {
    let is_utf8 = |label: &str| {
        encoding_rs::Encoding::for_label(label.as_bytes()) == Some(encoding_rs::UTF_8)
    };
    if !document.option("encoding").is_none_or(is_utf8) {
        return Err(Problem::new("encoding", "a pattern that counts reads only UTF-8"));
    }
    if document.option("layout").is_some() {
        return Err(Problem::new("layout", "a pattern that counts has no table to lay out"));
    }
    match document.option("engine").unwrap_or("sets") {
        "sets" => Ok(Engine::Sets),
        "vm" => Ok(Engine::Vm),
        other => Err(Problem::new(
            "engine",
            format!("the engine \"{other}\" does not count; choose sets or vm"),
        )),
    }
}
