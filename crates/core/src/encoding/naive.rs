//! How matching goes wrong when it does not know where characters begin.

use super::pattern::START;
use super::walker::{Next, Walker};
use super::{Encoding, Pattern};
use crate::Span;

/// It tries every offset afresh, so it is given up after so many NFA edges, and so many more for
/// each byte that it has got through.
const LEAST_WORK: usize = 3_000_000;
const WORK_PER_BYTE: usize = 32;

/// What a matcher finds that compares the pattern's bytes with the text's at every offset, and how
/// many bytes it got through. Empty matches are left out. It is meant to be looked at, not used.
pub fn naive_matches(pattern: &Pattern, encoding: Encoding, text: &[u8]) -> (Vec<Span>, usize) {
    let mut walker = Walker::new(pattern);
    let mut matches = Vec::new();
    let mut start = 0;
    let (mut members, mut reached) = (Vec::new(), Vec::new());
    while start < text.len() {
        let most_work = LEAST_WORK.saturating_add(start.saturating_mul(WORK_PER_BYTE));
        let (mut at, mut end) = (start, start);
        members.push(START);
        while !members.is_empty() {
            if walker.work >= most_work {
                return (matches, start);
            }
            let character = encoding.first(&text[at..], true);
            let next = character.map_or(Next::End, |it| it.value.into());
            let line_start = at == 0 || text[at - 1] == b'\n';
            reached.clear();
            walker.forget();
            if walker.step(pattern, &members, line_start, next, &mut reached) {
                end = at;
            }
            std::mem::swap(&mut members, &mut reached);
            at += character.map_or(0, |it| it.length);
        }
        if end > start {
            matches.push(start..end);
        }
        start = end.max(start + 1);
    }
    (matches, text.len())
}
