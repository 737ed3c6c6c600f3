//! The fused machine: a lexer's DFA with the start of the next token built into each move.
//!
//! Where the DFA would die, the entry is flagged [`BEGINS_TOKEN`] and holds the state that the same
//! byte reaches from the start. A state must then know which start comes next, so it has a copy
//! for each condition that reaches it and, where `^` matters, for whether it has just read a
//! newline. After a token that needs care, the restart is only a guess.
//!
//! A regex is fused as a lexer of one condition, in which a stretch that matches nothing is a
//! single token of the default rule.

use super::encoding::accept_cell;
use super::{BEGINS_TOKEN, FusedRows};
use crate::Limits;
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::dfa::{Accepted, DEAD, Dfa, Machine, Purpose, Start, StateId};
use crate::pack::{Array, ArrayId};
use crate::table::storage::{RowIndex, Storage};
use crate::table::{Columns, Layout, Rule, Switch, Trail};
use rustc_hash::FxHashMap;

pub(super) struct FusedMachine {
    pub columns: Columns,
    /// Row after row.
    pub entries: Vec<u16>,
    /// As in [`FusedRows`].
    pub restarts: Vec<usize>,
    origins: Vec<StateId>,
    accept: Vec<u32>,
    state_count: usize,
}

impl FusedMachine {
    pub(super) fn row_count(&self) -> usize {
        self.origins.len()
    }

    pub(super) fn row(&self, row: usize) -> &[u16] {
        &self.entries[row * self.columns.count()..][..self.columns.count()]
    }

    /// Adds what both tuned layouts share to a layout's own `arrays`.
    pub(super) fn stored(
        &self,
        layout: Layout,
        mut arrays: Vec<Array>,
        default_row_count: usize,
    ) -> Storage {
        arrays.push(Array::narrowest(ArrayId::Accept, self.accept.clone()));
        let rows = FusedRows {
            origins: self.origins.clone(),
            restarts: self.restarts.clone(),
            default_row_count,
        };
        Storage::new(layout, self.columns.clone(), arrays, self.state_count, RowIndex::Fused(rows))
    }
}

/// Fuses a machine, unless it does not suit, or has too many rows or cells.
pub(super) fn build(
    machine: &Machine,
    purpose: Purpose,
    rules: &[Rule],
    limits: &Limits,
) -> Option<FusedMachine> {
    if !suits(machine, purpose, rules) {
        return None;
    }
    let dfa = &machine.dfa;
    let condition_count = match purpose {
        Purpose::Regex => 1,
        Purpose::Lexer => dfa.starts().len().div_ceil(Start::PER_CONDITION),
    };
    let mut fusing = Fusing {
        dfa,
        purpose,
        rules,
        classes: Vec::new(),
        newline_column: 0,
        rows: FxHashMap::default(),
        keys: vec![None; dfa.state_count()],
        pending: Vec::new(),
    };
    let minds_lines = (0..condition_count).any(|condition| fusing.minds_lines(condition));
    let columns = columns(&machine.alphabet, minds_lines);
    fusing.newline_column = columns.of(b'\n'.into());
    for column in 0..columns.count() {
        fusing.classes.push(machine.alphabet.class_of(columns.symbols(column).sample()?));
    }

    let restart = |start: Start| fusing.row_for(DEAD, start.condition, start.at_line_start, false);
    let restarts = Start::all(condition_count).map(restart).collect();
    let entries = fusing.all_entries(limits)?;
    let rows = 0..fusing.keys.len();
    Some(FusedMachine {
        columns,
        entries,
        restarts,
        origins: rows.clone().map(|row| fusing.origin(row)).collect(),
        accept: rows.map(|row| fusing.accept_cell(row)).collect(),
        state_count: dfa.state_count(),
    })
}

/// Whether a number fits in an entry, or beside the flag in a cell of Accept.
fn fits(number: usize) -> bool {
    number < BEGINS_TOKEN.into()
}

fn suits(machine: &Machine, purpose: Purpose, rules: &[Rule]) -> bool {
    let dfa = &machine.dfa;
    let starts = dfa.starts();
    let suits_purpose = match (purpose, machine.alphabet.universe()) {
        // An empty match has no byte to flag.
        (Purpose::Regex, Universe::Characters) => {
            !starts.is_empty() && starts.iter().all(|&start| dfa.accept(start) == 0)
        }
        // The default rule's rows double as the restarts, so that rule must do nothing.
        (Purpose::Lexer, Universe::Bytes) => {
            starts.len() >= Start::PER_CONDITION && rules.first().is_none_or(Rule::is_plain)
        }
        _ => false,
    };
    suits_purpose
        && fits(dfa.state_count())
        && dfa.states().all(|state| fits(dfa.accept(state) as usize))
}

/// The machine's classes, with the newline apart if any start depends on it.
fn columns(alphabet: &Alphabet, minds_lines: bool) -> Columns {
    if !minds_lines {
        return Columns::new(alphabet, true);
    }
    let classes = (0..alphabet.class_count()).map(|class| alphabet.members(class).clone());
    let sets: Vec<_> = classes.chain([SymbolSet::single(b'\n')]).collect();
    Columns::new(&Alphabet::separating(alphabet.universe(), &sets), true)
}

/// What tells the rows apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    state: StateId,
    condition: usize,
    after_newline: bool,
    /// Whether all that the token has read falls to the default rule if it ends here, so that it
    /// needs no care. That is one byte of a lexer's, or bytes at which no other match can begin.
    is_gap: bool,
}

struct Fusing<'a> {
    dfa: &'a Dfa,
    purpose: Purpose,
    rules: &'a [Rule],
    /// The DFA's class for each column.
    classes: Vec<usize>,
    newline_column: usize,
    rows: FxHashMap<Key, usize>,
    /// By row. A state's own row has none until the state is first reached.
    keys: Vec<Option<Key>>,
    /// The rows whose entries are still to be found.
    pending: Vec<(usize, Key)>,
}

impl Fusing<'_> {
    /// The entries of every row that the restarts lead to, unless they are too many.
    fn all_entries(&mut self, limits: &Limits) -> Option<Vec<u16>> {
        let column_count = self.classes.len();
        let mut entries = Vec::new();
        while let Some((row, key)) = self.pending.pop() {
            let own: Vec<u16> = (0..column_count).map(|column| self.entry(key, column)).collect();
            let cell_count = self.keys.len().saturating_mul(column_count);
            if !fits(self.keys.len()) || cell_count > limits.table_cells {
                return None;
            }
            entries.resize(cell_count, 0);
            entries[row * column_count..][..column_count].copy_from_slice(&own);
        }
        // A start is often entered only by a restart, which skips it. Its row serves the plain loop.
        for state in self.dfa.states().filter(|&state| self.keys[state as usize].is_none()) {
            for (column, &class) in self.classes.iter().enumerate() {
                let target = self.dfa.next(state, class);
                let entry = if target == DEAD { BEGINS_TOKEN } else { target as u16 };
                entries[state as usize * column_count + column] = entry;
            }
        }
        Some(entries)
    }

    fn entry(&mut self, key: Key, column: usize) -> u16 {
        let class = self.classes[column];
        let is_newline = column == self.newline_column;
        let is_regex = self.purpose == Purpose::Regex;
        let next_condition = self.condition_after(key.state, key.condition);
        let next_start = self.start(next_condition, key.after_newline);
        // Where this byte leads as the first of the next token.
        let first = self.dfa.next(next_start, class);

        let target = self.dfa.next(key.state, class);
        if target != DEAD {
            let may_be_gap = is_regex && key.is_gap && first == DEAD;
            return self.row_for(target, key.condition, is_newline, may_be_gap) as u16;
        }
        let row = self.row_for(first, next_condition, is_newline, true) as u16;
        let widens_gap = is_regex && key.state == DEAD && first == DEAD;
        if widens_gap { row } else { BEGINS_TOKEN | row }
    }

    /// The row for a state that is reached in this way. A new one is added to `pending`.
    fn row_for(
        &mut self,
        state: StateId,
        condition: usize,
        after_newline: bool,
        may_be_gap: bool,
    ) -> usize {
        let key = Key {
            state,
            condition,
            after_newline: after_newline
                && self.minds_lines(self.condition_after(state, condition)),
            is_gap: may_be_gap && state != DEAD && self.dfa.accept(state) == 0,
        };
        if let Some(&row) = self.rows.get(&key) {
            return row;
        }
        let is_first_copy = state != DEAD && self.keys[state as usize].is_none();
        let row = if is_first_copy {
            state as usize
        } else {
            self.keys.push(None);
            self.keys.len() - 1
        };
        self.keys[row] = Some(key);
        self.rows.insert(key, row);
        self.pending.push((row, key));
        row
    }

    fn start(&self, condition: usize, at_line_start: bool) -> StateId {
        self.purpose.pick(self.dfa.starts(), Start { condition, at_line_start }).unwrap_or(DEAD)
    }

    /// Whether a condition has a rule with `^`.
    fn minds_lines(&self, condition: usize) -> bool {
        self.start(condition, true) != self.start(condition, false)
    }

    /// The rule of a token that ends in this state.
    fn rule(&self, state: StateId) -> Option<&Rule> {
        self.rules.get(self.dfa.accept(state) as usize)
    }

    /// The condition after a token that ends in this state. A pop is guessed to reach `INITIAL`.
    fn condition_after(&self, state: StateId, condition: usize) -> usize {
        match self.rule(state).and_then(|rule| rule.switches.last()) {
            Some(&(Switch::Begin(next) | Switch::Push(next))) => next,
            Some(Switch::Pop) => Start::INITIAL,
            None => condition,
        }
    }

    fn origin(&self, row: usize) -> StateId {
        self.keys[row].map_or(row as StateId, |key| key.state)
    }

    fn accept_cell(&self, row: usize) -> u32 {
        let state = self.origin(row);
        let is_gap = self.keys[row].is_some_and(|key| key.is_gap);
        accept_cell(self.dfa.accept(state), self.needs_care(state) && !is_gap)
    }

    /// Whether a token that ends in this state must back up, or has a trail or `$`, a push or a pop.
    fn needs_care(&self, state: StateId) -> bool {
        let is_simple = |rule: &Rule| {
            rule.trail == Trail::None
                && rule.switches.iter().all(|switch| matches!(switch, Switch::Begin(_)))
        };
        match self.purpose.accepted(self.dfa.accept(state)) {
            Accepted::Nothing => state != DEAD,
            Accepted::AtLineEnd => true,
            Accepted::Anywhere => !self.rule(state).is_none_or(is_simple),
        }
    }
}
