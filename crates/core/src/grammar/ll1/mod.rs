//! Top-down parsing: the LL(1) table, the causes of its conflicts, and the predictive parser.

mod causes;
mod left_corners;
mod parser;
mod table;
#[cfg(test)]
mod tests;
mod wording;

pub use causes::{Ll1Cause, Ll1Causes, Ll1Conflict};
pub use left_corners::LeftCycle;
pub use parser::{Ll1Outcome, Ll1Parse, Ll1Parser, Ll1Step};
pub use table::Ll1Table;
