//! What a person needs beside packed arrays to work a lookup in them.

use super::{Cell, Line};
use serde::{Deserialize, Serialize};

/// The lookup that [`super::Arrays::explanation`] works, and the ways to ask for another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lookup {
    /// The state's number. With a space and the symbol, it is a value of the option `lookup`.
    pub state: String,
    /// The symbol, as a person would type it.
    pub symbol: String,
    /// Whether a person works it, and the explanation only checks their answers.
    pub is_practice: bool,
    /// The index of the last cell that it has come to.
    pub cell: Option<usize>,
    /// Such as "Try one yourself".
    pub buttons: Vec<Button>,
    /// How symbols become numbers.
    pub maps: Vec<SymbolMap>,
    /// A line for each mark or letter: the mark, and then what it means.
    pub legend: Vec<Line>,
}

/// Sets some options.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Button {
    /// A few words.
    pub label: String,
    /// Each `(key, value)`. An empty value unsets one.
    pub options: Vec<(String, String)>,
}

/// The number of each symbol or class.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SymbolMap {
    /// Such as `Classes`.
    pub name: String,
    /// Says so if entries were left out.
    pub note: String,
    /// Each `(symbols, number)`.
    pub entries: Vec<(Cell, String)>,
}
