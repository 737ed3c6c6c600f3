//! Parsing on after a syntax error, by a grammar's `error` rules, as Bison's parser does.
//!
//! At an error, the parser pops states until one can shift the token `error`, and shifts it. It then
//! discards tokens until one fits. Until three tokens have been shifted, it reports no new error.
//!
//! This has a loop of its own, so that the driver's pays nothing for it. They read the same arrays.

use super::driver::{Entry, Tables, fuel_for};
use super::layouts::{Bison, Dense, DoubleArray, Frame, Lists};
use super::parse::PackedTables;
use super::{DEEPEST_STACK, Layout, Outcome, Packed, StateId, Tokens};
use crate::Silent;
use crate::grammar::{ActionMacro, END, Grammar, MacroUse, RuleId, SymbolId};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow::{self, Break, Continue};

/// All the checks of lookaheads together may make so many times the moves that one token may.
const FUEL_FOR_CHECKS: usize = 16;

/// What a grammar says about recovery, beyond its tables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recovery {
    pub(crate) error_token: Option<SymbolId>,
    /// Bison's `parse.lac`: a lookahead that no shift will take causes no reduction.
    pub(crate) checks_lookaheads: bool,
    /// By rule. Those at the end that have none may be left out.
    pub(crate) macros: Vec<Vec<MacroUse>>,
}

/// A step of a parser that recovers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RecoveryStep {
    /// The lookahead was shifted, which led to this state.
    Shift(StateId),
    /// This rule was reduced, which led to this state.
    Reduce(RuleId, StateId),
    /// The lookahead is a syntax error, or the step before ran `YYERROR`.
    Error {
        /// Where it is, among the tokens.
        position: usize,
        /// It is not, too soon after another.
        is_reported: bool,
    },
    /// The top state was popped.
    Pop,
    /// The token `error` was shifted, which led to this state.
    ShiftError(StateId),
    /// The lookahead was dropped.
    Discard,
    /// The action of the rule that was just reduced runs this macro.
    Run(RuleId, ActionMacro),
    /// It has this macro under a condition. After an error, it is a guess that this does not run.
    Guess(RuleId, ActionMacro),
}

impl Recovery {
    /// How many tokens must be shifted after an error, before another is reported.
    pub const QUIET_TOKENS: usize = 3;

    /// That of a grammar. One with no `error` rule stops at its first error.
    pub fn new(grammar: &Grammar) -> Self {
        let last = grammar.rules().iter().rposition(|rule| !rule.macros.is_empty());
        let rules = &grammar.rules()[..last.map_or(0, |last| last + 1)];
        Self {
            error_token: grammar.error_token(),
            checks_lookaheads: grammar.settings.checks_lookaheads,
            macros: rules.iter().map(|rule| rule.macros.clone()).collect(),
        }
    }

    /// Parses with the grammar's packed table, and tells `on_step` of each step. The outcome is
    /// [`Outcome::Accepted`] if the parser got to the end, whatever errors it met on the way.
    pub fn parse(
        &self,
        packed: &Packed,
        tokens: &Tokens,
        on_step: &mut dyn FnMut(RecoveryStep),
    ) -> Outcome {
        macro_rules! with_tables {
            ($scheme:ty) => {
                Run::new(
                    &PackedTables::<$scheme, _>::new(packed, packed),
                    packed,
                    self,
                    tokens,
                    on_step,
                )
                .finish()
            };
        }
        match packed.layout() {
            Layout::Dense => with_tables!(Dense),
            Layout::Lists => with_tables!(Lists),
            Layout::Bison => with_tables!(Bison),
            Layout::DoubleArray => with_tables!(DoubleArray),
        }
    }
}

/// A layout's ACTION and GOTO behind one type, so that [`Run`] is compiled only once.
trait Lookups {
    fn action(&self, state: Frame, token: usize) -> Entry;

    fn length(&self, rule: usize) -> usize;

    /// Where `below` goes once this rule is reduced on top of it.
    fn goto(&self, below: Frame, rule: usize) -> usize;

    fn frame(&self, state: usize) -> Frame;
}

impl<T: Tables<Frame = Frame>> Lookups for T {
    fn action(&self, state: Frame, token: usize) -> Entry {
        Tables::action(self, state.state as usize, token, &mut Silent)
    }

    fn length(&self, rule: usize) -> usize {
        self.rule(rule, &mut Silent).length
    }

    fn goto(&self, below: Frame, rule: usize) -> usize {
        Tables::goto(self, below, self.rule(rule, &mut Silent).lhs, &mut Silent).state
    }

    fn frame(&self, state: usize) -> Frame {
        Tables::frame(self, state)
    }
}

struct Run<'a> {
    tables: &'a dyn Lookups,
    packed: &'a Packed,
    recovery: &'a Recovery,
    tokens: &'a [u32],
    on_step: &'a mut dyn FnMut(RecoveryStep),

    /// Never empty.
    stack: Vec<Frame>,
    /// Of the lookahead.
    position: usize,
    /// Bison's parser reads a token only once a state needs it, and can drop only one that it has.
    is_read: bool,
    /// Whether the lookahead is known to lead to a shift.
    is_checked: bool,
    /// How many more tokens must be shifted before an error is reported.
    quiet_for: usize,
    has_recovered: bool,
    fuel: usize,
    fuel_for_checks: usize,
    /// What [`Self::needs_lookahead`] has found, by state.
    needs: FxHashMap<u32, bool>,
}

impl<'a> Run<'a> {
    fn new(
        tables: &'a dyn Lookups,
        packed: &'a Packed,
        recovery: &'a Recovery,
        Tokens(tokens): &'a Tokens,
        on_step: &'a mut dyn FnMut(RecoveryStep),
    ) -> Self {
        Self {
            tables,
            packed,
            recovery,
            tokens,
            on_step,
            stack: vec![tables.frame(0)],
            position: 0,
            is_read: false,
            is_checked: false,
            quiet_for: 0,
            has_recovered: false,
            fuel: fuel_for(0),
            fuel_for_checks: fuel_for(tokens.len()).saturating_mul(FUEL_FOR_CHECKS),
            needs: FxHashMap::default(),
        }
    }

    fn finish(mut self) -> Outcome {
        while self.fuel > 0 {
            self.fuel -= 1;
            if let Break(outcome) = self.next_move() {
                return outcome;
            }
        }
        Outcome::Endless(self.position)
    }

    fn next_move(&mut self) -> ControlFlow<Outcome> {
        let is_check_due = self.recovery.checks_lookaheads && !self.is_checked;
        if (is_check_due || !self.is_read) && self.needs_lookahead() {
            self.is_read = true;
            if is_check_due && !self.leads_to_shift()? {
                return self.syntax_error();
            }
            self.is_checked = true;
        }
        match self.tables.action(self.top(), self.lookahead()) {
            Entry::Shift(target) => {
                self.quiet_for = self.quiet_for.saturating_sub(1);
                self.advance();
                self.push(target.state, RecoveryStep::Shift)
            }
            Entry::Reduce(rule) => self.reduce(rule),
            Entry::Accept => Break(Outcome::Accepted),
            Entry::Error => self.syntax_error(),
        }
    }

    fn reduce(&mut self, rule: usize) -> ControlFlow<Outcome> {
        // A forged table may pop too much.
        self.stack.truncate(self.stack.len().saturating_sub(self.tables.length(rule)).max(1));
        let to = self.tables.goto(self.top(), rule);
        self.push(to, |state| RecoveryStep::Reduce(rule as RuleId, state))?;

        for &MacroUse { which, is_sure } in self.recovery.macros.get(rule).into_iter().flatten() {
            if !is_sure {
                if self.has_recovered {
                    (self.on_step)(RecoveryStep::Guess(rule as RuleId, which));
                }
                continue;
            }
            (self.on_step)(RecoveryStep::Run(rule as RuleId, which));
            match which {
                ActionMacro::ErrOk => self.quiet_for = 0,
                ActionMacro::ClearIn => self.discard(),
                ActionMacro::Abort => return Break(Outcome::Rejected(self.position)),
                ActionMacro::Accept => return Break(Outcome::Accepted),
                ActionMacro::Error => {
                    let position = self.position;
                    (self.on_step)(RecoveryStep::Error { position, is_reported: true });
                    // The rule's left side is not kept.
                    self.pop()?;
                    return self.shift_error();
                }
            }
        }
        Continue(())
    }

    fn syntax_error(&mut self) -> ControlFlow<Outcome> {
        let position = self.position;
        (self.on_step)(RecoveryStep::Error { position, is_reported: self.quiet_for == 0 });
        // Nothing has been shifted since the last error, so this token has had its second chance.
        if self.quiet_for == Recovery::QUIET_TOKENS {
            if self.is_read && self.lookahead() == self.packed.code(END) as usize {
                return Break(Outcome::Rejected(position));
            }
            self.discard();
        }
        self.shift_error()
    }

    /// Pops states until one shifts `error`, and does so.
    fn shift_error(&mut self) -> ControlFlow<Outcome> {
        let Some(error) = self.recovery.error_token else {
            return Break(Outcome::Rejected(self.position));
        };
        self.quiet_for = Recovery::QUIET_TOKENS;
        self.has_recovered = true;
        self.is_checked = false;
        loop {
            match self.tables.action(self.top(), self.packed.code(error) as usize) {
                Entry::Shift(target) => return self.push(target.state, RecoveryStep::ShiftError),
                _ => self.pop()?,
            }
        }
    }

    /// Whether the top state does anything but its default action.
    fn needs_lookahead(&mut self) -> bool {
        let (tables, top) = (self.tables, self.top());
        let differs = |token| match (tables.action(top, 0), tables.action(top, token)) {
            (Entry::Reduce(first), Entry::Reduce(other)) => first != other,
            (Entry::Accept, Entry::Accept) | (Entry::Error, Entry::Error) => false,
            _ => true,
        };
        *self.needs.entry(top.state).or_insert_with(|| (0..self.packed.terminal_count).any(differs))
    }

    /// Tries the reductions that the lookahead would cause, and leaves the stack as it is.
    fn leads_to_shift(&mut self) -> ControlFlow<Outcome, bool> {
        let (mut kept, mut pushed) = (self.stack.len(), Vec::new());
        let top = |kept: usize, pushed: &[Frame]| *pushed.last().unwrap_or(&self.stack[kept - 1]);
        for moves in 0..self.fuel.min(self.fuel_for_checks) {
            let entry = self.tables.action(top(kept, &pushed), self.lookahead());
            let Entry::Reduce(rule) = entry else {
                self.fuel_for_checks -= moves;
                return Continue(!matches!(entry, Entry::Error));
            };
            let length = self.tables.length(rule);
            kept = kept.saturating_sub(length.saturating_sub(pushed.len())).max(1);
            pushed.truncate(pushed.len().saturating_sub(length));
            pushed.push(self.tables.frame(self.tables.goto(top(kept, &pushed), rule)));
        }
        Break(Outcome::Endless(self.position))
    }

    fn top(&self) -> Frame {
        self.stack[self.stack.len() - 1]
    }

    fn lookahead(&self) -> usize {
        self.tokens.get(self.position).copied().unwrap_or(self.packed.code(END)) as usize
    }

    /// The end of the input stays the lookahead, and earns no fuel.
    fn advance(&mut self) {
        self.is_read = false;
        self.is_checked = false;
        if self.position < self.tokens.len() {
            self.position += 1;
            self.fuel = fuel_for(self.stack.len());
        }
    }

    fn discard(&mut self) {
        if self.is_read {
            if self.position < self.tokens.len() {
                (self.on_step)(RecoveryStep::Discard);
            }
            self.advance();
        }
    }

    fn push(
        &mut self,
        state: usize,
        step: impl Fn(StateId) -> RecoveryStep,
    ) -> ControlFlow<Outcome> {
        if self.stack.len() == DEEPEST_STACK {
            return Break(Outcome::TooDeep(self.position));
        }
        self.stack.push(self.tables.frame(state));
        (self.on_step)(step(self.packed.state_at(state)));
        Continue(())
    }

    /// The parser gives up sooner than pop its first state.
    fn pop(&mut self) -> ControlFlow<Outcome> {
        if self.stack.len() == 1 {
            return Break(Outcome::Rejected(self.position));
        }
        self.stack.pop();
        (self.on_step)(RecoveryStep::Pop);
        Continue(())
    }
}
