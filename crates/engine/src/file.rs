//! What a download or an export gives.

use serde::{Deserialize, Serialize};

/// A text file to save.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct File {
    /// A name for it, with its extension.
    pub name: String,
    /// Its content.
    pub text: String,
}
