//! Requests in, responses out: everything that the playground shows and the command line prints.
//!
//! Each module named after a page holds that page's commands, as a function from a request to a
//! report. A [`Session`] turns a [`Document`] into the [`screen::Screen`] that the page draws.

pub mod bench;
pub mod export;
pub mod form;
pub mod lessons;
pub mod link;
pub mod screen;
pub mod text;

mod choice;
mod detect;
mod document;
mod host;
mod jflap;
mod kept;
mod pages;
mod problem;
mod session;
mod summary;
mod views;

pub use basecheck_core::with_commas;
pub use document::{Document, Page};
pub use host::{Host, Unattended};
pub use pages::{grammar, lexer, nested, regex, words};
pub use problem::{Failure, Problem, Severity};
pub use session::{File, Request, Response, Session};
pub use summary::{ArraySummary, LayoutSummary};
