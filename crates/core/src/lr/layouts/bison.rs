//! Base, Check and Action, as in Bison. Rows of actions and columns of gotos interlock in one pair
//! of arrays, and Check holds the token or the state that a cell is for.

use super::cells::Width::{self, I8, I16, I32, U8};
use super::{Cells, Entry, Frame, Move, PackedRow, Plan, RowOwner, Scheme};
use super::{goto_columns, placer::Placer, shared, signed};
use crate::grammar::Grammar;
use crate::lr::{Action, ParseStep, Table};
use crate::table::packer::PackStep;
use crate::{LimitExceeded, Limits, Observer};
use std::cmp::Reverse;

const BASE: usize = 2;
const DEFAULT: usize = 3;
const GOTO_BASE: usize = 4;
const DEFAULT_GOTO: usize = 5;
const ACTION: usize = 6;
const CHECK: usize = 7;

pub(in crate::lr) struct Bison;

impl Scheme for Bison {
    const NAMES: &[&str] = &[
        "rule_lhs",
        "rule_length",
        "base",
        "default",
        "goto_base",
        "default_goto",
        "action",
        "check",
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
    fn action<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let index = token.wrapping_add_signed(cells.read(BASE, state, observer));
        if cells.probe(CHECK, index, observer) == Some(token as isize) {
            Move::from_signed(cells.read(ACTION, index, observer))
        } else {
            Move::Reduce(cells.read(DEFAULT, state, observer) as usize)
        }
    }

    #[inline(always)]
    fn goto<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> (usize, bool) {
        let state = frame.state as usize;
        let index = state.wrapping_add_signed(cells.read(GOTO_BASE, nonterminal, observer));
        if cells.probe(CHECK, index, observer) == Some(state as isize) {
            (cells.read(ACTION, index, observer) as usize, false)
        } else {
            (cells.read(DEFAULT_GOTO, nonterminal, observer) as usize, false)
        }
    }
}

pub(super) fn plan(
    grammar: &Grammar,
    table: &Table,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Plan, LimitExceeded> {
    let entry = |key: u32, action| Entry { column: key as usize, key: Some(key), action };
    let columns = goto_columns(grammar, table);
    let mut rows = Vec::new();
    for (pairs, states) in shared(table.rows.iter().map(|row| &row.entries)) {
        let entries = pairs.iter().map(|&(token, action)| entry(token, action)).collect();
        rows.push(PackedRow { owner: RowOwner::Actions(states), base: 0, entries });
    }
    for (symbol, column) in grammar.nonterminals().zip(&columns) {
        let entries = column.exceptions.iter().map(|it| entry(it.0, Action::Shift(it.1))).collect();
        rows.push(PackedRow { owner: RowOwner::GotosOn(symbol), base: 0, entries });
    }
    rows.retain(|row| !row.entries.is_empty());
    // Bison's order: the widest first, and of those the fullest.
    rows.sort_by_key(|PackedRow { entries, .. }| {
        Reverse((entries[entries.len() - 1].column - entries[0].column, entries.len()))
    });

    let widest = table.state_count().max(grammar.terminal_count());
    let mut placer = Placer::new(&rows, -(widest as isize), limits)?;
    for (number, row) in rows.iter_mut().enumerate() {
        let columns: Vec<usize> = row.entries.iter().map(|entry| entry.column).collect();
        row.base = placer.place(number, &columns, observer);
    }

    // Empty rows share a base that no other has, so every probe of theirs misses.
    let nowhere = rows.iter().map(|row| row.base as i32).fold(0, i32::min) - 1;
    let (mut bases, mut goto_bases) =
        (vec![nowhere; table.state_count()], vec![nowhere; columns.len()]);
    let (mut actions, mut checks) =
        (vec![0; placer.packer.length()], vec![-1; placer.packer.length()]);
    for row in &rows {
        match &row.owner {
            RowOwner::Actions(states) | RowOwner::Gotos(states) => {
                states.iter().for_each(|&state| bases[state as usize] = row.base as i32);
            }
            &RowOwner::GotosOn(symbol) => {
                goto_bases[symbol as usize - grammar.terminal_count()] = row.base as i32;
            }
        }
        for entry in &row.entries {
            let index = entry.column.wrapping_add_signed(row.base);
            (actions[index], checks[index]) = (signed(grammar, entry.action), entry.column as i32);
        }
    }
    let defaults = table.rows.iter().map(|row| -signed(grammar, row.default)).collect();
    let default_gotos = columns.iter().map(|column| column.default as i32).collect();
    let arrays = vec![bases, defaults, goto_bases, default_gotos, actions, checks];
    Ok(Plan { arrays, rows, ..Plan::default() })
}
