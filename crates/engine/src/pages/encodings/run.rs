//! The lazy DFA, growing as the text is read.

use super::epoch::Epoch;
use super::names::SetNames;
use super::sample::Sample;
use super::subsets::nfa_beside;
use super::tape::ByteTape;
use crate::cache::Cache;
use crate::screen::{Cell, Look, Screen};
use crate::selection::Selection;
use crate::sources::encoded::symbol;
use crate::views::Context;
use crate::views::automaton::{dfa_drawing, state_cell};
use crate::views::graph::Drawing;
use crate::views::{labels, steps};
use crate::with_commas;
use basecheck_core::LimitExceeded;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::encoding::{Pattern, Scope};
use std::cell::RefCell;
use std::collections::HashSet;

/// It has a step for each character.
pub(super) struct RunStage {
    last: Epoch,
    /// By the index of the character that it ends before.
    earlier: RefCell<Cache<usize, Epoch>>,
}

impl RunStage {
    pub(super) fn new(pattern: &Pattern, sample: &Sample) -> Result<Self, LimitExceeded> {
        let last = Epoch::after(sample.character_count, pattern, sample)?;
        Ok(Self { last, earlier: RefCell::default() })
    }

    /// `3 of 5`.
    pub(super) fn figure(&self) -> String {
        format!("{} of {}", with_commas(self.last.made_after(usize::MAX)), self.last.possible)
    }

    pub(super) fn show(
        &self,
        pattern: &Pattern,
        names: &SetNames,
        sample: &Sample,
        context: &Context,
        screen: &mut Screen,
    ) -> Result<(), LimitExceeded> {
        let count = sample.character_count;
        let step = steps::current(context.document, count);
        let read = step.map_or(count, |step| step + 1);
        let mut earlier = self.earlier.borrow_mut();
        let epoch = match self.last.starts[1..].iter().find(|&&start| start >= read) {
            Some(&end) => &*earlier.try_get(end, || Epoch::after(end, pattern, sample))?,
            None => &self.last,
        };

        let tape = ByteTape::new(sample, step);
        let first = tape.characters().start.max(epoch.start());
        let moves = epoch.moves_on(first..read, pattern, sample)?;
        let now = step.and(moves.last().copied());
        let is_state = |&state: &usize| state < epoch.members.len();
        let selected = context.document.selected(Selection::State);
        let current = now.map(|(_, to)| to as usize).or(selected).filter(is_state);

        let drawing = epoch.drawing(read, now, current, names, sample.scope);
        let mut graph = drawing.panel("lazy", "The DFA so far").subject();
        let made = labels::count(epoch.made_after(read), "state");
        let counts = format!("{made} made of {} possible", self.last.possible);
        graph.note =
            if graph.note.is_empty() { counts } else { format!("{counts}; {}", graph.note) };

        let state_after = |index: usize| moves.get(index.checked_sub(first)?).map(|it| it.1);
        let tape = tape
            .byte_row(|_| Look::Plain)
            .character_row("state", |index| state_after(index).map_or(Cell::hole(), state_cell))
            .match_row(step.map_or(usize::MAX, |step| sample.span_of(step).end));
        let mut members = current.map(|state| epoch.members[state].concat()).unwrap_or_default();
        members.extend((sample.scope == Scope::Anywhere && current.is_some()).then_some(0));
        screen.panels = vec![graph, nfa_beside(pattern, names, &members), tape.panel()];

        let sentence = match step.zip(now) {
            Some((step, now)) if step == epoch.start() && step > 0 => {
                let sentence = epoch.sentence(sample, step, now);
                format!("The cache was full, and now holds only this state, as 0. {sentence}")
            }
            Some((step, now)) => epoch.sentence(sample, step, now),
            None => epoch.summary(count) + &sample.cut(),
        };
        screen.transport = steps::transport(context.document, count, sentence);
        Ok(())
    }
}

impl Epoch {
    /// The DFA after `read` characters. `now` is the step's move, if a step is shown.
    fn drawing(
        &self,
        read: usize,
        now: Option<(StateId, StateId)>,
        current: Option<usize>,
        names: &SetNames,
        scope: Scope,
    ) -> Drawing {
        let centres: Vec<usize> = now.map(|it| it.0 as usize).into_iter().chain(current).collect();
        let mut drawing = dfa_drawing(&self.machine, &centres, None);
        names.relabel(&mut drawing, &self.machine);
        let unmade = if now.is_some() { Look::Hidden } else { Look::Muted };
        let made = self.made_after(read);
        drawing.restyle_nodes(|state, node| {
            node.badge = self.name(state as StateId, scope);
            if node.badge.contains('…') {
                let sets = self.sets(state as StateId, scope).map(labels::long_braces);
                node.whole_badge = labels::joined(sets, " ", usize::MAX);
            }
            node.start &= self.start() == 0;
            if state >= made {
                node.label.look = unmade;
            }
        });
        let known = self.moves_after(read).iter();
        let taken: HashSet<_> = known.map(|it| (it.from as usize, it.to as usize)).collect();
        drawing.restyle_edges(
            |from, to| if taken.contains(&(from, to)) { Look::Plain } else { unmade },
        );
        current.inspect(|&state| drawing.mark_node(state, Look::Active));
        now.inspect(|&(from, to)| drawing.mark_edge(from as usize, to as usize, Look::Active));
        drawing
    }

    /// A set for each attempt, oldest first. A search always has a new attempt in `{0}` too.
    fn sets(&self, state: StateId, scope: Scope) -> impl Iterator<Item = &[StateId]> {
        let newest = (scope == Scope::Anywhere).then_some(&[0][..]);
        self.members[state as usize].iter().map(Vec::as_slice).chain(newest)
    }

    fn name(&self, state: StateId, scope: Scope) -> String {
        if state as usize >= self.members.len() {
            return "∅".to_owned();
        }
        labels::joined(self.sets(state, scope).map(labels::braces), " ", 3)
    }

    fn sentence(&self, sample: &Sample, index: usize, (from, to): (StateId, StateId)) -> String {
        let worked_out = self.moves_after(index + 1).last().is_some_and(|new| new.at == index);
        let read = match sample.character(index).1 {
            None => "an invalid sequence".to_owned(),
            value => symbol(value),
        };
        let sets = self.name(to, sample.scope);
        match () {
            () if from == DEAD => {
                format!("The text is already rejected, so {read} changes nothing.")
            }
            () if to == DEAD => format!(
                "No NFA state of state {from} has a move on {read}, so the text is rejected."
            ),
            () if !worked_out => format!(
                "The move from state {from} on {read} is known: one lookup gives state {to}."
            ),
            () if self.made_after(index + 1) > self.made_after(index) => {
                format!(
                    "From state {from}, the NFA reads {read} into {sets}, which is new: state {to} is made."
                )
            }
            () => format!(
                "From state {from}, the NFA reads {read} into {sets}, which is state {to}: only the move is new."
            ),
        }
    }

    fn summary(&self, characters: usize) -> String {
        let made = labels::count(self.made_after(characters), "state");
        let made = match self.starts.len() - 1 {
            0 => format!("made {made} of {} possible", self.possible),
            times => {
                format!("filled the cache {}, left {made} in it", labels::count(times, "time"))
            }
        };
        format!(
            "Reading {} {made}, and worked out {}; the rest were single lookups.",
            labels::count(characters, "character"),
            labels::count(self.worked_out, "move"),
        )
    }
}
