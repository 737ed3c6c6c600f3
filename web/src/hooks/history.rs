//! Keeps the address, the history and the draft in step with the work.

use crate::browser::drafts::{self, Draft};
use crate::browser::{self, address};
use crate::state::{Action, Mode, Notice, State, Store, Topic, same_work, title_of};
use basecheck_engine::Document;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

/// The least time between changes of address. Safari allows 100 in 30 seconds.
const ADDRESS_MILLISECONDS: f64 = 320.0;

/// What has been written for the current history entry.
#[derive(Default)]
struct Entry {
    visit: u64,
    draft: Option<Draft>,
    /// The document that the address is about to be set to, and when that is due.
    pending: Option<(Rc<Document>, Timeout)>,
    due: f64,
    storage_has_failed: bool,
}

impl Entry {
    fn keep(&mut self, store: &Store) {
        if store.mode == Mode::Embedded {
            return;
        }
        self.follow_address(store);
        if store.visit.edited
            && let Some(action) = self.save_draft(&store.document)
        {
            store.dispatch(action);
        }
    }

    fn follow_address(&mut self, state: &State) {
        let pending = self.pending.take();
        let document = state.document.clone();
        if self.visit == state.visit.number {
            let now = browser::now();
            if self.due <= now {
                self.due = now.max(self.due + ADDRESS_MILLISECONDS);
            }
            let write = move || address::replace(&document);
            self.pending =
                Some((state.document.clone(), Timeout::new((self.due - now) as u32, write)));
        } else if state.visit.by_address {
            self.draft = address::own_draft();
        } else {
            pending.inspect(|(last, _)| address::replace(last));
            address::push(&document);
            self.draft = None;
        }
        self.visit = state.visit.number;
    }

    /// Returns what to tell a person, if storage has stopped or started working.
    fn save_draft(&mut self, document: &Document) -> Option<Action> {
        if self.draft.as_ref().is_some_and(|draft| same_work(&draft.document, document)) {
            return None;
        }
        let saved = drafts::save(document, self.draft.as_ref());
        let has_failed = saved.is_none();
        let had_failed = std::mem::replace(&mut self.storage_has_failed, has_failed);
        let key = saved.as_ref().map(|draft| draft.key.as_str());
        if key != self.draft.as_ref().map(|draft| draft.key.as_str()) {
            // With no key, a reload trusts the address over a draft that has fallen behind.
            address::set_draft(key);
        }
        self.draft = saved;
        let text = "This browser’s storage is full or switched off, so no draft is being kept. \
                    To keep your work, use Share.";
        (has_failed != had_failed).then(|| match has_failed {
            true => Action::Notify(Notice::new(Topic::Storage, text)),
            false => Action::Dismiss(Topic::Storage),
        })
    }
}

#[hook]
pub fn use_history(store: &Store) {
    let entry = use_mut_ref(Entry::default);
    let latest = use_mut_ref(|| store.clone());
    *latest.borrow_mut() = store.clone();

    use_effect_with((), {
        let entry = entry.clone();
        move |()| {
            // On a busy machine rendering lags behind the typing, and may never catch up.
            let on_leaving = ["visibilitychange", "pagehide"].map(|event| {
                let (entry, latest) = (entry.clone(), latest.clone());
                EventListener::new(&browser::window(), event, move |_| {
                    let store = latest.borrow().clone();
                    if store.visit.edited {
                        entry.borrow_mut().keep(&store);
                    }
                })
            });
            let on_arriving = EventListener::new(&browser::window(), "popstate", move |_| {
                entry.borrow_mut().pending = None;
                let store = latest.borrow().clone();
                address::read(&store).into_iter().for_each(|action| store.dispatch(action));
            });
            || drop((on_leaving, on_arriving))
        }
    });

    let store = store.clone();
    use_effect_with((store.document.clone(), store.visit), move |(document, _)| {
        browser::document().set_title(&format!("{} · basecheck", title_of(document.page)));
        entry.borrow_mut().keep(&store);
    });
}
