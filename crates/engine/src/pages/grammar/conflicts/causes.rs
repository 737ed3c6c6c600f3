//! A grammar's conflicts by their causes, explained on one budget.

use super::super::build::Build;
use super::findings::place;
use super::{ConflictReport, MOST, PrecedenceReport, Reporter, RuleReport, kind};
use crate::{Document, Host, keys};
use basecheck_core::lr::{self, Conflict};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// A report describes so many conflicts, and so many causes.
const MOST_REPORTED: usize = 200;
/// Checking a precedence builds the table again. Causes are checked, in order, until their number
/// times the table's states passes this.
const STATES_FOR_PRECEDENCES: usize = 5_000;
const MOST_CAUSES_WITH_PRECEDENCES: usize = 20;

/// The conflicts in which the same rules could be reduced.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CauseReport {
    /// As each of them has it: `shift/reduce`.
    pub kind: String,
    /// The first 60 of those rules.
    pub rules: Vec<RuleReport>,
    /// How many cells have such a conflict.
    pub cells: usize,
    /// The states that those are in.
    pub states: Vec<u32>,
    /// The first of them, or the first in the state that the option `state` names.
    pub first: ConflictReport,
    /// What would resolve that one. `None` if it was not looked for.
    pub precedences: Option<Vec<PrecedenceReport>>,
}

/// The first conflicts, and the largest causes.
pub(crate) fn reports(
    build: &Build,
    document: &Document,
    host: &mut dyn Host,
) -> (Vec<ConflictReport>, Vec<CauseReport>) {
    let causes = lr::causes(&build.table);
    if causes.is_empty() {
        return (Vec::new(), Vec::new());
    }
    let named_state = document.option(keys::STATE).and_then(|text| text.trim().parse().ok());
    let is_named = |conflict: &Conflict| Some(conflict.state) == named_state;
    let firsts: Vec<&Conflict> = causes
        .iter()
        .take(MOST_REPORTED)
        .map(|cause| *cause.iter().find(|it| is_named(it)).unwrap_or(&cause[0]))
        .collect();
    let listed: Vec<&Conflict> = build.table.conflicts().take(MOST_REPORTED).collect();

    // The budget serves the first best: those of the named state, and then one of each cause.
    let mut in_order = firsts.clone();
    in_order.sort_by_key(|conflict| !is_named(conflict));
    in_order.extend(listed.iter().filter(|conflict| !firsts.contains(conflict)));
    let mut explanations = BTreeMap::new();
    if !document.is_on(keys::NO_COUNTEREXAMPLES) {
        host.progress("Looking for counterexamples", None);
        let found = build.findings.explain_all(build, &in_order);
        explanations.extend(in_order.iter().map(|conflict| place(conflict)).zip(found));
    }

    let reporter = Reporter::new(build, &document.source);
    let report = |conflict: &Conflict| {
        let has_it = |cause: &Vec<&Conflict>| {
            cause.binary_search_by_key(&place(conflict), |it| place(it)).is_ok()
        };
        let cause = causes.iter().position(has_it).unwrap_or_default();
        ConflictReport { cause, ..reporter.conflict(conflict, explanations.get(&place(conflict))) }
    };
    let checked_count = STATES_FOR_PRECEDENCES.div_ceil(build.table.state_count());
    let checked_count = checked_count.min(MOST_CAUSES_WITH_PRECEDENCES).min(firsts.len());
    let cause_report = |(cause, &first): (&Vec<&Conflict>, &&Conflict)| {
        let is_checked = in_order[..checked_count].contains(&first);
        let explanation = explanations.get(&place(first)).filter(|_| is_checked);
        CauseReport {
            kind: kind(first).to_owned(),
            rules: first.rules.iter().take(MOST).map(|&rule| reporter.rule(rule)).collect(),
            cells: cause.len(),
            states: Vec::from_iter(BTreeSet::from_iter(cause.iter().map(|it| it.state))),
            first: report(first),
            precedences: explanation.map(|explanation| reporter.precedences(first, explanation)),
        }
    };
    let cause_reports = causes.iter().zip(&firsts).map(cause_report).collect();
    (listed.into_iter().map(report).collect(), cause_reports)
}
