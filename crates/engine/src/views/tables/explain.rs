//! A lookup spelled out with its real numbers, and lit up in the arrays.

use super::rows::Rows;
use crate::screen::{Arrays, Cell, Line, Look, Window};
use crate::views::labels;
use crate::views::lines::{aside, code, heading};
use crate::views::packing::{self, PackedRows};
use basecheck_core::alphabet::Universe;
use basecheck_core::pack::ArrayId;
use basecheck_core::table::{Family, Probe};

/// The arrays while `row` reads `symbol`, up to the last of `probes`.
pub(super) fn reading(
    rows: &Rows,
    symbol: u32,
    probes: &[Probe],
    asked: Option<&Window>,
) -> Arrays {
    let Some(last) = probes.last() else { return packing::finished(rows, asked, None) };
    let mut arrays = packing::finished(rows, asked, Some(last.cell));
    arrays.combs.iter_mut().for_each(|comb| comb.look = Look::Plain);
    for probe in probes {
        let look = if probe == last { Look::Active } else { Look::Related };
        show_comb(rows, &mut arrays, probe.row, look);
        let verdict = if probe.hit { Look::Active } else { Look::Bad };
        let comb = arrays.combs.iter_mut().filter(|comb| comb.id == probe.row);
        let teeth = comb.flat_map(|comb| &mut comb.teeth);
        for tooth in teeth.filter(|tooth| probe.hit && tooth.column == probe.column as isize) {
            tooth.cell.look = verdict;
        }
        if arrays.window.contains(&probe.cell) {
            let place = probe.cell - arrays.window.start;
            // A miss reads only Check, which is the second array.
            let read = arrays.arrays.iter_mut().skip(usize::from(!probe.hit));
            read.for_each(|array| array.cells[place].look = verdict);
        }
    }
    arrays.explanation = lookup(rows, symbol, probes);
    arrays
}

/// Makes sure that a row's comb is drawn, with this look.
pub(super) fn show_comb(rows: &Rows, arrays: &mut Arrays, row: usize, look: Look) {
    let place = arrays.combs.partition_point(|comb| comb.id < row);
    if arrays.combs.get(place).is_none_or(|comb| comb.id != row) {
        arrays.combs.splice(place..place, rows.comb(row));
    }
    arrays.combs[place].look = look;
}

fn lookup(rows: &Rows, symbol: u32, probes: &[Probe]) -> Vec<Line> {
    let (table, first) = (rows.table, probes[0]);
    let shown = labels::symbol(symbol, table.columns().universe());
    let mut lines = vec![heading(format!("{} reads “{shown}”", rows.row_name(first.row)))];
    let is_beyond_ascii = symbol >= 128 && table.columns().universe() == Universe::Characters;
    lines.extend(match table.image().get(ArrayId::Classes) {
        _ if is_beyond_ascii => {
            [aside("Its range gives the column."), code(format!("column = {}", first.column))]
        }
        Some(_) => [
            aside("Its class is the column."),
            code(format!("Classes['{shown}'] = {}", first.column)),
        ],
        None => [aside("Its code is the column."), code(format!("column = {}", first.column))],
    });
    for probe in probes {
        if rows.is_template(probe.row) && !rows.is_fused() {
            lines.push(aside("A template's column is a meta class."));
            lines.push(code(format!("Meta[{}] = {}", first.column, probe.column)));
        }
        lines.extend(place(rows, probe));
        lines.extend(check(rows, probe));
        lines.extend(if probe.hit { target(rows, probe) } else { default(rows, probe.row) });
    }
    lines
}

/// How the cell's index is found.
fn place(rows: &Rows, probe: &Probe) -> [Line; 2] {
    let Probe { row, column, cell, .. } = *probe;
    let (table, base) = (rows.table, rows.table.base_of(row));
    let (how, start) = match rows.side(ArrayId::Base, row) {
        Some(_) => (format!("The row starts at its base, {base}."), format!("Base[{row}]")),
        None if rows.is_by_base() => ("The row's name is its base.".to_owned(), base.to_string()),
        None if rows.is_template(row) => {
            ("A full row has every column.".to_owned(), base.to_string())
        }
        None => ("Rows lie end to end.".to_owned(), format!("{row} × {}", table.columns().count())),
    };
    [aside(how), code(format!("{start} + {column} = {cell}"))]
}

fn check(rows: &Rows, probe: &Probe) -> Vec<Line> {
    let is_full = rows.is_fused() && rows.is_template(probe.row);
    let Some(value) = rows.check(probe.cell).filter(|_| !is_full) else { return Vec::new() };
    let wanted = if rows.table.family() == Family::Johnson { probe.row } else { probe.column };
    let read = Cell::code(format!("Check[{}] = {value} ", probe.cell));
    if probe.hit {
        return vec![aside("The cell is this row's."), vec![read, Cell::new("✓").look(Look::Good)]];
    }
    let whose = match rows.owner(probe.cell) {
        Some(owner) => format!("The cell belongs to {}.", rows.name(owner)),
        None => "The cell is empty.".to_owned(),
    };
    vec![
        aside(whose),
        vec![read, Cell::code(format!("≠ {wanted} ")), Cell::new("✗").look(Look::Bad)],
    ]
}

fn target(rows: &Rows, probe: &Probe) -> Vec<Line> {
    let (table, dead) = (rows.table, rows.table.dead());
    let value = rows.next(probe.cell).unwrap_or(dead);
    let read = format!("Next[{}] = {value}", probe.cell);
    if rows.is_fused() && value >= dead {
        let next = value - dead;
        let how = format!("The top bit ends the token. This byte begins the next, in row {next}.");
        return vec![aside(how), code(format!("{read} = {dead} + {next}"))];
    }
    match table.row_named(value).filter(|_| value != dead) {
        Some(row) if rows.is_by_base() => {
            vec![aside(format!("It holds the base of {}.", rows.name(row))), code(read)]
        }
        Some(_) => vec![aside("It holds the next state."), code(read)],
        None => vec![aside("It holds the dead state."), code(read)],
    }
}

/// What a miss leads to.
fn default(rows: &Rows, row: usize) -> Vec<Line> {
    let table = rows.table;
    let how = match table.default_of(row) {
        Some(default) => format!("So it asks its default, {}.", rows.name(default)),
        None => "With no default, the move is dead.".to_owned(),
    };
    let header = rows.header(row).filter(|_| table.family() == Family::Graph);
    let read = match (rows.side(ArrayId::Default, row), header) {
        (Some(value), _) => Some(format!("Default[{row}] = {value}")),
        (_, Some(cell)) => rows.check(cell).map(|value| {
            let columns = table.columns().count();
            format!("Check[{cell}] − {columns} = {}", value - columns)
        }),
        _ => None,
    };
    [aside(how)].into_iter().chain(read.map(code)).collect()
}

/// What a row stores, and what it accepts.
pub(super) fn row(rows: &Rows, row: usize) -> Vec<Line> {
    let (table, base) = (rows.table, rows.table.base_of(row));
    let stored = labels::count(table.stored_columns(row).count(), "entry");
    let mut lines = vec![heading(rows.row_name(row))];
    lines.push(aside(format!("Its row starts at cell {base}, and stores {stored}.")));
    lines.extend(rows.side(ArrayId::Base, row).map(|base| code(format!("Base[{row}] = {base}"))));
    if let Some(default) = table.default_of(row) {
        let dropped = labels::count(rows.dropped(row).len(), "move");
        lines.push(aside(format!("It leaves {dropped} to its default, {}.", rows.name(default))));
        lines.extend(self::default(rows, row).into_iter().skip(1));
    }
    let accepts = table.state_of(row).is_some_and(|state| table.accept(state) != 0);
    lines.push(aside(if accepts { "It accepts." } else { "It does not accept." }));
    let in_header = rows.header(row).and_then(|cell| Some((cell, rows.next(cell)?)));
    lines.extend(in_header.map(|(cell, value)| code(format!("Next[{cell}] = {value}"))));
    lines.extend(
        rows.side(ArrayId::Accept, row).map(|value| code(format!("Accept[{row}] = {value}"))),
    );
    lines
}

/// Why a cell that nothing uses does no harm.
pub(super) fn hole(rows: &Rows, cell: usize) -> Vec<Line> {
    let what = if rows.table.family() == Family::Johnson { "row" } else { "column" };
    let mut lines = vec![heading(format!("Cell {cell} is a hole"))];
    lines
        .push(aside(format!("Its Check names no {what}, so every lookup that lands here misses.")));
    lines.extend(rows.check(cell).map(|value| code(format!("Check[{cell}] = {value}"))));
    lines
}
