//! The words page and the commands `dict` and `search`.

mod answers;
mod arrays;
mod benchmark;
mod block_map;
mod blocks;
mod completion;
mod explain;
mod form;
mod list;
mod lookup;
mod merging;
mod merging_steps;
mod overview;
mod packed;
mod report;
mod search;
mod table;
#[cfg(test)]
mod tests;
mod trie;
mod workbench;

use super::{Declaration, stages};
use crate::built::Built;
use crate::selection::StateNumbers;
use form::{examples, form};
pub use report::{DictReport, DictRequest, Lookup, dict};
pub use search::{Found, SearchReport, search};
use workbench::open;

use crate::{Failure, Host, Invalidates, LayoutSummary, Problem, choice, keys};
use basecheck_core::words::{BuildStep, Dictionary, Layout, Packed};
use basecheck_core::{Limits, Observer, Silent};

pub(super) const PAGE: Declaration = Declaration {
    id: "words",
    options: &[
        (keys::READ_AS, Invalidates::Build),
        (keys::NUMBER, Invalidates::Stage),
        (keys::LAYOUT, Invalidates::Stage),
        (keys::PREFIX, Invalidates::Step),
        (keys::OVERLAPPING, Invalidates::Benchmark),
        (keys::IGNORE_CASE, Invalidates::Benchmark),
        (keys::SKIP_LINKS, Invalidates::Stage),
        (keys::OVERVIEW, Invalidates::Nothing),
        (keys::CLOSE_UP, Invalidates::Nothing),
        (keys::READS, Invalidates::Nothing),
        (keys::LOOKUP, Invalidates::Selection),
        (keys::PRACTICE, Invalidates::Stage),
    ],
    state_numbers: StateNumbers::PerStage,
    form,
    examples,
    open,
};

stages! {
    default = Minimal;
    Array("blocks", "Automaton array"),
    Trie("dfa", "Trie"),
    Minimal("minimal", "Minimal"),
    Table("table", "Table"),
    Packed("packed", "Packed"),
    Lookup("run", "Lookup"),
    Search("search", "Search"),
}

fn build(
    source: &str,
    read_as: Option<&str>,
    observer: &mut impl Observer<BuildStep>,
    host: &mut dyn Host,
) -> Result<Built<Dictionary>, Failure> {
    host.progress("Sorting the words", None);
    let list = list::read(source, read_as)?;
    host.progress("Building the minimal DFA", None);
    list.try_map(|list| Ok(Dictionary::new(list, observer)?))
}

fn layout_named(name: &str) -> Result<Layout, Failure> {
    let names: Vec<_> = Layout::ALL.iter().map(|layout| layout.name()).collect();
    Ok(Layout::from_name(name)
        .ok_or_else(|| choice::unknown("a word list", keys::LAYOUT, name, &names))?)
}

fn pack(dictionary: &Dictionary, layout: Layout) -> Result<Packed, Failure> {
    Packed::new(dictionary, layout, &Limits::default(), &mut Silent)
        .map_err(|limit| too_large(layout.name(), limit))
}

fn too_large(layout: &str, limit: basecheck_core::LimitExceeded) -> Failure {
    Problem::new(keys::LAYOUT, format!("in the layout {layout}, {limit}")).into()
}

fn summary(packed: &Packed) -> LayoutSummary {
    LayoutSummary::of_image(packed.layout().name(), packed.image())
}

/// The size of every layout that is within the limits.
fn sizes(dictionary: &Dictionary, host: &mut dyn Host) -> Vec<LayoutSummary> {
    let size = |(done, &layout): (usize, &Layout)| {
        host.progress("Packing", Some(done as f64 / Layout::ALL.len() as f64));
        Some(summary(&pack(dictionary, layout).ok()?))
    };
    Layout::ALL.iter().enumerate().filter_map(size).collect()
}
