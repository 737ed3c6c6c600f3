//! The input as its editor holds it, which is in UTF-8, and the marks in that text.

use super::sample::Sample;
use crate::screen::{Look, Mark, Screen};
use crate::sources::encoded::encoded;
use crate::views::Context;
use crate::{Failure, Problem};
use basecheck_core::Span;
use basecheck_core::encoding::{Lazy, Matcher, Pattern};

/// Offsets count from the start of the part of a file that is held, as if all before were UTF-8 too.
pub(super) struct EditorText {
    /// The part of an opened file, decoded.
    decoded: Option<String>,
    matches: Vec<Span>,
    false_hits: Vec<Span>,
}

impl EditorText {
    pub(super) fn new(
        pattern: &Pattern,
        sample: &Sample,
        context: &Context,
    ) -> Result<Self, Failure> {
        let text = &encoded(context.input, context.input_is_file, sample.encoding)?;
        let held = context.held_bytes();
        // Each character's offset in `text`, and in the editor.
        let mut places = Vec::new();
        let mut decoded = String::new();
        let mut end = held.start;
        let mut typed = context.document.input.chars().filter(|_| !context.input_is_file);
        let characters = sample.encoding.characters(text).skip_while(|it| it.0 < held.start);
        for (at, character) in characters.take_while(|it| it.0 < held.end) {
            places.push((at, held.start + decoded.len()));
            // A typed `¥` is a backslash in Shift_JIS, and those differ in length.
            decoded.push(typed.next().or(character.value).unwrap_or(char::REPLACEMENT_CHARACTER));
            end = at + character.length;
        }
        places.push((end, held.start + decoded.len()));

        let in_editor = |span: &Span| {
            let first = places.partition_point(|it| it.0 <= span.start).saturating_sub(1);
            let after = places.partition_point(|it| it.0 < span.end).min(places.len() - 1);
            (first < after).then(|| places[first].1..places[after].1)
        };
        let mut matches = Vec::new();
        Matcher::from(Lazy::new(pattern, sample.encoding, sample.scope))
            .matches(text, |span| matches.extend(in_editor(&span)))
            .map_err(|limit| Problem::new("input", limit))?;
        let false_hits = sample.false_hits().filter_map(in_editor).collect();
        Ok(Self { decoded: context.input_is_file.then_some(decoded), matches, false_hits })
    }

    pub(super) fn show(&self, context: &Context, screen: &mut Screen) {
        let in_view = context.in_view("input");
        for hit in in_view.keep(self.false_hits.iter().cloned(), Span::clone) {
            let title = "a byte matcher's false hit".to_owned();
            screen.marks.push(Mark { look: Look::Bad, title, ..Mark::new("input", hit) });
        }
        let matches = in_view.keep(self.matches.iter().cloned(), Span::clone);
        screen.marks.extend(matches.map(|span| Mark::new("input", span)));
        screen.generated_input.clone_from(&self.decoded);
    }
}
