//! What a view is asked to show.

use super::InView;
use crate::screen::{Mark, Window};
use crate::{Document, Host};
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
    /// How far into the input its editor reaches, and so how far marks are of use.
    pub(crate) fn shown_bytes(&self) -> usize {
        if self.input_is_file { Mark::PREVIEW_BYTES } else { usize::MAX }
    }

    /// What a field's editor shows.
    pub(crate) fn in_view(&self, field: &str) -> InView {
        let usual_bytes = if field == "input" { self.shown_bytes() } else { usize::MAX };
        InView::new(self.window(&Mark::window_name(field)), usual_bytes)
    }

    /// The window that the page asked for on a panel.
    pub(crate) fn window(&self, panel: &str) -> Option<&Window> {
        self.windows?.get(panel)
    }
}
