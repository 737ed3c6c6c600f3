//! What can be wrong with a word list.

use std::fmt;

/// What can be wrong with a word list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListError {
    /// Every line is blank.
    Empty,
    /// The text is too long for 32-bit offsets.
    TooLong,
    /// A NUL character, which no text file has.
    Nul,
    /// A line has an attribute and no word.
    NoWord,
    /// One word has two attributes.
    Conflict {
        /// The word, cut short if it is long.
        word: String,
        /// The line and the attribute that came first.
        first: (usize, String),
        /// The line and the attribute that differ from those.
        second: (usize, String),
    },
    /// A field of a CSV file opens a quote that is never closed.
    UnclosedQuote,
}

impl fmt::Display for ListError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the list has no words; write one on each line"),
            Self::TooLong => f.write_str("this passes the limit of 4 GiB of words"),
            Self::Nul => f.write_str("this is a NUL character, so the file is not a list of words"),
            Self::NoWord => f.write_str(
                "a tab starts an attribute, but no word comes before it; add one or remove the tab",
            ),
            Self::UnclosedQuote => f.write_str(
                "this quote is never closed; in CSV, a quote itself is written \"\"\"\"",
            ),
            Self::Conflict { word, first, second } => write!(
                f,
                "“{word}” has the attribute “{}” on line {} and “{}” on line {}",
                first.1, first.0, second.1, second.0
            ),
        }
    }
}
