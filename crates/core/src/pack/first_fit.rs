//! First fit: slides one row along the array, to the lowest base at which its cells are free.

use crate::Observer;

/// What the placer did with the row that it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PackStep {
    /// The row's first entry found a hole at this base, but another fell on a cell in use.
    Collided {
        /// The caller's name for the row.
        row: usize,
        /// The base that was tried.
        base: isize,
        /// The first cell in the way.
        cell: usize,
    },
    /// The row would fit, but another has this base, and bases must differ.
    BaseTaken {
        /// The caller's name for the row.
        row: usize,
        /// The base that was tried.
        base: isize,
    },
    /// The row found its place.
    Settled {
        /// The caller's name for the row.
        row: usize,
        /// The index of its column 0, which may be negative in an LR table.
        base: isize,
    },
}

impl PackStep {
    /// The same step, for a caller whose rows begin `cells` before their bases.
    pub(super) fn shifted(mut self, cells: isize) -> Self {
        let (Self::Collided { base, .. }
        | Self::BaseTaken { base, .. }
        | Self::Settled { base, .. }) = &mut self;
        *base += cells;
        self
    }
}

/// Which bases a row may take.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Bases {
    /// Any from 0 on. Rows may share one, as when Check holds the row's owner.
    Shared,
    /// Any from `lowest` on that no other row has, as when Check holds the column.
    Unique { lowest: isize },
}

/// So many bases are tried at once, one for each bit of a word.
const WORD_BITS: usize = u64::BITS as usize;

/// The cells and the bases that rows have taken.
pub(super) struct FirstFit {
    used_cells: Bits,
    /// Counted from `lowest_base`. `None` where rows may share a base.
    used_bases: Option<Bits>,
    lowest_base: isize,
    first_hole: usize,
    length: usize,
}

impl FirstFit {
    pub(super) fn new(bases: Bases) -> Self {
        let (used_bases, lowest_base) = match bases {
            Bases::Shared => (None, 0),
            Bases::Unique { lowest } => (Some(Bits::default()), lowest),
        };
        Self { used_cells: Bits::default(), used_bases, lowest_base, first_hole: 0, length: 0 }
    }

    /// Keeps a cell from every later row.
    #[inline]
    pub(super) fn reserve(&mut self, cell: usize) {
        self.used_cells.set(cell);
        self.length = self.length.max(cell + 1);
    }

    /// One past the last cell in use.
    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// Gives a row the lowest base from `from` on at which all of its `columns` are free. They
    /// are in ascending order.
    pub(super) fn place(
        &mut self,
        row: usize,
        columns: &[usize],
        from: isize,
        observer: &mut impl Observer<PackStep>,
    ) -> isize {
        self.first_hole = self.used_cells.next_clear(self.first_hole);
        let mut start = from.max(self.lowest_base);
        if let Some(&first) = columns.first() {
            start = start.max(self.first_hole as isize - first as isize);
        }
        let base = loop {
            let blocked = self.blocked_bases(start, columns);
            let fit = ones(!blocked).next();
            self.report_misses(row, columns, start, fit, observer);
            match fit {
                Some(bit) => break start + bit as isize,
                None => start += WORD_BITS as isize,
            }
        };

        for &column in columns {
            self.reserve(cell_at(base, column));
        }
        let base_index = self.base_index(base);
        if let Some(used_bases) = &mut self.used_bases {
            used_bases.set(base_index);
        }
        observer.step(|| PackStep::Settled { row, base });
        base
    }

    /// A word whose bit `i` is set if the row cannot have the base `start + i`.
    #[inline]
    fn blocked_bases(&self, start: isize, columns: &[usize]) -> u64 {
        let used_bases = self.used_bases.as_ref();
        let mut blocked = used_bases.map_or(0, |bases| bases.word(self.base_index(start)));
        for &column in columns {
            blocked |= self.used_cells.word(cell_at(start, column));
            if blocked == u64::MAX {
                break;
            }
        }
        blocked
    }

    /// Reports the bases before `fit` at which at least the row's first entry found a hole.
    #[inline]
    fn report_misses(
        &self,
        row: usize,
        columns: &[usize],
        start: isize,
        fit: Option<u32>,
        observer: &mut impl Observer<PackStep>,
    ) {
        let Some(&first) = columns.first() else { return };
        let before_fit = fit.map_or(u64::MAX, |bit| (1 << bit) - 1);
        let first_is_free = !self.used_cells.word(cell_at(start, first));
        let misses = before_fit & first_is_free;
        let mut bits = ones(misses);
        observer.several_steps(misses.count_ones() as usize, || {
            let base = start + bits.next().expect("a step for each bit") as isize;
            let mut cells = columns.iter().map(|&column| cell_at(base, column));
            match cells.find(|&cell| self.used_cells.is_set(cell)) {
                Some(cell) => PackStep::Collided { row, base, cell },
                None => PackStep::BaseTaken { row, base },
            }
        });
    }

    fn base_index(&self, base: isize) -> usize {
        (base - self.lowest_base) as usize
    }
}

fn cell_at(base: isize, column: usize) -> usize {
    (base + column as isize) as usize
}

/// The positions of a word's set bits, lowest first.
fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        bit
    })
}

/// An endless row of bits, clear until set.
#[derive(Clone, Debug, Default)]
struct Bits(Vec<u64>);

impl Bits {
    #[inline]
    fn set(&mut self, index: usize) {
        let word = index / WORD_BITS;
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (index % WORD_BITS);
    }

    fn is_set(&self, index: usize) -> bool {
        self.word(index) & 1 == 1
    }

    /// The 64 bits from `index` on.
    #[inline]
    fn word(&self, index: usize) -> u64 {
        let stored = |word: usize| u128::from(self.0.get(word).copied().unwrap_or(0));
        let both = stored(index / WORD_BITS) | stored(index / WORD_BITS + 1) << WORD_BITS;
        (both >> (index % WORD_BITS)) as u64
    }

    #[inline]
    fn next_clear(&self, mut index: usize) -> usize {
        while self.word(index) == u64::MAX {
            index += WORD_BITS;
        }
        index + self.word(index).trailing_ones() as usize
    }
}
