//! What earlier attempts learned, after Reps, "Maximal-munch tokenization in linear time".
//!
//! An attempt that reads far past its token would make the next one read the same stretch again.
//! So it notes the states in which it passed some checkpoints, and how it ended. A later attempt
//! that reaches a checkpoint in a noted state must end alike, and stops there. Reps notes only
//! failures; noting matches too keeps long trailing context linear.

use super::walk::TokenEnd;
use rustc_hash::FxHashMap;

/// An attempt that reads fewer bytes than this past its token is not worth noting.
pub(super) const SHORT_OVERRUN: usize = 16;

/// So many notes are always allowed.
const LEAST_CAPACITY: usize = 1 << 16;
/// Beyond that, one note is allowed for so many of the bytes that they span.
const BYTES_PER_NOTE: usize = 256;
/// Far from its start, an attempt stops only at one checkpoint in so many. The attempts that come
/// later fill in the others, a stretch at a time, so a long overrun takes little memory.
const SPARSENESS: usize = 256;
/// An attempt stops at the end of the character that a checkpoint lies in, so less than this past it.
const LONGEST_SYMBOL: usize = 4;

pub(super) struct Memo {
    /// `(position, state)` → the longest match from there on.
    outcomes: FxHashMap<(usize, usize), TokenEnd>,
    /// Checkpoints are the multiples of this.
    stride: usize,
    /// How far any attempt has read.
    frontier: usize,
    /// The checkpoints that the attempt under way has passed, with its state at each.
    passed: Vec<(usize, usize)>,
}

impl Memo {
    pub(super) fn new() -> Self {
        let outcomes = FxHashMap::default();
        Self { outcomes, stride: SHORT_OVERRUN, frontier: 0, passed: Vec::new() }
    }

    /// Whether an attempt from here would read a long stretch again, and so should use the memo.
    pub(super) fn covers(&self, at: usize) -> bool {
        at + SHORT_OVERRUN < self.frontier
    }

    /// The next checkpoint of the attempt from `start`, which has come to `at`.
    pub(super) fn checkpoint_after(&self, start: usize, at: usize) -> usize {
        // Nothing is known past the frontier.
        if !self.covers(at) {
            return usize::MAX;
        }
        let sparse_stride = self.stride.saturating_mul(SPARSENESS);
        let stride = if at - start < sparse_stride { self.stride } else { sparse_stride };
        (at + 1).next_multiple_of(stride)
    }

    /// How an attempt in this state at this checkpoint ends, if that is known.
    pub(super) fn pass(&mut self, at: usize, state: usize) -> Option<TokenEnd> {
        let known = self.outcomes.get(&(at, state)).copied();
        if known.is_none() {
            self.passed.push((at, state));
        }
        known
    }

    /// Notes how the attempt from `start` ended.
    pub(super) fn finish(&mut self, start: usize, reached: usize, last: TokenEnd) {
        self.frontier = self.frontier.max(reached);
        for (at, state) in self.passed.drain(..) {
            let from_there_on = if last.end > at { last } else { TokenEnd::default() };
            self.outcomes.insert((at, state), from_there_on);
        }
        let capacity = LEAST_CAPACITY.max((self.frontier - start) / BYTES_PER_NOTE);
        if self.outcomes.len() > capacity {
            self.outcomes.retain(|&(at, _), _| at > start);
            // Where many states pass each checkpoint, fewer checkpoints keep the memory bounded.
            while self.outcomes.len() > capacity * 3 / 4 {
                self.stride *= 2;
                self.outcomes.retain(|&(at, _), _| at % self.stride < LONGEST_SYMBOL);
            }
            self.outcomes.shrink_to(capacity);
        }
    }
}
