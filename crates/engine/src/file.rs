//! What a download or an export gives.

use crate::Problem;
use crate::built::impl_report;
use serde::{Deserialize, Serialize};

/// A text file to save.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct File {
    /// A name for it, with its extension.
    pub name: String,
    /// Its content.
    pub text: String,
    /// What is odd about the source.
    #[serde(default)]
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(File);
impl File {
    pub(crate) fn new(name: String, text: String) -> Self {
        Self { name, text, warnings: Vec::new(), read_as: String::new() }
    }
}
