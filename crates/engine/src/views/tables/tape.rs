//! The input under the head, with the states of this attempt and what was found so far.

use crate::screen::{Cell, Look, Tape, TapeCell, TapeRow};
use crate::views::automaton;
use crate::views::units::Unit;
use basecheck_core::dfa::StateId;
use basecheck_core::scan::Token;
use std::ops::Range;

/// The tape moves on by a page of so many symbols, with a margin on either side.
const PAGE: usize = 120;
const MARGIN: usize = 40;

/// Where a run stands. Places are offsets in the input.
#[derive(Default)]
pub(super) struct Configuration {
    /// The symbol under the head.
    pub head: Option<usize>,
    /// Where this attempt began.
    pub start: usize,
    /// Each symbol that it has read, and the state after it.
    pub path: Vec<(usize, StateId)>,
    /// The end of its longest match so far.
    pub last_accept: Option<usize>,
    /// What it read in vain.
    pub given_back: Range<usize>,
    pub found: Vec<Token>,
}

/// Draws the tape. `label` names a token, in the row headed `heading`.
pub(super) fn tape(
    units: &[Unit],
    configuration: &Configuration,
    heading: &str,
    label: impl Fn(&Token) -> Cell,
) -> Tape {
    let place = |offset: usize| units.partition_point(|unit| unit.start < offset);
    let page = configuration.head.map_or(0, place) / PAGE * PAGE;
    let shown = page.saturating_sub(MARGIN)..(page + PAGE + MARGIN).min(units.len());
    let matched = configuration.start..configuration.last_accept.unwrap_or(0);

    let symbol = |unit: &Unit| {
        Cell::new(unit.label())
            .look_if(configuration.head.is_some() && unit.start < configuration.start, Look::Muted)
            .look_if(matched.contains(&unit.start), Look::Good)
            .look_if(configuration.head == Some(unit.start), Look::Active)
            .look_if(configuration.given_back.contains(&unit.start), Look::Bad)
    };
    let state = |unit: &Unit| {
        let visit = configuration.path.iter().find(|visit| visit.0 == unit.start);
        visit.map_or_else(Cell::default, |visit| automaton::state_cell(visit.1))
    };
    let row = |label: &str, cell: &dyn Fn(&Unit) -> Cell| TapeRow {
        label: label.to_owned(),
        cells: units[shown.clone()].iter().map(|unit| cell(unit).into()).collect(),
    };

    let (mut found, mut covered) = (Vec::new(), shown.start);
    for token in &configuration.found {
        let span = place(token.start).max(shown.start)..place(token.end).min(shown.end);
        if !span.is_empty() {
            found.extend((covered..span.start).map(|_| TapeCell::from(Cell::default())));
            found.push(TapeCell { cell: label(token), span: span.len() });
            covered = span.end;
        }
    }
    Tape {
        rows: vec![
            row("input", &symbol),
            row("state", &state),
            TapeRow { label: heading.to_owned(), cells: found },
        ],
        arcs: Vec::new(),
        part: crate::views::tape_part::describe("symbols", shown.clone(), units.len()),
        head: configuration
            .head
            .map(place)
            .filter(|at| shown.contains(at))
            .map(|at| at - shown.start),
    }
}
