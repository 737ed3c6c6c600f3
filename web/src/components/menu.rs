//! A button that opens a sheet beneath it.

use super::icon;
use crate::browser;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Whether it is the page's main action, which has no arrow.
    #[prop_or_default]
    pub primary: bool,
    /// Made only while it is open. A click on an `.entry` in them closes it.
    pub children: Html,
}

#[component]
pub fn Menu(props: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let (root, button) = (use_node_ref(), use_node_ref());

    use_effect_with((), {
        let (root, is_open) = (root.clone(), is_open.setter());
        move |()| {
            let listeners = ["pointerdown", "focusin"].map(|kind| {
                let (root, is_open) = (root.clone(), is_open.clone());
                EventListener::new(&browser::document(), kind, move |event| {
                    let target = event.target().and_then(|it| it.dyn_into::<Node>().ok());
                    if root.get().is_some_and(|root| !root.contains(target.as_ref())) {
                        is_open.set(false);
                    }
                })
            });
            || drop(listeners)
        }
    });

    let close = Callback::from({
        let (is_open, button) = (is_open.setter(), button.clone());
        move |()| {
            is_open.set(false);
            button.cast::<HtmlElement>().map(|button| button.focus());
        }
    });
    let onkeydown = close.filter_reform({
        let is_open = *is_open;
        move |event: KeyboardEvent| {
            (is_open && event.key() == "Escape").then(|| event.prevent_default())
        }
    });
    let on_choice =
        close.filter_reform(|event: MouseEvent| browser::closest(&event, ".entry").map(drop));
    let toggle = Callback::from({
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    });

    html! {
        <div class="menu" ref={root} onkeydown={move |event| { onkeydown.emit(event); }}>
            <button
                class={classes!("button", props.primary.then_some("primary"))}
                ref={button}
                aria-expanded={is_open.to_string()}
                onclick={toggle}
            >
                { props.label }
                if !props.primary { { icon::draw(icon::DOWN) } }
            </button>
            if *is_open {
                <div class="sheet card" onclick={move |event| { on_choice.emit(event); }}>{ props.children.clone() }</div>
            }
        </div>
    }
}

/// A line of a menu, with a second in small type.
pub fn entry(title: Html, blurb: String, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="entry" {onclick}><strong>{ title }</strong><span>{ blurb }</span></button> }
}
