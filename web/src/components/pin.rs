//! The button that pins a build, and what has changed since.

use super::field::verdicts;
use crate::state::{Action, StoreProps};
use basecheck_engine::keys;
use yew::prelude::*;

#[component]
pub fn Pin(StoreProps { store }: &StoreProps) -> Html {
    let document = &store.document;
    if !document.page.can_pin() {
        return Html::default();
    }
    let setting = |keeps_build: bool| {
        let (document, dispatcher) = (document.clone(), store.dispatcher());
        move |_| {
            for (key, value) in document.pin() {
                // As typing, so that the pinned source is kept as a person's own work is.
                dispatcher
                    .dispatch(Action::Type(key, if keeps_build { value } else { String::new() }));
            }
        }
    };
    let pinned = document.option(keys::PINNED);
    let title = "Keep this build, then edit, and see what changed";
    html! {
        <div class="pin" data-field={keys::PINNED}>
            <button
                class="pin-button"
                {title}
                disabled={pinned.is_none() && store.failure.is_some()}
                onclick={setting(pinned.is_none())}
            >
                { if pinned.is_some() { "Unpin" } else { "Pin" } }
            </button>
            if pinned.is_some_and(|source| source != document.source) {
                <button class="pin-button" disabled={store.failure.is_some()} onclick={setting(true)}>
                    { "Pin again" }
                </button>
            }
            if pinned.is_some() { { verdicts(store, keys::PINNED) } }
        </div>
    }
}
