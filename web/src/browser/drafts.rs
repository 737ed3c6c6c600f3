//! A person's drafts, as their menu lists them.

use super::keeping::{self, Kept};
use basecheck_engine::Page;
use serde::Deserialize;

#[derive(Clone, PartialEq, Deserialize)]
pub struct Draft {
    /// Where it is stored.
    pub key: String,
    /// Milliseconds since 1970.
    pub saved_at: f64,
    /// Empty unless the person gave it one.
    pub name: String,
    /// The first words of its source.
    pub opening: String,
}

/// A page's drafts, the newest first.
pub fn list(page: Page) -> Vec<Draft> {
    serde_json::from_str(&keeping::list_drafts(page.name())).unwrap_or_default()
}

/// Gives nothing if another tab has deleted it.
pub async fn recall(key: &str) -> Option<Kept> {
    Kept::from_promise(keeping::recall_draft(key)).await
}
