//! Runs the fused machine over a block of input, and writes each byte's entry to a trace.
//!
//! The block is cut into lanes, and the machine runs down all of them at once, so that their loads
//! overlap. Every lane but the first starts from a guess, so each is then rerun from its true state
//! until it agrees with what the guess wrote.

use crate::Silent;
use crate::dfa::Start;
use crate::table::Table;
use crate::table::tuned::{BEGINS_TOKEN, Full, Fused, Small, row_of};

const LANES: usize = 8;
/// Not a power of two, so that the lanes do not contend for the same cache sets.
const LANE: usize = 2_000;
pub(super) const BLOCK: usize = LANES * LANE;

/// The entry of Next that each byte of a block read.
pub(super) type Trace = [u16; BLOCK];

#[derive(Clone, Copy)]
enum Arrays<'a> {
    Full(Full<'a>),
    Small(Small<'a>),
}

/// Everything that is passed to an unchecked read comes from these private fields.
pub(super) struct Tracer<'a> {
    arrays: Arrays<'a>,
    restarts: &'a [usize],
    /// A regex's table has no column for a byte beyond ASCII, which gets 0 and is never trusted.
    columns: [u8; 256],
    trace: Box<Trace>,
    /// A state in which a lane of the last block truly began, and never came to agree with its
    /// guess: the inside of a string, say, where no newline ends it. It is tried as well.
    second_guess: Option<u16>,
    second_trace: Option<Box<Trace>>,
}

impl<'a> Tracer<'a> {
    /// A tracer, if the table is tuned.
    pub(super) fn new(table: &'a Table) -> Option<Self> {
        let full = Full::of(table).map(Arrays::Full);
        let map = table.columns().map();
        Some(Self {
            arrays: full.or(Small::of(table).map(Arrays::Small))?,
            restarts: table.restarts(),
            columns: std::array::from_fn(|byte| map.get(byte).copied().unwrap_or(0)),
            trace: Box::new([0; BLOCK]),
            second_guess: None,
            second_trace: None,
        })
    }

    pub(super) fn trace(&self) -> &Trace {
        &self.trace
    }

    /// Traces a block whose first token begins from `start`. Returns false if there is no such start.
    pub(super) fn run(&mut self, block: &[u8; BLOCK], start: Start) -> bool {
        let Some(&restart) = self.restarts.get(start.lexer_index()) else { return false };
        match self.arrays {
            Arrays::Full(full) => self.run_with(full, block, restart as u16),
            Arrays::Small(small) => self.run_with(small, block, restart as u16),
        }
        true
    }

    /// Whether the trace read the `byte` at `place` as the first of a token from `start`.
    pub(super) fn agrees(&self, place: usize, byte: u8, start: Start) -> bool {
        let Some(&restart) = self.restarts.get(start.lexer_index()) else { return false };
        let column = self.columns[usize::from(byte)].into();
        let entry = match self.arrays {
            Arrays::Full(full) => full.entry(restart, column, &mut Silent),
            Arrays::Small(small) => small.entry(restart, column, &mut Silent),
        };
        let traced = self.trace[place];
        traced == entry || traced == entry | BEGINS_TOKEN
    }

    #[inline(never)]
    fn run_with(&mut self, fused: impl Fused, block: &[u8; BLOCK], restart: u16) {
        let columns = &self.columns;
        let step = move |entry: u16, byte: u8| {
            let column = columns[usize::from(byte)];
            // SAFETY: `entry` is one of the table's restarts or entries, and `columns` has only
            // what its class map has, or 0.
            unsafe { fused.entry_unchecked(row_of(entry), column.into()) }
        };
        let trace = &mut *self.trace;
        run_lanes(step, block, restart, trace);
        let mut second_trace = None;
        if let Some(guess) = self.second_guess.take() {
            let second = self.second_trace.get_or_insert_with(|| Box::new([0; BLOCK]));
            run_lanes(step, block, guess, second);
            second_trace = Some(&**second);
        }

        for lane_start in (LANE..BLOCK).step_by(LANE) {
            let lane_end = lane_start + LANE;
            let true_start = trace[lane_start - 1];
            let guessed_end = trace[lane_end - 1];
            let mut entry = true_start;
            for at in lane_start..lane_end {
                entry = step(entry, block[at]);
                if trace[at] == entry {
                    break;
                }
                trace[at] = entry;
                if let Some(second) = second_trace.filter(|second| second[at] == entry) {
                    trace[at..lane_end].copy_from_slice(&second[at..lane_end]);
                    break;
                }
            }
            if trace[lane_end - 1] != guessed_end {
                self.second_guess = Some(true_start);
            }
        }
    }
}

/// Runs every lane of a block from the same state.
#[inline(never)]
fn run_lanes(step: impl Fn(u16, u8) -> u16, block: &[u8; BLOCK], guess: u16, trace: &mut Trace) {
    let mut entries = [guess; LANES];
    for offset in 0..LANE {
        for (lane, entry) in entries.iter_mut().enumerate() {
            *entry = step(*entry, block[lane * LANE + offset]);
            trace[lane * LANE + offset] = *entry;
        }
    }
}
