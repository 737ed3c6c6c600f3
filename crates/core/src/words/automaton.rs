//! An acyclic DFA over characters, and the perfect hash that its word counts give.

use crate::Observer;
use crate::dfa::StateId;

/// A trie or a minimal DFA. State 0 is the start, and the rest are numbered depth first.
///
/// Rows are lists, so the size does not depend on how many distinct characters there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    states: Vec<State>,
    moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct State {
    /// Its moves end here, and start where those of the state before it end.
    moves_end: u32,
    words: u32,
    accepting: bool,
}

/// A move of an [`Automaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// What it reads.
    pub character: char,
    /// Where it leads.
    pub to: StateId,
}

/// A step of [`Automaton::number`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LookupStep {
    /// A character was read.
    Moved {
        /// The state that read it.
        from: StateId,
        /// The move that was taken.
        taken: Move,
        /// The words passed over: one if `from` accepts, and those behind its earlier moves.
        skipped: usize,
    },
    /// No move reads the next character.
    Stuck {
        /// The state without the move.
        state: StateId,
        /// The first one that could not be read.
        character: char,
    },
    /// Every character was read.
    Ended {
        /// The last state.
        state: StateId,
        /// The word's number, if that state accepts.
        number: Option<usize>,
    },
}

impl Automaton {
    pub(super) fn with_capacity(states: usize, moves: usize) -> Self {
        Self { states: Vec::with_capacity(states), moves: Vec::with_capacity(moves) }
    }

    pub(super) fn add_state(
        &mut self,
        accepting: bool,
        words: usize,
        moves: impl IntoIterator<Item = Move>,
    ) -> StateId {
        self.moves.extend(moves);
        let moves_end = self.moves.len() as u32;
        self.states.push(State { moves_end, words: words as u32, accepting });
        self.states.len() as StateId - 1
    }

    /// How many states there are, without the dead one.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// How many moves there are.
    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// Every state but the dead one.
    pub fn states(&self) -> std::ops::Range<StateId> {
        0..self.states.len() as StateId
    }

    /// A state's moves, in code point order.
    pub fn moves(&self, state: StateId) -> &[Move] {
        let end = |state: StateId| self.states[state as usize].moves_end as usize;
        &self.moves[state.checked_sub(1).map_or(0, end)..end(state)]
    }

    /// Where a state goes on a character.
    pub fn next(&self, state: StateId, character: char) -> Option<StateId> {
        let moves = self.moves(state);
        Some(moves[moves.binary_search_by_key(&character, |it| it.character).ok()?].to)
    }

    /// Whether a word ends in this state.
    pub fn accepts(&self, state: StateId) -> bool {
        self.states[state as usize].accepting
    }

    /// How many words can be finished from this state: the thesis's `total_w`.
    pub fn words_from(&self, state: StateId) -> usize {
        self.states[state as usize].words as usize
    }

    /// A state's moves, each with the number of words that taking it passes over.
    ///
    /// A word that ends in the state comes before all that go on, so it is passed over too.
    pub(crate) fn skips(&self, state: StateId) -> impl Iterator<Item = (Move, usize)> {
        self.moves(state).iter().scan(usize::from(self.accepts(state)), |passed, &taken| {
            let skipped = *passed;
            *passed += self.words_from(taken.to);
            Some((taken, skipped))
        })
    }

    /// A word's place in code point order, from 1: one more than the words that its path skips.
    pub fn number(&self, word: &str, observer: &mut impl Observer<LookupStep>) -> Option<usize> {
        let (mut state, mut before) = (0, 0);
        for character in word.chars() {
            let found = self.skips(state).find(|(taken, _)| taken.character == character);
            let Some((taken, skipped)) = found else {
                observer.step(|| LookupStep::Stuck { state, character });
                return None;
            };
            observer.step(|| LookupStep::Moved { from: state, taken, skipped });
            before += skipped;
            state = taken.to;
        }
        let number = self.accepts(state).then_some(before + 1);
        observer.step(|| LookupStep::Ended { state, number });
        number
    }

    /// The word with this number, found from the counts alone.
    pub fn word(&self, number: usize) -> Option<String> {
        let mut before = number.checked_sub(1).filter(|&before| before < self.words_from(0))?;
        let (mut state, mut word) = (0, String::new());
        while let Some((taken, skipped)) = self.skips(state).take_while(|it| it.1 <= before).last()
        {
            word.push(taken.character);
            before -= skipped;
            state = taken.to;
        }
        Some(word)
    }
}
