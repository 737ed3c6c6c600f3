//! The row packer: slides sparse rows along one array until they interlock.
//!
//! It serves lexers, LR tables, tries and pushdown automata. Each chooses the order of its rows, and
//! writes its own values at the bases that come back. Only its steps are public.

use crate::Observer;

/// What the packer did with the row that it was given.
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
    pub(crate) fn shifted(mut self, cells: isize) -> Self {
        let (Self::Collided { base, .. }
        | Self::BaseTaken { base, .. }
        | Self::Settled { base, .. }) = &mut self;
        *base += cells;
        self
    }
}

/// First-fit placement of rows in one array.
#[derive(Clone, Debug)]
pub(crate) struct Packer {
    used: Bits,
    /// Counted from `lowest_base`. `None` where rows may share a base.
    bases: Option<Bits>,
    lowest_base: isize,
    first_hole: usize,
    length: usize,
}

impl Packer {
    /// A packer whose rows may share a base, as when Check holds the row's owner.
    pub(crate) fn new(lowest_base: isize) -> Self {
        Self { used: Bits::default(), bases: None, lowest_base, first_hole: 0, length: 0 }
    }

    /// A packer that gives each row a base of its own, as when Check holds the symbol.
    pub(crate) fn with_unique_bases(lowest_base: isize) -> Self {
        Self { bases: Some(Bits::default()), ..Self::new(lowest_base) }
    }

    /// Keeps a cell from every row.
    pub(crate) fn reserve(&mut self, cell: usize) {
        self.used.set(cell);
        self.length = self.length.max(cell + 1);
    }

    /// One past the last cell in use.
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// Gives a row the lowest base at which all of its `columns`, in ascending order, are free.
    pub(crate) fn place(
        &mut self,
        row: usize,
        columns: &[usize],
        observer: &mut impl Observer<PackStep>,
    ) -> isize {
        self.place_from(row, columns, self.lowest_base, observer)
    }

    /// As [`Self::place`], among the bases from `from` on.
    pub(crate) fn place_from(
        &mut self,
        row: usize,
        columns: &[usize],
        from: isize,

        observer: &mut impl Observer<PackStep>,
    ) -> isize {
        self.first_hole = self.used.next_clear(self.first_hole);
        let mut start = from.max(self.lowest_base);
        if let Some(&first) = columns.first() {
            start = start.max(self.first_hole as isize - first as isize);
        }
        // 64 bases are tried at once: bit `i` speaks for the base `start + i`.
        let base = loop {
            let taken = self.bases.as_ref();
            let mut blocked = taken.map_or(0, |bases| bases.word(self.base_index(start)));
            for &column in columns {
                blocked |= self.used.word(cell_at(start, column));
                if blocked == u64::MAX {
                    break;
                }
            }
            let fit = ones(!blocked).next();
            self.report_misses(row, columns, start, blocked, fit, observer);
            match fit {
                Some(bit) => break start + bit as isize,
                None => start += 64,
            }
        };

        columns.iter().for_each(|&column| self.reserve(cell_at(base, column)));
        let index = self.base_index(base);
        if let Some(bases) = &mut self.bases {
            bases.set(index);
        }
        observer.step(|| PackStep::Settled { row, base });
        base
    }

    /// Reports the bases before `fit` at which at least the row's first entry found a hole.
    fn report_misses(
        &self,
        row: usize,
        columns: &[usize],
        start: isize,
        blocked: u64,
        fit: Option<u32>,
        observer: &mut impl Observer<PackStep>,
    ) {
        let Some(&first) = columns.first() else { return };
        let before_fit = fit.map_or(u64::MAX, |bit| (1 << bit) - 1);
        for bit in ones(blocked & before_fit & !self.used.word(cell_at(start, first))) {
            let base = start + bit as isize;
            observer.step(|| {
                let mut cells = columns.iter().map(|&column| cell_at(base, column));
                match cells.find(|&cell| self.used.word(cell) & 1 == 1) {
                    Some(cell) => PackStep::Collided { row, base, cell },
                    None => PackStep::BaseTaken { row, base },
                }
            });
        }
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
    fn set(&mut self, index: usize) {
        if self.0.len() <= index / 64 {
            self.0.resize(index / 64 + 1, 0);
        }
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// The 64 bits from `index` on.
    fn word(&self, index: usize) -> u64 {
        let at = |word: usize| u128::from(self.0.get(word).copied().unwrap_or(0));
        ((at(index / 64) | at(index / 64 + 1) << 64) >> (index % 64)) as u64
    }

    fn next_clear(&self, mut index: usize) -> usize {
        while self.word(index) == u64::MAX {
            index += 64;
        }
        index + self.word(index).trailing_ones() as usize
    }
}
