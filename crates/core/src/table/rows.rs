//! A DFA as sparse rows: what is left of the table once defaults cover what they can.

use super::templates::{self, Templates};
use super::{Columns, Family, Layout, defaults};
use crate::dfa::{DEAD, Dfa, StateId};
use crate::pack::{Array, ArrayId, Entry, PackStep, RowObserver, SparseRows, Width};
use crate::{LimitExceeded, Limits, Observer};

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

pub(super) struct Rows<'a> {
    dfa: &'a Dfa,
    columns: &'a Columns,
    /// The rows of the states, then those of the templates.
    pub sparse: SparseRows,
    /// Column → meta class, in a layout that has them.
    pub meta: Option<Array>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        dfa: &'a Dfa,
        columns: &'a Columns,
        layout: Layout,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let columns_of_class = columns.by_class();
        let weights: Vec<u32> = columns_of_class.iter().map(|it| it.len() as u32).collect();
        let similar = match layout.family() {
            Family::FullSpeed => vec![DEAD; dfa.state_count()],
            _ => defaults::choose(dfa, &weights),
        };
        let mut templates = Templates::default();
        let mut meta = None;
        if layout.has_meta() {
            templates = templates::choose(dfa, &weights, &similar);
            let meta_classes = columns.classes().iter().map(|&class| templates.meta[class] as u32);
            meta = Some(Array::new(ArrayId::Meta, Width::U8, meta_classes));
        }

        let mut sparse = SparseRows::default();
        let no_moves = vec![DEAD; dfa.class_count()];
        for state in dfa.states() {
            let (default, covered) = match (templates.taken.get(&state), similar[state as usize]) {
                (Some(&template), _) => {
                    let row = dfa.state_count() + template;
                    (Some(row as u32), &templates.rows[template][..])
                }
                (None, DEAD) => (None, &no_moves[..]),
                (None, other) => (Some(other), dfa.row(other)),
            };
            let mut entries = Vec::new();
            for (class, &target) in dfa.row(state).iter().enumerate() {
                if target != covered[class] {
                    let columns = columns_of_class[class].iter();
                    entries.extend(columns.map(|&column| Entry { column: column as u32, target }));
                }
            }
            entries.sort_unstable();
            sparse.push(default, entries);
            limits.check_cells(sparse.entry_count())?;
        }
        for template in &templates.rows {
            sparse.push(None, template_entries(template, &templates.meta));
        }
        Ok(Self { dfa, columns, sparse, meta })
    }

    /// Turns what the placer does with these rows into steps.
    pub(super) fn reporting_to<O>(&'a self, observer: &'a mut O) -> TableSteps<'a, O> {
        TableSteps { rows: self, observer }
    }

    fn step(&self, row: usize) -> TableStep {
        let entries = self.sparse.row(row).iter();
        let kept: Vec<_> = entries.map(|entry| (entry.column as usize, entry.target)).collect();
        let is_dropped = |&column: &usize| {
            let has_move = self.dfa.next(row as StateId, self.columns.classes()[column]) != DEAD;
            has_move && kept.binary_search_by_key(&column, |&(column, _)| column).is_err()
        };
        let default = self.sparse.default_of(row).map(|row| row as usize);
        let dropped = match default {
            Some(_) => (0..self.columns.count()).filter(is_dropped).collect(),
            None => Vec::new(),
        };
        TableStep::Row { row, default, dropped, kept }
    }
}

/// A template has one entry for each meta class that it has a move on.
fn template_entries(targets: &[StateId], meta_classes: &[usize]) -> Vec<Entry> {
    let moves = meta_classes.iter().zip(targets);
    let mut entries: Vec<Entry> =
        moves.map(|(&meta, &target)| Entry { column: meta as u32, target }).collect();
    entries.retain(|entry| entry.target != DEAD);
    entries.sort_unstable();
    entries.dedup();
    entries
}

pub(super) struct TableSteps<'a, O> {
    rows: &'a Rows<'a>,
    observer: &'a mut O,
}

impl<O: Observer<TableStep>> Observer<PackStep> for TableSteps<'_, O> {
    #[inline(always)]
    fn step(&mut self, make: impl FnOnce() -> PackStep) {
        self.observer.step(|| TableStep::Slide(make()));
    }
}

impl<O: Observer<TableStep>> RowObserver for TableSteps<'_, O> {
    fn begin_row(&mut self, row: usize) {
        self.observer.step(|| self.rows.step(row));
    }
}
