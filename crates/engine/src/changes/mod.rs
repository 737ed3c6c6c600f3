//! What changed between two builds of a grammar or a lexer.
//!
//! Nothing is matched by its number, as one new rule renumbers everything. A rule is known by its
//! text, an LR state by its items, and a lexer's state by the inputs that reach it.

mod lexer_states;
mod matching;
mod panels;
mod report;

pub(crate) use lexer_states::LexerStates;
pub(crate) use matching::{ConflictKey, ItemState, Key, key_of, key_of_set};
pub(crate) use panels::show;
pub use report::{Change, Counts, DiffReport, Difference, LayoutChange, Subject};

use crate::{Host, Problem};
use basecheck_core::Span;
use matching::Matching;

/// The most changes of each sort that are spelled out.
const MOST_LISTED: usize = 200;

/// A build that can be compared with another.
pub(crate) trait Version {
    fn outline(&self) -> Outline<'_>;

    /// One of the outline's rules, states or conflicts, by its place there.
    fn describe(&self, subject: Subject, place: usize) -> Description;

    fn layout_names(&self) -> Vec<&'static str>;

    /// `None` for a layout that passes a limit.
    fn bytes(&self, layout: &str) -> Option<usize>;
}

/// A build with its numbers taken out.
pub(crate) struct Outline<'a> {
    pub rules: Vec<Key>,
    pub states: States<'a>,
    pub conflicts: Vec<ConflictKey>,
}

pub(crate) enum States<'a> {
    Items(Vec<ItemState>),
    Lexer(LexerStates<'a>),
}

pub(crate) struct Description {
    pub text: String,
    /// The place of the rule that it is, or that it comes from.
    pub span: Option<Span>,
    pub state: Option<u32>,
}

#[derive(Clone, Copy)]
enum Side {
    Old,
    New,
}

/// The size of each of these layouts, before and after.
pub(crate) fn layout_changes(
    old: &dyn Version,
    new: &dyn Version,
    names: &[&str],
    host: &mut dyn Host,
) -> Vec<LayoutChange> {
    let change = |(done, &name): (usize, &&str)| {
        host.progress(
            &format!("Packing the {name} layout"),
            Some(done as f64 / names.len() as f64),
        );
        LayoutChange { name: name.to_owned(), before: old.bytes(name), after: new.bytes(name) }
    };
    names.iter().enumerate().map(change).collect()
}

/// All but the layouts. `sources` are those of the two versions, which one page has built.
pub(crate) fn compare(versions: [&dyn Version; 2], sources: [&str; 2]) -> DiffReport {
    let [old, new] = versions.map(Version::outline);
    let mut warnings = Vec::new();
    let rules = matching::rules(&old.rules, &new.rules);
    let conflicts = matching::conflicts(&old.conflicts, &new.conflicts);
    let states = match (&old.states, &new.states) {
        (States::Items(old), States::Items(new)) => matching::item_states(old, new),
        (States::Lexer(old_states), States::Lexer(new_states)) => {
            let (matching, is_cut) =
                lexer_states::pair([old_states, new_states], [&old.rules, &new.rules]);
            let message = "the two automata are too unlike to be compared in full, so fewer states may have been added and removed";
            warnings.extend(is_cut.then(|| Problem::new("source", message).warning()));
            matching
        }
        _ => unreachable!("both versions are built by one page"),
    };

    let line_ends = sources.map(|text| Vec::from_iter(text.match_indices('\n').map(|it| it.0)));
    let mut changes = Vec::new();
    for (subject, matching) in
        [(Subject::Conflict, &conflicts), (Subject::Rule, &rules), (Subject::State, &states)]
    {
        let sorts = [
            (Difference::Added, Side::New, matching.added()),
            (Difference::Removed, Side::Old, matching.removed()),
            (Difference::Changed, Side::New, matching.changed.clone()),
        ];
        for (difference, side, places) in sorts {
            changes.extend(places.into_iter().take(MOST_LISTED).map(|place| {
                let Description { text, span, state } =
                    versions[side as usize].describe(subject, place);
                let ends = &line_ends[side as usize];
                let line = span.as_ref().map(|it| ends.partition_point(|&end| end < it.start) + 1);
                Change { subject, difference, text, line, state, span }
            }));
        }
    }
    DiffReport {
        rules: rules.counts(),
        states: states.counts(),
        conflicts: conflicts.counts(),
        rules_added: rules.added().len(),
        rules_removed: rules.removed().len(),
        states_added: states.added().len(),
        states_removed: states.removed().len(),
        states_changed: states.changed.len(),
        conflicts_added: conflicts.added().len(),
        conflicts_removed: conflicts.removed().len(),
        layouts: Vec::new(),
        changes,
        warnings,
        read_as: String::new(),
    }
}

impl Matching {
    fn counts(&self) -> Counts {
        Counts { before: self.new_of.len(), after: self.old_of.len() }
    }
}
