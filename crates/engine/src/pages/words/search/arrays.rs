//! The chosen layout as rows over arrays.

use super::graph::class_name;
use crate::Failure;
use crate::screen::{Cell, Comb, Tooth};
use crate::selection::Selection;
use crate::views::packing::PackedRows;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::pack::ArrayId;
use basecheck_core::search::{Automaton, Layout, Packed};
use basecheck_core::{Limits, Silent};

/// Where `graph` and `tuned` keep a state's failure link, counted from its base.
pub(super) const LINK_COLUMN: isize = -1;
/// Where `tuned` keeps what a state reports.
pub(super) const ACCEPT_COLUMN: isize = -2;

/// The layout on the screen, with what it takes to draw it.
pub(super) struct Chosen {
    pub packed: Packed,
    bases: Vec<u32>,
    /// Where a state is its base: the state with each base, or [`DEAD`].
    states_by_base: Vec<StateId>,
}

impl Chosen {
    pub(super) fn new(automaton: &Automaton, layout: Layout) -> Result<Self, Failure> {
        let (packed, bases) =
            Packed::with_bases(automaton, layout, &Limits::default(), &mut Silent)
                .map_err(|limit| super::super::too_large(layout.name(), limit))?;
        let mut states_by_base = Vec::new();
        if matches!(layout, Layout::Graph | Layout::Tuned) {
            states_by_base.resize(bases.iter().max().map_or(0, |&it| it as usize + 1), DEAD);
            for (state, &base) in (0..).zip(&bases) {
                states_by_base[base as usize] = state;
            }
        }
        Ok(Self { packed, bases, states_by_base })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub automaton: &'a Automaton,
    pub chosen: &'a Chosen,
}

impl Rows<'_> {
    pub(super) fn layout(self) -> Layout {
        self.chosen.packed.layout()
    }

    pub(super) fn states_are_bases(self) -> bool {
        !self.chosen.states_by_base.is_empty()
    }

    pub(super) fn base(self, state: StateId) -> usize {
        self.chosen.bases[state as usize] as usize
    }

    /// What the arrays call a state.
    pub(super) fn name(self, state: StateId) -> usize {
        if self.states_are_bases() { self.base(state) } else { state as usize }
    }

    pub(super) fn state_named(self, name: usize) -> Option<StateId> {
        if self.states_are_bases() {
            return self.chosen.states_by_base.get(name).copied().filter(|&state| state != DEAD);
        }
        (name < self.automaton.state_count()).then_some(name as StateId)
    }

    /// A cell of an array. `tuned` has Next and Check as parts of one, and no Check outside a move.
    pub(super) fn value(self, id: ArrayId, index: usize) -> Option<usize> {
        let packed = &self.chosen.packed;
        match (self.layout(), id) {
            (Layout::Tuned, ArrayId::Check) => packed.tuned_cell(index).class,
            (Layout::Tuned, _) if self.accept_owner(index).is_some() => {
                Some(packed.tuned_cell(index).accept)
            }
            (Layout::Tuned, _) => Some(packed.tuned_cell(index).target),
            _ => packed.image().get(id)?.value(index).map(|value| value as usize),
        }
    }

    fn accept_owner(self, index: usize) -> Option<StateId> {
        let state = self.state_named(index + ACCEPT_COLUMN.unsigned_abs())?;
        (self.layout() == Layout::Tuned && self.automaton.reports(state)).then_some(state)
    }

    /// The state that fills a cell.
    pub(super) fn owner_of(self, index: usize) -> Option<StateId> {
        let classes = self.automaton.class_count();
        match (self.layout(), self.value(ArrayId::Check, index)) {
            (Layout::Dense, _) => self.state_named(index / classes),
            (Layout::Johnson, check) => self.state_named(check?),
            (_, Some(class)) if class < classes => self.state_named(index - class),
            _ => self.state_named(index + LINK_COLUMN.unsigned_abs()).or(self.accept_owner(index)),
        }
    }

    /// The columns that a state fills. Of a dense row, only its moves in the trie.
    pub(super) fn columns(self, state: StateId) -> Vec<isize> {
        let automaton = self.automaton;
        let mut columns = Vec::new();
        if self.layout() == Layout::Tuned && automaton.reports(state) {
            columns.push(ACCEPT_COLUMN);
        }
        if self.states_are_bases() {
            columns.push(LINK_COLUMN);
        }
        if self.layout() == Layout::Tuned && (state as usize) < automaton.full_row_count() {
            let is_own =
                |&it: &usize| self.value(ArrayId::Check, self.base(state) + it) == Some(it);
            columns.extend((0..automaton.class_count()).filter(is_own).map(|it| it as isize));
        } else {
            let classes = automaton.children(state).map(|it| automaton.class(automaton.byte(it)));
            columns.extend(classes.map(|class| class as isize));
        }
        columns
    }

    fn cell_arrays(self) -> &'static [ArrayId] {
        match self.layout() {
            Layout::Dense => &[ArrayId::Next],
            _ => &[ArrayId::Next, ArrayId::Check],
        }
    }

    fn side_arrays(self) -> Vec<ArrayId> {
        let has = |&id: &ArrayId| self.chosen.packed.image().get(id).is_some();
        [ArrayId::Base, ArrayId::Default, ArrayId::Accept].into_iter().filter(has).collect()
    }
}

impl PackedRows for Rows<'_> {
    fn length(&self) -> usize {
        let image = self.chosen.packed.image();
        image[ArrayId::Next].len().max(image[ArrayId::Cells].len())
    }

    fn array_names(&self) -> Vec<String> {
        self.cell_arrays().iter().map(|id| id.name().to_owned()).collect()
    }

    fn side_names(&self) -> Vec<String> {
        let ids = if self.states_are_bases() { vec![ArrayId::Base] } else { self.side_arrays() };
        ids.iter().map(|id| id.name().to_owned()).collect()
    }

    fn row_count(&self) -> usize {
        self.automaton.state_count()
    }

    fn comb(&self, row: usize) -> Option<Comb> {
        let (state, automaton) = (row as StateId, self.automaton);
        let base = self.base(state);
        let tooth = |column: isize| {
            let text = match column {
                ACCEPT_COLUMN => "#".to_owned(),
                LINK_COLUMN => "↩".to_owned(),
                class => automaton
                    .class_byte(class as usize)
                    .map_or("·".to_owned(), |_| class_name(automaton, class as usize)),
            };
            let pick = Selection::Cell(base.wrapping_add_signed(column));
            Tooth { column, cell: Cell::new(text).tone(state).pick(pick) }
        };
        let side = match self.states_are_bases() {
            true => vec![base],
            false => self.side_arrays().iter().filter_map(|&id| self.value(id, row)).collect(),
        };
        Some(Comb {
            label: Cell::state(state),
            side: side.into_iter().map(|value| Cell::new(value).tone(state)).collect(),
            base: base as isize,
            width: automaton.class_count(),
            teeth: self.columns(state).into_iter().map(tooth).collect(),
            ..Comb::default()
        })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        self.owner_of(index).map(|state| state as usize)
    }

    fn cell(&self, array: usize, index: usize) -> Cell {
        let Some(owner) = self.owner_of(index) else { return Cell::hole() };
        match self.value(self.cell_arrays()[array], index) {
            Some(value) => Cell::new(value).tone(owner),
            None => Cell::new("–").tone(owner).title("no move, so it equals no class"),
        }
    }
}
