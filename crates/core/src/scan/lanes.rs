//! The scan of a tuned table: a block of input at a time, in three passes with no branch that
//! depends on the input.
//!
//! 1. Cut the block into lanes and run the fused machine down all of them at once, so that their
//!    loads overlap, writing each byte's entry to a trace. Every lane but the first starts from a
//!    guess, so each is then rerun from its true state until it agrees with what the guess wrote.
//! 2. Gather the places where the trace says that a token begins.
//! 3. Read each token's rule from the state before its end.

use super::walk::Cut;
use crate::Silent;
use crate::dfa::Accept;
use crate::table::tuned::{BEGINS_TOKEN, Full, Fused, NEEDS_CARE, Small};
use crate::table::{Cell, Family, Table};

const LANES: usize = 8;
/// Not a power of two, so that the lanes do not contend for the same cache sets.
const LANE: usize = 2_000;
pub(super) const BLOCK: usize = LANES * LANE;

pub(super) struct Lanes<'a> {
    table: &'a Table,
    classes: &'a [u8; 256],
    /// Where the block begins in the input, once there is one.
    origin: Option<usize>,
    trace: Box<[u16; BLOCK]>,
    /// The places in the block where tokens begin, and room for a write past the last.
    edges: Box<[u16; BLOCK + 8]>,
    edge_count: usize,
    /// The first edge that the scan has not passed.
    cursor: usize,
}

impl<'a> Lanes<'a> {
    /// Lanes for this input, if the table is tuned and the input fills a block.
    pub fn new(table: &'a Table, input: &[u8]) -> Option<Self> {
        if table.restarts().is_empty() || input.len() < BLOCK {
            return None;
        }
        let classes = table.array("classes")?.slice().try_into().ok()?;
        let (trace, edges) = (Box::new([0; BLOCK]), Box::new([0; BLOCK + 8]));
        Some(Self { table, classes, origin: None, trace, edges, edge_count: 0, cursor: 0 })
    }

    /// Fills `cuts` with the tokens from `at` on, where the scan is at start number `start`, until
    /// one needs care or the block ends. Returns how many; none if the trace guessed otherwise.
    pub fn tokens(&mut self, input: &[u8], at: usize, start: usize, cuts: &mut [Cut]) -> usize {
        let Some(&restart) = self.table.restarts().get(start) else { return 0 };
        let last_edge = usize::from(self.edges[self.edge_count.saturating_sub(1)]);
        if self.origin.is_none_or(|origin| at >= origin + last_edge && at > origin) {
            let Some(block) = input[at..].first_chunk() else { return 0 };
            match self.table.family() {
                Family::Tuned => self.run(Full::of(self.table), block, restart),
                _ => self.run(Small::of(self.table), block, restart),
            }
            self.edge_count = find_edges(&self.trace, &mut self.edges);
            (self.origin, self.cursor) = (Some(at), 0);
        }
        let Some(origin) = self.origin.filter(|_| self.agrees(input, at, start)) else { return 0 };
        let edges = &self.edges[..self.edge_count];
        self.cursor += edges[self.cursor..]
            .iter()
            .take_while(|&&edge| origin + usize::from(edge) <= at)
            .count();
        let accept = self.table.accepts();
        let count = match accept.width() {
            1 => cut::<u8>(accept.slice(), &self.trace, &edges[self.cursor..], origin, cuts),
            _ => cut::<u16>(accept.slice(), &self.trace, &edges[self.cursor..], origin, cuts),
        };
        self.cursor += count;
        count
    }

    /// Whether the trace has a token begin at `at` from start number `start`.
    pub fn agrees(&self, input: &[u8], at: usize, start: usize) -> bool {
        let Some(&restart) = self.table.restarts().get(start) else { return false };
        let column = self.classes[usize::from(input[at])].into();
        let entry = match self.table.family() {
            Family::Tuned => Full::of(self.table).entry(restart, column, &mut Silent),
            _ => Small::of(self.table).entry(restart, column, &mut Silent),
        };
        self.origin.is_some_and(|origin| self.trace.get(at - origin) == Some(&entry))
    }

    #[inline(never)]
    fn run(&mut self, fused: impl Fused, block: &[u8; BLOCK], restart: usize) {
        let (classes, trace) = (self.classes, &mut *self.trace);
        let step = |entry: u16, byte: u8| {
            let (state, column) = (entry & !BEGINS_TOKEN, classes[usize::from(byte)]);
            // SAFETY: `entry` is one of the table's restarts or entries, which all name its rows,
            // and `classes` is its class map.
            unsafe { fused.entry_unchecked(state.into(), column.into()) }
        };
        let mut entries = [restart as u16; LANES];
        for offset in 0..LANE {
            for (lane, entry) in entries.iter_mut().enumerate() {
                *entry = step(*entry, block[lane * LANE + offset]);
                trace[lane * LANE + offset] = *entry;
            }
        }
        for seam in (LANE..BLOCK).step_by(LANE) {
            let mut entry = trace[seam - 1];
            for (guessed, &byte) in trace[seam..seam + LANE].iter_mut().zip(&block[seam..]) {
                entry = step(entry, byte);
                if std::mem::replace(guessed, entry) == entry {
                    break;
                }
            }
        }
    }
}

/// For each set of eight flags, the places of those that are set, four to a word.
static PLACES: [[u64; 2]; 256] = {
    let mut places = [[0; 2]; 256];
    let mut flags = 0;
    while flags < 256 {
        let (mut rest, mut found) = (flags, 0);
        while rest != 0 {
            places[flags][found / 4] |= (usize::trailing_zeros(rest) as u64) << (found % 4 * 16);
            (rest, found) = (rest & (rest - 1), found + 1);
        }
        flags += 1;
    }
    places
};

/// How many of eight flags are set. Not every processor has an instruction for it.
static COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut flags = 0;
    while flags < 256 {
        counts[flags] = flags.count_ones() as u8;
        flags += 1;
    }
    counts
};

/// Lists the places of the entries that begin a token, and returns how many there are.
#[inline(never)]
fn find_edges(trace: &[u16; BLOCK], edges: &mut [u16; BLOCK + 8]) -> usize {
    const EACH: u64 = 0x0001_0001_0001_0001;
    let flags_of = |four: &[u16]| {
        let word = four.iter().rev().fold(0, |word, &entry| word << 16 | u64::from(entry));
        word >> 15 & EACH
    };
    let (mut count, mut offsets) = (0, 0);
    for eight in trace.chunks_exact(8) {
        // The product brings the flags, which lie 16 bits apart, side by side in its top byte.
        let spread = flags_of(&eight[..4]) | flags_of(&eight[4..]) << 4;
        let flags = (spread.wrapping_mul(0x0100_0200_0400_0800) >> 56) as usize;
        for (four, places) in edges[count..count + 8].chunks_exact_mut(4).zip(PLACES[flags]) {
            let places = places + offsets;
            four.copy_from_slice(&[0, 16, 32, 48].map(|shift| (places >> shift) as u16));
        }
        count += usize::from(COUNTS[flags]);
        offsets += 8 * EACH;
    }
    count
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
