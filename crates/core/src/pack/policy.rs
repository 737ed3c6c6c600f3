//! Which row is placed next, and where its search for a base begins.
//!
//! First fit from the front of the array takes time as rows times cells. Each kind of table
//! gives up some old holes to stay quick, in the way that costs it the fewest bytes.

use super::SparseRows;
use crate::dfa::DEAD;
use std::cmp::Reverse;
use std::ops::Range;

/// A dictionary's row with this many moves is hard to fit.
const WIDE_ROW: usize = 12;

/// The rows times the entries up to which every row of an LR table searches from the front.
const THOROUGH_WORK: u64 = 400_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Policy {
    order: Order,
    pub(super) search: Search,
    /// Whether a row that needs no cell keeps base 0, and has no step.
    pub(super) skips_empty_rows: bool,
}

#[derive(Clone, Copy, Debug)]
enum Order {
    AsNumbered,
    /// The sparse rows then fill the gaps of the full ones.
    FullestFirst,
    /// The wide rows, fullest first, and then the others as they are numbered. A dictionary's
    /// states are numbered depth first, so that keeps the cells of one word close together.
    WideFirst,
    /// The same for a trie that is numbered breadth first: the others go depth first from row 0.
    WideThenDepthFirst,
}

/// Where a row's search begins.
#[derive(Clone, Copy, Debug)]
pub(super) enum Search {
    /// `look_back` before the furthest base of the rows of its size that came just before it. The
    /// holes further back have turned many such rows away.
    NearSameSize { look_back: isize },
    /// `look_back` before the furthest first cell of any earlier row of about its size.
    NearSimilarSize { look_back: isize },
    /// Where its last cell is `look_back` before the end of the array.
    NearEnd { look_back: isize },
    /// At the front for one row in each `period`. The others go on from the row before them.
    FromFront { period: usize },
}

impl Policy {
    /// For a regex's or a lexer's DFA.
    pub(crate) const DFA: Self = Self {
        order: Order::FullestFirst,
        search: Search::NearSameSize { look_back: 4_096 },
        skips_empty_rows: false,
    };

    /// For a table that must be small, and so gives up no hole.
    pub(crate) const THOROUGH: Self = Self { search: Search::FromFront { period: 1 }, ..Self::DFA };

    /// For millions of rows, most with one entry.
    pub(crate) const DICTIONARY: Self = Self {
        order: Order::WideFirst,
        search: Search::NearSimilarSize { look_back: 256 },
        skips_empty_rows: true,
    };

    /// For a search's trie.
    pub(crate) const SEARCH: Self = Self { order: Order::WideThenDepthFirst, ..Self::DICTIONARY };

    /// For a visibly pushdown automaton, whose rows are shown in the order of its states.
    pub(crate) const PUSHDOWN: Self = Self {
        order: Order::AsNumbered,
        search: Search::NearEnd { look_back: 4_096 },
        skips_empty_rows: true,
    };

    /// For an LR table, whose layout has sorted the rows.
    pub(crate) fn lr(row_count: usize, entry_count: usize) -> Self {
        let work = row_count as u64 * entry_count as u64;
        let period = 1 + (work / THOROUGH_WORK) as usize;
        Self { order: Order::AsNumbered, search: Search::FromFront { period }, ..Self::DFA }
    }

    /// Some of the rows, in the order that they are to be placed.
    pub(super) fn arrange(self, rows: &SparseRows, which: Range<usize>) -> Vec<u32> {
        let numbered = which.start as u32..which.end as u32;
        match self.order {
            Order::AsNumbered => numbered.collect(),
            Order::FullestFirst => {
                let mut order: Vec<u32> = numbered.collect();
                order.sort_by_key(|&row| {
                    let entries = rows.row(row as usize);
                    Reverse((entries.len(), entries.last().map(|entry| entry.column)))
                });
                order
            }
            Order::WideFirst | Order::WideThenDepthFirst => {
                let order = match self.order {
                    Order::WideThenDepthFirst => {
                        let order = depth_first(rows).into_iter();
                        order.filter(|row| numbered.contains(row)).collect::<Vec<_>>()
                    }
                    _ => numbered.collect(),
                };
                let move_count = |row: u32| {
                    rows.row(row as usize).iter().filter(|entry| entry.target != DEAD).count()
                };
                // The row's length is known without reading it.
                let is_wide = |&row: &u32| {
                    rows.row(row as usize).len() >= WIDE_ROW && move_count(row) >= WIDE_ROW
                };
                let (mut wide, narrow): (Vec<u32>, Vec<u32>) = order.into_iter().partition(is_wide);
                wide.sort_by_key(|&row| Reverse(move_count(row)));
                wide.extend(narrow);
                wide
            }
        }
    }
}

/// Every row, where all can be reached from row 0 by entries that lead to higher numbers.
fn depth_first(rows: &SparseRows) -> Vec<u32> {
    let mut order = Vec::with_capacity(rows.len());
    let mut is_reached = vec![false; rows.len()];
    let mut pending = vec![0];
    while let Some(row) = pending.pop() {
        order.push(row);
        for entry in rows.row(row as usize).iter().rev() {
            if entry.target != DEAD && entry.target > row && !is_reached[entry.target as usize] {
                is_reached[entry.target as usize] = true;
                pending.push(entry.target);
            }
        }
    }
    order
}

/// Stands for the lowest base that is allowed.
const FRONT: isize = isize::MIN;
/// Narrow rows have a class for each size, and wide ones for each power of two.
const SIZE_CLASSES: usize = WIDE_ROW + usize::BITS as usize;

/// What a [`Search`] remembers of the rows placed so far. A row is given by the columns of the
/// cells that it needs, in ascending order.
pub(super) struct SearchHistory {
    search: Search,
    rows_placed: usize,
    last_size: usize,
    last_base: isize,
    /// Among the latest rows, as far back as they have had `last_size`.
    furthest_base: isize,
    furthest_first_cell: [isize; SIZE_CLASSES],
}

impl SearchHistory {
    pub(super) fn new(search: Search) -> Self {
        Self {
            search,
            rows_placed: 0,
            last_size: 0,
            last_base: FRONT,
            furthest_base: 0,
            furthest_first_cell: [0; SIZE_CLASSES],
        }
    }

    /// The first base to try for a row, in an array that has `length` cells so far.
    #[inline]
    pub(super) fn first_base(&self, columns: &[usize], length: usize) -> isize {
        let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else {
            return FRONT;
        };
        match self.search {
            Search::NearSameSize { .. } if columns.len() != self.last_size => FRONT,
            Search::NearSameSize { look_back } => self.furthest_base - look_back,
            Search::NearSimilarSize { look_back } => {
                self.furthest_first_cell[size_class(columns.len())] - look_back - first as isize
            }
            Search::NearEnd { look_back } => length as isize - look_back - last as isize,
            Search::FromFront { period } if self.rows_placed.is_multiple_of(period) => FRONT,
            Search::FromFront { .. } => self.last_base,
        }
    }

    #[inline]
    pub(super) fn record(&mut self, columns: &[usize], base: isize) {
        if columns.len() != self.last_size {
            self.furthest_base = 0;
        }
        self.furthest_base = self.furthest_base.max(base);
        if let Some(&first) = columns.first() {
            let furthest = &mut self.furthest_first_cell[size_class(columns.len())];
            *furthest = (base + first as isize).max(*furthest);
        }
        self.rows_placed += 1;
        self.last_size = columns.len();
        self.last_base = base;
    }
}

fn size_class(size: usize) -> usize {
    size.min(WIDE_ROW + size.ilog2() as usize)
}
