//! What the scanning loops ask of a layout, and the choice of its compiled form.

use super::cells::Cell;
use super::dense::Dense;
use super::full_speed::FullSpeed;
use super::graph::Graph;
use super::johnson::Johnson;
use super::tuned::{Full, Fused, Small, Unfused};
use super::{Family, Table};
use crate::Observer;
use crate::dfa::Accept;

/// A look at one cell. `state` is the row that was asked, as the arrays name it.
pub(crate) struct Read {
    pub state: usize,
    pub column: usize,
    pub cell: usize,
    pub hit: bool,
}

/// A layout's arrays at their widths. States are named as the arrays name them.
pub(crate) trait Moves: Copy {
    /// Where a state goes on a column, unless that is the dead state.
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize>;

    fn accept(self, state: usize) -> Accept;
}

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
    /// Runs `work` on the arrays at their own types.
    pub(crate) fn visit<V: Visit>(&self, work: V) -> V::Output {
        match (self.next.width(), self.base.width()) {
            _ if self.family() == Family::Tuned => self.visit_fused(Full::of(self), work),
            _ if self.family() == Family::TunedSmall => self.visit_fused(Small::of(self), work),
            (1, 1) => self.visit_at::<u8, u8, V>(work),
            (1, _) => self.visit_at::<u8, u16, V>(work),
            (2, 1 | 2) => self.visit_at::<u16, u16, V>(work),
            (2, _) => self.visit_at::<u16, u32, V>(work),
            _ => self.visit_at::<u32, u32, V>(work),
        }
    }

    fn visit_at<C: Cell, B: Cell, V: Visit>(&self, work: V) -> V::Output {
        match (self.family(), self.meta.is_empty()) {
            (Family::Johnson, true) => self.mapped(Johnson::<C, B, false>::of(self), work),
            (Family::Johnson, false) => self.mapped(Johnson::<C, B, true>::of(self), work),
            (Family::Graph, true) => self.mapped(Graph::<C, false>::of(self), work),
            (Family::Graph, false) => self.mapped(Graph::<C, true>::of(self), work),
            (Family::Dense, _) if self.columns.map.is_empty() && self.columns.count() == 256 => {
                work.visit(Dense::<C, true>::of(self), Identity)
            }
            (Family::Dense, _) => self.mapped(Dense::<C, false>::of(self), work),
            _ => self.mapped(FullSpeed::<C>::of(self), work),
        }
    }

    fn visit_fused<V: Visit>(&self, fused: impl Fused, work: V) -> V::Output {
        let map = self.columns.map.slice::<u8>();
        match self.accept.width() {
            1 => work.visit(Unfused(fused, self.accept.slice::<u8>()), map),
            _ => work.visit(Unfused(fused, self.accept.slice::<u16>()), map),
        }
    }

    fn mapped<V: Visit>(&self, moves: impl Moves, work: V) -> V::Output {
        match self.columns.map.slice::<u8>() {
            [] => work.visit(moves, Identity),
            map => work.visit(moves, map),
        }
    }
}
