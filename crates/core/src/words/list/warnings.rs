//! What is doubtful in a word list.

use super::format::{SAMPLED_LINES, nearly_all};
use super::{Format, lines, place_in, trimmed};
use crate::{Diagnostic, Span, with_commas};
use std::fmt;
use unicode_normalization::{UnicodeNormalization, is_nfd};

/// Why the words of a list may not be the ones that were meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListWarning {
    /// Each line was taken whole, but the source may be in this format.
    MayBe(Format),
    /// The only line has commas, and was taken as one word.
    OneLine,
    /// The first row of a CSV file was taken as data.
    NoHeader,
    /// A line is unlike the others in this way, and was taken whole.
    OddLine(&'static str),
    /// A row has nothing in this column, from 1, which holds the words.
    RowWithoutWord(usize),
    /// So many rows give an earlier word another attribute.
    OtherAttributes(usize),
    /// This word's accents are characters of their own, and another's are not.
    MixedAccents,
    /// Nearly every word ends in a comma.
    TrailingCommas,
}

impl fmt::Display for ListWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MayBe(format) => write!(
                f,
                "each whole line is taken as a word, but this may be {}; if so, read it as `{}`",
                format.label(),
                format.name()
            ),
            Self::OneLine => {
                f.write_str("this line is taken as one word; put each word on a line of its own")
            }
            Self::NoHeader => f.write_str(
                "this row is taken as a word and its attribute; in a header, name the column of \
                 words `word`",
            ),
            Self::OddLine(difference) => {
                write!(f, "this line {difference}, and is taken as a word; remove it if it is none")
            }
            Self::RowWithoutWord(column) => write!(
                f,
                "the words are taken from column {column}, so rows such as this one, which has \
                 nothing there, are left out"
            ),
            Self::OtherAttributes(rows) => write!(
                f,
                "this word has another attribute further up, which is the one that is kept \
                 (rows like this: {})",
                with_commas(*rows)
            ),
            Self::TrailingCommas => f.write_str("the comma after each word is taken as part of it"),
            Self::MixedAccents => f.write_str(
                "this word has an accent as a character of its own, while others have letter and \
                 accent composed; words that look the same may then differ",
            ),
        }
    }
}

/// Warns of `red, green, blue` as a whole list.
pub(super) fn one_line(source: &str) -> Option<Diagnostic<ListWarning>> {
    let mut lines = lines(source);
    let only = trimmed(source, lines.next().filter(|_| lines.next().is_none())?);
    let words: Vec<&str> = source[only.clone()].split([',', ';']).map(str::trim).collect();
    let is_list = words.len() > 2 && !source[only.clone()].contains('\t');
    let warning = Diagnostic::new(ListWarning::OneLine, only.clone());
    is_list.then(|| warning.with_mend("Put each on a line", [(only, words.join("\n"))]))
}

/// Warns of a first line that is a phrase, and stands apart from a list of single words.
pub(super) fn title(source: &str) -> Option<Diagnostic<ListWarning>> {
    let sample: Vec<Span> = lines(source).take(SAMPLED_LINES).collect();
    let [first, second, _, ..] = &sample[..] else { return None };
    let is_phrase = |line: &Span| source[line.clone()].trim().contains(' ');
    let stands_apart = source[first.end..second.start].matches('\n').count() > 1
        || source[first.clone()].starts_with('#')
        || source[first.clone()].trim_end().ends_with(':');
    let is_title = stands_apart && is_phrase(first) && !sample[1..].iter().any(is_phrase);
    let warning = Diagnostic::new(ListWarning::OddLine("looks like a title"), first.clone());
    is_title.then(|| warning.with_mend("Remove it", [(first.clone(), String::new())]))
}

/// Warns of a list that was copied from a program's array.
pub(super) fn trailing_commas(source: &str) -> Option<Diagnostic<ListWarning>> {
    let comma_of = |line: Span| {
        let end = trimmed(source, line).end;
        source[..end].ends_with(',').then(|| end - 1..end)
    };
    let mut sample: Vec<_> = lines(source).take(SAMPLED_LINES).map(comma_of).collect();
    // The last word has none.
    sample.pop();
    let first = sample
        .first()?
        .clone()
        .filter(|_| sample.len() > 1 && nearly_all(&sample, Option::is_some))?;
    let edits = lines(source).filter_map(comma_of).map(|comma| (comma, String::new()));
    Some(Diagnostic::new(ListWarning::TrailingCommas, first).with_mend("Remove the commas", edits))
}

/// Warns of a list that has both `é` and `e` with a combining accent. `words` are in `text`, which
/// has the offsets of `source`.
pub(super) fn mixed_accents(
    source: &str,
    text: &str,
    words: impl Iterator<Item = Span> + Clone,
) -> Option<Diagnostic<ListWarning>> {
    let first = words.clone().find(|word| is_decomposed(&text[word.clone()]))?;
    words.into_iter().find(|word| is_composed(&text[word.clone()]))?;
    let decomposed = lines(source).filter(|line| is_decomposed(&source[line.clone()]));
    let edits = decomposed.map(|line| (line.clone(), source[line].nfc().collect()));
    let warning = Diagnostic::new(ListWarning::MixedAccents, place_in(source, first));
    Some(warning.with_mend("Compose the accents", edits))
}

fn is_composed(text: &str) -> bool {
    !text.is_ascii() && !is_nfd(text)
}

/// An accent for which Unicode has no composed letter does not count.
fn is_decomposed(text: &str) -> bool {
    /// The combining characters begin here, at U+0300.
    const FIRST_LEAD_BYTE: u8 = 0xCC;
    text.bytes().any(|byte| byte >= FIRST_LEAD_BYTE)
        && !unicode_normalization::is_nfc(text)
        && text.nfc().count() < text.chars().count()
}
