//! Rewrites of a grammar that keep its language, the empty string included.
//!
//! ```
//! use basecheck_core::grammar::transform::{Rewriter, Transform};
//! use basecheck_core::{Limits, Silent, grammar};
//!
//! let grammar = grammar::read("E -> E + id | id").unwrap().grammar;
//! let mut rewriter = Rewriter::new(&grammar, &Limits::default());
//! rewriter.apply(Transform::LeftRecursion, &mut Silent)?;
//! assert_eq!(rewriter.text()?, "E -> id E'\nE' -> + id E' | ε\n");
//! # Ok::<(), basecheck_core::LimitExceeded>(())
//! ```

mod chomsky;
mod epsilon;
mod kind;
mod left_factor;
mod left_recursion;
mod load;
mod names;
mod rewriter;
mod rules;
mod step;
mod substitute;
#[cfg(test)]
mod tests;
mod unit;
mod useless;
mod writer;

pub use kind::Transform;
pub use load::Loss;
pub use rewriter::Rewriter;
pub use step::{Definition, Reason, RewriteStep};
