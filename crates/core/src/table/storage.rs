//! A table's arrays, and which row is where in them.

use super::tuned::{BEGINS_TOKEN, FusedRows};
use super::{Columns, Family, Layout};
use crate::dfa::{DEAD, StateId};
use crate::pack::scheme::graph::{self, DEAD_BASE};
use crate::pack::{Array, ArrayId, Image};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Storage {
    /// The layout whose arrays these are.
    pub layout: Layout,
    pub columns: Columns,
    pub image: Image,
    pub state_count: usize,
    pub rows: RowIndex,
    /// The dead state as the arrays name it.
    pub dead: usize,
}

/// What must be known of the rows beyond what the arrays say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum RowIndex {
    /// Dense and Johnson: nothing, as the arrays name a row by its number.
    Numbered,
    /// Graph and full-speed: the arrays name a row by its base.
    ByBase(RowBases),
    /// Tuned and tuned+small.
    Fused(FusedRows),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct RowBases {
    /// By row.
    pub bases: Vec<u32>,
    /// The base below which a row is a template.
    pub first_state: usize,
    rows_by_base: Vec<u32>,
}

impl RowBases {
    pub(super) fn new(bases: Vec<u32>, first_state: usize) -> Self {
        let mut rows_by_base: Vec<u32> = (0..bases.len() as u32).collect();
        rows_by_base.sort_unstable_by_key(|&row| bases[row as usize]);
        Self { bases, first_state, rows_by_base }
    }

    fn row_at(&self, base: usize) -> Option<usize> {
        let base_of = |&row: &u32| self.bases[row as usize] as usize;
        let place = self.rows_by_base.binary_search_by_key(&base, base_of).ok()?;
        Some(self.rows_by_base[place] as usize)
    }
}

impl Storage {
    /// `arrays` are the layout's own. The image has those of the columns before them.
    pub(super) fn new(
        layout: Layout,
        columns: Columns,
        arrays: impl IntoIterator<Item = Array>,
        state_count: usize,
        rows: RowIndex,
    ) -> Self {
        let image = Image::new(columns.arrays().cloned().chain(arrays));
        let dead = match layout.family() {
            Family::Dense => state_count,
            Family::Johnson => image[ArrayId::Base].len(),
            Family::Graph | Family::FullSpeed => DEAD_BASE,
            Family::Tuned | Family::TunedSmall => BEGINS_TOKEN.into(),
        };
        Self { layout, columns, image, state_count, rows, dead }
    }

    #[inline]
    pub(super) fn fused_rows(&self) -> Option<&FusedRows> {
        if let RowIndex::Fused(fused) = &self.rows { Some(fused) } else { None }
    }

    #[inline]
    pub(super) fn first_state(&self) -> usize {
        if let RowIndex::ByBase(rows) = &self.rows { rows.first_state } else { 0 }
    }

    pub(super) fn row_count(&self) -> usize {
        match &self.rows {
            // Every row comes before the dead state.
            RowIndex::Numbered => self.dead,
            RowIndex::ByBase(rows) => rows.bases.len(),
            RowIndex::Fused(fused) => fused.origins.len() + fused.default_row_count,
        }
    }

    pub(super) fn base_of(&self, row: usize) -> usize {
        let base = &self.image[ArrayId::Base];
        match &self.rows {
            RowIndex::ByBase(rows) => rows.bases[row] as usize,
            _ if row < base.len() => base.get(row),
            // The rows with no Base are stored whole, at the end of Next.
            _ => self.image[ArrayId::Next].len() - (self.row_count() - row) * self.columns.count(),
        }
    }

    pub(super) fn default_of(&self, row: usize) -> Option<usize> {
        let stored_default = || Some(self.image[ArrayId::Default].value(row)? as usize);
        match &self.rows {
            RowIndex::Numbered => self.row_named(stored_default()?),
            RowIndex::ByBase(_) if row >= self.state_count => None,
            RowIndex::ByBase(_) => {
                let header = self.image[ArrayId::Check].get(graph::header(self.base_of(row)));
                self.row_named(header - self.columns.count())
            }
            RowIndex::Fused(fused) => Some(fused.origins.len() + stored_default()?),
        }
    }

    pub(super) fn name_of(&self, row: usize) -> usize {
        if let RowIndex::ByBase(rows) = &self.rows { rows.bases[row] as usize } else { row }
    }

    /// The name of any state, the dead one too.
    pub(super) fn name_of_state(&self, state: StateId) -> usize {
        if state == DEAD { self.dead } else { self.name_of(state as usize) }
    }

    pub(super) fn row_named(&self, name: usize) -> Option<usize> {
        match &self.rows {
            RowIndex::ByBase(rows) => rows.row_at(name),
            _ => (name < self.row_count()).then_some(name),
        }
    }

    pub(super) fn state_of(&self, row: usize) -> Option<StateId> {
        if row < self.state_count {
            return Some(row as StateId);
        }
        let origin = self.fused_rows()?.origins.get(row)?;
        (*origin != DEAD).then_some(*origin)
    }
}
