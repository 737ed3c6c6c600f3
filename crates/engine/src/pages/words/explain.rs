//! One move through the arrays, spelled out with its real numbers.

use super::arrays::Rows;
use crate::screen::{Cell, Line, SymbolMap};
use crate::selection::Selection;
use crate::views::labels;
use crate::views::worked::{self, Lookups, Question, Step, Worked, key};
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::StateId;
use basecheck_core::pack::ArrayId;
use basecheck_core::words::Scheme;

/// A symbol is a character's code, or this, which is none.
const END_OF_WORD: usize = char::MAX as usize + 1;
const END_NAME: &str = "end";

/// The question for a move, or for the test at the end of a word.
pub(super) fn question(state: StateId, character: Option<char>) -> Question {
    Question { state: state as usize, symbol: character.map_or(END_OF_WORD, |it| it as usize) }
}

pub(super) fn character_of(symbol: usize) -> Option<char> {
    char::from_u32(symbol as u32)
}

impl Lookups for Rows<'_> {
    fn layout_name(&self) -> &'static str {
        self.chosen.packed.layout().name()
    }

    fn state_count(&self) -> usize {
        self.subject.automaton.state_count()
    }

    fn symbols(&self) -> Vec<usize> {
        let characters = (1..self.groups.count()).chain([0]).filter_map(|it| self.member(it));
        characters.map(|character| character as usize).collect()
    }

    fn symbols_with_entries(&self, state: usize) -> Vec<usize> {
        let (automaton, state) = (self.subject.automaton, state as StateId);
        let moves = automaton.moves(state).iter().map(|taken| taken.character as usize);
        moves.chain(automaton.accepts(state).then_some(END_OF_WORD)).collect()
    }

    fn symbol_name(&self, symbol: usize) -> String {
        character_of(symbol).map_or(END_NAME.to_owned(), labels::character)
    }

    fn symbol_named(&self, name: &str) -> Option<usize> {
        let character = worked::symbol_from_label(name, Universe::Characters);
        character.map(|it| it as usize).or((name == END_NAME).then_some(END_OF_WORD))
    }

    fn work(&self, Question { state, symbol }: Question) -> Worked {
        let mut walk = Walk { rows: self, state: state as StateId, steps: Vec::new() };
        walk.name_state();
        let (heading, outcome) = match character_of(symbol) {
            Some(character) => {
                let target = walk.follow(character);
                let shown = labels::character(character);
                // The target's row is drawn too, as that is where its name in the arrays can be read.
                let outcome = Worked::next_state(state, target).in_row(target);
                (format!("State {state} reads “{shown}”"), outcome)
            }
            None => (format!("The word ends in state {state}"), verdict(walk.accepts())),
        };
        Worked { heading, steps: walk.steps, outcome: Some(outcome) }
    }

    fn maps(&self, Question { state, symbol }: Question) -> Vec<SymbolMap> {
        let chosen = character_of(symbol).map(|character| self.groups.group(character));
        vec![worked::map("Group", self.groups.count(), chosen, |group| {
            let label = self.groups.character(group).map_or("other".to_owned(), labels::character);
            (Cell::new(label).pick(Selection::Entry { state, symbol: group }), group)
        })]
    }

    fn legend(&self) -> Vec<Line> {
        let mut lines = match self.scheme {
            Scheme::Graph => vec![
                key("s", "a state's Base, not its circled number. Next holds bases too"),
                key("# ·", "the cell before a base: Next there is 1 (#) if a word ends, else 0"),
            ],
            Scheme::Aoe => vec![
                key("s", "a state's Cell, not its circled number"),
                key("#", "marks the end of a word; its Base is the word's number"),
            ],
            Scheme::Dense => vec![
                key("s", "a state's circled number"),
                key("0", "in Table is no move, as nothing leads back to state 0"),
            ],
            _ => vec![key("s", "a state's circled number")],
        };
        lines.push(key("c", "a character's group. No word has those of group 0"));
        let has = |array| self.chosen.packed.image().get(array).is_some();
        lines.extend(has(ArrayId::Skip).then(|| key("Skip", "adds up to a word's number")));
        lines.extend(has(ArrayId::Check).then(worked::hole_key));
        lines.push(key(END_NAME, "typed as the symbol, asks whether a word ends in the state"));
        lines
    }
}

impl Rows<'_> {
    /// The arithmetic of a move, or of the test at the end of a word.
    pub(super) fn explain(&self, state: StateId, character: Option<char>) -> Vec<Line> {
        self.work(question(state, character)).lines()
    }

    /// A character of a group. Group 0 has all those that are in no word.
    pub(super) fn member(&self, group: usize) -> Option<char> {
        let mut candidates = ('a'..='z').chain('!'..=char::MAX);
        self.groups.character(group).or_else(|| candidates.find(|&it| self.groups.group(it) == 0))
    }
}

fn verdict(accepts: bool) -> Step {
    let (answer, sentence) = match accepts {
        true => ("yes", "So it is a word of the list."),
        false => ("no", "So it is no word of the list."),
    };
    Step::fact("a word ends", answer, "Type “yes” or “no”.").remark(sentence)
}

/// The steps so far of a lookup from one state.
struct Walk<'a> {
    rows: &'a Rows<'a>,
    state: StateId,
    steps: Vec<Step>,
}

impl Walk<'_> {
    /// What the arrays call a state.
    fn name_of(&self, state: StateId) -> usize {
        match self.rows.scheme {
            Scheme::Graph => self.rows.base(state),
            Scheme::Aoe => self.rows.chosen.state_cells[state as usize] as usize,
            _ => state as usize,
        }
    }

    fn state_named(&self, name: usize) -> Option<usize> {
        let mut states = self.rows.subject.automaton.states();
        states.find(|&state| self.name_of(state) == name).map(|state| state as usize)
    }

    /// The step that reads a cell, and its value, if the layout has that array.
    fn cell(&self, id: ArrayId, index: usize) -> Option<(Step, usize)> {
        let value = self.rows.chosen.packed.image().get(id)?.value(index)?;
        Some((Step::reading(&labels::capitalised(id.name()), id, index, value), value as usize))
    }

    /// Reads the cell that holds the answer.
    fn find(&mut self, id: ArrayId, index: usize, remark: &str) -> Option<usize> {
        let (step, value) = self.cell(id, index)?;
        self.steps.push(step.found().remark(remark));
        Some(value)
    }

    /// `None` for a miss.
    fn check(&mut self, index: usize, letter: &str, wanted: usize) -> Option<()> {
        let step = self.cell(ArrayId::Check, index)?.0.compared_with(letter, wanted);
        let is_hit = step.is_hit();
        self.steps.push(step);
        is_hit.then_some(())
    }

    fn name_state(&mut self) {
        let (state, name) = (self.state, self.name_of(self.state));
        let beside = |column: &str| {
            let hint =
                format!("Here s is not the circled number. Read {column}, beside that number.");
            Step::fact("s", name, hint).remark(format!("the {column} of state {state}"))
        };
        let step = match self.rows.scheme {
            Scheme::Graph => beside("Base"),
            Scheme::Aoe => beside("Cell"),
            _ => Step::fact("s", name, "Here s is the state's circled number.")
                .remark("the state's number"),
        };
        self.steps.push(step.in_row(state as usize));
        if self.rows.scheme == Scheme::Aoe {
            let base = self.cell(ArrayId::Base, name);
            self.steps.extend(base.map(|(step, _)| step.remark("where its row starts")));
        }
    }

    /// The state that a character leads to.
    fn follow(&mut self, character: char) -> Option<usize> {
        let (rows, shown) = (self.rows, labels::character(character));
        let (name, group) = (self.name_of(self.state), rows.groups.group(character));
        let hint = format!("Find “{shown}” in the map Group.");
        let remark = if group == 0 { "no word has it" } else { "its group" };
        self.steps.push(Step::fact(format!("c = Group['{shown}']"), group, hint).remark(remark));
        if group == 0 {
            return None;
        }
        let (base, groups) = (rows.base(self.state), rows.groups.count());
        let index = base + group;
        let from_base = |formula: &str| Step::sum(formula, format!("{base} + {group}"), index);
        let next = match rows.scheme {
            Scheme::Dense => {
                let working = format!("{name} × {groups} + {group}");
                self.steps.push(Step::sum(format!("i = s × {groups} + c"), working, index));
                let next = self.find(ArrayId::Table, index, "the next state, or 0 for none");
                next.filter(|&next| next != 0)?
            }
            Scheme::Johnson => {
                let hint = "Base is beside the row's number. Add c.";
                self.steps.push(from_base("i = Base[s] + c").hint(hint));
                self.check(index, "s", name)?;
                self.find(ArrayId::Next, index, "the next state")?
            }
            Scheme::Aoe => {
                self.steps
                    .push(from_base("i = Base[s] + c").remark("the next state's Cell, if any"));
                self.check(index, "s", name)?;
                index
            }
            _ => {
                self.steps.push(from_base("i = s + c"));
                self.check(index, "c", group)?;
                self.find(ArrayId::Next, index, "the next state's Base")?
            }
        };
        let skip = self.cell(ArrayId::Skip, index);
        self.steps.extend(skip.map(|(step, _)| step.remark("words that the move passes over")));
        self.state_named(next)
    }

    fn accepts(&mut self) -> bool {
        let (rows, base) = (self.rows, self.rows.base(self.state));
        let name = self.name_of(self.state);
        let value = match rows.scheme {
            Scheme::Graph => {
                self.find(ArrayId::Next, base - 1, "the cell before s: 1 if a word ends")
            }
            Scheme::Aoe => self.check(base, "s", name).and_then(|()| {
                self.find(ArrayId::Base, base, "the end mark holds the word's number")
            }),
            _ => self.cell(ArrayId::Accept, name).map(|(_, value)| {
                let hint = "Accept is beside the row's number.";
                let remark = if rows.subject.is_trie {
                    "the word's number, or 0"
                } else {
                    "1 if a word ends"
                };
                self.steps.push(Step::fact(format!("Accept[{name}]"), value, hint).remark(remark));
                value
            }),
        };
        value.is_some_and(|value| value != 0)
    }
}
