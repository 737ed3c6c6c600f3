//! Base, Check and Action, as in Bison. Rows of actions and columns of gotos interlock in one pair
//! of arrays, and Check holds the token or the state that a cell is for.

use super::rows::{self, GotoColumn, distinct, goto_columns};
use super::scheme::stored_target;
use super::{Arrays, Entry, Filled, Frame, Move, PackedRow, RowOwner, Scheme, Source};
use crate::grammar::Grammar;
use crate::lr::driver::Target;
use crate::lr::{Action, ParseStep, Table};
use crate::pack::Width::{self, I8, I16, I32, U8};
use crate::pack::{ArrayId, PackStep, Slides, SparseRows};
use crate::{LimitExceeded, Limits, Observer};
use std::cmp::Reverse;

/// The Check of a hole.
const NO_KEY: i32 = -1;

const BASE: usize = 2;
const DEFAULT: usize = 3;
const GOTO_BASE: usize = 4;
const DEFAULT_GOTO: usize = 5;
const ACTION: usize = 6;
const CHECK: usize = 7;

pub(in crate::lr) struct Bison;

impl Scheme for Bison {
    const ARRAYS: &[ArrayId] = &[
        ArrayId::RuleLhs,
        ArrayId::RuleLength,
        ArrayId::Base,
        ArrayId::Default,
        ArrayId::GotoBase,
        ArrayId::DefaultGoto,
        ArrayId::Action,
        ArrayId::Check,
    ];
    const TIERS: &[&[Width]] = &[
        &[U8, U8, I8, U8, I8, U8, I8, I8],
        &[U8, U8, I16, U8, I8, U8, I16, I16],
        &[U8, U8, I16, U8, I16, U8, I16, I16],
        &[U8, U8, I16, U8, I16, I16, I16, I16],
        &[U8, U8, I16, I16, I16, I16, I16, I16],
        &[I16, U8, I16, I16, I16, I16, I16, I16],
        &[I16, U8, I32, I16, I32, I16, I16, I16],
        &[I32; 8],
    ];

    #[inline(always)]
    fn action(
        arrays: &impl Arrays,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let index = token.wrapping_add_signed(arrays.read(BASE, state, observer));
        if arrays.probe(CHECK, index, observer) == Some(token as isize) {
            Move::from_signed(arrays.read(ACTION, index, observer))
        } else {
            Move::Reduce(arrays.read(DEFAULT, state, observer) as usize)
        }
    }

    #[inline(always)]
    fn goto(
        arrays: &impl Arrays,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target {
        let state = frame.state as usize;
        let index = state.wrapping_add_signed(arrays.read(GOTO_BASE, nonterminal, observer));
        if arrays.probe(CHECK, index, observer) == Some(state as isize) {
            stored_target(arrays.read(ACTION, index, observer))
        } else {
            stored_target(arrays.read(DEFAULT_GOTO, nonterminal, observer))
        }
    }
}

pub(super) fn fill(
    source: Source,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Filled, LimitExceeded> {
    let Source { grammar, table, .. } = source;
    let columns = goto_columns(grammar, table);
    let mut rows = rows_in_order(grammar, table, &columns);
    let entry_count = rows::count_entries(&rows, limits)?;
    let mut sparse = SparseRows::default();
    for row in &rows {
        sparse.push(None, row.entries.iter().map(|entry| entry.to_place()));
    }
    // A row may begin before the arrays do, as long as its entries lie inside them.
    let widest = table.state_count().max(grammar.terminal_count());
    let placer = rows::placer(&sparse, entry_count, -(widest as isize));
    let placement = placer.place_all(&mut Slides(observer))?;
    for (number, row) in rows.iter_mut().enumerate() {
        row.base = placement.base(number);
    }

    // Empty rows share a base that no other has, so every probe of theirs misses.
    let unused_base = rows.iter().map(|row| row.base as i32).fold(0, i32::min) - 1;
    let mut base = vec![unused_base; table.state_count()];
    let mut goto_base = vec![unused_base; columns.len()];
    for row in &rows {
        for &state in row.owner.states() {
            base[state as usize] = row.base as i32;
        }
        if let RowOwner::GotosOn(symbol) = row.owner {
            goto_base[symbol as usize - grammar.terminal_count()] = row.base as i32;
        }
    }
    let entries = || rows.iter().flat_map(|row| &row.entries);
    let action = placement.spread(0, entries().map(|entry| source.signed(entry.action)));
    let check = placement.spread(NO_KEY, entries().map(|entry| entry.column as i32));
    let default = table.rows.iter().map(|row| -source.signed(row.default)).collect();
    let default_goto = columns.iter().map(|column| column.default as i32).collect();
    let arrays = vec![base, default, goto_base, default_goto, action, check];
    Ok(Filled { arrays, rows, ..Filled::default() })
}

/// The rows that have entries, in Bison's order: the widest first, and of those the fullest.
fn rows_in_order(grammar: &Grammar, table: &Table, columns: &[GotoColumn]) -> Vec<PackedRow> {
    let entry = |key: u32, action| Entry { column: key as usize, key: Some(key), action };
    let mut rows = Vec::new();
    for (pairs, states) in distinct(table.rows.iter().map(|row| &row.entries)) {
        let entries = pairs.iter().map(|&(token, action)| entry(token, action)).collect();
        rows.push(PackedRow { owner: RowOwner::Actions(states), base: 0, entries });
    }
    for (symbol, column) in grammar.nonterminals().zip(columns) {
        let exceptions = column.exceptions.iter();
        let entries = exceptions.map(|&(from, to)| entry(from, Action::Shift(to))).collect();
        rows.push(PackedRow { owner: RowOwner::GotosOn(symbol), base: 0, entries });
    }
    rows.retain(|row| !row.entries.is_empty());
    rows.sort_by_key(|PackedRow { entries, .. }| {
        let span = entries[entries.len() - 1].column - entries[0].column;
        Reverse((span, entries.len()))
    });
    rows
}
