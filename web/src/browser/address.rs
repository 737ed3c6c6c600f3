//! The address bar and the history. An entry's state is the key of the draft that it was writing.

use super::drafts::{self, Draft};
use super::window;
use crate::state::{Action, Mode, Notice, State, same_work};
use basecheck_engine::link::{self, Route};
use basecheck_engine::{Document, Page};
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// A larger document takes too long to compress as a person types, so only its draft holds it.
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

/// The draft that this history entry was writing.
pub fn own_draft() -> Option<Draft> {
    drafts::load(&window().history().ok()?.state().ok()?.as_string()?)
}

/// What `page` opens on: what it showed last, its newest draft, or its first example.
pub fn home_of(page: Page, state: &State) -> Rc<Document> {
    if let Some(document) = state.last_on(page) {
        return document.clone();
    }
    let drafts = if state.mode == Mode::Embedded { Vec::new() } else { drafts::list(page) };
    let draft = drafts.into_iter().next().map(|draft| draft.document);
    let example = || page.examples().into_iter().next().map(|example| example.document);
    draft.or_else(example).unwrap_or_else(|| Document::new(page, "")).into()
}

/// The actions that open what the address names.
pub fn read(state: &State) -> Vec<Action> {
    let fragment = window().location().hash().unwrap_or_default();
    let arrive = |document, is_draft| Action::Arrive { document, is_draft };
    match (link::decode(&fragment), own_draft()) {
        (Ok(Route::Document(linked)), Some(draft)) if same_work(&linked, &draft.document) => {
            vec![arrive(linked.into(), true)]
        }
        // The address lags behind the typing, and the draft does not.
        (_, Some(draft)) => vec![arrive(draft.document.into(), true)],
        (Ok(Route::Document(linked)), None) => vec![arrive(linked.into(), false)],
        (route, None) => {
            let named = fragment.split(['/', '?']).nth(1).and_then(Page::from_name);
            let mut actions = vec![arrive(home_of(named.unwrap_or_default(), state), false)];
            if let Err(failure) = route {
                let notice = Notice::refusal("This link cannot be opened", &failure.errors);
                actions.push(Action::Notify(notice));
            }
            actions
        }
    }
}

fn fragment_of(document: &Document) -> String {
    let options: usize = document.options.values().map(String::len).sum();
    if document.source.len() + document.input.len() + options > MOST_FOLLOWED_BYTES {
        return format!("#/{}", document.page.name());
    }
    link::encode(document)
}

// A browser refuses history changes that come too fast. The next one then catches up.

/// Adds a history entry.
pub fn push(document: &Document) {
    let fragment = fragment_of(document);
    let _ =
        window().history().map(|it| it.push_state_with_url(&JsValue::NULL, "", Some(&fragment)));
}

/// Rewrites this history entry's address.
pub fn replace(document: &Document) {
    let fragment = fragment_of(document);
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&history.state()?, "", Some(&fragment)));
}

/// Ties this history entry to a draft, or to none.
pub fn set_draft(key: Option<&str>) {
    let _ = window().history().map(|history| history.replace_state(&key.into(), ""));
}
