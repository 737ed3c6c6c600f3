//! A table's rows and cells as the array view draws them.

use super::morph::Form;
use crate::screen::{Cell, Comb, Look, Tooth};
use crate::selection::Selection;
use crate::views::labels;
use crate::views::packing::PackedRows;
use basecheck_core::alphabet::SymbolSet;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::pack::{Array, ArrayId};
use basecheck_core::table::{Family, Table};

const NO_OWNER: u32 = u32::MAX;
/// A longer label is cut after its first range.
const LONGEST_TOOTH: usize = 5;

pub(super) struct Rows<'a> {
    pub table: &'a Table,
    /// How far a graph double array has come from Johnson's notation.
    pub form: Form,
    next: Option<&'a Array>,
    check: Option<&'a Array>,
    /// The row that has each cell. Empty where every row is full.
    owners: Vec<u32>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        let (next, check) = (table.image().get(ArrayId::Next), table.image().get(ArrayId::Check));
        let mut rows = Self { table, form: Form::FINISHED, next, check, owners: Vec::new() };
        if check.is_some() {
            let mut owners = vec![NO_OWNER; rows.length()];
            for row in 0..table.row_count() {
                let cells = table.stored_columns(row).map(|column| table.base_of(row) + column);
                cells.chain(rows.header(row)).for_each(|cell| owners[cell] = row as u32);
            }
            rows.owners = owners;
        }
        rows
    }

    /// Whether a state is named by its base, and has a header.
    pub(super) fn is_by_base(&self) -> bool {
        matches!(self.table.family(), Family::Graph | Family::FullSpeed)
    }

    pub(super) fn is_fused(&self) -> bool {
        matches!(self.table.family(), Family::Tuned | Family::TunedSmall)
    }

    /// Whether a row serves only as a default.
    pub(super) fn is_template(&self, row: usize) -> bool {
        row >= self.first_template()
    }

    fn first_template(&self) -> usize {
        let accept = self.table.image().get(ArrayId::Accept);
        accept.map_or(self.table.state_count(), Array::len)
    }

    /// The cell that holds what a state accepts and its default.
    pub(super) fn header(&self, row: usize) -> Option<usize> {
        (self.is_by_base() && !self.is_template(row)).then(|| self.table.base_of(row) - 1)
    }

    pub(super) fn next(&self, cell: usize) -> Option<usize> {
        self.next.filter(|array| cell < array.len()).map(|array| array.get(cell))
    }

    pub(super) fn check(&self, cell: usize) -> Option<usize> {
        self.check.filter(|array| cell < array.len()).map(|array| array.get(cell))
    }

    /// A value of one of the arrays that have a cell for each row.
    pub(super) fn side(&self, id: ArrayId, row: usize) -> Option<usize> {
        self.table.image().get(id).filter(|array| row < array.len()).map(|array| array.get(row))
    }

    /// The table's columns that a row's column stands for: several, if it is a meta class.
    pub(super) fn columns_behind(&self, row: usize, column: usize) -> Vec<usize> {
        match self.table.image().get(ArrayId::Meta).filter(|_| self.is_template(row)) {
            Some(meta) => (0..meta.len()).filter(|&it| meta.get(it) == column).collect(),
            None => vec![column],
        }
    }

    /// The symbols of a row's column.
    pub(super) fn symbols(&self, row: usize, column: usize) -> SymbolSet {
        let sets = self.columns_behind(row, column).into_iter();
        let sets = sets.map(|column| self.table.columns().symbols(column));
        SymbolSet::from_ranges(sets.flat_map(|set| set.ranges().to_vec()))
    }

    /// A state whose lookup of a column of the table reaches this row.
    pub(super) fn user(&self, row: usize, column: usize) -> Option<usize> {
        if !self.is_template(row) {
            return Some(row);
        }
        let leaning =
            (0..self.first_template()).filter(|&it| self.table.default_of(it) == Some(row));
        leaning.into_iter().find(|&it| self.table.lookup(it as StateId, column).probes.len() > 1)
    }

    /// Where a row that is no template goes on a column, in the machine.
    pub(super) fn target(&self, row: usize, column: usize) -> StateId {
        self.table.state_of(row).map_or(DEAD, |state| self.table.lookup(state, column).target)
    }

    /// A piece of text in a row's colour.
    pub(super) fn tinted(&self, text: impl ToString, row: usize) -> Cell {
        Cell { tone: self.table.state_of(row), ..Cell::new(text) }
    }

    fn label(&self, row: usize) -> Cell {
        let label = match self.table.state_of(row) {
            _ if self.is_template(row) => {
                let letter = if self.is_fused() { 'F' } else { 'T' };
                Cell::new(format!("{letter}{}", row - self.first_template()))
            }
            Some(state) => Cell { text: row.to_string(), ..Cell::state(state) },
            None => Cell::new(row),
        };
        label.title(self.row_name(row))
    }

    /// The entry of a row for a column.
    pub(super) fn tooth(&self, row: usize, column: usize, look: Look) -> Tooth {
        let (symbols, universe) = (self.symbols(row, column), self.table.columns().universe());
        let is_the_rest =
            symbols.len() > universe.all().len() / 2 && self.table.columns().count() > 1;
        let label = labels::set(&symbols, universe);
        let text = match label.split_once(' ') {
            _ if is_the_rest => "other".to_owned(),
            Some((first, _)) if label.chars().count() > LONGEST_TOOTH => format!("{first}…"),
            _ => label,
        };
        let title = format!("column {column}: {}", labels::long_set(&symbols, universe));
        let cell = self.tinted(text, row).look(look).title(title);
        let cell = match look {
            Look::Muted => cell.pick(Selection::Move(row * self.table.columns().count() + column)),
            _ => cell.pick(Selection::Cell(self.table.base_of(row) + column)),
        };
        Tooth { column: column as isize, cell }
    }

    /// The columns of the live moves that a row leaves to its default.
    pub(super) fn dropped(&self, row: usize) -> Vec<usize> {
        if self.table.default_of(row).is_none() {
            return Vec::new();
        }
        let stored: Vec<usize> = self.table.stored_columns(row).collect();
        let is_dropped = |column: &usize| {
            stored.binary_search(column).is_err() && self.target(row, *column) != DEAD
        };
        (0..self.table.columns().count()).filter(is_dropped).collect()
    }

    fn default_cell(&self, row: usize) -> Cell {
        let table = self.table;
        match table.default_of(row) {
            _ if self.is_template(row) => Cell::hole(),
            Some(default) => {
                let name =
                    if default < self.form.renamed { table.name_of(default) } else { default };
                let value = self.side(ArrayId::Default, row).unwrap_or(name);
                self.tinted(value, default).title(self.row_name(default))
            }
            None => self.dead_cell(),
        }
    }

    /// While states are being renamed, no number is sure to be free for the dead one.
    fn dead_cell(&self) -> Cell {
        let text =
            if self.form.default_moved { self.table.dead().to_string() } else { "∅".into() };
        Cell::new(text).look(Look::Muted).title("the dead state")
    }

    fn accept_cell(&self, row: usize) -> Cell {
        let in_header = || self.header(row).and_then(|cell| self.next(cell));
        let Some(value) = self.side(ArrayId::Accept, row).or_else(in_header) else {
            return Cell::hole();
        };
        let title = match value {
            _ if self.is_fused() && value % 2 == 1 => {
                format!("2 × rule {} + 1: needs care", value / 2)
            }
            _ if self.is_fused() => format!("2 × rule {}", value / 2),
            0 => "accepts nothing".to_owned(),
            _ => format!("accepts {value}"),
        };
        Cell::new(value).look_if(value == 0, Look::Muted).title(title)
    }

    fn header_cell(&self, array: usize, row: usize, index: usize) -> Cell {
        let columns = self.table.columns().count();
        match (array, self.check(index), self.table.default_of(row)) {
            (0, ..) if self.form.accept_moved => {
                Cell { tone: self.table.state_of(row), look: Look::Plain, ..self.accept_cell(row) }
            }
            (1, Some(value), default) if self.form.default_moved => {
                let title = default.map_or("no default".to_owned(), |default| {
                    format!("{columns} + the base of {}", self.name(default))
                });
                self.tinted(value, row).title(title)
            }
            _ => self.tinted("·", row).title("kept for the header"),
        }
    }

    fn next_cell(&self, row: usize, index: usize) -> Cell {
        let (table, dead) = (self.table, self.table.dead());
        let Some(value) = self.next(index) else { return Cell::hole() };
        if self.is_fused() && value >= dead {
            let title = format!("{value}: a new token begins, in row {}", value - dead);
            return self.tinted(format!("•{}", value - dead), row).look(Look::Muted).title(title);
        }
        let Some(target) = table.row_named(value).filter(|_| value != dead) else {
            return Cell { tone: table.state_of(row), ..self.dead_cell() };
        };
        let shown = if target < self.form.renamed { value } else { target };
        self.tinted(shown, row).title(format!("to {}", self.name(target)))
    }

    /// `state 3`, within a sentence.
    pub(super) fn name(&self, row: usize) -> String {
        match self.table.state_of(row) {
            _ if self.is_template(row) && self.is_fused() => {
                format!("full row F{}", row - self.first_template())
            }
            _ if self.is_template(row) => format!("template T{}", row - self.first_template()),
            Some(state) if state as usize == row => format!("state {row}"),
            Some(state) => format!("row {row} (a copy of state {state})"),
            None => format!("restart row {row}"),
        }
    }
}

impl PackedRows for Rows<'_> {
    fn length(&self) -> usize {
        self.next.into_iter().chain(self.check).map(Array::len).max().unwrap_or(0)
    }

    fn array_names(&self) -> Vec<String> {
        self.next.into_iter().chain(self.check).map(|array| array.name().to_owned()).collect()
    }

    fn side_names(&self) -> Vec<String> {
        let form = self.form;
        let shown = match self.table.family() {
            Family::Graph | Family::FullSpeed => {
                [!form.base_dropped, form.base_dropped, !form.default_moved, !form.accept_moved]
            }
            _ if self.check.is_some() => [true, false, true, true],
            _ => [false, true, false, true],
        };
        let names = ["base", "at", "default", "accept"].into_iter().zip(shown);
        names.filter(|name| name.1).map(|name| name.0.to_owned()).collect()
    }

    fn row_count(&self) -> usize {
        self.table.row_count()
    }

    fn comb(&self, row: usize) -> Option<Comb> {
        let (table, base) = (self.table, self.table.base_of(row));
        let is_drawn =
            |column: &usize| self.check.is_some() || self.next(base + column) < Some(table.dead());
        let kept =
            table.stored_columns(row).filter(is_drawn).map(|it| self.tooth(row, it, Look::Plain));
        let dropped = self.dropped(row).into_iter().map(|it| self.tooth(row, it, Look::Muted));
        let header = self.header(row).map(|index| {
            let cell = self.tinted("◆", row).pick(Selection::Cell(index)).title("the row's header");
            Tooth { column: -1, cell }
        });
        let mut teeth: Vec<Tooth> = header.into_iter().chain(kept).chain(dropped).collect();
        teeth.sort_by_key(|tooth| tooth.column);

        let side = self.side_names().into_iter().map(|name| match name.as_str() {
            "default" => self.default_cell(row),
            "accept" => self.accept_cell(row),
            _ => Cell { text: base.to_string(), ..self.label(row) },
        });
        let meta = table.image().get(ArrayId::Meta).filter(|_| self.is_template(row));
        let width =
            meta.and_then(|meta| meta.values().max()).map_or(table.columns().count(), |it| it + 1);
        let (label, base) = (self.label(row), base as isize);
        Some(Comb { id: row, label, side: side.collect(), base, width, teeth, look: Look::Plain })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        if self.check.is_none() {
            return Some(index / self.table.columns().count());
        }
        self.owners.get(index).filter(|&&row| row != NO_OWNER).map(|&row| row as usize)
    }

    fn cell(&self, array: usize, index: usize) -> Cell {
        match self.owner(index) {
            None => Cell::hole(),
            Some(row) if self.header(row) == Some(index) => self.header_cell(array, row, index),
            Some(row) if array == 0 => self.next_cell(row, index),
            Some(row) if self.is_fused() && self.is_template(row) => Cell::hole(),
            Some(row) => {
                let value = self.check(index).filter(|_| self.form.check_has_columns);
                self.tinted(value.unwrap_or(row), row)
            }
        }
    }

    fn row_name(&self, row: usize) -> String {
        labels::capitalised(&self.name(row))
    }
}
