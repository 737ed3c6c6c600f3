//! A [`Cell`] as an element. Every panel's cells take their colour, look and click from here.

use crate::prose::{with_quotes, with_terms};
use basecheck_engine::screen::{Cell, Look};
use yew::prelude::*;
use yew::virtual_dom::VTag;

/// The width of a monospace character in a cell, in ems of the panel.
pub const CHARACTER: f64 = 0.6;

#[deny(clippy::wildcard_enum_match_arm)]
pub fn look_class(look: Look) -> &'static str {
    match look {
        Look::Active => "look-active",
        Look::Related => "look-related",
        Look::Muted => "look-muted",
        Look::Good => "look-good",
        Look::Bad => "look-bad",
        Look::Hole => "look-hole",
        Look::Hidden => "look-hidden",
        Look::Code => "look-code",
        Look::Strong => "look-strong",
        Look::Plain => "look-plain",
        _ => "look-plain",
    }
}

/// The class that sets one of the twelve colours of `tokens.css`.
pub fn hue_class(tone: u32) -> String {
    format!("tone-{}", tone % 12)
}

pub fn tone_class(tone: Option<u32>) -> Option<String> {
    tone.map(|tone| format!("toned {}", hue_class(tone)))
}

/// An element with a cell's classes and attributes, and nothing in it yet.
pub fn shell(tag: &'static str, class: &str, cell: &Cell) -> VTag {
    let mut element = VTag::new(tag);
    let tone = tone_class(cell.tone).unwrap_or_default();
    element.add_attribute("class", format!("{class} {} {tone}", look_class(cell.look)));
    if let Some(tone) = cell.tone {
        element.add_attribute("data-tone", tone.to_string());
    }
    if !cell.pick.is_empty() {
        element.add_attribute("data-pick", cell.pick.clone());
    }
    if !cell.title.is_empty() {
        element.add_attribute("title", with_quotes(&cell.title));
    }
    element
}

/// A cell whose text is in an inner element, which a style sheet can move within its slot.
pub fn tile(tag: &'static str, class: &str, cell: &Cell) -> VTag {
    let mut element = shell(tag, class, cell);
    element.add_child(html! { <span class="tile">{&cell.text}</span> });
    element
}

/// Pieces of text that run on.
pub fn paragraph(line: &[Cell]) -> Html {
    let pieces = line.iter().map(|piece| {
        let mut element = shell("span", "piece", piece);
        let is_data =
            piece.look == Look::Code || piece.look == Look::Active || piece.tone.is_some();
        let is_prose = !is_data && piece.pick.is_empty();
        element.add_child(if is_prose { with_terms(&piece.text) } else { Html::from(&piece.text) });
        if !piece.pick.is_empty() {
            element.add_attribute("role", "button");
        }
        Html::from(element)
    });
    html! { <p>{for pieces}</p> }
}
