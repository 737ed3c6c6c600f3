//! Chooses the compiled form of a table's lookup, by its layout and the widths of its cells.

use super::tuned::{Full, Fused, Small, Unfused};
use super::{Family, Table};
use crate::pack::scheme::Moves;
use crate::pack::scheme::dense::{BYTE_COLUMNS, Dense};
use crate::pack::scheme::graph::{FullSpeed, Graph};
use crate::pack::scheme::johnson::Johnson;
use crate::pack::{ArrayId, Width};

/// Turns a byte that is a whole symbol into its column.
pub(crate) trait ColumnMap: Copy {
    fn column(self, byte: u8) -> usize;
}

#[derive(Clone, Copy)]
struct Identity;

impl ColumnMap for Identity {
    #[inline(always)]
    fn column(self, byte: u8) -> usize {
        byte.into()
    }
}

impl ColumnMap for &[u8] {
    #[inline(always)]
    fn column(self, byte: u8) -> usize {
        self[usize::from(byte)].into()
    }
}

/// Work that is compiled once for each layout and width.
pub(crate) trait Visit {
    type Output;

    fn visit(self, moves: impl Moves, map: impl ColumnMap) -> Self::Output;
}

impl Table {
    /// Runs `work` on the arrays at their own widths.
    pub(crate) fn visit<V: Visit>(&self, work: V) -> V::Output {
        if let Some(full) = Full::of(self) {
            return self.visit_fused(full, work);
        }
        if let Some(small) = Small::of(self) {
            return self.visit_fused(small, work);
        }
        let image = self.image();
        match (image[ArrayId::Next].cell_type(), image[ArrayId::Base].cell_type()) {
            (Width::U8, Width::U8) => self.visit_plain::<1, 1, V>(work),
            (Width::U8, _) => self.visit_plain::<1, 2, V>(work),
            (Width::U16, Width::U32) => self.visit_plain::<2, 4, V>(work),
            (Width::U16, _) => self.visit_plain::<2, 2, V>(work),
            _ => self.visit_plain::<4, 4, V>(work),
        }
    }

    fn visit_plain<const WIDTH: usize, const BASE_WIDTH: usize, V: Visit>(
        &self,
        work: V,
    ) -> V::Output {
        let image = self.image();
        let columns = self.columns().count();
        let first_state = self.first_state();
        let has_meta = self.stored_as().has_meta();
        match self.family() {
            Family::Johnson if has_meta => {
                self.with_map(Johnson::<WIDTH, BASE_WIDTH, true>::new(image), work)
            }
            Family::Johnson => self.with_map(Johnson::<WIDTH, BASE_WIDTH, false>::new(image), work),
            Family::Graph if has_meta => {
                self.with_map(Graph::<WIDTH, true>::new(image, columns, first_state), work)
            }
            Family::Graph => {
                self.with_map(Graph::<WIDTH, false>::new(image, columns, first_state), work)
            }
            Family::Dense if self.columns().map().is_empty() && columns == BYTE_COLUMNS => {
                work.visit(Dense::<WIDTH, true>::new(image, columns), Identity)
            }
            Family::Dense => self.with_map(Dense::<WIDTH, false>::new(image, columns), work),
            _ => self.with_map(FullSpeed::<WIDTH>::new(image), work),
        }
    }

    fn visit_fused<V: Visit>(&self, fused: impl Fused, work: V) -> V::Output {
        let map = self.columns().map();
        let accept = &self.image()[ArrayId::Accept];
        match accept.cell_type() {
            Width::U8 => work.visit(Unfused { fused, accept: accept.fixed::<1>() }, map),
            _ => work.visit(Unfused { fused, accept: accept.fixed::<2>() }, map),
        }
    }

    fn with_map<V: Visit>(&self, moves: impl Moves, work: V) -> V::Output {
        match self.columns().map() {
            [] => work.visit(moves, Identity),
            map => work.visit(moves, map),
        }
    }
}
