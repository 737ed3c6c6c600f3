//! Today's method, for UTF-8 only: each range of characters is spelled out as ranges of bytes.

use super::Pattern;
use super::eager::Eager;
use super::pattern::START;
use crate::alphabet::{SymbolSet, Universe};
use crate::dfa::{Accept, DEAD, Machine, Purpose, Start, StateId};
use crate::nfa::{Label, Nfa};
use crate::table::Table;
use crate::{LimitExceeded, Limits};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use rustc_hash::FxHashMap;

impl Pattern {
    /// The minimal machine over the bytes of UTF-8, with the starts and accepts of a regex's.
    pub fn byte_machine(&self, limits: &Limits) -> Result<Machine, LimitExceeded> {
        let mut bytes = Nfa::new(Universe::Bytes);
        for state in self.nfa.states() {
            bytes.add_state();
            bytes.set_accept(state, self.nfa.accept(state));
        }
        bytes.add_start(START);
        let mut edge_count = 0;
        for from in self.nfa.states() {
            for &(label, to) in self.nfa.edges(from) {
                match label {
                    Label::Set(set) => edge_count += spell(&mut bytes, from, self.set(set), to),
                    _ => bytes.add_edge(from, label, to),
                }
                LimitExceeded::check(edge_count, limits.nfa_states, "NFA moves on bytes")?;
            }
        }
        let mut machine = Machine::minimal(&bytes, limits)?;
        machine.dfa.set_purpose(Purpose::Regex);
        Ok(machine)
    }
}

/// Adds a path for each sequence of byte ranges in `set`, and returns how many edges that took.
///
/// A path is made from its end, so that paths which end alike share their states.
fn spell(nfa: &mut Nfa, from: StateId, set: &SymbolSet, to: StateId) -> usize {
    let label = |nfa: &mut Nfa, range: &Utf8Range| {
        nfa.label_for(&SymbolSet::from_ranges([(range.start.into(), range.end.into())]))
    };
    // A range may start or end among the surrogates, which are no characters.
    let characters = set.intersection(&Universe::Characters.all());
    let ranges = characters.ranges().iter();
    let ranges = ranges.filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));

    let mut suffixes = FxHashMap::default();
    let mut path_count = 0;
    for sequence in ranges.flat_map(|(low, high)| Utf8Sequences::new(low, high)) {
        let (lead, trail) = sequence.as_slice().split_first().expect("a character has a byte");
        let mut suffix = to;
        for range in trail.iter().rev() {
            let (label, rest) = (label(nfa, range), suffix);
            suffix = *suffixes.entry((label, rest)).or_insert_with(|| {
                let state = nfa.add_state();
                nfa.add_edge(state, label, rest);
                state
            });
        }
        let label = label(nfa, lead);
        nfa.add_edge(from, label, suffix);
        path_count += 1;
    }
    path_count + suffixes.len()
}

/// A table over bytes, stepped a character at a time.
pub(super) struct Spelled<'a>(pub &'a Table);

impl Spelled<'_> {
    pub(crate) fn matches_empty(&self) -> bool {
        self.start(true).is_some_and(|state| self.accept(state) != 0)
    }
}

impl Eager for Spelled<'_> {
    fn start(&self, line_start: bool) -> Option<StateId> {
        let name = self.0.start(Purpose::Regex, Start::initial(line_start))?;
        Some(self.0.state_named(Some(name)))
    }

    fn after(&self, state: StateId, character: char) -> Option<StateId> {
        let step = |state, byte: u8| Some(self.0.next(state, byte.into())).filter(|&it| it != DEAD);
        character.encode_utf8(&mut [0; 4]).bytes().try_fold(state, step)
    }

    fn accept(&self, state: StateId) -> Accept {
        self.0.accept(state)
    }
}
