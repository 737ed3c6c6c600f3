//! Tapes and plots.

use super::{Cell, Look};
use serde::{Deserialize, Serialize};

/// Aligned rows of cells, a few hundred at most: input under a head, characters over their bytes,
/// a stack.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tape {
    /// Top to bottom.
    pub rows: Vec<TapeRow>,
    /// Drawn over the top row.
    pub arcs: Vec<Arc>,
    /// The column to point at and scroll to.
    pub head: Option<usize>,
    /// Which part it is of a longer tape, such as `symbols 1 to 160 of 5,000`. Empty if it is whole.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub part: String,
}

/// A row of a [`Tape`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TapeRow {
    /// Its heading.
    pub label: String,
    /// Left to right from column 0, with no gaps.
    pub cells: Vec<TapeCell>,
}

/// A cell of a [`Tape`]. Columns grow to hold their text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TapeCell {
    /// What it shows.
    pub cell: Cell,
    /// How many columns it covers.
    pub span: usize,
}

impl From<Cell> for TapeCell {
    fn from(cell: Cell) -> Self {
        Self { cell, span: 1 }
    }
}

/// Joins two columns of a [`Tape`], as a bracket to its partner.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Arc {
    /// The left column.
    pub from: usize,
    /// The right column.
    pub to: usize,
    /// 1 for an arc with none under it.
    pub height: usize,
    /// Its emphasis.
    pub look: Look,
}

/// Points on two axes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plot {
    /// What runs across.
    pub x_label: String,
    /// What runs up.
    pub y_label: String,
    /// Whether x is on a log scale.
    pub x_log: bool,
    /// Whether y is on a log scale.
    pub y_log: bool,
    /// Later ones are drawn over earlier ones, each with its own colour and shape.
    pub series: Vec<Series>,
}

/// Points of one kind.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Series {
    /// Its name in the legend.
    pub name: String,
    /// Whether a line joins the points.
    pub joined: bool,
    /// Its emphasis.
    pub look: Look,
    /// Finite, and positive on a log scale.
    pub points: Vec<Point>,
}

/// A point of a [`Plot`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// Across.
    pub x: f64,
    /// Up.
    pub y: f64,
    /// Written beside it, unless empty.
    pub label: String,
}
