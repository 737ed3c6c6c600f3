//! Under the arrays: the number of each symbol or class.

use crate::panels::cell;
use basecheck_engine::screen::{Cell, Look, SymbolMap};
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub maps: Vec<SymbolMap>,
}

#[component]
pub fn Symbols(Props { maps }: &Props) -> Html {
    let element = use_node_ref();
    let entries = maps.iter().flat_map(|map| &map.entries);
    let lit: Vec<_> =
        entries.filter(|(symbols, _)| symbols.look == Look::Active).cloned().collect();
    use_effect_with(lit, {
        let element = element.clone();
        move |_| {
            element.cast::<Element>().inspect(reveal_lit_entry);
        }
    });
    let map = |map: &SymbolMap| {
        html! {
            <div class="symbol-map" data-map={map.name.clone()}>
                <strong>{&map.name}</strong>
                {for map.entries.iter().map(entry)}
                if !map.note.is_empty() { <span class="symbol-note">{&map.note}</span> }
            </div>
        }
    };
    html! {
        <div class="arrays-symbols" ref={element} role="group" aria-label="The number of each symbol" tabindex="0" data-keys="scroll">
            {for maps.iter().map(map)}
        </div>
    }
}

fn entry((symbols, number): &(Cell, String)) -> Html {
    let mut element = cell::shell("span", "symbol-entry", symbols);
    element.add_attribute("title", format!("{} → {number}", symbols.text));
    element.add_child(html! { <><span>{&symbols.text}</span><b>{number}</b></> });
    element.into()
}

/// Scrolls only the map: `scrollIntoView` would move the page too.
fn reveal_lit_entry(map: &Element) {
    let Ok(Some(lit)) = map.query_selector(".look-active") else { return };
    let (outer, inner) = (map.get_bounding_client_rect(), lit.get_bounding_client_rect());
    if inner.top() < outer.top() || inner.bottom() > outer.bottom() {
        map.set_scroll_top(map.scroll_top() + (inner.top() - outer.top()) as i32 - 2);
    }
}
