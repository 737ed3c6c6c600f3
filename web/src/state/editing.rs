//! Typing, and setting options.

use super::{Action, Notice, Origin, State, Topic, field_text};
use basecheck_engine::{Invalidates, keys};

/// A shorter source is a try at something. Typing over it makes no other piece of work.
const LEAST_BYTES_OF_A_WORK: usize = 200;

impl State {
    pub(super) fn type_text(&mut self, field: &str, text: String) {
        self.dismiss(Topic::Refusal);
        self.dismiss(Topic::Download);
        if field == "source" && !self.undo_paste(&text) && self.document.is_replaced_by(&text) {
            self.make_way_for_another_source();
        }
        self.visit.edited = true;
        self.set_field(field, text);
    }

    fn make_way_for_another_source(&mut self) {
        if self.visit.edited && self.document.source.len() >= LEAST_BYTES_OF_A_WORK {
            // The old source keeps its draft and its history entry.
            self.start_visit(Origin::Made);
        }
        if !self.document.page.takes_a_program() {
            return;
        }
        let before = self.document.clone();
        self.change().drop_what_the_example_gave();
        if self.document == before {
            return;
        }
        self.edition += 1;
        let lexer = before.option(keys::LEXER);
        if let Some(lexer) = lexer.filter(|_| self.document.option(keys::LEXER).is_none()) {
            let notice =
                Notice::new(Topic::Suggestion, "The example’s lexer was removed with its grammar.");
            let keep = Action::SetOption(keys::LEXER.into(), lexer.into());
            self.notify(notice.offering("Keep the lexer", keep));
        }
        self.pasted_over = Some(before);
    }

    /// An example's source, once the editor's undo has brought it back, has its input and options
    /// again. Returns whether `source` is that one.
    fn undo_paste(&mut self, source: &str) -> bool {
        let Some(before) = self.pasted_over.take_if(|before| before.source == source) else {
            return false;
        };
        for field in before.options.keys().map(String::as_str).chain(["input"]) {
            if field_text(&self.document, field).is_empty() {
                self.set_field(field, field_text(&before, field).to_owned());
            }
        }
        self.edition += 1;
        self.dismiss(Topic::Suggestion);
        true
    }

    pub(super) fn set_field(&mut self, field: &str, text: String) {
        self.mended = None;
        let mut reach = self.document.page.invalidated_by(field);
        if self.document.benchmark_ignores(field) || field_text(&self.document, field) == text {
            reach = reach.min(Invalidates::Selection);
        }
        self.invalidate(reach);
        let document = self.change();
        match field {
            "source" => document.source = text,
            "input" => document.input = text,
            key if text.is_empty() => drop(document.options.remove(key)),
            key => drop(document.options.insert(key.to_owned(), text)),
        }
    }
}
