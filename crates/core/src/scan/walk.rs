//! Following moves over the input, and noting the last accepting state.

use super::RunStep;
use super::text::Text;
use crate::dfa::{Accept, Purpose};
use crate::pack::scheme::Moves;
use crate::table::{ColumnMap, Table, Visit};
use crate::{Observer, Silent};

/// The end of a match, and what accepted it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TokenEnd {
    pub rule: Accept,
    pub end: usize,
}

/// An attempt to match, under way.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// As the arrays name it.
    pub state: usize,
    /// The next byte to read.
    pub at: usize,
    /// The longest match so far. Its rule is 0 if there is none.
    pub last: TokenEnd,
}

impl Attempt {
    pub(super) fn new(state: usize, at: usize) -> Self {
        Self { state, at, last: TokenEnd::default() }
    }
}

/// Moves on until `limit` is reached or passed. Returns false if the attempt died first.
#[inline(always)]
pub(super) fn walk(
    table: &Table,
    moves: impl Moves,
    map: impl ColumnMap,
    text: &Text,
    attempt: &mut Attempt,
    limit: usize,
) -> bool {
    let bytes = &text.bytes[..limit];
    while let Some(&byte) = bytes.get(attempt.at) {
        let (column, length) = if text.is_direct(byte) {
            (map.column(byte), 1)
        } else {
            let Some(found) = side_path(table, text, attempt.at) else { return false };
            found
        };
        let Some(state) = moves.next(attempt.state, column, &mut Silent) else { return false };
        attempt.state = state;
        attempt.at += length;
        let rule = moves.accept(state);
        if text.accepts(rule, attempt.at) {
            attempt.last = TokenEnd { rule, end: attempt.at };
        }
    }
    true
}

/// The column and length of a character beyond ASCII.
#[cold]
fn side_path(table: &Table, text: &Text, at: usize) -> Option<(usize, usize)> {
    text.symbol(at).map(|(symbol, length)| (table.columns().of(symbol), length))
}

/// Runs a table, silently or in view.
pub(super) trait Walker: Observer<RunStep> {
    /// Whether loops that skip the ordinary cases' steps may run.
    const IS_SILENT: bool;

    /// As [`walk`].
    fn walk(&mut self, text: &Text, attempt: &mut Attempt, limit: usize) -> bool;
}

/// Walks with the loop that was compiled for the table's layout and widths.
pub(super) struct Compiled<'a>(pub &'a Table);

impl Compiled<'_> {
    /// The state after all of `bytes`, unless that is the dead state.
    pub(super) fn through(&mut self, state: usize, bytes: &[u8]) -> Option<usize> {
        let mut attempt = Attempt::new(state, 0);
        // Nothing accepted on the way is used, so either purpose would do.
        let text = Text::new(self.0, Purpose::Lexer, bytes, true);
        let alive = self.walk(&text, &mut attempt, bytes.len());
        alive.then_some(attempt.state)
    }
}

impl Observer<RunStep> for Compiled<'_> {
    fn step(&mut self, _: impl FnOnce() -> RunStep) {}
}

impl Walker for Compiled<'_> {
    const IS_SILENT: bool = true;

    fn walk(&mut self, text: &Text, attempt: &mut Attempt, limit: usize) -> bool {
        self.0.visit(Walking { table: self.0, text, attempt, limit })
    }
}

struct Walking<'a> {
    table: &'a Table,
    text: &'a Text<'a>,
    attempt: &'a mut Attempt,
    limit: usize,
}

impl Visit for Walking<'_> {
    type Output = bool;

    #[inline(never)]
    fn visit(self, moves: impl Moves, map: impl ColumnMap) -> bool {
        let mut attempt = *self.attempt;
        let alive = walk(self.table, moves, map, self.text, &mut attempt, self.limit);
        *self.attempt = attempt;
        alive
    }
}

/// Takes the compiled walk one symbol at a time, and reports what each did.
pub(super) struct Observed<'a, O> {
    pub table: &'a Table,
    pub observer: &'a mut O,
}

impl<O: Observer<RunStep>> Observer<RunStep> for Observed<'_, O> {
    fn step(&mut self, make: impl FnOnce() -> RunStep) {
        self.observer.step(make);
    }
}

impl<O: Observer<RunStep>> Walker for Observed<'_, O> {
    const IS_SILENT: bool = false;

    fn walk(&mut self, text: &Text, attempt: &mut Attempt, limit: usize) -> bool {
        let table = self.table;
        while attempt.at < limit {
            let at = attempt.at;
            let from = table.state_named(Some(attempt.state));
            let Some((symbol, length)) = text.symbol(at) else { return false };
            self.step(|| {
                let lookup = table.lookup(from, table.columns().of(symbol));
                RunStep::Move { symbol: at..at + length, from, lookup }
            });
            if !Compiled(table).walk(text, attempt, at + 1) {
                return false;
            }
            let Attempt { state, at, last } = *attempt;
            if last.end == at {
                let state = table.state_named(Some(state));
                self.step(|| RunStep::Accept { at, state, accept: last.rule });
            }
        }
        true
    }
}
