//! How the parser reads a layout, and the two ways to read its arrays.

use super::Packed;
use crate::Observer;
use crate::lr::ParseStep;
use crate::lr::driver::Target;
use crate::pack::{ArrayId, Width};
use std::marker::PhantomData;

/// Every layout begins with these two arrays. The left side is counted from the first nonterminal.
pub(in crate::lr) const RULE_LHS: usize = 0;
pub(in crate::lr) const RULE_LENGTH: usize = 1;
const MOST_ARRAYS: usize = 8;

/// What a lookup in the ACTION table found.
pub(in crate::lr) enum Move {
    /// To a state in the layout's own numbering.
    Shift(Target),
    /// By this rule. One past the last rule accepts, and 0 or anything else is an error.
    Reduce(usize),
}

impl Move {
    /// Decodes a cell that is positive to shift and negative to reduce.
    #[inline(always)]
    pub(super) fn from_signed(cell: isize) -> Self {
        if cell > 0 { Self::Shift(stored_target(cell)) } else { Self::Reduce(negated(cell)) }
    }
}

/// The state whose number a cell holds.
#[inline(always)]
pub(super) fn stored_target(cell: isize) -> Target {
    Target { state: cell as usize, direct: false }
}

/// The rule that a cell holds negated. A positive cell gives a number that is no rule.
#[inline(always)]
pub(super) fn negated(cell: isize) -> usize {
    cell.wrapping_neg() as usize
}

/// A state on the stack.
#[derive(Clone, Copy)]
pub(in crate::lr) struct Frame {
    pub state: u32,
    /// Where gotos are stored by state: read at the push, so that a reduction need not wait for it.
    pub goto_base: u32,
}

/// How a layout is read.
pub(in crate::lr) trait Scheme {
    /// Its arrays. A read names one by its position here.
    const ARRAYS: &[ArrayId];
    /// A tier gives each array a width. The driver is compiled for each tier, and a table takes
    /// the first that holds its values.
    const TIERS: &[&[Width]];

    fn action(
        arrays: &impl Arrays,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move;

    /// What the stack keeps of a state.
    #[inline(always)]
    fn frame(_: &impl Arrays, state: usize) -> Frame {
        Frame { state: state as u32, goto_base: 0 }
    }

    /// The state after a nonterminal.
    fn goto(
        arrays: &impl Arrays,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target;
}

#[derive(Clone, Copy)]
pub(in crate::lr) struct Counts {
    pub rules: usize,
    pub terminals: usize,
    pub nonterminals: usize,
}

/// A layout's arrays, by their positions in [`Scheme::ARRAYS`].
pub(in crate::lr) trait Arrays {
    fn counts(&self) -> Counts;

    /// A cell, unless it lies outside its array.
    fn load(&self, array: usize, index: usize) -> Option<isize>;

    /// What to do about a cell that must be there, and is not.
    #[inline(always)]
    fn missing_cell(&self) -> isize {
        panic!("a layout points only at its own cells")
    }

    /// Reads a cell that may lie outside its array.
    #[inline(always)]
    fn probe(
        &self,
        array: usize,
        index: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Option<isize> {
        let value = self.load(array, index)?;
        observer.step(|| ParseStep::Read { array, index });
        Some(value)
    }

    #[inline(always)]
    fn read(&self, array: usize, index: usize, observer: &mut impl Observer<ParseStep>) -> isize {
        self.probe(array, index, observer).unwrap_or_else(|| self.missing_cell())
    }
}

/// Arrays whose widths are known to the compiler, so that a read is one plain load.
pub(in crate::lr) struct TierArrays<'a, S, const TIER: usize> {
    bytes: [&'a [u8]; MOST_ARRAYS],
    counts: Counts,
    scheme: PhantomData<S>,
}

impl<'a, S: Scheme, const TIER: usize> TierArrays<'a, S, TIER> {
    #[inline(always)]
    pub(in crate::lr) fn new(packed: &'a Packed) -> Self {
        let mut bytes = [&[][..]; MOST_ARRAYS];
        for (bytes, &id) in bytes.iter_mut().zip(S::ARRAYS) {
            *bytes = packed.image[id].bytes();
        }
        // Counted from the array, so that the compiler sees that a rule's number lies inside it.
        let rules = bytes[RULE_LHS].len() / S::TIERS[TIER][RULE_LHS].bytes();
        Self { bytes, counts: Counts { rules, ..packed.counts() }, scheme: PhantomData }
    }
}

impl<S: Scheme, const TIER: usize> Arrays for TierArrays<'_, S, TIER> {
    #[inline(always)]
    fn counts(&self) -> Counts {
        self.counts
    }

    #[inline(always)]
    fn load(&self, array: usize, index: usize) -> Option<isize> {
        Some(S::TIERS[TIER][array].load(self.bytes[array], index)? as isize)
    }
}

/// Tests the width at each read: slower, but compiled only once for a layout.
impl Arrays for &Packed {
    fn counts(&self) -> Counts {
        Counts {
            rules: self.rule_count(),
            terminals: self.terminal_count,
            nonterminals: self.codes.len() - self.terminal_count,
        }
    }

    #[inline]
    fn load(&self, array: usize, index: usize) -> Option<isize> {
        let array = &self.image[self.image.ids()[array]];
        Some(array.cell_type().load(array.bytes(), index)? as isize)
    }
}
