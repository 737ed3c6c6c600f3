//! How far a change reaches.

use crate::{Document, Page, keys};

/// What a change makes stale. Each level includes all of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Invalidates {
    /// The same picture is only drawn another way.
    Nothing,
    /// What was clicked during one step. Taking a step reaches this far.
    Step,
    /// The place in a stage: its step and its scrolling. Opening another stage reaches this far.
    Stage,
    /// Even a selection that lives across stages.
    Selection,
    /// The benchmark's results. A new input reaches this far.
    Benchmark,
    /// The build. A new source reaches this far.
    Build,
}

impl Document {
    /// What opening another stage invalidates. A word list's search has a benchmark of its own.
    #[doc(hidden)]
    pub fn invalidated_by_opening(&self, stage: &str) -> Invalidates {
        let is_search = |stage: &str| self.page == Page::Words && stage == "search";
        let is_same_race = is_search(&self.stage) == is_search(stage);
        if is_same_race { Invalidates::Stage } else { Invalidates::Benchmark }
    }

    /// Whether the benchmark passes over this field as the other options stand, though it is
    /// declared to invalidate more.
    #[doc(hidden)]
    pub fn benchmark_ignores(&self, field: &str) -> bool {
        match (self.page, field) {
            // A second regex that is only compared is in no table.
            (Page::Regex, keys::OTHER) => {
                self.option(keys::OPERATION).is_none_or(|operation| operation == "compare")
            }
            (Page::Grammar, keys::ASSUME | keys::KEYWORDS) => self.option(keys::LEXER).is_none(),
            _ => false,
        }
    }
}
