//! How much of a long tape is drawn, and how it says so.

use super::Context;
use crate::with_commas;
use std::ops::Range;

/// With its column of headings, an exported tape fits a spreadsheet.
const MOST_EXPORTED: usize = 16_000;

/// How many columns a tape may have. An export asks for more than the screen's `usual`.
pub(crate) fn width(context: &Context, panel: &str, usual: usize) -> usize {
    context.window(panel).map_or(usual, |window| window.columns.len().clamp(usual, MOST_EXPORTED))
}

/// A tape's `part`, where it has `shown` of `total` things, such as "symbols".
pub(crate) fn describe(things: &str, shown: Range<usize>, total: usize) -> String {
    if shown.len() >= total {
        return String::new();
    }
    let [first, last, total] = [shown.start + 1, shown.end, total].map(with_commas);
    format!("{things} {first} to {last} of {total}")
}
