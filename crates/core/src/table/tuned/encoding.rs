//! What the cells of a tuned table mean.

use crate::Observer;
use crate::dfa::{Accept, StateId};
use crate::pack::Cells;
use crate::pack::scheme::{Moves, Read};

/// In an entry of Next: this byte begins a new token. The bits below are the next row.
pub(crate) const BEGINS_TOKEN: u16 = 0x8000;

/// The lowest bit of a cell of Accept. The bits above it are the rule.
const NEEDS_CARE: usize = 1;

/// The row that an entry of Next leads to.
#[inline(always)]
pub(crate) fn row_of(entry: u16) -> usize {
    usize::from(entry & !BEGINS_TOKEN)
}

pub(super) fn accept_cell(rule: Accept, needs_care: bool) -> u32 {
    rule << 1 | u32::from(needs_care)
}

#[inline(always)]
pub(crate) fn rule_of(accept_cell: usize) -> Accept {
    (accept_cell >> 1) as Accept
}

/// Whether a token that ends here needs more than its rule and its end.
#[inline(always)]
pub(crate) fn needs_care(accept_cell: usize) -> bool {
    accept_cell & NEEDS_CARE != 0
}

/// What the rows of a tuned table stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::table) struct FusedRows {
    /// The DFA's state that each row copies; the first rows are the DFA's own. It is `DEAD` for a
    /// row that stands for the default rule's one byte.
    pub origins: Vec<StateId>,
    /// For each start, in a lexer's order, the default rule's row that restarts there.
    pub restarts: Vec<usize>,
    /// How many full rows `tuned+small` has as defaults. They are numbered after the others.
    pub default_row_count: usize,
}

/// The arrays of a tuned table. One is made only from a table that has passed [`super::check`].
pub(crate) trait Fused: Copy {
    /// The entry of a row for a column.
    fn entry(self, row: usize, column: usize, reads: &mut impl Observer<Read>) -> u16;

    /// [`Self::entry`] without tests of the indices.
    ///
    /// # Safety
    /// `row` is one of the table's restarts, or [`row_of`] one of its entries. `column` is one of
    /// its columns.
    unsafe fn entry_unchecked(self, row: usize, column: usize) -> u16;
}

/// A fused machine read as the plain one: where a new token would begin, the plain machine dies.
#[derive(Clone, Copy)]
pub(in crate::table) struct Unfused<F, A> {
    pub fused: F,
    pub accept: A,
}

impl<F: Fused, A: Cells> Moves for Unfused<F, A> {
    #[inline(always)]
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize> {
        let entry = self.fused.entry(state, column, reads);
        (entry < BEGINS_TOKEN).then_some(entry.into())
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        rule_of(self.accept.at(state))
    }
}
