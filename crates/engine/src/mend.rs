//! The change that a problem offers.

use crate::{Document, Problem};
use basecheck_core::Span;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What gives the result that was probably meant: edits, other options, or both.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mend {
    /// A few words for a button, such as `Write ε`.
    pub label: String,
    /// Of the problem's field. They are in order, and do not overlap.
    pub edits: Vec<Edit>,
    /// Options to set. An empty value unsets one.
    pub options: BTreeMap<String, String>,
}

/// One replacement.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
    /// What takes their place.
    pub text: String,
}

impl Mend {
    pub(crate) fn editing(
        label: impl Into<String>,
        edits: impl IntoIterator<Item = (Span, String)>,
    ) -> Self {
        let edit = |(span, text): (Span, String)| Edit { start: span.start, end: span.end, text };
        let edits = edits.into_iter().map(edit).collect();
        Self { label: label.into(), edits, options: BTreeMap::new() }
    }

    pub(crate) fn setting(label: impl Into<String>, key: &str, value: impl Into<String>) -> Self {
        Self::editing(label, []).and_setting(key, value)
    }

    pub(crate) fn and_setting(mut self, key: &str, value: impl Into<String>) -> Self {
        self.options.insert(key.to_owned(), value.into());
        self
    }

    /// The text with the edits made, unless they do not fit it.
    pub fn apply(&self, text: &str) -> Option<String> {
        let mut mended = String::new();
        let mut copied_to = 0;
        for edit in &self.edits {
            mended += text.get(copied_to..edit.start)?;
            mended += &edit.text;
            copied_to = edit.end;
        }
        mended += text.get(copied_to..)?;
        Some(mended)
    }
}

impl Document {
    /// This document with the mend of one of its problems, if that has one.
    pub fn mended(&self, problem: &Problem) -> Option<Self> {
        let mend = problem.mend.as_ref()?;
        let mut mended = self.clone();
        match problem.field.as_str() {
            _ if mend.edits.is_empty() => {}
            "source" => mended.source = mend.apply(&self.source)?,
            "input" => mended.input = mend.apply(&self.input)?,
            key => mended = mended.with_option(key, mend.apply(self.option(key)?)?),
        }
        for (key, value) in &mend.options {
            mended.keep_reference_from(key);
            mended = mended.with_option(key, value);
        }
        Some(mended)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Page;

    #[test]
    fn a_mend_edits_its_own_field_and_sets_options() {
        let document = Document::new(Page::Regex, "s").with_option("other", "aUbUé");
        let mend = Mend::editing("", [(1..2, "∪".into()), (3..4, "∪".into())]);
        let problem = Problem::new("other", "").with_mend(mend.and_setting("syntax", "textbook"));
        let mended = document.mended(&problem).unwrap();
        let fields = (&*mended.source, mended.option("other"), mended.option("syntax"));
        assert_eq!(fields, ("s", Some("a∪b∪é"), Some("textbook")));
        // The text has changed since the problem was found.
        assert_eq!(document.with_option("other", "éé").mended(&problem), None);
    }
}
