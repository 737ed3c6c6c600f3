//! The transition table of an automaton array. A row is as wide as its state needs.

use super::blocks::Blocks;

/// Stands for the end of a key. UTF-8 has no such byte.
pub(super) const END: u8 = 0xFF;
/// Marks an unused place in a listed row. UTF-8 has no such byte either.
const UNUSED: u8 = 0xFE;

/// What a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kind {
    /// A key and its value. It stands for all the states that only this key passes through.
    Tail,
    /// A row that lists up to 6 moves.
    Narrow,
    /// A row that lists up to 24 moves.
    Medium,
    /// A row with a cell for each byte, as in the thesis.
    Dense,
}

/// A state: a [`Kind`] in the low two bits, and above them its index among that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State(u32);

impl State {
    /// The dead state. It has the kind of a tail, so one test ends a walk at either.
    pub(super) const DEAD: Self = Self(!3);

    #[inline]
    pub(super) fn new(kind: Kind, index: usize) -> Self {
        assert!(index < Self::DEAD.index(), "an automaton array holds fewer than 2^30 keys");
        Self((index as u32) << 2 | kind as u32)
    }

    /// The blocks that it is in.
    #[inline]
    pub fn kind(self) -> Kind {
        match self.0 & 3 {
            0 => Kind::Tail,
            1 => Kind::Narrow,
            2 => Kind::Medium,
            _ => Kind::Dense,
        }
    }

    /// Its place in those blocks.
    #[inline]
    pub fn index(self) -> usize {
        (self.0 >> 2) as usize
    }
}

/// Up to `MOVES` moves in no order. `WORDS` words of eight bytes hold their symbols.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
struct Listed<const WORDS: usize, const MOVES: usize> {
    symbols: [[u8; 8]; WORDS],
    targets: [State; MOVES],
}

impl<const WORDS: usize, const MOVES: usize> Listed<WORDS, MOVES> {
    const EMPTY: Self = Self { symbols: [[UNUSED; 8]; WORDS], targets: [State::DEAD; MOVES] };

    /// The first place with this symbol, or one past them all. It compares eight at once.
    #[inline]
    fn position(&self, symbol: u8) -> usize {
        const ONES: u64 = u64::MAX / 0xFF;
        let mut found = 0_u32;
        for (word, &symbols) in self.symbols.iter().enumerate() {
            let differences = u64::from_le_bytes(symbols) ^ (ONES * u64::from(symbol));
            // The lowest bit set marks the first byte that is zero.
            let zeros = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
            if WORDS == 1 {
                return zeros.trailing_zeros() as usize / 8;
            }
            found |=
                (((zeros >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32) << (8 * word);
        }
        found.trailing_zeros() as usize
    }

    #[inline]
    fn next(&self, symbol: u8) -> State {
        self.targets.get(self.position(symbol)).copied().unwrap_or(State::DEAD)
    }

    /// Puts a move in the first place that has `replaced`, if there is one.
    #[inline]
    fn put(&mut self, replaced: u8, symbol: u8, target: State) -> bool {
        let place = self.position(replaced);
        if place < MOVES {
            self.symbols.as_flattened_mut()[place] = symbol;
            self.targets[place] = target;
        }
        place < MOVES
    }

    fn moves(&self) -> impl Iterator<Item = (u8, State)> {
        self.symbols.as_flattened().iter().copied().zip(self.targets)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rows {
    narrow: Blocks<Listed<1, 6>>,
    medium: Blocks<Listed<3, 24>>,
    dense: Blocks<[State; 256]>,
}

impl Rows {
    /// Blocks of wider rows hold fewer, so that all are of one size in bytes.
    pub(super) const fn new(shift: u32) -> Self {
        Self {
            narrow: Blocks::new(shift),
            medium: Blocks::new(shift.saturating_sub(2)),
            dense: Blocks::new(shift.saturating_sub(5)),
        }
    }

    /// Where a row goes on a symbol. `None` if the state is no row.
    #[inline]
    pub(super) fn next(&self, state: State, symbol: u8) -> Option<State> {
        // Tests in this order cost less than a jump table, as the busiest rows are dense.
        if state.kind() == Kind::Dense {
            Some(self.dense[state.index()][usize::from(symbol)])
        } else if state.kind() == Kind::Tail {
            None
        } else if state.kind() == Kind::Narrow {
            Some(self.narrow[state.index()].next(symbol))
        } else {
            Some(self.medium[state.index()].next(symbol))
        }
    }

    /// A new row with one or two moves.
    #[inline]
    pub(super) fn add_row(&mut self, moves: &[(u8, State)]) -> State {
        let mut row = Listed::<1, 6>::EMPTY;
        for (place, &(symbol, target)) in moves.iter().enumerate() {
            (row.symbols[0][place], row.targets[place]) = (symbol, target);
        }
        State::new(Kind::Narrow, self.narrow.add(row))
    }

    /// Adds a move. A full row hands its moves to a wider one, which is returned.
    #[inline]
    pub(super) fn add_move(&mut self, row: State, symbol: u8, target: State) -> Option<State> {
        (!self.put(row, UNUSED, symbol, target)).then(|| self.widen(row, symbol, target))
    }

    /// Changes where a move leads. A move to the dead state is removed.
    #[inline]
    pub(super) fn redirect(&mut self, row: State, symbol: u8, target: State) {
        let removed = target == State::DEAD && row.kind() != Kind::Dense;
        self.put(row, symbol, if removed { UNUSED } else { symbol }, target);
    }

    #[inline]
    fn put(&mut self, row: State, replaced: u8, symbol: u8, target: State) -> bool {
        match row.kind() {
            Kind::Narrow => self.narrow[row.index()].put(replaced, symbol, target),
            Kind::Medium => self.medium[row.index()].put(replaced, symbol, target),
            _ => {
                self.dense[row.index()][usize::from(symbol)] = target;
                true
            }
        }
    }

    fn widen(&mut self, row: State, symbol: u8, target: State) -> State {
        self.release(row);
        if row.kind() == Kind::Narrow {
            let mut wider = Listed::<3, 24>::EMPTY;
            let moves = self.narrow[row.index()].moves().chain([(symbol, target)]);
            for (place, (symbol, target)) in moves.enumerate() {
                (wider.symbols[0][place], wider.targets[place]) = (symbol, target);
            }
            State::new(Kind::Medium, self.medium.add(wider))
        } else {
            let mut wider = [State::DEAD; 256];
            for (symbol, target) in self.medium[row.index()].moves().chain([(symbol, target)]) {
                wider[usize::from(symbol)] = target;
            }
            State::new(Kind::Dense, self.dense.add(wider))
        }
    }

    pub(super) fn release(&mut self, row: State) {
        match row.kind() {
            Kind::Narrow => self.narrow.release(row.index()),
            Kind::Medium => self.medium.release(row.index()),
            _ => self.dense.release(row.index()),
        }
    }

    /// Replaces `moves` with a row's moves in the order of the keys, so with [`END`] first.
    pub(super) fn list_moves(&self, row: State, moves: &mut Vec<(u8, State)>) {
        let live = |&(_, target): &(u8, State)| target != State::DEAD;
        moves.clear();
        match row.kind() {
            Kind::Narrow => moves.extend(self.narrow[row.index()].moves().filter(live)),
            Kind::Medium => moves.extend(self.medium[row.index()].moves().filter(live)),
            _ => moves.extend((0..=END).zip(self.dense[row.index()]).filter(live)),
        }
        moves.sort_unstable_by_key(|&(symbol, _)| symbol.wrapping_add(1));
    }

    /// `(blocks, rows in a block)` for a kind of row.
    pub(super) fn blocks(&self, kind: Kind) -> (usize, usize) {
        match kind {
            Kind::Narrow => (self.narrow.block_count(), self.narrow.block_size()),
            Kind::Medium => (self.medium.block_count(), self.medium.block_size()),
            _ => (self.dense.block_count(), self.dense.block_size()),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.narrow.bytes() + self.medium.bytes() + self.dense.bytes()
    }
}
