//! `match --where`.

use crate::choice::choose;
use crate::recipe::Recipe;
use crate::sources::counting;
use crate::sources::encoded::chosen_encoding;
use crate::sources::regex::parse_options;
use crate::{Document, Failure, Problem, Reading, keys, text};
use basecheck_core::counting::Engine;
use basecheck_core::encoding::Encoding;
use std::io::Read;
use std::ops::Range;

/// Whether a `match` has a formula, or names one of the engines that count.
pub(super) fn is_asked_for(document: &Document) -> bool {
    document.option(keys::WHERE).is_some()
        || matches!(document.option(keys::ENGINE), Some("vm" | "sets"))
}

/// Gives `each` the bytes and the text of every match. A match may reach to the input's end, so
/// all of the input is read first.
pub(super) fn find(
    document: &Document,
    recipe: &Recipe,
    input: &mut dyn Read,
    each: &mut dyn FnMut(Range<usize>, &[u8]),
) -> Result<Reading, Failure> {
    let engine = engine(document)?;
    counting::matcher(recipe, parse_options(recipe)?)?.report_mut(|matcher| {
        let bytes = text::read_input(input)?;
        let mut budget = engine.budget(bytes.len());
        let outcome = if document.is_on(keys::WHOLE) {
            let answer = matcher.whole(engine, &bytes, &mut budget);
            if answer == Ok(true) {
                each(0..bytes.len(), &[]);
            }
            answer.map(drop)
        } else {
            matcher.search(engine, &bytes, &mut budget, |span| each(span.clone(), &bytes[span]))
        };
        outcome.map_err(|undecided| counting::problem(document, engine, &undecided))?;
        Ok(Reading::default())
    })
}

fn engine(document: &Document) -> Result<Engine, Problem> {
    if chosen_encoding(document)? != Encoding::UTF_8 {
        return Err(Problem::new(keys::ENCODING, "a pattern that counts reads only UTF-8"));
    }
    if document.option(keys::LAYOUT).is_some() {
        return Err(Problem::new(keys::LAYOUT, "a pattern that counts has no table to lay out"));
    }
    let engines = [("sets", Engine::Sets), ("vm", Engine::Vm)];
    choose(
        "a pattern that counts",
        keys::ENGINE,
        document.option(keys::ENGINE).unwrap_or("sets"),
        engines,
    )
}
