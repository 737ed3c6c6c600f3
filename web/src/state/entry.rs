//! What an entry of the browser's history shows, and what a link carries of it.

use super::{Benchmark, Bookmark, InputFile, Mode, State};
use basecheck_engine::Document;
use basecheck_engine::link::Extras;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// All that a reload or Back must bring back. Its JSON is stored, so a field keeps its name.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub document: Document,
    pub extras: Extras,
    /// Whether the document is a person's own, and worth a draft.
    pub is_own: bool,
    /// Whether the results in `extras` were measured here.
    pub benchmark_is_own: bool,
    /// Whether another tab of the strip is open.
    pub benchmark_is_closed: bool,
    pub is_presenting: bool,
    #[serde(skip)]
    pub file: Option<InputFile>,
}

impl Entry {
    /// What a link or a saved file opens on.
    pub fn sent(document: Document, extras: Extras) -> Self {
        Self { document, extras, ..Self::default() }
    }

    /// A link has the results only if they are what is shown.
    pub fn linked_extras(&self) -> Extras {
        let mut extras = self.extras.clone();
        if self.benchmark_is_closed {
            extras.benchmark = None;
        }
        extras
    }
}

impl State {
    pub fn entry(&self) -> Entry {
        let mut extras = Extras::default();
        extras.lesson = self.lesson.map(|bookmark| bookmark.lesson + 1);
        extras.slide = self.lesson.map(|bookmark| bookmark.slide + 1);
        extras.benchmark = self.benchmark.report().map(|report| (**report).clone());
        Entry {
            document: (*self.document).clone(),
            extras,
            is_own: self.visit.edited,
            benchmark_is_own: matches!(self.benchmark, Benchmark::Done(_)),
            benchmark_is_closed: !self.benchmark_is_open,
            is_presenting: self.mode == Mode::Presenting,
            file: self.file.clone(),
        }
    }

    /// Whether both have the same [`entry`](Self::entry), told without reading any text.
    pub fn has_entry_of(&self, other: &Self) -> bool {
        let report = |state: &Self| state.benchmark.report().map(Rc::as_ptr);
        let blob = |state: &Self| state.file.as_ref().map(|file| file.blob.clone());
        Rc::ptr_eq(&self.document, &other.document)
            && (self.visit, self.lesson, self.mode) == (other.visit, other.lesson, other.mode)
            && (report(self), self.benchmark_is_open) == (report(other), other.benchmark_is_open)
            && blob(self) == blob(other)
    }

    /// Opens the entry's document, and then puts back all that was shown with it.
    pub(super) fn open_entry(&mut self, entry: Entry) {
        let Entry { document, extras, .. } = entry;
        let page = document.page;
        self.open(document.into());
        self.visit.edited = entry.is_own;
        self.file = entry.file;
        self.lesson = bookmark_in(&extras)
            .filter(|bookmark| bookmark.document().is_some_and(|slide| slide.page == page));
        if let Some(report) = extras.benchmark.filter(|_| page.form(&self.document).benchmark) {
            self.benchmark = match entry.benchmark_is_own {
                true => Benchmark::Done(report.into()),
                false => Benchmark::Sent(report.into()),
            };
            self.benchmark_is_open = !entry.benchmark_is_closed;
        }
    }
}

fn bookmark_in(extras: &Extras) -> Option<Bookmark> {
    let lesson = extras.lesson?.checked_sub(1)?;
    let slide = extras.slide.unwrap_or(1).checked_sub(1)?;
    Some(Bookmark { lesson, slide })
}
