//! The answer of `diff`.

use crate::built::impl_report;
use crate::{Problem, with_commas};
use basecheck_core::Span;
use serde::{Deserialize, Serialize};

/// What changed from one version of a grammar or a lexer to another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DiffReport {
    /// How many rules each version has.
    pub rules: Counts,
    /// Rows of the LR table, or states of the minimal DFA.
    pub states: Counts,
    /// Cells of the ACTION table with more than one action. A lexer has none.
    pub conflicts: Counts,
    /// Rules that only the new version has.
    pub rules_added: usize,
    /// Rules that only the old version has.
    pub rules_removed: usize,
    /// States that only the new version has.
    pub states_added: usize,
    /// States that only the old version has.
    pub states_removed: usize,
    /// States that both have, but with other actions or moves.
    pub states_changed: usize,
    /// Conflicts that only the new version has.
    pub conflicts_added: usize,
    /// Conflicts that only the old version has.
    pub conflicts_removed: usize,
    /// The bytes of each layout.
    pub layouts: Vec<LayoutChange>,
    /// The first 200 of each of the seven sorts that are counted above.
    pub changes: Vec<Change>,
    /// Those of the new version.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the new version was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(DiffReport);

/// How many of something there were, and are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// In the old version.
    pub before: usize,
    /// In the new one.
    pub after: usize,
}

/// The size of one layout in both versions. It has none where it passes a limit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LayoutChange {
    /// Its name, as `--layout` takes it.
    pub name: String,
    /// Its bytes in the old version.
    pub before: Option<usize>,
    /// Its bytes in the new one.
    pub after: Option<usize>,
}

/// One rule, state or conflict that differs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// Which of the three it is.
    pub subject: Subject,
    /// How it differs.
    pub difference: Difference,
    /// The rule, the state's items or an input that reaches it, or the conflict's token and rules.
    pub text: String,
    /// The line of its rule: in the old version if it was removed, and else in the new.
    pub line: Option<usize>,
    /// Its state's number, in that same version.
    pub state: Option<u32>,
    #[serde(skip)]
    pub(super) span: Option<Span>,
}

/// What a [`Change`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Subject {
    /// A cell of the ACTION table with more than one action.
    Conflict,
    /// An alternative of a grammar, or a pattern of a lexer.
    Rule,
    /// A row of the table.
    State,
}

/// How the subject of a [`Change`] differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Difference {
    /// Only the new version has it.
    Added,
    /// Only the old version has it.
    Removed,
    /// Both have it, but it acts otherwise.
    Changed,
}

impl Change {
    /// `+ state 12`, `− rule` or `~ state 3`.
    pub fn heading(&self) -> String {
        let sign = match self.difference {
            Difference::Added => '+',
            Difference::Removed => '−',
            Difference::Changed => '~',
        };
        match (self.subject, self.state) {
            (Subject::Conflict, Some(state)) => format!("{sign} conflict in state {state}"),
            (Subject::State, Some(state)) => format!("{sign} state {state}"),
            _ => format!("{sign} rule"),
        }
    }
}

impl DiffReport {
    /// How many changes are counted, but not in [`Self::changes`].
    pub fn unlisted(&self) -> usize {
        let rules = self.rules_added + self.rules_removed;
        let states = self.states_added + self.states_removed + self.states_changed;
        rules + states + self.conflicts_added + self.conflicts_removed - self.changes.len()
    }

    /// Rows of a name, before, after and the change: for the counts, and then for each layout.
    pub fn figures(&self) -> Vec<[String; 4]> {
        let counted = |name: &str, counts: Counts, change: String| {
            [name.to_owned(), with_commas(counts.before), with_commas(counts.after), change]
        };
        let states = tally(self.states_added, self.states_removed, self.states_changed);
        let mut rows = vec![
            counted("rules", self.rules, tally(self.rules_added, self.rules_removed, 0)),
            counted("states", self.states, states),
            counted(
                "conflicts",
                self.conflicts,
                tally(self.conflicts_added, self.conflicts_removed, 0),
            ),
        ];
        let size = |bytes: Option<usize>| {
            bytes.map_or("too large".to_owned(), |bytes| format!("{} B", with_commas(bytes)))
        };
        for layout in &self.layouts {
            rows.push([
                layout.name.clone(),
                size(layout.before),
                size(layout.after),
                layout.growth(),
            ]);
        }
        rows
    }
}

impl LayoutChange {
    /// `+120 B (+4.2%)`, or nothing.
    pub(super) fn growth(&self) -> String {
        let Some((before, after)) = self.before.zip(self.after).filter(|it| it.0 != it.1) else {
            return String::new();
        };
        let (sign, bytes) = (if after > before { '+' } else { '−' }, after.abs_diff(before));
        let percent = 100.0 * bytes as f64 / before.max(1) as f64;
        format!("{sign}{} B ({percent:.1}%)", with_commas(bytes))
    }
}

/// `+3 −1 ~2`, without the parts that are 0.
pub(super) fn tally(added: usize, removed: usize, changed: usize) -> String {
    let parts = [('+', added), ('−', removed), ('~', changed)].into_iter().filter(|it| it.1 > 0);
    Vec::from_iter(parts.map(|(sign, count)| format!("{sign}{}", with_commas(count)))).join(" ")
}
