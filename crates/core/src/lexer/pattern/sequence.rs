//! The tokens of a pattern, checked by flex's rules: no alternative and no group may be empty.

use crate::alphabet::SymbolSet;
use crate::lexer::cursor::Cursor;
use crate::lexer::error::Error;
use crate::regex::{Assembler, Ast, ErrorKind, NodeKind, Token};
use crate::{Silent, Span};

#[derive(Default)]
pub(super) struct Sequence {
    entries: Vec<Entry>,
    /// The entry that the current alternative starts with.
    alternative: usize,
    /// For each open group, its bracket and the `alternative` around it.
    groups: Vec<(Span, usize)>,
}

struct Entry {
    /// Groups that turned out later to open before this token.
    late_groups: usize,
    token: Token,
    span: Span,
}

const NO_OPERAND: Error = Error::Expected("a pattern before this; put it in quotes to match it");

impl Sequence {
    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Refuses an operator at the start of an alternative.
    pub(crate) fn check_operand(&self) -> Result<(), Error> {
        if self.entries.len() > self.alternative { Ok(()) } else { Err(NO_OPERAND) }
    }

    fn push(&mut self, token: Token, span: Span) {
        self.entries.push(Entry { late_groups: 0, token, span });
    }

    /// One byte of a set, or the empty string.
    pub(crate) fn atom(&mut self, set: Option<SymbolSet>, span: Span) {
        self.push(Token::Atom(set.map_or(NodeKind::Empty, NodeKind::Set)), span);
    }

    pub(crate) fn open(&mut self, span: Span) {
        self.groups.push((span.clone(), self.alternative));
        self.push(Token::Open, span);
        self.alternative = self.entries.len();
    }

    pub(crate) fn close(&mut self, span: Span) -> Result<(), Error> {
        let operand = self.check_operand();
        let (_, outer_alternative) = self.groups.pop().ok_or(Error::Unopened(")"))?;
        self.alternative = outer_alternative;
        self.push(Token::Close, span);
        operand
    }

    pub(crate) fn bar(&mut self, span: Span) -> Result<(), Error> {
        self.check_operand()?;
        self.push(Token::Bar, span);
        self.alternative = self.entries.len();
        Ok(())
    }

    pub(crate) fn repeat(&mut self, min: u32, max: Option<u32>, span: Span) -> Result<(), Error> {
        self.check_operand()?;
        self.push(Token::Repeat { min, max }, span);
        Ok(())
    }

    /// Puts the alternative so far in parentheses, as in old lex `ab{2}` is `abab`.
    pub(crate) fn group_alternative(&mut self, span: Span) {
        if let Some(first) = self.entries.get_mut(self.alternative) {
            first.late_groups += 1;
            self.push(Token::Close, span);
        }
    }

    /// The length of every match, where flex can tell: it gives up at any `|` or repeat.
    pub(crate) fn fixed_length(&self) -> Option<usize> {
        let length = |entry: &Entry| match entry.token {
            Token::Bar | Token::Repeat { .. } => None,
            Token::Atom(NodeKind::Set(_)) => Some(1),
            _ => Some(0),
        };
        self.entries.iter().map(length).sum()
    }

    /// The tree of a pattern whose last character is at `last`.
    pub(crate) fn finish(self, cursor: &mut Cursor, last: Span) -> Option<Ast> {
        if !self.groups.is_empty() {
            for (bracket, _) in self.groups {
                cursor.fail(Error::Unclosed("("), bracket);
            }
            return None;
        }
        if self.check_operand().is_err() {
            cursor
                .fail(Error::Expected("a pattern after this; put it in quotes to match it"), last);
            return None;
        }
        let mut silent = Silent;
        let mut assembler = Assembler::new(&mut silent);
        for Entry { late_groups, token, span } in self.entries {
            for _ in 0..late_groups {
                assembler.push(Token::Open, span.clone());
            }
            assembler.push(token, span);
        }
        let errors = match assembler.finish() {
            Ok(tree) => return Some(tree),
            Err(errors) => errors,
        };
        let error = match errors[0].kind {
            ErrorKind::Limit(limit) => Error::Limit(limit),
            _ => Error::Expected("a pattern"),
        };
        cursor.fail(error, errors[0].span.clone());
        None
    }
}
