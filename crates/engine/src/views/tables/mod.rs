//! A machine in its layouts: their sizes, the `packed` and `run` stages, and their benchmark.

mod benchmark;
mod explain;
mod morph;
mod notes;
mod packed;
mod replay;
mod rows;
mod run;
mod sentences;
mod tape;
#[cfg(test)]
mod tests;
mod trace;
mod whole;

use crate::screen::Screen;
use crate::{Document, Failure, LayoutSummary, Mend, Problem, choice, keys};
use basecheck_core::dfa::Machine;
use basecheck_core::table::{Layout, Rule, Table};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use trace::Trace;

/// So many tables are kept: the chosen one, the one before it, and their graph forms.
const KEPT: usize = 4;
/// The picker measures a layout unasked only below this much work, counted in cells.
const QUICK_CELLS: usize = 1_500_000;
/// What a row costs to pack beyond its cells.
const CELLS_FOR_A_ROW: usize = 60;

/// A machine, and the layouts of it that were asked for.
pub(crate) struct Tables {
    machine: Machine,
    /// The symbols on which moves to the dead state are drawn.
    pub symbols: basecheck_core::alphabet::SymbolSet,
    /// `None` for a regex.
    rules: Option<Vec<Rule>>,
    rule_names: Vec<String>,
    condition_names: Vec<String>,
    kept: RefCell<Vec<Rc<Table>>>,
    /// `None` for a layout that passes a limit.
    sizes: RefCell<HashMap<Layout, Option<LayoutSummary>>>,
    trace: RefCell<Option<Rc<Trace>>>,
    last_run: RefCell<run::LastRun>,
}

/// The layout that a document chose, or else the page's default.
pub(crate) fn chosen_layout(document: &Document) -> Result<Layout, Failure> {
    document.option(keys::LAYOUT).map_or(Ok(Layout::JOHNSON_CLASSES), layout_named)
}

/// The layout with this name or flex alias.
pub(crate) fn layout_named(name: &str) -> Result<Layout, Failure> {
    let names: Vec<_> = Layout::ALL.iter().map(|layout| layout.name()).collect();
    Ok(Layout::from_name(name)
        .ok_or_else(|| choice::unknown("a DFA", keys::LAYOUT, name, &names))?)
}

impl Tables {
    /// The tables of a regex.
    pub(crate) fn new(machine: Machine) -> Self {
        Self {
            symbols: machine.alphabet.universe().all(),
            machine,
            rules: None,
            rule_names: Vec::new(),
            condition_names: Vec::new(),
            kept: RefCell::default(),
            sizes: RefCell::default(),
            trace: RefCell::default(),
            last_run: RefCell::default(),
        }
    }

    /// The tables of a lexer.
    pub(crate) fn for_lexer(machine: Machine, rules: Vec<Rule>) -> Self {
        Self { rules: Some(rules), ..Self::new(machine) }
    }

    /// The same tables with names for the `run` stage, by the number of the rule or condition.
    pub(crate) fn with_names(self, rule_names: Vec<String>, condition_names: Vec<String>) -> Self {
        Self { rule_names, condition_names, ..self }
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The machine in one layout.
    pub(crate) fn table(&self, layout: Layout) -> Result<Rc<Table>, Failure> {
        let kept = self.kept.borrow().iter().find(|table| table.layout() == layout).cloned();
        kept.map_or_else(|| Ok(self.keep(self.build(layout)?)), Ok)
    }

    fn rules(&self) -> &[Rule] {
        self.rules.as_deref().unwrap_or_default()
    }

    fn build(&self, layout: Layout) -> Result<Table, Failure> {
        Table::for_lexer(&self.machine, self.rules(), layout)
            .map_err(|limit| too_large(layout, limit))
    }

    fn keep(&self, table: Table) -> Rc<Table> {
        self.sizes.borrow_mut().insert(table.layout(), Some(summary(&table)));
        let (table, mut kept) = (Rc::new(table), self.kept.borrow_mut());
        kept.insert(0, table.clone());
        kept.truncate(KEPT);
        table
    }

    /// The size of every layout that is within the limits.
    pub(crate) fn summaries(&self) -> Vec<LayoutSummary> {
        Layout::ALL.iter().filter_map(|&layout| self.summary(layout)).collect()
    }

    /// The size of a layout, unless it passes a limit.
    pub(crate) fn summary(&self, layout: Layout) -> Option<LayoutSummary> {
        let measure = || self.build(layout).ok().map(|table| summary(&table));
        self.sizes.borrow_mut().entry(layout).or_insert_with(measure).clone()
    }

    /// Fills in the layout picker, and returns the chosen table. A layout that would be slow to
    /// measure is listed with no arrays until it is chosen.
    pub(crate) fn show_picker(
        &self,
        document: &Document,
        screen: &mut Screen,
    ) -> Result<Rc<Table>, Failure> {
        let table = self.table(chosen_layout(document)?)?;
        let dfa = &self.machine.dfa;
        let listed = |&layout: &Layout| {
            let columns = dfa.class_count() + if layout.has_classes() { 0 } else { 256 };
            let is_quick = dfa.state_count() <= QUICK_CELLS / (columns + CELLS_FOR_A_ROW);
            if is_quick || self.sizes.borrow().contains_key(&layout) {
                return self.summary(layout);
            }
            Some(LayoutSummary::new(layout.name(), []))
        };
        screen.layouts = Layout::ALL.iter().filter_map(listed).collect();
        screen.layout = table.layout().name().to_owned();
        screen.layout_note = notes::layout_note(&table);
        Ok(table)
    }
}

fn too_large(layout: Layout, limit: basecheck_core::LimitExceeded) -> Failure {
    Problem::new(keys::LAYOUT, format!("in the layout {layout}, {limit}")).into()
}

fn summary(table: &Table) -> LayoutSummary {
    let stored_as = fallback(table).map(|layout| layout.name().to_owned());
    LayoutSummary { stored_as, ..LayoutSummary::of_image(table.layout().name(), table.image()) }
}

/// The layout that a tuned one fell back on, if it did.
fn fallback(table: &Table) -> Option<Layout> {
    Some(table.stored_as()).filter(|&stored_as| stored_as != table.layout())
}

/// For someone who asked for a layout and got another.
pub(crate) fn fallback_warning(table: &Table) -> Option<Problem> {
    let (asked, given) = (table.layout(), fallback(table)?);
    let message = format!("{asked} does not suit this machine, so it fell back on {given}");
    let mend = Mend::setting(format!("Ask for {given}"), keys::LAYOUT, given.name());
    Some(Problem::new(keys::LAYOUT, message).warning().with_mend(mend))
}
