//! The scan of a tuned table: a block of input at a time, in three passes with no branch that
//! depends on the input.
//!
//! 1. Cut the block into lanes and run the fused machine down all of them at once, so that their
//!    loads overlap, writing each byte's entry to a trace. Every lane but the first starts from a
//!    guess, so each is then rerun from its true state until it agrees with what the guess wrote.
//! 2. Gather the places where the trace says that a token begins.
//! 3. Read each token's rule from the state before its end.

use super::edges::find_edges;
use super::walk::Cut;
use crate::Silent;
use crate::dfa::Accept;
use crate::table::tuned::{BEGINS_TOKEN, Full, Fused, NEEDS_CARE, Small};
use crate::table::{Cell, Family, Table};
use std::ops::Range;

const LANES: usize = 8;
/// Not a power of two, so that the lanes do not contend for the same cache sets.
const LANE: usize = 2_000;
pub(super) const BLOCK: usize = LANES * LANE;

/// A block whose trace is taken up more often than this has too many tokens that need care, and
/// the ordinary loop has the next so many bytes.
const MOST_VISITS: usize = BLOCK / 40;
const REST: usize = 16 * BLOCK;

pub(super) struct Lanes<'a> {
    table: &'a Table,
    /// A regex's table has no class for a byte beyond ASCII, which gets 0 and is never trusted.
    classes: [u8; 256],
    /// Where the block begins in the input.
    origin: usize,
    trace: Box<[u16; BLOCK]>,
    /// A state in which a lane of the last block truly began, and never came to agree with its
    /// guess: the inside of a string, say, where no newline ends it. It is tried as well.
    second_guess: Option<u16>,
    second_trace: Option<Box<[u16; BLOCK]>>,
    /// The places in the block where tokens begin, and room for a write past the last.
    edges: Box<[u16; BLOCK + 8]>,
    /// Those that the scan has not passed.
    ahead: Range<usize>,
    /// For a regex, how far the input is known to be ASCII.
    ascii_end: usize,
    visits: usize,
    rests_until: usize,
}

impl<'a> Lanes<'a> {
    /// Lanes for this input, if the table is tuned and the input fills a block.
    pub(crate) fn new(table: &'a Table, input: &[u8]) -> Option<Self> {
        if table.restarts().is_empty() || input.len() < BLOCK {
            return None;
        }
        let map: &[u8] = table.array("classes")?.slice();
        Some(Self {
            table,
            classes: std::array::from_fn(|byte| map.get(byte).copied().unwrap_or(0)),
            origin: 0,
            trace: Box::new([0; BLOCK]),
            edges: Box::new([0; BLOCK + 8]),
            second_guess: None,
            second_trace: None,
            ahead: 0..0,
            ascii_end: if map.len() < 256 { 0 } else { usize::MAX },
            visits: 0,
            rests_until: 0,
        })
    }

    /// The place before which the lanes are of no use.
    pub(crate) fn rests_until(&self) -> usize {
        self.rests_until
    }

    /// Whether what is left of the input fills no block.
    pub(crate) fn has_run_out(&self) -> bool {
        self.rests_until == usize::MAX
    }

    /// Fills `cuts` with the tokens from `at` on, where the scan is at start number `start`, until
    /// one needs care or the block ends. Returns how many; none if the trace guessed otherwise.
    pub(crate) fn tokens(
        &mut self,
        input: &[u8],
        at: usize,
        start: usize,
        cuts: &mut [Cut],
    ) -> usize {
        let passed = |edge: &&u16| self.origin + usize::from(**edge) <= at;
        self.ahead.start += self.edges[self.ahead.clone()].iter().take_while(passed).count();
        if self.ahead.is_empty() {
            self.next_block(input, at, start);
        }
        self.visits += 1;
        if self.ahead.is_empty() || !self.agrees(input, at, start) {
            return 0;
        }
        if self.ascii_end <= at {
            self.ascii_end = at + ascii_length(&input[at..]);
        }
        // A token's end is known from the byte after it, so that must be ASCII too.
        let mut edges = &self.edges[self.ahead.clone()];
        if self.ascii_end <= self.origin + BLOCK {
            let is_trusted = |&edge: &u16| self.origin + usize::from(edge) < self.ascii_end;
            edges = &edges[..edges.partition_point(is_trusted)];
        }
        let accept = self.table.accepts();
        let count = match accept.width() {
            1 => cut::<u8>(accept.slice(), &self.trace, edges, self.origin, cuts),
            _ => cut::<u16>(accept.slice(), &self.trace, edges, self.origin, cuts),
        };
        self.ahead.start += count;
        count
    }

    /// Traces the block at `at`, unless it is time to rest.
    fn next_block(&mut self, input: &[u8], at: usize, start: usize) {
        if std::mem::take(&mut self.visits) > MOST_VISITS {
            self.rests_until = at + REST;
            return;
        }
        let (Some(block), Some(&restart)) =
            (input[at..].first_chunk(), self.table.restarts().get(start))
        else {
            self.rests_until = usize::MAX;
            return;
        };
        match self.table.family() {
            Family::Tuned => self.run(Full::of(self.table), block, restart),
            _ => self.run(Small::of(self.table), block, restart),
        }
        let mut count = find_edges(&self.trace, &mut self.edges);
        // What matches nothing may be cut anywhere, so a long gap need not be traced again.
        if self.table.state_of((self.trace[BLOCK - 1] & !BEGINS_TOKEN).into()).is_none() {
            self.edges[count] = BLOCK as u16;
            count += 1;
        }
        (self.origin, self.ahead) = (at, usize::from(count > 0 && self.edges[0] == 0)..count);
        if self.ahead.is_empty() {
            self.rests_until = at + BLOCK;
        }
    }

    /// Whether the trace has a token begin at `at` from start number `start`.
    pub(crate) fn agrees(&self, input: &[u8], at: usize, start: usize) -> bool {
        let traced = self.trace.get(at - self.origin);
        let (Some(&traced), Some(&restart)) = (traced, self.table.restarts().get(start)) else {
            return false;
        };
        let column = self.classes[usize::from(input[at])].into();
        let entry = match self.table.family() {
            Family::Tuned => Full::of(self.table).entry(restart, column, &mut Silent),
            _ => Small::of(self.table).entry(restart, column, &mut Silent),
        };
        traced == entry || traced == entry | BEGINS_TOKEN
    }

    /// Writes the true run of the fused machine over a block to the trace.
    #[inline(never)]
    fn run(&mut self, fused: impl Fused, block: &[u8; BLOCK], restart: usize) {
        let (classes, trace) = (&self.classes, &mut *self.trace);
        let step = move |entry: u16, byte: u8| {
            let (state, column) = (entry & !BEGINS_TOKEN, classes[usize::from(byte)]);
            // SAFETY: `entry` is one of the table's restarts or entries, which all name its rows,
            // and `classes` holds only its columns.
            unsafe { fused.entry_unchecked(state.into(), column.into()) }
        };
        run_lanes(step, block, restart as u16, trace);
        let second = self.second_guess.take().map(|guess| {
            let second = self.second_trace.get_or_insert_with(|| Box::new([0; BLOCK]));
            run_lanes(step, block, guess, second);
            &**second
        });

        for seam in (LANE..BLOCK).step_by(LANE) {
            let (at_seam, end) = (trace[seam - 1], seam + LANE);
            let (mut entry, guessed_end) = (at_seam, trace[end - 1]);
            for at in seam..end {
                entry = step(entry, block[at]);
                if std::mem::replace(&mut trace[at], entry) == entry {
                    break;
                }
                if let Some(second) = second.filter(|second| second[at] == entry) {
                    trace[at..end].copy_from_slice(&second[at..end]);
                    break;
                }
            }
            if trace[end - 1] != guessed_end {
                self.second_guess = Some(at_seam);
            }
        }
    }
}

/// Runs every lane of a block from the same state.
#[inline(never)]
fn run_lanes(
    step: impl Fn(u16, u8) -> u16,
    block: &[u8; BLOCK],
    guess: u16,
    trace: &mut [u16; BLOCK],
) {
    let mut entries = [guess; LANES];
    for offset in 0..LANE {
        for (lane, entry) in entries.iter_mut().enumerate() {
            *entry = step(*entry, block[lane * LANE + offset]);
            trace[lane * LANE + offset] = *entry;
        }
    }
}

/// How many bytes at the start are ASCII.
fn ascii_length(bytes: &[u8]) -> usize {
    let chunks = bytes.chunks_exact(32).take_while(|chunk| chunk.is_ascii()).count();
    32 * chunks + bytes[32 * chunks..].iter().take_while(|byte| byte.is_ascii()).count()
}

/// Turns the edges at which tokens end into cuts, up to one that needs care. Returns how many.
#[inline(never)]
fn cut<A: Cell>(
    accept: &[A],
    trace: &[u16; BLOCK],
    edges: &[u16],
    origin: usize,
    cuts: &mut [Cut],
) -> usize {
    for (count, (cut, &edge)) in cuts.iter_mut().zip(edges).enumerate() {
        let state = trace[usize::from(edge) - 1] & !BEGINS_TOKEN;
        let accept: Accept = accept[usize::from(state)].into();
        if accept as usize & NEEDS_CARE != 0 {
            return count;
        }
        *cut = Cut { rule: accept >> 1, end: origin + usize::from(edge) };
    }
    cuts.len().min(edges.len())
}
