//! How often an input reads each cell.

use crate::views::labels;
use crate::with_commas;

/// The level of the most read cell.
const HOTTEST: f64 = 63.0;

pub(crate) struct Reads {
    counts: Vec<u32>,
    /// What was run, as in `The input's 120 tokens`.
    pub input: String,
}

impl Reads {
    pub(crate) fn new(length: usize) -> Self {
        Self { counts: vec![0; length], input: String::new() }
    }

    /// Counts a read. A probe may fall outside the arrays, and then reads nothing.
    pub(crate) fn count(&mut self, index: usize) {
        if let Some(count) = self.counts.get_mut(index) {
            *count = count.saturating_add(1);
        }
    }

    pub(super) fn most(&self) -> usize {
        self.counts.iter().copied().max().unwrap_or(0) as usize
    }

    /// Each cell that was read, with a level from 1 to 63 on a log scale.
    pub(super) fn levels(&self) -> impl Iterator<Item = (usize, u32)> {
        let top = (self.most().max(2) as f64).ln();
        let level = move |count: u32| (1.0 + (HOTTEST - 1.0) * f64::from(count).ln() / top) as u32;
        let read = self.counts.iter().enumerate().filter(|(_, count)| **count > 0);
        read.map(move |(index, &count)| (index, level(count)))
    }

    pub(super) fn note(&self) -> String {
        let read = with_commas(self.counts.iter().filter(|&&count| count > 0).count());
        format!("{} read {read} of {}", self.input, labels::count(self.counts.len(), "cell"))
    }
}
