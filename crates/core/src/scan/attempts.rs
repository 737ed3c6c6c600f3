//! Leftmost-longest search in one pass, which never reads a character twice.
//!
//! An attempt at a match starts at every character, and all of them advance together, oldest first.
//! When one accepts, the younger ones would overlap its match, and end. Where two reach the same
//! state, only the older goes on: whatever the younger could still match, the older would cover. A
//! match is held back while an attempt as old is alive, as that may yet replace it.

use crate::{LimitExceeded, Span};
use std::collections::VecDeque;

/// `a|a*b` on a long run of `a` holds back a match for each, as one `b` would replace them all.
const MOST_HELD: usize = 16_000_000;

#[derive(Default)]
pub(crate) struct Attempts {
    /// Where each live attempt began, oldest first.
    starts: VecDeque<usize>,
    held: VecDeque<Span>,
}

impl Attempts {
    /// Starts an attempt at `here`, with nothing else changing.
    #[inline]
    pub(crate) fn begin(&mut self, here: usize) {
        self.starts.push_back(here);
    }

    /// The only attempt matched up to `here`, and no attempt goes on.
    #[inline]
    pub(crate) fn conclude(&mut self, here: usize, found: &mut impl FnMut(Span)) {
        // Whatever is held lies inside this match.
        self.held.clear();
        found(self.starts[0]..here);
        self.starts.clear();
    }

    /// Starts an attempt at `here`, as the youngest. Of them all, the one numbered `accepting`
    /// matches up to `here`, and those in `ended`, which is in order, do not go on.
    pub(crate) fn advance(
        &mut self,
        here: usize,
        accepting: Option<u32>,
        ended: &[u32],
        found: &mut impl FnMut(Span),
    ) {
        self.begin(here);
        if let Some(attempt) = accepting {
            let start = self.starts[attempt as usize];
            while self.held.back().is_some_and(|it| it.start >= start) {
                self.held.pop_back();
            }
            self.held.push_back(start..here);
        }
        // An attempt ends only once, so this does not grow with the number that are alive.
        for &attempt in ended.iter().rev() {
            self.starts.remove(attempt as usize);
        }

        let oldest = self.oldest().unwrap_or(usize::MAX);
        while let Some(settled) = self.held.front().filter(|it| it.start < oldest).cloned() {
            self.held.pop_front();
            found(settled);
        }
    }

    /// As [`Self::advance`] at the end of the text, where every attempt ends.
    pub(crate) fn finish(
        &mut self,
        here: usize,
        accepting: Option<u32>,
        found: &mut impl FnMut(Span),
    ) {
        let all: Vec<u32> = (0..=self.starts.len() as u32).collect();
        self.advance(here, accepting, &all, found);
    }

    pub(crate) fn live_count(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn held_count(&self) -> usize {
        self.held.len()
    }

    /// No match that is still to be reported starts before this.
    pub(crate) fn oldest(&self) -> Option<usize> {
        self.starts.front().copied()
    }

    pub(crate) fn check_size(&self) -> Result<(), LimitExceeded> {
        LimitExceeded::check(self.held.len(), MOST_HELD, "matches that a longer one may replace")
    }
}

/// The attempts' states in a DFA, where each is in a state of its own.
#[derive(Default)]
pub(crate) struct States {
    /// Oldest first.
    pub live: Vec<u32>,
    /// The attempts that the last step ended, for [`Attempts::advance`].
    pub ended: Vec<u32>,
    /// By state: whether an older attempt has entered it on this symbol. Grows as needed.
    is_taken: Vec<bool>,
}

impl States {
    /// Adds a new attempt in `start`, and moves them all over one symbol. Returns the attempt that
    /// matches up to that symbol.
    pub(crate) fn step(
        &mut self,
        start: Option<u32>,
        accepts: impl Fn(u32) -> bool,
        after: impl Fn(u32) -> Option<u32>,
    ) -> Option<u32> {
        let newest = self.live.len();
        self.live.extend(start);
        let accepting = self.live.iter().position(|&state| accepts(state));
        let mut kept = 0;
        self.ended.clear();
        for attempt in 0..=newest {
            let overlaps = accepting.is_some_and(|older| older < attempt && attempt < newest);
            let state = self.live.get(attempt).filter(|_| !overlaps);
            match state.and_then(|&state| after(state)) {
                Some(next) if self.take(next) => {
                    self.live[kept] = next;
                    kept += 1;
                }
                _ => self.ended.push(attempt as u32),
            }
        }
        self.live.truncate(kept);
        for &state in &self.live {
            self.is_taken[state as usize] = false;
        }
        accepting.map(|attempt| attempt as u32)
    }

    /// Marks a state as entered. Returns false if it already was.
    fn take(&mut self, state: u32) -> bool {
        let state = state as usize;
        self.is_taken.resize(self.is_taken.len().max(state + 1), false);
        !std::mem::replace(&mut self.is_taken[state], true)
    }
}
