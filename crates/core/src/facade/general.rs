//! Any grammar, ready to find every tree of a sentence.

use super::parser::{Tables, input_error, input_terminals};
use super::{Builder, Error, Message};
use crate::grammar::{Grammar, SymbolId};
use crate::lr::{Forest, General};
use rustc_hash::FxHashMap;

/// A GLR parser. Unlike a [`Parser`](super::Parser) it loses no sentence to a conflict, and it
/// cannot be saved to bytes.
///
/// ```
/// let parser = basecheck_core::facade::GeneralParser::new("E -> E + E | id")?;
/// let forest = parser.parse(["id", "+", "id", "+", "id"])?;
/// assert_eq!(forest.count()?.to_string(), "2");
/// let trees = forest.trees().collect::<Result<Vec<_>, _>>()?;
/// assert!(trees.contains(&vec![2, 2, 1, 2, 1]) && trees.contains(&vec![2, 2, 2, 1, 1]));
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GeneralParser {
    grammar: Grammar,
    general: General,
    terminals: FxHashMap<String, SymbolId>,
    warnings: Vec<Message>,
}

impl Builder {
    /// As [`GeneralParser::new`], with these settings.
    pub fn general_parser(&self, source: &str) -> Result<GeneralParser, Error> {
        let Tables { source, grammar, table, layout, warnings } = self.tables(source)?;
        Ok(GeneralParser {
            general: General::new(&grammar, &table, layout, &self.limits)?,
            terminals: input_terminals(&grammar),
            warnings: source.messages(warnings),
            grammar,
        })
    }
}

impl GeneralParser {
    /// Compiles a Bison file or arrow notation, to the layout `double-array`.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().general_parser(source)
    }

    /// Every tree of a sentence. Tokens are as [`Parser::parse`](super::Parser::parse) takes them.
    pub fn parse(
        &self,
        tokens: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Forest, Error> {
        let mut terminals = Vec::new();
        for (position, token) in tokens.into_iter().enumerate() {
            let token = token.as_ref();
            let unknown = || input_error(position, Some(token), "the grammar has no such terminal");
            terminals.push(*self.terminals.get(token).ok_or_else(unknown)?);
        }
        let forest = self.general.parse(&self.general.encode(terminals.iter().copied()))?;
        let Some(position) = forest.rejected_at() else { return Ok(forest) };
        let token = terminals.get(position).map(|&terminal| self.grammar.name(terminal));
        Err(input_error(position, token, "syntax error"))
    }

    /// Its rules and symbols, which a [`Derivation`](crate::grammar::Derivation) is made with.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// What is likely a mistake in the source.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }
}
