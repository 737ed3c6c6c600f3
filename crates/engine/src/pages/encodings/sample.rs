//! The input in the chosen encoding, and what is found in it.

use crate::screen::{Look, Mark, Verdict};
use crate::views::Context;
use crate::views::{labels, steps};
use crate::{Failure, Problem};
use basecheck_core::Span;
use basecheck_core::encoding::{Character, Encoding, Lazy, Matcher, Pattern, Scope, naive_matches};

/// `95 5C`.
pub(super) fn hex(bytes: &[u8]) -> String {
    labels::joined(bytes.iter().map(|byte| format!("{byte:02X}")), " ", 12)
}

pub(super) struct Sample {
    pub encoding: Encoding,
    pub scope: Scope,
    /// In bytes, of the whole input.
    pub length: usize,
    /// The opening of the input: as much as can be stepped through.
    pub bytes: Vec<u8>,
    pub characters: Vec<(usize, Character)>,
    /// The first ones. `match_count` counts them all.
    pub matches: Vec<Span>,
    pub match_count: usize,
    /// What the naive matcher finds in the first `naive_reach` bytes.
    pub naive: Vec<Span>,
    pub naive_reach: usize,
}

impl Sample {
    pub(super) fn new(
        pattern: &Pattern,
        encoding: Encoding,
        scope: Scope,
        text: &[u8],
    ) -> Result<Self, Failure> {
        let (mut matches, mut match_count) = (Vec::new(), 0);
        Matcher::from(Lazy::new(pattern, encoding, scope))
            .matches(text, |span| {
                match_count += 1;
                matches.extend((match_count <= Mark::MOST).then_some(span));
            })
            .map_err(|limit| Problem::new("input", limit))?;
        let characters: Vec<_> = encoding.characters(text).take(steps::MOST_STEPS).collect();
        let bytes = text[..characters.last().map_or(0, |(at, it)| at + it.length)].to_vec();
        let (naive, naive_reach) = naive_matches(pattern, encoding, &bytes);
        let length = text.len();
        Ok(Self {
            encoding,
            scope,
            length,
            bytes,
            characters,
            matches,
            match_count,
            naive,
            naive_reach,
        })
    }

    /// The place in [`Self::characters`] of the one that holds this byte.
    pub(super) fn index_at(&self, offset: usize) -> usize {
        self.characters.partition_point(|it| it.0 <= offset).saturating_sub(1)
    }

    pub(super) fn span_of(&self, index: usize) -> Span {
        let (start, character) = self.characters[index];
        start..start + character.length
    }

    pub(super) fn starts_inside_a_character(&self, hit: &Span) -> bool {
        self.characters[self.index_at(hit.start)].0 != hit.start
    }

    pub(super) fn false_hits(&self) -> impl Iterator<Item = &Span> {
        self.naive.iter().filter(|hit| self.starts_inside_a_character(hit))
    }

    pub(super) fn verdict(&self) -> Verdict {
        match (self.scope, self.match_count) {
            (Scope::Whole, 0) => Verdict::new("input", "rejected", Look::Bad),
            (Scope::Whole, _) => Verdict::new("input", "accepted", Look::Good),
            (_, count) => Verdict::new("input", labels::count(count, "match"), Look::Plain),
        }
    }

    /// The marks for the input's editor, which holds UTF-8, and the text to put in it where a file
    /// would not read as that.
    pub(super) fn marks(&self, context: &Context, text: &[u8]) -> (Vec<Mark>, Option<String>) {
        let mut places = Vec::new();
        let mut readable = String::new();
        let reach = context.shown_bytes();
        let mut typed = context.document.input.chars().filter(|_| !context.input_is_file);
        for (at, character) in self.encoding.characters(text) {
            places.push((at, readable.len()));
            if at >= reach {
                break;
            }
            // A typed `¥` is a backslash in Shift_JIS, and those differ in length.
            readable.push(typed.next().or(character.value).unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        places.push((text.len(), readable.len()));

        let mark = |span: &Span| {
            let start = places[places.partition_point(|it| it.0 <= span.start) - 1].1;
            let end = places[places.partition_point(|it| it.0 < span.end)].1;
            Mark::new("input", start..end)
        };
        let false_hit = |hit| Mark {
            look: Look::Bad,
            title: "a byte matcher's false hit".to_owned(),
            ..mark(hit)
        };
        let matches = self.matches.iter().map(mark);
        let marks = self.false_hits().map(false_hit).chain(matches).filter(|it| it.start < it.end);
        (marks.take(Mark::MOST).collect(), context.input_is_file.then_some(readable))
    }
}
