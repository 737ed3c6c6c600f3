//! The input under the head, with the states of this attempt and what was found so far.

use crate::screen::{Body, Cell, Look, Panel, Tape, TapeCell, TapeRow};
use crate::views::units::{self, Unit};
use crate::views::{automaton, tape_part};
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::StateId;
use basecheck_core::scan::{RunStep, Token};
use std::collections::VecDeque;
use std::ops::Range;

/// The tape moves on by a page of so many bytes, with a margin on either side.
const PAGE: usize = 120;
const MARGIN: usize = 40;
/// No more states or tokens than this are ever on the tape.
const MOST_RECENT: usize = PAGE + 2 * MARGIN;
/// The end of a shorter input is in sight without the head pointing at it.
const BYTES_IN_SIGHT: usize = 16;

/// Where a run stands. Places are offsets in the input.
#[derive(Clone, Default)]
pub(super) struct Configuration {
    /// The symbol under the head.
    pub head: Option<usize>,
    pub state: Option<StateId>,
    /// Where this attempt began.
    pub start: usize,
    /// The last symbols that it has read, and the state after each.
    pub path: VecDeque<(usize, StateId)>,
    /// The end of its longest match so far.
    pub last_accept: Option<usize>,
    /// What it read in vain.
    pub given_back: Range<usize>,
    /// The last of those that `found_count` counts.
    found: VecDeque<Token>,
    pub found_count: usize,
}

fn push_recent<T>(recent: &mut VecDeque<T>, newest: T) {
    if recent.len() == MOST_RECENT {
        recent.pop_front();
    }
    recent.push_back(newest);
}

impl Configuration {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn take(&mut self, step: &RunStep) {
        match *step {
            RunStep::Start { at, state } => {
                self.head = Some(at);
                self.state = Some(state);
                self.start = at;
                self.path.clear();
                self.last_accept = None;
                self.given_back = 0..0;
            }
            RunStep::Move { ref symbol, ref lookup, .. } => {
                self.head = Some(symbol.start);
                self.state = Some(lookup.target);
                push_recent(&mut self.path, (symbol.start, lookup.target));
            }
            RunStep::Accept { at, .. } => self.last_accept = Some(at),
            RunStep::BackUp { from, to } => {
                self.head = Some(to);
                self.given_back = to..from;
            }
            RunStep::Found(token) => {
                self.head = Some(token.end);
                self.last_accept = Some(token.end);
                self.given_back = 0..0;
                self.found_count += 1;
                push_recent(&mut self.found, token);
            }
            RunStep::Remembered { .. } | RunStep::Skipped(_) | RunStep::Switched { .. } => {}
            _ => {}
        }
    }

    /// With no attempt under way: the next would start where the head was.
    pub(super) fn finished(&self) -> Self {
        let (found, found_count) = (self.found.clone(), self.found_count);
        Self { start: self.head.unwrap_or(0), found, found_count, ..Self::default() }
    }
}

pub(super) struct View<'a> {
    pub input: &'a [u8],
    pub universe: Universe,
    pub configuration: &'a Configuration,
    /// Where the run ends, which is shown when there is no head.
    pub end: usize,
}

impl View<'_> {
    /// `label` names a token, in the row headed `heading`.
    pub(super) fn panel(&self, heading: &str, label: impl Fn(&Token) -> Cell) -> Panel {
        let Self { input, configuration, end, .. } = *self;
        let (page, head) = match configuration.head {
            Some(head) => (head / PAGE * PAGE, Some(head)),
            None => (end.saturating_sub(PAGE), (end > BYTES_IN_SIGHT).then(|| end - 1)),
        };
        let shown = page.saturating_sub(MARGIN)..(page + PAGE + MARGIN).min(input.len());
        let units = units::within(input, shown.clone(), self.universe);
        let rows = self.rows(&units, heading, label);
        let head = head.filter(|head| shown.contains(head));
        let head = head.and_then(|head| units.iter().rposition(|unit| unit.start <= head));

        let part = tape_part::describe("bytes", shown, input.len());
        let tape = Tape { rows, head, part: part.clone(), ..Tape::default() };
        Panel::new("tape", "Input tape", Body::Tape(tape)).with_note(part)
    }

    fn rows(&self, units: &[Unit], heading: &str, label: impl Fn(&Token) -> Cell) -> Vec<TapeRow> {
        let configuration = self.configuration;
        let place = |offset: usize| units.partition_point(|unit| unit.start < offset);
        let matched = configuration.start..configuration.last_accept.unwrap_or(0);
        let symbol = |unit: &Unit| {
            Cell::new(unit.label())
                .look_if(
                    configuration.head.is_some() && unit.start < configuration.start,
                    Look::Muted,
                )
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
            cells: units.iter().map(|unit| cell(unit).into()).collect(),
        };

        let (mut found, mut covered) = (Vec::new(), 0);
        for token in &configuration.found {
            let span = place(token.start)..place(token.end);
            if !span.is_empty() {
                found.extend((covered..span.start).map(|_| TapeCell::from(Cell::default())));
                found.push(TapeCell { cell: label(token), span: span.len() });
                covered = span.end;
            }
        }
        let found = TapeRow { label: heading.to_owned(), cells: found };
        vec![row("input", &symbol), row("state", &state), found]
    }
}
