//! The characters of a pattern. As in flex, `{name}` is replaced by its text, which is read next.

use crate::Span;
use crate::lexer::cursor::Cursor;

pub(super) struct Input<'a, 'b> {
    pub cursor: &'b mut Cursor<'a>,
    /// Characters of definitions with their places, the next one last.
    pending: Vec<(char, Span)>,
    /// The definitions being read, each with the length of `pending` that ends it.
    open: Vec<(&'a str, usize)>,
    /// The place of the last character taken.
    pub last: Span,
}

impl<'a, 'b> Input<'a, 'b> {
    pub(crate) fn new(cursor: &'b mut Cursor<'a>) -> Self {
        let last = cursor.here();
        Self { cursor, pending: Vec::new(), open: Vec::new(), last }
    }

    /// What is still to be read.
    pub(crate) fn ahead(&self) -> impl Iterator<Item = char> + use<'_> {
        self.pending.iter().rev().map(|it| it.0).chain(self.cursor.rest().chars())
    }

    /// The character `skip` ahead, unless the line or the file ends there.
    pub(crate) fn peek(&self, skip: usize) -> Option<char> {
        let mut ahead = self.ahead().skip(skip);
        match ahead.next()? {
            '\n' => None,
            '\r' if matches!(ahead.next(), None | Some('\n')) => None,
            character => Some(character),
        }
    }

    pub(crate) fn take(&mut self) -> Option<char> {
        if let Some((character, span)) = self.pending.pop() {
            self.last = span;
            return Some(character);
        }
        let character = self.cursor.rest().chars().next()?;
        self.last = self.cursor.here();
        self.cursor.at = self.last.end;
        Some(character)
    }

    pub(crate) fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek(0).filter(|&it| wanted(it)).and_then(|_| self.take())
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.take_if(&wanted)).collect()
    }

    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let count = text.chars().count();
        let seen = self.ahead().take(count).eq(text.chars());
        if seen {
            for _ in 0..count {
                self.take();
            }
        }
        seen
    }

    /// From `first` to the last character taken, where the two stand in the same text.
    pub(crate) fn since(&self, first: &Span) -> Span {
        let between = self.cursor.source.get(first.start..self.last.end);
        if between.is_some_and(|it| !it.contains('\n')) {
            first.start..self.last.end
        } else {
            first.clone()
        }
    }

    /// Forgets and returns a definition that has been read to its end.
    pub(crate) fn close_definition(&mut self) -> Option<&'a str> {
        self.open.pop_if(|open| open.1 >= self.pending.len()).map(|open| open.0)
    }

    /// The definition that the next character comes from.
    pub(crate) fn definition(&self) -> Option<&'a str> {
        self.open.last().map(|open| open.0)
    }

    /// Reads the text at `definition` next, in parentheses that are placed at `usage`, if given.
    pub(crate) fn insert(&mut self, name: &'a str, definition: Span, usage: Option<Span>) {
        self.open.push((name, self.pending.len()));
        self.pending.extend(usage.clone().map(|span| (')', span)));
        for (offset, character) in self.cursor.source[definition.clone()].char_indices().rev() {
            let start = definition.start + offset;
            self.pending.push((character, start..start + character.len_utf8()));
        }
        self.pending.extend(usage.map(|span| ('(', span)));
    }

    /// Drops the rest of every definition.
    pub(crate) fn abandon_definitions(&mut self) {
        self.pending.clear();
    }
}
