//! Everything that the page knows, and the one reducer that changes it.

mod action;
mod arrange;
mod benchmark;
mod clicker;
mod editing;
mod entry;
mod mend;
mod notice;
mod opening;
mod reduce;
mod stepping;
#[cfg(test)]
mod tests;

pub use action::{Action, Move};
pub use arrange::Arrangement;
pub use benchmark::Benchmark;
pub use entry::Entry;
pub use mend::Mended;
pub use notice::{Notice, Topic};
pub use opening::{Origin, Visit};

use basecheck_engine::screen::{Body, Screen, Transport, Window};
use basecheck_engine::{Document, Page, Problem, Request};
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::prelude::*;

/// The state, and the way to send it an [`Action`].
pub type Store = UseReducerHandle<State>;

/// The properties of a component that needs nothing else.
#[derive(PartialEq, Properties)]
pub struct StoreProps {
    pub store: Store,
}

/// A callback that sends the action made from its argument.
pub fn send_with<T>(store: &Store, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
    let store = store.dispatcher();
    Callback::from(move |value| store.dispatch(action(value)))
}

/// A callback that sends `action`, whatever it is called with.
pub fn send<Event>(store: &Store, action: Action) -> Callback<Event> {
    send_with(store, move |_| action.clone())
}

#[derive(Clone, Default)]
pub struct State {
    pub document: Rc<Document>,
    pub visit: Visit,
    /// Whether the browser is at a history entry that has not been read yet.
    pub is_arriving: bool,
    /// Hears of each change at once, with the state before it. A render may lag, and skip some.
    pub observer: Option<fn(&State, &State)>,
    /// Counts changes to the text that did not come from its editor.
    pub edition: u64,
    /// The last of those that was a mend or its undoing.
    pub mend_edition: u64,
    /// The last mend, until anything else is changed.
    pub mended: Option<Mended>,
    /// The document as it was before a paste dropped its example's input and options.
    pub pasted_over: Option<Rc<Document>>,
    pub file: Option<InputFile>,
    pub windows: BTreeMap<String, Window>,

    /// Counts the changes that call for a new screen.
    pub asked: u64,
    /// The last of those that was answered.
    pub answered: u64,
    /// The last of those whose answer is on the screen.
    pub drawn: u64,
    pub laying_out: bool,
    pub progress: Option<Progress>,
    /// Counts the times that a person stopped the work.
    pub stops: u64,
    /// The last good answer.
    pub shown: Option<Answer<Screen>>,
    /// The last answer, if it was bad.
    pub failure: Option<Answer<Vec<Problem>>>,
    /// The last download or export, with a count so that it can be asked for twice.
    pub errand: Option<(u64, Rc<Request>)>,

    pub interrupted: Option<stepping::Interrupted>,
    pub trail: Rc<clicker::Trail>,
    pub playing: bool,
    /// Steps play at `1 << pace` times the usual speed.
    pub pace: u32,
    pub benchmark: Benchmark,
    pub benchmark_is_open: bool,
    pub lesson: Option<Bookmark>,
    pub mode: Mode,
    pub notices: Vec<Notice>,
}

/// An input too large, or too far from text, for the editor.
#[derive(Clone, PartialEq)]
pub struct InputFile {
    pub name: AttrValue,
    pub blob: web_sys::Blob,
    /// Its start, with each byte at the offset that it has in the file.
    pub preview: AttrValue,
}

/// What the worker said, and what it said it about.
#[derive(Clone)]
pub struct Answer<T> {
    pub document: Rc<Document>,
    pub content: Rc<T>,
}

#[derive(Clone, Default, PartialEq, serde::Deserialize)]
pub struct Progress {
    pub task: String,
    pub fraction: Option<f64>,
}

/// A place in the lessons.
#[derive(Clone, Copy, PartialEq)]
pub struct Bookmark {
    pub lesson: usize,
    pub slide: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    #[default]
    Workbench,
    Presenting,
    /// One stage in another site's frame. It touches neither drafts nor history.
    Embedded,
}

/// Each action makes a new state, so identity is a sound and quick test.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl State {
    /// Whether what is shown does not yet answer what is typed.
    pub fn is_busy(&self) -> bool {
        self.drawn != self.asked || self.laying_out || self.is_arriving
    }

    pub fn screen(&self) -> Option<&Screen> {
        self.shown.as_ref().map(|shown| &*shown.content)
    }

    pub fn transport(&self) -> Option<&Transport> {
        self.screen()?.transport.as_ref()
    }

    /// Whether the overview is shown, where Play takes the whole packing at once.
    pub fn shows_overview(&self) -> bool {
        let panels =
            self.screen().filter(|_| !self.benchmark_is_open).map_or(&[][..], |it| &it.panels);
        self.document.step.is_none() && panels.iter().any(|it| matches!(it.body, Body::Overview(_)))
    }

    /// The open stage, or the one that is about to be.
    pub fn stage(&self) -> &str {
        let Some(screen) = self.screen() else { return "" };
        let wanted = screen.stages.iter().find(|stage| stage.id == self.document.stage);
        wanted.map_or(&screen.stage, |stage| &stage.id)
    }

    /// The errors of the last answer, or else its warnings.
    pub fn problems(&self) -> &[Problem] {
        match &self.failure {
            Some(failure) => &failure.content,
            None => self.screen().map_or(&[], |screen| &screen.problems),
        }
    }

    /// The document that the last answer is about.
    pub fn answered_document(&self) -> Option<&Document> {
        let failed = self.failure.as_ref().map(|failure| &*failure.document);
        failed.or(self.shown.as_ref().map(|shown| &*shown.document))
    }
}

/// The text of `source`, `input` or an option.
pub fn field_text<'a>(document: &'a Document, field: &str) -> &'a str {
    match field {
        "source" => &document.source,
        "input" => &document.input,
        key => document.option(key).unwrap_or_default(),
    }
}

/// Whether two documents differ at most in where a person is looking.
pub fn same_work(one: &Document, other: &Document) -> bool {
    (one.page, &one.source, &one.input) == (other.page, &other.source, &other.input)
        && arrange::other_options(one).eq(arrange::other_options(other))
}

/// A page's name for a person.
pub fn title_of(page: Page) -> String {
    let (initial, rest) = page.name().split_at(1);
    initial.to_ascii_uppercase() + rest
}
