//! Following moves over the input, and noting the last accepting state.

use super::RunStep;
use crate::alphabet::Universe;
use crate::dfa::{AT_LINE_END, Accept};
use crate::table::{ColumnMap, Moves, Table, Visit, direct_symbols};
use crate::{Observer, Silent, utf8};

/// The end of a match, and what accepted it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cut {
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
    pub last: Cut,
}

impl Attempt {
    pub(crate) fn new(state: usize, at: usize) -> Self {
        Self { state, at, last: Cut::default() }
    }
}

/// Input, and how it is to be read.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub bytes: &'a [u8],
    /// Whether no more will follow.
    pub is_last: bool,
    /// The accept that holds only at the end of a line. A lexer has none.
    at_line_end: Accept,
    /// A byte below this is a whole symbol.
    direct: u32,
}

impl<'a> Text<'a> {
    pub(crate) fn for_lexer(table: &Table, bytes: &'a [u8], is_last: bool) -> Self {
        Self { at_line_end: 0, ..Self::for_regex(table, bytes, is_last) }
    }

    pub(crate) fn for_regex(table: &Table, bytes: &'a [u8], is_last: bool) -> Self {
        let direct = direct_symbols(table.columns().universe());
        Self { bytes, is_last, at_line_end: AT_LINE_END, direct }
    }

    /// Whether `accept` makes a match that ends at `at`.
    #[inline(always)]
    pub(crate) fn accepts(&self, accept: Accept, at: usize) -> bool {
        accept != 0
            && (accept != self.at_line_end || self.bytes.get(at).is_none_or(|&byte| byte == b'\n'))
    }

    #[inline(always)]
    pub(crate) fn is_direct(&self, byte: u8) -> bool {
        u32::from(byte) < self.direct
    }

    /// The symbol at `at` and its length, unless the bytes there are no symbol.
    pub(crate) fn symbol(&self, at: usize) -> Option<(u32, usize)> {
        let byte = *self.bytes.get(at)?;
        if self.is_direct(byte) {
            return Some((byte.into(), 1));
        }
        utf8::character(self.bytes, at)
    }

    /// One past the symbol or the invalid byte at `at`.
    pub(crate) fn after(&self, at: usize) -> usize {
        at + self.symbol(at).map_or(1, |symbol| symbol.1)
    }
}

/// One of a table's starts, unless it is dead or missing.
pub(super) fn start(table: &Table, index: usize) -> Option<usize> {
    table.starts().get(index).copied().filter(|&state| state != table.dead())
}

/// How many bytes at the end of a piece of input begin a character that they do not finish.
pub(super) fn unfinished(table: &Table, bytes: &[u8]) -> usize {
    if table.columns().universe() == Universe::Bytes {
        return 0;
    }
    let mut tail = (1..=3).zip(bytes.iter().rev());
    let lead = tail.find(|(_, byte)| byte.leading_ones() != 1);
    lead.filter(|&(length, byte)| byte.leading_ones() as usize > length).map_or(0, |lead| lead.0)
}

/// Moves on until `limit` is reached or passed. Returns false if the attempt died first.
#[inline(always)]
pub(super) fn walk(
    (table, moves, map): (&Table, impl Moves, impl ColumnMap),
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
            attempt.last = Cut { rule, end: attempt.at };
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
    pub(crate) fn through(&mut self, state: usize, bytes: &[u8]) -> Option<usize> {
        let mut attempt = Attempt::new(state, 0);
        let alive = self.walk(&Text::for_lexer(self.0, bytes, true), &mut attempt, bytes.len());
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
        let alive = walk((self.table, moves, map), self.text, &mut attempt, self.limit);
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
            let (at, from) = (attempt.at, table.state_named(Some(attempt.state)));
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
