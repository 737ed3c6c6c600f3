//! `table` at release 0.1, before packing was a stage of its own.

use crate::pack::ArrayId;
use crate::table::Table;

pub use crate::pack::Array;

/// Moved to [`crate::pack`].
pub mod packer {
    pub use crate::pack::PackStep;
}

impl Table {
    /// Every array that the inner loop reads.
    #[deprecated(note = "use `image().arrays()`")]
    pub fn arrays(&self) -> Vec<&Array> {
        self.image().arrays().collect()
    }

    /// The array with this name, if the layout has one.
    #[deprecated(note = "use `image().get(id)`")]
    pub fn array(&self, name: &str) -> Option<&Array> {
        self.image().get(ArrayId::from_name(name)?)
    }
}
