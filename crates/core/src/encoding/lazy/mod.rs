//! The DFA that is built as it runs (§3.2.2).
//!
//! The paper's state is a set of NFA states. That is so here when the whole text must match. To
//! search, a state has one such set for each live attempt, and a move also says what becomes of the
//! attempts. So a character costs one lookup, or one pass over the NFA where the move is new.

mod cache;

use super::classes::KnownClasses;
use super::pattern::{Pattern, START};
use super::search::{Engine, Piece, search};
use super::walker::{Next, Walker};
use super::{Encoding, Scope};
use crate::dfa::{Dfa, Machine, StateId};
use crate::scan::Attempts;
use crate::{LimitExceeded, Observer, Span};
use cache::{BEGIN, CONCLUDE, Cache, DEAD_KEY, END, Move, NOTHING, UNKNOWN};

/// A step of a run. States are numbered as they are made, from 0 for the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LazyStep {
    /// A character was read.
    Read {
        /// The offsets of its bytes in the whole text.
        span: Span,
        /// The state before it.
        from: StateId,
        /// The state after it.
        to: StateId,
        /// Whether the move had to be worked out from the NFA.
        worked_out: bool,
    },
    /// The cache was full and was emptied. The current state is now number 0.
    Emptied,
}

/// A DFA of which only the states that texts have reached exist.
pub struct Lazy<'a> {
    pattern: &'a Pattern,
    encoding: Encoding,
    scope: Scope,
    cache_bytes: usize,
    cache: Cache,
    classes: KnownClasses,
    /// The current state's.
    row: u32,
    walker: Walker,
    /// What [`Self::follow`] found: the next state, and the attempts that reach it.
    next_key: Vec<u32>,
    surviving: Vec<u32>,
}

impl<'a> Lazy<'a> {
    /// The cache is emptied once its states and moves take more than this.
    const CACHE_BYTES: usize = 8 << 20;

    /// Makes only the start state.
    pub fn new(pattern: &'a Pattern, encoding: Encoding, scope: Scope) -> Self {
        let mut lazy = Self {
            pattern,
            encoding,
            scope,
            cache_bytes: Self::CACHE_BYTES,
            cache: Cache::new(pattern.alphabet.class_count() + 1),
            classes: KnownClasses::new(),
            row: 0,
            walker: Walker::new(pattern),
            next_key: Vec::new(),
            surviving: Vec::new(),
        };
        lazy.restart();
        lazy
    }

    /// The same with a smaller cache. It works with any size, however small.
    pub fn with_cache_bytes(self, bytes: usize) -> Self {
        Self { cache_bytes: bytes.min(Self::CACHE_BYTES), ..self }
    }

    /// As [`super::Matcher::matches`], reporting each step.
    pub fn matches_observed(
        &mut self,
        text: &[u8],
        observer: &mut impl Observer<LazyStep>,
        mut found: impl FnMut(Span),
    ) -> Result<(), LimitExceeded> {
        search(self, text, observer, &mut found)
    }

    /// How many states exist now, without the dead one.
    pub fn state_count(&self) -> usize {
        self.cache.keys.len() - 1
    }

    /// The memory that they and their moves take.
    pub fn bytes(&self) -> usize {
        self.cache.bytes()
    }

    /// A state's NFA states: a set for each live attempt, oldest first. In a search, a new attempt
    /// in NFA state 0 is always there as well.
    pub fn members(&self, state: StateId) -> Vec<Vec<StateId>> {
        cache::attempts(&self.cache.keys[state.wrapping_add(1) as usize])
            .map(<[_]>::to_vec)
            .collect()
    }

    /// Makes the states that other texts would reach, until there are `most` or the cache is full.
    /// Returns whether all now exist.
    pub fn make_all(&mut self, most: usize) -> bool {
        const MOST_WORK: usize = 2_000_000;
        let samples: Vec<Next> = self.pattern.samples().chain([Next::Invalid]).collect();
        self.walker.work = 0;
        let mut cell = 0;
        while let Some(known) = self.cache.moves.get(cell) {
            let class = cell % samples.len();
            if known.effect == UNKNOWN {
                if self.state_count() > most || self.is_full() || self.walker.work > MOST_WORK {
                    return false;
                }
                self.work_out((cell - class) as u32, class, samples[class]);
            }
            cell += 1;
        }
        true
    }

    /// The states and moves that exist now. A state accepts if one of its attempts can end there.
    pub fn machine(&mut self) -> Machine {
        let alphabet = self.pattern.alphabet.clone();
        let mut dfa = Dfa::new(alphabet.class_count());
        for (key, row) in
            self.cache.keys.iter().zip(self.cache.moves.chunks(self.cache.row_length)).skip(1)
        {
            let mut members: Vec<StateId> = cache::attempts(key).flatten().copied().collect();
            members.extend((self.scope == Scope::Anywhere).then_some(START));
            let state = dfa.add_state(self.walker.accept(self.pattern, &members, key[0] != 0));
            for (class, known) in row[..alphabet.class_count()].iter().enumerate() {
                if known.effect != UNKNOWN {
                    dfa.set_next(state, class, self.cache.state(known.to));
                }
            }
        }
        dfa.add_start(0);
        Machine::new(dfa, alphabet)
    }

    fn is_full(&self) -> bool {
        self.cache.bytes() > self.cache_bytes
    }

    /// Steps a state's attempts over `next`, into `next_key` and `surviving`. Returns how many
    /// there were, and the one that accepts before `next`.
    fn follow(&mut self, row: u32, next: Next) -> (u32, Option<u32>) {
        let (pattern, key) = (self.pattern, self.cache.key(row));
        let searching = self.scope == Scope::Anywhere;
        let alive = cache::attempts(&key).count() as u32;
        self.next_key.clear();
        self.next_key.push(u32::from(pattern.has_line_start && next == Next::NEWLINE));
        self.surviving.clear();
        self.walker.forget();

        let mut accepting = None;
        for (attempt, members) in
            (0..).zip(cache::attempts(&key).chain(searching.then_some(&[START][..])))
        {
            if accepting.is_some() && attempt < alive {
                continue;
            }
            let first = self.next_key.len();
            if self.walker.step(pattern, members, key[0] != 0, next, &mut self.next_key) {
                accepting.get_or_insert(attempt);
            }
            let reached = &self.next_key[first..];
            if reached.is_empty() {
                continue;
            }
            let will_accept = reached.iter().any(|&state| pattern.surely_accepts[state as usize]);
            self.next_key.push(END);
            self.surviving.push(attempt);
            // Its longer match will replace those of this attempt and the younger ones. Leaving
            // them out now means that a move inside a match has no effect to carry out.
            if will_accept {
                accepting = accepting.filter(|&older| older < attempt);
                break;
            }
        }
        if self.next_key.len() == 1 && !searching {
            self.next_key.copy_from_slice(DEAD_KEY);
        }
        (alive, accepting.filter(|_| searching || next == Next::End))
    }

    #[cold]
    fn work_out(&mut self, row: u32, class: usize, next: Next) -> Move {
        let (alive, accepting) = self.follow(row, next);
        let effect = self.cache.effect_for(alive, accepting, &self.surviving);
        let made = Move { to: self.cache.row_for(&self.next_key), effect };
        self.cache.moves[row as usize + class] = made;
        made
    }

    #[inline(always)]
    fn carry_out(
        &self,
        effect: u32,
        here: usize,
        attempts: &mut Attempts,
        found: &mut impl FnMut(Span),
    ) {
        match effect {
            NOTHING => {}
            BEGIN => attempts.begin(here),
            CONCLUDE => attempts.conclude(here, found),
            _ => {
                let (accepting, ended) = self.cache.effect(effect);
                attempts.advance(here, accepting, ended, found);
            }
        }
    }

    /// Reads from `at` while the characters and the moves are known, and returns where it stopped.
    fn read_known<const UTF_8: bool>(
        &mut self,
        piece: Piece,
        mut at: usize,
        attempts: &mut Attempts,
        observer: &mut impl Observer<LazyStep>,
        found: &mut impl FnMut(Span),
    ) -> usize {
        let (moves, mut row) = (&self.cache.moves[..], self.row);
        while let Some(&bytes) = piece.bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let Some((class, length)) = self.classes.get::<UTF_8>(bytes) else { break };
            let Move { to, effect } = moves[row as usize + class];
            if effect != NOTHING {
                if effect == UNKNOWN {
                    break;
                }
                self.carry_out(effect, piece.offset + at, attempts, found);
            }
            observer.step(|| self.step(piece.offset + at, length, row, to, false));
            (row, at) = (to, at + length);
        }
        self.row = row;
        at
    }

    fn step(&self, here: usize, length: usize, row: u32, to: u32, worked_out: bool) -> LazyStep {
        let (from, to) = (self.cache.state(row), self.cache.state(to));
        LazyStep::Read { span: here..here + length, from, to, worked_out }
    }
}

impl Engine for Lazy<'_> {
    fn restart(&mut self) -> Attempts {
        let mut attempts = Attempts::default();
        let mut key = vec![u32::from(self.pattern.has_line_start)];
        if self.scope == Scope::Whole {
            key.extend([START, END]);
            attempts.begin(0);
        }
        self.row = self.cache.row_for(&key);
        attempts
    }

    fn read(
        &mut self,
        piece: Piece,
        attempts: &mut Attempts,
        observer: &mut impl Observer<LazyStep>,
        found: &mut impl FnMut(Span),
    ) -> usize {
        let mut at = 0;
        loop {
            at = match self.encoding == Encoding::UTF_8 {
                true => self.read_known::<true>(piece, at, attempts, observer, found),
                false => self.read_known::<false>(piece, at, attempts, observer, found),
            };
            let rest = &piece.bytes[at..];
            let Some(character) = self.encoding.first(rest, piece.last) else { break };
            let class = self.classes.learn(&self.pattern.alphabet, self.encoding, character, rest);
            let mut taken = self.cache.moves[self.row as usize + class];
            let worked_out = taken.effect == UNKNOWN;
            if worked_out {
                if self.is_full() {
                    let current = self.cache.key(self.row);
                    self.cache.clear();
                    self.row = self.cache.row_for(&current);
                    observer.step(|| LazyStep::Emptied);
                }
                taken = self.work_out(self.row, class, character.value.into());
            }
            let here = piece.offset + at;
            self.carry_out(taken.effect, here, attempts, found);
            observer.step(|| self.step(here, character.length, self.row, taken.to, worked_out));
            (self.row, at) = (taken.to, at + character.length);
        }
        if piece.last {
            let (_, accepting) = self.follow(self.row, Next::End);
            attempts.finish(piece.offset + at, accepting, found);
        }
        at
    }
}
