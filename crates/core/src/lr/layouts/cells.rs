//! Arrays at the widths that they need, and the parse loop's view of them.

use super::Packed;
use crate::Observer;
use crate::lr::ParseStep;
use std::marker::PhantomData;

/// Every layout begins with these two arrays. The left side is counted from the first nonterminal.
pub(in crate::lr) const RULE_LHS: usize = 0;
pub(in crate::lr) const RULE_LENGTH: usize = 1;
const MOST_ARRAYS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lr) enum Width {
    U8,
    I8,
    I16,
    I32,
}

impl Width {
    #[inline(always)]
    fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::I16 => 2,
            Self::I32 => 4,
        }
    }

    pub(super) fn holds(self, value: i32) -> bool {
        match self {
            Self::U8 => u8::try_from(value).is_ok(),
            Self::I8 => i8::try_from(value).is_ok(),
            Self::I16 => i16::try_from(value).is_ok(),
            Self::I32 => true,
        }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], index: usize) -> Option<isize> {
        Some(match self {
            Self::U8 => *bytes.get(index)? as isize,
            Self::I8 => *bytes.get(index)? as i8 as isize,
            Self::I16 => i16::from_le_bytes(*bytes.as_chunks().0.get(index)?) as isize,
            Self::I32 => i32::from_le_bytes(*bytes.as_chunks().0.get(index)?) as isize,
        })
    }
}

/// One array of a layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Array {
    name: &'static str,
    width: Width,
    bytes: Vec<u8>,
}

impl Array {
    pub(super) fn new(name: &'static str, width: Width, values: &[i32]) -> Self {
        let bytes = match width {
            Width::U8 | Width::I8 => values.iter().map(|&value| value as u8).collect(),
            Width::I16 => values.iter().flat_map(|&value| (value as i16).to_le_bytes()).collect(),
            Width::I32 => values.iter().flat_map(|value| value.to_le_bytes()).collect(),
        };
        Self { name, width, bytes }
    }

    /// Such as `check`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        self.bytes.len() / self.width()
    }

    /// Whether it has no cell.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes in a cell.
    pub fn width(&self) -> usize {
        self.width.bytes()
    }

    /// A cell, unless the index is past the end.
    pub fn get(&self, index: usize) -> Option<isize> {
        self.width.load(&self.bytes, index)
    }

    pub(crate) fn is_signed(&self) -> bool {
        self.width != Width::U8
    }
}

/// What a lookup in the ACTION table found.
pub(in crate::lr) enum Move {
    /// To this state, in the layout's own numbering, and whether the move is direct.
    Shift(usize, bool),
    /// By this rule. One past the last rule accepts, and 0 or anything else is an error.
    Reduce(usize),
}

impl Move {
    /// Decodes a cell that is positive to shift and negative to reduce.
    #[inline(always)]
    pub(super) fn from_signed(cell: isize) -> Self {
        if cell > 0 { Self::Shift(cell as usize, false) } else { Self::Reduce(-cell as usize) }
    }
}

/// A state on the stack.
#[derive(Clone, Copy)]
pub(in crate::lr) struct Frame {
    pub state: u32,
    /// Where gotos are stored by state: read at the push, so that a reduction need not wait for it.
    pub goto_base: u32,
}

/// How a layout is read.
pub(in crate::lr) trait Scheme: Sized {
    /// Its arrays.
    const NAMES: &[&str];
    /// The widths of those arrays that the parse loop is compiled for, narrowest first.
    const TIERS: &[&[Width]];

    fn action<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move;

    /// What the stack keeps of a state.
    #[inline(always)]
    fn frame<const TIER: usize>(_: &Cells<Self, TIER>, state: usize) -> Frame {
        Frame { state: state as u32, goto_base: 0 }
    }

    /// The state after a nonterminal, and whether the move is direct.
    fn goto<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> (usize, bool);
}

/// A layout's arrays with their widths known to the compiler, so that a read is one plain load.
pub(in crate::lr) struct Cells<'a, S, const TIER: usize> {
    arrays: [&'a [u8]; MOST_ARRAYS],
    pub rule_count: usize,
    pub terminal_count: usize,
    pub nonterminal_count: usize,
    scheme: PhantomData<S>,
}

impl<'a, S: Scheme, const TIER: usize> Cells<'a, S, TIER> {
    #[inline(always)]
    pub(crate) fn new(packed: &'a Packed) -> Self {
        let bytes = |array: usize| packed.arrays.get(array).map_or(&[][..], |it| &it.bytes);
        Self {
            arrays: [
                bytes(0),
                bytes(1),
                bytes(2),
                bytes(3),
                bytes(4),
                bytes(5),
                bytes(6),
                bytes(7),
            ],
            rule_count: packed.arrays[RULE_LHS].bytes.len() / S::TIERS[TIER][RULE_LHS].bytes(),
            terminal_count: packed.terminal_count,
            nonterminal_count: packed.codes.len() - packed.terminal_count,
            scheme: PhantomData,
        }
    }

    /// A cell that may lie outside its array.
    #[inline(always)]
    pub(crate) fn probe(
        &self,
        array: usize,
        index: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Option<isize> {
        let value = S::TIERS[TIER][array].load(self.arrays[array], index)?;
        observer.step(|| ParseStep::Read { array, index });
        Some(value)
    }

    #[inline(always)]
    pub(crate) fn read(
        &self,
        array: usize,
        index: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> isize {
        self.probe(array, index, observer).expect("a layout points only at its own cells")
    }
}
