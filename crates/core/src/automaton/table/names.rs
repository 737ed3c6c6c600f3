//! What the text of a cell means: a state with its marks, a set of states, or a column's symbols.

use crate::alphabet::SymbolSet;
use crate::automaton::text::{ACCEPT, EPSILON, START, Word, symbols};
use std::collections::BinaryHeap;

/// Longer marks come before those that they begin with. U+F0E0 is a slide's Wingdings arrow.
const BOTH_MARKS: &str = "<-> ↔ ⇄ ±";
const START_MARKS: &str = "--> -> –> —> => → ⟶ ⇒ ➔ ➜ ➝ ➞ ➡ ⮕ ▶ ► \u{F0E0} > (start) (initial)";
const ACCEPT_MARKS: &str = "<- ← * ∗ ⋆ ★ + (final) (accept) (accepting) (f)";

/// What a cell says where there is no move.
const NO_STATE: &str =
    "- -- --- – — − ∅ Ø ø φ Φ ϕ ⌀ ⊥ / × none null nil dead trap error qdead qtrap";
const YES: &str = "yes y true 1 x ✓ ✔ * →";
const NO: &str = "no n false 0 - – — ✗";
const NOTES: &str = "description meaning comment comments note notes remark remarks";

/// Whether a row's state is marked as a start, and as accepting.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub start: bool,
    pub accepting: bool,
}

impl Marks {
    /// Takes the marks off both ends of `text`, and returns what is left.
    pub(super) fn take<'a>(&mut self, text: &'a str) -> &'a str {
        let mut text = text;
        loop {
            text = text.trim_matches([' ', '^', '\u{A0}', '\u{FE0F}']);
            if let Some(rest) = without_mark(text, BOTH_MARKS) {
                *self = Self { start: true, accepting: true };
                text = rest;
            } else if let Some(rest) = without_mark(text, START_MARKS) {
                self.start = true;
                text = rest;
            } else if let Some(rest) = without_mark(text, ACCEPT_MARKS) {
                self.accepting = true;
                text = rest;
            } else if let Some(rest) = text.strip_suffix("^{*}") {
                self.accepting = true;
                text = rest;
            } else {
                return text;
            }
        }
    }
}

fn without_mark<'a>(text: &'a str, marks: &str) -> Option<&'a str> {
    // Most names are plain, and a table has many.
    let is_plain = |it: char| it.is_ascii_alphanumeric() || matches!(it, '{' | '}');
    if text.is_empty() || text.starts_with(is_plain) && text.ends_with(is_plain) {
        return None;
    }
    marks.split(' ').find_map(|mark| {
        let last = text.len().checked_sub(mark.len())?;
        let is_at = |at: usize| {
            text.get(at..at + mark.len()).is_some_and(|it| it.eq_ignore_ascii_case(mark))
        };
        if is_at(0) { Some(&text[mark.len()..]) } else { is_at(last).then(|| &text[..last]) }
    })
}

pub(super) fn is_among(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| word.eq_ignore_ascii_case(text))
}

pub(super) fn is_no_state(name: &str) -> bool {
    is_among(name, NO_STATE)
}

/// What a cell of a column such as `Final?` answers.
pub(super) fn answer(text: &str) -> Option<bool> {
    let is_yes = is_among(text, YES);
    (is_yes || text.is_empty() || is_among(text, NO)).then_some(is_yes)
}

/// The names in `q0`, `{q_1, q_0}` or `[q0 q1]`, in order, and without what only typesets them.
pub(super) fn members(text: &str) -> Vec<String> {
    let mut members = BinaryHeap::new();
    for written in text.split(|it: char| it.is_whitespace() || it == ',' || it == ';') {
        let name: String = written.chars().filter(|&it| !"{}[]()_".contains(it)).collect();
        if !name.is_empty() {
            members.push(name);
        }
    }
    members.into_sorted_vec()
}

/// What the cells under a heading say.
#[derive(Clone)]
pub(super) enum Column {
    /// Where a state goes on any one of these symbols, or on the empty string.
    Moves(Option<SymbolSet>),
    Start,
    Accepting,
    Notes,
}

impl Column {
    pub(super) fn of(heading: &str) -> Option<Self> {
        if let Some(column) = Self::of_label(heading) {
            return Some(column);
        }
        let lower = heading.to_ascii_lowercase();
        let has_word = |words: &[&str]| lower.split([' ', '?']).any(|word| words.contains(&word));
        if has_word(&ACCEPT) {
            Some(Self::Accepting)
        } else if has_word(&START) {
            Some(Self::Start)
        } else if lower.split(' ').any(|word| is_among(word, NOTES)) || lower.contains("closure") {
            Some(Self::Notes)
        } else {
            Self::of_label(label_in(heading)?.trim())
        }
    }

    /// `a`, `'a'`, `ε`, `0-9` or `a, b`.
    pub(super) fn of_label(label: &str) -> Option<Self> {
        if EPSILON.contains(&label) || is_among(label, "Λ ɛ ∈ є Є") {
            return Some(Self::Moves(None));
        }
        let of_one = |text: &str| {
            let quotes = ['\'', '"', '‘', '’', '“', '”', '{', '}'];
            let bare = if text.chars().count() == 3 { text.trim_matches(quotes) } else { text };
            let is_epsilon = EPSILON.contains(&text);
            symbols(&Word { text: bare.to_owned(), quoted: false, span: 0..0 })
                .ok()
                .filter(|_| !is_epsilon)
        };
        let of_list = || {
            let mut items = label.split(',').map(|item| of_one(item.trim()));
            items.try_fold(SymbolSet::default(), |all, item| Some(all.union(&item?)))
        };
        of_one(label).or_else(of_list).map(|set| Self::Moves(Some(set)))
    }
}

/// The `0` of `δ(q, 0)`, `x = 0` or `On input 0`.
fn label_in(heading: &str) -> Option<&str> {
    let in_brackets = heading.strip_suffix(')').and_then(|open| open.rsplit_once(['(', ',']));
    if let Some((_, label)) = in_brackets.or(heading.split_once('=')) {
        return Some(label);
    }
    // In `a b`, the first word is a symbol too.
    let mut label = heading;
    while let Some((word, rest)) = label.split_once(' ')
        && word.chars().filter(|it| it.is_alphabetic()).count() > 1
    {
        label = rest;
    }
    Some(label)
}
