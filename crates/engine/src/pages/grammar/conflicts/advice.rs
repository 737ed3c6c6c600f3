//! What an explanation comes to, and what a person can do about it.

use super::super::build::Build;
use super::Reporter;
use crate::Mend;
use basecheck_core::lr::{Conflict, Evidence, Explanation, Method, PrecedenceMend, Verdict};
use serde::{Deserialize, Serialize};

/// Declarations that resolve a conflict, and leave every other cell's action as it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrecedenceReport {
    /// The action that then wins: `shift` or `reduce`.
    pub action: String,
    /// Such as `%left +`. A `%prec` among them goes at the end of the rule.
    pub declarations: Vec<String>,
    /// The line that the declarations go before, and then the line of any `%prec`.
    pub lines: Vec<usize>,
    /// How many cells no longer have a conflict.
    pub removed: usize,
    /// The edit of the source.
    pub mend: Mend,
}

impl Reporter<'_> {
    /// None is offered where the loser is the only way to parse some input, or may be.
    pub(crate) fn precedences(
        &self,
        conflict: &Conflict,
        explanation: &Explanation,
    ) -> Vec<PrecedenceReport> {
        let may_lose = |action: usize| match explanation.verdict {
            Verdict::Ambiguous(_) => true,
            _ => explanation.actions[action].1 == Evidence::NeverRight,
        };
        if !(may_lose(0) || may_lose(1)) {
            return Vec::new();
        }
        let source = (self.source, self.build.dialect);
        let mut mends = self.build.findings.precedence_mends(self.build, source, conflict);
        mends.retain(|mend| may_lose(usize::from(mend.shifts)));
        let report = |found: PrecedenceMend| {
            let label = match &found.declarations[..] {
                [only] => format!("Add {only}"),
                _ => "Add precedences".to_owned(),
            };
            PrecedenceReport {
                action: if found.shifts { "shift" } else { "reduce" }.to_owned(),
                declarations: found.declarations,
                lines: found.edits.iter().map(|(span, _)| self.line_at(span.start)).collect(),
                removed: found.removed,
                mend: Mend::editing(label, found.edits),
            }
        };
        mends.into_iter().map(report).collect()
    }
}

/// The verdict's name, and a sentence or two on it.
pub(super) fn verdict(
    build: &Build,
    explanation: Option<&Explanation>,
    removed_by: Option<Method>,
) -> (&'static str, String) {
    let (name, text) = match explanation.map(|explanation| explanation.verdict) {
        None => ("not-searched", "No counterexample was looked for."),
        Some(Verdict::Ambiguous(_)) => {
            ("ambiguous", "It is an ambiguity: one sentence has two trees.")
        }
        Some(Verdict::NeedsLookahead) => {
            ("lookahead", "It is no ambiguity, but one token of lookahead is too few to choose.")
        }
        Some(Verdict::NeverBothRight) => {
            ("never-both", "It is no ambiguity: after any input, at most one action is right.")
        }
        Some(_) => {
            ("undecided", "The search for two trees gave up, so it may still be an ambiguity.")
        }
    };
    let mut states = 0..build.table.state_count() as u32;
    let rests_on_precedence = matches!(name, "lookahead" | "never-both")
        && states.any(|state| !build.table.settled_by_precedence(state).is_empty());
    match removed_by {
        Some(method) => (name, format!("{text} {} has no such conflict.", method.title())),
        None if rests_on_precedence => {
            (name, format!("{text} Actions that precedence removed do not count."))
        }
        None => (name, text.to_owned()),
    }
}
