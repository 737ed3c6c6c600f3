//! A grammar with everything that is built from it, shared by the page and the commands.

use super::conflicts::Findings;
use super::general::GeneralTables;
use super::merges::Merges;
use super::source;
use crate::built::Built;
use crate::choice::choose;
use crate::recipe::Recipe;
use crate::views::labels;
use crate::views::packing_steps::PackingSteps;
use crate::views::steps::MOST_STEPS;
use crate::{Document, Failure, Host, LayoutSummary, Problem, keys};
use basecheck_core::grammar::{
    DefaultReductions, Dialect, Grammar, Ll1Table, Reading, SetStep, Sets, SymbolId, Vocabulary,
};
use basecheck_core::lr::{
    self, Automaton, Item, ItemStep, Layout, Method, Packed, Prefixes, Reasons, Table,
};
use basecheck_core::{LimitExceeded, Limits, Recorder};
use std::cell::OnceCell;
use std::collections::HashMap;

/// A layout, and how it was packed.
pub(super) struct Packing {
    pub packed: Packed,
    pub steps: PackingSteps,
}

pub(super) struct Build {
    pub grammar: Grammar,
    pub vocabulary: Vocabulary,
    pub sets: Sets,
    pub set_step_count: usize,
    pub ll1: Ll1Table,
    pub on_demand: super::top_down::OnDemand,
    pub automaton: Automaton,
    pub item_steps: Recorder<ItemStep>,
    pub table: Table,
    pub dialect: Dialect,
    pub findings: Findings,
    /// In IELR(1), by state of the automaton: the one that it is a copy of, or itself.
    cores: Vec<u32>,
    /// In the order of [`Layout::ALL`].
    packings: Vec<OnceCell<Result<Packing, LimitExceeded>>>,
    pub general_tables: GeneralTables,
    prefixes: OnceCell<Prefixes>,
    classes: OnceCell<String>,
    merges: OnceCell<Result<Merges, LimitExceeded>>,
    reasons: OnceCell<Result<Reasons, LimitExceeded>>,
}

impl Build {
    pub(super) fn new(recipe: &Recipe, host: &mut dyn Host) -> Result<Built<Self>, Failure> {
        host.progress("Reading the grammar", Some(0.0));
        let build = source::read(recipe)?.try_map(|reading| Self::of(reading, recipe, host))?;
        Ok(build.with_warnings(|build| {
            let warnings = build.table.warnings(&build.grammar);
            let warnings = Problem::all("source", &recipe.source, &warnings);
            warnings.into_iter().map(Problem::warning).collect()
        }))
    }

    fn of(reading: Reading, recipe: &Recipe, host: &mut dyn Host) -> Result<Self, Failure> {
        let (grammar, limits) = (reading.grammar, Limits::default());
        let method = match recipe.option(keys::METHOD) {
            Some(name) => choose(
                "a grammar",
                keys::METHOD,
                name,
                Method::ALL.iter().map(|&it| (it.name(), it)),
            )?,
            None => Method::preferred_by(&grammar),
        };

        let mut set_steps = Recorder::<SetStep>::new(0);
        let mut item_steps = Recorder::new(MOST_STEPS);
        let sets = Sets::new(&grammar, &limits, &mut set_steps)?;
        let ll1 = Ll1Table::new(&grammar, &sets, &limits)?;
        host.progress(&format!("Building the {} item sets", method.title()), Some(0.1));
        let too_large = |limit| match method {
            Method::Lr1 => Problem::new(
                "source",
                format!("in canonical LR(1), {limit}; try LALR(1) or IELR(1)"),
            ),
            _ => Problem::new("source", limit),
        };
        let automaton =
            Automaton::new(&grammar, &sets, method, &limits, &mut item_steps).map_err(too_large)?;
        host.progress("Resolving conflicts", Some(0.4));
        let defaults = recipe.is_on(keys::NO_DEFAULTS).then_some(DefaultReductions::Accepting);
        let table = Table::new(&grammar, &automaton, defaults, &limits).map_err(too_large)?;
        let cores =
            if method == Method::Ielr { automaton.cores_in(&automaton) } else { Vec::new() };
        Ok(Self {
            vocabulary: Vocabulary::new(&grammar),
            packings: Layout::ALL.iter().map(|_| OnceCell::new()).collect(),
            general_tables: GeneralTables::default(),
            dialect: reading.dialect,
            findings: Findings::default(),
            prefixes: OnceCell::new(),
            classes: OnceCell::new(),
            merges: OnceCell::new(),
            reasons: OnceCell::new(),
            grammar,
            sets,
            set_step_count: set_steps.total(),
            ll1,
            on_demand: Default::default(),
            automaton,
            item_steps,
            table,
            cores,
        })
    }

    pub(super) fn packing(&self, layout: Layout) -> Result<&Packing, Problem> {
        let packing = self.packings[layout as usize].get_or_init(|| {
            let mut steps = PackingSteps::default();
            let packed =
                Packed::new(&self.grammar, &self.table, layout, &Limits::default(), &mut steps)?;
            Ok(Packing { packed, steps })
        });
        let refusal = |limit| format!("there is no `{}` layout, as {limit}", layout.name());
        packing.as_ref().map_err(|limit| Problem::new("source", refusal(limit)))
    }

    /// The layout that the document names, or else the last one that is within the limits.
    pub(super) fn chosen(&self, document: &Document) -> Result<&Packing, Problem> {
        match document.option(keys::LAYOUT) {
            Some(name) => self.packing(layout_named(name)?),
            None => {
                let mut packings = Layout::ALL.iter().rev().map(|&layout| self.packing(layout));
                packings.find(Result::is_ok).unwrap_or_else(|| self.packing(Layout::DoubleArray))
            }
        }
    }

    /// Every layout's size. One that passes a limit is left out, with a warning.
    pub(super) fn layouts(
        &self,
        host: &mut dyn Host,
        warnings: &mut Vec<Problem>,
    ) -> Vec<LayoutSummary> {
        let mut summaries = Vec::new();
        for (done, &layout) in Layout::ALL.iter().enumerate() {
            if self.packings[done].get().is_none() {
                let task = format!("Packing the {} layout", layout.name());
                host.progress(&task, Some(0.6 + 0.1 * done as f64));
            }
            match self.packing(layout) {
                Ok(Packing { packed, .. }) => {
                    summaries.push(LayoutSummary::of_image(layout.name(), packed.image()));
                }
                Err(refusal) => warnings.push(refusal.warning()),
            }
        }
        summaries
    }

    /// The automaton's state that IELR(1) made this one a copy of, or else this one.
    pub(super) fn core_of(&self, state: u32) -> u32 {
        self.cores.get(state as usize).copied().unwrap_or(state)
    }

    /// The lookaheads of the first items of one of the automaton's states. A finished item has the
    /// tokens that it is reduced on, which in LR(0) and SLR(1) are all the lookaheads that there are.
    pub(super) fn lookaheads(&self, state: u32, items: &[Item]) -> Vec<Vec<SymbolId>> {
        let mut all = self.automaton.lookaheads(&self.grammar, &self.sets, state, items.len());
        let reductions: HashMap<_, _> = self.automaton.reductions(state).collect();
        for (item, tokens) in items.iter().zip(&mut all) {
            if item.next(&self.grammar).is_none()
                && let Some(reduced_on) = reductions.get(&item.rule)
            {
                *tokens = reduced_on.iter().collect();
            }
        }
        all
    }

    pub(super) fn prefixes(&self) -> &Prefixes {
        self.prefixes.get_or_init(|| Prefixes::new(&self.grammar, &self.table))
    }

    pub(super) fn merges(&self) -> Result<&Merges, &LimitExceeded> {
        self.merges.get_or_init(|| Merges::new(self)).as_ref()
    }

    pub(super) fn reasons(&self) -> Result<&Reasons, &LimitExceeded> {
        let find = || self.automaton.reasons(&self.grammar, &self.sets, &Limits::default());
        self.reasons.get_or_init(find).as_ref()
    }

    /// `The grammar is SLR(1), LALR(1) and LR(1), but not LL(1) or LR(0).`
    pub(super) fn classes(&self) -> &str {
        self.classes.get_or_init(|| {
            let smallest =
                lr::smallest_class(&self.grammar, &self.sets, &self.automaton, &Limits::default());
            let mut verdicts = vec![("LL(1)", self.ll1.conflicts() == 0)];
            // IELR(1) is no class of its own: it takes just the LR(1) grammars.
            let known = [Method::Lr0, Method::Slr, Method::Lalr].into_iter();
            for method in known.chain(smallest.is_ok().then_some(Method::Lr1)) {
                verdicts.push((method.title(), matches!(smallest, Ok(Some(it)) if it <= method)));
            }
            let list = |wanted, conjunction| {
                let titles: Vec<_> =
                    verdicts.iter().filter(|it| it.1 == wanted).map(|it| it.0).collect();
                (!titles.is_empty()).then(|| labels::in_words(&titles, conjunction))
            };
            let classes = match (list(true, "and"), list(false, "or")) {
                (Some(inside), Some(outside)) => format!("{inside}, but not {outside}"),
                (Some(inside), None) => inside,
                (None, outside) => format!("not {}", outside.unwrap_or_default()),
            };
            let mut states = 0..self.table.state_count() as u32;
            let helped = states.any(|state| !self.table.settled_by_precedence(state).is_empty());
            let subject =
                if helped { "Without its precedences, the grammar" } else { "The grammar" };
            let doubt = if smallest.is_err() { "; LR(1) has too many states to tell" } else { "" };
            format!("{subject} is {classes}{doubt}.")
        })
    }
}

pub(super) fn layout_named(name: &str) -> Result<Layout, Problem> {
    choose("a grammar", keys::LAYOUT, name, Layout::ALL.iter().map(|&it| (it.name(), it)))
}
