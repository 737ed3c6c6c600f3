//! Lists of pairs, searched from the front. States with equal actions share one, and each
//! nonterminal has one for its gotos. The last pair has the key −1, and holds the default.

use super::cells::Width::{self, I8, I16, I32, U8};
use super::{
    Cells, Entry, Frame, Move, PackedRow, Plan, RowOwner, Scheme, goto_columns, shared, signed,
};
use crate::Observer;
use crate::grammar::Grammar;
use crate::lr::{Action, ParseStep, Table};

const ACTION_LIST: usize = 2;
const GOTO_LIST: usize = 3;
const KEY: usize = 4;
const VALUE: usize = 5;

pub(in crate::lr) struct Lists;

impl Scheme for Lists {
    const NAMES: &[&str] = &["rule_lhs", "rule_length", "action_list", "goto_list", "key", "value"];
    const TIERS: &[&[Width]] = &[
        &[U8, U8, U8, U8, I8, I8],
        &[U8, U8, I16, I16, I16, I16],
        &[I16, U8, I16, I16, I16, I16],
        &[I16, U8, I32, I32, I16, I16],
        &[I32; 6],
    ];

    #[inline(always)]
    fn action<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let list = cells.read(ACTION_LIST, state, observer);
        Move::from_signed(search(cells, list as usize, token, observer))
    }

    #[inline(always)]
    fn goto<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> (usize, bool) {
        let state = frame.state as usize;
        let list = cells.read(GOTO_LIST, nonterminal, observer);
        (search(cells, list as usize, state, observer) as usize, false)
    }
}

#[inline(always)]
fn search<const TIER: usize>(
    cells: &Cells<Lists, TIER>,
    mut index: usize,
    wanted: usize,
    observer: &mut impl Observer<ParseStep>,
) -> isize {
    loop {
        let key = cells.read(KEY, index, observer);
        if key == wanted as isize || key < 0 {
            return cells.read(VALUE, index, observer);
        }
        index += 1;
    }
}

pub(super) fn plan(grammar: &Grammar, table: &Table) -> Plan {
    let (mut keys, mut values, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let mut append = |owner, pairs: &[(u32, Action)], default| {
        let base = keys.len();
        let pairs = pairs.iter().map(|&(key, action)| (Some(key), action)).chain([(None, default)]);
        let entries: Vec<Entry> = pairs
            .enumerate()
            .map(|(column, (key, action))| Entry { column, key, action })
            .collect();
        keys.extend(entries.iter().map(|entry| entry.key.map_or(-1, |key| key as i32)));
        values.extend(entries.iter().map(|entry| signed(grammar, entry.action)));
        rows.push(PackedRow { owner, base: base as isize, entries });
        base as i32
    };

    let mut action_lists = vec![0; table.state_count()];
    for ((pairs, default), states) in shared(table.rows.iter().map(|it| (&it.entries, it.default)))
    {
        let list = append(RowOwner::Actions(states.clone()), pairs, default);
        states.iter().for_each(|&state| action_lists[state as usize] = list);
    }
    // Nothing is ever reduced to the left side of rule 0.
    let mut goto_lists = vec![0];
    for (symbol, column) in grammar.nonterminals().zip(goto_columns(grammar, table)).skip(1) {
        let pairs: Vec<_> =
            column.exceptions.iter().map(|it| (it.0, Action::Shift(it.1))).collect();
        goto_lists.push(append(RowOwner::GotosOn(symbol), &pairs, Action::Shift(column.default)));
    }
    Plan { arrays: vec![action_lists, goto_lists, keys, values], rows, ..Plan::default() }
}
