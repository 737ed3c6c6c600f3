//! Options, repetitions and groups, rewritten to plain rules.
//!
//! A helper stands for its operator *and all that follows it* in the alternative:
//!
//! ```text
//! block = "begin" { stmt } "end"      block     → begin block_rep
//!                                     block_rep → stmt block_rep | end
//! ```
//!
//! So every helper is last in its rule, and is reduced only where the alternative itself ends. An
//! LR parser has to decide nothing earlier than the EBNF asks it to, as it would with a helper
//! `stmts → ε`, and an LL(1) parser makes the same choices as one written from the EBNF.

mod alternative;
mod rewrite;

pub(super) use alternative::{Alternative, Alternatives, Repeat};
pub(super) use rewrite::add_rules;

#[cfg(test)]
mod tests;
