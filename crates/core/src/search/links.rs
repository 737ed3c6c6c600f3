//! Failure links, and what each state reports. Both are found breadth first.
//!
//! To find every hit, a state fails to the longest suffix of its text that is a state, and reports
//! its words as it is entered.
//!
//! To find the leftmost-longest hits, a state reports as it fails. No word can then begin where its
//! text does and go on. So the longest word that the text begins with is a hit, or else its first
//! byte is passed over; and so on, until the rest is a state. That state is the link, and those
//! hits are the state's *pops*. No byte is read again. WordPiece tokenizers know this as
//! LinMaxMatch, to which we add the passing over.

use super::outputs::{Outputs, Pop};
use super::patterns::Patterns;
use super::trie::{NO_WORD, ROOT, Trie};
use crate::LimitExceeded;
use crate::dfa::StateId;

/// So many bits beside a pop's number say how far before the head its word ends.
const GAP_BITS: u32 = 5;
/// An accept value leaves the top bit of a cell free.
const MOST_POPS: usize = (1 << (u32::BITS - 1 - GAP_BITS)) - 1;

#[derive(Clone, Debug)]
pub(super) struct Links {
    pub failures: Vec<StateId>,
    /// For each state, 0 or what [`Outputs`] makes its hits from.
    pub accepts: Vec<u32>,
    pub outputs: Outputs,
}

pub(super) fn overlapping(trie: &Trie, patterns: &Patterns) -> Links {
    let mut failures = vec![ROOT; trie.states().len()];
    for parent in trie.states().skip(1) {
        for state in trie.children(parent) {
            let byte = trie.bytes[state as usize];
            failures[state as usize] = follow(trie, &failures, parent, byte, |_| {});
        }
    }

    let mut accepts = trie.words.clone();
    let mut shorter = vec![NO_WORD; patterns.numbers().end];
    for state in 1..failures.len() {
        let inherited = accepts[failures[state] as usize];
        match accepts[state] {
            NO_WORD => accepts[state] = inherited,
            word => shorter[word as usize] = inherited,
        }
    }
    for &(word, twin) in &trie.twins {
        shorter[twin as usize] = shorter[word as usize];
        shorter[word as usize] = twin;
    }
    Links { failures, accepts, outputs: Outputs::overlapping(lengths(patterns), shorter) }
}

pub(super) fn leftmost(trie: &Trie, patterns: &Patterns) -> Result<Links, LimitExceeded> {
    let mut failures = vec![ROOT; trie.states().len()];
    let mut lists = PopLists { lengths: lengths(patterns), pops: Vec::new() };
    let mut last_pops = vec![LastPop::default(); trie.states().len()];
    for parent in trie.states() {
        for state in trie.children(parent) {
            let word = trie.words[state as usize];
            if word != NO_WORD {
                last_pops[state as usize] = LastPop { pop: word, gap: 0 };
            } else if parent != ROOT {
                let mut last = last_pops[parent as usize];
                let byte = trie.bytes[state as usize];
                failures[state as usize] = follow(trie, &failures, parent, byte, |failed| {
                    last = lists.join(last, last_pops[failed as usize]);
                });
                last_pops[state as usize] = LastPop { gap: last.gap + 1, ..last };
            }
        }
        lists.check_size()?;
    }

    for last in last_pops.iter_mut().filter(|it| it.pop != NO_WORD && it.gap >> GAP_BITS != 0) {
        let pop = lists.add(Pop { word: NO_WORD, gap: last.gap, earlier: last.pop });
        *last = LastPop { pop, gap: 0 };
    }
    lists.check_size()?;
    let pop_bits = lists.count().ilog2() + 1;
    let accept = |last: LastPop| match last.pop {
        NO_WORD => 0,
        pop => last.gap << pop_bits | pop,
    };
    let accepts = last_pops.into_iter().map(accept).collect();
    Ok(Links {
        failures,
        accepts,
        outputs: Outputs::leftmost(lists.lengths, &lists.pops, pop_bits),
    })
}

/// Where a search goes on a byte once `parent` has failed. `failed` hears of each other state that
/// fails on the way.
fn follow(
    trie: &Trie,
    failures: &[StateId],
    parent: StateId,
    byte: u8,
    mut failed: impl FnMut(StateId),
) -> StateId {
    let mut state = failures[parent as usize];
    loop {
        match trie.child(state, byte) {
            Some(child) => return child,
            None if state == ROOT => return ROOT,
            None => failed(state),
        }
        state = failures[state as usize];
    }
}

/// By number.
fn lengths(patterns: &Patterns) -> Vec<u32> {
    let lengths = patterns.numbers().map(|number| patterns.get(number).len() as u32);
    std::iter::once(0).chain(lengths).collect()
}

/// The end of a list of pops, whose word ends `gap` bytes before the head.
#[derive(Clone, Copy, Default)]
struct LastPop {
    pop: u32,
    gap: u32,
}

/// Lists that are linked backwards, so that a state shares its parent's. A word's own number is
/// the list of that word alone. The pops along a word's path do not overlap, so all the lists
/// together have no more pops than the words have bytes.
struct PopLists {
    lengths: Vec<u32>,
    pops: Vec<Pop>,
}

impl PopLists {
    fn count(&self) -> usize {
        self.lengths.len() - 1 + self.pops.len()
    }

    fn check_size(&self) -> Result<(), LimitExceeded> {
        LimitExceeded::check(self.count(), MOST_POPS, "pending hits")
    }

    fn add(&mut self, pop: Pop) -> u32 {
        self.pops.push(pop);
        self.count() as u32
    }

    /// The pops of `first` and then those of `second`, which have the same head.
    fn join(&mut self, first: LastPop, second: LastPop) -> LastPop {
        if first.pop == NO_WORD {
            return second;
        }
        if second.pop == NO_WORD {
            return first;
        }
        // Each copy's earlier pop is the copy that is made next.
        let last_copy = self.count() as u32 + 1;
        let mut original = second.pop as usize;
        let mut distance = second.gap;
        while let Some(index) = original.checked_sub(self.lengths.len()) {
            let pop = self.pops[index];
            self.add(Pop { earlier: self.count() as u32 + 2, ..pop });
            distance += self.lengths[pop.word as usize] + pop.gap;
            original = pop.earlier as usize;
        }
        distance += self.lengths[original];
        self.add(Pop { word: original as u32, gap: first.gap - distance, earlier: first.pop });
        LastPop { pop: last_copy, gap: second.gap }
    }
}
