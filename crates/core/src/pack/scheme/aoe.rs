//! Aoe's double array, for trees. A state is the cell that its one move in lands on: from `s`, the
//! column `c` leads to `t = base[s] + c` if `check[t] == s`. The root is cell 0.
//!
//! No move reads column 0, so that is free to mark the end of a word. The Base of such a cell is
//! the word's number. The Check of a hole and of the root is the number of cells, which is no state.

use crate::dfa::DEAD;
use crate::pack::{Array, ArrayId, Bases, Entry, FixedCells, Image, Width};
use crate::pack::{Placement, Placer, Policy, RowObserver, SparseRows};
use crate::{LimitExceeded, Limits};

const ROOT: usize = 0;
/// The two halves of a cell.
const BASE: usize = 0;
const CHECK: usize = 1;

/// The first entry in the row of a state where a word ends.
pub(crate) const END_OF_WORD: Entry = Entry { column: 0, target: DEAD };

pub(crate) fn place<'a>(
    rows: &'a SparseRows,
    policy: Policy,
    limits: &Limits,
    observer: &mut impl RowObserver,
) -> Result<Placement<'a>, LimitExceeded> {
    let mut placer = Placer::new(rows, policy, Bases::Shared, limits.table_cells);
    placer.reserve(ROOT);
    placer.place_all(observer)
}

/// Base and Check. A state's row comes after its parent's, and words are numbered in row order.
pub(crate) fn fill(placement: &Placement) -> [Array; 2] {
    let rows = placement.rows();
    let hole = [0, placement.length() as u32];
    let mut cells = vec![hole; placement.length()];
    let mut cell_of_state = vec![ROOT as u32; rows.len()];
    let mut words = 0;
    for state in 0..rows.len() {
        let own_cell = cell_of_state[state];
        let own_base = placement.base(state) as u32;
        cells[own_cell as usize][BASE] = own_base;
        for &entry in rows.row(state) {
            let cell = own_base + entry.column;
            cells[cell as usize][CHECK] = own_cell;
            if entry == END_OF_WORD {
                words += 1;
                cells[cell as usize][BASE] = words;
            } else {
                cell_of_state[entry.target as usize] = cell;
            }
        }
    }
    interleave(Width::unsigned(placement.length()), &cells)
}

/// Stores Base and Check in turn, so that a move reads one cache line.
pub(crate) fn interleave(width: Width, pairs: &[[u32; 2]]) -> [Array; 2] {
    Array::interleaved([ArrayId::Base, ArrayId::Check], width, pairs)
}

/// The number of the word that these columns spell, in arrays made by [`interleave`].
#[inline]
pub(crate) fn number(image: &Image, columns: impl Iterator<Item = usize>) -> Option<usize> {
    let pairs = &image[ArrayId::Base];
    match pairs.cell_type() {
        Width::U8 => walk(pairs.fixed::<1>(), columns),
        Width::U16 => walk(pairs.fixed::<2>(), columns),
        _ => walk(pairs.fixed::<4>(), columns),
    }
}

#[inline]
fn walk<const WIDTH: usize>(
    pairs: FixedCells<WIDTH>,
    columns: impl Iterator<Item = usize>,
) -> Option<usize> {
    let mut state = ROOT;
    let [mut base, _] = pairs.pair_at(ROOT)?;
    for column in columns {
        let target = base + column;
        let [target_base, check] = pairs.pair_at(target)?;
        if column == END_OF_WORD.column as usize || check != state {
            return None;
        }
        state = target;
        base = target_base;
    }
    let [number, check] = pairs.pair_at(base + END_OF_WORD.column as usize)?;
    (check == state).then_some(number)
}
