//! `tuned+small`: a few full rows, and every state as its differences from one of them.
//!
//! A miss is always answered by the full row, so both cells can be found at once and one chosen
//! without a branch. Bases differ, so Check holds the column, in one byte.

use super::{BEGINS_TOKEN, Fused, fused};
use crate::table::moves::Read;
use crate::table::packer::Packer;
use crate::table::{Array, Table};
use crate::{Observer, Silent};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::hint::select_unpredictable;

/// In Check: no column.
const EMPTY: usize = 0xFF;
/// Default is one byte wide.
const MOST_FULL_ROWS: usize = 256;
/// A difference takes a cell of Next and one of Check; an entry of a full row, only the first.
const DIFFERENCE_BYTES: usize = 3;
const FULL_BYTES: usize = 2;

/// Stores the fused machine, unless it clearly cannot fit in `budget` bytes or in these widths.
pub(super) fn store(mut table: Table, fused: &fused::Machine, budget: usize) -> Option<Table> {
    let (rows, columns) = (fused.origins.len(), fused.columns.count());
    // A row takes four bytes in Base, Default and Accept, and needs an entry to be unlike others.
    let distinct = || (0..rows).map(|row| fused.row(row)).collect::<FxHashSet<_>>().len();
    if columns > EMPTY || 4 * rows > budget || 4 * rows + DIFFERENCE_BYTES * distinct() > budget {
        return None;
    }
    let (full, nearest) = choose_full_rows(fused)?;
    let differences = |row: usize| -> Vec<usize> {
        let (own, default) = (fused.row(row), fused.row(full[nearest[row]]));
        (0..columns).filter(|&column| own[column] != default[column]).collect()
    };
    let mut sparse: Vec<_> = (0..rows).map(|row| (row, differences(row))).collect();
    sparse.sort_by_key(|(_, stored)| Reverse((stored.len(), stored.last().copied())));

    let mut packer = Packer::with_unique_bases(0);
    let mut bases = vec![0; rows];
    for (row, stored) in &sparse {
        bases[*row] = packer.place(*row, stored, &mut Silent) as usize;
        if bases[*row] > u16::MAX.into() || DIFFERENCE_BYTES * packer.length() > budget {
            return None;
        }
    }
    let mut check = vec![EMPTY; bases.iter().max()? + columns];
    let mut next = vec![0; packer.length()];
    for (row, stored) in &sparse {
        for &column in stored {
            next[bases[*row] + column] = fused.row(*row)[column];
            check[bases[*row] + column] = column;
        }
    }

    table.base = Array::new("base", 2, bases.iter().copied());
    table.default = Array::new("default", 1, nearest.iter().copied());
    table.defaults = nearest.iter().map(|index| Some(rows + index)).collect();
    for &row in &full {
        bases.push(next.len());
        next.extend(fused.row(row));
    }
    table.next = Array::new("next", 2, next.into_iter().map(usize::from));
    table.check = Array::new("check", 1, check);
    table.bases = bases;
    Some(table)
}

/// The rows to store in full, and for each row the position among them of the one most like it.
fn choose_full_rows(fused: &fused::Machine) -> Option<(Vec<usize>, Vec<usize>)> {
    let (rows, row_bytes) = (fused.origins.len(), FULL_BYTES * fused.columns.count());
    let distances = |from: usize| {
        let pairs = move |to| fused.row(from).iter().zip(fused.row(to));
        (0..rows).map(move |to| {
            pairs(to).fold(0, |sum: u16, (a, b)| sum.wrapping_add(u16::from(a != b)))
        })
    };
    // Most rows are like a restart, or like a loop such as the identifier's.
    let loops = (0..rows).filter(|&row| fused.row(row).contains(&(row as u16)));
    let likely = fused.restarts.iter().copied().chain(loops).take(MOST_FULL_ROWS);
    let mut candidates: Vec<(usize, Vec<u16>)> =
        likely.map(|row| (row, distances(row).collect())).collect();

    let (mut full, mut nearest) = (Vec::new(), vec![(BEGINS_TOKEN, 0); rows]);
    while full.len() < MOST_FULL_ROWS {
        let saving = |apart: &[u16]| -> usize {
            let saved = nearest.iter().zip(apart).map(|(now, &then)| now.0.saturating_sub(then));
            DIFFERENCE_BYTES * saved.map(usize::from).sum::<usize>()
        };
        // A saving only shrinks as rows are added, so a candidate that does not pay never will.
        candidates.retain(|candidate| saving(&candidate.1) > row_bytes);
        let (row, apart) = match (0..candidates.len()).max_by_key(|&at| saving(&candidates[at].1)) {
            Some(best) => candidates.swap_remove(best),
            None => {
                let worst = (0..rows).max_by_key(|&row| nearest[row].0)?;
                let apart: Vec<u16> = distances(worst).collect();
                if saving(&apart) <= row_bytes {
                    break;
                }
                (worst, apart)
            }
        };
        for (now, then) in nearest.iter_mut().zip(apart) {
            *now = (*now).min((then, full.len()));
        }
        full.push(row);
    }
    Some((full, nearest.into_iter().map(|found| found.1).collect()))
}

#[derive(Clone, Copy)]
pub(crate) struct Small<'a> {
    base: &'a [u16],
    default: &'a [u8],
    next: &'a [u16],
    check: &'a [u8],
    columns: usize,
    /// Where the full rows begin in Next.
    full: usize,
}

impl<'a> Small<'a> {
    pub(crate) fn of(table: &'a Table) -> Self {
        Self {
            base: table.base.slice(),
            default: table.default.slice(),
            next: table.next.slice(),
            check: table.check.slice(),
            columns: table.columns.count(),
            full: table.bases[table.base.len()],
        }
    }
}

impl Fused for Small<'_> {
    #[inline(always)]
    fn entry(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> u16 {
        let cell = usize::from(self.base[state]) + column;
        let hit = usize::from(self.check[cell]) == column;
        reads.step(|| Read { state, column, cell, hit });
        if hit {
            return self.next[cell];
        }
        let default = usize::from(self.default[state]);
        let cell = self.full + default * self.columns + column;
        reads.step(|| Read { state: self.base.len() + default, column, cell, hit: true });
        self.next[cell]
    }

    #[inline(always)]
    unsafe fn entry_unchecked(self, state: usize, column: usize) -> u16 {
        // SAFETY: Base and Default have a cell for each row. Check runs a whole row past the last
        // base, a hit is a cell that Next has, and Default names one of the full rows.
        unsafe {
            let base = usize::from(*self.base.get_unchecked(state));
            let default =
                self.full + usize::from(*self.default.get_unchecked(state)) * self.columns;
            let hit = *self.check.get_unchecked(base + column) == column as u8;
            *self.next.get_unchecked(select_unpredictable(hit, base, default) + column)
        }
    }
}
