//! Every step of a packing, however many there are.
//!
//! A large table takes millions of steps, nearly all of them failed tries. Only where each row
//! settles is kept, and a failed try is found by packing again.

use super::packing::Moment;
use super::steps::{Replay, Replayed};
use basecheck_core::Observer;
use basecheck_core::pack::PackStep;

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
    replayed: Replayed<PackStep>,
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
    pub(crate) fn at(&self, step: usize, pack: impl FnOnce(&mut Replay<PackStep>)) -> PackStep {
        let turn = self.turn_of(step);
        let end = self.turns.get(turn + 1).map_or(self.total, |next| next.start);
        if step + 1 == end {
            return self.turns[turn].settling();
        }
        let (_, found) = self.replayed.at(Some(step), pack);
        found.expect("a packing takes the same steps every time")
    }

    /// The steps by which the rows before a turn settled.
    pub(crate) fn settlings_before(&self, turn: usize) -> impl Iterator<Item = PackStep> {
        self.turns[..turn].iter().map(Turn::settling)
    }

    /// Just after a step of a turn.
    pub(crate) fn moment(&self, turn: usize, step: &PackStep) -> Moment {
        Moment::after(self.settlings_before(turn).chain([step.clone()]))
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
        match make() {
            PackStep::Collided { base, .. } | PackStep::BaseTaken { base, .. } => {
                self.first_try.get_or_insert((self.total, base));
            }
            PackStep::Settled { row, base } => {
                let (start, first_base) = self.first_try.take().unwrap_or((self.total, base));
                self.turns.push(Turn { row, first_base, base, start });
            }
            _ => {}
        }
        self.total += 1;
    }

    /// The packer reports only failed tries in this way, of which a row's first is enough.
    fn several_steps(&mut self, count: usize, mut make: impl FnMut() -> PackStep) {
        let taken = count.min(usize::from(self.first_try.is_none()));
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
        let source: String = (0..700).map(|_| word()).collect();
        let dictionary = Dictionary::new(WordList::read(&source).unwrap(), &mut Silent).unwrap();
        let pack = |steps: &mut Replay<PackStep>| {
            Packed::new(&dictionary, Layout::GRAPH, &Limits::default(), steps).unwrap();
        };
        let (mut steps, mut all) = (PackingSteps::default(), Recorder::new(usize::MAX));
        Packed::new(&dictionary, Layout::GRAPH, &Limits::default(), &mut steps).unwrap();
        Packed::new(&dictionary, Layout::GRAPH, &Limits::default(), &mut all).unwrap();

        assert_eq!(steps.total(), all.total());
        assert!(steps.total() > 3_000, "{}", steps.total());
        for (number, step) in all.steps().iter().enumerate() {
            assert_eq!(&steps.at(number, pack), step, "step {number}");
        }
    }
}
