//! Which lookaheads of which states can decide an inadequacy.
//!
//! An annotation starts in the inadequacy's own state, and is carried back over every move into it.
//! It stops where the dominant action no longer depends on what was read before.

use super::inadequacy::{Certainty, Dominant, Inadequacy};
use super::sources::{Source, Sources, WORDS_PER_STEP};
use crate::grammar::{SymbolId, TerminalSets};
use crate::limits::Budget;
use crate::lr::{Item, StateId};
use crate::{LimitExceeded, Limits};
use rustc_hash::{FxHashMap, FxHashSet};

/// Keeping a contribution counts as so many steps, so that the budget bounds memory too.
const STEPS_PER_CONTRIBUTION: usize = 16;

/// When the paths through a state bring an inadequacy's token to one of its reductions.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Contribution {
    Always,
    /// If the token is a lookahead of the kernel item at one of these positions.
    Through(Vec<usize>),
}

impl Contribution {
    fn certainty(&self) -> Certainty {
        match self {
            Self::Always => Certainty::Always,
            Self::Through(positions) if positions.is_empty() => Certainty::Never,
            Self::Through(_) => Certainty::Sometimes,
        }
    }

    pub(super) fn kernel_items(&self) -> &[usize] {
        match self {
            Self::Always => &[],
            Self::Through(positions) => positions,
        }
    }
}

/// What one state has to do with one inadequacy.
pub(super) struct Annotation<'a> {
    pub inadequacy: &'a Inadequacy,
    /// One for each of its reductions.
    pub contributions: Vec<Contribution>,
}

impl Annotation<'_> {
    /// The action that would dominate if the state's kernel items had these lookaheads.
    pub(super) fn dominant(&self, lookaheads: &TerminalSets) -> Option<Dominant> {
        let has_token =
            |&position: &usize| lookaheads.get(position).contains(self.inadequacy.token);
        self.inadequacy.dominant(|reduction| match &self.contributions[reduction] {
            Contribution::Always => true,
            Contribution::Through(positions) => positions.iter().any(has_token),
        })
    }
}

/// The annotations of each LALR(1) state.
pub(super) fn annotate<'a>(
    sources: &Sources,
    inadequacies: &'a [Inadequacy],
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Vec<Vec<Annotation<'a>>>, LimitExceeded> {
    let mut annotations = Vec::from_iter(sources.lalr.states.iter().map(|_| Vec::new()));
    let lookaheads = TerminalSets::new(sources.grammar, 0, limits)?;
    let mut walk = Walk { sources, limits, budget, lookaheads, numbers: FxHashMap::default() };
    for inadequacy in inadequacies {
        for (state, contributions) in walk.back_from(inadequacy)? {
            annotations[state as usize].push(Annotation { inadequacy, contributions });
        }
    }
    Ok(annotations)
}

struct Walk<'a> {
    sources: &'a Sources<'a>,
    limits: &'a Limits,
    budget: &'a mut Budget,
    /// The LALR(1) lookaheads of the kernel items that were asked about.
    lookaheads: TerminalSets,
    /// By state and position in its kernel: a set of `lookaheads`.
    numbers: FxHashMap<(StateId, usize), usize>,
}

impl Walk<'_> {
    /// The states whose lookaheads can decide an inadequacy, each with every way in which they can.
    fn back_from(
        &mut self,
        inadequacy: &Inadequacy,
    ) -> Result<FxHashSet<(StateId, Vec<Contribution>)>, LimitExceeded> {
        let (sources, token) = (self.sources, inadequacy.token);
        let is_open = |it: &[Contribution]| !inadequacy.is_stable(|at| it[at].certainty());
        let mut found = FxHashSet::default();
        let mut pending = vec![(inadequacy.state, self.in_own_state(inadequacy)?)];
        pending.retain(|(_, contributions)| is_open(contributions));
        while let Some(annotated) = pending.pop() {
            if found.contains(&annotated) {
                continue;
            }
            let (state, contributions) = &annotated;
            for &from in sources.lalr.predecessors(*state) {
                let earlier = contributions.iter().map(|it| self.before(from, *state, token, it));
                let earlier = earlier.collect::<Result<Vec<_>, _>>()?;
                if is_open(&earlier) {
                    self.budget.spend(STEPS_PER_CONTRIBUTION * earlier.len())?;
                    pending.push((from, earlier));
                }
            }
            found.insert(annotated);
        }
        Ok(found)
    }

    fn in_own_state(
        &mut self,
        inadequacy: &Inadequacy,
    ) -> Result<Vec<Contribution>, LimitExceeded> {
        let (sources, state) = (self.sources, inadequacy.state);
        let mut contributions = Vec::new();
        for reduction in &inadequacy.reductions {
            let dot = sources.grammar.rule(reduction.rule).rhs.len() as u32;
            let source = sources.of(state, Item { rule: reduction.rule, dot });
            contributions.push(self.contribution(
                state,
                inadequacy.token,
                &mut [source].into_iter(),
            )?);
        }
        Ok(contributions)
    }

    /// A contribution of `to`, in terms of the kernel of a state that moves to it.
    fn before(
        &mut self,
        from: StateId,
        to: StateId,
        token: SymbolId,
        contribution: &Contribution,
    ) -> Result<Contribution, LimitExceeded> {
        self.budget.spend(1)?;
        let Contribution::Through(positions) = contribution else {
            return Ok(Contribution::Always);
        };
        let sources = self.sources;
        let mut earlier = positions.iter().map(|&position| sources.before_move(from, to, position));
        self.contribution(from, token, &mut earlier)
    }

    /// When a state gives `token` to any of the items that have these sources.
    fn contribution(
        &mut self,
        state: StateId,
        token: SymbolId,
        sources: &mut dyn Iterator<Item = Source>,
    ) -> Result<Contribution, LimitExceeded> {
        let mut positions = Vec::new();
        for source in sources {
            self.budget.spend(1 + source.kernel_items.len())?;
            if source.always.contains(token) {
                return Ok(Contribution::Always);
            }
            for &position in source.kernel_items {
                if self.may_have(state, position, token)? {
                    positions.push(position);
                }
            }
        }
        positions.sort_unstable();
        positions.dedup();
        Ok(Contribution::Through(positions))
    }

    /// Whether a kernel item has a lookahead in LALR(1). If not, it has it in no copy of its state.
    fn may_have(
        &mut self,
        state: StateId,
        position: usize,
        token: SymbolId,
    ) -> Result<bool, LimitExceeded> {
        let next_number = self.numbers.len();
        let number = *self.numbers.entry((state, position)).or_insert(next_number);
        if number == next_number {
            let (lalr, item) = (self.sources.lalr, self.sources.kernel_item(state, position));
            let steps_per_goto = item.dot as usize + self.lookaheads.width() / WORDS_PER_STEP;
            self.lookaheads.grow_to(number + 1, self.limits)?;
            for goto in lalr.lookbacks(self.sources.grammar, state, item) {
                self.lookaheads.add(number, lalr.follow(goto));
                self.budget.spend(steps_per_goto)?;
            }
        }
        Ok(self.lookaheads.get(number).contains(token))
    }
}
