//! Transition tables, and the layouts that pack them into arrays.
//!
//! A [`Table`] is a [`Machine`] in one [`Layout`]. Its [`Image`] has the arrays that
//! [`crate::scan`] reads, at the widths that they report.

pub(crate) mod tuned;

mod check;
mod columns;
mod defaults;
mod file;
mod layout;
mod lookup;
mod moves;
mod plain;
mod rows;
mod rules;
mod storage;
mod templates;
#[cfg(test)]
pub(crate) mod tests;

pub use crate::compat::table::*;
pub use columns::Columns;
pub use layout::{Family, Layout};
pub use lookup::{Lookup, Probe};
pub use rows::TableStep;
pub use rules::{Rule, Switch, Trail};

pub(crate) use columns::direct_symbols;
pub(crate) use moves::{ColumnMap, Visit};

use crate::alphabet::Universe;
use crate::dfa::{Accept, DEAD, Machine, Purpose, Start, StateId};
use crate::pack::Image;
use crate::{LimitExceeded, Limits, Observer, Silent};
use storage::Storage;

/// A machine packed in one layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// The one that was asked for. `storage` may have fallen back on another.
    layout: Layout,
    purpose: Option<Purpose>,
    storage: Storage,
    /// In the machine's order, as the arrays name them.
    starts: Vec<usize>,
    rules: Vec<Rule>,
    /// The head of each rule with variable trailing context.
    heads: Vec<(Accept, Table)>,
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
        let purpose = purpose_of(machine, rules);
        let storage = if layout.family().is_fused() {
            tuned::pack(machine, purpose, rules, layout, limits)?
        } else {
            plain::pack(machine, layout, limits, observer)?
        };
        let starts = machine.dfa.starts().iter().map(|&start| storage.name_of_state(start));
        Ok(Self {
            layout,
            purpose,
            starts: starts.collect(),
            storage,
            rules: rules.to_vec(),
            heads: pack_heads(rules, limits)?,
        })
    }

    /// Whether it is a regex's or a lexer's.
    ///
    /// That is unknown only for a machine over bytes that was put together by hand and packed with
    /// no rules. Each function of [`crate::scan`] then reads the table as its own kind.
    pub fn purpose(&self) -> Option<Purpose> {
        self.purpose
    }

    /// The layout that was asked for.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The layout whose arrays it has. That is [`Self::layout`], except that a tuned layout falls
    /// back on a plain one where its own form does not suit the machine.
    pub fn stored_as(&self) -> Layout {
        self.storage.layout
    }

    /// How a move is found in its arrays: the family of [`Self::stored_as`].
    pub fn family(&self) -> Family {
        self.stored_as().family()
    }

    /// Every array that the inner loop reads.
    pub fn image(&self) -> &Image {
        &self.storage.image
    }

    /// The size of all its arrays.
    pub fn bytes(&self) -> usize {
        self.image().bytes()
    }

    /// Which symbols share a column.
    pub fn columns(&self) -> &Columns {
        &self.storage.columns
    }

    /// The rules that it was built with.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The start condition that a scan begins in.
    pub(crate) fn first_condition(&self) -> usize {
        self.rules.first().map_or(0, |rule| rule.first_condition)
    }

    /// The table of a rule's head, if its trailing context is variable.
    pub(crate) fn head(&self, rule: Accept) -> Option<&Self> {
        let found = self.heads.binary_search_by_key(&rule, |(rule, _)| *rule).ok()?;
        Some(&self.heads[found].1)
    }

    /// The machine's starts as the arrays name them, in the order that its [`Purpose`] gives. One
    /// may be [`Self::dead`].
    pub fn starts(&self) -> &[usize] {
        &self.starts
    }

    /// One of those, read as for `purpose`, unless it is dead or missing.
    #[inline]
    pub(crate) fn start(&self, purpose: Purpose, start: Start) -> Option<usize> {
        purpose.pick(&self.starts, start).filter(|&state| state != self.dead())
    }

    /// In a tuned table, the row from which a token begins, by `2 × condition + at_line_start`.
    pub fn restarts(&self) -> &[usize] {
        self.storage.fused_rows().map_or(&[], |fused| &fused.restarts)
    }

    /// The dead state as the arrays name it.
    pub fn dead(&self) -> usize {
        self.storage.dead
    }

    /// In the graph family, the base below which a row is a template.
    pub fn first_state(&self) -> usize {
        self.storage.first_state()
    }

    /// How many states the machine has.
    pub fn state_count(&self) -> usize {
        self.storage.state_count
    }

    /// How many rows there are. The machine's states come first, under their own numbers, and
    /// then any that the layout adds, such as templates.
    pub fn row_count(&self) -> usize {
        self.storage.row_count()
    }

    /// The index in Next of a row's column 0.
    pub fn base_of(&self, row: usize) -> usize {
        self.storage.base_of(row)
    }

    /// The row that answers for what this one does not store.
    pub fn default_of(&self, row: usize) -> Option<usize> {
        self.storage.default_of(row)
    }

    /// What the arrays call a row: its number, or in the graph and full-speed families its base.
    pub fn name_of(&self, row: usize) -> usize {
        self.storage.name_of(row)
    }

    /// The row with this [name](Self::name_of), if there is one.
    pub fn row_named(&self, name: usize) -> Option<usize> {
        self.storage.row_named(name)
    }

    /// The state that a row stands for. A template stands for none, and a tuned table may have
    /// several rows for one state.
    pub fn state_of(&self, row: usize) -> Option<StateId> {
        self.storage.state_of(row)
    }

    /// The machine's number for the state with this [name](Self::name_of), or for none.
    pub(crate) fn state_named(&self, name: Option<usize>) -> StateId {
        let row = name.and_then(|name| self.row_named(name));
        row.and_then(|row| self.state_of(row)).unwrap_or(DEAD)
    }
}

/// Only a lexer has rules, and lexers read bytes.
fn purpose_of(machine: &Machine, rules: &[Rule]) -> Option<Purpose> {
    if !rules.is_empty() {
        Some(Purpose::Lexer)
    } else if machine.alphabet.universe() == Universe::Characters {
        Some(Purpose::Regex)
    } else {
        machine.dfa.purpose()
    }
}

fn pack_heads(rules: &[Rule], limits: &Limits) -> Result<Vec<(Accept, Table)>, LimitExceeded> {
    let mut heads = Vec::new();
    for (number, rule) in (0..).zip(rules) {
        if let Trail::Variable(head) = &rule.trail {
            let table = Table::pack(head, &[], Layout::DENSE_CLASSES, limits, &mut Silent)?;
            heads.push((number, table));
        }
    }
    Ok(heads)
}
