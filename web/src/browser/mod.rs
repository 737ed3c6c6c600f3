//! What the page needs from the browser: its address, storage, files and our scripts.

pub mod address;
pub mod drafts;
pub mod files;
pub mod history;
pub mod keeping;
pub mod scripts;
pub mod storage;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

pub fn window() -> web_sys::Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> web_sys::Document {
    window().document().expect("a window has a document")
}

/// Milliseconds since the page started.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// The nearest element at or above an event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}
