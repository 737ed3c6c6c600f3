//! The page's parts, other than the stage's panels.

mod benchmark;
mod caption;
mod controls;
mod editor;
mod examples;
mod field;
mod file_part;
mod following;
mod header;
mod icon;
mod layouts;
mod lessons;
mod marks;
mod menu;
mod notices;
mod problems;
mod reading;
mod share;
mod sidebar;
mod stage;
mod strip;
mod transport;

pub use header::{EmbedHeader, Header};
pub use sidebar::Sidebar;
pub use stage::Stage;

use basecheck_engine::with_commas;
use yew::prelude::*;

/// Sets what is between backticks in monospace, unless one of them is a person's own.
fn with_code(text: &str) -> Html {
    let pieces: Vec<&str> = text.split('`').collect();
    if pieces.len().is_multiple_of(2) || pieces.iter().skip(1).step_by(2).any(|it| it.is_empty()) {
        return text.into();
    }
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => html! { { piece } },
        _ => html! { <code>{ piece }</code> },
    };
    pieces.into_iter().enumerate().map(piece).collect()
}

/// `311 B`, or `10.5 MB` once the digits no longer matter.
fn size_text(bytes: f64) -> String {
    if bytes < 1e6 {
        return format!("{} B", with_commas(bytes as usize));
    }
    let tenths = (bytes / 1e5).round() as usize;
    format!("{}.{} MB", with_commas(tenths / 10), tenths % 10)
}
