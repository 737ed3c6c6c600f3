//! The `layouts` field that several reports share.

use basecheck_core::pack::Image;
use serde::{Deserialize, Serialize};

/// The size of one layout.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LayoutSummary {
    /// Its name, as `--layout` takes it.
    pub name: String,
    /// Every array that the inner loop reads, added up.
    pub bytes: usize,
    /// Those arrays.
    pub arrays: Vec<ArraySummary>,
    /// The layout that they are in, if this one does not suit the machine and fell back on it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stored_as: Option<String>,
}

/// The size of one array.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ArraySummary {
    /// Such as `next`.
    pub name: String,
    /// In cells.
    pub length: usize,
    /// Bytes a cell.
    pub width: usize,
}

impl LayoutSummary {
    /// Sums up arrays given as `(name, length, width)`.
    pub(crate) fn new<'a>(
        name: &str,
        arrays: impl IntoIterator<Item = (&'a str, usize, usize)>,
    ) -> Self {
        let arrays: Vec<_> = arrays
            .into_iter()
            .map(|(name, length, width)| ArraySummary { name: name.to_owned(), length, width })
            .collect();
        let bytes = arrays.iter().map(|array| array.length * array.width).sum();
        Self { name: name.to_owned(), bytes, arrays, stored_as: None }
    }

    pub(crate) fn of_image(name: &str, image: &Image) -> Self {
        Self::new(name, image.arrays().map(|array| (array.name(), array.len(), array.width())))
    }
}
