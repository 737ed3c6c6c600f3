//! The page's effects: each hook keeps one thing outside it in step with the state.

mod dropping;
mod engine;
mod history;
mod keys;
mod popup;

pub use dropping::{DropTarget, use_dropped_files};
pub use engine::{use_benchmark, use_engine, use_playback};
pub use history::use_history;
pub use keys::use_keys;
pub use popup::{Popup, use_popup};
