//! Reads a word list: a word a line, with an optional attribute after a tab.

use crate::{Diagnostic, Span};
use std::fmt;

/// Distinct words in code point order. A word's number is its place in that order, from 1.
#[derive(Clone, Debug)]
pub struct WordList {
    source: String,
    entries: Vec<Entry>,
    repeats: usize,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The word's first eight bytes, which settle most comparisons without a visit to the source.
    head: u64,
    word: (u32, u32),
    attribute: (u32, u32),
}

/// What can be wrong with a word list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListError {
    /// Every line is blank.
    Empty,
    /// The text is too long for 32-bit offsets.
    TooLong,
    /// A NUL character, which no text file has.
    Nul,
    /// A line has an attribute and no word.
    NoWord,
    /// One word has two attributes.
    Conflict {
        /// The word, cut short if it is long.
        word: String,
        /// The line and the attribute that came first.
        first: (usize, String),
        /// The line and the attribute that differ from those.
        second: (usize, String),
    },
}

impl fmt::Display for ListError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the list has no words; write one on each line"),
            Self::TooLong => f.write_str("this passes the limit of 4 GiB of words"),
            Self::Nul => f.write_str("this is a NUL character, so the file is not a list of words"),
            Self::NoWord => f.write_str(
                "a tab starts an attribute, but no word comes before it; add one or remove the tab",
            ),
            Self::Conflict { word, first, second } => write!(
                f,
                "“{word}” has the attribute “{}” on line {} and “{}” on line {}",
                first.1, first.0, second.1, second.0
            ),
        }
    }
}

impl WordList {
    /// Reads words in any order. Blank lines, repeats, and space around a word do not count.
    pub fn read(source: &str) -> Result<Self, Vec<Diagnostic<ListError>>> {
        if u32::try_from(source.len()).is_err() {
            return Err(vec![Diagnostic::new(ListError::TooLong, 0..0)]);
        }
        if let Some(at) = source.find('\0') {
            return Err(vec![Diagnostic::new(ListError::Nul, at..at + 1)]);
        }
        let mut errors = Vec::new();
        let mut entries = read_lines(source, &mut errors);
        let text = |range| &source[span(range)];
        entries.sort_unstable_by(|a, b| {
            let by_text = || text(a.word).cmp(text(b.word)).then(a.word.cmp(&b.word));
            a.head.cmp(&b.head).then_with(by_text)
        });

        let lines = entries.len();
        let mut conflicts = Vec::new();
        entries.dedup_by(|later, kept| {
            let same = later.head == kept.head && text(later.word) == text(kept.word);
            if same && text(kept.attribute).is_empty() {
                kept.attribute = later.attribute;
            } else if same && !["", text(kept.attribute)].contains(&text(later.attribute)) {
                conflicts.push((*kept, *later));
            }
            same
        });
        errors.extend(describe_conflicts(source, &conflicts));
        if entries.is_empty() && errors.is_empty() {
            errors.push(Diagnostic::new(ListError::Empty, 0..0));
        }
        if !errors.is_empty() {
            errors.sort_by_key(|error| error.span.start);
            return Err(errors);
        }
        Ok(Self { source: source.to_owned(), repeats: lines - entries.len(), entries })
    }

    /// Where the word of a line is: before any tab, and without the space around it.
    pub fn word_in(line: &str) -> Span {
        span(trimmed(line, 0..line.find('\t').unwrap_or(line.len())))
    }

    /// The words, in order. There is at least one.
    pub fn words(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.entries.iter().map(|entry| &self.source[span(entry.word)])
    }

    /// The word with this number.
    pub fn word(&self, number: usize) -> Option<&str> {
        Some(&self.source[self.span(number)?])
    }

    /// The attribute of the word with this number, if it has one.
    pub fn attribute(&self, number: usize) -> Option<&str> {
        Some(&self.source[span(self.entry(number)?.attribute)]).filter(|text| !text.is_empty())
    }

    /// Where the word with this number first stands in the source.
    pub fn span(&self, number: usize) -> Option<Span> {
        Some(span(self.entry(number)?.word))
    }

    /// How many lines repeated an earlier word.
    pub fn repeats(&self) -> usize {
        self.repeats
    }

    fn entry(&self, number: usize) -> Option<&Entry> {
        self.entries.get(number.checked_sub(1)?)
    }
}

fn span((start, end): (u32, u32)) -> Span {
    start as usize..end as usize
}

fn read_lines(source: &str, errors: &mut Vec<Diagnostic<ListError>>) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut start = 0;
    for line in source.as_bytes().split(|&byte| byte == b'\n' || byte == b'\r') {
        let end = start + line.len();
        let tab = line.iter().position(|&byte| byte == b'\t').map_or(end, |at| start + at);
        let (word, attribute) = (trimmed(source, start..tab), trimmed(source, tab..end));
        if word.0 < word.1 {
            let bytes = source[span(word)].bytes().zip((0..8).rev());
            let head = bytes.fold(0, |head, (byte, place)| head | u64::from(byte) << (8 * place));
            entries.push(Entry { head, word, attribute });
        } else if attribute.0 < attribute.1 {
            errors.push(Diagnostic::new(ListError::NoWord, tab..tab + 1));
        }
        start = end + 1;
    }
    entries
}

/// Drops what cannot be seen: spaces of any kind, the byte-order marks of files that were joined,
/// and the end-of-file mark of DOS.
fn trimmed(source: &str, within: Span) -> (u32, u32) {
    let unseen = |it: char| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{200B}' | '\u{1A}');
    let rest = source[within.clone()].trim_start_matches(unseen);
    let start = within.end - rest.len();
    (start as u32, (start + rest.trim_end_matches(unseen).len()) as u32)
}

fn describe_conflicts(source: &str, conflicts: &[(Entry, Entry)]) -> Vec<Diagnostic<ListError>> {
    const QUOTED_CHARACTERS: usize = 60;
    if conflicts.is_empty() {
        return Vec::new();
    }
    let line_ends: Vec<usize> = source.match_indices('\n').map(|(at, _)| at).collect();
    let quote = |range| {
        let text = &source[span(range)];
        let cut = text.char_indices().nth(QUOTED_CHARACTERS);
        cut.map_or_else(|| text.to_owned(), |(at, _)| format!("{}…", &text[..at]))
    };
    let place = |entry: &Entry| {
        let line = line_ends.partition_point(|&end| end < entry.attribute.0 as usize) + 1;
        (line, quote(entry.attribute))
    };
    let describe = |(first, second): &(Entry, Entry)| {
        let (word, at) = (quote(first.word), span((second.word.0, second.attribute.1)));
        let conflict = ListError::Conflict { word, first: place(first), second: place(second) };
        Diagnostic::new(conflict, at)
    };
    conflicts.iter().map(describe).collect()
}
