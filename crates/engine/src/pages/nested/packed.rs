//! The three tables as packed arrays, one at a time.

use super::StageId;
use super::automaton::{
    Picture, kind_of, selected, state_cell, state_name, symbol_name, table_title, whole_move_label,
};
use crate::pages::Stages;
use crate::screen::{Arrays, Body, Cell, Comb, Line, Look, Panel, Screen, Tooth};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::packing::{self, Moment, PackedRows};
use crate::views::{labels, steps};
use basecheck_core::dfa::StateId;
use basecheck_core::nested::{Kind, Move, Table, Vpa};
use basecheck_core::pack::PackStep;
use basecheck_core::table::Array;

/// A laptop's screen has room for no more.
const MOST_OPEN_TABLES: usize = 2;

pub(super) struct Rows<'a> {
    vpa: &'a Vpa,
    kind: Kind,
    table: &'a Table,
}

impl<'a> Rows<'a> {
    pub(super) fn new(vpa: &'a Vpa, kind: Kind) -> Self {
        Self { vpa, kind, table: vpa.table(kind) }
    }

    fn arrays(&self) -> Vec<&Array> {
        let push = (self.kind == Kind::Call).then_some(&self.table.push);
        [&self.table.next, &self.table.check].into_iter().chain(push).collect()
    }

    fn moves(&self, state: usize) -> impl Iterator<Item = &Move> {
        self.vpa.moves(state as StateId).iter().filter(|it| kind_of(self.vpa, it) == self.kind)
    }

    fn cell_of(&self, taken: &Move) -> usize {
        self.table.base.get(taken.from as usize) + self.vpa.column(taken.symbol, taken.stack)
    }

    fn move_in(&self, cell: usize) -> Option<&Move> {
        let owner = (cell < self.length()).then(|| self.owner(cell))??;
        self.moves(owner).find(|it| self.cell_of(it) == cell)
    }

    /// The arrays, with the lookup of a move spelled out.
    pub(super) fn panel(&self, taken: Option<&Move>, context: &Context) -> Panel {
        let hint = match StageId::wanted(context.document) {
            StageId::Packed => "Click a cell to see its lookup.",
            _ => "Step through the input to see each lookup.",
        };
        let hint = || vec![vec![Cell::new(hint).look(Look::Muted)]];
        let focus = taken.map(|it| self.cell_of(it));
        let arrays = packing::finished(self, context.window(&self.id()), focus);
        self.panel_of(Arrays {
            explanation: taken.map_or_else(hint, |it| self.explain(it)),
            ..arrays
        })
    }

    fn id(&self) -> String {
        format!("{}-arrays", self.kind)
    }

    fn panel_of(&self, arrays: Arrays) -> Panel {
        Panel::new(&self.id(), table_title(self.kind), Body::Arrays(arrays))
            .with_note(packing::occupancy_note(self))
    }

    fn explain(&self, taken: &Move) -> Vec<Line> {
        let (vpa, state, cell) = (self.vpa, taken.from, self.cell_of(taken));
        let (base, column) =
            (self.table.base.get(state as usize), vpa.column(taken.symbol, taken.stack));
        let stack = taken.stack.map(|it| (it, &vpa.stack_symbols()[it]));
        let why = match stack.filter(|_| self.kind == Kind::Return) {
            Some((_, top)) => format!("With {top} on the stack, its column is {column}."),
            None => format!("Its column is {column}."),
        };
        let mut steps = vec![
            (why, format!("Base[{state}] + {column} = {base} + {column} = {cell}")),
            (
                "The cell belongs to this row.".to_owned(),
                format!("Check[{cell}] = {} ✓", self.table.check.get(cell)),
            ),
            (
                format!("So it moves to {}.", state_name(vpa, taken.to)),
                format!("Next[{cell}] = {}", self.table.next.get(cell)),
            ),
        ];
        let pushed = stack.filter(|_| self.kind == Kind::Call);
        steps.extend(pushed.map(|(number, name)| {
            (format!("It pushes {name}."), format!("Push[{cell}] = {number}"))
        }));
        let heading = format!(
            "State {state}, {}, reads “{}”",
            state_name(vpa, state),
            symbol_name(vpa, taken.symbol)
        );
        let lines = steps
            .into_iter()
            .flat_map(|(why, code)| [Cell::new(why).look(Look::Muted), Cell::code(code)]);
        [Cell::strong(heading)].into_iter().chain(lines).map(|cell| vec![cell]).collect()
    }
}

impl PackedRows for Rows<'_> {
    /// The three tables share a screen, so a click must say which it is in.
    fn selection(&self, index: usize) -> Selection {
        Selection::PushdownCell(self.kind, index)
    }

    fn length(&self) -> usize {
        self.table.check.len()
    }

    fn array_names(&self) -> Vec<String> {
        self.arrays().iter().map(|array| array.name().to_owned()).collect()
    }

    fn side_names(&self) -> Vec<String> {
        vec!["base".to_owned()]
    }

    fn row_count(&self) -> usize {
        self.vpa.states().len()
    }

    fn comb(&self, row: usize) -> Option<Comb> {
        let (state, base) = (row as StateId, self.table.base.get(row));
        let tooth = |taken: &Move| {
            let cell = Cell::new(symbol_name(self.vpa, taken.symbol))
                .title(whole_move_label(self.vpa, taken));
            let cell = cell.tone(state).pick(self.selection(self.cell_of(taken)));
            Tooth { column: (self.cell_of(taken) - base) as isize, cell }
        };
        let teeth: Vec<Tooth> = self.moves(row).map(tooth).collect();
        Some(Comb {
            label: Cell { text: row.to_string(), ..state_cell(self.vpa, state) }
                .title(state_name(self.vpa, state)),
            side: vec![Cell::new(base).tone(state)],
            base: base as isize,
            width: teeth.last()?.column as usize + 1,
            teeth,
            ..Comb::default()
        })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        Some(self.table.check.get(index)).filter(|&owner| owner < self.row_count())
    }

    fn cell(&self, array: usize, index: usize) -> Cell {
        let owned = |owner| Cell::new(self.arrays()[array].get(index)).tone(owner as StateId);
        self.owner(index).map_or_else(Cell::hole, owned)
    }

    fn row_name(&self, row: usize) -> String {
        format!("State {row} ({})", state_name(self.vpa, row as StateId))
    }
}

pub(super) fn show(vpa: &Vpa, context: &Context, screen: &mut Screen) {
    let document = context.document;
    let tables = Kind::ALL.map(|kind| Rows::new(vpa, kind));
    let counts = Kind::ALL.map(|kind| steps::count(|observer| vpa.observe_packing(kind, observer)));
    let count = counts.iter().sum();
    let sentence = if let Some(mut step) = steps::current(document, count) {
        let mut table = 0;
        while step >= counts[table] {
            step -= counts[table];
            table += 1;
        }
        let (rows, so_far) = (&tables[table], settlements_up_to(vpa, Kind::ALL[table], step));
        let arrays =
            packing::in_progress(rows, &Moment::after(&so_far), context.window(&rows.id()));
        screen.panels =
            vec![Picture::of(vpa, None).panel("Automaton"), rows.panel_of(arrays).subject()];
        so_far.last().map(|step| packing::sentence(rows, step)).unwrap_or_default()
    } else {
        for rows in tables.iter().filter(|rows| rows.length() > 0) {
            let clicked = document
                .selected(|index| rows.selection(index))
                .and_then(|cell| rows.move_in(cell));
            let of_state =
                selected(vpa, document).and_then(|state| rows.moves(state as usize).next());
            let panel = rows.panel(clicked.or(of_state), context);
            let has_room = screen.panels.len() < MOST_OPEN_TABLES;
            screen.panels.push(if has_room { panel } else { panel.folded() });
        }
        let cells = labels::count(tables.iter().map(Rows::length).sum(), "cell");
        format!("Each alphabet has a table of its own, and their rows interlock in {cells}.")
    };
    if screen.panels.is_empty() {
        screen.panels.push(Picture::of(vpa, None).panel("Automaton"));
    }
    screen.transport = steps::transport(document, count, sentence);
}

/// A step of packing one table, after those before it in which a row settled.
fn settlements_up_to(vpa: &Vpa, kind: Kind, last: usize) -> Vec<PackStep> {
    let mut kept = Vec::new();
    let keep = |index, step| {
        if index == last || matches!(step, PackStep::Settled { .. }) {
            kept.push(step);
        }
    };
    steps::replay(0..last + 1, |observer| vpa.observe_packing(kind, observer), keep);
    kept
}
