//! The DFA with a state for each subset of the multibyte moves' targets (§3.2.1).
//!
//! Moves on ASCII are made as usual. Other characters are never listed: whichever one comes, it
//! leads to some subset of the targets, so every subset is made a state. At run time the character
//! is tested against each target's set, and the answers, as bits, pick the state.

use super::eager::Eager;
use super::pattern::{Pattern, START};
use super::walker::{Next, Walker};
use crate::alphabet::SymbolSet;
use crate::dfa::{Accept, DEAD, Dfa, Machine, StateId};
use crate::nfa::{Anchors, SetId};
use crate::{LimitExceeded, Limits};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const FIRST_MULTIBYTE: u32 = 0x80;
/// Looking a subset up takes as long as following this many edges.
const WORK_OF_A_LOOKUP: usize = 12;

/// A DFA whose moves on multibyte characters are chosen at run time.
#[derive(Clone, Debug)]
pub struct Subsets {
    pattern: Pattern,
    /// The classes of ASCII characters, which come before all others.
    ascii_classes: [u8; 128],
    states: Vec<State>,
    /// For a line's start, and for elsewhere.
    starts: [StateId; 2],
}

#[derive(Clone, Debug)]
struct State {
    members: Vec<StateId>,
    line_start: bool,
    accept: Accept,
    by_ascii_class: Vec<StateId>,
    /// `(set, bit)`: a character in the set reaches the target with that bit.
    tests: Vec<(SetId, u32)>,
    by_bits: Vec<StateId>,
}

struct Builder<'a> {
    pattern: &'a Pattern,
    limits: &'a Limits,
    walker: Walker,
    states: Vec<State>,
    numbers: FxHashMap<(Vec<StateId>, bool), StateId>,
}

impl Subsets {
    /// Makes every state. A state with `k` multibyte targets leads to `2^k - 1` of them.
    pub fn new(pattern: &Pattern, limits: &Limits) -> Result<Self, LimitExceeded> {
        let ascii_classes = std::array::from_fn(|it| pattern.alphabet.class_of(it as u32) as u8);
        let is_ascii = |next: &Next| matches!(next, Next::Character(it) if it.is_ascii());
        let ascii: Vec<Next> = pattern.samples().take_while(is_ascii).collect();
        let (walker, numbers) = (Walker::new(pattern), FxHashMap::default());
        let mut builder = Builder { pattern, limits, walker, states: Vec::new(), numbers };
        let starts =
            [builder.state_for(vec![START], true)?, builder.state_for(vec![START], false)?];
        let mut state = 0;
        while state < builder.states.len() {
            builder.add_ascii_moves(state, &ascii)?;
            builder.add_multibyte_moves(state)?;
            state += 1;
        }
        Ok(Self { pattern: pattern.clone(), ascii_classes, states: builder.states, starts })
    }

    /// How many states there are, those that no character reaches too.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The memory that a run reads, without the pattern's sets.
    pub fn bytes(&self) -> usize {
        let words =
            |it: &State| 1 + it.by_ascii_class.len() + 2 * it.tests.len() + it.by_bits.len();
        self.ascii_classes.len() + self.states.iter().map(words).sum::<usize>() * size_of::<u32>()
    }

    /// A state's NFA states, in order.
    pub fn members(&self, state: StateId) -> &[StateId] {
        &self.states[state as usize].members
    }

    /// What a multibyte character is tested against in a state, each with the bit that it sets.
    pub fn tests(&self, state: StateId) -> impl Iterator<Item = (&SymbolSet, u32)> {
        self.states[state as usize].tests.iter().map(|&(set, bit)| (self.pattern.set(set), bit))
    }

    /// Where the bits of [`Self::tests`] lead.
    pub fn choices(&self, state: StateId) -> &[StateId] {
        &self.states[state as usize].by_bits
    }

    /// Where any state, the dead one too, goes on a character.
    pub fn next(&self, state: StateId, character: char) -> StateId {
        let Some(from) = self.states.get(state as usize) else { return DEAD };
        if let Some(&class) = self.ascii_classes.get(character as usize) {
            return from.by_ascii_class[usize::from(class)];
        }
        let passed = self.tests(state).filter(|test| test.0.contains(character.into()));
        from.by_bits[passed.fold(0, |bits, test| bits | 1 << test.1)]
    }

    /// The same states, with the moves that some character takes.
    pub fn machine(&self, limits: &Limits) -> Result<Machine, LimitExceeded> {
        let alphabet = self.pattern.alphabet.clone();
        let cells = self.states.len().saturating_mul(alphabet.class_count());
        limits.check_cells(cells)?;
        let mut dfa = Dfa::new(alphabet.class_count());
        for state in &self.states {
            let from = dfa.add_state(state.accept);
            for (class, next) in self.pattern.samples().enumerate() {
                if let Next::Character(character) = next {
                    dfa.set_next(from, class, self.next(from, character));
                }
            }
        }
        let [at_line_start, elsewhere] = self.starts;
        dfa.add_start(at_line_start);
        if self.pattern.has_line_start {
            dfa.add_start(elsewhere);
        }
        Ok(Machine::new(dfa, alphabet))
    }
}

impl Eager for &Subsets {
    fn start(&self, line_start: bool) -> Option<StateId> {
        Some(self.starts[usize::from(!line_start)])
    }

    fn after(&self, state: StateId, character: char) -> Option<StateId> {
        Some(self.next(state, character)).filter(|&it| it != DEAD)
    }

    fn accept(&self, state: StateId) -> Accept {
        self.states[state as usize].accept
    }
}

impl Builder<'_> {
    fn add_ascii_moves(&mut self, state: usize, ascii: &[Next]) -> Result<(), LimitExceeded> {
        for &next in ascii {
            let State { members, line_start, .. } = &self.states[state];
            let mut reached = Vec::new();
            self.walker.forget();
            self.walker.step(self.pattern, members, *line_start, next, &mut reached);
            let to = self.state_for(reached, next == Next::NEWLINE)?;
            self.states[state].by_ascii_class.push(to);
        }
        Ok(())
    }

    fn add_multibyte_moves(&mut self, state: usize) -> Result<(), LimitExceeded> {
        let pattern = self.pattern;
        let State { members, line_start, .. } = &self.states[state];
        let mut sets_by_target = BTreeMap::<StateId, Vec<SetId>>::new();
        self.walker.moves(pattern, members, Anchors::within_line(*line_start), |set, to| {
            if pattern.set(set).ranges().last().is_some_and(|range| range.1 >= FIRST_MULTIBYTE) {
                sets_by_target.entry(to).or_default().push(set);
            }
        });
        let subset_count = 2_usize.saturating_pow(sets_by_target.len() as u32);
        LimitExceeded::check(subset_count - 1, self.limits.dfa_states, "DFA states")?;
        for bits in 0..subset_count {
            let chosen = (0..).zip(sets_by_target.keys()).filter(|(bit, _)| bits >> bit & 1 == 1);
            let to = self.state_for(chosen.map(|(_, &target)| target).collect(), false)?;
            self.states[state].by_bits.push(to);
        }
        for (bit, sets) in (0..).zip(sets_by_target.into_values()) {
            self.states[state].tests.extend(sets.into_iter().map(|set| (set, bit)));
        }
        Ok(())
    }

    fn state_for(
        &mut self,
        members: Vec<StateId>,
        line_start: bool,
    ) -> Result<StateId, LimitExceeded> {
        self.walker.work = self.walker.work.saturating_add(members.len() + WORK_OF_A_LOOKUP);
        let what = "steps of the subset construction";
        LimitExceeded::check(self.walker.work, self.limits.subset_work, what)?;
        if members.is_empty() {
            return Ok(DEAD);
        }
        let key = (members, line_start && self.pattern.has_line_start);
        if let Some(&state) = self.numbers.get(&key) {
            return Ok(state);
        }
        let state = self.states.len();
        LimitExceeded::check(state + 1, self.limits.dfa_states, "DFA states")?;
        self.states.push(State {
            members: key.0.clone(),
            line_start: key.1,
            accept: self.walker.accept(self.pattern, &key.0, key.1),
            by_ascii_class: Vec::new(),
            tests: Vec::new(),
            by_bits: Vec::new(),
        });
        self.numbers.insert(key, state as StateId);
        Ok(state as StateId)
    }
}
