//! The `packed` stage: the graph over the arrays, finished or at a step of packing.

use super::morph::{self, Change, Form};
use super::notes::{self};
use super::rows::Rows;
use super::trace::Frame;
use super::{Tables, chosen_layout, explain};
use crate::screen::{Arrays, Body, Line, Look, Panel, Screen, Tooth, Window};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::lines::{aside, heading, prose};
use crate::views::packing::{self, Moment, PackedRows};
use crate::views::{automaton, labels, steps};
use crate::{Document, Failure, keys};
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::pack::PackStep;
use basecheck_core::table::{Family, Table};

pub(super) const ARRAYS: &str = "arrays";

/// What the graph lights up.
#[derive(Clone, Copy, Default)]
pub(super) struct Spotlight {
    pub state: Option<StateId>,
    /// Where it moves.
    pub target: Option<StateId>,
    /// The default that it leans on.
    pub default: Option<StateId>,
}

impl Spotlight {
    fn on(table: &Table, row: usize) -> Self {
        let default = table.default_of(row).and_then(|default| table.state_of(default));
        Self { state: table.state_of(row), target: None, default }
    }
}

impl Tables {
    /// Fills in the picker, the panels and the transport bar.
    pub(crate) fn show_packed(
        &self,
        context: &Context,
        screen: &mut Screen,
    ) -> Result<(), Failure> {
        let (document, asked) = (context.document, context.window(ARRAYS));
        let trace = self.trace(chosen_layout(document)?)?;
        let mut table = self.show_picker(document, screen)?;
        let count = trace.frames.len();
        let mut title = "Packed arrays";
        let (arrays, spotlight, sentence) = match steps::current(document, count) {
            None => {
                let rows = Rows::new(&table);
                let (arrays, spotlight) = selected(&rows, document, asked);
                (arrays, spotlight, format!("{} Play to watch them being packed.", outcome(&rows)))
            }
            Some(step) => match trace.frames[step] {
                Frame::Morph(change) => {
                    let sibling =
                        |family| table.layout().in_family(family).unwrap_or(table.layout());
                    let johnson = self.summary(sibling(Family::Johnson)).map(|it| it.bytes);
                    (table, title) = (
                        self.table(sibling(Family::Graph))?,
                        "From Johnson's arrays to the graph double array",
                    );
                    let (arrays, sentence) = morph::show(change, &table, johnson, asked);
                    let state = if let Change::Rename(state) = change {
                        table.state_of(state)
                    } else {
                        None
                    };
                    (arrays, Spotlight { state, ..Spotlight::default() }, sentence)
                }
                _ => packing_frame(&table, &trace.frames[..=step], asked),
            },
        };
        screen.panels.push(self.graph_panel(document, spotlight));
        screen.panels.push(arrays_panel(&table, title, arrays));
        screen.transport =
            steps::transport(document, count, count.saturating_add(trace.cut), sentence);
        Ok(())
    }

    pub(super) fn graph_panel(&self, document: &Document, spotlight: Spotlight) -> Panel {
        let live = |state: Option<StateId>| state.filter(|&it| it != DEAD).map(|it| it as usize);
        let (state, target, default) =
            (live(spotlight.state), live(spotlight.target), live(spotlight.default));
        let start = self.machine.dfa.starts().iter().find_map(|&start| live(Some(start)));
        let centres: Vec<usize> =
            [state.or(start), target, default].into_iter().flatten().collect();
        let dead = document.is_on(keys::DEAD).then_some(&self.symbols);
        let mut drawing = automaton::dfa_drawing(&self.machine, &centres, dead);
        if self.rules.is_none() {
            automaton::badge_line_ends(&mut drawing, &self.machine);
        }
        let dead = dead.map(|_| self.machine.dfa.state_count());
        let target = if spotlight.target == Some(DEAD) { dead } else { target };
        [default, target].into_iter().flatten().for_each(|it| drawing.mark_node(it, Look::Related));
        state.into_iter().for_each(|state| drawing.mark_node(state, Look::Active));
        state
            .zip(target)
            .into_iter()
            .for_each(|(from, to)| drawing.mark_edge(from, to, Look::Active));
        drawing.panel("graph", "Minimal DFA").with_toggle(keys::DEAD, "dead state")
    }
}

pub(super) fn arrays_panel(table: &Table, title: &str, arrays: Arrays) -> Panel {
    let (cells, percent) = (labels::count(arrays.length, "cell"), 100.0 * table.occupancy());
    let note = format!(
        "{} · {cells}, {percent:.0}% used · {}",
        table.layout(),
        labels::bytes(table.bytes())
    );
    Panel::new(ARRAYS, title, Body::Arrays(arrays)).with_note(note)
}

fn outcome(rows: &Rows) -> String {
    let (table, cells) = (rows.table, labels::count(rows.length(), "cell"));
    let columns = labels::count(table.columns().count(), "column");
    let fit = if table.state_count() == 1 { "fits" } else { "fit" };
    format!("{} of {columns} {fit} in {cells}.", labels::count(table.state_count(), "row"))
}

/// The finished arrays, with the document's selection spelled out.
pub(super) fn selected(
    rows: &Rows,
    document: &Document,
    asked: Option<&Window>,
) -> (Arrays, Spotlight) {
    let (table, columns) = (rows.table, rows.table.columns().count());
    let cell = document.selected(Selection::Cell).filter(|&cell| cell < rows.length());
    let owner = cell.and_then(|cell| rows.owner(cell));
    let is_entry = |&(row, cell): &(usize, usize)| rows.header(row) != Some(cell);
    let entry = owner.zip(cell).filter(is_entry).and_then(|(row, cell)| {
        let behind = rows.columns_behind(row, cell - table.base_of(row));
        behind.into_iter().find_map(|column| Some((rows.user(row, column)?, column)))
    });
    let chosen_move = document.selected(Selection::Move).map(|it| (it / columns, it % columns));
    if let Some((row, column)) = entry.or(chosen_move).filter(|it| !rows.is_template(it.0)) {
        let lookup = table.lookup(row as StateId, column);
        let symbol = table.columns().symbols(column).sample().unwrap_or(0);
        let spotlight = Spotlight { target: Some(lookup.target), ..Spotlight::on(table, row) };
        let default = spotlight.default.filter(|_| lookup.probes.len() > 1);
        return (
            explain::reading(rows, symbol, &lookup.probes, asked),
            Spotlight { default, ..spotlight },
        );
    }

    let row =
        owner.or(document.selected(Selection::State).filter(|&state| state < table.state_count()));
    let first_cell = |row| table.base_of(row) + table.stored_columns(row).next().unwrap_or(0);
    let mut arrays = packing::finished(rows, asked, cell.or(row.map(first_cell)));
    arrays.explanation = match (row, cell) {
        (Some(row), _) => {
            arrays.combs.iter_mut().for_each(|comb| comb.look = Look::Plain);
            explain::show_comb(rows, &mut arrays, row, Look::Active);
            explain::row(rows, row)
        }
        (None, Some(cell)) => explain::hole(rows, cell),
        (None, None) => notes::legend(table),
    };
    (arrays, row.map(|row| Spotlight::on(table, row)).unwrap_or_default())
}

/// The arrays at the last of `frames`, and its sentence.
fn packing_frame(
    table: &Table,
    frames: &[Frame],
    asked: Option<&Window>,
) -> (Arrays, Spotlight, String) {
    let mut rows = Rows::new(table);
    if table.family() == Family::Graph {
        rows.form = Form::JOHNSON;
    }
    let in_hand = frames.iter().rev().find_map(|frame| match frame {
        Frame::Take(row) => Some(Some(*row)),
        Frame::Packed => Some(None),
        _ => None,
    });
    let (Some(row), Some(frame)) = (in_hand.flatten(), frames.last()) else {
        let mut arrays = packing::finished(&rows, asked, None);
        arrays.explanation = progress(&rows, table.row_count());
        return (
            arrays,
            Spotlight::default(),
            format!("Every row has its place: {}", outcome(&rows)),
        );
    };

    let slides = || {
        frames
            .iter()
            .filter_map(|it| if let Frame::Slide(step, _) = it { Some(step) } else { None })
    };
    let mut moment = Moment::after(slides());
    if !matches!(frame, Frame::Slide(..)) {
        moment = moment.holding(row, rows.is_by_base().into());
    }
    let mut arrays = packing::in_progress(&rows, &moment, asked);
    let settled = slides().filter(|step| matches!(step, PackStep::Settled { .. })).count();
    arrays.explanation = progress(&rows, settled);
    arrays.explanation.extend(in_hand_lines(&rows, row));

    let default = table.default_of(row);
    for comb in &mut arrays.combs {
        if comb.id == row && *frame == Frame::Take(row) {
            comb.teeth.retain(|tooth| tooth.column < 0 || is_move(&rows, row, tooth));
            comb.teeth.iter_mut().for_each(|tooth| tooth.cell.look = Look::Plain);
        }
    }
    if let (Frame::Drop(_), Some(default)) = (frame, default) {
        let is_placed =
            slides().any(|it| matches!(*it, PackStep::Settled { row, .. } if row == default));
        if is_placed {
            explain::show_comb(&rows, &mut arrays, default, Look::Related);
        }
    }
    (arrays, Spotlight::on(table, row), sentence(&rows, row, frame))
}

/// A row's moves by its default: `(dropped, kept, dead ones stored to overrule the default)`.
fn tally(rows: &Rows, row: usize) -> (usize, usize, usize) {
    let stored = || rows.table.stored_columns(row);
    let dead =
        stored().filter(|&it| !rows.is_template(row) && rows.target(row, it) == DEAD).count();
    (rows.dropped(row).len(), stored().count() - dead, dead)
}

fn sentence(rows: &Rows, row: usize, frame: &Frame) -> String {
    let (name, (dropped, kept, dead)) = (rows.row_name(row), tally(rows, row));
    match (frame, rows.table.default_of(row)) {
        (Frame::Slide(step, 0), _) => packing::sentence(rows, step),
        (Frame::Slide(step, tries), _) => {
            let settles = packing::sentence(rows, step).replacen(&name, &rows.name(row), 1);
            format!("After {}, {settles}", labels::count(*tries, "more try"))
        }
        (Frame::Drop(_), Some(default)) => {
            let overruling = match dead {
                0 => String::new(),
                _ => format!(", and stores {} to overrule it", labels::count(dead, "dead move")),
            };
            let (dropped, default) = (labels::count(dropped, "move"), rows.name(default));
            format!(
                "{name} drops {dropped} that its default, {default}, makes alike; it keeps {kept}{overruling}."
            )
        }
        _ if dropped + kept == 0 => format!("{name} is next, and has no move to store."),
        _ => {
            let teeth = rows.comb(row).map(|comb| comb.teeth).unwrap_or_default();
            let moves = teeth.iter().filter(|tooth| is_move(rows, row, tooth));
            let on = labels::joined(moves.map(|tooth| &tooth.cell.text), ", ", 6);
            format!("{name} is next, with {} (on {on}).", labels::count(dropped + kept, "move"))
        }
    }
}

/// Whether a tooth is a live move, and not a header or a dead move that overrules a default.
fn is_move(rows: &Rows, row: usize, tooth: &Tooth) -> bool {
    let is_live = |column| rows.is_template(row) || rows.target(row, column) != DEAD;
    usize::try_from(tooth.column).is_ok_and(is_live)
}

fn progress(rows: &Rows, settled: usize) -> Vec<Line> {
    let total = labels::count(rows.row_count(), "row");
    vec![
        heading(format!("{} of {total} placed", crate::with_commas(settled))),
        prose(
            "The fullest rows go first. Each slides right until all of its teeth stand over holes.",
        ),
    ]
}

fn in_hand_lines(rows: &Rows, row: usize) -> Vec<Line> {
    let (dropped, kept, dead) = tally(rows, row);
    let mut lines = vec![heading(rows.row_name(row))];
    lines.extend(rows.table.default_of(row).map(|default| {
        aside(format!("leaves {} to {}", labels::count(dropped, "move"), rows.name(default)))
    }));
    lines.push(aside(format!("stores {}", labels::count(kept + dead, "entry"))));
    lines.extend(rows.header(row).map(|_| aside("and keeps the cell ◆ before its base")));
    lines
}
