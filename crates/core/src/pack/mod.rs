//! Packing: sparse rows → a placement → narrow arrays → an image.
//!
//! Lexers, regexes, LR tables, dictionaries and pushdown automata all take this walk:
//!
//! 1. The table is turned into sparse rows, which keep only what their defaults do not cover.
//! 2. The placer slides those rows along one array until they interlock.
//! 3. A scheme fills the arrays from that placement, and knows how to look a move up in them.
//! 4. The finished [`Array`]s make an [`Image`], which is what emitters and size reports read.
//!
//! ```
//! use basecheck_core::pack::ArrayId;
//! use basecheck_core::table::{Layout, Table};
//! use basecheck_core::{Limits, dfa, regex};
//!
//! let ast = regex::parse("[a-z][a-z0-9]*", &Default::default()).unwrap();
//! let table = Table::new(&dfa::compile(&ast, &Limits::default())?, Layout::JOHNSON_CLASSES)?;
//! let check = &table.image()[ArrayId::Check];
//! assert_eq!(check.values().collect::<Vec<_>>(), [2, 1, 1, 0]);
//! # Ok::<(), basecheck_core::LimitExceeded>(())
//! ```

pub(crate) mod file;
pub(crate) mod scheme;

mod array;
mod array_id;
mod cells;
mod first_fit;
mod image;
mod place;
mod policy;
mod sparse;
#[cfg(test)]
mod tests;

pub use array::Array;
pub use array_id::ArrayId;
pub use first_fit::PackStep;
pub use image::Image;

pub(crate) use array::Width;
pub(crate) use cells::{Cells, FixedCells};
pub(crate) use first_fit::Bases;
pub(crate) use place::{Placement, Placer, RowObserver, Slides};
pub(crate) use policy::Policy;
pub(crate) use sparse::{Entry, SparseRows};
