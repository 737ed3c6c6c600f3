//! The keys that work anywhere outside a field.

use crate::browser;
use crate::state::{Action, Mode, Move, Store};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

#[hook]
pub fn use_keys(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with(store.mode, move |&mode| {
        let options = EventListenerOptions::enable_prevent_default();
        let window = browser::window();
        let listener = EventListener::new_with_options(&window, "keydown", options, move |event| {
            if let Some(action) = event.dyn_ref().and_then(|event| action_for(event, mode)) {
                event.prevent_default();
                dispatcher.dispatch(action);
            }
        });
        || drop(listener)
    });
}

fn action_for(event: &KeyboardEvent, mode: Mode) -> Option<Action> {
    let is_in = |selector| browser::closest(event, selector).is_some();
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    let is_typing = is_in(".editor, select, textarea, input:not([type=range], [type=checkbox])");
    if event.default_prevented() || has_modifier || is_typing {
        return None;
    }
    let is_presenting = mode == Mode::Presenting;
    Some(match event.key().as_str() {
        "ArrowLeft" => Action::Step(Move::Back),
        "ArrowRight" => Action::Step(Move::Forward),
        "Home" => Action::Step(Move::To(0)),
        "End" => Action::Step(Move::End),
        // A presenter's last click leaves the focus on a button, such as "Next". Enter presses it.
        " " if is_presenting && !is_in("[type=checkbox]") => Action::TogglePlay,
        " " if !is_in("button:not([aria-selected=true]), [type=checkbox]") => Action::TogglePlay,
        "[" => Action::ShiftStage(-1),
        "]" => Action::ShiftStage(1),
        "ArrowUp" if is_presenting => Action::ShiftStage(-1),
        "ArrowDown" if is_presenting => Action::ShiftStage(1),
        "PageUp" if is_presenting => Action::Click(-1),
        "PageDown" if is_presenting => Action::Click(1),
        "p" => Action::TogglePresenting,
        "Escape" => Action::Escape,
        _ => return None,
    })
}
