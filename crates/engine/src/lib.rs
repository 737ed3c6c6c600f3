//! Requests in, responses out: everything that the playground shows and the command line prints.
//!
//! A [`Document`] holds a person's work. Each module named after a page has that page's commands, as
//! functions that return a report. A [`Session`] turns a document into the [`screen::Screen`] that
//! the page draws.
//!
//! ```
//! use basecheck_engine::{Document, Page, Session, Unattended, regex};
//!
//! let document = Document::new(Page::Regex, "(a|b)*abb").with_stage("dfa");
//! assert_eq!(regex::describe(&document, &mut Unattended)?.minimal_states, 4);
//!
//! let table = Session::default().export(&document, "subsets", "csv", &mut Unattended)?;
//! assert_eq!(table.text.lines().count(), 1 + 5);
//! # Ok::<(), basecheck_engine::Failure>(())
//! ```

#![warn(missing_docs, unreachable_pub)]

pub mod bench;
pub mod diff;
mod exercise;
pub mod export;
pub mod form;
pub mod keys;
pub mod lessons;
pub mod link;
pub mod screen;
pub mod text;

mod built;
mod cache;
mod changes;
mod choice;
mod detect;
mod document;
mod file;
mod files;
mod host;
mod invalidates;
mod jflap;
mod matching;
mod mend;
mod overview;
mod pages;
mod place;
mod problem;
mod recipe;
mod replacing;
mod selection;
mod session;
mod sources;
mod summary;
mod views;

pub use basecheck_core::with_commas;
pub use built::{Reading, Report};
pub use document::{Document, Page};
pub use file::File;
pub use host::{Host, Unattended};
#[doc(hidden)]
pub use invalidates::Invalidates;
pub use mend::{Edit, Mend};
pub use overview::{SizeStep, SizesReport};
pub use pages::{grammar, lexer, nested, regex, words};
pub use problem::{Failure, Problem, Severity};
pub use session::{Request, Response, Session};
pub use summary::{ArraySummary, LayoutSummary};
