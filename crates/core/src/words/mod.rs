//! Word lists: tries, the minimal dictionary automaton, their layouts, and the automaton array.
//!
//! After Sokolova, "Automata use in interpreter MACASM", and section 2 of Maeda and Mizushima,
//! "A compressed-array representation of automata and its application to programming language".
//!
//! ```
//! use basecheck_core::Silent;
//! use basecheck_core::words::{Dictionary, WordList};
//!
//! let list = WordList::read("top\ntap\tfaucet\ntaps\ntops\n").unwrap();
//! let dictionary = Dictionary::new(list, &mut Silent).unwrap();
//! assert_eq!(dictionary.minimal().state_count(), 5);
//! assert_eq!(dictionary.minimal().number("top", &mut Silent), Some(3));
//! assert_eq!(dictionary.minimal().word(2).as_deref(), Some("taps"));
//! assert_eq!(dictionary.list().attribute(1), Some("faucet"));
//! ```

pub mod array;
mod automaton;
mod build;
mod groups;
mod layout;
mod list;
#[cfg(test)]
mod tests;

pub use crate::compat::words::*;
pub use array::AutomatonArray;
pub use automaton::{Automaton, LookupStep, Move};
pub use build::BuildStep;
pub use groups::Groups;
pub use layout::{Completions, Layout, Packed, Scheme};
pub use list::{Format, ListError, ListWarning, WordList};

use crate::{LimitExceeded, Limits, Observer, Silent};
use std::sync::OnceLock;

/// A word list with its automata.
#[derive(Clone, Debug)]
pub struct Dictionary {
    list: WordList,
    groups: Groups,
    minimal: Automaton,
    trie_states: usize,
    trie: OnceLock<Automaton>,
}

impl Dictionary {
    /// Builds the minimal automaton a word at a time, without ever holding the trie, within the
    /// default limits.
    pub fn new(
        list: WordList,
        observer: &mut impl Observer<BuildStep>,
    ) -> Result<Self, LimitExceeded> {
        Self::within(list, &Limits::default(), observer)
    }

    pub(crate) fn within(
        list: WordList,
        limits: &Limits,
        observer: &mut impl Observer<BuildStep>,
    ) -> Result<Self, LimitExceeded> {
        let trie_states = build::trie_states(&list);
        LimitExceeded::check(trie_states, limits.trie_states, "trie states")?;
        let minimal = build::minimal(&list, observer);
        let groups = Groups::of(&minimal);
        Ok(Self { list, groups, minimal, trie_states, trie: OnceLock::new() })
    }

    /// The words and their attributes.
    pub fn list(&self) -> &WordList {
        &self.list
    }

    /// The columns of its tables.
    pub fn groups(&self) -> &Groups {
        &self.groups
    }

    /// The minimal DFA, in which words share their endings too.
    pub fn minimal(&self) -> &Automaton {
        &self.minimal
    }

    /// The trie, which is built when it is first asked for.
    pub fn trie(&self) -> &Automaton {
        self.trie.get_or_init(|| build::trie(&self.list, &mut Silent))
    }

    /// How many states the trie has, whether it is built or not.
    pub fn trie_states(&self) -> usize {
        self.trie_states
    }

    /// The automaton that a layout holds.
    pub fn automaton(&self, layout: Layout) -> &Automaton {
        if layout.holds_trie() { self.trie() } else { self.minimal() }
    }
}
