//! An input in the encoding that a document chose.

use crate::views::labels;
use crate::{Document, Failure, Problem, keys};
use basecheck_core::alphabet::Universe;
use basecheck_core::encoding::{Encoding, Scope};
use std::borrow::Cow;

pub(crate) fn chosen_encoding(document: &Document) -> Result<Encoding, Problem> {
    let chosen = document.option(keys::ENCODING).map_or(Ok(Encoding::UTF_8), Encoding::from_label);
    chosen.map_err(|unusable| Problem::new(keys::ENCODING, unusable))
}

pub(crate) fn chosen_scope(document: &Document) -> Scope {
    if document.is_on(keys::WHOLE) { Scope::Whole } else { Scope::Anywhere }
}

/// A file as it is, or typed text written in the encoding.
pub(crate) fn encoded(
    input: &[u8],
    is_file: bool,
    encoding: Encoding,
) -> Result<Cow<'_, [u8]>, Failure> {
    let typed = std::str::from_utf8(input).ok().filter(|_| !is_file);
    let Some(typed) = typed else { return Ok(Cow::Borrowed(input)) };
    encoding.encode(typed).map(Cow::Owned).map_err(|at| {
        let lacking = typed[at..].chars().next().unwrap_or_default();
        let message = format!("{} has no {}", encoding.name(), symbol(Some(lacking)));
        Problem::at("input", typed, at..at + lacking.len_utf8(), message).into()
    })
}

/// A character that can always be seen.
pub(crate) fn symbol(value: Option<char>) -> String {
    labels::symbol(value.unwrap_or(char::REPLACEMENT_CHARACTER).into(), Universe::Characters)
}
