//! Builds the [double array](super::double_array).
//!
//! Many entries may lead to one state. One of them is *unified* with it: that entry's cell is the
//! state. The others become indirect states, which point at that cell.

use super::double_array::{attached, column_of, error_base};
use super::rows::{self, GotoColumn, distinct, goto_columns};
use super::{Entry, Filled, PackedRow, RowOwner, Source, codes};
use crate::grammar::{Grammar, SymbolId};
use crate::lr::{Action, StateId, Table};
use crate::pack::{self, PackStep, Slides, SparseRows};
use crate::{LimitExceeded, Limits, Observer, Silent};
use std::cmp::Reverse;

/// Up to this many entries, the grammar's own numbering of symbols is tried too.
const SMALL_TABLE: usize = 20_000;
/// The grammar's own numbers are easier to follow, which is worth so many more cells.
const CELLS_FOR_OWN_NUMBERS: usize = 8;
/// Base 0 is kept for empty rows, so that every probe of theirs misses.
const LOWEST_BASE: isize = 1;

pub(super) fn fill(
    source: Source,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Filled, LimitExceeded> {
    let Source { grammar, table, .. } = source;
    let goto_columns = goto_columns(grammar, table);
    let rows = distinct_rows(grammar, table, &goto_columns);
    let entry_count = rows::count_entries(&rows, limits)?;
    let builder = Builder { source, goto_columns, rows, entry_count };

    let mut codes = codes::clustered(grammar, &builder.rows);
    if entry_count <= SMALL_TABLE {
        let own_numbers: Vec<u32> = (0..grammar.nonterminals().end).collect();
        let own_length = builder.place(&own_numbers, &mut Silent)?.length;
        let clustered_length = builder.place(&codes, &mut Silent)?.length;
        if own_length <= clustered_length + CELLS_FOR_OWN_NUMBERS {
            codes = own_numbers;
        }
    }
    let placed = builder.place(&codes, observer)?;
    Ok(builder.write(placed, codes))
}

/// The distinct rows of actions and of gotos, without their defaults, and with no columns yet.
fn distinct_rows(grammar: &Grammar, table: &Table, goto_columns: &[GotoColumn]) -> Vec<PackedRow> {
    let mut gotos = vec![Vec::new(); table.state_count()];
    for (symbol, column) in grammar.nonterminals().zip(goto_columns) {
        for &(from, to) in &column.exceptions {
            gotos[from as usize].push((symbol, Action::Shift(to)));
        }
    }
    let row = |owner, pairs: &[(SymbolId, Action)]| {
        let entries =
            pairs.iter().map(|&(key, action)| Entry { column: 0, key: Some(key), action });
        PackedRow { owner, base: 0, entries: entries.collect() }
    };
    let mut rows = Vec::new();
    for (pairs, states) in distinct(table.rows.iter().map(|row| &row.entries)) {
        rows.push(row(RowOwner::Actions(states), pairs));
    }
    for (pairs, states) in distinct(gotos.iter()) {
        rows.push(row(RowOwner::Gotos(states), pairs));
    }
    rows.retain(|row| !row.entries.is_empty());
    rows
}

/// The code of the symbol that an entry is for.
fn code_of(entry: &Entry, codes: &[u32]) -> u32 {
    entry.key.map_or(0, |symbol| codes[symbol as usize])
}

struct Builder<'a> {
    source: Source<'a>,
    goto_columns: Vec<GotoColumn>,
    rows: Vec<PackedRow>,
    entry_count: usize,
}

struct Placed {
    rows: Vec<PackedRow>,
    /// By state.
    unified_cells: Vec<Option<usize>>,
    length: usize,
}

impl Builder<'_> {
    /// Places the rows with the symbols numbered by `codes`.
    fn place(
        &self,
        codes: &[u32],
        observer: &mut impl Observer<PackStep>,
    ) -> Result<Placed, LimitExceeded> {
        let mut rows = self.rows_with_columns(codes);
        let mut unified_cells = self.cells_of_default_gotos(codes);
        let unifying_rows = unifying_rows(&rows, &unified_cells);
        // Where only lists of actions lead to a state, no entry can be its cell.
        let mut next_spare = self.source.grammar.nonterminals().len();
        for state in self.source.shifted_to_by_lists.iter().map(|&state| state as usize) {
            if unifying_rows[state].is_none() && unified_cells[state].is_none() {
                unified_cells[state] = Some(column_of(next_spare));
                next_spare += 1;
            }
        }
        // The state that an entry of a row is unified with, if there is one.
        let unified_state = |row: usize, entry: &Entry| {
            entry.action.target().filter(|&state| unifying_rows[state as usize] == Some(row))
        };

        let mut sparse = SparseRows::default();
        for (number, row) in rows.iter().enumerate() {
            let mut cells = Vec::new();
            for entry in &row.entries {
                cells.push(entry.to_place());
                if unified_state(number, entry).is_some_and(|it| self.needs_attached(it)) {
                    cells.push(pack::Entry { column: attached(entry.column) as u32, target: 0 });
                }
            }
            sparse.push(None, cells);
        }
        let mut placer = rows::placer(&sparse, self.entry_count, LOWEST_BASE);
        for (state, &cell) in (0..).zip(&unified_cells) {
            let Some(cell) = cell else { continue };
            placer.reserve(cell);
            if self.needs_attached(state) {
                placer.reserve(attached(cell));
            }
        }
        let placement = placer.place_all(&mut Slides(observer))?;

        for (number, row) in rows.iter_mut().enumerate() {
            row.base = placement.base(number);
            for entry in &row.entries {
                if let Some(state) = unified_state(number, entry) {
                    unified_cells[state as usize] = Some(row.base as usize + entry.column);
                }
            }
        }
        // Every state reads the cell after it, whether that is its own or not.
        let past_attached = unified_cells.iter().flatten().map(|&cell| attached(cell) + 1);
        let length = past_attached.fold(placement.length(), usize::max);
        Ok(Placed { rows, unified_cells, length })
    }

    /// A state with no default reduction and no goto has nothing to keep there.
    fn needs_attached(&self, state: StateId) -> bool {
        self.source.table.has_default_or_goto(state)
    }

    /// The fullest first.
    fn rows_with_columns(&self, codes: &[u32]) -> Vec<PackedRow> {
        let mut rows = self.rows.clone();
        for row in &mut rows {
            for entry in &mut row.entries {
                entry.column = column_of(code_of(entry, codes) as usize);
            }
            row.entries.sort_unstable_by_key(|entry| entry.column);
        }
        rows.sort_by_key(|row| Reverse(row.entries.len()));
        rows
    }

    /// By state: the cell that it must be, if it is a nonterminal's default goto or the start.
    fn cells_of_default_gotos(&self, codes: &[u32]) -> Vec<Option<usize>> {
        let terminal_count = self.source.grammar.terminal_count();
        let mut cells = vec![None; self.source.table.state_count()];
        // Cell 0 would be the default goto on the left side of rule 0, which has none.
        cells[0] = Some(0);
        for (&code, column) in codes[terminal_count..].iter().zip(&self.goto_columns) {
            if column.default != 0 {
                cells[column.default as usize] = Some(column_of(code as usize - terminal_count));
            }
        }
        cells
    }

    fn write(&self, Placed { rows, unified_cells, length }: Placed, codes: Vec<u32>) -> Filled {
        let error = error_base(self.source.rule_count) as i32;
        let no_symbol = codes.len() as i32;
        let mut base = vec![0; length];
        let mut check = vec![no_symbol; length];
        for row in &rows {
            for entry in &row.entries {
                let cell = row.base as usize + entry.column;
                check[cell] = code_of(entry, &codes) as i32;
                match entry.action {
                    Action::Shift(to) => {
                        // A unified state's Base is that of its own row, and is written below.
                        if let Some(unified) = unified_cells[to as usize].filter(|&it| it != cell) {
                            base[cell] = error - unified as i32;
                        }
                    }
                    Action::Error => base[cell] = error,
                    Action::Reduce(_) | Action::Accept => {
                        base[cell] = self.source.signed(entry.action);
                    }
                }
            }
            let is_gotos = matches!(row.owner, RowOwner::Gotos(_));
            for cell in row.owner.states().iter().filter_map(|&it| unified_cells[it as usize]) {
                let holder = if is_gotos { attached(cell) } else { cell };
                base[holder] = row.base as i32;
            }
        }
        for (&cell, row) in unified_cells.iter().zip(&self.source.table.rows) {
            if let Some(cell) = cell.filter(|_| row.default != Action::Error) {
                check[attached(cell)] = self.source.signed(row.default);
            }
        }
        Filled { arrays: vec![base, check], rows, codes, unified_cells }
    }
}

/// For each state with no fixed cell, the row in which it is unified. That is the row which most
/// states share, as it makes the most moves direct.
fn unifying_rows(rows: &[PackedRow], fixed_cells: &[Option<usize>]) -> Vec<Option<usize>> {
    let sharers = |row: usize| rows[row].owner.states().len();
    let mut unifying: Vec<Option<usize>> = vec![None; fixed_cells.len()];
    for (number, row) in rows.iter().enumerate() {
        for target in row.entries.iter().filter_map(|entry| entry.action.target()) {
            let best = &mut unifying[target as usize];
            let is_better = best.is_none_or(|best| sharers(number) > sharers(best));
            if is_better && fixed_cells[target as usize].is_none() {
                *best = Some(number);
            }
        }
    }
    unifying
}
