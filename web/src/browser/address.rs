//! The address bar.

use super::window;
use crate::state::Entry;
use basecheck_engine::link;

/// A larger document takes too long to compress as a person types, so only storage holds it.
const MOST_FOLLOWED_BYTES: usize = 256 << 10;

/// The query that shows one stage and nothing else.
pub const EMBED: &str = "?embed";

pub fn is_embedded() -> bool {
    window().location().search().is_ok_and(|query| query == EMBED)
}

/// The page's own address, with no query or fragment.
pub fn base() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split(['?', '#']).next().unwrap_or_default().to_owned()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The fragment of a history entry.
pub fn of(entry: &Entry) -> String {
    let document = &entry.document;
    let options: usize = document.options.values().map(String::len).sum();
    if document.source.len() + document.input.len() + options > MOST_FOLLOWED_BYTES {
        return format!("#/{}", document.page.name());
    }
    link::encode_with(document, &entry.linked_extras())
}
