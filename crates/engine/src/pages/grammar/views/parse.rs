//! A parse at one of its moves, as each panel of the Parse stage sees it.

use super::super::input::Sentence;
use super::trace::Trace;
use basecheck_core::Span;
use basecheck_core::grammar::{END, Grammar, SymbolId};

pub(super) struct Parse<'a> {
    pub grammar: &'a Grammar,
    pub sentence: &'a Sentence,
    /// What the sentence's spans lie in.
    pub input: &'a [u8],
    pub trace: &'a Trace,
    /// `None` for the finished parse.
    pub step: Option<usize>,
}

impl Parse<'_> {
    /// The move that is shown. A finished parse shows its last.
    pub(super) fn shown(&self) -> usize {
        self.step.unwrap_or(self.trace.total - 1)
    }

    /// How many nodes there are once that move is made.
    pub(super) fn nodes_made(&self) -> usize {
        (self.shown() + 1).min(self.trace.total - 1)
    }

    pub(super) fn name(&self, node: usize) -> &str {
        self.grammar.name(self.trace.at(node).symbol)
    }

    pub(super) fn token(&self, position: usize) -> SymbolId {
        self.sentence.terminals.get(position).copied().unwrap_or(END)
    }

    /// The tokens from a position on, and then the end.
    pub(super) fn input_from(&self, position: usize) -> impl Iterator<Item = SymbolId> {
        self.sentence.terminals[position..].iter().copied().chain([END])
    }

    /// The bytes of the tokens at these positions. With none, it is the place where they would be.
    pub(super) fn span(&self, positions: Span) -> Span {
        let spans = &self.sentence.spans;
        let end_of_all = spans.last().map_or(0, |last| last.end);
        let start = spans.get(positions.start).map_or(end_of_all, |first| first.start);
        let last = positions.last().filter(|_| !spans.is_empty());
        start..last.map_or(start, |last| spans[last.min(spans.len() - 1)].end.max(start))
    }

    /// The text of those tokens on one line, with `…` after `most` characters.
    pub(super) fn text(&self, positions: Span, most: usize) -> String {
        const MOST_BYTES_IN_A_CHARACTER: usize = 4;
        let bytes = self.input.get(self.span(positions)).unwrap_or_default();
        let read =
            bytes.len().min(most.saturating_add(1).saturating_mul(MOST_BYTES_IN_A_CHARACTER));
        let start = String::from_utf8_lossy(&bytes[..read]);
        let mut text = String::new();
        for character in start.chars().take(most) {
            match character {
                '\n' => text.push('↵'),
                _ if character.is_control() => text.push(' '),
                _ => text.push(character),
            }
        }
        if start.chars().nth(most).is_some() {
            text.push('…');
        }
        text
    }
}
