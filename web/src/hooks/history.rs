//! Follows Back, Forward and links. The reducer itself tells the history of each change.

use crate::browser::{self, address, history, keeping};
use crate::state::{Action, Entry, Mode, Notice, State, Store, Topic, title_of};
use gloo_events::EventListener;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

const NO_STORAGE: &str = "This browser’s storage is full or switched off, so no draft is being \
                          kept. To keep your work, use Share; to make room, delete drafts in Examples.";

#[hook]
pub fn use_history(store: &Store) {
    let dispatcher = store.dispatcher();
    let is_embedded = store.mode == Mode::Embedded;
    use_effect_with((), move |()| {
        if !is_embedded {
            start_keeping(dispatcher.clone());
        }
        let moves = Rc::new(Cell::new(0));
        arrive(&dispatcher, &moves);
        let listener = EventListener::new(&browser::window(), "popstate", move |_| {
            dispatcher.dispatch(Action::Leave);
            arrive(&dispatcher, &moves);
        });
        || drop(listener)
    });

    use_effect_with(store.document.page, |&page| {
        browser::document().set_title(&format!("{} · basecheck", title_of(page)));
    });
}

fn start_keeping(dispatcher: UseReducerDispatcher<State>) {
    let address_of = Closure::<dyn Fn(String) -> String>::new(|json: String| {
        let entry: Entry = serde_json::from_str(&json).expect("the page wrote this entry");
        address::of(&entry)
    });
    let on_storage = Closure::<dyn Fn(bool)>::new(move |works: bool| {
        dispatcher.dispatch(match works {
            true => Action::Dismiss(Topic::Storage),
            false => Action::Notify(Notice::new(Topic::Storage, NO_STORAGE)),
        });
    });
    keeping::start(&address_of.into_js_value(), &on_storage.into_js_value());
}

/// Opens the entry that the browser is at, unless it `moves` again before that has been read.
fn arrive(dispatcher: &UseReducerDispatcher<State>, moves: &Rc<Cell<u64>>) {
    let this_move = moves.get() + 1;
    moves.set(this_move);
    let (dispatcher, moves) = (dispatcher.clone(), moves.clone());
    yew::platform::spawn_local(async move {
        let actions = history::read().await;
        if moves.get() == this_move {
            actions.into_iter().for_each(|action| dispatcher.dispatch(action));
        }
    });
}
