//! The scan of a tuned table: a block of input at a time, in three passes with no branch that
//! depends on the input.
//!
//! 1. Run the fused machine over the block in lanes, and keep its [`trace`](super::trace).
//! 2. Gather the [`boundaries`]: the places where the trace says that a token begins.
//! 3. Read each token's rule from the state before its end.

use super::boundaries::{self, Boundaries};
use super::trace::{BLOCK, Trace, Tracer};
use super::walk::TokenEnd;
use crate::alphabet::Universe;
use crate::dfa::Start;
use crate::pack::{ArrayId, Cells, Width};
use crate::table::Table;
use crate::table::tuned::{needs_care, row_of, rule_of};
use std::ops::Range;

/// A block whose trace is consulted more often than this has too many tokens that need care.
const MOST_VISITS: usize = BLOCK / 40;
/// The ordinary loop then has the next so many bytes.
const PAUSE: usize = 16 * BLOCK;
/// Where the lanes resume once the input has run out.
const NEVER: usize = usize::MAX;
/// ASCII is tested so many bytes at once.
const ASCII_CHUNK: usize = 32;

pub(super) struct Lanes<'a> {
    table: &'a Table,
    tracer: Tracer<'a>,
    /// Where the traced block begins in the input.
    block_start: usize,
    boundaries: Box<Boundaries>,
    /// The part of `boundaries` that the scan has not passed.
    ahead: Range<usize>,
    /// For a regex, how far the input is known to be ASCII. A lexer trusts every byte.
    trusted_end: usize,
    /// How often this block's trace has been consulted.
    visits: usize,
    resumes_at: usize,
}

impl<'a> Lanes<'a> {
    /// Lanes for this input, if the table is tuned and the input fills a block.
    pub(super) fn new(table: &'a Table, input: &[u8]) -> Option<Self> {
        if input.len() < BLOCK || !table.family().is_fused() {
            return None;
        }
        let reads_bytes = table.columns().universe() == Universe::Bytes;
        Some(Self {
            table,
            tracer: Tracer::new(table)?,
            block_start: 0,
            boundaries: boundaries::empty(),
            ahead: 0..0,
            trusted_end: if reads_bytes { usize::MAX } else { 0 },
            visits: 0,
            resumes_at: 0,
        })
    }

    /// The place before which the lanes are of no use.
    pub(super) fn resumes_at(&self) -> usize {
        self.resumes_at
    }

    /// Whether what is left of the input fills no block.
    pub(super) fn has_run_out(&self) -> bool {
        self.resumes_at == NEVER
    }

    /// Fills `tokens` from `at` on, where the scan is at `start`, until one needs care or the block
    /// ends. Returns how many; none if the trace guessed otherwise.
    pub(super) fn tokens(
        &mut self,
        input: &[u8],
        at: usize,
        start: Start,
        tokens: &mut [TokenEnd],
    ) -> usize {
        let is_passed = |boundary: &&u16| self.block_start + usize::from(**boundary) <= at;
        self.ahead.start +=
            self.boundaries[self.ahead.clone()].iter().take_while(is_passed).count();
        if self.ahead.is_empty() {
            self.next_block(input, at, start);
        }
        self.visits += 1;
        if self.ahead.is_empty() || !self.agrees(input, at, start) {
            return 0;
        }

        if self.trusted_end <= at {
            self.trusted_end = at + ascii_length(&input[at..]);
        }
        // A token's end is known from the byte after it, so that must be trusted too.
        let mut ends = &self.boundaries[self.ahead.clone()];
        if self.trusted_end <= self.block_start + BLOCK {
            let is_trusted = |&end: &u16| self.block_start + usize::from(end) < self.trusted_end;
            ends = &ends[..ends.partition_point(is_trusted)];
        }
        let accept = &self.table.image()[ArrayId::Accept];
        let trace = self.tracer.trace();
        let count = match accept.cell_type() {
            Width::U8 => read_rules(accept.fixed::<1>(), trace, ends, self.block_start, tokens),
            _ => read_rules(accept.fixed::<2>(), trace, ends, self.block_start, tokens),
        };
        self.ahead.start += count;
        count
    }

    /// Traces the block at `at`, unless it is time to pause.
    fn next_block(&mut self, input: &[u8], at: usize, start: Start) {
        let last_block_was_slow = self.visits > MOST_VISITS;
        self.visits = 0;
        if last_block_was_slow {
            self.resumes_at = at + PAUSE;
            return;
        }
        let is_traced = input[at..].first_chunk().is_some_and(|it| self.tracer.run(it, start));
        if !is_traced {
            self.resumes_at = NEVER;
            return;
        }
        self.block_start = at;

        let trace = self.tracer.trace();
        let mut count = boundaries::gather(trace, &mut self.boundaries);
        // What matches nothing may be cut anywhere, so a long gap need not be traced again.
        let ends_in_gap = self.table.state_of(row_of(trace[BLOCK - 1])).is_none();
        if ends_in_gap {
            self.boundaries[count] = BLOCK as u16;
            count += 1;
        }
        // A boundary at the block's very start ends no token.
        let opens_with_boundary = count > 0 && self.boundaries[0] == 0;
        self.ahead = usize::from(opens_with_boundary)..count;
        if self.ahead.is_empty() {
            self.resumes_at = at + BLOCK;
        }
    }

    /// Whether the trace has a token begin at `at` from `start`.
    pub(super) fn agrees(&self, input: &[u8], at: usize, start: Start) -> bool {
        let place = at - self.block_start;
        place < BLOCK && self.tracer.agrees(place, input[at], start)
    }
}

/// How many bytes at the start are ASCII.
fn ascii_length(bytes: &[u8]) -> usize {
    let chunks = bytes.chunks_exact(ASCII_CHUNK).take_while(|chunk| chunk.is_ascii());
    let whole_chunks = ASCII_CHUNK * chunks.count();
    whole_chunks + bytes[whole_chunks..].iter().take_while(|byte| byte.is_ascii()).count()
}

/// Fills `tokens` from the places where they end, up to one that needs care. Returns how many.
#[inline(never)]
fn read_rules(
    accept: impl Cells,
    trace: &Trace,
    ends: &[u16],
    block_start: usize,
    tokens: &mut [TokenEnd],
) -> usize {
    for (count, (token, &end)) in tokens.iter_mut().zip(ends).enumerate() {
        let end = usize::from(end);
        let accept_cell = accept.at(row_of(trace[end - 1]));
        if needs_care(accept_cell) {
            return count;
        }
        *token = TokenEnd { rule: rule_of(accept_cell), end: block_start + end };
    }
    tokens.len().min(ends.len())
}
