//! Drafts in local storage. Each visit that edits writes a draft of its own, so no link, example
//! or other tab overwrites one.

use super::storage;
use basecheck_engine::{Document, Page};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// The most that are kept for one page.
const MOST: usize = 50;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    /// Where it is stored.
    #[serde(skip)]
    pub key: String,
    /// Milliseconds since 1970.
    pub saved_at: u64,
    pub document: Document,
}

fn prefix(page: Page) -> String {
    format!("draft:{}:", page.name())
}

pub fn load(key: &str) -> Option<Draft> {
    let draft: Draft = serde_json::from_str(&storage::get(key)?).ok()?;
    Some(Draft { key: key.to_owned(), ..draft })
}

/// A page's drafts, the newest first.
pub fn list(page: Page) -> Vec<Draft> {
    let prefix = prefix(page);
    let keys = storage::keys().into_iter().filter(|key| key.starts_with(&prefix));
    let mut drafts: Vec<Draft> = keys.filter_map(|key| load(&key)).collect();
    drafts.sort_by_key(|draft| Reverse(draft.saved_at));
    drafts
}

/// Stores `document` over `earlier`, or beside it if another tab has written to that since.
/// Returns nothing if storage is full or off.
pub fn save(document: &Document, earlier: Option<&Draft>) -> Option<Draft> {
    let saved_at = js_sys::Date::now() as u64;
    let own = earlier.filter(|earlier| load(&earlier.key).as_ref() == Some(earlier));
    let key = match own {
        Some(earlier) => earlier.key.clone(),
        None => {
            let random = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
            format!("{}{saved_at:x}-{random:x}", prefix(document.page))
        }
    };
    let draft = Draft { key, saved_at, document: document.clone() };
    if !storage::set(&draft.key, &serde_json::to_string(&draft).ok()?) {
        return None;
    }
    if own.is_none() {
        list(document.page).iter().skip(MOST).for_each(|old| storage::remove(&old.key));
    }
    Some(draft)
}
