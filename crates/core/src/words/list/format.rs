//! The ways to write a word list, and how they are told apart.

use super::{counts, csv, hunspell};

/// A way to write a word list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A word on each line, with an optional attribute after a tab.
    Plain,
    /// A spreadsheet's rows, perhaps under a title and a header.
    Csv,
    /// `river 120` or `120 river` on each line. The count is the attribute.
    Counts,
    /// hunspell's `.dic`. Its stems are the words, and its affix flags are dropped.
    Hunspell,
}

/// How sure it is that a source is in a format other than the plain one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// It could as well be a plain list of phrases.
    Weak,
    Strong,
}

/// A format is told from so many lines.
pub(super) const SAMPLED_LINES: usize = 1_000;

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Plain, Self::Csv, Self::Counts, Self::Hunspell];

    /// Its name for `--read-as`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "words",
            Self::Csv => "csv",
            Self::Counts => "counts",
            Self::Hunspell => "hunspell",
        }
    }

    /// What a person calls it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Plain => "a word on each line",
            Self::Csv => "CSV",
            Self::Counts => "words with counts",
            Self::Hunspell => "a hunspell dictionary",
        }
    }

    /// The format that a source is read in, unless another is asked for.
    pub fn of(source: &str) -> Self {
        match Self::guess(source) {
            Some((format, Evidence::Strong)) => format,
            _ => Self::Plain,
        }
    }

    pub(super) fn guess(source: &str) -> Option<(Self, Evidence)> {
        let guesses = [
            hunspell::evidence(source).map(|evidence| (Self::Hunspell, evidence)),
            csv::evidence(source).map(|evidence| (Self::Csv, evidence)),
            counts::evidence(source).map(|evidence| (Self::Counts, evidence)),
        ];
        let strong = guesses.into_iter().flatten().find(|guess| guess.1 == Evidence::Strong);
        strong.or(guesses.into_iter().flatten().next())
    }
}

/// Whether at least nine in ten pass, so that a few odd lines do not hide a format.
pub(super) fn nearly_all<Item>(items: &[Item], passes: impl Fn(&Item) -> bool) -> bool {
    !items.is_empty() && 10 * items.iter().filter(|item| passes(item)).count() >= 9 * items.len()
}

/// Such as `120`, `-0.5`, `1,024`, `3e-7` or `12%`.
pub(super) fn is_number(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['-', '+', '.']).trim_end_matches('%');
    let is_grouped =
        unsigned.chars().all(|it| it.is_ascii_digit() || ".,' \u{A0}\u{202F}".contains(it));
    unsigned.starts_with(|it: char| it.is_ascii_digit())
        && (is_grouped || unsigned.parse::<f64>().is_ok())
}

/// Whether a header gives this name to the column of words.
pub(super) fn names_words(heading: &str) -> bool {
    const NAMES: &str = "word words term terms lemma token keyword keywords headword wordform \
                         ngram unigram wort mot palabra palavra parola woord слово 単語 词 词语";
    is_among(heading, NAMES)
}

/// Whether a header may give this name to any column.
pub(super) fn names_a_column(heading: &str) -> bool {
    const NAMES: &str = "count counts frequency freq occurrences rank id index number value \
                         attribute name key text entry type tag pos category definition meaning \
                         translation description score weight";
    names_words(heading) || is_among(heading, NAMES)
}

fn is_among(heading: &str, names: &str) -> bool {
    let heading = heading.trim_start_matches('#').trim().to_lowercase();
    names.split(' ').any(|name| name == heading)
}
