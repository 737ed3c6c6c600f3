//! A person's work: what a permalink, a saved file and a draft hold.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A page of the playground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Page {
    /// A regex or an automaton.
    #[default]
    Regex,
    /// A flex file.
    Lexer,
    /// A Bison file or a grammar in arrow notation.
    Grammar,
    /// A word list.
    Words,
    /// A regex on text in its own encoding.
    Encodings,
    /// A regex with counters.
    Counting,
    /// A visibly pushdown automaton or a Maser program.
    Nested,
}

impl Page {
    /// Every page, in the order of the menu.
    pub const ALL: &[Self] = &[
        Self::Regex,
        Self::Lexer,
        Self::Grammar,
        Self::Words,
        Self::Encodings,
        Self::Counting,
        Self::Nested,
    ];
}

/// Everything that a person typed or chose on one page.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Document {
    /// Where it opens.
    pub page: Page,
    /// The pattern, lexer, grammar or list.
    pub source: String,
    /// The text that it runs on.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub input: String,
    /// The page's controls, by key. One that is missing or empty has its default.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub options: BTreeMap<String, String>,
    /// The open stage; empty for the page's default.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub stage: String,
    /// The step of the stage's algorithm, from 0; `None` for its finished result.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    /// What was last clicked, such as `state:3` or `cell:8`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub selection: String,
}

impl Document {
    /// A document with only a source.
    pub fn new(page: Page, source: impl Into<String>) -> Self {
        Self { page, source: source.into(), ..Self::default() }
    }

    /// The same document with this input.
    pub fn with_input(self, input: impl Into<String>) -> Self {
        Self { input: input.into(), ..self }
    }

    /// The same document with this stage open.
    pub fn with_stage(self, stage: impl Into<String>) -> Self {
        Self { stage: stage.into(), ..self }
    }

    /// The same document with this option set.
    pub fn with_option(mut self, key: &str, value: impl Into<String>) -> Self {
        self.options.insert(key.to_owned(), value.into());
        self
    }

    /// An option's value, unless it has its default.
    pub fn option(&self, key: &str) -> Option<&str> {
        self.options.get(key).map(String::as_str).filter(|value| !value.is_empty())
    }

    /// Whether a toggle is on.
    pub fn is_on(&self, key: &str) -> bool {
        self.option(key) == Some("on")
    }
}
