//! The input, as both engines see it: UTF-8 in which an invalid byte matches nothing.

use crate::nfa::Anchors;
pub(super) use crate::utf8::character;

pub(super) fn anchors_at(input: &[u8], position: usize) -> Anchors {
    Anchors { line_start: at_line_start(input, position), line_end: at_line_end(input, position) }
}

pub(super) fn at_line_start(input: &[u8], position: usize) -> bool {
    position == 0 || input[position - 1] == b'\n'
}

pub(super) fn at_line_end(input: &[u8], position: usize) -> bool {
    input.get(position).is_none_or(|&byte| byte == b'\n')
}

/// One attempt at a match.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub input: &'a [u8],
    pub start: usize,
    /// Whether it must end where the input does. Otherwise the longest match is wanted.
    pub whole: bool,
}

impl Attempt<'_> {
    pub(crate) fn may_end_at(&self, position: usize) -> bool {
        !self.whole || position == self.input.len()
    }
}
