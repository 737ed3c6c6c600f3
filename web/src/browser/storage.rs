//! Local storage, which may be full or switched off.

use web_sys::Storage;

/// Other sites may share the origin.
const PREFIX: &str = "basecheck:";

fn storage() -> Option<Storage> {
    super::window().local_storage().ok()?
}

pub fn get(key: &str) -> Option<String> {
    storage()?.get_item(&format!("{PREFIX}{key}")).ok()?
}

/// Returns whether it was stored.
pub fn set(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&format!("{PREFIX}{key}"), value).is_ok())
}

pub fn remove(key: &str) {
    if let Some(storage) = storage() {
        // Storage that refuses this cannot be read either.
        let _ = storage.remove_item(&format!("{PREFIX}{key}"));
    }
}

pub fn keys() -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    (0..storage.length().unwrap_or(0))
        .filter_map(|index| Some(storage.key(index).ok()??.strip_prefix(PREFIX)?.to_owned()))
        .collect()
}
