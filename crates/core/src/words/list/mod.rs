//! Reads a word list: a word a line with an optional attribute after a tab, or another [`Format`].

mod counts;
mod csv;
mod error;
mod format;
mod hunspell;
mod records;
#[cfg(test)]
mod tests;
mod warnings;

pub use error::ListError;
pub use format::Format;
pub use warnings::ListWarning;

use crate::{Diagnostic, Span};
use format::Evidence;

/// Distinct words in code point order. A word's number is its place in that order, from 1.
#[derive(Clone, Debug)]
pub struct WordList {
    /// With each escaped field written over by what it stands for.
    source: String,
    entries: Vec<Entry>,
    repeats: usize,
    format: Format,
    column: Option<usize>,
    has_header: bool,
    warnings: Vec<Diagnostic<ListWarning>>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The word's first eight bytes, which settle most comparisons without a visit to the source.
    head: u64,
    word: (u32, u32),
    attribute: (u32, u32),
}

/// What a format's reader found, in the order of the source.
#[derive(Default)]
struct Lines {
    /// A copy of the source, which has the same offsets.
    text: Vec<u8>,
    entries: Vec<Entry>,
    errors: Vec<Diagnostic<ListError>>,
    warnings: Vec<Diagnostic<ListWarning>>,
    column: Option<usize>,
    has_header: bool,
}

impl Lines {
    fn add(&mut self, word: Span, attribute: Span) {
        if word.is_empty() {
            return;
        }
        let bytes = self.text[word.clone()].iter().zip((0..8).rev());
        let head = bytes.fold(0, |head, (&byte, place)| head | u64::from(byte) << (8 * place));
        let narrow = |span: Span| (span.start as u32, span.end as u32);
        self.entries.push(Entry { head, word: narrow(word), attribute: narrow(attribute) });
    }

    /// Writes `meant`, which is no longer, for each `written` in a field. Returns its new span.
    fn unescape(&mut self, field: Span, written: &str, meant: &str) -> Span {
        let text = String::from_utf8_lossy(&self.text[field.clone()]);
        if !text.contains(written) {
            return field;
        }
        let plain = text.replace(written, meant);
        let end = field.start + plain.len();
        self.text[field.start..end].copy_from_slice(plain.as_bytes());
        self.text[end..field.end].fill(b' ');
        field.start..end
    }

    fn warn_of_odd_line(&mut self, line: Option<&Span>, difference: &'static str) {
        if let Some(line) = line {
            let warning = Diagnostic::new(ListWarning::OddLine(difference), line.clone());
            self.warnings.push(warning.with_mend("Remove it", [(line.clone(), String::new())]));
        }
    }
}

impl WordList {
    /// Reads [plain](Format::Plain) words in any order. Blank lines, repeats, and space around a
    /// word do not count.
    pub fn read(source: &str) -> Result<Self, Vec<Diagnostic<ListError>>> {
        Self::read_as(source, Some(Format::Plain))
    }

    /// Reads words in this format, or else in the one that the source shows.
    pub fn read_as(
        source: &str,
        format: Option<Format>,
    ) -> Result<Self, Vec<Diagnostic<ListError>>> {
        if u32::try_from(source.len()).is_err() {
            return Err(vec![Diagnostic::new(ListError::TooLong, 0..0)]);
        }
        if let Some(at) = source.find('\0') {
            return Err(vec![Diagnostic::new(ListError::Nul, at..at + 1)]);
        }
        let mut found = Lines { text: source.into(), ..Lines::default() };
        let format = format.unwrap_or_else(|| guess_format(source, &mut found.warnings));
        match format {
            Format::Plain => read_plain(source, &mut found),
            Format::Csv => csv::read(source, &mut found),
            Format::Counts => counts::read(source, &mut found),
            Format::Hunspell => hunspell::read(source, &mut found),
        }
        let Lines { text, mut entries, mut errors, mut warnings, column, has_header } = found;
        let text = String::from_utf8(text).expect("only whole characters were written over");
        let words = entries.iter().map(|entry| span(entry.word));
        warnings.extend(warnings::mixed_accents(source, &text, words));

        let lines = entries.len();
        let conflicts = sort_and_merge(&text, &mut entries);
        if format == Format::Plain {
            errors.extend(describe_conflicts(source, &conflicts));
        } else if let Some(word) = conflicts.iter().map(|(_, later)| later.word).min() {
            // Data that was not written for us often has a row for each sense of a word.
            let kind = ListWarning::OtherAttributes(conflicts.len());
            warnings.push(Diagnostic::new(kind, place_in(source, span(word))));
        }
        if entries.is_empty() && errors.is_empty() {
            errors.push(Diagnostic::new(ListError::Empty, 0..0));
        }
        if !errors.is_empty() {
            errors.sort_by_key(|error| error.span.start);
            return Err(errors);
        }
        let repeats = lines - entries.len();
        Ok(Self { source: text, entries, repeats, format, column, has_header, warnings })
    }

    /// The format that it was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The column of a CSV file that the words were taken from, from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// Whether a CSV file's header was passed over, with any titles above it.
    pub fn has_header(&self) -> bool {
        self.has_header
    }

    /// What was assumed, and what looks like a slip.
    pub fn warnings(&self) -> &[Diagnostic<ListWarning>] {
        &self.warnings
    }

    /// Where the word of a line is: before any tab, and without the space around it.
    pub fn word_in(line: &str) -> Span {
        trimmed(line, 0..line.find('\t').unwrap_or(line.len()))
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

/// The place of a word that may have grown shorter, as whole characters of the source.
fn place_in(source: &str, word: Span) -> Span {
    word.start
        ..(word.end..source.len()).find(|&end| source.is_char_boundary(end)).unwrap_or(source.len())
}

/// Where two formats are likely, a source stays plain, and a warning offers the other.
fn guess_format(source: &str, warnings: &mut Vec<Diagnostic<ListWarning>>) -> Format {
    match Format::guess(source) {
        Some((format, Evidence::Strong)) => return format,
        Some((format, Evidence::Weak)) => {
            let first_line = lines(source).next().unwrap_or(0..0);
            warnings.push(Diagnostic::new(ListWarning::MayBe(format), first_line));
        }
        None => {
            let slips = [warnings::one_line, warnings::title, warnings::trailing_commas];
            warnings.extend(slips.into_iter().filter_map(|slip| slip(source)));
        }
    }
    Format::Plain
}

/// The lines that are not blank, without their line ends.
fn lines(source: &str) -> impl Iterator<Item = Span> {
    let mut start = 0;
    let all = source.as_bytes().split(|&byte| byte == b'\n' || byte == b'\r').map(move |line| {
        let span = start..start + line.len();
        start = span.end + 1;
        span
    });
    let starts_seen =
        |line: &Span| source[line.clone()].starts_with(|it: char| it.is_ascii_graphic());
    all.filter(move |line| starts_seen(line) || !trimmed(source, line.clone()).is_empty())
}

/// The same without Markdown's code fences, which only a plain list could mean as words.
fn unfenced_lines(source: &str) -> impl Iterator<Item = Span> {
    lines(source).filter(|line| !is_fence(&source[line.clone()]))
}

fn is_fence(line: &str) -> bool {
    line.starts_with("```")
}

fn read_plain(source: &str, found: &mut Lines) {
    for line in lines(source) {
        let tab = source[line.clone()].bytes().position(|byte| byte == b'\t');
        let tab = tab.map_or(line.end, |at| line.start + at);
        let word = trimmed(source, line.start..tab);
        if word.is_empty() {
            found.errors.push(Diagnostic::new(ListError::NoWord, tab..tab + 1));
        }
        found.add(word, trimmed(source, tab..line.end));
    }
}

/// Leaves each word once. Returns each first entry with any repeat that has another attribute.
fn sort_and_merge(source: &str, entries: &mut Vec<Entry>) -> Vec<(Entry, Entry)> {
    let text = |range| &source[span(range)];
    entries.sort_unstable_by(|a, b| {
        let by_text = || text(a.word).cmp(text(b.word)).then(a.word.cmp(&b.word));
        a.head.cmp(&b.head).then_with(by_text)
    });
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
    conflicts
}

/// Drops what cannot be seen: spaces of any kind, the byte-order marks of files that were joined,
/// and the end-of-file mark of DOS.
fn trimmed(source: &str, within: Span) -> Span {
    let unseen = |it: char| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{200B}' | '\u{1A}');
    let rest = source[within.clone()].trim_start_matches(unseen);
    let start = within.end - rest.len();
    start..start + rest.trim_end_matches(unseen).len()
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
