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

/// For a preference, which is no loss if it cannot be stored.
pub fn set(key: &str, value: &str) {
    if let Some(storage) = storage() {
        let _ = storage.set_item(&format!("{PREFIX}{key}"), value);
    }
}
