//! Whether a rejected input is a sentence after all, and which conflict lost it.

use super::build::Build;
use super::conflicts::action_text;
use super::input::Sentence;
use super::strategy;
use crate::Problem;
use basecheck_core::lr::{self, Action, LostSentence};
use basecheck_core::{LimitExceeded, Limits};
use serde::{Deserialize, Serialize};

/// The conflict whose resolution lost a sentence of the grammar.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LostReport {
    /// Its row.
    pub state: u32,
    /// Its column.
    pub token: String,
    /// How many tokens came before that one.
    pub position: usize,
    /// What the parser does there: `shift to state 7`.
    pub resolution: String,
    /// What the sentence needs: `shift`, or `reduce by rule 3, S → ε`.
    pub needed: String,
    /// Whether the file's precedences rule that out.
    pub by_precedence: bool,
}

pub(super) enum Membership {
    Outside,
    Lost(LostReport),
    /// The search met a limit.
    Unknown(LimitExceeded),
}

impl Membership {
    /// For a sentence that was rejected, unless only precedence could have lost it and it is long.
    pub(super) fn of(build: &Build, sentence: &Sentence) -> Option<Self> {
        const MOST_TOKENS_WITHOUT_CONFLICTS: usize = 100_000;
        let has_conflicts = build.table.conflicts().next().is_some();
        let is_short = sentence.terminals.len() <= MOST_TOKENS_WITHOUT_CONFLICTS;
        (has_conflicts || is_short).then(|| Self::search(build, sentence))
    }

    fn search(build: &Build, sentence: &Sentence) -> Self {
        // This is asked for at each keystroke, and is only a remark, so it gets a part of the work.
        const PARTS: usize = 8;
        let mut limits = Limits::default();
        limits.subset_work /= PARTS;
        let Build { grammar, automaton, table, .. } = build;
        match lr::lost_sentence(grammar, automaton, table, &sentence.terminals, &limits) {
            Ok(None) => Self::Outside,
            Ok(Some(lost)) => Self::Lost(LostReport::new(build, lost)),
            Err(limit) => Self::Unknown(limit),
        }
    }

    pub(super) fn in_language(&self) -> Option<bool> {
        match self {
            Self::Outside => Some(false),
            Self::Lost(_) => Some(true),
            Self::Unknown(_) => None,
        }
    }

    pub(super) fn lost(&self) -> Option<&LostReport> {
        if let Self::Lost(lost) = self { Some(lost) } else { None }
    }

    /// Adds itself to the syntax error. `parsed_as` is the table, if it has conflicts.
    pub(super) fn explain(&self, mut error: Problem, parsed_as: Option<&str>) -> Problem {
        match (self, parsed_as) {
            (Self::Lost(lost), _) => {
                error.message += &format!("; but {}", lost.in_words());
                if !lost.by_precedence {
                    return error.with_mend(strategy::by_glr());
                }
            }
            (Self::Outside, Some(_)) => {
                error.message += "; it is not in the language, however the conflicts are resolved";
            }
            (Self::Unknown(limit), Some(table)) => {
                error.message += &format!(
                    "; it was parsed as {table}, which may lose a sentence, and whether it did is \
                     not known, as {limit}"
                );
            }
            (_, None) => {}
        }
        error
    }
}

impl LostReport {
    fn new(build: &Build, lost: LostSentence) -> Self {
        let LostSentence { state, token, position, needed_rule, by_precedence, .. } = lost;
        let grammar = &build.grammar;
        let reduction = needed_rule.map(|rule| action_text(grammar, Action::Reduce(rule)));
        Self {
            state,
            token: grammar.name(token).to_owned(),
            position,
            resolution: action_text(grammar, build.table.action(state, token)),
            needed: reduction.unwrap_or_else(|| "shift".to_owned()),
            by_precedence,
        }
    }

    fn in_words(&self) -> String {
        let Self { state, token, resolution, needed, .. } = self;
        let (claim, resolver) = match self.by_precedence {
            true => ("the rules derive it", "precedence resolves the conflict"),
            false => ("it is in the language", "the conflict is resolved"),
        };
        format!(
            "{claim}: at token {}, in state {state} on `{token}`, {resolver} as `{resolution}`, \
             where it needs `{needed}`",
            self.position + 1
        )
    }
}
