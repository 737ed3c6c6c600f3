//! The shortest sentences of a grammar, for the command.

use super::build::Build;
use crate::{Document, Problem, keys, with_commas};
use basecheck_core::Limits;
use basecheck_core::grammar::ShortestSentences;
use serde::{Deserialize, Serialize};

const MOST_SENTENCES: usize = 10_000;

/// The first sentences of a language.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SentencesReport {
    /// In order of length, as `parse` takes them. The empty sentence is the empty string.
    pub shortest: Vec<String>,
    /// Whether the language has no others.
    pub all: bool,
    /// Why there are fewer than were asked for, if it is a limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cut_by: Option<String>,
}

impl SentencesReport {
    /// As many as the option `sentences` asks for, if it is set.
    pub(super) fn asked_for(build: &Build, document: &Document) -> Result<Option<Self>, Problem> {
        let Some(text) = document.option(keys::SENTENCES) else { return Ok(None) };
        let count = text.trim().parse().ok().filter(|&count| count <= MOST_SENTENCES);
        let count = count.ok_or_else(|| {
            let most = with_commas(MOST_SENTENCES);
            Problem::new(keys::SENTENCES, format!("expected a number of sentences, up to {most}"))
        })?;
        let found = ShortestSentences::new(&build.grammar, count, &Limits::default());
        let spell = |sentence: &Vec<u32>| match sentence.is_empty() {
            true => String::new(),
            false => build.grammar.spell(sentence),
        };
        Ok(Some(Self {
            shortest: found.sentences.iter().map(spell).collect(),
            all: found.is_all,
            cut_by: found.cut_by.map(|limit| limit.to_string()),
        }))
    }
}
