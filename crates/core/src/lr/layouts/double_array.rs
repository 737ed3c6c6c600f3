//! The paper's LRDA. From the state `x` on the symbol `a`, the move is to the cell
//! `t = Base[x] + 2a` if `Check[t] = a`, and `Base[t]` says what `t` is. With `R` rules:
//!
//! | `Base[t]` | `t` is |
//! |---|---|
//! | `≥ 0` | a unified state: the next state itself |
//! | `−rule` | a reduce state; `−R` accepts, and `−(R + 1)` is an error from `%nonassoc` |
//! | `−(R + 1 + x)` | an indirect state, which points at the unified state `x` |
//!
//! The attached element `x + 1` holds the default reduction of `x`, negated, in Check, and the base
//! of its gotos in Base. The default goto on the `n`th nonterminal is the state `2n`. All moves
//! into a state are over one symbol, so no two nonterminals want the same state there.

use super::scheme::negated;
use super::{Arrays, Frame, Move, Scheme};
use crate::lr::ParseStep;
use crate::lr::driver::Target;
use crate::pack::ArrayId;
use crate::pack::Width::{self, I8, I16, I32, U8};
use crate::{Observer, Silent};

const BASE: usize = 2;
const CHECK: usize = 3;

/// A symbol's column. Columns are two apart, which leaves room for an attached element after each.
#[inline(always)]
pub(super) fn column_of(code: usize) -> usize {
    2 * code
}

/// The attached element of a unified state.
#[inline(always)]
pub(super) fn attached(state: usize) -> usize {
    state + 1
}

/// The Base of an error from `%nonassoc`. An indirect state's is this less the cell that it points at.
#[inline(always)]
pub(super) fn error_base(rule_count: usize) -> isize {
    -(rule_count as isize + 1)
}

pub(in crate::lr) struct DoubleArray;

impl Scheme for DoubleArray {
    const ARRAYS: &[ArrayId] =
        &[ArrayId::RuleLhs, ArrayId::RuleLength, ArrayId::Base, ArrayId::Check];
    const TIERS: &[&[Width]] = &[
        &[U8, U8, I8, I8],
        &[U8, U8, I16, I8],
        &[U8, U8, I16, I16],
        &[I16, U8, I16, I16],
        &[I16, U8, I32, I16],
        &[I32; 4],
    ];

    #[inline(always)]
    fn action(
        arrays: &impl Arrays,
        state: usize,
        token: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Move {
        let base = arrays.read(BASE, state, observer) as usize;
        let cell = base.wrapping_add(column_of(token));
        if arrays.probe(CHECK, cell, observer) != Some(token as isize) {
            return Move::Reduce(negated(arrays.read(CHECK, attached(state), observer)));
        }
        let kind = arrays.read(BASE, cell, observer);
        let is_reduce_state = (error_base(arrays.counts().rules)..0).contains(&kind);
        if is_reduce_state {
            return Move::Reduce(negated(kind));
        }
        Move::Shift(unified(arrays, cell, kind))
    }

    /// A state with no attached element has no gotos, so what this reads for it is never used.
    #[inline(always)]
    fn frame(arrays: &impl Arrays, state: usize) -> Frame {
        let goto_base = arrays.read(BASE, attached(state), &mut Silent);
        Frame { state: state as u32, goto_base: goto_base as u32 }
    }

    #[inline(always)]
    fn goto(
        arrays: &impl Arrays,
        frame: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target {
        observer.step(|| ParseStep::Read { array: BASE, index: attached(frame.state as usize) });
        let symbol = arrays.counts().terminals + nonterminal;
        let cell = (frame.goto_base as usize).wrapping_add(column_of(symbol));
        if arrays.probe(CHECK, cell, observer) != Some(symbol as isize) {
            return Target { state: column_of(nonterminal), direct: true };
        }
        let kind = arrays.read(BASE, cell, observer);
        unified(arrays, cell, kind)
    }
}

/// The state that a unified or indirect cell stands for. `kind` is the cell's Base.
#[inline(always)]
fn unified(arrays: &impl Arrays, cell: usize, kind: isize) -> Target {
    let direct = kind >= 0;
    let state = if direct { cell } else { pointed_at(kind, arrays.counts().rules) };
    Target { state, direct }
}

/// Nine moves in ten are direct. Being cold keeps this a branch, so that the next move can start
/// from the cell's index before its kind is loaded: the double array's whole gain.
#[cold]
#[inline]
fn pointed_at(kind: isize, rule_count: usize) -> usize {
    (error_base(rule_count) - kind) as usize
}
