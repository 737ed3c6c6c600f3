//! `grammar` at release 0.1, when an error was a complaint.

pub use crate::grammar::Error as Complaint;
