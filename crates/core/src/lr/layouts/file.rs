//! A packed LR table to and from a file's fields.
//!
//! A loaded table is checked by making every lookup that a parse could make, with the layout's own
//! code. So the check needs to know nothing of any one encoding. It cannot tell that no reduction
//! pops too much, so only the [`PushParser`](crate::lr::PushParser) may run a loaded table.

use super::RULE_LHS;
use super::scheme::Counts;
use super::{Arrays, Bison, Dense, DoubleArray, Frame, Layout, Lists, Move, Packed, Scheme};
use crate::pack::file::{ImageError, Reader, Writer, require};
use crate::pack::{Array, ArrayId};
use crate::{LimitExceeded, Silent};
use std::cell::Cell;

/// Enough for the largest table within the default limits, and a few seconds of work.
const MOST_READS: usize = 1 << 30;

impl Packed {
    pub(crate) fn write(&self, file: &mut Writer) {
        file.text(self.layout.name());
        file.image(&self.image);
        file.numbers(&self.codes);
        file.number(self.terminal_count);
    }

    pub(crate) fn read(file: &mut Reader) -> Result<Self, ImageError> {
        let layout = file.name(Layout::from_name)?;
        let image = file.image()?;
        let codes = file.numbers()?;
        let terminal_count = file.number()?;

        let (ids, tiers) = layout.arrays_and_tiers();
        require(image.ids() == ids, "it has its layout's arrays")?;
        let widths: Vec<_> = image.arrays().map(Array::cell_type).collect();
        let tier = tiers.iter().position(|&tier| tier == widths);
        let tier = tier.ok_or(ImageError::Inconsistent("its arrays have the layout's widths"))?;
        require((1..codes.len()).contains(&terminal_count), "it has both kinds of symbol")?;
        let is_terminal = |&code: &u32| (code as usize) < terminal_count;
        require(
            codes[..terminal_count].iter().all(is_terminal),
            "a terminal has a terminal's code",
        )?;

        let packed = Self::unexplained(layout, tier, image, codes, terminal_count);
        match layout {
            Layout::Dense => Exploration::new(&packed).run::<Dense>(),
            Layout::Lists => Exploration::new(&packed).run::<Lists>(),
            Layout::Bison => Exploration::new(&packed).run::<Bison>(),
            Layout::DoubleArray => Exploration::new(&packed).run::<DoubleArray>(),
        }?;
        Ok(packed)
    }
}

/// Arrays that note a missing cell, where the parser's would panic.
struct WatchedArrays<'a> {
    packed: &'a Packed,
    counts: Counts,
    reads: Cell<usize>,
    lacks_a_cell: Cell<bool>,
}

impl Arrays for WatchedArrays<'_> {
    fn counts(&self) -> Counts {
        self.counts
    }

    #[inline]
    fn load(&self, array: usize, index: usize) -> Option<isize> {
        self.reads.set(self.reads.get() + 1);
        self.packed.load(array, index)
    }

    /// A negative key ends the search of a list.
    fn missing_cell(&self) -> isize {
        self.lacks_a_cell.set(true);
        -1
    }
}

impl WatchedArrays<'_> {
    fn verdict(&self) -> Result<(), ImageError> {
        LimitExceeded::check(self.reads.get(), MOST_READS, "reads to check a table")?;
        require(!self.lacks_a_cell.get(), "every lookup stays inside its arrays")
    }
}

/// Distinct numbers below a bound, in the order that they were found.
struct Found {
    in_order: Vec<usize>,
    is_found: Vec<bool>,
}

impl Found {
    fn below(bound: usize) -> Self {
        Self { in_order: Vec::new(), is_found: vec![false; bound] }
    }

    fn add(&mut self, number: usize) -> Result<(), ImageError> {
        require(number < self.is_found.len(), "every state and symbol that it names is one")?;
        if !self.is_found[number] {
            self.is_found[number] = true;
            self.in_order.push(number);
        }
        Ok(())
    }
}

/// Finds every state that a parse could enter, and every nonterminal that it could reduce to.
struct Exploration<'a> {
    arrays: WatchedArrays<'a>,
    states: Found,
    nonterminals: Found,
}

impl<'a> Exploration<'a> {
    fn new(packed: &'a Packed) -> Self {
        let counts = packed.counts();
        // In every layout, a state has at least one cell to itself in some array.
        let longest_array = packed.image.arrays().map(Array::len).max().unwrap_or(0);
        Self {
            arrays: WatchedArrays { packed, counts, reads: 0.into(), lacks_a_cell: false.into() },
            states: Found::below(longest_array),
            nonterminals: Found::below(counts.nonterminals),
        }
    }

    fn run<S: Scheme>(mut self) -> Result<(), ImageError> {
        let lengths = &self.arrays.packed.image[ArrayId::RuleLength];
        let has_lengths =
            lengths.len() == self.arrays.counts.rules && lengths.signed_values().all(|it| it >= 0);
        require(has_lengths && !lengths.is_empty(), "every rule has a length")?;
        self.states.add(0)?;
        // The frames of the states explored so far, and how many nonterminals each has been tried on.
        let mut frames: Vec<Frame> = Vec::new();
        let mut tried = 0;
        loop {
            if let Some(&nonterminal) = self.nonterminals.in_order.get(tried) {
                for &frame in &frames {
                    self.follow_goto::<S>(frame, nonterminal)?;
                }
                tried += 1;
            } else if let Some(&state) = self.states.in_order.get(frames.len()) {
                let frame = S::frame(&self.arrays, state);
                self.follow_actions::<S>(state)?;
                for position in 0..tried {
                    self.follow_goto::<S>(frame, self.nonterminals.in_order[position])?;
                }
                frames.push(frame);
            } else {
                return Ok(());
            }
        }
    }

    fn follow_actions<S: Scheme>(&mut self, state: usize) -> Result<(), ImageError> {
        let arrays = &self.arrays;
        for token in 0..arrays.counts.terminals {
            match S::action(arrays, state, token, &mut Silent) {
                Move::Shift(target) => self.states.add(target.state)?,
                Move::Reduce(rule) if (1..arrays.counts.rules).contains(&rule) => {
                    self.nonterminals.add(arrays.read(RULE_LHS, rule, &mut Silent) as usize)?;
                }
                Move::Reduce(_) => {}
            }
            arrays.verdict()?;
        }
        Ok(())
    }

    fn follow_goto<S: Scheme>(
        &mut self,
        from: Frame,
        nonterminal: usize,
    ) -> Result<(), ImageError> {
        let target = S::goto(&self.arrays, from, nonterminal, &mut Silent);
        self.arrays.verdict()?;
        self.states.add(target.state)
    }
}
