//! Frequency lists: `river 120` on each line, or `120 river` as `uniq -c` prints it.

use super::format::{Evidence, SAMPLED_LINES, is_number, names_a_column, nearly_all};
use super::{Lines, trimmed, unfenced_lines};
use crate::Span;
use rustc_hash::FxHashSet;

/// No list of phrases this long ends each in a number by chance.
const LONG_LIST: usize = 20;

#[derive(Clone, Copy, PartialEq)]
enum Order {
    WordFirst,
    CountFirst,
}

impl Order {
    /// The one that more of the first lines have.
    fn of(source: &str) -> Self {
        let fitting = |order: Self| {
            let sample = unfenced_lines(source).take(SAMPLED_LINES);
            sample.filter_map(|line| order.split(source, line)).count()
        };
        if fitting(Self::CountFirst) > fitting(Self::WordFirst) {
            Self::CountFirst
        } else {
            Self::WordFirst
        }
    }

    /// A line's word and its count, if it has one.
    fn split(self, source: &str, line: Span) -> Option<(Span, Span)> {
        let line = trimmed(source, line);
        let text = &source[line.clone()];
        let gap = match self {
            Self::WordFirst => text.rfind([' ', '\t', '\u{A0}'])?,
            Self::CountFirst => text.find([' ', '\t', '\u{A0}'])?,
        };
        let first = trimmed(source, line.start..line.start + gap);
        let second = trimmed(source, line.start + gap..line.end);
        let (word, count) = if self == Self::WordFirst { (first, second) } else { (second, first) };
        // In `1. river`, the number is a label.
        let digits = &source[count.clone()];
        (is_number(digits) && !digits.ends_with(['.', ','])).then_some((word, count))
    }
}

/// The lines after any header such as `word count`.
fn data_lines(source: &str) -> impl Iterator<Item = Span> {
    let is_header = |line: &Span| {
        let headings: Vec<&str> = source[line.clone()].split_whitespace().take(3).collect();
        headings.len() == 2 && headings.iter().all(|heading| names_a_column(heading))
    };
    unfenced_lines(source)
        .skip(usize::from(unfenced_lines(source).next().is_some_and(|line| is_header(&line))))
}

pub(super) fn evidence(source: &str) -> Option<Evidence> {
    let order = Order::of(source);
    let sample: Vec<Span> = data_lines(source).take(SAMPLED_LINES).collect();
    let has_header = sample.first() != unfenced_lines(source).next().as_ref();
    let split = |line: &Span| {
        let (word, count) = order.split(source, line.clone())?;
        let word = &source[word];
        let is_plain_attribute =
            order == Order::WordFirst && source[line.clone()].trim().contains('\t');
        (!is_plain_attribute && !word.contains(char::is_whitespace)).then(|| (word, &source[count]))
    };
    let pairs: Vec<(&str, &str)> = sample.iter().filter_map(split).collect();
    // `Apollo 11` and `Apollo 13` are phrases.
    let distinct: FxHashSet<&str> = pairs.iter().map(|&(word, _)| word).collect();
    let has_words = 2 * pairs.iter().filter(|(word, _)| !is_number(word)).count() > pairs.len();
    let untitled =
        sample.len().saturating_sub(usize::from(sample.first().and_then(split).is_none()));
    if pairs.len() < 2 || !has_words || 10 * distinct.len() < 9 * untitled {
        return None;
    }
    // `1<tab>one` is a word with its attribute, too.
    if sample.iter().all(|line| source[line.clone()].trim().contains('\t')) {
        return has_header.then_some(Evidence::Strong);
    }
    let counts: Vec<f64> = pairs.iter().filter_map(|(_, count)| count.parse().ok()).collect();
    let is_ranked = pairs.len() > 2 && counts.is_sorted_by(|earlier, later| earlier >= later);
    let are_names = nearly_all(&pairs, |(word, _)| word.starts_with(char::is_uppercase));
    // `1 Ceres` and `2 Pallas` are numbered, and not counted.
    let is_numbered = counts.is_sorted_by(|earlier, later| earlier < later);
    let is_long = pairs.len() >= LONG_LIST && !is_numbered;
    let is_sure = has_header
        || [is_long, is_ranked, !are_names].into_iter().filter(|&sign| sign).count() >= 2;
    let has_title = untitled < sample.len() && !has_header;
    Some(if is_sure && (!has_title || pairs.len() > 2) { Evidence::Strong } else { Evidence::Weak })
}

pub(super) fn read(source: &str, found: &mut Lines) {
    let order = Order::of(source);
    let mut uncounted = Vec::new();
    for line in data_lines(source) {
        match order.split(source, line.clone()) {
            Some((word, count)) => found.add(word, count),
            None => {
                uncounted.push(line.clone());
                found.add(trimmed(source, line), 0..0);
            }
        }
    }
    found.warn_of_odd_line(uncounted.first(), "has no count");
}
