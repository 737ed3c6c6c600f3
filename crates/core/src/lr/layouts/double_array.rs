//! The paper's LRDA. From the state `x` on the symbol `a`, the move is to the cell
//! `t = Base[x] + 2a` if `Check[t] = a`, and `Base[t]` says what `t` is. With `R` rules:
//!
//! | `Base[t]` | `t` is |
//! |---|---|
//! | `≥ 0` | a unified state: the next state itself |
//! | `−rule` | a reduce state; `−R` accepts, and `−(R + 1)` is an error from `%nonassoc` |
//! | `−(R + 1 + x)` | an indirect state, which points at the unified state `x` |
//!
//! The attached element `x + 1` holds the default reduction of `x`, negated, in Check, and the base
//! of its gotos in Base. The default goto on the `n`th nonterminal is the state `2n`. All moves
//! into a state are over one symbol, so no two nonterminals want the same state there.

use super::cells::Width::{self, I8, I16, I32, U8};
use super::{Cells, Entry, Frame, GotoColumn, Move, PackedRow, Plan, RowOwner, Scheme};
use super::{codes, goto_columns, placer::Placer, shared, signed};
use crate::grammar::Grammar;
use crate::lr::{Action, ParseStep, Table};
use crate::table::packer::PackStep;
use crate::{LimitExceeded, Limits, Observer, Silent};
use std::cmp::Reverse;

const BASE: usize = 2;
const CHECK: usize = 3;

/// Up to this many entries, the grammar's own numbering of symbols is tried too.
const SMALL_TABLE: usize = 20_000;

pub(in crate::lr) struct DoubleArray;

impl Scheme for DoubleArray {
    const NAMES: &[&str] = &["rule_lhs", "rule_length", "base", "check"];
    const TIERS: &[&[Width]] = &[
        &[U8, U8, I8, I8],
        &[U8, U8, I16, I8],
        &[U8, U8, I16, I16],
        &[I16, U8, I16, I16],
        &[I16, U8, I32, I16],
        &[I32; 4],
    ];

    #[inline(always)]
    fn action<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let cell = cells.read(BASE, state, observer) as usize + 2 * token;
        if cells.probe(CHECK, cell, observer) != Some(token as isize) {
            return Move::Reduce(-cells.read(CHECK, state + 1, observer) as usize);
        }
        let kind = cells.read(BASE, cell, observer);
        if (-(cells.rule_count as isize + 1)..0).contains(&kind) {
            return Move::Reduce(-kind as usize);
        }
        Move::Shift(unified(cells, cell, kind), kind >= 0)
    }

    #[inline(always)]
    fn frame<const TIER: usize>(cells: &Cells<Self, TIER>, state: usize) -> Frame {
        Frame { state: state as u32, goto_base: cells.read(BASE, state + 1, &mut Silent) as u32 }
    }

    #[inline(always)]
    fn goto<const TIER: usize>(
        cells: &Cells<Self, TIER>,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> (usize, bool) {
        observer.step(|| ParseStep::Read { array: BASE, index: frame.state as usize + 1 });
        let symbol = cells.terminal_count + nonterminal;
        let cell = frame.goto_base as usize + 2 * symbol;
        if cells.probe(CHECK, cell, observer) != Some(symbol as isize) {
            return (2 * nonterminal, true);
        }
        let kind = cells.read(BASE, cell, observer);
        (unified(cells, cell, kind), kind >= 0)
    }
}

/// The state that a unified or indirect cell stands for.
#[inline(always)]
fn unified<const TIER: usize>(cells: &Cells<DoubleArray, TIER>, cell: usize, kind: isize) -> usize {
    if kind >= 0 { cell } else { pointed_at(kind, cells.rule_count) }
}

/// Nine moves in ten are direct. Being cold keeps this a branch, so that the next move can start
/// from the cell's index before its kind is loaded: the double array's whole gain.
#[cold]
#[inline]
fn pointed_at(kind: isize, rule_count: usize) -> usize {
    (-kind - rule_count as isize - 1) as usize
}

pub(super) fn plan(
    grammar: &Grammar,
    table: &Table,
    limits: &Limits,
    observer: &mut impl Observer<PackStep>,
) -> Result<Plan, LimitExceeded> {
    let columns = goto_columns(grammar, table);
    let rows = shared_rows(grammar, table, &columns);
    // Base 0 is kept for empty rows, so that every probe of theirs misses.
    let placer = Placer::new(&rows, 1, limits)?;
    let builder = Builder { grammar, table, columns, rows, placer };

    let mut codes = codes::clustered(grammar, &builder.rows);
    if builder.rows.iter().map(|row| row.entries.len()).sum::<usize>() <= SMALL_TABLE {
        let natural: Vec<u32> = (0..grammar.nonterminals().end).collect();
        // The grammar's own numbers are easier to follow, which is worth a few holes.
        if builder.place(&natural, &mut Silent).length
            <= builder.place(&codes, &mut Silent).length + 8
        {
            codes = natural;
        }
    }
    let placement = builder.place(&codes, observer);
    Ok(builder.write(placement, codes))
}

/// The distinct rows of actions and of gotos, without their defaults, and with no columns yet.
fn shared_rows(grammar: &Grammar, table: &Table, columns: &[GotoColumn]) -> Vec<PackedRow> {
    let row = |owner, pairs: &[(u32, Action)]| {
        let entries =
            pairs.iter().map(|&(key, action)| Entry { column: 0, key: Some(key), action });
        PackedRow { owner, base: 0, entries: entries.collect() }
    };
    let mut gotos = vec![Vec::new(); table.state_count()];
    for (symbol, column) in grammar.nonterminals().zip(columns) {
        for &(from, to) in &column.exceptions {
            gotos[from as usize].push((symbol, Action::Shift(to)));
        }
    }
    let actions = shared(table.rows.iter().map(|row| &row.entries)).into_iter();
    let actions = actions.map(|(pairs, states)| row(RowOwner::Actions(states), pairs));
    let gotos =
        shared(gotos.iter()).into_iter().map(|(it, states)| row(RowOwner::Gotos(states), it));
    actions.chain(gotos).filter(|row| !row.entries.is_empty()).collect()
}

struct Builder<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    columns: Vec<GotoColumn>,
    rows: Vec<PackedRow>,
    /// With nothing placed yet.
    placer: Placer,
}

struct Placement {
    rows: Vec<PackedRow>,
    homes: Vec<Option<usize>>,
    length: usize,
}

impl Builder<'_> {
    /// A state with no default reduction and no goto never reads what is next to it as its own.
    fn needs_attached(&self, state: usize) -> bool {
        self.table.has_default_or_goto(state as u32)
    }

    fn place(&self, codes: &[u32], observer: &mut impl Observer<PackStep>) -> Placement {
        let mut rows = self.rows.clone();
        for row in &mut rows {
            for entry in &mut row.entries {
                entry.column = entry.key.map_or(0, |symbol| 2 * codes[symbol as usize] as usize);
            }
            row.entries.sort_unstable_by_key(|entry| entry.column);
        }
        rows.sort_by_key(|row| Reverse(row.entries.len()));

        let mut placer = self.placer.clone();
        let mut homes = vec![None; self.table.state_count()];
        let terminal_count = self.grammar.terminal_count();
        for (position, (&code, column)) in
            codes[terminal_count..].iter().zip(&self.columns).enumerate()
        {
            // The first column is empty, and its default of 0 gives the start state cell 0.
            if position == 0 || column.default != 0 {
                let (state, home) = (column.default as usize, 2 * (code as usize - terminal_count));
                homes[state] = Some(home);
                (home..=home + usize::from(self.needs_attached(state)))
                    .for_each(|it| placer.packer.reserve(it));
            }
        }

        let hosts = self.hosts(&rows, &homes);
        for (number, row) in rows.iter_mut().enumerate() {
            let guest = |entry: &Entry| {
                entry.action.target().map(|it| it as usize).filter(|&it| hosts[it] == Some(number))
            };
            let mut columns = Vec::new();
            for entry in &row.entries {
                columns.push(entry.column);
                columns.extend(
                    guest(entry).filter(|&it| self.needs_attached(it)).map(|_| entry.column + 1),
                );
            }
            row.base = placer.place(number, &columns, observer);
            for entry in &row.entries {
                guest(entry)
                    .inspect(|&state| homes[state] = Some(row.base as usize + entry.column));
            }
        }
        // Every state can then read the cell after it.
        let length = homes
            .iter()
            .flatten()
            .fold(placer.packer.length(), |length, home| length.max(home + 2));
        Placement { rows, homes, length }
    }

    /// For each state with no fixed home, the row that it is unified in. It is the one that most
    /// states share, as that makes the most moves direct.
    fn hosts(&self, rows: &[PackedRow], fixed: &[Option<usize>]) -> Vec<Option<usize>> {
        let mut best = vec![(0, None); fixed.len()];
        for (number, row) in rows.iter().enumerate() {
            let (RowOwner::Actions(states) | RowOwner::Gotos(states)) = &row.owner else {
                continue;
            };
            for target in row.entries.iter().filter_map(|entry| entry.action.target()) {
                if fixed[target as usize].is_none() && states.len() > best[target as usize].0 {
                    best[target as usize] = (states.len(), Some(number));
                }
            }
        }
        best.into_iter().map(|(_, row)| row).collect()
    }

    fn write(&self, Placement { rows, homes, length }: Placement, codes: Vec<u32>) -> Plan {
        let error = -(self.grammar.rules().len() as i32 + 1);
        let (mut bases, mut checks) = (vec![0; length], vec![codes.len() as i32; length]);
        for row in &rows {
            for entry in &row.entries {
                let cell = row.base as usize + entry.column;
                checks[cell] = entry.column as i32 / 2;
                match entry.action {
                    Action::Shift(to) => match homes[to as usize] {
                        Some(home) if home != cell => bases[cell] = error - home as i32,
                        _ => {}
                    },
                    Action::Error => bases[cell] = error,
                    reduction => bases[cell] = signed(self.grammar, reduction),
                }
            }
            let (RowOwner::Actions(states) | RowOwner::Gotos(states)) = &row.owner else {
                continue;
            };
            let attached = usize::from(matches!(row.owner, RowOwner::Gotos(_)));
            for home in states.iter().filter_map(|&state| homes[state as usize]) {
                bases[home + attached] = row.base as i32;
            }
        }
        for (home, row) in homes.iter().zip(&self.table.rows) {
            if let Some(home) = home.filter(|_| row.default != Action::Error) {
                checks[home + 1] = signed(self.grammar, row.default);
            }
        }
        Plan { arrays: vec![bases, checks], rows, codes, homes }
    }
}
