//! The lazy DFA between two emptyings of its cache. Each emptying numbers the states afresh, and
//! most texts have none.

use super::sample::Sample;
use crate::views::steps::{self, Replay};
use crate::with_commas;
use basecheck_core::LimitExceeded;
use basecheck_core::dfa::{Machine, StateId};
use basecheck_core::encoding::{Lazy, LazyStep, Pattern};
use std::ops::Range;

/// The states that other texts would make are counted up to here, and drawn up to there.
const MOST_COUNTED: usize = 10_000;
const MOST_DRAWN_UNMADE: usize = 16;

/// A move that had to be worked out, as it was taken for the first time.
pub(super) struct NewMove {
    /// The index of the character that was read.
    pub at: usize,
    pub from: StateId,
    pub to: StateId,
    /// How many states exist after it.
    pub made: usize,
}

pub(super) struct Epoch {
    /// The index of the first character of each epoch up to this one.
    pub starts: Vec<usize>,
    pub new_moves: Vec<NewMove>,
    /// With those of the earlier epochs.
    pub worked_out: usize,
    pub machine: Machine,
    /// By state of the machine: the NFA states of each attempt.
    pub members: Vec<Vec<Vec<StateId>>>,
    /// How many states all texts together would make: `12`, or `10,000 or more`.
    pub possible: String,
}

/// Reads the first `characters` of the text, and hands over the wanted steps.
fn read<'a>(
    pattern: &'a Pattern,
    sample: &Sample,
    characters: usize,
    wanted: Range<usize>,
    take: impl FnMut(usize, LazyStep),
) -> Result<Lazy<'a>, LimitExceeded> {
    let mut lazy = Lazy::new(pattern, sample.encoding, sample.scope);
    let text = &sample.bytes[..sample.span_of(characters).start];
    let mut outcome = Ok(());
    let run =
        |observer: &mut Replay<LazyStep>| outcome = lazy.matches_observed(text, observer, drop);
    steps::replay(wanted, run, take);
    outcome.map(|()| lazy)
}

impl Epoch {
    /// The one that is under way after so many characters.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn after(
        characters: usize,
        pattern: &Pattern,
        sample: &Sample,
    ) -> Result<Self, LimitExceeded> {
        let (mut starts, mut new_moves) = (vec![0], Vec::new());
        let (mut at, mut made, mut worked_out) = (0, 1, 0);
        let mut lazy = read(pattern, sample, characters, 0..usize::MAX, |_, step| match step {
            LazyStep::Read { from, to, worked_out: is_new, .. } => {
                if is_new {
                    made += usize::from(to as usize == made);
                    worked_out += 1;
                    new_moves.push(NewMove { at, from, to, made });
                }
                at += 1;
            }
            LazyStep::Emptied => {
                starts.push(at);
                new_moves.clear();
                made = 1;
            }
            _ => {}
        })?;

        let mut machine = lazy.machine();
        let was_emptied = starts.len() > 1;
        let is_complete = !was_emptied && lazy.make_all(MOST_COUNTED);
        if is_complete && lazy.state_count() <= MOST_DRAWN_UNMADE {
            machine = lazy.machine();
        }
        let possible = match is_complete {
            true => with_commas(lazy.state_count()),
            false if was_emptied => "too many".to_owned(),
            false => {
                format!("{} or more", with_commas(lazy.state_count().min(MOST_COUNTED).max(made)))
            }
        };
        let members = machine.dfa.states().map(|state| lazy.members(state)).collect();
        Ok(Self { starts, new_moves, worked_out, machine, members, possible })
    }

    /// The index of its first character.
    pub(super) fn start(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// The moves that are known after so many characters.
    pub(super) fn moves_after(&self, characters: usize) -> &[NewMove] {
        &self.new_moves[..self.new_moves.partition_point(|new| new.at < characters)]
    }

    /// How many states exist after so many characters.
    pub(super) fn made_after(&self, characters: usize) -> usize {
        self.moves_after(characters).last().map_or(1, |new| new.made)
    }

    /// The move on each of these characters, which must be this epoch's.
    pub(super) fn moves_on(
        &self,
        characters: Range<usize>,
        pattern: &Pattern,
        sample: &Sample,
    ) -> Result<Vec<(StateId, StateId)>, LimitExceeded> {
        // Each emptying was a step too.
        let emptyings = self.starts.len() - 1;
        let wanted = characters.start + emptyings..characters.end + emptyings;
        let mut moves = Vec::new();
        read(pattern, sample, characters.end, wanted, |_, step| {
            if let LazyStep::Read { from, to, .. } = step {
                moves.push((from, to));
            }
        })?;
        Ok(moves)
    }
}
