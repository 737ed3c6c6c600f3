//! The grammar files of other parser generators. Only their rules and precedences are taken.
//!
//! A reader stops at its first syntax error, which names the tool. All but PLY's listing get
//! Bison's start rule and `error` token.

pub(super) mod antlr;
pub(super) mod cup;
pub(super) mod menhir;
pub(super) mod ply;
pub(super) mod yacc_like;

mod draft;
mod scanner;

#[cfg(test)]
mod tests;
