//! A table with a row for each move, under a header such as `State | Input | Next state`.

use super::cells::Cell;
use super::names::{self, Column, Marks};
use super::reader::{Attempt, Row};
use crate::Limits;
use crate::automaton::ErrorKind;
use crate::automaton::text::{check_size, range_budget};
use crate::dfa::StateId;

pub(super) fn is_header(cells: &[Cell]) -> bool {
    let headings: Vec<&Cell> = cells.iter().filter(|cell| !cell.text.is_empty()).collect();
    let [_, symbol, target] = headings[..] else { return false };
    let is_in =
        |cell: &Cell, words| cell.text.split([' ', '_']).all(|it| names::is_among(it, words));
    is_in(symbol, "input symbol read on label") && is_in(target, "next to new target state states")
}

impl Attempt {
    /// A state needs no row here, and is marked wherever it stands.
    pub(super) fn read_moves(&mut self, rows: &mut dyn Iterator<Item = Row>, limits: &Limits) {
        self.names_its_rows = true;
        let mut ranges = range_budget(limits);
        while let Some(row) = rows.next().filter(|_| !self.has_given_up()) {
            if row.name.text.contains(',') {
                self.error(ErrorKind::SetAsState, &row.name.span);
            }
            let from = self.state_named(&row.name, row.marks);
            let width = row.cells.iter().rposition(|cell| !cell.text.is_empty());
            let (label, targets) = match width {
                None => continue,
                Some(1) => (&row.cells[0], &row.cells[1]),
                Some(_) => {
                    self.error(ErrorKind::RowWidth(2), &row.name.span);
                    continue;
                }
            };
            let Some(Column::Moves(symbols)) = Column::of_label(&label.text) else {
                self.error(ErrorKind::LongSymbol(label.text.clone()), &label.span);
                continue;
            };
            let targets = self.states_in(targets);
            let spent = targets.len() * symbols.as_ref().map_or(0, |set| set.ranges().len());
            for to in targets {
                self.automaton.add_move(from, symbols.clone(), to);
            }
            let checked = ranges.spend(spent).and(check_size(&self.automaton, limits));
            if let Err(limit) = checked {
                return self.error(ErrorKind::Limit(limit), &row.name.span);
            }
        }
    }

    fn states_in(&mut self, cell: &Cell) -> Vec<StateId> {
        let mut states = Vec::new();
        for member in cell.text.trim_matches(['{', '}']).split(',') {
            let mut marks = Marks::default();
            let text = marks.take(member).to_owned();
            if !text.is_empty() && !names::is_no_state(&text) {
                states.push(self.state_named(&Cell { text, span: cell.span.clone() }, marks));
            }
        }
        states
    }
}
