//! Transition tables, and the layouts that pack them into arrays.
//!
//! A [`Table`] is a [`Machine`] in one [`Layout`]. Its [`Array`]s are the ones that
//! [`crate::scan`] reads, at the widths that they report.

pub mod packer;
pub(crate) mod tuned;

mod array;
mod cells;
mod columns;
mod defaults;
mod dense;
mod full_speed;
mod graph;
mod johnson;
mod layout;
mod lookup;
mod moves;
mod rows;
mod rules;
mod templates;
#[cfg(test)]
pub(crate) mod tests;

pub use array::Array;
pub use columns::Columns;
pub use layout::{Family, Layout};
pub use lookup::{Lookup, Probe};
pub use rows::TableStep;
pub use rules::{Rule, Switch, Trail};

pub(crate) use cells::{Cell, Cells, at_width};
pub(crate) use columns::direct_symbols;
pub(crate) use moves::{ColumnMap, Moves, Visit};

use crate::dfa::{Accept, DEAD, Machine, StateId};
use crate::{LimitExceeded, Limits, Observer, Silent};

/// A machine packed in one layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    layout: Layout,
    /// The layout whose arrays it has.
    plan: Layout,
    columns: Columns,
    rules: Vec<Rule>,
    /// The head of each rule with variable trailing context.
    heads: Vec<(Accept, Table)>,
    state_count: usize,

    // What the loops read. An array that the layout lacks is empty.
    meta: Array,
    base: Array,
    default: Array,
    next: Array,
    check: Array,
    accept: Array,
    starts: Vec<usize>,
    restarts: Vec<usize>,
    dead: usize,
    first_state: usize,

    // What explains it, for each row.
    bases: Vec<usize>,
    defaults: Vec<Option<usize>>,
    /// The rows in order of base, where a state is its base.
    by_base: Vec<u32>,
    /// The state that each row copies, in a tuned table.
    origins: Vec<StateId>,
}

impl Table {
    /// Packs a machine whose rules are all plain, such as a regex's, within the default limits.
    pub fn new(machine: &Machine, layout: Layout) -> Result<Self, LimitExceeded> {
        Self::for_lexer(machine, &[], layout)
    }

    /// Packs a lexer's machine, within the default limits. `rules` is indexed by what a state
    /// accepts.
    pub fn for_lexer(
        machine: &Machine,
        rules: &[Rule],
        layout: Layout,
    ) -> Result<Self, LimitExceeded> {
        Self::pack(machine, rules, layout, &Limits::default(), &mut Silent)
    }

    /// As [`Self::for_lexer`], within `limits` and reporting each step. A dense or a tuned layout
    /// has no steps.
    pub fn pack(
        machine: &Machine,
        rules: &[Rule],
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<TableStep>,
    ) -> Result<Self, LimitExceeded> {
        let mut table = match layout.family() {
            Family::Tuned | Family::TunedSmall => tuned::build(machine, rules, layout, limits)?,
            _ => Self::plain(machine, rules, layout, limits, observer)?,
        };
        if table.states_are_bases() {
            table.by_base = (0..table.bases.len() as u32).collect();
            table.by_base.sort_unstable_by_key(|&row| table.bases[row as usize]);
        }
        let name = |&start| if start == DEAD { table.dead } else { table.name_of(start as usize) };
        table.starts = machine.dfa.starts().iter().map(name).collect();
        for (rule, action) in (0..).zip(rules) {
            if let Trail::Variable(head) = &action.trail {
                table.heads.push((
                    rule,
                    Self::pack(head, &[], Layout::DENSE_CLASSES, limits, &mut Silent)?,
                ));
            }
        }
        Ok(table)
    }

    /// The arrays of a layout that is not tuned.
    fn plain(
        machine: &Machine,
        rules: &[Rule],
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<TableStep>,
    ) -> Result<Self, LimitExceeded> {
        let mut table = Self::blank(machine, rules, layout);
        match layout.family() {
            Family::Dense => dense::build(&mut table, &machine.dfa, limits)?,
            Family::Johnson => johnson::build(&mut table, &machine.dfa, limits, observer)?,
            _ => graph::build(&mut table, &machine.dfa, limits, observer)?,
        }
        Ok(table)
    }

    fn blank(machine: &Machine, rules: &[Rule], layout: Layout) -> Self {
        Self {
            layout,
            plan: layout,
            columns: Columns::new(&machine.alphabet, layout.has_classes()),
            rules: rules.to_vec(),
            heads: Vec::new(),
            state_count: machine.dfa.state_count(),
            meta: Array::default(),
            base: Array::default(),
            default: Array::default(),
            next: Array::default(),
            check: Array::default(),
            accept: Array::default(),
            starts: Vec::new(),
            restarts: Vec::new(),
            origins: Vec::new(),
            dead: 0,
            first_state: 0,
            bases: Vec::new(),
            defaults: Vec::new(),
            by_base: Vec::new(),
        }
    }

    fn least_width(&self) -> usize {
        if self.plan.is_aligned() { 4 } else { 1 }
    }

    fn states_are_bases(&self) -> bool {
        matches!(self.family(), Family::Graph | Family::FullSpeed)
    }

    /// The layout that was asked for.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The layout whose arrays it has. That is [`Self::layout`], except that a tuned layout falls
    /// back on a plain one where its own form does not suit the machine.
    pub fn stored_as(&self) -> Layout {
        self.plan
    }

    /// How a move is found in its arrays: the family of [`Self::stored_as`].
    pub fn family(&self) -> Family {
        self.plan.family()
    }

    pub(crate) fn accepts(&self) -> &Array {
        &self.accept
    }

    /// Which symbols share a column.
    pub fn columns(&self) -> &Columns {
        &self.columns
    }

    /// The rules that it was built with.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The table of a rule's head, if its trailing context is variable.
    pub(crate) fn head(&self, rule: Accept) -> Option<&Self> {
        let found = self.heads.binary_search_by_key(&rule, |head| head.0).ok()?;
        Some(&self.heads[found].1)
    }

    /// Every array that the inner loop reads.
    pub fn arrays(&self) -> Vec<&Array> {
        let own = [&self.meta, &self.base, &self.default, &self.next, &self.check, &self.accept];
        self.columns.arrays().chain(own).filter(|array| !array.name().is_empty()).collect()
    }

    /// The array with this name, if the layout has one.
    pub fn array(&self, name: &str) -> Option<&Array> {
        self.arrays().into_iter().find(|array| array.name() == name)
    }

    /// The size of all its arrays.
    pub fn bytes(&self) -> usize {
        self.arrays().iter().map(|array| array.len() * array.width()).sum()
    }

    /// The machine's starts as the arrays name them. One may be [`Self::dead`].
    pub fn starts(&self) -> &[usize] {
        &self.starts
    }

    /// The dead state as the arrays name it.
    pub fn dead(&self) -> usize {
        self.dead
    }

    /// In the graph family, the base below which a row is a template.
    pub fn first_state(&self) -> usize {
        self.first_state
    }

    /// How many states the machine has.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// How many rows there are. The machine's states come first, under their own numbers, and
    /// then any that the layout adds, such as templates.
    pub fn row_count(&self) -> usize {
        self.bases.len()
    }

    /// The index in Next of a row's column 0.
    pub fn base_of(&self, row: usize) -> usize {
        self.bases[row]
    }

    /// The row that answers for what this one does not store.
    pub fn default_of(&self, row: usize) -> Option<usize> {
        self.defaults.get(row).copied().flatten()
    }

    /// What the arrays call a row: its number, or in the graph and full-speed families its base.
    pub fn name_of(&self, row: usize) -> usize {
        if self.states_are_bases() { self.bases[row] } else { row }
    }

    /// The state that a row stands for. A template stands for none, and a tuned table may have
    /// several rows for one state.
    pub fn state_of(&self, row: usize) -> Option<StateId> {
        let own = (row < self.state_count).then_some(row as StateId);
        own.or_else(|| self.origins.get(row).copied().filter(|&state| state != DEAD))
    }

    /// The machine's number for the state with this [name](Self::name_of), or for none.
    pub(crate) fn state_named(&self, name: Option<usize>) -> StateId {
        name.and_then(|name| self.state_of(self.row_named(name)?)).unwrap_or(DEAD)
    }

    /// The row with this [name](Self::name_of), if there is one.
    pub fn row_named(&self, name: usize) -> Option<usize> {
        if !self.states_are_bases() {
            return (name < self.row_count()).then_some(name);
        }
        let found = self.by_base.binary_search_by_key(&name, |&row| self.bases[row as usize]);
        found.ok().map(|place| self.by_base[place] as usize)
    }
}
