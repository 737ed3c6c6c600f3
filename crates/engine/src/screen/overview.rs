//! A table seen whole: pictures reduced to the pixels that are shown, and what costs most.

use super::{Window, is_default};
use serde::{Deserialize, Serialize};

/// One of the overview's panels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Overview {
    /// The table after each trick.
    Tricks(Box<Tricks>),
    /// The arrays, wrapped like text.
    Mosaic(Box<Mosaic>),
    /// Who owns most cells.
    Costs(Costs),
}

/// Pictures of one table, at one scale.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tricks {
    /// The columns of the frame that every picture is drawn in.
    pub columns: usize,
    /// Its rows.
    pub rows: usize,
    /// From the dense table to the arrays.
    pub tricks: Vec<Trick>,
    /// What each ink stands for; empty for one that is not used.
    pub inks: Vec<String>,
    /// Which layout to take.
    pub recommended: String,
    /// That, with the reason.
    pub advice: String,
    /// Whether it is another than the one shown.
    pub advises_a_change: bool,
    /// Whom the pixels belong to.
    pub owners: Owners,
}

/// The table after one trick.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trick {
    /// `Defaults out`.
    pub name: String,
    /// `2,130 entries`.
    pub figure: String,
    /// `8,520 B`.
    pub size: String,
    /// What the trick does.
    pub sentence: String,
    /// Whether its columns are [`Owners::symbols`].
    pub by_symbol: bool,
    /// For each row of pixels, the turn at which it leaves for the arrays. Only the last but one
    /// has them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub row_turns: Layer,
    /// What is left of the frame. The rest is saved.
    pub raster: Raster,
}

/// The arrays, in lines of equal length.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mosaic {
    /// Cells in each array.
    pub length: usize,
    /// All of them. Its area gives the cells in a line, and the lines.
    pub whole: Raster,
    /// The area that the window [`Self::ZOOM`] asks for, more finely.
    pub detail: Option<Raster>,
    /// The arrays of [`Raster::values`].
    pub array_names: Vec<String>,
    /// Whether a click selects the cell, and not its state.
    pub picks_cells: bool,
    /// What [`Raster::reads`] were counted on; empty if they were not.
    pub reads_note: String,
    /// The reads of the most read cell.
    pub most_reads: usize,
    /// Whom the pixels belong to.
    pub owners: Owners,
}

impl Tricks {
    /// Its panel, whose window is the size of one picture in pixels.
    pub const PANEL: &str = "tricks";
}

impl Mosaic {
    /// Its panel, whose window is the size of the picture in pixels.
    pub const PANEL: &str = "whole";
    /// The window that holds the lines and columns in view.
    pub const ZOOM: &str = "whole-zoom";
}

/// An area of cells as pixels. Each layer has a number for each pixel, row by row, or is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Raster {
    /// The cells that it covers.
    pub area: Window,
    /// Pixels across, which are never more than the area's columns.
    pub width: usize,
    /// Pixels down.
    pub height: usize,
    /// 0 for no entry, or else `1 + ink × 4 + strength`, where a strength of 3 is solid.
    pub inks: Layer,
    /// 0 for a hole, or else one more than the state that owns the cell.
    pub states: Layer,
    /// 0 for none, or else one more than the cell's place in [`Owners::symbols`].
    pub symbols: Layer,
    /// When the cell is filled, from 0 to 63.
    pub turns: Layer,
    /// 0 for a cell that was never read, up to 63 for the most read, on a log scale.
    pub reads: Layer,
    /// Where the cells are few: for each array, a value for each cell.
    pub values: Vec<Vec<i64>>,
}

/// Many small numbers as one string, which is far quicker to pass than a JSON array.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Layer {
    /// How many digits each number has.
    pub digits: usize,
    /// The numbers in base 64, with the high digit first. The digit `d` is the character `48 + d`.
    pub text: String,
}

impl Layer {
    const ZERO: u8 = b'0';
    const DIGIT_BITS: usize = 6;
    const DIGIT_MASK: u32 = 63;

    pub(crate) fn new(numbers: &[u32]) -> Self {
        let greatest = numbers.iter().copied().max().unwrap_or(0).max(1);
        let digits = greatest.ilog2() as usize / Self::DIGIT_BITS + 1;
        let mut text = String::with_capacity(digits * numbers.len());
        for number in numbers {
            for place in (0..digits).rev() {
                let digit = (number >> (place * Self::DIGIT_BITS)) & Self::DIGIT_MASK;
                text.push(char::from(Self::ZERO + digit as u8));
            }
        }
        Self { digits, text }
    }

    /// Its numbers, in order.
    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        let add_digit = |number: u32, digit: &u8| {
            (number << Self::DIGIT_BITS) | u32::from(digit.wrapping_sub(Self::ZERO))
        };
        let numbers = self.text.as_bytes().chunks(self.digits.max(1));
        numbers.map(move |digits| digits.iter().fold(0, add_digit))
    }
}

/// What it takes to light a state, a rule or a symbol in a picture and in the source.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Owners {
    /// How many states there are.
    pub states: usize,
    /// Empty where the source has no rules.
    pub rules: Vec<Owner>,
    /// The table's columns.
    pub symbols: Vec<Owner>,
    /// For each state, its place in `rules`.
    pub rule_of_state: Layer,
    /// For each state, the first that has the same row. Empty where no rows are shared.
    pub first_sharer: Layer,
    /// What is selected, as [`Cost::subject`] spells it, or `cell:N`.
    pub chosen: String,
}

/// A rule, a state or a symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Owner {
    /// As the source spells it.
    pub name: String,
    /// Its line in the source, from 1.
    pub line: Option<usize>,
}

/// Rankings by the cells owned.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Costs {
    /// By rule, by state and by symbol, as far as the source has those.
    pub rankings: Vec<Ranking>,
    /// How much the fullest rows hold; empty if they are much like the others.
    pub finding: String,
}

/// One kind of owner, the costliest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ranking {
    /// `rules`.
    pub kind: String,
    /// How ownership is counted.
    pub method: String,
    /// The costliest.
    pub costs: Vec<Cost>,
    /// How many more own a cell.
    pub others: usize,
    /// The cells of those.
    pub other_cells: usize,
}

/// What one owner costs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cost {
    /// As the source spells it.
    pub name: String,
    /// Its line in the source, from 1.
    pub line: Option<usize>,
    /// The cells of the arrays that it owns.
    pub cells: usize,
    /// On a screen: `state:N`, or `rule:N` or `symbol:N` with its place among the [`Owners`].
    #[serde(default, skip_serializing_if = "is_default")]
    pub subject: String,
    /// On a screen: what a click selects.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pick: String,
    /// On a screen: whether it is selected.
    #[serde(default, skip_serializing_if = "is_default")]
    pub chosen: bool,
}
