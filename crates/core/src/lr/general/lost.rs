//! Whether an input that an LR table rejects is a sentence after all, and which conflict lost it.
//!
//! The parser resolves its first `n` conflicts as the table does, and follows every action from
//! there on. The largest `n` for which it still accepts is found by bisection, and the next conflict
//! is the one at fault. Earlier ones may have been resolved either way and done no harm.

use super::lists::actions_of;
use super::moves::Choices;
use super::run::{Progress, Run};
use crate::grammar::{END, Grammar, Notation, RuleId, SymbolId};
use crate::lr::driver::{Entry, Rule, Tables, Target};
use crate::lr::layouts::Frame;
use crate::lr::{Action, Automaton, ParseStep, StateId, Table};
use crate::{LimitExceeded, Limits, Observer, Silent};
use std::cell::Cell;

/// Where the resolution of a conflict lost a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LostSentence {
    /// The conflict's state, by the table's numbers.
    pub state: StateId,
    /// Its lookahead.
    pub token: SymbolId,
    /// How many tokens came before that one.
    pub position: usize,
    /// The rule that the sentence needs there, or `None` if it needs the shift.
    pub needed_rule: Option<RuleId>,
    /// Whether the file's precedences rule that action out, so that GLR rejects the sentence too.
    pub by_precedence: bool,
}

/// For terminals that `table` rejects: `None` if the grammar's rules do not derive them.
pub fn lost_sentence(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    terminals: &[SymbolId],
    limits: &Limits,
) -> Result<Option<LostSentence>, LimitExceeded> {
    let mut states = 0..table.state_count() as StateId;
    let has_precedence = states.any(|state| !table.settled_by_precedence(state).is_empty());
    let has_conflicts = table.conflicts().next().is_some();
    for (obeys_precedence, is_worth_trying) in [(true, has_conflicts), (false, has_precedence)] {
        let cells = Cells { grammar, automaton, table, obeys_precedence };
        let search = Search { cells, terminals, limits };
        if is_worth_trying && search.trial(0, None)?.is_accepted {
            return search.conflict_at_fault();
        }
    }
    Ok(None)
}

struct Search<'a> {
    cells: Cells<'a>,
    terminals: &'a [SymbolId],
    limits: &'a Limits,
}

struct Trial {
    is_accepted: bool,
    /// How many conflicts were resolved as the table does.
    resolved: usize,
    /// The position and the automaton's state of the next one.
    next_conflict: Option<(usize, usize)>,
}

impl Search<'_> {
    fn conflict_at_fault(&self) -> Result<Option<LostSentence>, LimitExceeded> {
        let (mut harmless, mut fatal) = (0, self.trial(usize::MAX, None)?.resolved);
        while harmless + 1 < fatal {
            let middle = harmless.midpoint(fatal);
            if self.trial(middle, None)?.is_accepted {
                harmless = middle;
            } else {
                fatal = middle;
            }
        }
        let Some((position, origin)) = self.trial(harmless, None)?.next_conflict else {
            return Ok(None);
        };
        let Some(state) = self.cells.table.state_from(origin as StateId) else { return Ok(None) };
        let token = self.terminals.get(position).copied().unwrap_or(END);
        let allowed =
            Cells { obeys_precedence: true, ..self.cells }.actions(origin as StateId, token);
        for action in self.cells.actions(origin as StateId, token) {
            if self.trial(harmless, Some(action))?.is_accepted {
                let (needed_rule, by_precedence) = (action.rule(), !allowed.contains(&action));
                return Ok(Some(LostSentence {
                    state,
                    token,
                    position,
                    needed_rule,
                    by_precedence,
                }));
            }
        }
        Ok(None)
    }

    /// Resolves so many conflicts as the table does, and the next one as `forced`.
    fn trial(&self, count: usize, forced: Option<Action>) -> Result<Trial, LimitExceeded> {
        let tables = Resolving {
            cells: self.cells,
            left_to_resolve: Cell::new(count),
            forced: Cell::new(forced),
            is_stuck: Cell::new(false),
        };
        let mut run = Run::new(&tables, self.terminals.len(), self.limits);
        let progress = run.feed_with_end(self.terminals, END, &mut Silent)?;
        Ok(Trial {
            is_accepted: progress == Progress::Accepted,
            resolved: count - tables.left_to_resolve.get(),
            next_conflict: run.first_split,
        })
    }
}

/// The table before packing, by the automaton's states, as precedence may cut some off.
#[derive(Clone, Copy)]
struct Cells<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    table: &'a Table,
    obeys_precedence: bool,
}

impl Cells<'_> {
    /// What the LR parser does.
    fn chosen(&self, origin: StateId, token: SymbolId) -> Action {
        let state = self.table.state_from(origin);
        state.map_or(Action::Error, |state| self.by_origin(self.table.action(state, token)))
    }

    fn by_origin(&self, action: Action) -> Action {
        action.target().map_or(action, |to| Action::Shift(self.table.origin(to)))
    }

    fn actions(&self, origin: StateId, token: SymbolId) -> Vec<Action> {
        let mut actions = self.claims(origin, token);
        if actions.len() > 1 && self.obeys_precedence {
            let state = self.table.state_from(origin);
            actions = match state.and_then(|state| self.table.conflict(state, token)) {
                Some(conflict) => actions_of(self.table, conflict),
                None => Vec::from_iter(state.map(|state| self.table.action(state, token))),
            };
            actions.retain(|&action| action != Action::Error);
            actions.iter_mut().for_each(|action| *action = self.by_origin(*action));
        }
        actions
    }

    /// Every action that the automaton has on a token.
    fn claims(&self, origin: StateId, token: SymbolId) -> Vec<Action> {
        let mut actions = Vec::from_iter(self.target(origin, token).map(Action::Shift));
        for (rule, lookaheads) in self.automaton.reductions(origin) {
            let is_start = self.grammar.is_start_rule(rule);
            if is_start && self.grammar.notation() == Notation::Bison {
                return vec![Action::Accept];
            }
            if lookaheads.contains(token) {
                actions.push(if is_start { Action::Accept } else { Action::Reduce(rule) });
            }
        }
        actions
    }

    fn target(&self, origin: StateId, symbol: SymbolId) -> Option<StateId> {
        let moves = self.automaton.moves(origin);
        moves.binary_search_by_key(&symbol, |it| it.0).ok().map(|index| moves[index].1)
    }
}

/// Cells that give the LR driver an answer to the first few conflicts that it meets.
struct Resolving<'a> {
    cells: Cells<'a>,
    left_to_resolve: Cell<usize>,
    forced: Cell<Option<Action>>,
    /// Whether one was resolved as an error, by `%nonassoc`.
    is_stuck: Cell<bool>,
}

fn entry(action: Action) -> Entry {
    match action {
        Action::Shift(to) => Entry::Shift(Target { state: to as usize, direct: false }),
        Action::Reduce(rule) => Entry::Reduce(rule as usize),
        Action::Accept => Entry::Accept,
        Action::Error => Entry::Error,
    }
}

impl Choices for Resolving<'_> {
    fn choices(&self, state: usize, token: usize, entries: &mut Vec<Entry>) {
        if !self.is_stuck.get() {
            let actions = self.cells.actions(state as StateId, token as SymbolId);
            entries.extend(actions.into_iter().map(entry));
        }
    }
}

impl Tables for Resolving<'_> {
    type Frame = Frame;

    fn action(&self, state: usize, token: usize, _: &mut impl Observer<ParseStep>) -> Entry {
        let (origin, token) = (state as StateId, token as SymbolId);
        entry(match self.cells.actions(origin, token)[..] {
            [] => Action::Error,
            [only] => only,
            _ if self.left_to_resolve.get() == 0 => self.forced.take().unwrap_or(Action::Error),
            _ => {
                self.left_to_resolve.set(self.left_to_resolve.get() - 1);
                let chosen = self.cells.chosen(origin, token);
                self.is_stuck.set(chosen == Action::Error);
                chosen
            }
        })
    }

    fn rule(&self, rule: usize, _: &mut impl Observer<ParseStep>) -> Rule {
        let rule = self.cells.grammar.rule(rule as RuleId);
        Rule { lhs: rule.lhs as usize, length: rule.rhs.len() }
    }

    fn goto(&self, from: Frame, nonterminal: usize, _: &mut impl Observer<ParseStep>) -> Target {
        let to = self.cells.target(from.state, nonterminal as SymbolId);
        let to = to.expect("the state where a rule's right side began has a goto on its left side");
        Target { state: to as usize, direct: false }
    }

    fn frame(&self, state: usize) -> Frame {
        Frame { state: state as u32, goto_base: 0 }
    }

    fn state_id(&self, state: usize) -> StateId {
        state as StateId
    }
}
