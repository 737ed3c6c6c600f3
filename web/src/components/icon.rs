//! Icons, as strokes on a 16 × 16 grid.

use yew::prelude::*;

pub const START: &str = "M4 3.5v9M12 4v8L6.5 8z";
pub const BACK: &str = "M10 3.5 5.5 8l4.5 4.5";
pub const FORWARD: &str = "M6 3.5 10.5 8 6 12.5";
pub const END: &str = "M12 3.5v9M4 4v8l5.5-4z";
pub const DOWN: &str = "M4.5 6.5 8 10l3.5-3.5";
pub const CLOSE: &str = "M4 4l8 8M12 4l-8 8";
pub const MOON: &str = "M13.5 9.5a5.75 5.75 0 1 1-7-7 4.95 4.95 0 0 0 7 7z";
pub const SCREEN: &str = "M2 3h12v8H2zM5.5 14h5M8 11v3";
pub const MAXIMISE: &str = "M9.5 3H13v3.5M13 3 9.25 6.75M6.5 13H3V9.5M3 13l3.75-3.75";
pub const RESTORE: &str = "M12.75 6.75h-3.5v-3.5M9.25 6.75 13 3M3.25 9.25h3.5v3.5M6.75 9.25 3 13";
pub const DOWNLOAD: &str = "M8 2.5v8M4.5 7.5 8 11l3.5-3.5M3 13.5h10";

pub fn draw(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

/// A square button that is named by `label`.
pub fn button(path: &'static str, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="button square" aria-label={label} title={label} {onclick}>{ draw(path) }</button> }
}
