//! The transport bar.
//!
//! The core's step enums are `#[non_exhaustive]`, so a `match` on one must end in `_`. Each
//! function that words or draws a step therefore names every kind, and carries
//! `#[deny(clippy::wildcard_enum_match_arm)]`: clippy refuses it as soon as `_` hides a kind that
//! exists. The `_` is left for a later core than this engine was written for.

use crate::Document;
use crate::screen::Transport;

/// The most steps that a trace keeps.
pub(crate) const MOST_STEPS: usize = 3_000;

/// The sentence for a kind of step that only a later core has.
pub(crate) const UNKNOWN: &str = "This version of basecheck cannot describe this step.";

/// The document's step among `count`, or `None` for the finished result.
pub(crate) fn current(document: &Document, count: usize) -> Option<usize> {
    document.step.filter(|&step| step < count)
}

/// A bar over the first `count` of `total` steps, with the sentence for the document's step.
pub(crate) fn transport(
    document: &Document,
    count: usize,
    total: usize,
    sentence: impl Into<String>,
) -> Option<Transport> {
    let step = current(document, count);
    (count > 0).then(|| Transport { count, step, sentence: sentence.into(), total })
}
