//! `nested::maser` at release 0.1, when an error was a fault.

use crate::nested::maser::Checker;

pub use crate::nested::maser::{Error as Fault, ErrorKind as FaultKind};

impl Checker {
    /// Checking stops at this many errors.
    #[deprecated(note = "use `MOST_ERRORS`")]
    pub const MOST_FAULTS: usize = Self::MOST_ERRORS;
}
