//! The ACTION and GOTO table, which every layout packs.

use super::resolve::resolve;
use super::{Automaton, Method, StateId, expected};
use crate::grammar::{
    DefaultReductions, Grammar, Notation, RuleId, SymbolId, TerminalSets, Warning,
};
use crate::limits::Budget;
use crate::{Diagnostic, LimitExceeded, Limits};

/// What the parser does in a state on a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Action {
    /// It reports a syntax error.
    #[default]
    Error,
    /// It takes the token, or in a goto the nonterminal, and goes to this state.
    Shift(StateId),
    /// It replaces the right side of this rule by its left.
    Reduce(RuleId),
    /// The sentence is complete.
    Accept,
}

impl Action {
    pub(super) fn rule(self) -> Option<RuleId> {
        if let Self::Reduce(rule) = self { Some(rule) } else { None }
    }

    /// The state that it shifts to.
    pub fn target(self) -> Option<StateId> {
        if let Self::Shift(state) = self { Some(state) } else { None }
    }
}

/// A cell that precedence left with more than one action. The shift wins, or else the first rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Its row, by the table's numbers and not the automaton's.
    pub state: StateId,
    /// Its column: the lookahead.
    pub token: SymbolId,
    /// Whether one of the actions is a shift, or accepting.
    pub shifts: bool,
    /// The rules that could be reduced, in order.
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Row {
    /// The state's number in the automaton.
    pub origin: StateId,
    /// By token: whatever differs from `default`.
    pub entries: Vec<(SymbolId, Action)>,
    pub default: Action,
    pub gotos: Vec<(SymbolId, StateId)>,
    pub conflicts: Vec<Conflict>,
    /// The tokens whose conflicts precedence settled.
    pub by_precedence: Vec<SymbolId>,
}

/// A deterministic table, without the states that resolving conflicts cut off.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) rows: Vec<Row>,
    /// By state of the automaton: the tokens on which the full table has the default action.
    covered: TerminalSets,
}

impl Table {
    /// Resolves an automaton's conflicts. Without `defaults`, the grammar's own setting holds.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        defaults: Option<DefaultReductions>,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let usual = match (grammar.notation(), automaton.method()) {
            (Notation::Bison, Method::Lr1) => DefaultReductions::Accepting,
            _ => DefaultReductions::Most,
        };
        let defaults = defaults.or(grammar.settings.default_reductions).unwrap_or(usual);
        let mut covered = TerminalSets::new(grammar, automaton.state_count(), limits)?;
        // Defaults may leave few entries, but each lookahead is looked at first.
        let mut budget = Budget::new(limits.subset_work.saturating_mul(2), "lookaheads");
        for state in 0..automaton.state_count() as StateId {
            automaton.reductions(state).try_for_each(|(_, tokens)| budget.spend(tokens.len()))?;
        }
        let (mut rows, mut kept) = (Vec::new(), 0);
        for state in 0..automaton.state_count() {
            let (row, tokens) = resolve(grammar, automaton, state as StateId, defaults);
            // A conflict takes the memory of several entries.
            kept += row.entries.len() + row.gotos.len() + 4 * row.conflicts.len();
            LimitExceeded::check(kept, limits.table_cells / 4, "ACTION and GOTO entries")?;
            tokens.into_iter().for_each(|token| covered.insert(state, token));
            rows.push(row);
        }
        let mut table = Self { rows, covered };
        if !grammar.settings.keep_unreachable_states {
            table.drop_unreachable_states();
        }
        // Bison accepts as soon as it has shifted the end, whatever else that state could do.
        let last_rows = table.rows.iter_mut().filter(|row| row.default == Action::Accept);
        last_rows.for_each(|row| row.entries.clear());
        Ok(table)
    }

    fn drop_unreachable_states(&mut self) {
        let mut reached = vec![false; self.rows.len()];
        let mut pending = vec![0];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state as usize], true) {
                pending
                    .extend(self.moves(state).map(|it| it.1).filter(|&to| !reached[to as usize]));
            }
        }
        self.rows.retain(|row| reached[row.origin as usize]);
        let mut numbers = vec![0; reached.len()];
        (0..).zip(&self.rows).for_each(|(number, row)| numbers[row.origin as usize] = number);
        for row in &mut self.rows {
            for (_, action) in &mut row.entries {
                *action = action.target().map_or(*action, |to| Action::Shift(numbers[to as usize]));
            }
            row.gotos.iter_mut().for_each(|(_, to)| *to = numbers[*to as usize]);
            row.conflicts.iter_mut().for_each(|it| it.state = numbers[it.state as usize]);
        }
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// The automaton's number for a state of the table.
    pub fn origin(&self, state: StateId) -> StateId {
        self.rows[state as usize].origin
    }

    /// The table's number for a state of the automaton, unless it was cut off.
    pub fn state_from(&self, origin: StateId) -> Option<StateId> {
        self.rows.binary_search_by_key(&origin, |row| row.origin).ok().map(|it| it as StateId)
    }

    /// A cell of the full table, with no default reduction in place of an error.
    pub fn action(&self, state: StateId, token: SymbolId) -> Action {
        let row = &self.rows[state as usize];
        match row.entries.binary_search_by_key(&token, |entry| entry.0) {
            Ok(index) => row.entries[index].1,
            Err(_) if self.covered.get(row.origin as usize).contains(token) => row.default,
            Err(_) => Action::Error,
        }
    }

    /// What a layout does on a token that has no entry of its own.
    pub fn default_action(&self, state: StateId) -> Action {
        self.rows[state as usize].default
    }

    /// Whether a state has a default action or a goto, and so an attached cell in a double array.
    pub fn has_default_or_goto(&self, state: StateId) -> bool {
        let row = &self.rows[state as usize];
        row.default != Action::Error || !row.gotos.is_empty()
    }

    /// Where a state goes once a nonterminal is reduced on top of it.
    pub fn goto(&self, state: StateId, nonterminal: SymbolId) -> Option<StateId> {
        let gotos = &self.rows[state as usize].gotos;
        gotos.binary_search_by_key(&nonterminal, |goto| goto.0).ok().map(|index| gotos[index].1)
    }

    /// The shifts that are left, and the gotos.
    pub(super) fn moves(&self, state: StateId) -> impl Iterator<Item = (SymbolId, StateId)> {
        let row = &self.rows[state as usize];
        let shifts = row.entries.iter().filter_map(|&(token, it)| Some((token, it.target()?)));
        shifts.chain(row.gotos.iter().copied())
    }

    /// Every conflict, by state and then by token.
    pub fn conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.rows.iter().flat_map(|row| &row.conflicts)
    }

    /// One state's conflicts, by token.
    #[doc(hidden)]
    pub fn conflicts_of(&self, state: StateId) -> &[Conflict] {
        &self.rows[state as usize].conflicts
    }

    /// The conflict in one cell.
    pub fn conflict(&self, state: StateId, token: SymbolId) -> Option<&Conflict> {
        let conflicts = &self.rows[state as usize].conflicts;
        conflicts.binary_search_by_key(&token, |it| it.token).ok().map(|index| &conflicts[index])
    }

    /// The tokens of a state whose conflicts precedence settled.
    pub fn settled_by_precedence(&self, state: StateId) -> &[SymbolId] {
        &self.rows[state as usize].by_precedence
    }

    /// As Bison counts them: one for each cell with a shift and a reduction.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts().filter(|conflict| conflict.shifts).count()
    }

    /// As Bison counts them: one for each reduction in a cell after its first.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts().map(|conflict| conflict.rules.len() - 1).sum()
    }

    /// Rules that conflicts made useless, and counts that `%expect` got wrong.
    pub fn warnings(&self, grammar: &Grammar) -> Vec<Diagnostic<Warning>> {
        let mut reduced = vec![false; grammar.rules().len()];
        for row in &self.rows {
            let actions = row.entries.iter().map(|entry| entry.1).chain([row.default]);
            actions.filter_map(Action::rule).for_each(|rule| reduced[rule as usize] = true);
        }
        for conflict in self.conflicts().filter(|_| grammar.asks_for_glr()) {
            conflict.rules.iter().for_each(|&rule| reduced[rule as usize] = true);
        }
        let mut warnings = expected::warnings(grammar, self.conflicts());
        for (number, rule) in (0..).zip(grammar.rules()) {
            if !reduced[number as usize] && !grammar.is_start_rule(number) {
                let warning = Warning::NeverReduced(grammar.rule_text(number));
                warnings.push(Diagnostic::new(warning, rule.span.clone()));
            }
        }
        warnings
    }
}
