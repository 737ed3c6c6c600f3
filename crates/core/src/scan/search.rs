//! A regex's search: the leftmost-longest matches that do not overlap.

use super::lanes::Lanes;
use super::lockstep::{Lockstep, Pause};
use super::longest::longest;
use super::memo::{Memo, SHORT_OVERRUN};
use super::text::Text;
use super::walk::{Attempt, Compiled, TokenEnd, Walker, walk};
use super::{BATCH, DEFAULT_RULE, REGEX_RULE, RunStep, Token};
use crate::Silent;
use crate::dfa::{Purpose, Start};
use crate::pack::scheme::Moves;
use crate::table::{ColumnMap, Table, Visit};
use std::ops::Range;

/// Where the lanes guessed wrongly, their trace is tried again after so many bytes.
const BYTES_OFF_TRACE: usize = 12;

/// Attempts may read so many bytes again for each byte that the search moves on.
const REREADS_PER_BYTE: usize = 4;
/// Once they are so many bytes over that allowance, they are made in [`Lockstep`]. In tests, short
/// inputs get there too.
const MOST_REREAD: usize = if cfg!(test) { 1 << 6 } else { 1 << 16 };

/// The search of one piece of input.
pub(super) struct Piece<'a> {
    text: Text<'a>,
    memo: Memo,
    lanes: Option<Lanes<'a>>,
    /// Room for what the lanes find: matches, and the gaps between them.
    traced: Vec<TokenEnd>,
    /// The latest batch of matches.
    pub found: Vec<Range<usize>>,
    at: usize,
    pub is_done: bool,
}

impl<'a> Piece<'a> {
    pub(super) fn new(table: &'a Table, input: &'a [u8], is_last: bool) -> Self {
        let text = Text::new(table, Purpose::Regex, input, is_last);
        // A table of unknown purpose is fused as a lexer's.
        let is_regex = table.purpose() == Some(Purpose::Regex);
        let lanes = if is_regex { Lanes::new(table, text.bytes) } else { None };
        Self {
            text,
            memo: Memo::new(),
            traced: vec![TokenEnd::default(); if lanes.is_some() { BATCH } else { 0 }],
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
    start_within_line: Option<usize>,
    start_of_line: Option<usize>,
    /// Whether the piece begins a line.
    at_line_start: bool,
    /// Whether a match ends where the search stands.
    after_match: bool,
    /// Where the piece begins in the whole input.
    offset: usize,
    rereading: Rereading,
    /// Kept between its runs, for the moves that it has worked out.
    lockstep: Option<Box<Lockstep<'a>>>,
    is_in_lockstep: bool,
}

/// How much input the attempts have lately read more than once.
#[derive(Default)]
struct Rereading {
    /// Bytes over the allowance.
    excess: usize,
    /// The place in the whole input up to which they are counted.
    counted_to: usize,
}

impl Rereading {
    /// Counts an attempt that read `overrun` bytes past `next`, where the next one begins.
    fn count(&mut self, next: usize, overrun: usize) {
        let Some(progress) = next.checked_sub(self.counted_to) else { return };
        self.excess =
            self.excess.saturating_sub(progress.saturating_mul(REREADS_PER_BYTE)) + overrun;
        self.counted_to = next;
    }
}

impl<'a> Searcher<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        Self {
            table,
            start_within_line: table.start(Purpose::Regex, Start::initial(false)),
            start_of_line: table.start(Purpose::Regex, Start::initial(true)),
            at_line_start: true,
            after_match: false,
            offset: 0,
            rereading: Rereading::default(),
            lockstep: None,
            is_in_lockstep: false,
        }
    }

    /// Hands over the matches that the input decides, and returns how many bytes are done with.
    #[inline]
    pub(super) fn run(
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
    pub(super) fn observe(&mut self, walker: &mut impl Walker, input: &[u8]) {
        let mut piece = Piece::new(self.table, input, true);
        while !piece.is_done {
            self.batch(walker, &mut piece);
        }
    }

    pub(super) fn silent_batch(&mut self, piece: &mut Piece) {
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
            if W::IS_SILENT && (self.is_in_lockstep || self.rereading.excess > MOST_REREAD) {
                if self.matches_in_lockstep(piece) {
                    continue;
                }
                break;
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
        piece.is_done = true;
        self.at_line_start = self.begins_line(piece.text.bytes, piece.at);
        self.offset += piece.at;
    }

    /// Goes on with all attempts at once. Returns false at the end of the piece.
    #[cold]
    fn matches_in_lockstep(&mut self, piece: &mut Piece) -> bool {
        let at_line_start = self.begins_line(piece.text.bytes, piece.at);
        let lockstep = self.lockstep.get_or_insert_with(|| Box::new(Lockstep::new(self.table)));
        if !self.is_in_lockstep {
            lockstep.begin(self.offset + piece.at, at_line_start, self.after_match);
            self.is_in_lockstep = true;
        }
        match lockstep.run(&piece.text, self.offset, &mut piece.found) {
            Pause::BatchIsFull => true,
            Pause::TextEnded(done_with) => {
                piece.at = done_with;
                false
            }
            Pause::HandedBack { at, after_match, until } => {
                piece.at = at;
                self.after_match = after_match;
                self.is_in_lockstep = false;
                self.rereading =
                    Rereading { excess: 0, counted_to: self.offset.saturating_add(until) };
                true
            }
        }
    }

    /// Goes on by the lanes or the inner loop. Returns false at an attempt that neither can make.
    fn ordinary_matches(&mut self, piece: &mut Piece) -> bool {
        let Piece { text, lanes, traced, found, at, .. } = piece;
        let mut limit = text.bytes.len();
        if let Some(lanes) = lanes {
            if *at >= lanes.resumes_at() {
                let start = Start::initial(self.begins_line(text.bytes, *at));
                let count = lanes.tokens(text.bytes, *at, start, traced);
                *at = take_matches(&traced[..count], *at, found);
                if count > 0 || lanes.has_run_out() {
                    return true;
                }
            }
            limit = limit.min(lanes.resumes_at().max(*at + BYTES_OFF_TRACE));
        }
        *at = self.table.visit(Ordinary { searcher: self, text: *text, at: *at, limit, found });
        found.len() >= BATCH || *at >= limit
    }

    #[inline(always)]
    fn begins_line(&self, input: &[u8], at: usize) -> bool {
        if at == 0 { self.at_line_start } else { input[at - 1] == b'\n' }
    }

    #[inline(always)]
    fn start_state(&self, input: &[u8], at: usize) -> Option<usize> {
        if self.begins_line(input, at) { self.start_of_line } else { self.start_within_line }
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
        let state = self.start_state(text.bytes, start);
        walker.step(|| RunStep::Start { at: start, state: table.state_named(state) });
        let mut attempt = Attempt::new(state.unwrap_or(table.dead()), start);
        if state.is_some() {
            let accept = table.accept_named(attempt.state);
            if !self.after_match && text.accepts(accept, start) {
                attempt.last = TokenEnd { rule: accept, end: start };
                walker.step(|| RunStep::Accept {
                    at: start,
                    state: table.state_named(state),
                    accept,
                });
            }
            attempt = longest(table, walker, memo, text, attempt)?;
        }

        let next = self.conclude(text, start, attempt.last, found);
        if attempt.at > next {
            self.rereading.count(self.offset + next, attempt.at - next);
            walker.step(|| RunStep::BackUp { from: attempt.at, to: next });
        }
        walker.step(|| match attempt.last {
            TokenEnd { rule: DEFAULT_RULE, .. } => {
                RunStep::Skipped(start..next.min(text.bytes.len()))
            }
            TokenEnd { end, .. } => RunStep::Found(Token { rule: REGEX_RULE, start, end }),
        });
        Some(next)
    }

    /// Takes the outcome of the attempt at `start`, and returns where the next begins.
    #[inline(always)]
    fn conclude(
        &mut self,
        text: &Text,
        start: usize,
        last: TokenEnd,
        found: &mut Vec<Range<usize>>,
    ) -> usize {
        if last.rule != DEFAULT_RULE {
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

/// Adds the tokens that are matches. The first begins at `start`. Returns the last one's end.
fn take_matches(tokens: &[TokenEnd], mut start: usize, found: &mut Vec<Range<usize>>) -> usize {
    for token in tokens {
        if token.rule != DEFAULT_RULE {
            found.push(start..token.end);
        }
        start = token.end;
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
        let bytes = text.bytes;
        // With no `^` and no empty match, a byte that the start has no move on can be skipped.
        let has_one_start = searcher.start_within_line == searcher.start_of_line;
        let only_start =
            searcher.start_of_line.filter(|&state| has_one_start && moves.accept(state) == 0);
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
            let mut longest = TokenEnd::default();
            if let Some(state) = only_start.or_else(|| searcher.start_state(bytes, at)) {
                let mut attempt = Attempt::new(state, at);
                let rule = if only_start.is_some() { 0 } else { moves.accept(state) };
                if !searcher.after_match && text.accepts(rule, at) {
                    attempt.last = TokenEnd { rule, end: at };
                }
                let reached_end =
                    walk(searcher.table, moves, map, &text, &mut attempt, bytes.len());
                longest = attempt.last;
                let overran = attempt.at > longest.end.max(at) + SHORT_OVERRUN;
                if reached_end || overran {
                    break;
                }
            }
            at = searcher.conclude(&text, at, longest, found);
        }
        at
    }
}
