//! hunspell's `.dic`: a count, and then a stem on each line with its affix flags after `/`.

use super::format::{Evidence, SAMPLED_LINES};
use super::{Lines, trimmed, unfenced_lines};
use crate::Span;

/// No list this long begins with its own length by chance.
const LONG_LIST: usize = 20;

/// The number that a file begins with, and whether it stands alone. hunspell ignores what follows.
fn declared_count(source: &str) -> Option<(usize, bool)> {
    let first = &source[trimmed(source, unfenced_lines(source).next()?)];
    let (count, rest) = first.split_once(char::is_whitespace).unwrap_or((first, ""));
    Some((count.parse().ok()?, rest.is_empty() || rest.trim_start().starts_with(['#', '/'])))
}

/// The lines after the count, without the comments that begin with a tab, a slash or `#`.
fn stem_lines(source: &str) -> impl Iterator<Item = Span> {
    let is_comment =
        |text: &str| text.starts_with('\t') || text.len() > 1 && text.starts_with(['/', '#']);
    let after_count = unfenced_lines(source).skip(usize::from(declared_count(source).is_some()));
    after_count.filter(move |line| !is_comment(&source[line.clone()]))
}

pub(super) fn evidence(source: &str) -> Option<Evidence> {
    let (declared, is_alone) = declared_count(source)?;
    let stems = stem_lines(source).count();
    let step = stems.div_ceil(SAMPLED_LINES).max(1);
    let sample: Vec<&str> = stem_lines(source).step_by(step).map(|line| &source[line]).collect();
    // A fraction or a date has a slash too.
    let wordy = || sample.iter().filter(|line| line.contains(char::is_alphabetic));
    let flagged = wordy().filter(|line| line.contains('/')).count();
    // hunspell takes the count only as a hint, and many a file's is out of date.
    let is_near = declared.abs_diff(stems) <= stems / 5;
    let is_count = is_alone || is_near && flagged > 0 && stems >= LONG_LIST;
    if !is_count || 2 * wordy().count() <= sample.len() {
        None
    } else if 3 * flagged > sample.len() || is_near && (flagged > 0 || stems >= LONG_LIST) {
        Some(Evidence::Strong)
    } else {
        (declared == stems).then_some(Evidence::Weak)
    }
}

pub(super) fn read(source: &str, found: &mut Lines) {
    for line in stem_lines(source) {
        let line = trimmed(source, line);
        let stem = trimmed(source, line.start..line.start + stem_length(&source[line]));
        let stem = found.unescape(stem, "\\/", "/");
        found.add(stem, 0..0);
    }
}

/// A stem ends at its flags, or at a description such as `po:noun`. It may hold spaces and `\/`.
fn stem_length(line: &str) -> usize {
    let bytes = line.as_bytes();
    let ends_stem = |at: &usize| match bytes[*at..] {
        [b'/', ..] => bytes[at - 1] != b'\\',
        [b'\t', ..] => true,
        [b' ', first, second, b':', ..] => {
            first.is_ascii_alphabetic() && second.is_ascii_alphabetic()
        }
        _ => false,
    };
    (1..bytes.len()).find(ends_stem).unwrap_or(bytes.len())
}
