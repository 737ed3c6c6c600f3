//! The searches on one build. Each runs when it is first asked for, and its result is kept.

use super::super::build::Build;
use basecheck_core::grammar::{Dialect, SymbolId};
use basecheck_core::lr::{
    self, Automaton, Conflict, Explainer, Explanation, Item, Method, PrecedenceMend, Table, Verdict,
};
use basecheck_core::{Limits, Silent};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Inputs are looked for one at a time for no more conflicts.
const MOST_INPUTS: usize = 200;

/// How long to look for an ambiguity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// For a conflict that is shown without being asked for.
    Quick,
    Full,
}

/// A state and a token.
type Place = (u32, SymbolId);

/// A place in terms that every method shares: the state's kernel, and the token.
type Core = (Vec<Item>, SymbolId);

#[derive(Default)]
pub(crate) struct Findings {
    explainer: RefCell<Option<Explainer>>,
    inputs: RefCell<BTreeMap<Place, Option<Vec<SymbolId>>>>,
    explanations: RefCell<BTreeMap<(Place, Effort), Rc<Explanation>>>,
    mends: RefCell<BTreeMap<Place, Vec<PrecedenceMend>>>,
    /// Where another method has conflicts, unless its table passes a limit.
    other_methods: RefCell<BTreeMap<Method, Option<BTreeSet<Core>>>>,
}

impl Findings {
    fn with_explainer<T>(&self, build: &Build, search: impl FnOnce(&mut Explainer) -> T) -> T {
        let new = || Explainer::new(&build.grammar, &build.automaton, &build.table);
        search(self.explainer.borrow_mut().get_or_insert_with(new))
    }

    /// A shortest input after which two of the actions are right, if one is found.
    pub(super) fn input(&self, build: &Build, conflict: &Conflict) -> Option<Vec<SymbolId>> {
        let mut inputs = self.inputs.borrow_mut();
        let has_room = inputs.len() < MOST_INPUTS;
        let search = |it: &mut Explainer| it.input(&build.grammar, &build.table, conflict);
        let find = || has_room.then(|| self.with_explainer(build, search))?;
        inputs.entry(place(conflict)).or_insert_with(find).clone()
    }

    pub(crate) fn explain(
        &self,
        build: &Build,
        conflict: &Conflict,
        effort: Effort,
    ) -> Rc<Explanation> {
        let search = |explainer: &mut Explainer| match effort {
            Effort::Quick => explainer.explain_quickly(&build.grammar, &build.table, conflict),
            Effort::Full => explainer.explain(&build.grammar, &build.table, conflict),
        };
        let mut explanations = self.explanations.borrow_mut();
        let entry = explanations.entry((place(conflict), effort));
        Rc::clone(entry.or_insert_with(|| Rc::new(self.with_explainer(build, search))))
    }

    pub(super) fn explain_all(&self, build: &Build, conflicts: &[&Conflict]) -> Vec<Explanation> {
        self.with_explainer(build, |it| it.explain_all(&build.grammar, &build.table, conflicts))
    }

    pub(super) fn precedence_mends(
        &self,
        build: &Build,
        source: (&str, Dialect),
        conflict: &Conflict,
    ) -> Vec<PrecedenceMend> {
        let table = (&build.table, build.automaton.method());
        let find = || lr::precedence_mends(source, &build.grammar, table, conflict);
        self.mends.borrow_mut().entry(place(conflict)).or_insert_with(find).clone()
    }

    /// The weakest method whose table has no such conflict. Canonical LR(1) is not built, as it
    /// has the conflicts that IELR(1) has.
    pub(crate) fn method_without(
        &self,
        build: &Build,
        conflict: &Conflict,
        explanation: &Explanation,
    ) -> Option<Method> {
        let is_every_methods =
            explanation.input.is_some() || matches!(explanation.verdict, Verdict::Ambiguous(_));
        if is_every_methods {
            return None;
        }
        let own = core(&build.automaton, &build.table, conflict);
        let weakest_first = [Method::Lr0, Method::Slr, Method::Lalr, Method::Ielr].into_iter();
        let mut stronger = weakest_first.skip_while(|&it| it != build.automaton.method()).skip(1);
        let mut tables = self.other_methods.borrow_mut();
        stronger.find(|&method| {
            let cores = tables.entry(method).or_insert_with(|| cores_in_conflict(build, method));
            cores.as_ref().is_some_and(|cores| !cores.contains(&own))
        })
    }
}

pub(super) fn place(conflict: &Conflict) -> Place {
    (conflict.state, conflict.token)
}

fn core(automaton: &Automaton, table: &Table, conflict: &Conflict) -> Core {
    let mut kernel: Vec<Item> = automaton.kernel(table.origin(conflict.state)).collect();
    kernel.sort_unstable();
    (kernel, conflict.token)
}

fn cores_in_conflict(build: &Build, method: Method) -> Option<BTreeSet<Core>> {
    let (grammar, limits) = (&build.grammar, Limits::default());
    let automaton = Automaton::new(grammar, &build.sets, method, &limits, &mut Silent).ok()?;
    let table = Table::new(grammar, &automaton, None, &limits).ok()?;
    Some(table.conflicts().map(|conflict| core(&automaton, &table, conflict)).collect())
}
