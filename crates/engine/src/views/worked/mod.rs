//! One lookup in packed arrays, worked step by step: for DFAs, LR tables and dictionaries.
//!
//! Each kind of table says how its layouts are read, as [`Lookups`]. This module chooses the
//! question, lights the cells, and either spells the steps out or checks a person's own.

mod practice;
mod question;
mod step;

pub(crate) use question::{Asked, Question, symbol_from_label};
pub(crate) use step::{Step, Worked};

use super::packing::{self, PackedRows};
use crate::screen::{Arrays, Button, Cell, Line, Look, Lookup, SymbolMap, Window};
use crate::views::lines::aside;
use crate::{Document, keys, with_commas};
use practice::Practice;

/// A longer map is shown around its chosen entry.
const MOST_MAP_ENTRIES: usize = 300;

/// A packed table that can be asked. What a symbol's number means is its own business.
pub(crate) trait Lookups {
    fn layout_name(&self) -> &'static str;
    fn state_count(&self) -> usize;
    /// A symbol for each column that any state may be asked about.
    fn symbols(&self) -> Vec<usize>;
    /// The symbols for which a state has an entry of its own, the plainest first.
    fn symbols_with_entries(&self, state: usize) -> Vec<usize>;
    fn symbol_name(&self, symbol: usize) -> String;
    fn symbol_named(&self, name: &str) -> Option<usize>;
    /// Finds the answer by reading the arrays.
    fn work(&self, question: Question) -> Worked;
    fn maps(&self, question: Question) -> Vec<SymbolMap>;
    fn legend(&self) -> Vec<Line>;
}

/// The finished arrays with a lookup: worked, or as far as a person has worked it.
pub(crate) fn show(
    lookups: &impl Lookups,
    rows: &impl PackedRows,
    asked: &Asked,
    document: &Document,
    window: Option<&Window>,
) -> Arrays {
    let worked = lookups.work(asked.question);
    let mut lookup = controls(lookups, asked.question, document);
    let mut arrays = match Practice::of(document, lookups.layout_name()) {
        Some(practice) => {
            let entries = lookup.maps.iter_mut().flat_map(|map| &mut map.entries);
            entries.for_each(|(symbols, _)| symbols.pick.clear());
            practice.show(rows, &worked, window)
        }
        None => Arrays { explanation: worked.body(), ..lit(rows, &worked, window) },
    };
    if let Some(complaint) = &asked.complaint {
        arrays.explanation.insert(0, vec![Cell::new(complaint).look(Look::Bad)]);
    }
    lookup.cell = arrays.focus;
    Arrays { lookup: Some(lookup), ..arrays }
}

/// The arrays with every step spelled out, and the cells that they read lit up.
pub(crate) fn lit(rows: &impl PackedRows, worked: &Worked, window: Option<&Window>) -> Arrays {
    let mut probes = worked.steps.iter().filter_map(|step| step.read).filter(|it| it.is_probe());
    let focus = probes.next_back().map(|read| read.index);
    let mut arrays = packing::finished(rows, window, focus);
    light(rows, &mut arrays, &worked.steps, &worked.steps);
    Arrays { explanation: worked.lines(), ..arrays }
}

/// The same picture for a lookup that nobody chose: it is drawn, but nothing is selected.
pub(crate) fn unselected(mut arrays: Arrays) -> Arrays {
    for comb in arrays.combs.iter_mut().filter(|comb| comb.look != Look::Plain) {
        comb.label.look = comb.look;
        comb.look = Look::Plain;
    }
    Arrays { focus: None, ..arrays }
}

/// Draws the rows that the steps so far have asked, and lights the cells that `done` have read.
fn light(rows: &impl PackedRows, arrays: &mut Arrays, so_far: &[Step], done: &[Step]) {
    arrays.combs.iter_mut().for_each(|comb| comb.look = Look::Plain);
    let asked_rows: Vec<usize> = so_far.iter().filter_map(|step| step.row).collect();
    for &row in &asked_rows {
        let look = if Some(&row) == asked_rows.last() { Look::Active } else { Look::Related };
        packing::show_comb(rows, arrays, row, look);
    }
    for (number, step) in so_far.iter().enumerate() {
        let Some(read) = step.read else { continue };
        let array = arrays.arrays.iter_mut().find(|array| array.name == read.array.name());
        let place = read.index.checked_sub(arrays.window.start);
        let Some(cell) = array.zip(place).and_then(|(it, place)| it.cells.get_mut(place)) else {
            continue;
        };
        // A hole is drawn empty, but a lookup that lands on one reads a number.
        if cell.text.is_empty() {
            cell.text = read.value.to_string();
        }
        if number < done.len() && (read.is_probe() || cell.look == Look::Plain) {
            cell.look = read.look;
        }
    }
    let hits = done.iter().filter_map(|step| step.read).filter(|read| read.look == Look::Active);
    for hit in hits {
        for comb in arrays.combs.iter_mut().filter(|comb| comb.look == Look::Active) {
            let column = hit.index as isize - comb.base;
            let teeth = comb.teeth.iter_mut().filter(|tooth| tooth.column == column);
            teeth.for_each(|tooth| tooth.cell.look = Look::Active);
        }
    }
}

/// The question's boxes, the buttons, the maps and the legend.
pub(crate) fn controls(lookups: &impl Lookups, question: Question, document: &Document) -> Lookup {
    let button = |label: &str, question: Question, practice: String| Button {
        label: label.to_owned(),
        options: vec![
            (keys::LOOKUP.to_owned(), question.text(lookups)),
            (keys::PRACTICE.to_owned(), practice),
        ],
    };
    let practice = Practice::of(document, lookups.layout_name());
    let round = practice.as_ref().map_or(0, Practice::round) + 1;
    let exercise = question.exercise_after(lookups, round);
    let mut buttons = Vec::new();
    if practice.is_some() {
        buttons.push(button("Show the answer", question, String::new()));
        buttons.push(button("Try another", exercise, practice::opening(round)));
    } else {
        let miss = question.next_miss(lookups);
        buttons.extend(miss.map(|miss| button("Show a miss", miss, String::new())));
        buttons.push(button("Try one yourself", exercise, practice::opening(round)));
    }
    Lookup {
        state: question.state.to_string(),
        symbol: lookups.symbol_name(question.symbol),
        is_practice: practice.is_some(),
        cell: None,
        buttons,
        maps: lookups.maps(question),
        legend: lookups.legend(),
    }
}

/// A map of `count` entries, with the chosen one lit up.
pub(crate) fn map(
    name: &str,
    count: usize,
    chosen: Option<usize>,
    entry: impl Fn(usize) -> (Cell, usize),
) -> SymbolMap {
    let shown = super::grid::clip(None, chosen.unwrap_or(0), MOST_MAP_ENTRIES, count);
    let note = if shown.len() < count {
        format!("{} of {}; type any other", shown.len(), with_commas(count))
    } else {
        String::new()
    };
    let entries = shown.map(|index| {
        let (symbols, number) = entry(index);
        (symbols.look_if(chosen == Some(index), Look::Active), number.to_string())
    });
    SymbolMap { name: name.to_owned(), note, entries: entries.collect() }
}

/// A line of a legend.
pub(crate) fn key(mark: impl ToString, meaning: impl ToString) -> Line {
    [vec![Cell::code(mark), Cell::new(" ")], aside(meaning)].concat()
}

/// The line of a legend that every layout with a Check has.
pub(crate) fn hole_key() -> Line {
    key("▨", "a hole: every lookup there misses")
}
