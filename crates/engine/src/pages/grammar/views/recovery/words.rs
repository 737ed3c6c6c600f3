//! A move of a parser that recovers, in a word and in a sentence.

use super::Shown;
use super::history::Move;
use crate::screen::{Cell, Look};
use crate::views::{labels, steps};
use basecheck_core::grammar::ActionMacro;
use basecheck_core::lr::{Action, Recovery, RecoveryStep};

impl Shown<'_, '_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn action(&self, made: Move) -> Cell {
        let recovering = |text: String| Cell::new(text).look(Look::Related);
        let Some(step) = made.step else {
            return match self.recovered.reached_end {
                true => Cell::new("accept").look(Look::Good),
                false => Cell::new("give up").look(Look::Bad),
            };
        };
        match step {
            RecoveryStep::Shift(state) => Cell::new(format!("shift {state}")),
            RecoveryStep::Reduce(rule, _) => Cell::new(self.grammar.rule_text(rule)),
            RecoveryStep::Error { is_reported: true, .. } => Cell::new("error").look(Look::Bad),
            RecoveryStep::Error { .. } => recovering("error, not reported".to_owned()),
            RecoveryStep::Pop => recovering("pop".to_owned()),
            RecoveryStep::ShiftError(state) => recovering(format!("shift error, to {state}")),
            RecoveryStep::Discard => recovering("discard".to_owned()),
            RecoveryStep::Run(_, which) => recovering(which.name().to_owned()),
            RecoveryStep::Guess(_, which) => recovering(format!("no {}, on a guess", which.name())),
            _ => Cell::default(),
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn sentence(&self, number: usize) -> String {
        let made = self.history.moves[number];
        let before = |back| number.checked_sub(back).and_then(|it| self.history.moves[it].step);
        let ran = |back, wanted| matches!(before(back), Some(RecoveryStep::Run(_, which)) if which == wanted);
        let (state, token) = (self.state(made), self.lookahead(made));
        let (name, top) =
            (self.grammar.name(token), self.grammar.name(self.history.nodes[made.top].symbol));
        let situation = format!("In state {state} on {name}");
        let Some(step) = made.step else { return self.last_sentence(made, before(1)) };
        match step {
            RecoveryStep::Shift(to) => {
                let quiet = match made.quiet_for {
                    0 => String::new(),
                    1 => {
                        " That is the third token since the error, so recovery is over.".to_owned()
                    }
                    left => format!(
                        " Recovery is over after {}.",
                        labels::count(left - 1, "more token")
                    ),
                };
                format!("{situation}, shift it and go to state {to}.{quiet}")
            }
            RecoveryStep::Reduce(rule, to) => {
                let is_default = self.view.build.table.action(state, token) == Action::Error;
                let why = if is_default { " by default" } else { "" };
                format!(
                    "{situation}, reduce {}{why}, and go to state {to}.",
                    self.grammar.rule_text(rule)
                )
            }
            RecoveryStep::Error { .. } if ran(1, ActionMacro::Error) => {
                "That counts as an error, and recovery starts.".to_owned()
            }
            RecoveryStep::Error { is_reported: true, .. } => {
                format!("{situation}, there is no way on: report a syntax error.")
            }
            RecoveryStep::Error { .. } => format!(
                "{situation}, there is no way on. Fewer than {} tokens were shifted since the last error, so this one is not reported.",
                Recovery::QUIET_TOKENS
            ),
            RecoveryStep::Pop
                if ran(2, ActionMacro::Error)
                    && matches!(before(1), Some(RecoveryStep::Error { .. })) =>
            {
                format!("After YYERROR, {top} is not kept.")
            }
            RecoveryStep::Pop => {
                format!("State {state} cannot shift error, so pop it with its {top}.")
            }
            RecoveryStep::ShiftError(to) => {
                format!("State {state} can shift error: do so, and go to state {to}.")
            }
            RecoveryStep::Discard if ran(1, ActionMacro::ClearIn) => {
                format!("So the lookahead {name} is discarded.")
            }
            RecoveryStep::Discard => {
                format!("No token was shifted since the last error, so discard {name}.")
            }
            RecoveryStep::Run(rule, which) => {
                format!("The action of rule {rule} runs {}, {}.", which.name(), meaning(which))
            }
            RecoveryStep::Guess(rule, which) => format!(
                "The action of rule {rule} has {} under a condition. It is a guess that this does not run.",
                which.name()
            ),
            _ => steps::UNKNOWN.to_owned(),
        }
    }

    fn last_sentence(&self, made: Move, before: Option<RecoveryStep>) -> String {
        let reason = match before {
            _ if self.recovered.reached_end => {
                return "The parser accepts what is left.".to_owned();
            }
            Some(RecoveryStep::Run(..)) => "The action has asked for it",
            _ if self.parsed.halt_position == Some(made.position) => "The lexer stops here",
            _ if made.top == 0 => "No state on the stack can shift error",
            _ => "The end of the input cannot be discarded",
        };
        format!("{reason}, so the parser gives up.")
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn meaning(which: ActionMacro) -> &'static str {
    match which {
        ActionMacro::ErrOk => "which ends recovery, so the next error is reported",
        ActionMacro::ClearIn => "which drops the lookahead if one has been read",
        ActionMacro::Error => "which raises an error",
        ActionMacro::Abort => "which ends the parse in failure",
        ActionMacro::Accept => "which ends the parse",
        _ => "which steers the parser",
    }
}
