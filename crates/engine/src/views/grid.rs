//! Tables as [`Grid`]s. Only the cells of the window are ever made.

use crate::screen::{Cell, Grid, Window};
use std::ops::Range;

const DEFAULT_ROWS: usize = 40;
const DEFAULT_COLUMNS: usize = 30;
/// The largest window, and so the largest table that can be exported whole.
const MOST_CELLS: usize = 1_000_000;
const WIDEST_COLUMN: usize = 60;
/// A long listing's columns are fitted to so many rows, evenly spread.
const MEASURED_ROWS: usize = 300;

/// The shape of a table.
#[derive(Default)]
pub(crate) struct Sheet {
    pub corner: String,
    pub row_count: usize,
    /// In characters, for every column.
    pub widths: Vec<usize>,
    pub heading_width: usize,
    pub focus: Option<(usize, usize)>,
    pub textual: bool,
}

impl Sheet {
    pub(crate) fn new(corner: &str, row_count: usize, widths: Vec<usize>) -> Self {
        let heading_width = corner.chars().count().max(row_count.to_string().len() + 4);
        Self { corner: corner.to_owned(), row_count, widths, heading_width, ..Self::default() }
    }

    pub(crate) fn focus(self, focus: Option<(usize, usize)>) -> Self {
        Self { focus, ..self }
    }

    pub(crate) fn textual(self) -> Self {
        Self { textual: true, ..self }
    }

    /// The window that was asked for, or else one around the focus.
    pub(crate) fn fill(
        self,
        asked: Option<&Window>,
        column_heading: impl Fn(usize) -> Cell,
        row_heading: impl Fn(usize) -> Cell,
        cell: impl Fn(usize, usize) -> Cell,
    ) -> Grid {
        let (row, column) = self.focus.unwrap_or_default();
        let columns = clip(asked.map(|it| &it.columns), column, DEFAULT_COLUMNS, self.widths.len());
        let mut rows = clip(asked.map(|it| &it.rows), row, DEFAULT_ROWS, self.row_count);
        rows.end = rows.end.min(rows.start + MOST_CELLS / columns.len().max(1));
        Grid {
            column_headings: columns.clone().map(column_heading).collect(),
            row_headings: rows.clone().map(row_heading).collect(),
            cells: rows
                .clone()
                .map(|row| columns.clone().map(|it| cell(row, it)).collect())
                .collect(),
            window: Window::new(rows, columns),
            corner: self.corner,
            row_count: self.row_count,
            widths: self.widths,
            heading_width: self.heading_width,
            focus: self.focus,
            textual: self.textual,
        }
    }
}

/// A [`long_listing`] of rows that are already made.
pub(crate) fn listing(
    headings: &[&str],
    rows: &[Vec<Cell>],
    focus_row: Option<usize>,
    asked: Option<&Window>,
) -> Grid {
    let cell = |row: usize, column: usize| rows[row].get(column).cloned().unwrap_or_default();
    long_listing(headings, rows.len(), focus_row, asked, cell)
}

/// A table of text whose columns fit their cells. Column 0 holds the rows' headings.
pub(crate) fn long_listing(
    headings: &[&str],
    row_count: usize,
    focus_row: Option<usize>,
    asked: Option<&Window>,
    cell: impl Fn(usize, usize) -> Cell,
) -> Grid {
    let width = |column: usize| {
        let rows = (0..row_count).rev().step_by(row_count.div_ceil(MEASURED_ROWS).max(1));
        let widths = rows.map(|row| cell(row, column).text.chars().count());
        widths.fold(headings[column].chars().count(), usize::max).min(WIDEST_COLUMN)
    };
    let sheet = Sheet::new(headings[0], row_count, (1..headings.len()).map(width).collect());
    Sheet { heading_width: width(0), ..sheet }.textual().focus(focus_row.map(|row| (row, 0))).fill(
        asked,
        |column| Cell::new(headings[column + 1]),
        |row| cell(row, 0),
        |row, column| cell(row, column + 1),
    )
}

/// The part of `0..count` that was asked for, or else `usual` places around `focus`.
pub(super) fn clip(
    asked: Option<&Range<usize>>,
    focus: usize,
    usual: usize,
    count: usize,
) -> Range<usize> {
    match asked.filter(|asked| asked.start < count) {
        Some(asked) => asked.start..asked.end.clamp(asked.start, count),
        None => {
            let start = focus.saturating_sub(usual / 2).min(count.saturating_sub(usual));
            start..(start + usual).min(count)
        }
    }
}
