//! Turns the engine's marks and problems, in UTF-8 bytes, into an editor's, in UTF-16 units.

use basecheck_engine::screen::{Look, Mark};
use basecheck_engine::{Problem, Severity};
use serde::Serialize;

/// As `editing/marks.ts` reads it.
#[derive(Debug, PartialEq, Serialize)]
pub struct EditorMark {
    pub from: usize,
    pub to: usize,
    pub classes: String,
    title: String,
    tone: Option<u32>,
}

pub fn look_name(look: Look) -> &'static str {
    match look {
        Look::Active => "active",
        Look::Related => "related",
        Look::Muted | Look::Hidden => "muted",
        Look::Good => "good",
        Look::Bad => "bad",
        _ => "plain",
    }
}

/// Those of `marks` and `problems` that are in `field`, which holds `text`.
pub fn in_field(field: &str, text: &str, marks: &[Mark], problems: &[Problem]) -> Vec<EditorMark> {
    in_part(field, text, 0, marks, problems)
}

/// As [`in_field`], where `text` is the part of the field from the byte `start` on.
pub fn in_part(
    field: &str,
    text: &str,
    start: usize,
    marks: &[Mark],
    problems: &[Problem],
) -> Vec<EditorMark> {
    let marks = marks.iter().filter(|mark| mark.field == field).map(|mark| {
        let tone = mark.tone.map(crate::panels::hue_class).unwrap_or_default();
        let classes = format!("mark mark-{} {tone}", look_name(mark.look));
        let title = crate::prose::with_quotes(&mark.title);
        EditorMark { from: mark.start, to: mark.end, classes, title, tone: mark.tone }
    });
    let problems = problems.iter().filter(|it| it.field == field && it.end > 0).map(|problem| {
        let classes =
            if problem.severity == Severity::Error { "flaw" } else { "flaw flaw-warning" };
        let (classes, title) = (classes.to_owned(), crate::prose::with_quotes(&problem.message));
        EditorMark { from: problem.start, to: problem.end, classes, title, tone: None }
    });
    let is_in_part = |mark: &EditorMark| {
        (mark.from >= start || mark.to > start) && mark.from <= start + text.len()
    };
    let mut all: Vec<_> = marks.chain(problems).filter(is_in_part).collect();
    for mark in &mut all {
        mark.from = mark.from.saturating_sub(start);
        mark.to = mark.to.saturating_sub(start);
    }
    to_utf16(text, &mut all);
    all
}

/// How many UTF-16 units the characters that start before a byte take.
pub fn units_before(text: &str, offset: usize) -> usize {
    let before = text.char_indices().take_while(|&(start, _)| start < offset);
    before.map(|(_, character)| character.len_utf16()).sum()
}

/// A mark that cuts a character grows to hold all of it, and one past the end is clipped.
fn to_utf16(text: &str, marks: &mut [EditorMark]) {
    let mut offsets = Vec::new();
    for EditorMark { from, to, .. } in marks {
        *to = (*to).clamp(*from, text.len());
        while !text.is_char_boundary(*from) {
            *from -= 1;
        }
        while !text.is_char_boundary(*to) {
            *to += 1;
        }
        offsets.extend([from, to]);
    }
    offsets.sort_unstable();
    let (mut bytes, mut units) = (0, 0);
    for offset in offsets {
        units += text[bytes..*offset].encode_utf16().count();
        bytes = std::mem::replace(offset, units);
    }
}

#[cfg(test)]
mod tests {
    use super::{Mark, in_field};
    use wasm_bindgen_test::wasm_bindgen_test;

    fn in_units(text: &str, spans: &[(usize, usize)]) -> Vec<(usize, usize)> {
        let mark = |&(start, end): &(usize, usize)| {
            let mut mark = Mark::default();
            (mark.field, mark.start, mark.end) = ("input".into(), start, end);
            mark
        };
        let marks: Vec<Mark> = spans.iter().map(mark).collect();
        in_field("input", text, &marks, &[]).iter().map(|mark| (mark.from, mark.to)).collect()
    }

    #[wasm_bindgen_test]
    fn bytes_become_utf16_units_in_any_order() {
        assert_eq!(in_units("é😀x", &[(6, 7), (2, 6), (0, 7)]), [(3, 4), (1, 3), (0, 4)]);
    }

    #[wasm_bindgen_test]
    fn marks_grow_to_whole_characters_and_stop_at_the_end() {
        assert_eq!(in_units("é😀x", &[(3, 4), (6, 99), (8, 9)]), [(1, 3), (3, 4)]);
    }
}
