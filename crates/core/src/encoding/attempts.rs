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
pub(super) struct Attempts {
    /// Where each live attempt began, oldest first.
    starts: Vec<usize>,
    held: VecDeque<Span>,
}

impl Attempts {
    /// Starts an attempt at `here`, with nothing else changing.
    #[inline]
    pub(crate) fn begin(&mut self, here: usize) {
        self.starts.push(here);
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
    /// matches up to `here`, and those in `surviving` go on.
    pub(crate) fn advance(
        &mut self,
        here: usize,
        accepting: Option<u32>,
        surviving: &[u32],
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
        for (place, &attempt) in surviving.iter().enumerate() {
            self.starts[place] = self.starts[attempt as usize];
        }
        self.starts.truncate(surviving.len());

        let oldest = self.oldest().unwrap_or(usize::MAX);
        while let Some(settled) = self.held.front().filter(|it| it.start < oldest).cloned() {
            self.held.pop_front();
            found(settled);
        }
    }

    /// No match that is still to be reported starts before this.
    pub(crate) fn oldest(&self) -> Option<usize> {
        self.starts.first().copied()
    }

    pub(crate) fn check_size(&self) -> Result<(), LimitExceeded> {
        LimitExceeded::check(self.held.len(), MOST_HELD, "matches that a longer one may replace")
    }
}
