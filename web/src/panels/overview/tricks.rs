//! The table after each trick, and which layout to take.

use super::super::cell;
use super::canvas::use_canvases;
use basecheck_engine::keys;
use basecheck_engine::screen::{Cell, Trick, Tricks, Window};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tricks: Rc<Tricks>,
    pub id: AttrValue,
    pub on_window: Callback<(String, Window)>,
    pub on_option: Callback<(String, String)>,
}

#[component]
pub fn TricksView(Props { tricks, id, on_window, on_option }: &Props) -> Html {
    let root = use_canvases(tricks, false, false, id, on_window);
    let inks = tricks.inks.iter().enumerate().filter(|(_, name)| !name.is_empty());
    let inks = inks.map(|(ink, name)| {
        html! { <span class="overview-ink" ~style={format!("--swatch:var(--ink-{ink})")}>{name}</span> }
    });
    let layout = (keys::LAYOUT.to_owned(), tricks.recommended.clone());
    let mut advice = Cell::default();
    advice.text.clone_from(&tricks.advice);
    html! {
        <div class="overview tricks" ref={root}>
            <ol class="trick-list">{for tricks.tricks.iter().map(trick)}</ol>
            <div class="overview-foot">
                <p class="overview-pointed" />
                <div class="overview-advice">
                    {cell::paragraph(&[advice])}
                    if tricks.advises_a_change {
                        <button type="button" onclick={on_option.reform(move |_| layout.clone())}>
                            {"Switch"}
                        </button>
                    }
                </div>
                <p class="overview-inks">{for inks}</p>
            </div>
        </div>
    }
}

fn trick(trick: &Trick) -> Html {
    let label = format!("{}: {}, {}. {}", trick.name, trick.figure, trick.size, trick.sentence);
    html! {
        <li class="trick">
            <p class="trick-figure"><strong>{&trick.figure}</strong><span>{&trick.size}</span></p>
            <p class="trick-sentence" title={trick.name.clone()}>{&trick.sentence}</p>
            <div class="overview-frame"><canvas data-overview="table" role="img" aria-label={label} /></div>
        </li>
    }
}
