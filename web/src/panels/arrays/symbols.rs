//! Under the arrays: the number of each symbol or class.

use crate::panels::cell;
use crate::panels::scroll::use_viewport;
use basecheck_engine::screen::{Cell, Look, SymbolMap};
use web_sys::Element;
use yew::prelude::*;

/// An entry's padding and gap, in characters.
const ENTRY_MARGIN: usize = 3;
/// In ems.
const NAME_WIDTH: f64 = 6.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub maps: Vec<SymbolMap>,
}

#[component]
pub fn Symbols(Props { maps }: &Props) -> Html {
    let element = use_node_ref();
    let viewport = use_viewport(&element);
    let entries = maps.iter().flat_map(|map| &map.entries);
    let lit: Vec<_> =
        entries.filter(|(symbols, _)| symbols.look == Look::Active).cloned().collect();
    use_effect_with((lit, viewport.width, viewport.height), {
        let element = element.clone();
        move |_| {
            element.cast::<Element>().inspect(reveal_lit_entry);
        }
    });
    let entries = maps.iter().flat_map(|map| &map.entries);
    let characters: usize =
        entries.map(|(it, number)| it.text.chars().count() + number.len() + ENTRY_MARGIN).sum();
    let wraps = maps.len() > 1 || characters as f64 * cell::CHARACTER + NAME_WIDTH > viewport.width;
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
        <div class={classes!("arrays-symbols", wraps.then_some("wraps"))} ref={element} role="group" aria-label="The number of each symbol" tabindex="0" data-keys="scroll">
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
