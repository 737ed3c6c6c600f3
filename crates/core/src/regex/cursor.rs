//! A place in a pattern.

pub(super) type Cursor<'a> = crate::cursor::Cursor<'a, ()>;

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self { source, at: 0, notes: () }
    }

    pub(super) fn next(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    /// A count. One too large for a `u32` is far past the limit on states in any case.
    pub(super) fn number(&mut self) -> Option<u32> {
        let digits = self.eat_while(|character| character.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }
}
