//! Searching a text for all the words of a list at once.
//!
//! In Aho and Corasick's automaton, each state of the words' trie has a failure link. To the packer,
//! that is a default row.
//!
//! ```
//! use basecheck_core::Limits;
//! use basecheck_core::search::{Automaton, Options, Packed};
//! use basecheck_core::words::WordList;
//!
//! let list = WordList::read("he\nshe\nhis\nhers\n").unwrap();
//! let options = Options::default().overlapping(true);
//! let automaton = Automaton::new(&list, options, &Limits::default())?;
//! let packed = Packed::fastest(&automaton, &Limits::default())?;
//! let found: Vec<_> = packed.hits(b"ushers").map(|hit| list.word(hit.number).unwrap()).collect();
//! assert_eq!(found, ["she", "he", "hers"]);
//! # Ok::<(), basecheck_core::LimitExceeded>(())
//! ```

mod automaton;
mod case;
mod layout;
mod links;
mod outputs;
mod patterns;
mod stream;
#[cfg(test)]
mod tests;
mod trie;

pub use automaton::Automaton;
#[doc(hidden)]
pub use layout::TunedCell;
pub use layout::{Layout, Packed, SearchStep};
pub use patterns::SearchWarning;
pub use stream::{Counter, Hits, Stream};

/// What a search looks for. By default: leftmost-longest hits that do not overlap, with case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether every hit is wanted. They come in the order of their ends, the longest first.
    pub overlapping: bool,
    /// Whether a letter stands for all of its cases that are equally long in UTF-8.
    pub ignore_case: bool,
}

impl Options {
    /// Sets [`Self::overlapping`](#structfield.overlapping).
    #[must_use]
    pub fn overlapping(self, overlapping: bool) -> Self {
        Self { overlapping, ..self }
    }

    /// Sets [`Self::ignore_case`](#structfield.ignore_case).
    #[must_use]
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        Self { ignore_case, ..self }
    }
}

/// A word that was found in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// The word's number in its list, from 1.
    pub number: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// One past its last byte.
    pub end: usize,
}
