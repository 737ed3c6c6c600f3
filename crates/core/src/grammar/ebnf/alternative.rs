//! An alternative with operators in it, as a reader collects it from left to right.

use crate::grammar::context_free::{Rule, SymbolId};
use crate::{LimitExceeded, Span};

/// Sets of characters and of tokens are spelt out, so a short source can make many.
const MOST_PIECES: usize = 4_000_000;

/// How often a group occurs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::grammar) enum Repeat {
    Once,
    Optional,
    Any,
    AtLeastOnce,
}

impl Repeat {
    pub(in crate::grammar) fn of_postfix(mark: &str) -> Option<Self> {
        match mark {
            "?" => Some(Self::Optional),
            "*" => Some(Self::Any),
            "+" => Some(Self::AtLeastOnce),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Symbol(SymbolId),
    Open,
    Bar,
    Close(Box<Group>),
}

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub repeat: Repeat,
    /// Its postfix operator, or else its opening bracket.
    pub operator: Span,
    pub has_bar: bool,
}

/// The nesting is kept flat, so that nothing recurses on it.
#[derive(Debug)]
pub(in crate::grammar) struct Alternative {
    /// All but its right side.
    pub rule: Rule,
    pub(super) pieces: Vec<Piece>,
    /// The groups that are not yet closed, the innermost last.
    open: Vec<Group>,
}

impl Alternative {
    /// `span` is its place while it is empty.
    pub(in crate::grammar) fn new(lhs: SymbolId, span: Span) -> Self {
        Self { rule: Rule::new(lhs, Vec::new(), span), pieces: Vec::new(), open: Vec::new() }
    }

    pub(in crate::grammar) fn symbol(&mut self, symbol: SymbolId, span: &Span) {
        self.cover(span);
        self.pieces.push(Piece::Symbol(symbol));
    }

    /// A choice of one among `symbols`, which are written as a set at `span`.
    pub(in crate::grammar) fn one_of(&mut self, symbols: &[SymbolId], span: &Span) {
        self.open(span);
        for (position, &symbol) in symbols.iter().enumerate() {
            if position > 0 {
                self.bar();
            }
            self.symbol(symbol, span);
        }
        self.close(Repeat::Once, span);
    }

    pub(in crate::grammar) fn open(&mut self, bracket: &Span) {
        self.cover(bracket);
        self.pieces.push(Piece::Open);
        self.open.push(Group { repeat: Repeat::Once, operator: bracket.clone(), has_bar: false });
    }

    /// The opening bracket of the innermost group that is not closed.
    pub(in crate::grammar) fn unclosed(&self) -> Option<Span> {
        self.open.last().map(|group| group.operator.clone())
    }

    /// Starts another choice in the open group. Returns false if none is open.
    pub(in crate::grammar) fn bar(&mut self) -> bool {
        let Some(group) = self.open.last_mut() else { return false };
        group.has_bar = true;
        self.pieces.push(Piece::Bar);
        true
    }

    /// Returns false if no group is open.
    pub(in crate::grammar) fn close(&mut self, repeat: Repeat, bracket: &Span) -> bool {
        let Some(group) = self.open.pop() else { return false };
        self.cover(bracket);
        self.pieces.push(Piece::Close(Box::new(Group { repeat, ..group })));
        true
    }

    /// Applies a postfix operator to the last symbol or group. Returns false if there is none.
    pub(in crate::grammar) fn repeat(&mut self, repeat: Repeat, operator: &Span) -> bool {
        match self.pieces.last_mut() {
            Some(Piece::Close(group)) => {
                let is_only = group.repeat == Repeat::Once || group.repeat == repeat;
                // Any two different operators, such as `(x+)?`, make a `*`.
                group.repeat = if is_only { repeat } else { Repeat::Any };
                group.operator = operator.clone();
            }
            Some(Piece::Symbol(_)) => {
                self.pieces.insert(self.pieces.len() - 1, Piece::Open);
                let group = Group { repeat, operator: operator.clone(), has_bar: false };
                self.pieces.push(Piece::Close(Box::new(group)));
            }
            _ => return false,
        }
        self.cover(operator);
        true
    }

    /// Its symbols, those in groups too.
    pub(in crate::grammar) fn symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.pieces.iter().filter_map(Piece::symbol)
    }

    /// Whether its first and its last piece are its own left side, with something between or none.
    pub(in crate::grammar) fn recursive_ends(&self) -> (bool, bool) {
        let is_own = |piece: &Piece| piece.symbol() == Some(self.rule.lhs);
        match &self.pieces[..] {
            [first, .., last] => (is_own(first), is_own(last)),
            _ => (false, false),
        }
    }

    fn cover(&mut self, span: &Span) {
        let start = if self.pieces.is_empty() { span.start } else { self.rule.span.start };
        self.rule.span = start..span.end;
    }
}

impl Piece {
    fn symbol(&self) -> Option<SymbolId> {
        if let Self::Symbol(symbol) = self { Some(*symbol) } else { None }
    }
}

/// The alternatives of a grammar, in the order of its source.
#[derive(Debug, Default)]
pub(in crate::grammar) struct Alternatives {
    pub list: Vec<Alternative>,
    pieces: usize,
}

impl Alternatives {
    pub(in crate::grammar) fn push(&mut self, alternative: Alternative) {
        self.pieces += alternative.pieces.len() + 1;
        self.list.push(alternative);
    }

    /// Refuses a grammar that is too large with the alternative that is being read.
    pub(in crate::grammar) fn check_size(&self, next: &Alternative) -> Result<(), LimitExceeded> {
        let pieces = self.pieces + next.pieces.len();
        LimitExceeded::check(pieces, MOST_PIECES, "symbols and operators in rules")
    }
}
