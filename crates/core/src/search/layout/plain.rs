//! The shared schemes `dense`, `johnson` and `graph`: how a search fills them, and reads them.

use super::walk::{Rows, Way};
use super::{Filled, Packed};
use crate::dfa::{DEAD, StateId};
use crate::pack::scheme::{dense, graph, johnson};
use crate::pack::{Array, ArrayId, Cells, Entry, Image, PackStep};
use crate::pack::{Policy, Slides, SparseRows, Width};
use crate::search::Automaton;
use crate::{LimitExceeded, Limits, Observer};

/// Sets `moves` to a state's moves in the trie, in the order of their classes.
pub(super) fn own_moves(automaton: &Automaton, state: StateId, moves: &mut Vec<Entry>) {
    let entry = |target| Entry { column: automaton.class(automaton.byte(target)) as u32, target };
    moves.clear();
    moves.extend(automaton.children(state).map(entry));
    moves.sort_unstable();
}

fn rows(automaton: &Automaton) -> SparseRows {
    let mut rows = SparseRows::default();
    let mut moves = Vec::new();
    for state in automaton.states() {
        own_moves(automaton, state, &mut moves);
        rows.push(automaton.failure(state), moves.iter().copied());
    }
    rows
}

fn accept_array(automaton: &Automaton) -> Array {
    Array::narrowest(ArrayId::Accept, automaton.links.accepts.clone())
}

/// The root's default is never read.
fn default_array(automaton: &Automaton) -> Array {
    Array::narrowest(ArrayId::Default, automaton.links.failures.clone())
}

/// A cell holds the number of states where a failure link must be taken after all, to report.
pub(super) fn fill_dense(automaton: &Automaton, limits: &Limits) -> Result<Filled, LimitExceeded> {
    let (states, columns) = (automaton.state_count(), automaton.class_count());
    limits.check_cells(states.saturating_mul(columns))?;
    let mut table = Vec::with_capacity(states * columns);
    for _ in automaton.states() {
        automaton.add_full_row(&mut table);
    }
    let write_row = |state: usize, cells: &mut [i64]| {
        for (cell, &target) in cells.iter_mut().zip(&table[state * columns..]) {
            *cell = if target == DEAD { states as i64 } else { target.into() };
        }
    };
    let next = dense::fill(ArrayId::Next, Width::unsigned(states), states, columns, write_row);
    let mut arrays = vec![next, accept_array(automaton)];
    if !automaton.options().overlapping {
        arrays.push(default_array(automaton));
    }
    let bases = (0..states).map(|state| dense::cell(state, 0, columns) as u32).collect();
    Ok(Filled { arrays, bases })
}

pub(super) fn fill_johnson(
    automaton: &Automaton,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Filled, LimitExceeded> {
    let rows = rows(automaton);
    let placement = johnson::place(&rows, Policy::SEARCH, limits, &mut Slides(observer))?;
    let placement = placement.padded(automaton.class_count());
    let filled = johnson::fill(&placement, 0);
    let arrays = vec![
        Array::narrowest(ArrayId::Base, filled.base),
        default_array(automaton),
        Array::narrowest(ArrayId::Next, filled.next),
        Array::narrowest(ArrayId::Check, filled.check),
        accept_array(automaton),
    ];
    Ok(Filled { arrays, bases: placement.bases() })
}

pub(super) fn fill_graph(
    automaton: &Automaton,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Filled, LimitExceeded> {
    let rows = rows(automaton);
    let columns = automaton.class_count();
    let slides = &mut Slides(observer);
    let placed = graph::place(&rows, rows.len(), columns, Policy::SEARCH, limits, slides)?;
    let accepts = automaton.links.accepts.iter().copied();
    let filled = graph::fill(&placed.placement, accepts, columns as u32);
    let arrays = vec![
        Array::narrowest(ArrayId::Next, filled.next),
        Array::narrowest(ArrayId::Check, filled.check),
    ];
    Ok(Filled { arrays, bases: placed.placement.bases() })
}

/// Any of the three. The widths of their arrays come in too many mixes to compile a loop for each.
#[derive(Clone, Copy)]
pub(super) struct Plain<'a> {
    image: &'a Image,
    columns: usize,
}

impl<'a> Plain<'a> {
    pub(super) fn new(packed: &'a Packed) -> Self {
        Self { image: &packed.image, columns: packed.class_count }
    }

    #[inline(always)]
    fn read(self, id: ArrayId, index: usize) -> usize {
        self.image[id].at(index)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Dense<'a>(pub Plain<'a>);

impl Rows for Dense<'_> {
    #[inline(always)]
    fn probe(self, state: usize, class: usize) -> Option<Way> {
        let cell = dense::cell(state, class, self.0.columns);
        let target = self.0.read(ArrayId::Next, cell);
        let is_state = self.0.image[ArrayId::Accept].try_at(target).is_some();
        is_state.then_some(Way::to(target))
    }

    #[inline(always)]
    fn failure(self, state: usize) -> Way {
        Way::to(self.0.read(ArrayId::Default, state))
    }

    #[inline(always)]
    fn accept(self, state: usize) -> u32 {
        self.0.read(ArrayId::Accept, state) as u32
    }
}

#[derive(Clone, Copy)]
pub(super) struct Johnson<'a>(pub Plain<'a>);

impl Rows for Johnson<'_> {
    #[inline(always)]
    fn probe(self, state: usize, class: usize) -> Option<Way> {
        let image = self.0.image;
        let read = johnson::probe(&image[ArrayId::Base], &image[ArrayId::Check], state, class);
        read.hit.then(|| Way::to(self.0.read(ArrayId::Next, read.cell)))
    }

    #[inline(always)]
    fn failure(self, state: usize) -> Way {
        Way::to(self.0.read(ArrayId::Default, state))
    }

    #[inline(always)]
    fn accept(self, state: usize) -> u32 {
        self.0.read(ArrayId::Accept, state) as u32
    }
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a>(pub Plain<'a>);

impl Rows for Graph<'_> {
    #[inline(always)]
    fn probe(self, state: usize, class: usize) -> Option<Way> {
        let read = graph::probe(&self.0.image[ArrayId::Check], state, class);
        read.hit.then(|| Way::to(self.0.read(ArrayId::Next, read.cell)))
    }

    #[inline(always)]
    fn failure(self, state: usize) -> Way {
        Way::to(self.0.read(ArrayId::Check, graph::header(state)) - self.0.columns)
    }

    #[inline(always)]
    fn accept(self, state: usize) -> u32 {
        self.0.read(ArrayId::Next, graph::header(state)) as u32
    }
}
