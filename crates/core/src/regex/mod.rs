//! Patterns → syntax trees.
//!
//! A dialect only turns text into tokens. One assembler, with an explicit stack, builds the tree
//! for them all.

mod assemble;
mod ast;
mod bracket;
mod cursor;
mod error;
mod escape;
pub(crate) mod latex;
mod mends;
mod sets;
mod signs;
mod standard;
mod textbook;

pub(crate) use assemble::{Assembler, Token};
pub use assemble::{ParseAction, ParseStep};
pub use ast::{Ast, Node, NodeId, NodeKind};
pub use error::ErrorKind;
pub(crate) use sets::posix_class;
#[doc(hidden)]
pub use signs::{Sign, Signs};

use crate::alphabet::SymbolSet;
use crate::{Diagnostic, Observer, Silent, Span};

/// A way to write patterns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// POSIX extended syntax, with `\d \w \s \xHH \u{…} \p{…}`, `(?:…)` and `(?is)`.
    #[default]
    Standard,
    /// The syntax of theory courses, in which `+` is union. It may be written in LaTeX.
    Textbook,
}

/// How to read a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The dialect; the standard one by default.
    pub syntax: Syntax,
    /// Whether a letter stands for all of its cases.
    pub ignore_case: bool,
    /// Whether `{name}` is a counter.
    pub counters: bool,
    /// The only characters that there are. `None` is all of Unicode.
    pub alphabet: Option<SymbolSet>,
}

impl Options {
    /// The default options of a dialect.
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }

    /// Sets [`Self::ignore_case`].
    pub fn ignoring_case(self, ignore_case: bool) -> Self {
        Self { ignore_case, ..self }
    }

    /// Turns [`Self::counters`] on.
    pub fn with_counters(self) -> Self {
        Self { counters: true, ..self }
    }

    /// Sets [`Self::alphabet`].
    pub fn with_alphabet(self, alphabet: Option<SymbolSet>) -> Self {
        Self { alphabet, ..self }
    }
}

/// Reads a pattern, or returns all of its errors in order.
pub fn parse(pattern: &str, options: &Options) -> Result<Ast, Vec<Diagnostic<ErrorKind>>> {
    parse_observed(pattern, options, &mut Silent)
}

/// As [`parse`], reporting what each token does to the parser's stack.
pub fn parse_observed(
    pattern: &str,
    options: &Options,
    observer: &mut impl Observer<ParseStep>,
) -> Result<Ast, Vec<Diagnostic<ErrorKind>>> {
    let mut assembler = Assembler::new(observer);
    match options.syntax {
        Syntax::Standard => standard::read(pattern, options, &mut assembler),
        Syntax::Textbook => {
            textbook::read(&mut Signs::new(pattern, options), options, &mut assembler)
        }
    }
    assembler.finish().map_err(|mut errors| {
        mends::add(&mut errors, pattern, options.syntax);
        errors
    })
}

/// Reads a textbook pattern in another tool's spelling, which the caller has turned into signs.
#[doc(hidden)]
pub fn parse_signs(
    signs: &mut dyn Iterator<Item = (Span, Sign)>,
    options: &Options,
) -> Result<Ast, Vec<Diagnostic<ErrorKind>>> {
    let mut silent = Silent;
    let mut assembler = Assembler::new(&mut silent);
    textbook::read(signs, options, &mut assembler);
    assembler.finish()
}

#[cfg(test)]
mod tests;
