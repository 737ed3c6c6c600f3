//! The commands `maser` and `vpa`.

use super::automaton::symbol_name;
use crate::built::impl_report;
use crate::views::labels;
use crate::{Failure, LayoutSummary, Problem, text};
use basecheck_core::nested::maser::{self, Checker};
use basecheck_core::nested::{Kind, Reason, Rejection, RunStep, Vpa};
use basecheck_core::{Observer, Silent, Span};
use serde::Serialize;
use std::collections::BTreeMap;

/// Why a text is not in a language.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct NestingError {
    /// Such as `block-without-end`. An `opened-here` is the other half of the error before it.
    pub kind: &'static str,
    /// The place and the message.
    #[serde(flatten)]
    pub problem: Problem,
}

/// The answer of `maser`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MaserReport {
    /// Whether the program has no error.
    pub ok: bool,
    /// How often each of the nine forms occurs.
    pub forms: [usize; 9],
    /// In the order that they were found.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<NestingError>,
    /// What is odd about the source.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

/// The answer of `vpa`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct VpaReport {
    /// Whether the input is in the language.
    pub accepted: bool,
    /// The automaton's states.
    pub states: usize,
    /// How often each action ran.
    pub actions: BTreeMap<String, usize>,
    /// The three packed tables, as one layout.
    pub layouts: Vec<LayoutSummary>,
    /// Why the input is rejected.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<NestingError>,
    /// What is odd about the source.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(MaserReport, VpaReport);

/// Checks the Maser in an assembly file.
pub fn maser(source: &str) -> Result<MaserReport, Failure> {
    text::check_size("source", source.len())?;
    let checked = Checker::new().check(source, &mut Silent)?;
    let errors = maser_errors(source, &checked.faults);
    Ok(MaserReport {
        ok: errors.is_empty(),
        forms: checked.forms,
        errors,
        warnings: Vec::new(),
        read_as: super::MASER.to_owned(),
    })
}

/// Counts the moves into each state.
struct Visits(Vec<usize>);

impl Observer<RunStep> for Visits {
    fn step(&mut self, make: impl FnOnce() -> RunStep) {
        if let Some(taken) = make().taken {
            self.0[taken.to as usize] += 1;
        }
    }
}

/// Runs the visibly pushdown automaton written in `source` on `input`.
pub fn vpa(source: &str, input: &str) -> Result<VpaReport, Failure> {
    text::check_size("source", source.len())?;
    super::read(source)?.report(|vpa| run(vpa, input))
}

fn run(vpa: &Vpa, input: &str) -> Result<VpaReport, Failure> {
    let mut visits = Visits(vec![0; vpa.states().len()]);
    let rejection = vpa.check(input, &mut visits).map_err(|limit| Problem::new("input", limit))?;
    let mut actions = BTreeMap::new();
    for (state, visits) in vpa.states().iter().zip(visits.0) {
        if let Some(action) = &state.action {
            *actions.entry(action.clone()).or_default() += visits;
        }
    }
    Ok(VpaReport {
        accepted: rejection.is_none(),
        states: vpa.states().len(),
        actions,
        layouts: vec![summary(vpa)],
        errors: rejection.map(|it| rejection_errors(vpa, input, &it)).unwrap_or_default(),
        warnings: Vec::new(),
        read_as: String::new(),
    })
}

pub(super) fn summary(vpa: &Vpa) -> LayoutSummary {
    let mut arrays = Vec::new();
    for kind in Kind::ALL {
        let table = vpa.table(kind);
        let used = [&table.base, &table.next, &table.check, &table.push]
            .into_iter()
            .filter(|it| !it.is_empty());
        arrays.extend(
            used.map(|array| (format!("{kind}-{}", array.name()), array.len(), array.width())),
        );
    }
    LayoutSummary::new(
        "johnson",
        arrays.iter().map(|(name, length, width)| (name.as_str(), *length, *width)),
    )
}

/// An error, and after it the call or brace that it left open.
fn with_opening(text: &str, mut error: NestingError, opened: Option<&Span>) -> Vec<NestingError> {
    let Some(opened) = opened else { return vec![error] };
    let name = &text[opened.clone()];
    let opening =
        Problem::at(&error.problem.field, text, opened.clone(), format!("the `{name}` opens here"));
    let (line, column) = (opening.line, opening.column);
    error.problem.message +=
        &format!("; the `{name}` on line {line}, column {column} is still open");
    vec![error, NestingError { kind: "opened-here", problem: opening }]
}

pub(super) fn maser_errors(source: &str, found: &[maser::Error]) -> Vec<NestingError> {
    let mut errors = Vec::new();
    for (index, error) in found.iter().enumerate() {
        let mut problem = Problem::at("source", source, error.span.clone(), &error.kind);
        if index + 1 == Checker::MOST_ERRORS {
            problem.message += &format!("; checking stops at {} errors", Checker::MOST_ERRORS);
        }
        let mut pair = with_opening(
            source,
            NestingError { kind: error.kind.name(), problem },
            error.opened.as_ref(),
        );
        // The outer brace is not at fault, so it is only named.
        pair.truncate(if error.kind == maser::ErrorKind::NestedBrace { 1 } else { 2 });
        errors.extend(pair);
    }
    errors
}

pub(super) fn rejection_errors(vpa: &Vpa, input: &str, rejection: &Rejection) -> Vec<NestingError> {
    let found = labels::quoted(&input[rejection.span.clone()]);
    let names = rejection.expected.iter().map(|&symbol| format!("`{}`", symbol_name(vpa, symbol)));
    let expected = match labels::joined(names, ", ", 12) {
        none if none.is_empty() => "nothing can come here".to_owned(),
        names => format!("expected {names}"),
    };
    let (kind, message) = match rejection.reason {
        Reason::UnknownSymbol => {
            ("unknown-symbol", format!("{found} is in none of the three alphabets"))
        }
        Reason::Unopened => ("unopened", format!("{found} returns, but no call is open")),
        Reason::Mismatched => ("mismatched", format!("{found} does not close the innermost call")),
        Reason::Unclosed => ("unclosed", "the input ends inside a call".to_owned()),
        Reason::NotAccepting => {
            ("not-accepting", format!("the input ends in a state that does not accept; {expected}"))
        }
        _ => ("no-move", format!("there is no move on {found}; {expected}")),
    };
    let problem = Problem::at("input", input, rejection.span.clone(), message);
    with_opening(input, NestingError { kind, problem }, rejection.opened.as_ref())
}
