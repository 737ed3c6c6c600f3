//! The two-dimensional table.

use super::cells::Width::{self, I8, I16, I32, U8};
use super::{Cells, Frame, Move, Plan, Scheme, signed};
use crate::grammar::Grammar;
use crate::lr::{ParseStep, Table};
use crate::{LimitExceeded, Limits, Observer};

const ACTION: usize = 2;
const GOTO: usize = 3;

pub(in crate::lr) struct Dense;

impl Scheme for Dense {
    const NAMES: &[&str] = &["rule_lhs", "rule_length", "action", "goto"];
    const TIERS: &[&[Width]] =
        &[&[U8, U8, I8, U8], &[U8, U8, I16, I16], &[I16, U8, I16, I16], &[I32; 4]];

    #[inline(always)]
    fn action<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        Move::from_signed(cells.read(ACTION, state * cells.terminal_count + token, observer))
    }

    #[inline(always)]
    fn goto<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> (usize, bool) {
        let state = frame.state as usize;
        (cells.read(GOTO, state * cells.nonterminal_count + nonterminal, observer) as usize, false)
    }
}

pub(super) fn plan(
    grammar: &Grammar,
    table: &Table,
    limits: &Limits,
) -> Result<Plan, LimitExceeded> {
    let cells = table.state_count().saturating_mul(grammar.symbols().len());
    LimitExceeded::check(cells, limits.table_cells, "cells in a dense table")?;
    let (terminals, nonterminals) = (grammar.terminal_count(), grammar.nonterminals().len());
    let mut actions = vec![0; table.state_count() * terminals];
    let mut gotos = vec![0; table.state_count() * nonterminals];
    for (state, row) in table.rows.iter().enumerate() {
        let cells = &mut actions[state * terminals..][..terminals];
        cells.fill(signed(grammar, row.default));
        row.entries.iter().for_each(|&(token, it)| cells[token as usize] = signed(grammar, it));
        for &(symbol, to) in &row.gotos {
            gotos[state * nonterminals + symbol as usize - terminals] = to as i32;
        }
    }
    Ok(Plan { arrays: vec![actions, gotos], ..Plan::default() })
}
