//! The transport bar.

use crate::Document;
use crate::screen::Transport;

/// The most steps that a trace keeps.
pub(crate) const MOST_STEPS: usize = 3_000;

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
