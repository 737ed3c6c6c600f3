//! Another program pasted over an example, whose input and options are then of no use.

use crate::{Document, Page, lessons};
use std::collections::BTreeSet;

impl Page {
    /// Whether a source here is a program, with inputs that suit no other. Any text suits a regex.
    #[doc(hidden)]
    pub fn takes_a_program(self) -> bool {
        matches!(self, Self::Lexer | Self::Grammar | Self::Words | Self::Nested)
    }
}

impl Document {
    /// Whether `source` is another text altogether, and no edit of this document's.
    #[doc(hidden)]
    pub fn is_replaced_by(&self, source: &str) -> bool {
        !is_edit(&self.source, source)
    }

    /// Empties the input and the options that are still as an example or a slide gave them.
    #[doc(hidden)]
    pub fn drop_what_the_example_gave(&mut self) {
        let Some(example) = self.example_behind() else { return };
        if self.input == example.input {
            self.input.clear();
        }
        self.options.retain(|key, value| example.options.get(key) != Some(value));
    }

    /// The example or slide that this document began as, if that still shows.
    fn example_behind(&self) -> Option<Self> {
        let examples = self.page.examples().into_iter().map(|example| example.document);
        let slides = lessons::all().into_iter().flat_map(|lesson| lesson.slides);
        let slides = slides.map(|slide| slide.document).filter(|it| it.page == self.page);
        // The strongest sign comes first.
        let likeness = |example: &Self| {
            [
                example.source == self.source,
                !self.input.is_empty() && example.input == self.input,
                is_edit(&example.source, &self.source),
                !self.options.is_empty() && example.options == self.options,
            ]
        };
        let likeliest = examples.chain(slides).max_by_key(likeness)?;
        // Options alone are no sign: a person may have chosen the same.
        let [is_same_source, is_same_input, is_edited_source, _] = likeness(&likeliest);
        (is_same_source || is_same_input || is_edited_source).then_some(likeliest)
    }
}

/// Whether half of `old` is still in its place, or half of `new` is lines of `old`.
fn is_edit(old: &str, new: &str) -> bool {
    let is_same = |(one, other): &(u8, u8)| one == other;
    let same_start = old.bytes().zip(new.bytes()).take_while(is_same).count();
    let same_end = old.bytes().rev().zip(new.bytes().rev()).take_while(is_same).count();
    if 2 * (same_start + same_end) >= old.len() {
        return true;
    }
    let mut old_lines = BTreeSet::new();
    old_lines.extend(old.lines().map(str::trim));
    let (mut kept_bytes, mut all_bytes) = (0, 0);
    for line in new.lines().map(str::trim) {
        all_bytes += line.len();
        if old_lines.contains(line) {
            kept_bytes += line.len();
        }
    }
    all_bytes > 0 && 2 * kept_bytes >= all_bytes
}
