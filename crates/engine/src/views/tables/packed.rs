//! The `packed` stage: the graph over the arrays, finished or at a step of packing.

use super::explain::Moves;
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
use crate::views::worked::{self, Asked, Lookups, Question};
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

    fn on_move(table: &Table, Question { state, symbol }: Question) -> Self {
        let lookup = table.lookup(state as StateId, table.columns().of(symbol as u32));
        let on_row = Self::on(table, state);
        let default = on_row.default.filter(|_| lookup.probes.len() > 1);
        Self { target: Some(lookup.target), default, ..on_row }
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
                let (arrays, spotlight) = self.with_lookup(&rows, document, asked);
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
        screen.panels.push(arrays_panel(&table, title, arrays).subject());
        screen.transport = steps::transport(document, count, sentence);
        Ok(())
    }

    /// The finished arrays with a lookup worked: the one that was chosen, or else a plain one.
    fn with_lookup(
        &self,
        rows: &Rows,
        document: &Document,
        window: Option<&Window>,
    ) -> (Arrays, Spotlight) {
        let moves = Moves { rows, alphabet: &self.machine.alphabet };
        let state = document.selected(Selection::State).filter(|&it| it < moves.state_count());
        let cell = document.selected(Selection::Cell).filter(|&cell| cell < rows.length());
        let clicked = clicked_move(rows, document).or(state.map(|it| Question::about(&moves, it)));
        let Some(asked) = Asked::new(&moves, document, clicked) else {
            return selected(rows, document, window);
        };
        let is_practice = document.option(keys::PRACTICE).is_some();
        // A hole or a header is explained, as no lookup ends there.
        if cell.is_some() && clicked.is_none() && !is_practice {
            let (arrays, spotlight) = selected(rows, document, window);
            let lookup = Some(worked::controls(&moves, asked.question, document));
            return (Arrays { lookup, ..arrays }, spotlight);
        }
        let mut arrays = worked::show(&moves, rows, &asked, document, window);
        if is_practice {
            return (arrays, Spotlight::default());
        }
        if !asked.is_chosen {
            return (worked::unselected(arrays), Spotlight::default());
        }
        arrays.explanation.extend(state.into_iter().flat_map(|state| explain::row(rows, state)));
        (arrays, Spotlight::on_move(rows.table, asked.question))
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

/// The move whose cell, tooth or class was clicked.
fn clicked_move(rows: &Rows, document: &Document) -> Option<Question> {
    let (table, columns) = (rows.table, rows.table.columns());
    let (row, column) = match document.parsed_selection()? {
        Selection::Cell(cell) if cell < rows.length() => {
            let row = rows.owner(cell).filter(|&row| rows.header(row) != Some(cell))?;
            let behind = rows.columns_behind(row, cell - table.base_of(row));
            behind.into_iter().find_map(|column| Some((rows.user(row, column)?, column)))?
        }
        Selection::Move(number) => (number / columns.count(), number % columns.count()),
        Selection::Entry { state, symbol: column } => (state, column),
        _ => return None,
    };
    if rows.is_template(row) || column >= columns.count() {
        return None;
    }
    Some(Question { state: row, symbol: columns.symbols(column).sample()? as usize })
}

/// The finished arrays, with the document's selection spelled out.
pub(super) fn selected(
    rows: &Rows,
    document: &Document,
    asked: Option<&Window>,
) -> (Arrays, Spotlight) {
    let table = rows.table;
    if let Some(question) = clicked_move(rows, document) {
        let symbol = question.symbol as u32;
        let lookup = table.lookup(question.state as StateId, table.columns().of(symbol));
        let arrays = explain::reading(rows, symbol, &lookup.probes, asked);
        return (arrays, Spotlight::on_move(table, question));
    }
    let cell = document.selected(Selection::Cell).filter(|&cell| cell < rows.length());
    let owner = cell.and_then(|cell| rows.owner(cell));
    let row =
        owner.or(document.selected(Selection::State).filter(|&state| state < table.state_count()));
    let first_cell = |row| table.base_of(row) + table.stored_columns(row).next().unwrap_or(0);
    let mut arrays = packing::finished(rows, asked, cell.or(row.map(first_cell)));
    arrays.explanation = match (row, cell) {
        (Some(row), _) => {
            arrays.combs.iter_mut().for_each(|comb| comb.look = Look::Plain);
            packing::show_comb(rows, &mut arrays, row, Look::Active);
            explain::row(rows, row)
        }
        (None, Some(cell)) => explain::hole(rows, cell),
        (None, None) => notes::in_general(rows),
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
            packing::show_comb(&rows, &mut arrays, default, Look::Related);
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
