//! Retraces every move of the LALR(1) automaton, and copies a state where a merge would matter.
//!
//! It is the canonical construction with two changes. A state keeps only the lookaheads that its
//! annotations mention. And two states merge unless an annotation has different actions dominate.

use super::annotations::Annotation;
use super::sources::{Sources, WORDS_PER_STEP};
use crate::grammar::{SymbolId, TerminalSets};
use crate::limits::Budget;
use crate::lr::StateId;
use crate::{LimitExceeded, Limits};

/// One of the states that have the same core.
pub(super) struct Isocore {
    /// The LALR(1) state.
    pub core: StateId,
    pub moves: Vec<(SymbolId, StateId)>,
    /// For a copy: the token on which it would have disagreed with the state that it was made from.
    pub split_on: Option<SymbolId>,
    /// By position in the kernel. There are none until a move reaches the state.
    lookaheads: Option<TerminalSets>,
    /// The isocores of a core form a ring.
    next: StateId,
}

/// What a core's annotations need to know.
struct Filter {
    /// By position in the kernel: the lookaheads that they mention. Empty without annotations.
    tokens: TerminalSets,
    kernel_size: usize,
    /// What it costs to look at all of them once.
    steps: usize,
}

pub(super) fn split(
    sources: &Sources,
    annotations: &[Vec<Annotation>],
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Vec<Isocore>, LimitExceeded> {
    let (mut filters, mut isocores) = (Vec::new(), Vec::new());
    for (core, state) in (0..).zip(&sources.lalr.states) {
        let filter = Filter::new(sources, core, &annotations[core as usize], limits)?;
        budget.spend(filter.words())?;
        filters.push(filter);
        let moves = state.moves.clone();
        isocores.push(Isocore { core, moves, split_on: None, lookaheads: None, next: core });
    }
    let mut splitter = Splitter { sources, annotations, filters, isocores, limits, budget };
    let mut from = 0;
    while let Some(isocore) = splitter.isocores.get(from as usize) {
        for index in 0..isocore.moves.len() {
            if let Some(grown) = splitter.retrace(from, index)? {
                splitter.pass_on(grown)?;
            }
        }
        from += 1;
    }
    Ok(splitter.isocores)
}

impl Filter {
    fn new(
        sources: &Sources,
        core: StateId,
        annotations: &[Annotation],
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let kernel_size = if annotations.is_empty() { 0 } else { sources.lalr.kernel(core).len() };
        let mut tokens = TerminalSets::new(sources.grammar, kernel_size, limits)?;
        let mut steps = kernel_size * (1 + tokens.width() / WORDS_PER_STEP);
        for annotation in annotations {
            for contribution in &annotation.contributions {
                let positions = contribution.kernel_items();
                positions.iter().for_each(|&it| tokens.insert(it, annotation.inadequacy.token));
                steps += 1 + positions.len() / 4;
            }
        }
        Ok(Self { tokens, kernel_size, steps })
    }

    /// The memory of one isocore's lookaheads.
    fn words(&self) -> usize {
        self.kernel_size * self.tokens.width()
    }
}

struct Splitter<'a> {
    sources: &'a Sources<'a>,
    /// By core, as are `filters`.
    annotations: &'a [Vec<Annotation<'a>>],
    filters: Vec<Filter>,
    isocores: Vec<Isocore>,
    limits: &'a Limits,
    budget: &'a mut Budget,
}

impl Splitter<'_> {
    /// Points a move at the first isocore that can take the lookaheads which it brings, or else at
    /// a new one. Returns that state if it had lookaheads before, and now has more.
    fn retrace(&mut self, from: StateId, index: usize) -> Result<Option<StateId>, LimitExceeded> {
        let first = self.isocores[from as usize].moves[index].1;
        let core = self.isocores[first as usize].core;
        let brought = self.brought(from, core)?;
        let Some(split_on) = self.disagreement(first, &brought)? else {
            return Ok(self.merge(first, brought).then_some(first));
        };
        let mut last = first;
        while self.isocores[last as usize].next != first {
            last = self.isocores[last as usize].next;
            if self.disagreement(last, &brought)?.is_none() {
                self.isocores[from as usize].moves[index].1 = last;
                return Ok(self.merge(last, brought).then_some(last));
            }
        }

        LimitExceeded::check(self.isocores.len() + 1, self.limits.dfa_states, "LR states")?;
        let copy = self.isocores.len() as StateId;
        self.isocores[last as usize].next = copy;
        let moves = self.isocores[first as usize].moves.clone();
        self.budget.spend(moves.len() + self.filters[core as usize].words())?;
        let (split_on, lookaheads) = (Some(split_on), Some(brought));
        self.isocores.push(Isocore { core, moves, split_on, lookaheads, next: first });
        self.isocores[from as usize].moves[index].1 = copy;
        Ok(None)
    }

    /// Retraces the moves of a state that has gained lookaheads, and so on from there, depth first.
    fn pass_on(&mut self, grown: StateId) -> Result<(), LimitExceeded> {
        // Each is a state, and the next of its moves.
        let mut pending = vec![(grown, 0)];
        while let Some((from, index)) = pending.pop() {
            let Some(&(_, to)) = self.isocores[from as usize].moves.get(index) else { continue };
            // The main loop has not come as far as this move, so it will take it and those after it.
            if self.isocores[to as usize].lookaheads.is_none() {
                continue;
            }
            pending.push((from, index + 1));
            if let Some(grown) = self.retrace(from, index)? {
                pending.push((grown, 0));
            }
        }
        Ok(())
    }

    /// The lookaheads that a move from a state brings to the kernel of a core, filtered.
    fn brought(&mut self, from: StateId, core: StateId) -> Result<TerminalSets, LimitExceeded> {
        let (filter, from) = (&self.filters[core as usize], &self.isocores[from as usize]);
        let inherited = from.lookaheads.as_ref();
        let inherited = inherited.filter(|_| self.filters[from.core as usize].kernel_size > 0);
        let mut brought = TerminalSets::new(self.sources.grammar, filter.kernel_size, self.limits)?;
        for position in 0..filter.kernel_size {
            let source = self.sources.before_move(from.core, core, position);
            brought.add(position, source.always);
            if let Some(inherited) = inherited {
                for &earlier in source.kernel_items {
                    brought.add(position, inherited.get(earlier));
                }
                self.budget.spend(source.kernel_items.len())?;
            }
            brought.keep_only(position, filter.tokens.get(position));
        }
        Ok(brought)
    }

    /// A token on which a state has another action dominate than these lookaheads would.
    fn disagreement(
        &mut self,
        state: StateId,
        brought: &TerminalSets,
    ) -> Result<Option<SymbolId>, LimitExceeded> {
        let isocore = &self.isocores[state as usize];
        self.budget.spend(1 + self.filters[isocore.core as usize].steps)?;
        let Some(own) = isocore.lookaheads.as_ref().filter(|&own| own != brought) else {
            return Ok(None);
        };
        // Where one side has no action at all, a merge only makes it find a syntax error later.
        let differs = |it: &&Annotation| match (it.dominant(own), it.dominant(brought)) {
            (Some(ours), Some(theirs)) => ours != theirs,
            _ => false,
        };
        let first = self.annotations[isocore.core as usize].iter().find(differs);
        Ok(first.map(|annotation| annotation.inadequacy.token))
    }

    /// Says whether the state had lookaheads before, and now has more.
    fn merge(&mut self, state: StateId, brought: TerminalSets) -> bool {
        let isocore = &mut self.isocores[state as usize];
        let Some(own) = &mut isocore.lookaheads else {
            isocore.lookaheads = Some(brought);
            return false;
        };
        let mut grew = false;
        for position in 0..self.filters[isocore.core as usize].kernel_size {
            grew |= own.add(position, brought.get(position));
        }
        grew
    }
}
