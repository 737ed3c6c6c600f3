//! One move through the arrays, spelled out with its real numbers.

use super::arrays::Rows;
use crate::screen::{Cell, Line, Look};
use crate::views::labels;
use crate::views::lines::heading;
use crate::views::packing::PackedRows;
use basecheck_core::dfa::StateId;
use basecheck_core::pack::ArrayId;
use basecheck_core::words::Scheme;

impl Rows<'_> {
    /// The arithmetic of a move, or of the test at the end of a word.
    pub(super) fn explain(&self, state: StateId, character: Option<char>) -> Vec<Line> {
        let mut lines = Explanation { rows: self, lines: Vec::new() };
        match character {
            Some(character) => lines.reading(state, character),
            None => lines.ending(state),
        }
        lines.lines
    }
}

struct Explanation<'a> {
    rows: &'a Rows<'a>,
    lines: Vec<Line>,
}

impl Explanation<'_> {
    fn say(&mut self, why: &str, code: String) {
        self.lines.extend([vec![Cell::new(why).look(Look::Muted)], vec![Cell::code(code)]]);
    }

    /// `Next[8] = 4`, if the layout has that array.
    fn read(&mut self, why: &str, id: ArrayId, index: usize) {
        if let Some(array) = self.rows.chosen.packed.image().get(id) {
            let name = labels::capitalised(id.name());
            self.say(why, format!("{name}[{index}] = {}", array.get(index)));
        }
    }

    /// Compares a cell's Check with what it should be.
    fn check(&mut self, cell: usize, wanted: usize, hit: &str, miss: &str) -> bool {
        let found =
            self.rows.chosen.packed.image().get(ArrayId::Check).map_or(0, |check| check.get(cell));
        if found == wanted {
            self.say(hit, format!("Check[{cell}] = {found} ✓"));
        } else if self.rows.owner(cell).is_some() {
            self.say(miss, format!("Check[{cell}] = {found} ≠ {wanted} ✗"));
        } else {
            self.say(miss, format!("Check[{cell}] is empty ✗"));
        }
        found == wanted
    }

    fn reading(&mut self, state: StateId, character: char) {
        const NO_MOVE: &str = "The cell is not this row's, so there is no move.";
        let (rows, shown) = (self.rows, labels::character(character));
        let (base, group) = (rows.base(state), rows.groups.group(character));
        let cell = base + group;
        self.lines.push(heading(format!("State {state} reads “{shown}”")));
        let why = if group == 0 {
            "No word has it, so there is no move."
        } else {
            "Its group is the column."
        };
        self.say(why, format!("Group['{shown}'] = {group}"));
        match rows.scheme {
            _ if group == 0 => {}
            Scheme::Dense => {
                self.say(
                    "Every row is whole.",
                    format!("{state} × {} + {group} = {cell}", rows.groups.count()),
                );
                self.read("It holds the next state, or 0 for none.", ArrayId::Table, cell);
            }
            Scheme::Johnson => {
                self.say(
                    "The row starts at its base.",
                    format!("Base[{state}] + {group} = {base} + {group} = {cell}"),
                );
                if self.check(cell, state as usize, "The cell belongs to this row.", NO_MOVE) {
                    self.read("So it holds the next state.", ArrayId::Next, cell);
                    self.read("Words that the move passes over.", ArrayId::Skip, cell);
                }
            }
            Scheme::Aoe => {
                let own_cell = rows.chosen.state_cells[state as usize] as usize;
                self.say(
                    &format!("The state is cell {own_cell}."),
                    format!("Base[{own_cell}] + {group} = {base} + {group} = {cell}"),
                );
                self.check(cell, own_cell, "Its child there is the next state.", NO_MOVE);
            }
            _ => {
                self.say("The state is its base.", format!("{base} + {group} = {cell}"));
                if self.check(cell, group, "The cell is a move on this group.", NO_MOVE) {
                    self.read("So it holds the next base.", ArrayId::Next, cell);
                    self.read("Words that the move passes over.", ArrayId::Skip, cell);
                }
            }
        }
    }

    fn ending(&mut self, state: StateId) {
        let (rows, base) = (self.rows, self.rows.base(state));
        self.lines.push(heading(format!("The word ends in state {state}")));
        match rows.scheme {
            Scheme::Graph => {
                self.read("The cell before its base is 1 if it accepts.", ArrayId::Next, base - 1)
            }
            Scheme::Aoe => {
                let own_cell = rows.chosen.state_cells[state as usize] as usize;
                self.read("An end mark would be in column 0.", ArrayId::Base, own_cell);
                if self.check(base, own_cell, "That cell is its child.", "It has no end mark.") {
                    self.read("The mark holds the word's number.", ArrayId::Base, base);
                }
            }
            _ if rows.subject.is_trie => {
                self.read("It holds the word's number, or 0.", ArrayId::Accept, state as usize)
            }
            _ => self.read("This is 1 if it accepts.", ArrayId::Accept, state as usize),
        }
    }
}
