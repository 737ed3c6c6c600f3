//! Lists of pairs, searched from the front. States with equal actions share one, and each
//! nonterminal has one for its gotos. The last pair has the key −1, and holds the default.

use super::rows::{distinct, goto_columns};
use super::scheme::stored_target;
use super::{Arrays, Entry, Filled, Frame, Move, PackedRow, RowOwner, Scheme, Source};
use crate::Observer;
use crate::lr::driver::Target;
use crate::lr::{Action, ParseStep};
use crate::pack::ArrayId;
use crate::pack::Width::{self, I8, I16, I32, U8};

/// The key of a list's last pair.
const ANY_KEY: i32 = -1;

const ACTION_LIST: usize = 2;
const GOTO_LIST: usize = 3;
const KEY: usize = 4;
const VALUE: usize = 5;

pub(in crate::lr) struct Lists;

impl Scheme for Lists {
    const ARRAYS: &[ArrayId] = &[
        ArrayId::RuleLhs,
        ArrayId::RuleLength,
        ArrayId::ActionList,
        ArrayId::GotoList,
        ArrayId::Key,
        ArrayId::Value,
    ];
    const TIERS: &[&[Width]] = &[
        &[U8, U8, U8, U8, I8, I8],
        &[U8, U8, I16, I16, I16, I16],
        &[I16, U8, I16, I16, I16, I16],
        &[I16, U8, I32, I32, I16, I16],
        &[I32; 6],
    ];

    #[inline(always)]
    fn action(
        arrays: &impl Arrays,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let list = arrays.read(ACTION_LIST, state, observer);
        Move::from_signed(search(arrays, list as usize, token, observer))
    }

    #[inline(always)]
    fn goto(
        arrays: &impl Arrays,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target {
        let state = frame.state as usize;
        let list = arrays.read(GOTO_LIST, nonterminal, observer);
        stored_target(search(arrays, list as usize, state, observer))
    }
}

#[inline(always)]
fn search(
    arrays: &impl Arrays,
    mut index: usize,
    wanted: usize,
    observer: &mut impl Observer<ParseStep>,
) -> isize {
    loop {
        let key = arrays.read(KEY, index, observer);
        if key == wanted as isize || key <= ANY_KEY as isize {
            return arrays.read(VALUE, index, observer);
        }
        index += 1;
    }
}

pub(super) fn fill(source: Source) -> Filled {
    let Source { grammar, table, .. } = source;
    let mut lists = ListWriter { source, keys: Vec::new(), values: Vec::new(), rows: Vec::new() };

    let mut action_lists = vec![0; table.state_count()];
    let action_rows = table.rows.iter().map(|row| (&row.entries, row.default));
    for ((pairs, default), states) in distinct(action_rows) {
        let list = lists.append(RowOwner::Actions(states.clone()), pairs, default);
        for state in states {
            action_lists[state as usize] = list;
        }
    }
    // Nothing is ever reduced to the left side of rule 0.
    let mut goto_lists = vec![0];
    for (symbol, column) in grammar.nonterminals().zip(goto_columns(grammar, table)).skip(1) {
        let exceptions = column.exceptions.iter();
        let pairs: Vec<_> = exceptions.map(|&(from, to)| (from, Action::Shift(to))).collect();
        let default = Action::Shift(column.default);
        goto_lists.push(lists.append(RowOwner::GotosOn(symbol), &pairs, default));
    }
    let arrays = vec![action_lists, goto_lists, lists.keys, lists.values];
    Filled { arrays, rows: lists.rows, ..Filled::default() }
}

struct ListWriter<'a> {
    source: Source<'a>,
    keys: Vec<i32>,
    values: Vec<i32>,
    rows: Vec<PackedRow>,
}

impl ListWriter<'_> {
    /// Adds a list, and returns where it begins.
    fn append(&mut self, owner: RowOwner, pairs: &[(u32, Action)], default: Action) -> i32 {
        let base = self.keys.len();
        let pairs = pairs.iter().map(|&(key, action)| (Some(key), action));
        let mut entries = Vec::new();
        for (column, (key, action)) in pairs.chain([(None, default)]).enumerate() {
            self.keys.push(key.map_or(ANY_KEY, |key| key as i32));
            self.values.push(self.source.signed(action));
            entries.push(Entry { column, key, action });
        }
        self.rows.push(PackedRow { owner, base: base as isize, entries });
        base as i32
    }
}
