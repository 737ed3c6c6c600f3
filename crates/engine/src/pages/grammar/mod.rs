//! The grammar page, and the commands `grammar` and `parse`.

mod benchmark;
mod build;
mod commands;
mod conflicts;
mod form;
mod input;
mod page;
mod parsed;
mod views;

pub use commands::{GrammarReport, NonterminalReport, ParseReport, analyse, parse};
pub use conflicts::ConflictReport;
pub(super) use form::{examples, form};
pub use input::SyntaxError;

use super::Workbench;
use crate::{Document, Failure, Host};

pub(super) const BUILD_OPTIONS: &[&str] = &["method", "no-defaults"];

pub(super) fn open(
    document: &Document,
    host: &mut dyn Host,
) -> Result<Box<dyn Workbench>, Failure> {
    Ok(Box::new(page::GrammarPage::new(build::Build::new(document, host)?)))
}

#[cfg(test)]
mod tests;
