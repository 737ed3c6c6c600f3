//! The subset construction.
//!
//! `^` edges are followed in the start state for a line's start, and after a newline. `$` edges
//! are followed just before a newline is read, and to tell whether a state accepts at a line's end.

use super::{AT_LINE_END, Accept, DEAD, Dfa, Machine, StateId};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::limits::Budget;
use crate::nfa::{Anchors, Closure, Label, Nfa};
use crate::{LimitExceeded, Limits, Observer};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A DFA, and the NFA states that each of its states stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Determinised {
    /// Its classes are those that the NFA's edges tell apart.
    pub machine: Machine,
    /// By DFA state, each in order.
    pub subsets: Vec<Arc<[StateId]>>,
}

/// A step of the subset construction. States are numbered as they are found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubsetStep {
    /// The ε-closure of an NFA start is a start of the DFA.
    Started {
        /// The NFA's start.
        from: StateId,
        /// The DFA state of its closure.
        state: StateId,
    },
    /// A state leaves the worklist.
    Took {
        /// The DFA state whose moves are worked out next.
        state: StateId,
    },
    /// A move was worked out. One to the dead state is not reported.
    Moved {
        /// The state that was taken.
        from: StateId,
        /// The class that it reads.
        class: usize,
        /// The NFA states reached, before the ε-closure.
        kernel: Vec<StateId>,
        /// The state of their closure.
        to: StateId,
        /// Whether that is new, and so joins the worklist.
        fresh: bool,
    },
}

/// Builds the DFA of an NFA. Where a subset accepts several labels, the least wins.
///
/// If the NFA has a `^` edge, each start gives two: one for a line's start and one for elsewhere.
pub fn determinise(
    nfa: &Nfa,
    limits: &Limits,
    observer: &mut impl Observer<SubsetStep>,
) -> Result<Determinised, LimitExceeded> {
    let mut builder = Builder::new(nfa, limits)?;
    let line_starts: &[bool] = if builder.has_line_start { &[true, false] } else { &[false] };
    for &from in nfa.starts() {
        for &line_start in line_starts {
            let state = builder.state_for(&[from], line_start)?;
            builder.dfa.add_start(state);
            observer.step(|| SubsetStep::Started { from, state });
        }
    }

    // The worklist is the states from `from` on.
    let mut kernels = vec![Vec::new(); builder.dfa.class_count()];
    let mut from = 0;
    while (from as usize) < builder.dfa.state_count() {
        observer.step(|| SubsetStep::Took { state: from });
        builder.moves(from, &mut kernels)?;
        for (class, kernel) in kernels.iter_mut().enumerate().filter(|it| !it.1.is_empty()) {
            kernel.sort_unstable();
            kernel.dedup();
            let known = builder.dfa.state_count();
            let line_start = builder.has_line_start && Some(class) == builder.newline;
            let to = builder.state_for(kernel, line_start)?;
            builder.dfa.set_next(from, class, to);
            let fresh = to as usize == known;
            observer.step(|| SubsetStep::Moved { from, class, kernel: kernel.clone(), to, fresh });
            kernel.clear();
        }
        from += 1;
    }
    let machine = Machine::new(builder.dfa, builder.alphabet);
    Ok(Determinised { machine, subsets: builder.subsets })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    alphabet: Alphabet,
    classes_of_set: Vec<Vec<usize>>,
    has_line_start: bool,
    has_line_end: bool,
    /// The class of `\n` alone, where the NFA has anchors.
    newline: Option<usize>,
    dfa: Dfa,
    subsets: Vec<Arc<[StateId]>>,
    /// By state: whether a `^` that follows a `$` would hold.
    after_newline: Vec<bool>,
    by_subset: FxHashMap<(Arc<[StateId]>, bool), StateId>,
    /// Saves most closures, as many moves share a kernel. Indexed by `line_start`.
    by_kernel: [FxHashMap<Box<[StateId]>, StateId>; 2],
    closure: Closure,
    /// Room to gather a closure in.
    members: Vec<StateId>,
    budget: Budget,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, limits: &'a Limits) -> Result<Self, LimitExceeded> {
        let has_line_start = nfa.has_label(Label::LineStart);
        let has_line_end = nfa.has_label(Label::LineEnd);
        let anchored = has_line_start || has_line_end;
        let mut sets = nfa.sets().to_vec();
        if anchored {
            sets.push(SymbolSet::single('\n'));
        }
        Alphabet::check_work(&sets, limits)?;
        let alphabet = Alphabet::separating(nfa.universe(), &sets);
        Ok(Self {
            nfa,
            limits,
            classes_of_set: sets.iter().map(|set| alphabet.classes_in(set)).collect(),
            has_line_start,
            has_line_end,
            newline: anchored.then(|| alphabet.class_of('\n'.into())),
            dfa: Dfa::new(alphabet.class_count()),
            alphabet,
            subsets: Vec::new(),
            after_newline: Vec::new(),
            by_subset: FxHashMap::default(),
            by_kernel: Default::default(),
            closure: Closure::new(nfa),
            members: Vec::new(),
            budget: Budget::new(limits.subset_work, "steps of the subset construction"),
        })
    }

    /// Fills `kernels[class]` with the NFA states that `state` reaches on each class.
    fn moves(&mut self, state: StateId, kernels: &mut [Vec<StateId>]) -> Result<(), LimitExceeded> {
        let subset = Arc::clone(&self.subsets[state as usize]);
        self.add_moves(&subset, kernels, |_| true)?;
        if self.has_line_end {
            let anchors = Anchors::at_line_end(self.after_newline[state as usize]);
            let at_line_end = self.closure_of(&subset, anchors)?;
            let newline = self.newline;
            self.add_moves(&at_line_end, kernels, |class| Some(class) == newline)?;
        }
        Ok(())
    }

    fn add_moves(
        &mut self,
        members: &[StateId],
        kernels: &mut [Vec<StateId>],
        wanted: impl Fn(usize) -> bool,
    ) -> Result<(), LimitExceeded> {
        let nfa = self.nfa;
        for &(label, to) in members.iter().flat_map(|&member| nfa.edges(member)) {
            let Label::Set(set) = label else { continue };
            self.budget.spend(self.classes_of_set[set as usize].len())?;
            for &class in self.classes_of_set[set as usize].iter().filter(|&&it| wanted(it)) {
                kernels[class].push(to);
            }
        }
        Ok(())
    }

    /// The state of a kernel's closure, made if it is new.
    fn state_for(
        &mut self,
        kernel: &[StateId],
        line_start: bool,
    ) -> Result<StateId, LimitExceeded> {
        if let Some(&state) = self.by_kernel[usize::from(line_start)].get(kernel) {
            return Ok(state);
        }
        let subset = self.closure_of(kernel, Anchors::within_line(line_start))?;
        let key = (subset, line_start && self.has_line_end);
        let state = match self.by_subset.get(&key) {
            Some(&state) => state,
            None => {
                let state = self.add_state(&key.0, key.1)?;
                self.by_subset.insert(key, state);
                state
            }
        };
        self.by_kernel[usize::from(line_start)].insert(kernel.into(), state);
        Ok(state)
    }

    fn add_state(
        &mut self,
        subset: &Arc<[StateId]>,
        after_newline: bool,
    ) -> Result<StateId, LimitExceeded> {
        let count = self.dfa.state_count() + 1;
        LimitExceeded::check(count, self.limits.dfa_states.min(DEAD as usize), "DFA states")?;
        let cells = count.saturating_mul(self.dfa.class_count());
        self.limits.check_cells(cells)?;

        let mut accept = self.least_accept(subset);
        if accept == 0 && self.has_line_end {
            let at_line_end = self.closure_of(subset, Anchors::at_line_end(after_newline))?;
            if self.least_accept(&at_line_end) != 0 {
                accept = AT_LINE_END;
            }
        }
        self.subsets.push(Arc::clone(subset));
        self.after_newline.push(after_newline);
        Ok(self.dfa.add_state(accept))
    }

    fn least_accept(&self, subset: &[StateId]) -> Accept {
        let labels = subset.iter().map(|&member| self.nfa.accept(member));
        labels.filter(|&label| label != 0).min().unwrap_or(0)
    }

    /// The states that `kernel` reaches without reading, in order.
    fn closure_of(
        &mut self,
        kernel: &[StateId],
        anchors: Anchors,
    ) -> Result<Arc<[StateId]>, LimitExceeded> {
        let members = &mut self.members;
        members.clear();
        self.closure.clear();
        let edge_count =
            self.closure.add(self.nfa, kernel, anchors, |state| members.push(state), |_, _| {});
        self.budget.spend(members.len().max(edge_count))?;
        members.sort_unstable();
        Ok(Arc::from(members.as_slice()))
    }
}
