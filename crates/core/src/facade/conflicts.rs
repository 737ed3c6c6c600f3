//! A grammar's conflicts, each with sentences that show it.

use super::message::Source;
use super::{Builder, Error};
use crate::grammar::Vocabulary;
use crate::lr::{self, Explainer, Verdict};

/// A cell of the table with more than one action. [`lr::Explainer`] gives the trees too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Its row.
    pub state: u32,
    /// Its column.
    pub token: String,
    /// Whether it is an ambiguity, is none, or could not be told.
    pub verdict: Verdict,
    /// The one that has two trees, or else one for each action that was found to be right.
    pub sentences: Vec<String>,
    /// For each of those trees, the part around the conflict: `E + [E • + E]`.
    pub readings: Vec<String>,
}

impl Builder {
    /// Explains the conflicts that precedence leaves, by state and then by token.
    ///
    /// ```
    /// use basecheck_core::facade::Builder;
    ///
    /// let conflicts = Builder::new().conflicts("E -> E + E | id")?;
    /// assert_eq!(conflicts[0].sentences, ["id + id + id"]);
    /// assert_eq!(conflicts[0].readings, ["E + [E • + E]", "[E + E •] + E"]);
    /// # Ok::<(), basecheck_core::facade::Error>(())
    /// ```
    pub fn conflicts(&self, source: &str) -> Result<Vec<Conflict>, Error> {
        let grammar = &self.read_grammar(Source::new(source))?.grammar;
        let (automaton, table) = self.lr_table(grammar)?;
        let vocabulary = Vocabulary::new(grammar);
        let cells: Vec<&lr::Conflict> = table.conflicts().collect();
        let explanations =
            Explainer::new(grammar, &automaton, &table).explain_all(grammar, &table, &cells);
        let mut conflicts = Vec::new();
        for (cell, explanation) in cells.into_iter().zip(explanations) {
            let sentences = explanation.sentences().into_iter();
            conflicts.push(Conflict {
                state: cell.state,
                token: grammar.name(cell.token).to_owned(),
                verdict: explanation.verdict,
                sentences: sentences.map(|it| vocabulary.write(grammar, it)).collect(),
                readings: explanation.witnesses().map(|(_, it)| it.bracketed(grammar)).collect(),
            });
        }
        Ok(conflicts)
    }
}
