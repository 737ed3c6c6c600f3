//! Feeds a dictionary's rows to the row packer, in an order that stays quick for millions.

use super::Rows;
use crate::dfa::StateId;
use crate::table::packer::{PackStep, Packer};
use crate::{LimitExceeded, Observer};
use std::cmp::Reverse;

/// Rows with this many moves are hard to fit, so they go first. The others go depth first, which
/// keeps the cells of one word close together.
const WIDE: usize = 12;

/// How far a row looks back from where the last row of its size went. Holes further back were
/// no use to rows like it, and trying them all again would take quadratic time.
const LOOK_BACK: usize = 256;

/// The base of each state. `columns_of` lists the cells that a state needs, in ascending order.
pub(super) fn bases<Columns: Iterator<Item = usize>>(
    rows: &Rows,
    mut packer: Packer,
    columns_of: impl Fn(StateId) -> Columns,
    observer: &mut impl Observer<PackStep>,
) -> Result<Vec<u32>, LimitExceeded> {
    let automaton = rows.automaton;
    let is_wide = |&state: &StateId| automaton.moves(state).len() >= WIDE;
    let mut wide: Vec<StateId> = automaton.states().filter(is_wide).collect();
    wide.sort_by_key(|&state| Reverse(automaton.moves(state).len()));

    let mut bases = vec![0; automaton.state_count()];
    let mut reached = [0_usize; WIDE + usize::BITS as usize];
    let mut columns = Vec::new();
    for state in wide.into_iter().chain(automaton.states().filter(|state| !is_wide(state))) {
        columns.clear();
        columns.extend(columns_of(state));
        let Some(&first) = columns.first() else { continue };
        let size = columns.len();
        let reached = &mut reached[size.min(WIDE + size.ilog2() as usize)];
        let from = reached.saturating_sub(LOOK_BACK + first) as isize;
        let base = packer.place_from(state as usize, &columns, from, observer) as usize;
        *reached = (base + first).max(*reached);
        bases[state as usize] = base as u32;
        rows.limits.check_cells(packer.length())?;
    }
    Ok(bases)
}

/// How many cells it takes for every group of every row to fall inside the arrays.
pub(super) fn length(rows: &Rows, bases: &[u32]) -> usize {
    bases.iter().max().map_or(0, |&base| base as usize) + rows.groups.count()
}
