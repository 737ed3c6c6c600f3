//! The left-hand side of a page: its editors, controls and examples. All of it is cheap to make.

use crate::Document;

/// What a page asks of a person.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Form {
    /// The editor for [`Document::source`].
    pub source: Editor,
    /// The editor for [`Document::input`].
    pub input: Editor,
    /// One for each of [`Document::options`] that applies.
    pub controls: Vec<Control>,
    /// The `(name, label)` of each notation that the option `read-as` can ask for.
    pub readings: Vec<(&'static str, &'static str)>,
    /// Whether the page has a benchmark.
    pub benchmark: bool,
}

/// A text editor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Editor {
    /// Its heading.
    pub label: &'static str,
    /// What it shows while empty.
    pub placeholder: &'static str,
    /// How to colour it: `regex`, `textbook`, `flex`, `grammar`, `formula` or `text`.
    pub language: &'static str,
    /// Its usual height. An input editor with no lines is not shown.
    pub lines: usize,
}

impl Editor {
    pub(crate) fn new(
        label: &'static str,
        placeholder: &'static str,
        language: &'static str,
        lines: usize,
    ) -> Self {
        Self { label, placeholder, language, lines }
    }

    /// One with no colouring.
    pub(crate) fn plain(label: &'static str, placeholder: &'static str, lines: usize) -> Self {
        Self::new(label, placeholder, "text", lines)
    }
}

/// Sets one option.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Control {
    /// The option's key.
    pub key: &'static str,
    /// Its name for a person.
    pub label: &'static str,
    /// What it looks like.
    pub kind: ControlKind,
    /// The heading of the fold that it is in, which opens once it has a value. Empty for none.
    pub fold: &'static str,
}

/// What a [`Control`] looks like.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ControlKind {
    /// One of these `(value, label)`. The first is the default.
    Choice(Vec<(&'static str, &'static str)>),
    /// `on`, or off by default.
    Toggle,
    /// Text.
    Text(Editor),
    /// The option's text, shown and not edited.
    Notice,
}

impl Control {
    pub(crate) fn choice(
        key: &'static str,
        label: &'static str,
        choices: &[(&'static str, &'static str)],
    ) -> Self {
        Self { key, label, kind: ControlKind::Choice(choices.to_vec()), fold: "" }
    }

    pub(crate) fn toggle(key: &'static str, label: &'static str) -> Self {
        Self { key, label, kind: ControlKind::Toggle, fold: "" }
    }

    pub(crate) fn text(key: &'static str, editor: Editor) -> Self {
        Self { key, label: editor.label, kind: ControlKind::Text(editor), fold: "" }
    }

    pub(crate) fn in_fold(self, fold: &'static str) -> Self {
        Self { fold, ..self }
    }
}

/// An entry of the examples menu. A page opens on its first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// A few words.
    pub title: &'static str,
    /// What it shows, in a line.
    pub blurb: &'static str,
    /// What it opens.
    pub document: Document,
}

impl Example {
    pub(crate) fn new(title: &'static str, blurb: &'static str, document: Document) -> Self {
        Self { title, blurb, document }
    }
}
