//! A run in words.

use super::Tables;
use super::rows::Rows;
use super::tape::Configuration;
use crate::screen::{Cell, Look};
use crate::views::labels;
use crate::views::steps;
use crate::views::units::Unit;
use basecheck_core::dfa::{AT_LINE_END, Accept, DEAD, StateId};
use basecheck_core::scan::{RunStep, Token};
use basecheck_core::table::Trail;
use std::ops::Range;

pub(super) struct Sentences<'a> {
    pub tables: &'a Tables,
    pub rows: &'a Rows<'a>,
    pub units: &'a [Unit],
    /// Whether the run asks if the entire input matches.
    pub is_whole: bool,
}

impl Sentences<'_> {
    pub(super) fn unit(&self, at: usize) -> Option<&Unit> {
        self.units.get(self.units.partition_point(|unit| unit.start < at))
    }

    fn quote(&self, span: Range<usize>) -> String {
        let inside = self.units.iter().filter(|unit| span.contains(&unit.start));
        format!("“{}”", labels::joined(inside.map(|unit| unit.label()), "", 30))
    }

    fn rule_name(&self, rule: Accept) -> Option<&String> {
        self.tables.rule_names.get(rule as usize).filter(|name| !name.is_empty())
    }

    fn rule(&self, rule: Accept) -> String {
        match self.rule_name(rule) {
            _ if rule == 0 => "the default rule".to_owned(),
            Some(name) => format!("rule {rule} ({name})"),
            None => format!("rule {rule}"),
        }
    }

    pub(super) fn token_cell(&self, token: &Token) -> Cell {
        if self.tables.rules.is_none() {
            return Cell::new("✓")
                .look(Look::Good)
                .title(format!("bytes {}–{}", token.start, token.end));
        }
        // A long name would stretch the columns of a short token.
        let fits = |name: &&String| name.chars().count() <= 3 * (token.end - token.start);
        let text =
            self.rule_name(token.rule).filter(fits).cloned().unwrap_or(token.rule.to_string());
        Cell::new(text)
            .look(if token.rule == 0 { Look::Bad } else { Look::Good })
            .title(self.rule(token.rule))
    }

    pub(super) fn outcome(&self, found: usize, is_cut: bool) -> String {
        if self.is_whole && !is_cut {
            let verdict = if found > 0 { "matches" } else { "does not match" };
            return format!("The whole input {verdict}. Play to watch the run.");
        }
        let found =
            labels::count(found, if self.tables.rules.is_some() { "token" } else { "match" });
        let place = if is_cut { " in the start of the input" } else { "" };
        format!("The run finds {found}{place}. Play to watch it.")
    }

    /// `, which accepts…` if one of the steps says so, or why an accepting state does not count.
    fn accepting(&self, steps: &[RunStep], state: StateId) -> String {
        let accept = self.tables.machine.dfa.accept(state);
        let is_regex = self.tables.rules.is_none();
        match steps.last() {
            Some(RunStep::Accept { .. }) if is_regex => ", which accepts".to_owned(),
            Some(RunStep::Accept { .. }) => format!(", which accepts {}", self.rule(accept)),
            _ if is_regex && accept == AT_LINE_END => {
                ", which accepts only at a line's end".to_owned()
            }
            _ => String::new(),
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn sentence(
        &self,
        steps: &[RunStep],
        probes: usize,
        configuration: &Configuration,
    ) -> String {
        match steps[0] {
            RunStep::Start { at, state: DEAD } => format!("Nothing can begin at byte {at}."),
            RunStep::Start { at, state } => {
                format!(
                    "An attempt begins at byte {at}, in state {state}{}.",
                    self.accepting(steps, state)
                )
            }
            RunStep::Move { ref symbol, from, ref lookup } => {
                let symbol = self.quote(symbol.clone());
                let asked = |probe: usize| self.rows.name(lookup.probes[probe].row);
                if probes < lookup.probes.len() {
                    let (row, default) = (asked(probes - 1), asked(probes));
                    return format!(
                        "The row of {row} has no entry for {symbol}, so the lookup hops to its default, {default}."
                    );
                }
                let by = if probes > 1 {
                    format!("By way of {}, state", asked(probes - 1))
                } else {
                    "State".to_owned()
                };
                match (lookup.target, steps.last()) {
                    (DEAD, Some(RunStep::Skipped(_))) => {
                        format!("{by} {from} has no move on {symbol}, so no match begins here.")
                    }
                    (DEAD, _) => {
                        format!("{by} {from} has no move on {symbol}, so the attempt ends.")
                    }
                    (to, _) => format!(
                        "{by} {from} reads {symbol} and moves to state {to}{}.",
                        self.accepting(steps, to)
                    ),
                }
            }
            RunStep::Remembered { at, state } => format!(
                "An earlier attempt was in state {state} at byte {at} too, so its outcome is taken without reading on."
            ),
            RunStep::BackUp { from, to } => {
                let why = match configuration.last_accept {
                    Some(end) if end > to => "The trailing context is no part of the token",
                    Some(_) => "Nothing accepted after the last match",
                    None => "No state on the way accepted",
                };
                format!("{why}, so the head backs up over {} to byte {to}.", self.quote(to..from))
            }
            RunStep::Found(_) if self.is_whole => {
                "The input ends in an accepting state, so it matches.".to_owned()
            }
            RunStep::Skipped(_) if self.is_whole => {
                "No accepting state is reached at the end of the input, so it does not match."
                    .to_owned()
            }
            RunStep::Found(token) => self.found(token),
            RunStep::Skipped(ref span) if span.is_empty() => "The input ends.".to_owned(),
            RunStep::Skipped(ref span) => {
                format!("No match begins at {}, so the search moves on.", self.quote(span.clone()))
            }
            RunStep::Switched { condition } => {
                let name = self.tables.condition_names.get(condition).cloned();
                format!(
                    "The rule's action switches to the start condition {}.",
                    name.unwrap_or(condition.to_string())
                )
            }
            // Only ever follows a start or a move, whose sentence tells of it.
            RunStep::Accept { state, .. } => format!("State {state} accepts."),
            _ => steps::UNKNOWN.to_owned(),
        }
    }

    fn found(&self, Token { rule, start, end }: Token) -> String {
        let text =
            if start == end { "the empty string".to_owned() } else { self.quote(start..end) };
        let has_trail =
            self.tables.rules().get(rule as usize).is_some_and(|it| it.trail != Trail::None);
        match self.tables.rules {
            None => format!("The longest match from byte {start} is {text}."),
            Some(_) if rule == 0 => format!("No rule matches, so the default rule takes {text}."),
            Some(_) if has_trail => {
                format!("Without its trailing context, {text} is a token of {}.", self.rule(rule))
            }
            Some(_) => format!("The longest match, {text}, is a token of {}.", self.rule(rule)),
        }
    }
}
