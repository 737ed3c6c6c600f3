//! What the page draws. Every page is made of the same few kinds of panel, so the page itself
//! knows nothing about automata.

mod arrays;
mod cell;
mod figures;
mod graph;
mod grid;
mod lookup;
mod offer;
mod overview;

pub use arrays::{ArrayRow, Arrays, Comb, Tooth};
pub use cell::{Cell, Line, Look, OptionLine};
pub use figures::{Arc, Plot, Point, Series, Tape, TapeCell, TapeRow};
pub use graph::{Edge, Graph, Node, Stroke};
pub use grid::{Grid, Window};
pub use lookup::{Button, Lookup, SymbolMap};
pub use offer::{Effect, Offer};
pub use overview::{
    Cost, Costs, Layer, Mosaic, Overview, Owner, Owners, Ranking, Raster, Trick, Tricks,
};

use crate::built::TakesReading;
use crate::{LayoutSummary, Problem, Reading, Report, Severity};
use serde::{Deserialize, Serialize};

/// Everything to the right of the editors, and the marks in them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Screen {
    /// The strip.
    pub stages: Vec<Stage>,
    /// The id of the open one.
    pub stage: String,
    /// Its panels, top to bottom.
    pub panels: Vec<Panel>,
    /// Its steps, if it has any.
    pub transport: Option<Transport>,
    /// The layout picker, which sets the option `layout`. Empty for none.
    pub layouts: Vec<LayoutSummary>,
    /// The name of the chosen layout.
    pub layout: String,
    /// What the chosen layout does, in a sentence or two.
    pub layout_note: String,
    /// A short answer beside a field's heading, such as `7 matches` for `input`.
    pub verdicts: Vec<Verdict>,
    /// Marks in the editors.
    pub marks: Vec<Mark>,
    /// Warnings, and errors that still leave something to show.
    pub problems: Vec<Problem>,
    /// Where and why the input is rejected. That is an answer and not a mistake, so it is no alert.
    #[serde(default)]
    pub rejections: Vec<Problem>,
    /// Warnings that a field which is needed was left empty. They are shown with the problems.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub omissions: Vec<Problem>,
    /// The warnings among [`Self::problems`], and [`Self::omissions`], under the name that every
    /// report has for them.
    #[serde(default)]
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
    /// That notation and what was found, as in `EBNF: 2 nonterminals, 5 terminals`.
    #[serde(default)]
    pub read_as_summary: String,
    /// An input made up because none was given, or the part of an opened file that its editor
    /// holds, decoded. Marks in `input` then refer to it, counting from where that part starts.
    pub generated_input: Option<String>,
    /// Files to take home.
    pub downloads: Vec<Download>,
}

impl Screen {
    /// Where a stage names no subject, it is the panel that has the stage's id, or else the first
    /// that is more than text.
    pub(crate) fn with_a_subject(mut self) -> Self {
        if self.panels.iter().any(|panel| panel.subject) {
            return self;
        }
        let is_text = |panel: &Panel| matches!(panel.body, Body::Notes(_) | Body::Tape(_));
        let open = self.panels.iter_mut().filter(|panel| !panel.folded);
        if let Some(best) = open.min_by_key(|panel| (panel.id != self.stage, is_text(panel))) {
            best.subject = true;
        }
        self
    }
}

impl Report for Screen {
    fn reading(&self) -> Reading {
        Reading {
            warnings: self.warnings.clone(),
            read_as: self.read_as.clone(),
            read_as_summary: self.read_as_summary.clone(),
        }
    }
}

impl TakesReading for Screen {
    fn take_reading(&mut self, reading: &Reading) {
        let Reading { warnings, read_as, read_as_summary } = reading;
        if !read_as.is_empty() {
            self.read_as.clone_from(read_as);
            self.read_as_summary.clone_from(read_as_summary);
        }
        self.problems = [&warnings[..], &self.problems].concat();
        self.warnings.clone_from(&self.problems);
        self.warnings.retain(|problem| problem.severity == Severity::Warning);
        self.warnings.extend_from_slice(&self.omissions);
    }
}

/// A tab of the strip.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stage {
    /// As in [`crate::Document::stage`].
    pub id: String,
    /// `Minimal`.
    pub label: String,
    /// `4 states`.
    pub figure: String,
}

impl Stage {
    pub(crate) fn new(id: &str, label: &str, figure: impl Into<String>) -> Self {
        Self { id: id.to_owned(), label: label.to_owned(), figure: figure.into() }
    }
}

/// A titled box.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Panel {
    /// Unique on its screen. Windows and exports name it.
    pub id: String,
    /// Its heading.
    pub title: String,
    /// Figures beside the heading, and whatever was cut.
    pub note: String,
    /// Whether it sits to the right of the panel before it, where there is room.
    pub beside: bool,
    /// Whether it is what the stage is about, and so gets the most room.
    #[serde(default)]
    pub subject: bool,
    /// Whether it shows only its heading until a person unfolds it.
    #[serde(default)]
    pub folded: bool,
    /// Whether another panel shows the same better. It is then only kept for programs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub superseded: bool,
    /// Toggles in its heading, as `(option key, label)`.
    pub toggles: Vec<(String, String)>,
    /// Buttons in its heading.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub offers: Vec<Offer>,
    /// What it shows.
    pub body: Body,
}

impl Panel {
    pub(crate) fn new(id: &str, title: impl Into<String>, body: Body) -> Self {
        Self {
            id: id.to_owned(),
            title: title.into(),
            note: String::new(),
            beside: false,
            subject: false,
            folded: false,
            superseded: false,
            toggles: Vec::new(),
            offers: Vec::new(),
            body,
        }
    }

    pub(crate) fn notes(id: &str, title: impl Into<String>, lines: Vec<Line>) -> Self {
        Self::new(id, title, Body::Notes(lines))
    }

    /// A panel with one paragraph, as where there is nothing to draw.
    pub(crate) fn message(id: &str, title: impl Into<String>, text: impl ToString) -> Self {
        Self::notes(id, title, vec![vec![Cell::new(text)]])
    }

    /// With this note, unless it has one already, which says what was cut.
    pub(crate) fn or_note(self, note: impl Into<String>) -> Self {
        if self.note.is_empty() { self.with_note(note) } else { self }
    }

    pub(crate) fn with_note(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    pub(crate) fn beside(self) -> Self {
        Self { beside: true, ..self }
    }

    pub(crate) fn subject(self) -> Self {
        Self { subject: true, ..self }
    }

    pub(crate) fn superseded(self) -> Self {
        Self { superseded: true, ..self }
    }

    pub(crate) fn folded(self) -> Self {
        Self { folded: true, ..self }
    }

    pub(crate) fn with_toggle(mut self, key: &str, label: &str) -> Self {
        self.toggles.push((key.to_owned(), label.to_owned()));
        self
    }
}

/// The kinds of panel.
// Whatever draws one denies `clippy::wildcard_enum_match_arm`, as `views/steps.rs` explains.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Body {
    /// An automaton or a tree.
    Graph(Graph),
    /// A table that scrolls virtually.
    Grid(Grid),
    /// Packed arrays under their rows.
    Arrays(Arrays),
    /// Text or a stack as a row of cells.
    Tape(Tape),
    /// Points and lines.
    Plot(Plot),
    /// Short paragraphs that wrap.
    Notes(Vec<Line>),
    /// A table or its arrays seen whole.
    Overview(Overview),
}

/// The transport bar.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transport {
    /// How many steps can be shown.
    pub count: usize,
    /// The one that is, from 0; `None` for the finished result.
    pub step: Option<usize>,
    /// One plain sentence on it.
    pub sentence: String,
    /// The same as `count`, as every step can be shown.
    pub total: usize,
}

/// A short answer about a field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// `source`, `input` or an option's key.
    pub field: String,
    /// The answer.
    pub text: String,
    /// Plain, good or bad.
    pub look: Look,
}

impl Verdict {
    pub(crate) fn new(field: &str, text: impl Into<String>, look: Look) -> Self {
        Self { field: field.to_owned(), text: text.into(), look }
    }
}

/// A marked stretch of an editor's text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Mark {
    /// `source`, `input` or an option's key.
    pub field: String,
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
    /// Its colour, as in a [`Cell`].
    pub tone: Option<u32>,
    /// Its emphasis.
    pub look: Look,
    /// What it says when pointed at.
    pub title: String,
}

impl Mark {
    /// The most that a screen carries for a field whose editor has not said what it shows.
    pub(crate) const MOST: usize = 5_000;

    /// How many bytes of an opened file have marks, until its editor says what it shows.
    pub const PREVIEW_BYTES: usize = 32 * 1024;

    /// The name of the [`Window`] by which a field's editor asks for marks. Its columns are the
    /// bytes in view. For an opened file, its rows are the bytes that the editor holds.
    pub fn window_name(field: &str) -> String {
        format!("editor:{field}")
    }

    pub(crate) fn new(field: &str, span: std::ops::Range<usize>) -> Self {
        Self { field: field.to_owned(), start: span.start, end: span.end, ..Self::default() }
    }
}

/// A file that [`crate::Request::Download`] makes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Download {
    /// What to ask for: `c`, `rust`, `masm`, `jff`.
    pub id: String,
    /// `Scanner in C`.
    pub label: String,
}

impl Download {
    pub(crate) fn new(id: &str, label: &str) -> Self {
        Self { id: id.to_owned(), label: label.to_owned() }
    }
}

/// Keeps defaults out of the JSON, which is mostly cells.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
