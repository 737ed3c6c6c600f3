//! A place in a source, for every reader that goes through one from left to right.

/// `notes` is whatever else a reader keeps as it goes, such as its errors.
#[derive(Clone)]
pub(crate) struct Cursor<'a, Notes> {
    pub source: &'a str,
    /// A byte offset.
    pub at: usize,
    pub notes: Notes,
}

impl<'a, Notes> Cursor<'a, Notes> {
    pub(crate) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub(crate) fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    /// Steps over `text` if it comes next.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        if seen {
            self.at += text.len();
        }
        seen
    }

    pub(crate) fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|it| !wanted(it)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }
}
