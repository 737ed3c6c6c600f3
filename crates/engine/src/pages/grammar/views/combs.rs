//! A packed layout as rows that interlock, for the shared view of arrays.

use super::super::build::Build;
use super::short;
use crate::screen::{Cell, Comb, Look, Tooth};
use crate::selection::Selection;
use crate::views::labels;
use crate::views::packing::PackedRows;
use basecheck_core::lr::{Action, Entry, Layout, Packed, RowOwner};
use basecheck_core::pack::{Array, ArrayId};

/// What a cell of the arrays is for.
#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    Hole,
    Entry(&'a RowOwner, Entry),
    /// In a double array: the start state, or a default goto's target.
    Fixed(u32),
    /// In a double array: the cell after this state.
    Attached(u32),
}

/// The rows of a layout. A double array has one more at the end, for its fixed cells.
pub(super) struct Combs<'a> {
    build: &'a Build,
    packed: &'a Packed,
    /// The arrays that the rows lie in.
    pub arrays: Vec<&'a Array>,
    /// By cell: its row, and its place in that row if it is an entry.
    owners: Vec<Option<(u32, Option<u32>)>>,
}

pub(crate) fn holes(build: &Build, packed: &Packed) -> usize {
    Combs::new(build, packed).owners.iter().filter(|owner| owner.is_none()).count()
}

impl<'a> Combs<'a> {
    pub(super) fn new(build: &'a Build, packed: &'a Packed) -> Self {
        let ids = match packed.layout() {
            Layout::Lists => [ArrayId::Key, ArrayId::Value],
            Layout::Bison => [ArrayId::Action, ArrayId::Check],
            _ => [ArrayId::Base, ArrayId::Check],
        };
        let arrays: Vec<&Array> = ids.into_iter().filter_map(|id| packed.image().get(id)).collect();
        let mut owners = vec![None; arrays.first().map_or(0, |array| array.len())];
        for (number, row) in (0..).zip(packed.rows()) {
            for (place, entry) in (0..).zip(&row.entries) {
                owners[entry.column.wrapping_add_signed(row.base)] = Some((number, Some(place)));
            }
        }
        for state in 0..build.table.state_count() as u32 {
            let Some(unified) = packed.unified_cell(state) else { continue };
            let (row, _) = *owners[unified].get_or_insert((packed.rows().len() as u32, None));
            if build.table.has_default_or_goto(state) {
                owners[unified + 1] = Some((row, None));
            }
        }
        Self { build, packed, arrays, owners }
    }

    pub(super) fn is_double_array(&self) -> bool {
        self.packed.layout() == Layout::DoubleArray
    }

    pub(super) fn role(&self, index: usize) -> Role<'a> {
        match (self.owners.get(index).copied().flatten(), self.packed.unified_state(index)) {
            (None, _) => Role::Hole,
            (Some((row, Some(place))), _) => {
                let row = &self.packed.rows()[row as usize];
                Role::Entry(&row.owner, row.entries[place as usize])
            }
            (Some(_), Some(state)) => Role::Fixed(state),
            (Some(_), None) => {
                self.packed.unified_state(index - 1).map_or(Role::Hole, Role::Attached)
            }
        }
    }

    /// What an entry is looked up by.
    pub(super) fn key_name(&self, owner: &RowOwner, entry: Entry) -> String {
        match (owner, entry.key) {
            (_, None) => "*".to_owned(),
            (RowOwner::GotosOn(_), Some(state)) => state.to_string(),
            (_, Some(symbol)) => self.build.grammar.name(symbol).to_owned(),
        }
    }

    /// The row that tells the kinds of cell apart.
    fn meaning(&self, index: usize) -> Cell {
        match (self.role(index), self.packed.unified_state(index)) {
            (Role::Hole, _) => Cell::hole(),
            (_, Some(state)) => {
                Cell::new(state).tone(state).title(format!("unified: state {state} itself"))
            }
            (Role::Attached(state), _) => Cell::new(format!("+{state}"))
                .look(Look::Muted)
                .title(format!("attached to state {state}")),
            (Role::Entry(_, Entry { action: Action::Shift(to), .. }), _)
                if self.is_double_array() =>
            {
                Cell::new(format!("→{to}")).title(format!("indirect: it points at state {to}"))
            }
            (Role::Entry(RowOwner::GotosOn(_), Entry { action: Action::Shift(to), .. }), _) => {
                Cell::new(format!("g{to}")).title(format!("go to state {to}"))
            }
            (Role::Entry(_, Entry { action, .. }), _) => {
                let title = super::super::conflicts::action_text(&self.build.grammar, action);
                Cell::new(short(action)).title(title)
            }
            (Role::Fixed(state), None) => Cell::new(state),
        }
    }

    fn tone(&self, row: usize) -> Option<u32> {
        match &self.packed.rows().get(row)?.owner {
            RowOwner::Actions(states) | RowOwner::Gotos(states) => states.first().copied(),
            _ => None,
        }
    }

    fn fixed_comb(&self) -> Comb {
        let cells = 0..self.length().min(2 * self.build.grammar.nonterminals().len());
        let fixed = cells.filter(|&index| self.owner(index) == Some(self.packed.rows().len()));
        let teeth: Vec<Tooth> = fixed
            .map(|it| Tooth { column: it as isize, cell: self.meaning(it).look(Look::Plain) })
            .collect();
        let width = teeth.last().map_or(1, |tooth| tooth.column as usize + 1);
        let label = Cell::new("fixed").title("The start state and the targets of default gotos");
        Comb { label, side: vec![Cell::new(0)], width, teeth, ..Comb::default() }
    }
}

impl PackedRows for Combs<'_> {
    fn length(&self) -> usize {
        self.owners.len()
    }

    fn array_names(&self) -> Vec<String> {
        let last = if self.is_double_array() { "kind" } else { "meaning" };
        self.arrays.iter().map(|array| array.name()).chain([last]).map(String::from).collect()
    }

    fn side_names(&self) -> Vec<String> {
        vec![if self.packed.layout() == Layout::Bison { "base" } else { "offset" }.to_owned()]
    }

    fn row_count(&self) -> usize {
        self.packed.rows().len() + usize::from(self.is_double_array())
    }

    fn comb(&self, number: usize) -> Option<Comb> {
        let Some(row) = self.packed.rows().get(number) else { return Some(self.fixed_comb()) };
        let tone = self.tone(number);
        let label =
            match &row.owner {
                RowOwner::Actions(states) => Cell::new(labels::joined(states, ",", 2))
                    .pick(Selection::State(states[0] as usize)),
                RowOwner::Gotos(states) => {
                    Cell::new(format!("goto {}", labels::joined(states, ",", 1)))
                        .pick(Selection::State(states[0] as usize))
                }
                &RowOwner::GotosOn(symbol) => Cell::new(self.build.grammar.name(symbol))
                    .pick(Selection::Symbol(symbol as usize)),
                _ => Cell::default(),
            };
        let mut teeth = Vec::new();
        for &entry in &row.entries {
            let index = entry.column.wrapping_add_signed(row.base);
            let name = self.key_name(&row.owner, entry);
            let tooth = |offset: usize, text: &str| {
                let cell = Cell {
                    tone,
                    ..Cell::new(text).title(text).pick(Selection::Cell(index + offset))
                };
                Tooth { column: (entry.column + offset) as isize, cell }
            };
            teeth.push(tooth(0, &name));
            teeth.extend(matches!(self.role(index + 1), Role::Attached(_)).then(|| tooth(1, "·")));
        }
        Some(Comb {
            label: Cell { tone, ..label.title(self.row_name(number)) },
            side: vec![Cell::new(row.base)],
            base: row.base,
            width: teeth.last().map_or(1, |tooth| tooth.column as usize + 1),
            teeth,
            ..Comb::default()
        })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        self.owners.get(index).copied().flatten().map(|(row, _)| row as usize)
    }

    fn cell(&self, array: usize, index: usize) -> Cell {
        let Some(row) = self.owner(index) else { return Cell::hole() };
        match self.arrays.get(array).and_then(|array| array.value(index)) {
            Some(value) => Cell { tone: self.tone(row), ..Cell::new(value) },
            None => self.meaning(index),
        }
    }

    fn row_name(&self, row: usize) -> String {
        let of = |states: &[u32]| match states {
            [only] => format!("state {only}"),
            _ => format!("states {}", labels::joined(states, ", ", 6)),
        };
        match self.packed.rows().get(row).map(|row| &row.owner) {
            Some(RowOwner::Actions(states)) => format!("The action row of {}", of(states)),
            Some(RowOwner::Gotos(states)) => format!("The goto row of {}", of(states)),
            Some(&RowOwner::GotosOn(symbol)) => {
                format!("The goto column of {}", self.build.grammar.name(symbol))
            }
            _ => "The fixed states".to_owned(),
        }
    }
}
