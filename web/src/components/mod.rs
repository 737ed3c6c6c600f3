//! The page's parts, other than the stage's panels.

mod benchmark;
mod caption;
mod controls;
mod draft;
mod editor;
mod examples;
mod field;
mod file_part;
mod following;
mod header;
mod help;
pub mod icon;
mod layouts;
mod lessons;
mod marks;
mod menu;
mod notices;
mod pin;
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

use crate::prose::with_code;
use basecheck_engine::with_commas;

/// `311 B`, or `10.5 MB` once the digits no longer matter.
fn size_text(bytes: f64) -> String {
    if bytes < 1e6 {
        return format!("{} B", with_commas(bytes as usize));
    }
    let tenths = (bytes / 1e5).round() as usize;
    format!("{}.{} MB", with_commas(tenths / 10), tenths % 10)
}
