//! The transport bar, and the replay of an algorithm to any one of its steps.
//!
//! An algorithm is deterministic and cheap to run when its steps are only counted. So a view keeps
//! no whole trace: it runs the algorithm again, by [`replay`] or through a [`Replayed`].
//!
//! The core's step enums are `#[non_exhaustive]`, so a `match` on one must end in `_`. Each
//! function that words or draws a step therefore names every kind, and carries
//! `#[deny(clippy::wildcard_enum_match_arm)]`: clippy refuses it as soon as `_` hides a kind that
//! exists. The `_` is left for a later core than this engine was written for.

use crate::Document;
use crate::screen::Transport;
use basecheck_core::Observer;
use std::cell::RefCell;
use std::ops::Range;

/// The most steps that a build keeps. Later ones are replayed.
pub(crate) const MOST_STEPS: usize = 3_000;

/// How much of an input can be stepped through.
pub(crate) const MOST_STEPPED_BYTES: usize = 16_000_000;

/// The sentence for a kind of step that only a later core has.
pub(crate) const UNKNOWN: &str = "This version of basecheck cannot describe this step.";

/// The document's step among `count`, or `None` for the finished result.
pub(crate) fn current(document: &Document, count: usize) -> Option<usize> {
    document.step.filter(|&step| step < count)
}

/// A bar over `count` steps, with the sentence for the document's step.
pub(crate) fn transport(
    document: &Document,
    count: usize,
    sentence: impl Into<String>,
) -> Option<Transport> {
    let step = current(document, count);
    (count > 0).then(|| Transport { count, step, sentence: sentence.into(), total: count })
}

/// The observer that [`replay`] hands to an algorithm. It makes only the steps that are wanted.
pub(crate) struct Replay<'a, Step> {
    wanted: Range<usize>,
    total: usize,
    take: &'a mut dyn FnMut(usize, Step),
}

impl<Step> Observer<Step> for Replay<'_, Step> {
    #[inline]
    fn step(&mut self, make: impl FnOnce() -> Step) {
        if self.wanted.contains(&self.total) {
            (self.take)(self.total, make());
        }
        self.total = self.total.saturating_add(1);
    }

    fn several_steps(&mut self, count: usize, mut make: impl FnMut() -> Step) {
        let end = self.total.saturating_add(count);
        if self.wanted.start < end {
            // Each call gives the next step, so those before the wanted ones are made too.
            for index in self.total..end.min(self.wanted.end) {
                let step = make();
                if index >= self.wanted.start {
                    (self.take)(index, step);
                }
            }
        }
        self.total = end;
    }
}

/// Runs an algorithm, hands each wanted step to `take` with its number, and returns how many steps
/// there were in all. To rebuild the state at a step, ask for [`up_to`] it and fold.
pub(crate) fn replay<Step>(
    wanted: Range<usize>,
    run: impl FnOnce(&mut Replay<Step>),
    mut take: impl FnMut(usize, Step),
) -> usize {
    let mut replay = Replay { wanted, total: 0, take: &mut take };
    run(&mut replay);
    replay.total
}

/// The steps that lead to the document's, with it. For the finished result there are none.
pub(crate) fn up_to(document: &Document) -> Range<usize> {
    0..document.step.map_or(0, |step| step.saturating_add(1))
}

/// How many steps an algorithm takes. None of them is made.
pub(crate) fn count<Step>(run: impl FnOnce(&mut Replay<Step>)) -> usize {
    replay(0..0, run, |_, _| {})
}

/// Any one step of one run of an algorithm. The steps around the last that was asked for are kept,
/// so playing runs the algorithm again only now and then.
pub(crate) struct Replayed<Step>(RefCell<Option<Excerpt<Step>>>);

struct Excerpt<Step> {
    first: usize,
    steps: Vec<Step>,
    total: usize,
}

impl<Step> Default for Replayed<Step> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<Step: Clone> Replayed<Step> {
    /// So many steps are kept on either side of the one that is asked for.
    const MARGIN: usize = 128;

    /// How many steps there are, and the wanted one if there is such a step. `run` must take the
    /// same steps at every call.
    pub(crate) fn at(
        &self,
        wanted: Option<usize>,
        run: impl FnOnce(&mut Replay<Step>),
    ) -> (usize, Option<Step>) {
        let mut kept = self.0.borrow_mut();
        kept.take_if(|excerpt| wanted.is_some_and(|step| excerpt.lacks(step)));
        let excerpt = kept.get_or_insert_with(|| {
            let middle = wanted.unwrap_or(0);
            let first = middle.saturating_sub(Self::MARGIN);
            let mut steps = Vec::new();
            let around = first..middle.saturating_add(Self::MARGIN);
            let total = replay(around, run, |_, step| steps.push(step));
            Excerpt { first, steps, total }
        });
        (excerpt.total, wanted.and_then(|step| excerpt.get(step)).cloned())
    }
}

impl<Step> Excerpt<Step> {
    fn get(&self, step: usize) -> Option<&Step> {
        self.steps.get(step.checked_sub(self.first)?)
    }

    fn lacks(&self, step: usize) -> bool {
        step < self.total && self.get(step).is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    /// Its steps are the numbers below 1,000, some of them reported in bulk.
    fn algorithm(observer: &mut impl Observer<usize>) {
        (0..400).for_each(|number| observer.step(|| number));
        let mut bulk = 400..;
        observer.several_steps(500, || bulk.next().unwrap());
        (900..1_000).for_each(|number| observer.step(|| number));
    }

    #[test]
    fn every_step_is_reached_and_few_runs_are_needed() {
        assert_eq!(count(|observer| algorithm(observer)), 1_000);
        let (replayed, runs) = (Replayed::default(), Cell::new(0));
        let at = |step| {
            replayed.at(step, |observer| {
                runs.set(runs.get() + 1);
                algorithm(observer);
            })
        };
        for step in (0..1_000).chain((0..1_000).rev()) {
            assert_eq!(at(Some(step)), (1_000, Some(step)));
        }
        assert_eq!([at(None), at(Some(1_000)), at(Some(usize::MAX))], [(1_000, None); 3]);
        assert!(runs.get() <= 16, "{} runs", runs.get());
    }
}
