//! The two-dimensional table.

use super::scheme::stored_target;
use super::{Arrays, Filled, Frame, Move, Scheme, Source};
use crate::lr::ParseStep;
use crate::lr::driver::Target;
use crate::pack::ArrayId;
use crate::pack::Width::{self, I8, I16, I32, U8};
use crate::pack::scheme::dense;
use crate::{LimitExceeded, Limits, Observer};

const ACTION: usize = 2;
const GOTO: usize = 3;

pub(in crate::lr) struct Dense;

impl Scheme for Dense {
    const ARRAYS: &[ArrayId] =
        &[ArrayId::RuleLhs, ArrayId::RuleLength, ArrayId::Action, ArrayId::Goto];
    const TIERS: &[&[Width]] =
        &[&[U8, U8, I8, U8], &[U8, U8, I16, I16], &[I16, U8, I16, I16], &[I32; 4]];

    #[inline(always)]
    fn action(
        arrays: &impl Arrays,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let cell = dense::cell(state, token, arrays.counts().terminals);
        Move::from_signed(arrays.read(ACTION, cell, observer))
    }

    #[inline(always)]
    fn goto(
        arrays: &impl Arrays,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target {
        let cell = dense::cell(frame.state as usize, nonterminal, arrays.counts().nonterminals);
        stored_target(arrays.read(GOTO, cell, observer))
    }
}

pub(super) fn fill(source: Source, limits: &Limits) -> Result<Filled, LimitExceeded> {
    let Source { grammar, table, .. } = source;
    let cells = table.state_count().saturating_mul(grammar.symbols().len());
    LimitExceeded::check(cells, limits.table_cells, "cells in a dense table")?;
    let terminals = grammar.terminal_count();
    let nonterminals = grammar.nonterminals().len();
    let mut actions = vec![0; table.state_count() * terminals];
    let mut gotos = vec![0; table.state_count() * nonterminals];
    for (state, row) in table.rows.iter().enumerate() {
        let cells = &mut actions[state * terminals..][..terminals];
        cells.fill(source.signed(row.default));
        for &(token, action) in &row.entries {
            cells[token as usize] = source.signed(action);
        }
        for &(symbol, to) in &row.gotos {
            gotos[dense::cell(state, symbol as usize - terminals, nonterminals)] = to as i32;
        }
    }
    Ok(Filled { arrays: vec![actions, gotos], ..Filled::default() })
}
