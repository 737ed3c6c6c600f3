//! The chosen layout as rows over arrays.

use super::too_large;
use crate::Failure;
use crate::screen::{Cell, Comb, Tooth};
use crate::selection::Selection;
use crate::views::dictionary::Subject;
use crate::views::labels;
use crate::views::packing::PackedRows;
use crate::views::packing_steps::PackingSteps;
use basecheck_core::Limits;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::pack::{Array, ArrayId};
use basecheck_core::words::{Automaton, Dictionary, Groups, Layout, Packed, Scheme};

/// The layout on the screen, with what it takes to draw it.
pub(super) struct Chosen {
    pub packed: Packed,
    pub steps: PackingSteps,
    /// The state that fills each cell, or [`DEAD`]. A dense table needs no list.
    owners: Vec<StateId>,
    /// In Aoe's layout, the cell that each state is.
    pub state_cells: Vec<u32>,
}

impl Chosen {
    pub(super) fn new(dictionary: &Dictionary, layout: Layout) -> Result<Self, Failure> {
        let mut steps = PackingSteps::default();
        let packed = Packed::new(dictionary, layout, &Limits::default(), &mut steps)
            .map_err(|limit| too_large(layout.name(), limit))?;
        let (mut owners, mut state_cells) = (Vec::new(), Vec::new());
        if let Some(check) = packed.image().get(ArrayId::Check) {
            let automaton = dictionary.automaton(layout);
            owners.resize(check.len(), DEAD);
            state_cells.resize(automaton.state_count(), 0);
            for state in automaton.states() {
                let base = packed.base(state);
                if let Some(column) = flag_column(layout, automaton, state) {
                    owners[base.wrapping_add_signed(column)] = state;
                }
                for taken in automaton.moves(state) {
                    let cell = base + dictionary.groups().group(taken.character);
                    owners[cell] = state;
                    state_cells[taken.to as usize] = cell as u32;
                }
            }
        }
        Ok(Self { packed, steps, owners, state_cells })
    }
}

/// The column in which a row says whether it accepts, if it has one.
fn flag_column(layout: Layout, automaton: &Automaton, state: StateId) -> Option<isize> {
    match layout.scheme() {
        Scheme::Graph => Some(-1),
        Scheme::Aoe if automaton.accepts(state) => Some(0),
        _ => None,
    }
}

pub(super) struct Rows<'a> {
    pub subject: Subject<'a>,
    /// While the packing is replayed, the states that have a base.
    pub placed: Option<Vec<usize>>,
    pub chosen: &'a Chosen,
    pub groups: &'a Groups,
    pub scheme: Scheme,
    by_cell: Vec<&'a Array>,
    by_state: Vec<&'a Array>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(dictionary: &'a Dictionary, chosen: &'a Chosen) -> Self {
        let layout = chosen.packed.layout();
        let scheme = layout.scheme();
        let arrays = chosen.packed.image().arrays();
        let arrays = arrays.filter(|array| !matches!(array.id(), ArrayId::Group | ArrayId::Page));
        let (by_state, by_cell) = arrays.partition(|array| {
            matches!(array.id(), ArrayId::Accept | ArrayId::Total)
                || (array.id(), scheme) == (ArrayId::Base, Scheme::Johnson)
        });
        let (subject, groups) =
            (Subject::new(dictionary, layout.holds_trie()), dictionary.groups());
        Self { subject, placed: None, chosen, groups, scheme, by_cell, by_state }
    }

    pub(super) fn base(&self, state: StateId) -> usize {
        self.chosen.packed.base(state)
    }

    /// The cell that a state probes for a character, or at the end of a word if there is one.
    pub(super) fn probe(&self, state: StateId, character: Option<char>) -> Option<usize> {
        match (character, self.scheme) {
            (Some(character), _) => Some(self.base(state) + self.groups.group(character)),
            (None, Scheme::Graph) => Some(self.base(state) - 1),
            (None, Scheme::Aoe) => Some(self.base(state)),
            (None, _) => None,
        }
    }

    /// The state that fills a cell, and the character that the cell is a move on.
    pub(super) fn entry(&self, index: usize) -> Option<(StateId, Option<char>)> {
        let state = self.owner(index)? as StateId;
        Some((state, index.checked_sub(self.base(state)).and_then(|it| self.groups.character(it))))
    }
}

impl PackedRows for Rows<'_> {
    fn length(&self) -> usize {
        self.by_cell[0].len()
    }

    fn array_names(&self) -> Vec<String> {
        self.by_cell.iter().map(|array| array.name().to_owned()).collect()
    }

    fn side_names(&self) -> Vec<String> {
        match self.scheme {
            Scheme::Aoe => vec!["cell".to_owned()],
            Scheme::Graph => vec!["base".to_owned()],
            _ => self.by_state.iter().map(|array| array.name().to_owned()).collect(),
        }
    }

    fn row_count(&self) -> usize {
        self.subject.automaton.state_count()
    }

    fn comb(&self, row: usize) -> Option<Comb> {
        let (state, automaton) = (row as StateId, self.subject.automaton);
        let base = self.base(state);
        let tooth = |column: isize, text: String| {
            let cell =
                Cell::new(text).tone(state).pick(Selection::Cell(base.wrapping_add_signed(column)));
            Tooth { column, cell }
        };
        let flag = flag_column(self.chosen.packed.layout(), automaton, state);
        let flag =
            flag.map(|it| tooth(it, (if automaton.accepts(state) { "#" } else { "·" }).into()));
        let moves = automaton.moves(state).iter().map(|taken| taken.character);
        let moves = moves.map(|it| tooth(self.groups.group(it) as isize, labels::character(it)));
        let side = match self.scheme {
            Scheme::Aoe => vec![self.chosen.state_cells[row] as usize],
            Scheme::Graph => vec![base],
            _ => self.by_state.iter().map(|array| array.get(row)).collect(),
        };
        Some(Comb {
            label: self.subject.cell(state),
            side: side.into_iter().map(|value| Cell::new(value).tone(state)).collect(),
            base: base as isize,
            width: self.groups.count(),
            teeth: flag.into_iter().chain(moves).collect(),
            ..Comb::default()
        })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        match self.chosen.owners.get(index) {
            Some(&owner) => (owner != DEAD).then_some(owner as usize),
            None => (self.by_cell[0].get(index) != 0).then(|| index / self.groups.count()),
        }
    }

    fn cell(&self, array: usize, index: usize) -> Cell {
        let array = self.by_cell[array];
        let holds_a_base = matches!(
            (self.scheme, array.id()),
            (Scheme::Aoe, ArrayId::Base) | (Scheme::Graph, ArrayId::Next)
        );
        let (tone, target) = match self.entry(index) {
            Some((state, on)) => (state, on.and_then(|it| self.subject.automaton.next(state, it))),
            None if self.scheme == Scheme::Aoe && index == 0 && holds_a_base => (0, Some(0)),
            None => return Cell::hole(),
        };
        let waiting =
            self.placed.as_ref().zip(target).is_some_and(|(it, to)| !it.contains(&(to as usize)));
        if holds_a_base && waiting {
            return Cell::new("?").tone(tone).title("the state that it leads to has no base yet");
        }
        Cell::new(array.get(index)).tone(tone)
    }

    fn row_name(&self, row: usize) -> String {
        format!("State {row}")
    }
}
