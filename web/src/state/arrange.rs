//! The arrangement of the panels. A link keeps it as an option, but it is no part of the work.

use super::State;
use basecheck_engine::{Document, keys};
use std::rc::Rc;

impl State {
    pub(super) fn arrange(&mut self, arrangement: String) {
        let options = &mut Rc::make_mut(&mut self.document).options;
        if arrangement.is_empty() {
            options.remove(keys::PANELS);
        } else {
            options.insert(keys::PANELS.to_owned(), arrangement);
        }
    }
}

/// A document's options, less the arrangement.
pub(super) fn other_options(document: &Document) -> impl Iterator<Item = (&String, &String)> {
    document.options.iter().filter(|(key, _)| *key != keys::PANELS)
}
