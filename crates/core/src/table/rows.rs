//! Sparse rows: what is left of the table once defaults cover what they can, and where each goes.

use super::packer::{PackStep, Packer};
use super::templates::{self, Templates};
use super::{Array, Columns, Family, Layout, defaults};
use crate::dfa::{DEAD, Dfa, StateId};
use crate::observer::Mapped;
use crate::{LimitExceeded, Limits, Observer};
use std::cmp::Reverse;
use std::ops::Range;

/// A row starts its search this far before the furthest base of a row with as many entries. Holes
/// further back have turned many such rows away, and trying them again would take quadratic time.
const LOOK_BACK: isize = 4_096;

/// A step of packing a table. Rows are numbered as in [`super::Table::row_count`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableStep {
    /// A row is taken up, and drops the entries that its default covers.
    Row {
        /// A state's own number, or past those a template's.
        row: usize,
        /// The row that answers for what it does not store.
        default: Option<usize>,
        /// The columns of the moves that it leaves to its default.
        dropped: Vec<usize>,
        /// The columns and targets that it stores.
        kept: Vec<(usize, StateId)>,
    },
    /// The row slides along the arrays.
    Slide(PackStep),
}

/// The rows of the states, then those of the templates.
pub(super) struct Rows<'a> {
    pub dfa: &'a Dfa,
    columns: &'a Columns,
    limits: &'a Limits,
    pub defaults: Vec<Option<usize>>,
    /// Each row's `(column, target)`s, in order.
    pub entries: Vec<Vec<(u32, StateId)>>,
    /// Column → meta class. Empty in a layout without them.
    pub meta: Array,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(
        dfa: &'a Dfa,
        columns: &'a Columns,
        layout: Layout,
        limits: &'a Limits,
    ) -> Result<Self, LimitExceeded> {
        let by_class = columns.by_class();
        let weights: Vec<u32> = by_class.iter().map(|columns| columns.len() as u32).collect();
        let similar = match layout.family() {
            Family::FullSpeed => vec![DEAD; dfa.state_count()],
            _ => defaults::choose(dfa, &weights),
        };
        let (mut templates, mut meta) = (Templates::default(), Array::default());
        if layout.has_meta() {
            templates = templates::choose(dfa, &weights, &similar);
            let classes = columns.classes().iter();
            meta = Array::new("meta", 1, classes.map(|&class| templates.meta[class]));
        }

        let mut rows =
            Self { dfa, columns, limits, defaults: Vec::new(), entries: Vec::new(), meta };
        let no_moves = vec![DEAD; dfa.class_count()];
        let mut total = 0;
        for state in dfa.states() {
            let (default, covered) = match (templates.taken.get(&state), similar[state as usize]) {
                (Some(&at), _) => (Some(dfa.state_count() + at), &templates.rows[at][..]),
                (None, DEAD) => (None, &no_moves[..]),
                (None, other) => (Some(other as usize), dfa.row(other)),
            };
            let mut entries = Vec::new();
            for (class, &target) in dfa.row(state).iter().enumerate() {
                if target != covered[class] {
                    entries.extend(by_class[class].iter().map(|&column| (column as u32, target)));
                }
            }
            total += entries.len();
            limits.check_cells(total)?;
            rows.push(default, entries);
        }
        for template in &templates.rows {
            let moves = templates.meta.iter().zip(template).filter(|entry| *entry.1 != DEAD);
            rows.push(None, moves.map(|(&meta, &target)| (meta as u32, target)).collect());
        }
        Ok(rows)
    }

    fn push(&mut self, default: Option<usize>, mut entries: Vec<(u32, StateId)>) {
        entries.sort_unstable();
        entries.dedup();
        self.defaults.push(default);
        self.entries.push(entries);
    }

    pub(crate) fn states(&self) -> Range<usize> {
        0..self.dfa.state_count()
    }

    pub(crate) fn templates(&self) -> Range<usize> {
        self.dfa.state_count()..self.entries.len()
    }

    pub(crate) fn largest_accept(&self) -> usize {
        self.dfa.states().map(|state| self.dfa.accept(state) as usize).max().unwrap_or(0)
    }

    /// Places some rows at bases from `from` on, the fullest first so that the sparse ones fill
    /// their gaps. With a `header`, each row also takes the cell before its base.
    pub(crate) fn place(
        &self,
        which: Range<usize>,
        placing: Placing,
        bases: &mut [usize],
        observer: &mut impl Observer<TableStep>,
    ) -> Result<(), LimitExceeded> {
        let Placing { packer, from, header } = placing;
        let mut order: Vec<usize> = which.collect();
        order.sort_by_key(|&row| {
            let entries = &self.entries[row];
            Reverse((entries.len(), entries.last().map(|entry| entry.0)))
        });
        // The packer knows no column -1, so it is given a row with a header one cell to the left.
        let shift = usize::from(header);
        let lowest = from as isize - shift as isize;
        let (mut columns, mut size, mut furthest) = (Vec::new(), 0, 0);
        for row in order {
            observer.step(|| self.step(row));
            columns.clear();
            columns.extend(header.then_some(0));
            columns.extend(self.entries[row].iter().map(|entry| entry.0 as usize + shift));
            if size != columns.len() {
                (size, furthest) = (columns.len(), 0);
            }
            let from = lowest.max(furthest - LOOK_BACK);
            let mut slides =
                Mapped(observer, |step: PackStep| TableStep::Slide(step.shifted(shift as isize)));
            let base = packer.place_from(row, &columns, from, &mut slides);
            furthest = furthest.max(base);
            bases[row] = base as usize + shift;
            self.limits.check_cells(packer.length())?;
        }
        Ok(())
    }

    fn step(&self, row: usize) -> TableStep {
        let kept: Vec<_> = self.entries[row].iter().map(|&(at, to)| (at as usize, to)).collect();
        let is_dropped = |&column: &usize| {
            self.dfa.next(row as StateId, self.columns.classes()[column]) != DEAD
                && kept.binary_search_by_key(&column, |entry| entry.0).is_err()
        };
        let dropped = match self.defaults[row] {
            Some(_) => (0..self.columns.count()).filter(is_dropped).collect(),
            None => Vec::new(),
        };
        TableStep::Row { row, default: self.defaults[row], dropped, kept }
    }
}

/// Where [`Rows::place`] may put rows.
pub(super) struct Placing<'a> {
    pub packer: &'a mut Packer,
    pub from: usize,
    pub header: bool,
}
