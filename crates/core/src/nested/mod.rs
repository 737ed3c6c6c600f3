//! Nested languages: visibly pushdown automata, and the Maser checker.
//!
//! After Sokolova, "Automata use in interpreter MACASM". A visibly pushdown automaton has a stack,
//! but its input says when that moves: a *call* pushes, a *return* pops, and an *internal* symbol
//! leaves it alone.
//!
//! ```
//! use basecheck_core::nested::Vpa;
//! use basecheck_core::{Limits, Silent};
//!
//! let source = "start: q\naccept: q\nq ( -> q push round\nq ) pop round -> q";
//! let brackets = Vpa::read(source, &Limits::default()).unwrap();
//! assert!(brackets.check("(()())", &mut Silent).unwrap().is_none());
//! let rejection = brackets.check("(()", &mut Silent).unwrap().unwrap();
//! assert_eq!((rejection.span, rejection.opened), (3..3, Some(0..1)));
//! ```

mod check;
pub mod maser;
mod reader;
mod run;
mod tables;
#[cfg(test)]
mod tests;

pub use check::{Reason, Rejection};
pub use reader::ErrorKind;
pub use run::RunStep;
pub use tables::Table;

use crate::alphabet::SymbolSet;
use crate::dfa::StateId;
use crate::pack::PackStep;
use crate::{LimitExceeded, Limits, Observer, Silent};
use std::fmt;

/// Which of the three alphabets a symbol is in, and so what it does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// It leaves the stack alone.
    Internal,
    /// It pushes one stack symbol.
    Call,
    /// It pops one, and has no move on an empty stack.
    Return,
}

impl Kind {
    /// In the order of their numbers.
    pub const ALL: [Self; 3] = [Self::Internal, Self::Call, Self::Return];
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["internal", "call", "return"][*self as usize])
    }
}

/// How a [`Symbol`] is written in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// As any one of these characters.
    Characters(SymbolSet),
    /// As this text.
    Word(String),
}

/// A symbol of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// How it is written.
    pub spelling: Spelling,
    /// Its alphabet.
    pub kind: Kind,
}

/// A state of a [`Vpa`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// No other state has it.
    pub name: String,
    /// Whether the input may end here, once the stack is empty.
    pub accepting: bool,
    /// What runs each time that a move enters it, as in a Moore machine.
    pub action: Option<String>,
}

/// A move of a [`Vpa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Move {
    /// The state that it leaves.
    pub from: StateId,
    /// A position in [`Vpa::symbols`].
    pub symbol: usize,
    /// What a call pushes or a return pops, as a position in [`Vpa::stack_symbols`].
    pub stack: Option<usize>,
    /// The state that it enters.
    pub to: StateId,
}

/// What a [`Vpa`] is made from.
#[derive(Clone, Debug, Default)]
struct Parts {
    start: StateId,
    states: Vec<State>,
    symbols: Vec<Symbol>,
    stack_symbols: Vec<String>,
    moves: Vec<Move>,
}

impl Parts {
    fn moves(&self, state: StateId) -> &[Move] {
        let before = |state| self.moves.partition_point(|it| it.from < state);
        &self.moves[before(state)..before(state + 1)]
    }
}

/// A deterministic visibly pushdown automaton, with its three packed tables.
///
/// It accepts an input that ends in an accepting state with every call returned from.
#[derive(Clone, Debug)]
pub struct Vpa {
    parts: Parts,
    /// For each symbol, its place among those of its kind.
    places: Vec<usize>,
    tables: [Table; 3],
}

impl Vpa {
    /// The most calls that may be open at once.
    const DEPTH_LIMIT: usize = 5_000_000;

    fn new(mut parts: Parts, limits: &Limits) -> Result<Self, LimitExceeded> {
        parts.moves.sort_unstable();
        let mut counts = [0; 3];
        let place = |symbol: &Symbol| {
            counts[symbol.kind as usize] += 1;
            counts[symbol.kind as usize] - 1
        };
        let places = parts.symbols.iter().map(place).collect();
        let return_columns =
            parts.stack_symbols.len().saturating_mul(counts[Kind::Return as usize]);
        limits.check_cells(return_columns)?;
        let mut vpa = Self { parts, places, tables: Default::default() };
        for kind in Kind::ALL {
            vpa.tables[kind as usize] = Table::pack(&vpa, kind, limits, &mut Silent)?;
        }
        Ok(vpa)
    }

    /// Where a run begins.
    pub fn start(&self) -> StateId {
        self.parts.start
    }

    /// The states, by number.
    pub fn states(&self) -> &[State] {
        &self.parts.states
    }

    /// The symbols of all three alphabets.
    pub fn symbols(&self) -> &[Symbol] {
        &self.parts.symbols
    }

    /// The names of what goes on the stack.
    pub fn stack_symbols(&self) -> &[String] {
        &self.parts.stack_symbols
    }

    /// A state's moves, in the order of their symbols.
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.parts.moves(state)
    }

    /// The packed moves on one alphabet.
    pub fn table(&self, kind: Kind) -> &Table {
        &self.tables[kind as usize]
    }

    /// A symbol's column in its table. A return has one for each `top` of the stack.
    #[inline]
    pub fn column(&self, symbol: usize, top: Option<usize>) -> usize {
        match self.parts.symbols[symbol].kind {
            Kind::Return => self.places[symbol] * self.parts.stack_symbols.len() + top.unwrap_or(0),
            _ => self.places[symbol],
        }
    }

    /// Packs a table again, reporting the steps. Their rows are states.
    pub fn observe_packing(&self, kind: Kind, observer: &mut impl Observer<PackStep>) {
        let no_limit = Limits { table_cells: usize::MAX, ..Limits::default() };
        let _ = Table::pack(self, kind, &no_limit, observer);
    }
}
