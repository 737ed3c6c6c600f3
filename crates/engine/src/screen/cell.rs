//! The smallest thing on a screen: a piece of text with a colour and a look.

use super::is_default;
use crate::selection::Selection;
use serde::{Deserialize, Serialize};

/// How something stands out. None relies on colour alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Look {
    /// As usual.
    #[default]
    Plain,
    /// What this step or the selection is about.
    Active,
    /// Involved in it.
    Related,
    /// Of no interest now.
    Muted,
    /// Accepted, or a hit.
    Good,
    /// A conflict, a collision or a miss.
    Bad,
    /// A cell that nothing uses.
    Hole,
    /// Not made yet. It keeps its place.
    Hidden,
    /// In a [`Line`], data in monospace.
    Code,
    /// In a [`Line`], a heading.
    Strong,
}

/// A cell of a table or an array, a label, or a piece of a [`Line`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Cell {
    /// Always text, never markup.
    #[serde(skip_serializing_if = "is_default")]
    pub text: String,
    /// The state whose colour it has. Pointing at a tone lights it up everywhere.
    #[serde(skip_serializing_if = "is_default")]
    pub tone: Option<u32>,
    /// Its emphasis.
    #[serde(skip_serializing_if = "is_default")]
    pub look: Look,
    /// What a click puts in [`crate::Document::selection`]; empty if it takes no click.
    #[serde(skip_serializing_if = "is_default")]
    pub pick: String,
    /// What it says when pointed at.
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// Where a person's own text for this cell goes. In a grid, such a cell is a text box.
    #[serde(skip_serializing_if = "is_default")]
    pub edits: Option<Box<OptionLine>>,
}

/// The line of an option that starts with a prefix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OptionLine {
    /// The option's key.
    pub key: String,
    /// Such as `12:`.
    pub prefix: String,
}

impl OptionLine {
    /// What follows the prefix in `value`, the option's whole text. Empty if no line has it.
    pub fn text_in<'a>(&self, value: &'a str) -> &'a str {
        value.lines().rev().find_map(|line| self.rest_of(line)).unwrap_or_default().trim()
    }

    /// `value` with `text` after the prefix, or without that line if `text` is blank.
    pub fn rewrite(&self, value: &str, text: &str) -> String {
        let own = format!("{} {}", self.prefix.trim_end(), text.trim());
        let mut lines: Vec<&str> = value.lines().filter(|it| self.rest_of(it).is_none()).collect();
        if !text.trim().is_empty() {
            lines.push(&own);
        }
        lines.join("\n")
    }

    fn rest_of<'a>(&self, line: &'a str) -> Option<&'a str> {
        line.trim_start().strip_prefix(self.prefix.trim_end())
    }
}

/// A paragraph: pieces that run on with nothing between them.
pub type Line = Vec<Cell>;

impl Cell {
    pub(crate) fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    /// A state's number in its colour, which selects it.
    pub(crate) fn state(state: u32) -> Self {
        Self::new(state).tone(state).pick(Selection::State(state as usize))
    }

    pub(crate) fn code(text: impl ToString) -> Self {
        Self::new(text).look(Look::Code)
    }

    pub(crate) fn strong(text: impl ToString) -> Self {
        Self::new(text).look(Look::Strong)
    }

    pub(crate) fn hole() -> Self {
        Self::default().look(Look::Hole)
    }

    pub(crate) fn tone(self, tone: u32) -> Self {
        Self { tone: Some(tone), ..self }
    }

    pub(crate) fn look(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub(crate) fn look_if(self, condition: bool, look: Look) -> Self {
        if condition { self.look(look) } else { self }
    }

    pub(crate) fn pick(self, selection: Selection) -> Self {
        Self { pick: selection.to_string(), ..self }
    }

    /// Lets a person type over it, into the line of the option `key` that starts with `prefix`.
    pub(crate) fn edits(self, key: &str, prefix: impl Into<String>) -> Self {
        let line = OptionLine { key: key.to_owned(), prefix: prefix.into() };
        Self { edits: Some(Box::new(line)), ..self }
    }

    pub(crate) fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }
}
