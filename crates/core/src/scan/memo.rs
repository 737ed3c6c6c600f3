//! What earlier attempts learned, after Reps, "Maximal-munch tokenization in linear time".
//!
//! An attempt that reads far past its token would make the next one read the same stretch again.
//! So it notes the states in which it passed some checkpoints, and how it ended. A later attempt
//! that reaches a checkpoint in a noted state must end alike, and stops there. Reps notes only
//! failures; noting matches too keeps long trailing context linear.

use super::walk::Cut;
use rustc_hash::FxHashMap;

/// An attempt that reads fewer bytes than this past its token is not worth noting.
pub(super) const SHORT_OVERRUN: usize = 16;

/// So many notes are always allowed, and beyond that one for each 8 bytes that they span.
const LEAST_CAPACITY: usize = 1 << 16;

pub(super) struct Memo {
    /// `(position, state)` → the longest match from there on.
    outcomes: FxHashMap<(usize, usize), Cut>,
    /// Checkpoints are the multiples of this power of two.
    stride: usize,
    /// How far any attempt has read.
    frontier: usize,
    /// The checkpoints of the attempt under way.
    trail: Vec<(usize, usize)>,
}

impl Memo {
    pub(crate) fn new() -> Self {
        let outcomes = FxHashMap::default();
        Self { outcomes, stride: SHORT_OVERRUN, frontier: 0, trail: Vec::new() }
    }

    /// Whether an attempt from here would read a long stretch again, and so should use the memo.
    pub(crate) fn covers(&self, at: usize) -> bool {
        at + SHORT_OVERRUN < self.frontier
    }

    /// The first checkpoint after `at`. Nothing is known past the frontier, so there are none.
    pub(crate) fn checkpoint_after(&self, at: usize) -> usize {
        if self.covers(at) { (at | (self.stride - 1)) + 1 } else { usize::MAX }
    }

    /// How an attempt in this state at this checkpoint ends, if that is known.
    pub(crate) fn pass(&mut self, at: usize, state: usize) -> Option<Cut> {
        let known = self.outcomes.get(&(at, state)).copied();
        if known.is_none() {
            self.trail.push((at, state));
        }
        known
    }

    /// Notes how the attempt from `start` ended.
    pub(crate) fn finish(&mut self, start: usize, reached: usize, last: Cut) {
        self.frontier = self.frontier.max(reached);
        for (at, state) in self.trail.drain(..) {
            self.outcomes.insert((at, state), if last.end > at { last } else { Cut::default() });
        }
        let capacity = LEAST_CAPACITY.max((self.frontier - start) / 8);
        if self.outcomes.len() > capacity {
            self.outcomes.retain(|key, _| key.0 > start);
            // Where many states pass each checkpoint, fewer checkpoints keep the memory bounded.
            while self.outcomes.len() > capacity * 3 / 4 {
                self.stride *= 2;
                self.outcomes.retain(|key, _| key.0 % self.stride < 4);
            }
            self.outcomes.shrink_to(capacity);
        }
    }
}
