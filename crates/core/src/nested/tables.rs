//! The moves on one alphabet, packed into Base, Next and Check.

use super::{Kind, Move, Vpa};
use crate::dfa::StateId;
use crate::pack::scheme::johnson;
use crate::pack::{Array, ArrayId, Entry, PackStep, Policy, Slides, SparseRows};
use crate::{LimitExceeded, Limits, Observer};

/// A state `s` has a move in column `c` if `check[base[s] + c] == s`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Table {
    /// Where each state's row starts.
    pub base: Array,
    /// The state that each move enters.
    pub next: Array,
    /// The owner of each cell. A hole has the number of states, which is no state.
    pub check: Array,
    /// What each call pushes. The other tables leave it empty.
    pub push: Array,
}

impl Table {
    pub(super) fn pack(
        vpa: &Vpa,
        kind: Kind,
        limits: &Limits,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<Self, LimitExceeded> {
        let mut rows = SparseRows::default();
        let mut pushes = Vec::new();
        for state in 0..vpa.states().len() as StateId {
            let moves = vpa.moves(state).iter().filter(|it| vpa.symbols()[it.symbol].kind == kind);
            let entry =
                |it: &Move| Entry { column: vpa.column(it.symbol, it.stack) as u32, target: it.to };
            rows.push(None, moves.clone().map(entry));
            pushes.extend(moves.map(|it| it.stack.unwrap_or(0) as u32));
        }
        let placement = johnson::place(&rows, Policy::PUSHDOWN, limits, &mut Slides(observer))?;
        let filled = johnson::fill(&placement, 0);
        let push = match kind {
            Kind::Call => placement.spread(0, pushes.into_iter()),
            Kind::Return | Kind::Internal => Vec::new(),
        };
        Ok(Self {
            base: Array::narrowest(ArrayId::Base, filled.base),
            next: Array::narrowest(ArrayId::Next, filled.next),
            check: Array::narrowest(ArrayId::Check, filled.check),
            push: Array::narrowest(ArrayId::Push, push),
        })
    }

    /// The cell of a state's move in a column, if it has one.
    #[inline]
    pub fn cell(&self, state: StateId, column: usize) -> Option<usize> {
        let read = johnson::probe(&self.base, &self.check, state as usize, column);
        read.hit.then_some(read.cell)
    }
}
