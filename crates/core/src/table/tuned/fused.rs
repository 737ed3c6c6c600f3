//! The fused machine: a lexer's DFA with the start of the next token built into each move.
//!
//! Where the DFA would die, the entry is flagged [`BEGINS_TOKEN`] and holds the state that the same
//! byte reaches from the start. A state must then know which start comes next, so it has a copy
//! for each condition that reaches it and, where `^` matters, for whether it has just read a
//! newline. After a token that [`NEEDS_CARE`], the restart is only a guess.
//!
//! A regex is fused as a lexer of one condition, in which a stretch that matches nothing is a
//! single token of the default rule.

use super::{BEGINS_TOKEN, NEEDS_CARE};
use crate::Limits;
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::dfa::{self, AT_LINE_END, DEAD, Dfa, StateId};
use crate::table::{Columns, Rule, Switch, Trail};
use rustc_hash::FxHashMap;

pub(super) struct Machine {
    pub columns: Columns,
    /// Row after row.
    pub entries: Vec<u16>,
    /// Twice the rule, plus [`NEEDS_CARE`].
    pub accept: Vec<usize>,
    /// The DFA's state that each row copies; the first rows are the DFA's own. It is [`DEAD`] for
    /// a row that stands for the default rule's one byte.
    pub origins: Vec<StateId>,
    /// For `2 × condition + at_line_start`, the default rule's row that restarts there.
    pub restarts: Vec<usize>,
}

impl Machine {
    pub(crate) fn row(&self, row: usize) -> &[u16] {
        &self.entries[row * self.columns.count()..][..self.columns.count()]
    }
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

/// Fuses a machine, unless it has too many rows for an entry to name, or too many cells, or finds
/// empty matches.
pub(super) fn build(machine: &dfa::Machine, rules: &[Rule], limits: &Limits) -> Option<Machine> {
    let dfa = &machine.dfa;
    let is_regex = machine.alphabet.universe() == Universe::Characters;
    let (starts, is_suited) = if is_regex {
        let starts = vec![*dfa.starts().last()?, dfa.starts()[0]];
        (starts, dfa.starts().iter().all(|&start| dfa.accept(start) == 0))
    } else {
        // The default rule's rows double as the restarts, so that rule must do nothing.
        (dfa.starts().to_vec(), dfa.starts().len() >= 2 && rules.first().is_none_or(Rule::is_plain))
    };
    let fits = |count: usize| count < BEGINS_TOKEN.into();
    if !is_suited
        || !fits(dfa.state_count())
        || !dfa.states().all(|at| fits(dfa.accept(at) as usize))
    {
        return None;
    }
    let columns = columns(&machine.alphabet, &starts);
    let class = |column| Some(machine.alphabet.class_of(columns.symbols(column).sample()?));
    let mut fusing = Fusing {
        dfa,
        rules,
        is_regex,
        starts: &starts,
        classes: (0..columns.count()).map(class).collect::<Option<_>>()?,
        newline: columns.of(b'\n'.into()),
        rows: FxHashMap::default(),
        keys: vec![None; dfa.state_count()],
        pending: Vec::new(),
    };
    let restart = |start| fusing.row_for(DEAD, start / 2, start % 2 == 1, false);
    let restarts = (0..starts.len()).map(restart).collect();

    let mut entries = Vec::new();
    while let Some((row, key)) = fusing.pending.pop() {
        let moves = fusing.entries(key);
        if !fits(fusing.keys.len())
            || fusing.keys.len().saturating_mul(moves.len()) > limits.table_cells
        {
            return None;
        }
        entries.resize(fusing.keys.len() * moves.len(), 0);
        entries[row * moves.len()..][..moves.len()].copy_from_slice(&moves);
    }
    // A start is often entered only by a restart, which skips it. Its row serves the plain loop.
    for state in dfa.states().filter(|&state| fusing.keys[state as usize].is_none()) {
        for (column, &class) in fusing.classes.iter().enumerate() {
            entries[state as usize * columns.count() + column] = match dfa.next(state, class) {
                DEAD => BEGINS_TOKEN,
                target => target as u16,
            };
        }
    }

    let keys = (0..).zip(&fusing.keys);
    let origins: Vec<_> = keys.map(|(row, key)| key.map_or(row, |key| key.state)).collect();
    let accept = origins.iter().zip(&fusing.keys).map(|(&state, key)| {
        let needs_care = fusing.needs_care(state) && !key.is_some_and(|key| key.is_gap);
        2 * dfa.accept(state) as usize + if needs_care { NEEDS_CARE } else { 0 }
    });
    let accept = accept.collect();
    Some(Machine { columns, entries, accept, origins, restarts })
}

/// The machine's classes, with the newline apart if any start depends on it.
fn columns(alphabet: &Alphabet, starts: &[StateId]) -> Columns {
    if starts.chunks(2).all(|pair| pair.first() == pair.last()) {
        return Columns::new(alphabet, true);
    }
    let classes = (0..alphabet.class_count()).map(|class| alphabet.members(class).clone());
    let sets: Vec<_> = classes.chain([SymbolSet::single(b'\n')]).collect();
    Columns::new(&Alphabet::separating(alphabet.universe(), &sets), true)
}

struct Fusing<'a> {
    dfa: &'a Dfa,
    rules: &'a [Rule],
    is_regex: bool,
    starts: &'a [StateId],
    /// The DFA's class for each column.
    classes: Vec<usize>,
    newline: usize,
    rows: FxHashMap<Key, usize>,
    keys: Vec<Option<Key>>,
    pending: Vec<(usize, Key)>,
}

impl Fusing<'_> {
    fn start(&self, condition: usize, at_line_start: bool) -> StateId {
        self.starts.get(2 * condition + usize::from(at_line_start)).copied().unwrap_or(DEAD)
    }

    /// The rule of a token that ends in this state.
    fn rule(&self, state: StateId) -> Option<&Rule> {
        self.rules.get(self.dfa.accept(state) as usize)
    }

    /// Whether a token that ends in this state must back up, or has a trail or `$`, a push or a pop.
    fn needs_care(&self, state: StateId) -> bool {
        let is_simple = |rule: &Rule| {
            rule.trail == Trail::None
                && rule.switches.iter().all(|it| matches!(it, Switch::Begin(_)))
        };
        match self.dfa.accept(state) {
            0 => state != DEAD,
            AT_LINE_END if self.is_regex => true,
            _ => !self.rule(state).is_none_or(is_simple),
        }
    }

    /// The condition after a token that ends in this state. A pop is guessed to reach `INITIAL`.
    fn condition_after(&self, state: StateId, condition: usize) -> usize {
        match self.rule(state).and_then(|rule| rule.switches.last()) {
            Some(&(Switch::Begin(next) | Switch::Push(next))) => next,
            Some(Switch::Pop) => 0,
            None => condition,
        }
    }

    fn row_for(
        &mut self,
        state: StateId,
        condition: usize,
        after_newline: bool,
        may_be_gap: bool,
    ) -> usize {
        let next = self.condition_after(state, condition);
        let after_newline = after_newline && self.start(next, true) != self.start(next, false);
        let is_gap = may_be_gap && state != DEAD && self.dfa.accept(state) == 0;
        let key = Key { state, condition, after_newline, is_gap };
        *self.rows.entry(key).or_insert_with(|| {
            let is_first_copy = self.keys.get(state as usize) == Some(&None);
            let row = if is_first_copy { state as usize } else { self.keys.len() };
            self.keys.resize(self.keys.len().max(row + 1), None);
            self.keys[row] = Some(key);
            self.pending.push((row, key));
            row
        })
    }

    fn entries(&mut self, key: Key) -> Vec<u16> {
        let condition = self.condition_after(key.state, key.condition);
        let start = self.start(condition, key.after_newline);
        let columns = 0..self.classes.len();
        let entry = |column: usize| {
            let (class, is_newline) = (self.classes[column], column == self.newline);
            match self.dfa.next(key.state, class) {
                DEAD => {
                    let first = self.dfa.next(start, class);
                    let row = self.row_for(first, condition, is_newline, true) as u16;
                    let widens_gap = self.is_regex && key.state == DEAD && first == DEAD;
                    if widens_gap { row } else { BEGINS_TOKEN | row }
                }
                target => {
                    let begins_nothing = self.dfa.next(start, class) == DEAD;
                    let may_be_gap = self.is_regex && key.is_gap && begins_nothing;
                    self.row_for(target, key.condition, is_newline, may_be_gap) as u16
                }
            }
        };
        columns.map(entry).collect()
    }
}
