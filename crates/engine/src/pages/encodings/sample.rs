//! The input in the chosen encoding, and what is found in it.

use crate::screen::{Look, Verdict};
use crate::views::labels;
use crate::views::steps::MOST_STEPPED_BYTES;
use crate::{Failure, Problem, with_commas};
use basecheck_core::Span;
use basecheck_core::encoding::{Character, Encoding, Lazy, Matcher, Pattern, Scope, naive_matches};

/// `95 5C`.
pub(super) fn hex(bytes: &[u8]) -> String {
    labels::joined(bytes.iter().map(|byte| format!("{byte:02X}")), " ", 12)
}

const STRIDE: usize = 32;

/// The positions among `hits`, which are in order, of those that start inside a character.
fn inside_characters(hits: &[Span], encoding: Encoding, text: &[u8]) -> Vec<usize> {
    let mut starts = encoding.characters(text).map(|(start, _)| start).peekable();
    let mut inside = Vec::new();
    for (position, hit) in hits.iter().enumerate() {
        while starts.next_if(|&start| start < hit.start).is_some() {}
        if starts.peek() != Some(&hit.start) {
            inside.push(position);
        }
    }
    inside
}

pub(super) struct Sample {
    pub encoding: Encoding,
    pub scope: Scope,
    /// In bytes, of the whole input.
    pub length: usize,
    /// As much of the input as can be stepped through, which is all but of a very large one.
    pub bytes: Vec<u8>,
    pub character_count: usize,
    /// The offset of one character in [`STRIDE`]. The others are found by reading on from there.
    noted: Vec<usize>,
    /// Those in `bytes`. `match_count` counts them all.
    pub matches: Vec<Span>,
    pub match_count: usize,
    /// What the naive matcher finds in the first `naive_reach` bytes.
    pub naive: Vec<Span>,
    pub naive_reach: usize,
    /// The positions in `naive` of those that start inside a character.
    pub false_hits: Vec<usize>,
}

impl Sample {
    pub(super) fn new(
        pattern: &Pattern,
        encoding: Encoding,
        scope: Scope,
        text: &[u8],
    ) -> Result<Self, Failure> {
        let (mut noted, mut character_count, mut end) = (Vec::new(), 0, 0);
        for (at, character) in encoding.characters(text).take_while(|it| it.0 < MOST_STEPPED_BYTES)
        {
            if character_count % STRIDE == 0 {
                noted.push(at);
            }
            character_count += 1;
            end = at + character.length;
        }
        let (mut matches, mut match_count) = (Vec::new(), 0);
        Matcher::from(Lazy::new(pattern, encoding, scope))
            .matches(text, |span| {
                match_count += 1;
                matches.extend((span.start <= end).then_some(span));
            })
            .map_err(|limit| Problem::new("input", limit))?;
        let bytes = text[..end].to_vec();
        let (naive, naive_reach) = naive_matches(pattern, encoding, &bytes);
        Ok(Self {
            false_hits: inside_characters(&naive, encoding, &bytes),
            encoding,
            scope,
            length: text.len(),
            bytes,
            character_count,
            noted,
            matches,
            match_count,
            naive,
            naive_reach,
        })
    }

    fn characters_from(&self, noted: usize) -> impl Iterator<Item = (usize, Character)> {
        let offset = self.noted.get(noted).copied().unwrap_or(self.bytes.len());
        self.encoding.characters(&self.bytes[offset..]).map(move |(at, it)| (offset + at, it))
    }

    /// The bytes and the value of a character. Past the last, those are the end and nothing.
    pub(super) fn character(&self, index: usize) -> (Span, Option<char>) {
        match self.characters_from(index / STRIDE).nth(index % STRIDE) {
            Some((start, character)) => (start..start + character.length, character.value),
            None => (self.bytes.len()..self.bytes.len(), None),
        }
    }

    /// The index of the character that holds this byte.
    pub(super) fn index_at(&self, offset: usize) -> usize {
        let noted = self.noted.partition_point(|&start| start <= offset).saturating_sub(1);
        let begun = self.characters_from(noted).take_while(|it| it.0 <= offset).count();
        noted * STRIDE + begun.saturating_sub(1)
    }

    pub(super) fn span_of(&self, index: usize) -> Span {
        self.character(index).0
    }

    pub(super) fn starts_inside_a_character(&self, hit: &Span) -> bool {
        self.span_of(self.index_at(hit.start)).start != hit.start
    }

    pub(super) fn false_hits(&self) -> impl Iterator<Item = &Span> {
        self.false_hits.iter().map(|&position| &self.naive[position])
    }

    /// `2 false hits`, or `2+ false hits` if the byte matcher did not get to the end.
    pub(super) fn false_hit_figure(&self) -> String {
        let may_have_more = self.naive_reach < self.length && self.encoding != Encoding::UTF_8;
        match self.false_hits.len() {
            count if may_have_more => format!("{}+ false hits", with_commas(count)),
            count => labels::count(count, "false hit"),
        }
    }

    /// A sentence that says so if the steps end before the text does.
    pub(super) fn cut(&self) -> String {
        if self.bytes.len() == self.length {
            return String::new();
        }
        format!(" Only the first {} can be stepped through.", labels::bytes(self.bytes.len()))
    }

    pub(super) fn verdict(&self) -> Verdict {
        match (self.scope, self.match_count) {
            (Scope::Whole, 0) => Verdict::new("input", "rejected", Look::Bad),
            (Scope::Whole, _) => Verdict::new("input", "accepted", Look::Good),
            (_, count) => Verdict::new("input", labels::count(count, "match"), Look::Plain),
        }
    }
}
