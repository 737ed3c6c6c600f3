//! A lookup in a DFA's arrays, spelled out with its real numbers.

use super::notes;
use super::rows::Rows;
use crate::screen::{Arrays, Cell, Line, SymbolMap, Window};
use crate::selection::Selection;
use crate::views::labels;
use crate::views::lines::{aside, code, heading};
use crate::views::packing::PackedRows;
use crate::views::worked::{self, Lookups, Question, Step, Worked};
use basecheck_core::alphabet::{Alphabet, Universe};
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::pack::ArrayId;
use basecheck_core::table::{Family, Probe};

/// A table's lookups. A symbol is a character's code or a byte.
pub(super) struct Moves<'a> {
    pub rows: &'a Rows<'a>,
    pub alphabet: &'a Alphabet,
}

impl Lookups for Moves<'_> {
    fn layout_name(&self) -> &'static str {
        self.rows.table.layout().name()
    }

    fn state_count(&self) -> usize {
        self.rows.table.state_count()
    }

    fn symbols(&self) -> Vec<usize> {
        let classes = (0..self.alphabet.class_count()).map(|class| self.alphabet.members(class));
        classes.filter_map(|members| members.sample()).map(|symbol| symbol as usize).collect()
    }

    fn symbols_with_entries(&self, state: usize) -> Vec<usize> {
        let table = self.rows.table;
        let mut symbols = self.symbols();
        symbols.retain(|&symbol| {
            let lookup = table.lookup(state as StateId, table.columns().of(symbol as u32));
            lookup.target != DEAD && lookup.probes.len() == 1
        });
        // A letter or a digit makes a plainer example than a space or a control character.
        symbols.sort_by_key(|&it| !char::from_u32(it as u32).is_some_and(char::is_alphanumeric));
        symbols
    }

    fn symbol_name(&self, symbol: usize) -> String {
        labels::symbol(symbol as u32, self.alphabet.universe())
    }

    fn symbol_named(&self, name: &str) -> Option<usize> {
        worked::symbol_from_label(name, self.alphabet.universe()).map(|symbol| symbol as usize)
    }

    fn work(&self, Question { state, symbol }: Question) -> Worked {
        let table = self.rows.table;
        let lookup = table.lookup(state as StateId, table.columns().of(symbol as u32));
        work(self.rows, symbol as u32, &lookup.probes)
    }

    fn maps(&self, Question { state, symbol }: Question) -> Vec<SymbolMap> {
        let (table, columns) = (self.rows.table, self.rows.table.columns());
        let chosen = Some(columns.of(symbol as u32));
        let pick = |column| Selection::Move(state * columns.count() + column);
        let name = if has_classes(self.rows) { "Classes" } else { "Codes" };
        let mut maps = vec![worked::map(name, columns.count(), chosen, |column| {
            let symbols = labels::long_set(&columns.symbols(column), columns.universe());
            (Cell::new(symbols).pick(pick(column)), column)
        })];
        maps.extend(table.image().get(ArrayId::Meta).map(|meta| {
            let entry = |column| (Cell::new(column).pick(pick(column)), meta.get(column));
            worked::map("Meta", meta.len(), chosen, entry)
        }));
        maps
    }

    fn legend(&self) -> Vec<Line> {
        notes::legend(self.rows)
    }
}

fn has_classes(rows: &Rows) -> bool {
    rows.table.image().get(ArrayId::Classes).is_some()
}

/// The arrays while a state reads `symbol`, up to the last of `probes`.
pub(super) fn reading(
    rows: &Rows,
    symbol: u32,
    probes: &[Probe],
    asked: Option<&Window>,
) -> Arrays {
    worked::lit(rows, &work(rows, symbol, probes), asked)
}

/// It has an outcome unless the last of `probes` leads on to a default.
fn work(rows: &Rows, symbol: u32, probes: &[Probe]) -> Worked {
    let (Some(first), Some(last)) = (probes.first(), probes.last()) else {
        return Worked::default();
    };
    let shown = labels::symbol(symbol, rows.table.columns().universe());
    let mut steps = vec![name_step(rows, first.row), column_step(rows, symbol, first.column)];
    for probe in probes {
        if rows.is_template(probe.row) && rows.table.image().get(ArrayId::Meta).is_some() {
            let meta = format!("c = Meta[{}]", first.column);
            let step = Step::fact(meta, probe.column, "Find c in the map Meta.");
            steps.push(step.remark("a template has fewer columns"));
        }
        steps.push(index_step(rows, probe));
        steps.extend(check_step(rows, probe));
        steps.extend(if probe.hit {
            next_step(rows, probe)
        } else {
            default_step(rows, probe.row)
        });
    }
    let target = rows.next(last.cell).filter(|_| last.hit).and_then(|it| row_named(rows, it));
    let target = target.and_then(|row| rows.table.state_of(row)).map(|state| state as usize);
    let is_over = last.hit || rows.table.default_of(last.row).is_none();
    Worked {
        heading: format!("{} reads “{shown}”", rows.row_name(first.row)),
        steps,
        outcome: is_over.then(|| Worked::next_state(first.row, target)),
    }
}

/// The row that a value of Next leads to, unless the move is dead.
fn row_named(rows: &Rows, value: usize) -> Option<usize> {
    let dead = rows.table.dead();
    let is_dead = value == dead || (rows.is_fused() && value > dead);
    if is_dead { None } else { rows.table.row_named(value) }
}

fn read(rows: &Rows, array: ArrayId, index: usize) -> Option<Step> {
    let value = rows.table.image().get(array)?.value(index)?;
    Some(Step::reading(&labels::capitalised(array.name()), array, index, value))
}

fn name_step(rows: &Rows, row: usize) -> Step {
    let step = if rows.is_by_base() {
        let hint = "Here s is not the circled number. Read At, beside that number.";
        Step::fact("s", rows.table.base_of(row), hint).remark(format!("the At of state {row}"))
    } else {
        Step::fact("s", row, "Here s is the state's circled number.").remark("the state's number")
    };
    step.in_row(row)
}

fn column_step(rows: &Rows, symbol: u32, column: usize) -> Step {
    let universe = rows.table.columns().universe();
    let shown = labels::symbol(symbol, universe);
    let map = if has_classes(rows) { "Classes" } else { "Codes" };
    let (formula, remark) = if symbol >= 128 && universe == Universe::Characters {
        ("c".to_owned(), format!("the column of the range that has “{shown}”"))
    } else if has_classes(rows) {
        (format!("c = Classes['{shown}']"), "its class".to_owned())
    } else {
        ("c".to_owned(), format!("the code of “{shown}”"))
    };
    Step::fact(formula, column, format!("Find “{shown}” in the map {map}.")).remark(remark)
}

/// How the cell's index is found.
fn index_step(rows: &Rows, probe: &Probe) -> Step {
    let Probe { row, column, cell, .. } = *probe;
    let (base, columns) = (rows.table.base_of(row), rows.table.columns().count());
    let from_base = |formula: &str| Step::sum(formula, format!("{base} + {column}"), cell);
    let step = match rows.side(ArrayId::Base, row) {
        Some(_) => from_base("i = Base[s] + c").hint("Base is beside the row's number. Add c."),
        None if rows.is_by_base() => from_base("i = s + c"),
        None if rows.is_template(row) => {
            from_base("i = Base[F] + c").hint("Base is beside the full row's name. Add c.")
        }
        None => Step::sum(
            format!("i = s × {columns} + c"),
            format!("{row} × {columns} + {column}"),
            cell,
        ),
    };
    step.in_row(row)
}

fn check_step(rows: &Rows, probe: &Probe) -> Option<Step> {
    let is_full = rows.is_fused() && rows.is_template(probe.row);
    let step = read(rows, ArrayId::Check, probe.cell).filter(|_| !is_full)?;
    Some(match rows.table.family() {
        Family::Johnson => step.compared_with("s", probe.row),
        _ => step.compared_with("c", probe.column),
    })
}

fn next_step(rows: &Rows, probe: &Probe) -> Option<Step> {
    let (value, dead) = (rows.next(probe.cell)?, rows.table.dead());
    let step = read(rows, ArrayId::Next, probe.cell)?.found();
    Some(match row_named(rows, value) {
        Some(row) if rows.is_by_base() => step.remark(format!("the At of {}", rows.name(row))),
        Some(row) => step.remark(rows.name(row)),
        None if rows.is_fused() => {
            let row = value - dead;
            step.also_spelled(format!("•{row}"))
                .hint(format!("Read Next under the index {}. •N is {dead} + N.", probe.cell))
                .remark(format!("drawn •{row}: the token ends, and the next begins in row {row}"))
        }
        None => step.remark("the dead state's number"),
    })
}

/// What a miss leads to, in a layout with defaults.
fn default_step(rows: &Rows, row: usize) -> Option<Step> {
    let table = rows.table;
    if rows.is_template(row) {
        return None;
    }
    let step = match rows.side(ArrayId::Default, row) {
        Some(value) => {
            let letter = if rows.is_fused() { 'F' } else { 's' };
            let hint = "Default is beside the row's number.";
            Step::fact(format!("{letter} = Default[{row}]"), value, hint)
        }
        None => {
            let header = rows.header(row).filter(|_| table.family() == Family::Graph)?;
            let (value, columns) = (rows.check(header)?, table.columns().count());
            let formula = format!("s = Check[{header}] − {columns}");
            Step::sum(formula, format!("{value} − {columns}"), value - columns)
                .reading_too(read(rows, ArrayId::Check, header)?)
                .hint(format!("The row's header ◆ is cell {header}. Read its Check, and subtract."))
        }
    };
    Some(step.remark(match table.default_of(row) {
        Some(default) => format!("ask its default, {}", rows.name(default)),
        None => "the dead state's number: no default".to_owned(),
    }))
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
        lines.extend(default_step(rows, row).map(|step| step.remark("").line()));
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
