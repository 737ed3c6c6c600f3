//! Packed arrays, with each row above them at its offset like the teeth of a comb.

use super::{Cell, Line, Look, Lookup};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A window of arrays that share their indices.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Arrays {
    /// Cells in each whole array.
    pub length: usize,
    /// The indices that are here.
    pub window: Range<usize>,
    /// Such as `next` and `check`.
    pub arrays: Vec<ArrayRow>,
    /// The arrays with a cell for each comb, such as `base` and `default`.
    pub side_names: Vec<String>,
    /// Every row where they are few, else some that cross the window.
    pub combs: Vec<Comb>,
    /// The whole array in up to 256 equal stretches, each with its percentage of cells in use.
    pub occupancy: Vec<u8>,
    /// The index to light up and scroll to.
    pub focus: Option<usize>,
    /// The lookup or the step, spelled out beside the arrays.
    pub explanation: Vec<Line>,
    /// How many rows there are, of which [`Self::combs`] may be only some.
    #[serde(default)]
    pub row_count: usize,
    /// Where a person can ask for any lookup.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lookup: Option<Lookup>,
}

/// The window of one array.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ArrayRow {
    /// In lower case.
    pub name: String,
    /// One for each index of the window.
    pub cells: Vec<Cell>,
}

/// A row of the table at its offset.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comb {
    /// Its index in the side arrays. It stays the same between steps, so that the comb can slide.
    pub id: usize,
    /// Its state.
    pub label: Cell,
    /// One for each of [`Arrays::side_names`].
    pub side: Vec<Cell>,
    /// The index under its column 0.
    pub base: isize,
    /// How many columns its spine spans.
    pub width: usize,
    /// Its entries near the window.
    pub teeth: Vec<Tooth>,
    /// Its emphasis.
    pub look: Look,
}

/// An entry of a row.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tooth {
    /// It stands over the index `base + column`.
    pub column: isize,
    /// Its symbol. A muted tooth is an entry that the row's default covers.
    pub cell: Cell,
}
