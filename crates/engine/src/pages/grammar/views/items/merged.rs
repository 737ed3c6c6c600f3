//! The LR(1) states that LALR(1) merges into the chosen state.

use super::super::super::merges::{MergeReport, MergedState, Merges};
use super::super::View;
use crate::screen::{Cell, Line, Look, Panel};
use crate::views::{labels, lines};
use crate::with_commas;

/// The state to open on: the first whose merge does harm, or else the first that is a merge.
pub(super) fn most_telling(view: &View, merges: &Merges) -> Option<u32> {
    let table = &view.build.table;
    let mut states = (0..table.state_count() as u32).map(|row| table.origin(row));
    let harmful = merges.harmful(view.build);
    harmful.first().copied().or_else(|| states.find(|&state| merges.count(state) > 1))
}

pub(super) fn panels(view: &View, merges: &Merges, state: u32) -> Vec<Panel> {
    let report = merges.report(view.build, state);
    let mut notes: Vec<Line> = report.notes.iter().map(lines::prose).collect();
    notes.extend(other_harmful(view, merges, state));
    let notes = Panel::notes("merge-notes", "What the merge does", notes);
    if report.states.is_empty() {
        return vec![notes];
    }
    vec![listing(view, &report), notes.beside()]
}

/// A row for each item of each state.
fn listing(view: &View, report: &MergeReport) -> Panel {
    let item_count = report.states[0].items.len();
    let is_split = report.states.iter().any(|state| !state.ielr_states.is_empty());
    let mut headings = vec![&*report.method, "after", "item", "lookaheads"];
    if is_split {
        headings.push("IELR(1)");
    }
    let cell = |row: usize, column: usize| {
        let (state, index) = (&report.states[row / item_count], row % item_count);
        let item = &state.items[index];
        let is_shared = |other: &MergedState| other.items[index] == *item;
        match column {
            2 => Cell::new(&item.text),
            3 => {
                let tokens = &item.lookaheads_text;
                Cell::new(tokens)
                    .title(tokens)
                    .look_if(report.count > 1 && report.states.iter().all(is_shared), Look::Muted)
            }
            _ if index > 0 => Cell::default(),
            0 => Cell::new(state.number),
            1 => Cell::new(&state.reached_by),
            _ => Cell::new(labels::joined(&state.ielr_states, " ", usize::MAX)),
        }
    };
    let title = format!("{} states with these items", report.method);
    let panel = view.listing(
        ("merged", &title),
        &headings,
        report.states.len() * item_count,
        Some(0),
        cell,
    );
    match report.states.len() < report.count {
        true => {
            panel.with_note(format!("{} of {}", report.states.len(), with_commas(report.count)))
        }
        false => panel,
    }
}

fn other_harmful(view: &View, merges: &Merges, state: u32) -> Option<Line> {
    const MOST_NAMED: usize = 40;
    let mut others = merges.harmful(view.build);
    let is_harmless = others.is_empty() && merges.is_known();
    others.retain(|&other| !merges.have_one_core(other, state));
    let mut line = lines::aside("Other merges that matter:");
    for &other in others.iter().take(MOST_NAMED) {
        line.extend([Cell::new(" "), super::label(view.build, other)]);
    }
    line.extend((others.len() > MOST_NAMED).then(|| Cell::new(" …")));
    if !others.is_empty() {
        return Some(line);
    }
    is_harmless
        .then(|| lines::aside("No merge in this grammar makes a conflict or changes an action."))
}
