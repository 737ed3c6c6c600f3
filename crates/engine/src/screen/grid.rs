//! Tables of any size. Only a window of one leaves the worker.

use super::Cell;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The part of a table or of packed arrays that is asked for. Arrays use only its columns.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Window {
    /// Clipped to the rows that exist.
    pub rows: Range<usize>,
    /// Clipped to the columns that exist.
    pub columns: Range<usize>,
}

impl Window {
    /// A window on these rows and columns.
    pub fn new(rows: Range<usize>, columns: Range<usize>) -> Self {
        Self { rows, columns }
    }
}

/// A window of a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Grid {
    /// The heading of the column of row headings.
    pub corner: String,
    /// Rows in the whole table.
    pub row_count: usize,
    /// The width in characters of every column of the whole table.
    pub widths: Vec<usize>,
    /// The width in characters of the row headings.
    pub heading_width: usize,
    /// What is here.
    pub window: Window,
    /// One for each column of the window.
    pub column_headings: Vec<Cell>,
    /// One for each row of the window.
    pub row_headings: Vec<Cell>,
    /// The window, row by row.
    pub cells: Vec<Vec<Cell>>,
    /// The `(row, column)` to scroll to.
    pub focus: Option<(usize, usize)>,
    /// Whether it holds text, set to the left, and not numbers, which are centred.
    pub textual: bool,
}
