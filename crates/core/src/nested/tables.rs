//! The moves on one alphabet, packed into Base, Next and Check.

use super::{Kind, Vpa};
use crate::dfa::StateId;
use crate::table::Array;
use crate::table::packer::{PackStep, Packer};
use crate::{LimitExceeded, Limits, Observer};

/// Holes further back than this are given up, so that packing takes linear time.
const LOOK_BACK: usize = 4_096;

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
        let states = vpa.states().len();
        let mut packer = Packer::new(0);
        let (mut base, mut next, mut check, mut push) = (vec![0; states], vec![], vec![], vec![]);
        for (state, base) in base.iter_mut().enumerate() {
            let moves = vpa.moves(state as StateId).iter();
            let moves = moves.filter(|it| vpa.symbols()[it.symbol].kind == kind);
            let columns: Vec<usize> =
                moves.clone().map(|it| vpa.column(it.symbol, it.stack)).collect();
            let Some(last) = columns.last() else { continue };
            let from = packer.length().saturating_sub(LOOK_BACK + last) as isize;
            *base = packer.place_from(state, &columns, from, observer) as usize;
            limits.check_cells(packer.length())?;
            next.resize(packer.length(), 0);
            check.resize(packer.length(), states);
            push.resize(if kind == Kind::Call { packer.length() } else { 0 }, 0);
            for (taken, column) in moves.zip(columns) {
                let cell = *base + column;
                (next[cell], check[cell]) = (taken.to as usize, state);
                if let (Kind::Call, Some(pushed)) = (kind, taken.stack) {
                    push[cell] = pushed;
                }
            }
        }
        Ok(Self {
            base: Array::narrowest("base", base),
            next: Array::narrowest("next", next),
            check: Array::narrowest("check", check),
            push: Array::narrowest("push", push),
        })
    }

    /// The cell of a state's move in a column, if it has one.
    #[inline]
    pub fn cell(&self, state: StateId, column: usize) -> Option<usize> {
        let cell = self.base.get(state as usize) + column;
        (cell < self.check.len() && self.check.get(cell) == state as usize).then_some(cell)
    }
}
