//! Lines and columns in an input that is read a piece at a time.

use crate::Problem;
use basecheck_core::Span;
use std::borrow::Cow;

/// The end of an input, with the line and the column at which it starts.
pub(crate) struct Tail<'a> {
    offset: usize,
    lines_before: usize,
    columns_before: usize,
    bytes: Cow<'a, [u8]>,
}

impl<'a> Tail<'a> {
    /// All that has been read of an input.
    pub(crate) fn new(input: &'a [u8]) -> Self {
        Self { offset: 0, lines_before: 0, columns_before: 0, bytes: input.into() }
    }

    pub(crate) fn push(&mut self, piece: &[u8]) {
        self.bytes.to_mut().extend_from_slice(piece);
    }

    /// Drops the bytes before `offset`, where no problem can lie any more.
    pub(crate) fn forget_before(&mut self, offset: usize) {
        (self.lines_before, self.columns_before) = self.lines_and_columns_before(offset);
        self.bytes.to_mut().drain(..offset - self.offset);
        self.offset = offset;
    }

    /// An error in the input.
    pub(crate) fn problem(&self, span: Span, message: &str) -> Problem {
        let (lines, columns) = self.lines_and_columns_before(span.start);
        Problem {
            line: lines + 1,
            column: columns + 1,
            start: span.start,
            end: span.end,
            ..Problem::new("input", message)
        }
    }

    fn lines_and_columns_before(&self, offset: usize) -> (usize, usize) {
        let before = &self.bytes[..offset - self.offset];
        let line_breaks = before.iter().filter(|&&byte| byte == b'\n').count();
        let last_line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let characters = last_line.iter().filter(|&&byte| !is_continuation(byte)).count();
        let earlier_characters = if line_breaks == 0 { self.columns_before } else { 0 };
        (self.lines_before + line_breaks, earlier_characters + characters)
    }
}

fn is_continuation(byte: u8) -> bool {
    byte >> 6 == 0b10
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_is_the_same_however_the_input_was_cut() {
        let text = "é1\n\nab 日本 x\nyz";
        for (start, _) in text.char_indices() {
            let whole = Problem::at("input", text, start..start + 1, "here");
            for piece_bytes in 1..5 {
                let mut tail = Tail::new(&[]);
                for (index, piece) in text.as_bytes().chunks(piece_bytes).enumerate() {
                    tail.push(piece);
                    tail.forget_before(start.min(index * piece_bytes));
                }
                assert_eq!(tail.problem(start..start + 1, "here"), whole);
            }
        }
    }
}
