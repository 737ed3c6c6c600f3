//! A regex's search: the leftmost-longest matches that do not overlap.

use super::lanes::Lanes;
use super::longest::longest;
use super::memo::{Memo, SHORT_OVERRUN};
use super::walk::{self, Attempt, Compiled, Cut, Text, Walker, walk};
use super::{BATCH, RunStep, Token};
use crate::Silent;
use crate::alphabet::Universe;
use crate::table::{ColumnMap, Moves, Table, Visit};
use std::ops::Range;

/// Where the lanes guessed wrongly, their trace is tried again after so many bytes.
const BYTES_OFF_TRACE: usize = 12;

/// The search of one piece of input.
struct Piece<'a> {
    text: Text<'a>,
    memo: Memo,
    lanes: Option<Lanes<'a>>,
    cuts: Vec<Cut>,
    /// The latest matches.
    found: Vec<Range<usize>>,
    at: usize,
    is_done: bool,
}

impl<'a> Piece<'a> {
    fn new(table: &'a Table, input: &'a [u8], is_last: bool) -> Self {
        let input =
            &input[..input.len() - if is_last { 0 } else { walk::unfinished(table, input) }];
        // A table over bytes is fused as a lexer's.
        let is_regex = table.columns().universe() == Universe::Characters;
        let lanes = is_regex.then(|| Lanes::new(table, input)).flatten();
        Self {
            text: Text::for_regex(table, input, is_last),
            memo: Memo::new(),
            cuts: vec![Cut::default(); if lanes.is_some() { BATCH } else { 0 }],
            lanes,
            found: Vec::new(),
            at: 0,
            is_done: false,
        }
    }
}

/// A search, between two pieces of input.
pub(super) struct Searcher<'a> {
    table: &'a Table,
    /// Within a line, and at its start.
    starts: [Option<usize>; 2],
    /// Whether the piece begins a line.
    at_line_start: bool,
    /// Whether a match ends where the search stands.
    after_match: bool,
}

impl<'a> Searcher<'a> {
    pub(crate) fn new(table: &'a Table) -> Self {
        let within = usize::from(table.starts().len() > 1);
        let starts = [walk::start(table, within), walk::start(table, 0)];
        Self { table, starts, at_line_start: true, after_match: false }
    }

    /// Hands over the matches that the input decides, and returns how many bytes are done with.
    #[inline]
    pub(crate) fn run(
        &mut self,
        input: &[u8],
        is_last: bool,
        mut each: impl FnMut(Range<usize>),
    ) -> usize {
        let mut piece = Piece::new(self.table, input, is_last);
        while !piece.is_done {
            self.silent_batch(&mut piece);
            piece.found.iter().cloned().for_each(&mut each);
        }
        piece.at
    }

    /// Searches all of the input for the walker's steps alone.
    pub(crate) fn observe(&mut self, walker: &mut impl Walker, input: &[u8]) {
        let mut piece = Piece::new(self.table, input, true);
        while !piece.is_done {
            self.batch(walker, &mut piece);
        }
    }

    fn silent_batch(&mut self, piece: &mut Piece) {
        self.batch(&mut Compiled(self.table), piece);
    }

    /// Finds the piece's next matches.
    fn batch<W: Walker>(&mut self, walker: &mut W, piece: &mut Piece) {
        let end = piece.text.bytes.len();
        piece.found.clear();
        // The last attempt is at the end itself, where an empty match may be.
        while piece.at < end + usize::from(piece.text.is_last) {
            if piece.found.len() >= BATCH {
                return;
            }
            if W::IS_SILENT && piece.at < end && !piece.memo.covers(piece.at) {
                if !piece.text.is_last && piece.lanes.as_ref().is_some_and(Lanes::has_run_out) {
                    break;
                }
                if self.ordinary_matches(piece) {
                    continue;
                }
            }
            let Piece { text, memo, found, at, .. } = piece;
            let Some(next) = self.attempt(walker, memo, text, *at, found) else { break };
            *at = next;
        }
        piece.at = piece.at.min(end);
        (piece.is_done, self.at_line_start) = (true, self.begins_line(piece.text.bytes, piece.at));
    }

    /// Goes on by the lanes or the inner loop. Returns false at an attempt that neither can make.
    fn ordinary_matches(&mut self, piece: &mut Piece) -> bool {
        let Piece { text, lanes, cuts, found, at, .. } = piece;
        let mut limit = text.bytes.len();
        if let Some(lanes) = lanes {
            if *at >= lanes.rests_until() {
                let count =
                    lanes.tokens(text.bytes, *at, self.begins_line(text.bytes, *at).into(), cuts);
                *at = take_matches(&cuts[..count], *at, found);
                if count > 0 || lanes.has_run_out() {
                    return true;
                }
            }
            limit = limit.min(lanes.rests_until().max(*at + BYTES_OFF_TRACE));
        }
        *at = self.table.visit(Ordinary { searcher: self, text: *text, at: *at, limit, found });
        found.len() >= BATCH || *at >= limit
    }

    #[inline(always)]
    fn begins_line(&self, input: &[u8], at: usize) -> bool {
        if at == 0 { self.at_line_start } else { input[at - 1] == b'\n' }
    }

    /// Tries for a match at `start`. Returns where to try next, unless more input is needed.
    fn attempt(
        &mut self,
        walker: &mut impl Walker,
        memo: &mut Memo,
        text: &Text,
        start: usize,
        found: &mut Vec<Range<usize>>,
    ) -> Option<usize> {
        let table = self.table;
        let state = self.starts[usize::from(self.begins_line(text.bytes, start))];
        walker.step(|| RunStep::Start { at: start, state: table.state_named(state) });
        let mut attempt = Attempt::new(state.unwrap_or(table.dead()), start);
        if state.is_some() {
            let (state, rule) = (|| table.state_named(state), table.accept_named(attempt.state));
            if !self.after_match && text.accepts(rule, start) {
                attempt.last = Cut { rule, end: start };
                walker.step(|| RunStep::Accept { at: start, state: state(), accept: rule });
            }
            attempt = longest(table, walker, memo, text, attempt)?;
        }

        let next = self.conclude(text, start, attempt.last, found);
        if attempt.at > next {
            walker.step(|| RunStep::BackUp { from: attempt.at, to: next });
        }
        walker.step(|| match attempt.last {
            Cut { rule: 0, .. } => RunStep::Skipped(start..next.min(text.bytes.len())),
            Cut { end, .. } => RunStep::Found(Token { rule: 1, start, end }),
        });
        Some(next)
    }

    /// Takes the outcome of the attempt at `start`, and returns where the next begins.
    #[inline(always)]
    fn conclude(
        &mut self,
        text: &Text,
        start: usize,
        last: Cut,
        found: &mut Vec<Range<usize>>,
    ) -> usize {
        if last.rule != 0 {
            found.push(start..last.end);
        }
        self.after_match = last.end > start;
        match text.bytes.get(start) {
            _ if self.after_match => last.end,
            Some(&byte) if !text.is_direct(byte) => text.after(start),
            _ => start + 1,
        }
    }
}

/// Adds the cuts that are matches, the first of which begins at `start`. Returns the last one's end.
fn take_matches(cuts: &[Cut], mut start: usize, found: &mut Vec<Range<usize>>) -> usize {
    for cut in cuts {
        if cut.rule != 0 {
            found.push(start..cut.end);
        }
        start = cut.end;
    }
    start
}

/// The inner loop. It leaves to [`Searcher::attempt`] the end of the input, and an attempt that
/// reads far past its match.
struct Ordinary<'a, 'table> {
    searcher: &'a mut Searcher<'table>,
    text: Text<'a>,
    at: usize,
    /// No attempt begins here or later.
    limit: usize,
    found: &'a mut Vec<Range<usize>>,
}

impl Visit for Ordinary<'_, '_> {
    type Output = usize;

    #[inline(never)]
    fn visit(self, moves: impl Moves, map: impl ColumnMap) -> usize {
        let Self { searcher, text, mut at, limit, found } = self;
        let (table, starts, bytes) = (searcher.table, searcher.starts, text.bytes);
        let only_start =
            starts[0].filter(|&state| starts[0] == starts[1] && moves.accept(state) == 0);
        while at < limit && found.len() < BATCH {
            if let Some(state) = only_start {
                let may_begin = |&byte: &u8| {
                    !text.is_direct(byte)
                        || moves.next(state, map.column(byte), &mut Silent).is_some()
                };
                let skipped = bytes[at..limit].iter().position(may_begin);
                let Some(skipped) = skipped else { return limit };
                at += skipped;
            }
            let mut attempt = Attempt::new(0, at);
            let start = || starts[usize::from(searcher.begins_line(bytes, at))];
            if let Some(state) = only_start.or_else(start) {
                attempt.state = state;
                let rule = if only_start.is_some() { 0 } else { moves.accept(state) };
                if !searcher.after_match && text.accepts(rule, at) {
                    attempt.last = Cut { rule, end: at };
                }
                let alive = walk((table, moves, map), &text, &mut attempt, bytes.len());
                if alive || attempt.at > attempt.last.end.max(at) + SHORT_OVERRUN {
                    break;
                }
            }
            at = searcher.conclude(&text, at, attempt.last, found);
        }
        at
    }
}
