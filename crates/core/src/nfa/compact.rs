//! A smaller NFA for the same language, in which alternatives share their beginnings.
//!
//! Thompson's NFA for n words joined by `|` has n ways out of its start, and a chain of n ε-moves
//! to its end. Every closure would walk one or the other. Here those words become a trie.

use super::{Label, Nfa, StateId};
use rustc_hash::FxHashMap;

impl Nfa {
    /// An NFA that accepts the same, with fewer ε-moves and with common prefixes merged.
    pub fn compacted(&self) -> Self {
        let destinations = self.destinations();
        let mut ways_in = vec![0_usize; self.state_count()];
        let kept = self.states().filter(|&state| destinations[state as usize] == state);
        let targets = kept.flat_map(|state| self.edges(state)).map(|&(_, to)| to);
        for to in targets.chain(self.starts.iter().copied()) {
            ways_in[destinations[to as usize] as usize] += 1;
        }

        let (sets, set_ids) = (self.sets.clone(), self.set_ids.clone());
        let mut compaction = Compaction {
            old: self,
            new: Self { sets, set_ids, ..Self::new(self.universe) },
            destinations,
            ways_in,
            copies: FxHashMap::default(),
            unfinished: Vec::new(),
        };
        for &start in &self.starts {
            let start = compaction.copy_of(compaction.destinations[start as usize]);
            compaction.new.add_start(start);
        }
        while let Some((state, members)) = compaction.unfinished.pop() {
            compaction.finish(state, members);
        }
        compaction.new
    }

    /// By state: where it leads by way of states that have one ε-move and nothing else.
    fn destinations(&self) -> Vec<StateId> {
        let passes_on_to = |state| match self.edges(state) {
            &[(Label::Epsilon, to)] if self.accept(state) == 0 => Some(to),
            _ => None,
        };
        let mut destinations: Vec<StateId> = self.states().collect();
        let mut is_seen = vec![false; self.state_count()];
        let mut chain = Vec::new();
        for mut state in self.states() {
            while !is_seen[state as usize] {
                is_seen[state as usize] = true;
                let Some(next) = passes_on_to(state) else { break };
                chain.push(state);
                state = next;
            }
            let end = destinations[state as usize];
            for passed in chain.drain(..) {
                destinations[passed as usize] = end;
            }
        }
        destinations
    }
}

struct Compaction<'a> {
    old: &'a Nfa,
    new: Nfa,
    destinations: Vec<StateId>,
    /// By old state. One with a single way in can be merged, as no other path would notice.
    ways_in: Vec<usize>,
    /// The new state of each old one that stays by itself.
    copies: FxHashMap<StateId, StateId>,
    /// New states that have no edges yet, each with the old ones that it stands for.
    unfinished: Vec<(StateId, Vec<StateId>)>,
}

impl Compaction<'_> {
    fn add_state(&mut self, members: Vec<StateId>) -> StateId {
        let state = self.new.add_state();
        self.unfinished.push((state, members));
        state
    }

    fn copy_of(&mut self, old: StateId) -> StateId {
        if let Some(&copy) = self.copies.get(&old) {
            return copy;
        }
        let copy = self.add_state(vec![old]);
        self.copies.insert(old, copy);
        copy
    }

    /// Gives a new state the edges of its members.
    fn finish(&mut self, state: StateId, mut members: Vec<StateId>) {
        let mut merged_targets: FxHashMap<Label, Vec<StateId>> = FxHashMap::default();
        while let Some(member) = members.pop() {
            if self.old.accept(member) != 0 {
                self.new.set_accept(state, self.old.accept(member));
            }
            for &(label, to) in self.old.edges(member) {
                let to = self.destinations[to as usize];
                // An accepting state stays apart, so that no two labels meet.
                let can_merge = self.ways_in[to as usize] == 1 && self.old.accept(to) == 0;
                if !can_merge {
                    let to = self.copy_of(to);
                    self.new.add_edge(state, label, to);
                } else if label == Label::Epsilon {
                    members.push(to);
                } else {
                    merged_targets.entry(label).or_default().push(to);
                }
            }
        }
        for (label, targets) in merged_targets {
            let to = self.add_state(targets);
            self.new.add_edge(state, label, to);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::alphabet::Universe;
    use crate::dfa::{self, Machine};
    use crate::nfa::{Nfa, thompson};
    use crate::{Limits, Silent, regex};
    use fastrand::Rng;

    fn nfa(pattern: &str) -> Option<Nfa> {
        let ast = regex::parse(pattern, &Default::default()).ok()?;
        thompson(&ast, Universe::Characters, &Limits::default(), &mut Silent).ok()
    }

    #[test]
    fn words_become_a_trie() {
        // The start, t, ta, to, and the end.
        assert_eq!(nfa("tap|top|tan|tot").unwrap().compacted().state_count(), 5);
    }

    #[test]
    fn the_language_stays() {
        const PIECES: [&str; 12] = ["a", "a", "b", "ab", "|", "|", "(", ")", "*", "?", "^", "$"];
        let (rng, limits) = (&mut Rng::with_seed(1), Limits::default());
        let mut random = || (0..rng.usize(..12)).map(|_| rng.choice(PIECES).unwrap()).collect();
        let patterns = std::iter::repeat_with(&mut random).filter_map(|it: String| nfa(&it));
        for nfa in patterns.take(1_000) {
            let [before, after] =
                [&nfa, &nfa.compacted()].map(|nfa| Machine::minimal(nfa, &limits).unwrap());
            assert_eq!(dfa::distinguish(&before, &after, &limits), Ok(None), "{nfa:?}");
            assert_eq!(before.dfa.state_count(), after.dfa.state_count(), "{nfa:?}");
        }
    }
}
