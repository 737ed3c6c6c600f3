//! Opening another document, which starts a visit.

use super::{Bookmark, Entry, Mode, State, Topic, field_text};
use basecheck_engine::{Document, Invalidates, keys, lessons};
use std::rc::Rc;

/// The time from opening a document to opening another: one entry of the browser's history.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Visit {
    pub number: u64,
    pub origin: Origin,
    /// Whether the document is now a person's own, and worth a draft.
    pub edited: bool,
}

/// How a visit began. The first three have their history entry already.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    /// By an address that is a link to what is shown.
    Link,
    /// By an address that names only the page, or that had fallen behind.
    History,
    /// By a link that cannot be opened.
    BadLink,
    /// By an example, a slide or a draft.
    #[default]
    Chosen,
    /// By a person's file or paste, which has no draft yet.
    Made,
}

impl Bookmark {
    /// What the slide opens, if there is such a slide.
    pub fn document(self) -> Option<Document> {
        let lesson = lessons::all().into_iter().nth(self.lesson)?;
        Some(lesson.slides.into_iter().nth(self.slide)?.document)
    }
}

impl State {
    pub(super) fn open(&mut self, document: Rc<Document>) {
        if document.page != self.document.page {
            (self.shown, self.failure, self.laying_out) = (None, None, false);
        }
        self.document = document;
        self.start_visit(Origin::Chosen);
        self.is_arriving = false;
        self.edition += 1;
        self.asked += 1;
        (self.mended, self.pasted_over, self.interrupted) = (None, None, None);
        (self.file, self.lesson, self.playing) = (None, None, false);
        self.windows.clear();
        self.close_benchmark();
        for topic in [Topic::Refusal, Topic::Suggestion, Topic::Download, Topic::Lost] {
            self.dismiss(topic);
        }
    }

    pub(super) fn start_visit(&mut self, origin: Origin) {
        let number = self.visit.number + 1;
        self.visit = Visit { number, origin, edited: origin == Origin::Made };
    }

    pub(super) fn arrive(&mut self, entry: Entry, origin: Origin) {
        // Something else may have been opened while this was being read from storage.
        if !self.is_arriving {
            return;
        }
        // A reload goes on presenting, but Back neither starts nor ends a presentation.
        if self.visit.number == 0 && entry.is_presenting {
            self.mode = Mode::Presenting;
        }
        self.open_entry(entry);
        self.visit.origin = origin;
    }

    pub(super) fn import(&mut self, entry: Entry) {
        self.open_entry(entry);
        self.visit.origin = Origin::Made;
        self.visit.edited = true;
    }

    /// An example's input and options are of no use to another program; a person's own may be.
    pub(super) fn import_source(&mut self, mut read: Document) {
        let mut old = (*self.document).clone();
        if read.page.takes_a_program() {
            old.drop_what_the_example_gave();
            if !self.visit.edited {
                // Nor are those of a link, which keeps its history entry.
                old.input.clear();
                old.options.retain(|key, _| key == keys::PANELS);
            }
            // That is how the last file was saved.
            old.options.remove(keys::ENCODING);
        }
        // These were about the last file.
        old.options.remove(keys::READ_AS);
        old.options.remove(keys::ASSUME);
        old.options.append(&mut read.options);
        (read.input, read.options, read.stage) = (old.input, old.options, old.stage);
        self.import(Entry { document: read, file: self.file.clone(), ..Entry::default() });
    }

    pub(super) fn import_field(&mut self, field: &str, text: String) {
        if field == "input" {
            self.file = None;
        }
        // The text that it replaces keeps its draft and its history entry.
        if !field_text(&self.document, field).is_empty() {
            self.start_visit(Origin::Made);
        }
        self.edition += 1;
        self.dismiss(Topic::Suggestion);
        self.dismiss(Topic::Lost);
        self.invalidate(Invalidates::Benchmark);
        self.type_text(field, text);
    }

    pub(super) fn open_slide(&mut self, bookmark: Bookmark) {
        if let Some(document) = bookmark.document() {
            self.open(document.into());
            self.lesson = Some(bookmark);
        }
    }
}
