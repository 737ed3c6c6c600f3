//! What a view is asked to show.

use super::InView;
use crate::screen::{Mark, Window};
use crate::{Document, Host};
use basecheck_core::Span;
use std::collections::BTreeMap;

/// A document with its input, and the part of each panel that is wanted.
pub(crate) struct Context<'a> {
    pub document: &'a Document,
    /// The opened file, else the document's input.
    pub input: &'a [u8],
    pub input_is_file: bool,
    /// Changes whenever `input` does, so that a scan of a large file can be kept.
    pub input_version: u64,
    pub windows: Option<&'a BTreeMap<String, Window>>,
    pub host: &'a mut dyn Host,
}

impl Context<'_> {
    /// The bytes of the input that its editor holds: all that was typed, or a part of a file.
    pub(crate) fn held_bytes(&self) -> Span {
        let asked = self.window(&Mark::window_name("input")).map(|window| &window.rows);
        match asked.filter(|rows| !rows.is_empty()) {
            _ if !self.input_is_file => 0..usize::MAX,
            Some(rows) => rows.start.min(self.input.len())..rows.end,
            None => 0..Mark::PREVIEW_BYTES,
        }
    }

    /// What a field's editor shows.
    pub(crate) fn in_view(&self, field: &str) -> InView {
        let usual_bytes = if field == "input" { self.held_bytes().end } else { usize::MAX };
        InView::new(self.window(&Mark::window_name(field)), usual_bytes)
    }

    /// The window that the page asked for on a panel.
    pub(crate) fn window(&self, panel: &str) -> Option<&Window> {
        self.windows?.get(panel)
    }
}
