//! A button that opens a sheet beneath it.

use super::icon;
use crate::browser;
use crate::hooks::{Popup, use_popup};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Whether it is the page's main action, which has no arrow.
    #[prop_or_default]
    pub primary: bool,
    /// Called within the click that opens it.
    #[prop_or_default]
    pub on_open: Callback<()>,
    /// Made only while it is open. A click on an `.entry` in them closes it.
    pub children: Html,
}

#[component]
pub fn Menu(props: &Props) -> Html {
    let Popup { is_open, root, onkeydown, button, toggle, close } = use_popup();
    let on_open = props.on_open.clone();
    let toggle = toggle.reform(move |event: MouseEvent| {
        if !is_open {
            on_open.emit(());
        }
        event
    });
    let on_choice =
        close.filter_reform(|event: MouseEvent| browser::closest(&event, ".entry").map(drop));

    html! {
        <div class="menu" data-menu={props.label} ref={root} {onkeydown}>
            <button
                class={classes!("button", props.primary.then_some("primary"))}
                ref={button}
                aria-expanded={is_open.to_string()}
                onclick={toggle}
            >
                { props.label }
                if !props.primary { { icon::draw(icon::DOWN) } }
            </button>
            if is_open {
                <div class="sheet card" onclick={move |event| { on_choice.emit(event); }}>{ props.children.clone() }</div>
            }
        </div>
    }
}

/// A line of a menu, with a second in small type.
pub fn entry(title: Html, blurb: String, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="entry" {onclick}><strong>{ title }</strong><span>{ super::with_code(&blurb) }</span></button> }
}
