//! Every step of a packing, however many there are.
//!
//! A large table takes millions of steps, nearly all of them failed tries. Only where each row
//! settles is kept, with an excerpt of the steps. A try outside that is found by packing again.

use super::packing::Moment;
use super::steps::MOST_STEPS;
use basecheck_core::Observer;
use basecheck_core::pack::PackStep;
use std::cell::RefCell;

/// One row's tries, of which the last succeeds.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    pub row: usize,
    /// The base of its first try.
    pub first_base: isize,
    base: isize,
    /// The number of its first step.
    pub start: usize,
}

#[derive(Default)]
pub(crate) struct PackingSteps {
    turns: Vec<Turn>,
    total: usize,
    /// The number and the base of the first try of the row in hand.
    first_try: Option<(usize, isize)>,
    excerpt: RefCell<Excerpt>,
}

#[derive(Default)]
struct Excerpt {
    start: usize,
    steps: Vec<PackStep>,
}

impl PackingSteps {
    pub(crate) fn total(&self) -> usize {
        self.total
    }

    pub(crate) fn turns(&self) -> &[Turn] {
        &self.turns
    }

    /// The place in [`Self::turns`] of the one that a step belongs to.
    pub(crate) fn turn_of(&self, step: usize) -> usize {
        self.turns.partition_point(|turn| turn.start <= step) - 1
    }

    /// A step below [`Self::total`]. `pack` must repeat the packing that these steps are of.
    pub(crate) fn at(&self, step: usize, pack: impl FnOnce(&mut Self)) -> PackStep {
        let turn = self.turn_of(step);
        let end = self.turns.get(turn + 1).map_or(self.total, |next| next.start);
        if step + 1 == end {
            return self.turns[turn].settling();
        }
        let mut excerpt = self.excerpt.borrow_mut();
        if !(excerpt.start..excerpt.start + excerpt.steps.len()).contains(&step) {
            let mut replay = Self::default();
            replay.excerpt.get_mut().start = step.saturating_sub(MOST_STEPS / 2);
            pack(&mut replay);
            *excerpt = replay.excerpt.into_inner();
        }
        excerpt.steps[step - excerpt.start].clone()
    }

    /// The steps by which the rows before a turn settled.
    pub(crate) fn settlings_before(&self, turn: usize) -> impl Iterator<Item = PackStep> {
        self.turns[..turn].iter().map(Turn::settling)
    }

    /// Just after a step of a turn.
    pub(crate) fn moment(&self, turn: usize, step: &PackStep) -> Moment {
        Moment::after(self.settlings_before(turn).chain([step.clone()]))
    }

    /// Whether any of the next `count` steps belongs in the excerpt.
    fn keeps_any_of(&mut self, count: usize) -> bool {
        let start = self.excerpt.get_mut().start;
        self.total + count > start && self.total < start + MOST_STEPS
    }
}

impl Turn {
    fn settling(&self) -> PackStep {
        PackStep::Settled { row: self.row, base: self.base }
    }
}

impl Observer<PackStep> for PackingSteps {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn step(&mut self, make: impl FnOnce() -> PackStep) {
        let step = make();
        match step {
            PackStep::Collided { base, .. } | PackStep::BaseTaken { base, .. } => {
                self.first_try.get_or_insert((self.total, base));
            }
            PackStep::Settled { row, base } => {
                let (start, first_base) = self.first_try.take().unwrap_or((self.total, base));
                self.turns.push(Turn { row, first_base, base, start });
            }
            _ => return,
        }
        if self.keeps_any_of(1) {
            self.excerpt.get_mut().steps.push(step);
        }
        self.total += 1;
    }

    /// The packer reports only failed tries in this way.
    fn several_steps(&mut self, count: usize, mut make: impl FnMut() -> PackStep) {
        let taken = if self.keeps_any_of(count) {
            count
        } else {
            count.min(usize::from(self.first_try.is_none()))
        };
        (0..taken).for_each(|_| self.step(&mut make));
        self.total += count - taken;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use basecheck_core::words::{Dictionary, Layout, Packed, WordList};
    use basecheck_core::{Limits, Recorder, Silent};

    #[test]
    fn every_step_is_the_one_that_a_full_recording_has() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut word = || (0..4).map(|_| random.lowercase()).chain(['\n']).collect::<String>();
        let source: String = (0..1_500).map(|_| word()).collect();
        let dictionary = Dictionary::new(WordList::read(&source).unwrap(), &mut Silent).unwrap();
        let pack = |steps: &mut PackingSteps| {
            Packed::new(&dictionary, Layout::GRAPH, &Limits::default(), steps).unwrap();
        };
        let (mut steps, mut all) = (PackingSteps::default(), Recorder::new(usize::MAX));
        pack(&mut steps);
        Packed::new(&dictionary, Layout::GRAPH, &Limits::default(), &mut all).unwrap();

        assert_eq!(steps.total(), all.total());
        assert!(steps.total() > 2 * MOST_STEPS, "{}", steps.total());
        for (number, step) in all.steps().iter().enumerate().rev() {
            assert_eq!(&steps.at(number, pack), step, "step {number}");
        }
    }
}
