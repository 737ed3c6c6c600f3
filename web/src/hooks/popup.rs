//! What every menu does: open on its button, and close on Escape or on anything outside it.

use crate::browser;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

pub struct Popup {
    pub is_open: bool,
    /// For the element around the button and what it opens.
    pub root: NodeRef,
    pub onkeydown: Option<Callback<KeyboardEvent>>,
    /// For the button.
    pub button: NodeRef,
    pub toggle: Callback<MouseEvent>,
    /// Closes it, and gives the focus back to the button.
    pub close: Callback<()>,
}

#[hook]
pub fn use_popup() -> Popup {
    let open = use_state_eq(|| false);
    let (is_open, root, button) = (*open, use_node_ref(), use_node_ref());
    use_effect_with((root.clone(), open.setter()), |(root, open)| {
        let listeners = ["pointerdown", "focusin"].map(|kind| {
            let (root, open) = (root.clone(), open.clone());
            EventListener::new(&browser::document(), kind, move |event| {
                let target = event.target().and_then(|it| it.dyn_into::<Node>().ok());
                if root.get().is_some_and(|root| !root.contains(target.as_ref())) {
                    open.set(false);
                }
            })
        });
        || drop(listeners)
    });
    let close = Callback::from({
        let (open, button) = (open.setter(), button.clone());
        move |()| {
            open.set(false);
            button.cast::<HtmlElement>().map(|button| button.focus());
        }
    });
    let onkeydown = is_open.then(|| {
        let close = close.clone();
        Callback::from(move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                event.prevent_default();
                close.emit(());
            }
        })
    });
    let toggle = Callback::from(move |_| open.set(!is_open));
    Popup { is_open, root, onkeydown, button, toggle, close }
}
