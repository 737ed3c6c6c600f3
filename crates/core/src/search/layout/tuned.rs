//! The tuned layout: the graph double array with Next and Check in one 32-bit cell.
//!
//! | cell | from its top bit down |
//! |---|---|
//! | `b + c`, a move | 0, the class `c`, whether to report on entering the target, and that |
//! | `b - 1`, the failure link | 1, zeros, whether to report on leaving `b`, and the target |
//! | `b - 2`, only if `b` reports | 1, and the accept value |
//! | a hole | 1, and zeros |
//!
//! The top bit keeps every cell that is no move from passing for one. A move and a failure link
//! have one form, so a step picks one of two cells and needs no branch. A search spends most of its
//! time near the root, so those rows also hold the moves that their failure links would find.

use super::plain::own_moves;
use super::walk::{Rows, Way};
use super::{Filled, Packed};
use crate::dfa::{DEAD, StateId};
use crate::pack::{Array, ArrayId, Bases, Cells, Entry, FixedCells, PackStep};
use crate::pack::{Placer, Policy, Slides, SparseRows, Width};
use crate::search::Automaton;
use crate::search::trie::ROOT;
use crate::{LimitExceeded, Limits, Observer};

const NO_MOVE: u32 = 1 << 31;

/// The placer has no columns below 0, so it is given each row from its accept value on.
const ACCEPT_COLUMN: u32 = 0;
const FAILURE_COLUMN: u32 = 1;
const FIRST_CLASS_COLUMN: u32 = 2;

/// The full rows get a cell for every two states, within these bounds. More would leave the cache.
const FEWEST_FULL_CELLS: usize = 1 << 10;
const MOST_FULL_CELLS: usize = 1 << 16;
/// With so many, a short list's lanes can run in step. A word of one byte is found too often for
/// that, and then they would be wasted.
const FULL_CELLS_TO_RUN_IN_STEP: usize = 1 << 13;

impl Automaton {
    /// How many states have a full row in `tuned`. They are the first.
    #[doc(hidden)]
    pub fn full_row_count(&self) -> usize {
        let has_word_of_one_byte = self.children(ROOT).any(|state| self.word(state).is_some());
        let fewest =
            if has_word_of_one_byte { FEWEST_FULL_CELLS } else { FULL_CELLS_TO_RUN_IN_STEP };
        let cells = (self.state_count() / 2).clamp(fewest, MOST_FULL_CELLS);
        cells.div_ceil(self.class_count())
    }
}

/// A cell of `tuned`, read in each of the ways that it could be meant.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct TunedCell {
    /// If it is a move.
    pub class: Option<usize>,
    pub target: usize,
    pub accept: usize,
}

impl Packed {
    #[doc(hidden)]
    pub fn tuned_cell(&self, index: usize) -> TunedCell {
        let rows = Tuned::new(self);
        let cell = rows.cells.at(index);
        let accept = cell & !(NO_MOVE as usize);
        let class = (cell == accept).then_some(cell >> rows.class_shift);
        TunedCell { class, target: rows.way(cell).target, accept }
    }
}

/// Where a cell's class begins. The bits below it say whether to report, and the target.
pub(super) fn class_shift(class_count: usize) -> u32 {
    NO_MOVE.ilog2() - class_count.next_power_of_two().ilog2()
}

pub(super) fn fill(
    automaton: &Automaton,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Filled, LimitExceeded> {
    let shift = class_shift(automaton.class_count());
    let row_length = FIRST_CLASS_COLUMN as usize + automaton.class_count();
    // Even with its padding, the array has no index that is too wide for a target.
    let most_cells = limits.table_cells.min((1 << (shift - 1)) - row_length);
    let rows = rows(automaton);
    LimitExceeded::check(rows.entry_count(), most_cells, "table cells")?;
    // States differ in base because each has its failure link's cell to itself.
    let placement = Placer::new(&rows, Policy::SEARCH, Bases::Shared, most_cells)
        .place_all(&mut Slides(observer))?
        .padded(row_length);
    let bases: Vec<u32> = placement.bases().iter().map(|base| base + FIRST_CLASS_COLUMN).collect();

    let way_to =
        |target: StateId, reports: bool| u32::from(reports) << (shift - 1) | bases[target as usize];
    let cell = |state: StateId, Entry { column, target }: Entry| match column {
        ACCEPT_COLUMN => NO_MOVE | automaton.links.accepts[state as usize],
        FAILURE_COLUMN => NO_MOVE | way_to(target, automaton.pops(state)),
        _ => {
            let reports = automaton.options().overlapping && automaton.reports(target);
            (column - FIRST_CLASS_COLUMN) << shift | way_to(target, reports)
        }
    };
    let cells_of = |state| rows.row(state as usize).iter().map(move |&entry| cell(state, entry));
    let cells = placement.spread(NO_MOVE, automaton.states().flat_map(cells_of));
    Ok(Filled { arrays: vec![Array::new(ArrayId::Cells, Width::U32, cells)], bases })
}

fn rows(automaton: &Automaton) -> SparseRows {
    let columns = automaton.class_count();
    let full_row_count = automaton.full_row_count();
    let mut full_rows = Vec::new();
    let mut moves = Vec::new();
    let mut rows = SparseRows::default();
    for state in automaton.states() {
        if (state as usize) < full_row_count {
            automaton.add_full_row(&mut full_rows);
            let row = (0..).zip(&full_rows[full_rows.len() - columns..]);
            let entries = row.map(|(column, &target)| Entry { column, target });
            moves.clear();
            moves.extend(entries.filter(|entry| entry.target != DEAD));
        } else {
            own_moves(automaton, state, &mut moves);
        }
        let accept = Entry { column: ACCEPT_COLUMN, target: DEAD };
        let accept = automaton.reports(state).then_some(accept);
        let failure = automaton.failure(state).unwrap_or(state);
        let failure = Entry { column: FAILURE_COLUMN, target: failure };
        let moves = moves.iter().map(|&it| Entry { column: it.column + FIRST_CLASS_COLUMN, ..it });
        rows.push(None, accept.into_iter().chain([failure]).chain(moves));
    }
    rows
}

/// A class, as a lane needs it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Key {
    class: u32,
    /// The top bits of a move on it. An exclusive or with them clears those of no other cell.
    top_bits: u32,
}

/// The array, as a search reads it.
#[derive(Clone, Copy)]
pub(super) struct Tuned<'a> {
    cells: FixedCells<'a, 4>,
    class_shift: u32,
    /// The bit below the class, and above the target.
    reports_bit: usize,
}

impl<'a> Tuned<'a> {
    #[inline(always)]
    pub(super) fn new(packed: &'a Packed) -> Self {
        let class_shift = class_shift(packed.class_count);
        let cells = packed.image[ArrayId::Cells].fixed();
        Self { cells, class_shift, reports_bit: 1 << (class_shift - 1) }
    }

    #[inline(always)]
    pub(super) fn key(self, class: usize) -> Key {
        Key { class: class as u32, top_bits: (class as u32) << self.class_shift }
    }

    /// Where a state goes, if it has a move and that reports nothing. One test tells both, as any
    /// bit that is left above the target puts it past the end of the array.
    #[inline(always)]
    pub(super) fn quiet_move(self, state: usize, key: Key) -> Option<usize> {
        let target = (self.cells.at(state + key.class as usize) as u32 ^ key.top_bits) as usize;
        (target < self.cells.len()).then_some(target)
    }

    /// The way that a state takes, and whether that is a move.
    #[inline(always)]
    pub(super) fn step(self, state: usize, key: Key) -> (Way, bool) {
        let class = key.class as usize;
        let probed = self.cells.at(state + class);
        // Without the mask, the compiler joins the read to the choice, and makes a branch of both.
        let link = self.cells.at(state - 1) & !(NO_MOVE as usize);
        let is_move = probed >> self.class_shift == class;
        (self.way(std::hint::select_unpredictable(is_move, probed, link)), is_move)
    }

    #[inline(always)]
    fn way(self, cell: usize) -> Way {
        Way { target: cell & (self.reports_bit - 1), may_report: cell & self.reports_bit != 0 }
    }
}

impl Rows for Tuned<'_> {
    #[inline(always)]
    fn probe(self, state: usize, class: usize) -> Option<Way> {
        let cell = self.cells.at(state + class);
        (cell >> self.class_shift == class).then(|| self.way(cell))
    }

    #[inline(always)]
    fn failure(self, state: usize) -> Way {
        self.way(self.cells.at(state - 1))
    }

    #[inline(always)]
    fn accept(self, state: usize) -> u32 {
        self.cells.at(state - FIRST_CLASS_COLUMN as usize) as u32 & !NO_MOVE
    }
}
