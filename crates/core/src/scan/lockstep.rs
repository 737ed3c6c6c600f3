//! A search that makes all of its attempts together, where they would read the same input over and
//! over one after another, as `a{1000}b` does in a run of `a`.
//!
//! The live attempts' states, oldest first, are a *cohort*. A cohort's move on a column is worked
//! out once and kept, so a symbol costs one lookup however many attempts are alive.

use super::BATCH;
use super::attempts::{Attempts, States};
use super::text::Text;
use crate::dfa::{Purpose, Start};
use crate::pack::scheme::Moves;
use crate::table::{ColumnMap, Table, Visit};
use crate::{Silent, Span};
use rustc_hash::FxHashMap;
use std::sync::Arc;

// Each bound is small in tests, so that short inputs pass it.

/// The cohorts and their moves are forgotten once they take more than this.
const CACHE_BYTES: usize = if cfg!(test) { 16 << 10 } else { 32 << 20 };
/// What the hash map and the allocator take for a cohort or a move, roughly.
const OVERHEAD_BYTES: usize = 80;
/// With more matches held back than this, the memo takes over, as it needs less memory.
const MOST_HELD: usize = if cfg!(test) { 1 << 5 } else { 1 << 16 };
/// Having gone so far, it ends at the first place where no attempt is alive.
const LEAST_STRETCH: usize = if cfg!(test) { 1 << 7 } else { 1 << 16 };

/// Working out a move costs about so many moves of a single attempt, and so many for each attempt.
const WORK_PER_MOVE: usize = 200;
const WORK_PER_ATTEMPT: usize = 8;
/// It gives up once it has done this much more work than single attempts would have,
const MOST_WASTE: usize = if cfg!(test) { 1 << 13 } else { 1 << 23 };
/// and leaves them so many times the stretch that it has read.
const BACK_OFF: usize = 32;

/// Why [`Lockstep::run`] returned. Places are offsets in its text.
pub(super) enum Pause {
    BatchIsFull,
    /// All of the text is read, and no more is needed before this place.
    TextEnded(usize),
    /// Single attempts are to go on from `at`, and at least as far as `until`.
    HandedBack {
        at: usize,
        after_match: bool,
        until: usize,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cohort {
    at_line_start: bool,
    states: Vec<u32>,
}

/// What a cohort does before and on one symbol.
struct Move {
    accepting: Option<u32>,
    ended: Vec<u32>,
    to: usize,
}

/// Places in it count from the start of the whole input, as it goes on from piece to piece.
pub(super) struct Lockstep<'a> {
    table: &'a Table,
    cohorts: Vec<Arc<Cohort>>,
    numbers: FxHashMap<Arc<Cohort>, usize>,
    /// A row for each cohort. Newlines and invalid bytes have the last two columns.
    moves: Vec<Option<Box<Move>>>,
    cache_bytes: usize,
    /// Room to work a move out in.
    states: States,

    cohort: usize,
    attempts: Attempts,
    began_at: usize,
    position: usize,
    /// Where the last match ended.
    match_end: Option<usize>,
    /// The work on new moves, less that which single attempts would have had since.
    waste: usize,
}

impl<'a> Lockstep<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        Self {
            table,
            cohorts: Vec::new(),
            numbers: FxHashMap::default(),
            moves: Vec::new(),
            cache_bytes: 0,
            states: States::default(),
            cohort: 0,
            attempts: Attempts::default(),
            began_at: 0,
            position: 0,
            match_end: None,
            waste: 0,
        }
    }

    /// Gets ready to search from `position`.
    pub(super) fn begin(&mut self, position: usize, at_line_start: bool, after_match: bool) {
        self.cohort = self.number_of(Cohort { at_line_start, states: Vec::new() });
        self.attempts = Attempts::default();
        self.waste = 0;
        self.began_at = position;
        self.position = position;
        self.match_end = after_match.then_some(position);
    }

    /// Searches on in `text`, which begins at `offset` in the whole input.
    pub(super) fn run(&mut self, text: &Text, offset: usize, found: &mut Vec<Span>) -> Pause {
        let row_length = self.row_length();
        while found.len() < BATCH {
            let here = self.position;
            let oldest = self.attempts.oldest();
            let is_calm = oldest.is_none() && here - self.began_at >= LEAST_STRETCH;
            let is_wasteful = self.waste > MOST_WASTE;
            if is_calm || is_wasteful || self.attempts.held_count() > MOST_HELD {
                let at = oldest.unwrap_or(here);
                let after_match = self.match_end == Some(at);
                let pause =
                    if is_wasteful { (here - self.began_at).saturating_mul(BACK_OFF) } else { 0 };
                let until = (here - offset).saturating_add(pause);
                return Pause::HandedBack { at: at - offset, after_match, until };
            }
            let at = here - offset;
            if at == text.bytes.len() {
                return Pause::TextEnded(self.end_text(text, offset, found));
            }

            let (column, length) = match text.symbol(at) {
                _ if text.bytes[at] == b'\n' => (row_length - 2, 1),
                Some((symbol, length)) => (self.table.columns().of(symbol), length),
                None => (row_length - 1, 1),
            };
            let Some(taken) = &self.moves[self.cohort * row_length + column] else {
                self.work_out(text, at, column);
                continue;
            };
            let take = &mut taking(&mut self.match_end, offset, found);
            self.attempts.advance(here, taken.accepting, &taken.ended, take);
            self.waste = self.waste.saturating_sub(self.attempts.live_count());
            self.cohort = taken.to;
            self.position += length;
        }
        Pause::BatchIsFull
    }

    /// Ends every attempt if the input ends here. Returns how much of the text is done with.
    fn end_text(&mut self, text: &Text, offset: usize, found: &mut Vec<Span>) -> usize {
        if text.is_last {
            let accepting = self.step(text, text.bytes.len());
            let take = &mut taking(&mut self.match_end, offset, found);
            self.attempts.finish(self.position, accepting, take);
        }
        self.attempts.oldest().unwrap_or(self.position) - offset
    }

    fn row_length(&self) -> usize {
        self.table.columns().count() + 2
    }

    /// The number of a cohort, which is given a row if it is new.
    fn number_of(&mut self, cohort: Cohort) -> usize {
        if let Some(&number) = self.numbers.get(&cohort) {
            return number;
        }
        let number = self.cohorts.len();
        let row_bytes = self.row_length() * size_of::<Option<Box<Move>>>();
        self.cache_bytes += row_bytes + size_of_val(&cohort.states[..]) + OVERHEAD_BYTES;
        self.moves.resize_with((number + 1) * self.row_length(), || None);
        let cohort = Arc::new(cohort);
        self.cohorts.push(Arc::clone(&cohort));
        self.numbers.insert(cohort, number);
        number
    }

    /// Makes and keeps the current cohort's move on the symbol at `at`.
    #[cold]
    fn work_out(&mut self, text: &Text, at: usize, column: usize) {
        if self.cache_bytes > CACHE_BYTES {
            let current = Cohort::clone(&self.cohorts[self.cohort]);
            self.cohorts.clear();
            self.numbers.clear();
            self.moves.clear();
            self.cache_bytes = 0;
            self.cohort = self.number_of(current);
        }
        let accepting = self.step(text, at);
        let (live, ended) = (self.states.live.clone(), self.states.ended.clone());
        self.cache_bytes += size_of_val(&ended[..]) + OVERHEAD_BYTES;
        // A cohort that is only growing has yet to reach the moves that it will repeat.
        if !ended.is_empty() {
            self.waste += WORK_PER_MOVE + WORK_PER_ATTEMPT * live.len();
        }
        let to = self.number_of(Cohort { at_line_start: text.bytes[at] == b'\n', states: live });
        let cell = self.cohort * self.row_length() + column;
        self.moves[cell] = Some(Box::new(Move { accepting, ended, to }));
    }

    /// Steps the current cohort and a new attempt over the symbol at `at`, if there is one.
    fn step(&mut self, text: &Text, at: usize) -> Option<u32> {
        let table = self.table;
        let cohort = &self.cohorts[self.cohort];
        let start = table.start(Purpose::Regex, Start::initial(cohort.at_line_start));
        self.states.live.clone_from(&cohort.states);
        let accepts = |state: u32| text.accepts(table.accept_named(state as usize), at);
        let column = text.symbol(at).map(|(symbol, _)| table.columns().of(symbol));
        let after = |state| table.visit(OneMove { state, column: column? });
        self.states.step(start.map(|state| state as u32), accepts, after)
    }
}

/// Adds a match to `found`, unless it is an empty one straight after the last.
fn taking(match_end: &mut Option<usize>, offset: usize, found: &mut Vec<Span>) -> impl FnMut(Span) {
    move |span| {
        if *match_end != Some(span.end) {
            *match_end = Some(span.end);
            found.push(span.start - offset..span.end - offset);
        }
    }
}

struct OneMove {
    state: u32,
    column: usize,
}

impl Visit for OneMove {
    type Output = Option<u32>;

    fn visit(self, moves: impl Moves, _: impl ColumnMap) -> Option<u32> {
        let next = moves.next(self.state as usize, self.column, &mut Silent)?;
        Some(next as u32)
    }
}
