//! The ways to store rows in arrays. Each file has one scheme: how it is filled, and how it is read.

pub(crate) mod aoe;
pub(crate) mod dense;
pub(crate) mod graph;
pub(crate) mod johnson;

use crate::Observer;
use crate::dfa::Accept;

/// A look at one cell. `state` is the row that was asked, as the arrays name it.
#[derive(Clone, Copy)]
pub(crate) struct Read {
    pub state: usize,
    pub column: usize,
    pub cell: usize,
    /// Whether the cell is that row's.
    pub hit: bool,
}

/// A DFA's arrays at their widths. States are named as the arrays name them.
pub(crate) trait Moves: Copy {
    /// Where a state goes on a column, unless that is the dead state.
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize>;

    fn accept(self, state: usize) -> Accept;
}
