//! The lists of actions that conflicts' cells lead to.
//!
//! A cell names the `n`th list as a reduction by the rule `n` past the grammar's last. So no layout
//! needs another kind of cell, and a cell with one action costs what it does in an LR table.

use crate::grammar::{Grammar, RuleId};
use crate::lr::driver::{Entry, Target};
use crate::lr::layouts::ListCells;
use crate::lr::{Action, Conflict, Layout, Packed, StateId, Table};
use crate::pack::{Array, ArrayId, Width};
use crate::{LimitExceeded, Limits, Silent};
use rustc_hash::FxHashMap;

/// In [`ActionLists::shifts`]. No shift leads to the start state, which is 0 in every layout.
const NO_SHIFT: usize = 0;
/// In [`ActionLists::rules`]: the start rule, which accepts.
const ACCEPT: usize = 0;

#[derive(Clone, Debug)]
pub(super) struct ActionLists {
    /// By list: the state that it shifts to, in the layout's own numbering.
    shifts: Array,
    /// By list, and one more: where its rules begin.
    starts: Array,
    rules: Array,
    /// The number by which a cell names list 0.
    pub first: usize,
}

/// Every action that precedence left in a conflict's cell, or none if `%nonassoc` forbids them.
pub(super) fn actions_of(table: &Table, conflict: &Conflict) -> Vec<Action> {
    let chosen = table.action(conflict.state, conflict.token);
    if chosen == Action::Error {
        return Vec::new();
    }
    let reductions = conflict.rules.iter().map(|&rule| Action::Reduce(rule));
    conflict.shifts.then_some(chosen).into_iter().chain(reductions).collect()
}

pub(super) fn pack(
    grammar: &Grammar,
    table: &Table,
    layout: Layout,
    limits: &Limits,
) -> Result<(Packed, ActionLists), LimitExceeded> {
    let first = grammar.rules().len();
    let (with_lists, lists) = with_lists_in_cells(table, first);
    let shifted_to: Vec<StateId> = lists.iter().filter_map(|list| list[0].target()).collect();
    let cells = ListCells { count: lists.len(), shifted_to: &shifted_to };
    let packed = Packed::with_lists(grammar, &with_lists, cells, layout, limits, &mut Silent)?;

    let (mut shifts, mut starts, mut rules) = (Vec::new(), Vec::new(), Vec::new());
    for list in &lists {
        let own_number = |state| packed.unified_cell(state).unwrap_or(state as usize);
        shifts.push(list[0].target().map_or(NO_SHIFT, own_number));
        starts.push(rules.len());
        rules.extend((list[0] == Action::Accept).then_some(ACCEPT));
        rules.extend(list.iter().filter_map(|action| Some(action.rule()? as usize)));
    }
    starts.extend((!lists.is_empty()).then_some(rules.len()));
    let lists = ActionLists {
        shifts: narrow(ArrayId::Next, shifts),
        starts: narrow(ArrayId::ActionList, starts),
        rules: narrow(ArrayId::Value, rules),
        first,
    };
    Ok((packed, lists))
}

/// The table with a list's number in each conflict's cell, and the distinct lists.
fn with_lists_in_cells(table: &Table, first: usize) -> (Table, Vec<Vec<Action>>) {
    let mut lists = Vec::new();
    let mut numbers = FxHashMap::default();
    let mut changed = table.clone();
    // Bison's last state accepts, whatever else it could do.
    for row in changed.rows.iter_mut().filter(|row| row.default != Action::Accept) {
        let mut cells = Vec::new();
        for conflict in std::mem::take(&mut row.conflicts) {
            let actions = actions_of(table, &conflict);
            if actions.is_empty() {
                continue;
            }
            let number = *numbers.entry(actions).or_insert_with_key(|actions| {
                lists.push(actions.clone());
                lists.len() - 1
            });
            cells.push((conflict.token, Action::Reduce((first + number) as RuleId)));
        }
        // The sort is stable, so of a token's two entries the list is the one that stays.
        cells.append(&mut row.entries);
        cells.sort_by_key(|&(token, _)| token);
        cells.dedup_by_key(|&mut (token, _)| token);
        row.entries = cells;
    }
    (changed, lists)
}

fn narrow(id: ArrayId, values: Vec<usize>) -> Array {
    let width = Width::unsigned(values.iter().copied().max().unwrap_or(0));
    Array::new(id, width, values.into_iter().map(|value| value as u32))
}

impl ActionLists {
    pub(super) fn count(&self) -> usize {
        self.shifts.len()
    }

    pub(super) fn bytes(&self) -> usize {
        [&self.shifts, &self.starts, &self.rules].iter().map(|it| it.len() * it.width()).sum()
    }

    pub(super) fn read(&self, list: usize, entries: &mut Vec<Entry>) {
        let state = self.shifts.get(list);
        if state != NO_SHIFT {
            entries.push(Entry::Shift(Target { state, direct: false }));
        }
        for index in self.starts.get(list)..self.starts.get(list + 1) {
            let rule = self.rules.get(index);
            entries.push(if rule == ACCEPT { Entry::Accept } else { Entry::Reduce(rule) });
        }
    }

    /// A list in the table's own terms.
    pub(super) fn actions(&self, list: usize, packed: &Packed) -> Vec<Action> {
        let mut entries = Vec::new();
        self.read(list, &mut entries);
        let action = |entry| match entry {
            Entry::Shift(target) => Action::Shift(packed.state_at(target.state)),
            Entry::Reduce(rule) => Action::Reduce(rule as RuleId),
            Entry::Accept => Action::Accept,
            Entry::Error => Action::Error,
        };
        entries.into_iter().map(action).collect()
    }
}
