//! The grammar page, and the commands `grammar` and `parse`.

mod benchmark;
mod build;
mod commands;
mod conflicts;
mod fed;
mod feed;
mod form;
mod general;
mod input;
mod keywords;
mod membership;
mod merges;
mod overview;
mod page;
mod parsed;
mod reasons;
mod recovered;
mod rewrite;
mod scanned;
mod sentences;
mod source;
mod state;
mod strategy;
mod top_down;
mod version;
mod views;

use super::{Declaration, Opened, Workbench, stages};
use crate::recipe::Recipe;
use crate::selection::StateNumbers;
pub use commands::{GrammarReport, NonterminalReport, ParseReport, analyse, parse};
pub use conflicts::{ActionReport, CauseReport, ConflictReport, PrecedenceReport, RuleReport};
use form::{examples, form};
pub use input::SyntaxError;
pub use membership::LostReport;
pub use merges::{MergeReport, MergedState};
pub use reasons::WhyReport;
pub use recovered::ErrorPlace;
pub use rewrite::{TransformReport, transform};
pub use sentences::SentencesReport;
pub use state::{EntryReport, ItemReport, StateReport};
pub use top_down::Ll1ConflictReport;

use crate::{Host, Invalidates, keys};

pub(super) const PAGE: Declaration = Declaration {
    id: "grammar",
    options: &[
        (keys::READ_AS, Invalidates::Build),
        (keys::METHOD, Invalidates::Build),
        (keys::NO_DEFAULTS, Invalidates::Build),
        (keys::FIND, Invalidates::Selection),
        (keys::PARSER, Invalidates::Selection),
        (keys::LEXER, Invalidates::Benchmark),
        (keys::ASSUME, Invalidates::Benchmark),
        (keys::KEYWORDS, Invalidates::Benchmark),
        (keys::LAYOUT, Invalidates::Stage),
        (keys::TREE, Invalidates::Step),
        (keys::REWRITE, Invalidates::Stage),
        (keys::PREDICT, Invalidates::Nothing),
        (keys::LOOKAHEADS, Invalidates::Stage),
        (keys::UNFOLD, Invalidates::Step),
        (keys::OVERVIEW, Invalidates::Nothing),
        (keys::CLOSE_UP, Invalidates::Nothing),
        (keys::READS, Invalidates::Nothing),
        (keys::LOOKUP, Invalidates::Selection),
        (keys::PRACTICE, Invalidates::Stage),
        (keys::PINNED, Invalidates::Nothing),
        (keys::PINNED_OPTIONS, Invalidates::Nothing),
    ],
    state_numbers: StateNumbers::Shared,
    form,
    examples,
    open,
};

stages! {
    default = Packed;
    Sets("sets", "Sets"),
    Ll1("ll1", "LL(1)"),
    Rewrite("rewrite", "Rewrite"),
    Items("dfa", "Items"),
    Table("table", "Table"),
    Packed("packed", "Packed"),
    Parse("run", "Parse"),
}

fn open(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    let build = build::Build::new(recipe, host)?;
    Ok(build.map(|build| -> Box<dyn Workbench> { Box::new(page::GrammarPage::new(build)) }))
}

pub(super) fn open_to_show(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    Ok(build::Build::new(recipe, host)?
        .map(|build| super::only_shown(page::GrammarPage::new(build))))
}

#[cfg(test)]
mod tests;
