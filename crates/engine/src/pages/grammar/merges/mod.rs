//! Which canonical LR(1) states LALR(1) merges into one, what that changes, and where IELR(1) keeps
//! them apart.

mod report;

pub use report::{MergeReport, MergedState};

use super::build::Build;
use crate::views::labels;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::{Action, Automaton, Method, Prefixes, Table};
use basecheck_core::{LimitExceeded, Limits, Silent};
use std::collections::{BTreeSet, HashSet};

/// An automaton that is built only to compare with has at most so many states.
const MOST_STATES: usize = 20_000;

/// One method's states, under the LALR(1) states that they merge into.
struct Unmerged {
    automaton: Automaton,
    table: Table,
    /// By state of the LALR(1) automaton: rows of `table`.
    by_core: Vec<Vec<u32>>,
}

pub(super) struct Merges {
    /// By state of the build's automaton: its state in LALR(1)'s, which is called its core here.
    cores: Vec<u32>,
    lalr: Table,
    ielr: Result<Unmerged, LimitExceeded>,
    canonical: Result<Unmerged, LimitExceeded>,
    /// Of the table whose states are listed.
    prefixes: Option<Prefixes>,
    /// A row of LR(1) and a row of IELR(1), wherever one stack leads to both.
    partners: BTreeSet<(u32, u32)>,
}

/// What a merge does to one token's cell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    NewConflict,
    NewAction,
    /// The conflict was there before.
    OldConflict,
}

fn construct(build: &Build, method: Method) -> Result<(Automaton, Table), LimitExceeded> {
    if method == build.automaton.method() {
        return Ok((build.automaton.clone(), build.table.clone()));
    }
    let mut limits = Limits::default();
    if method == Method::Lr1 {
        limits.dfa_states = MOST_STATES;
    }
    let automaton = Automaton::new(&build.grammar, &build.sets, method, &limits, &mut Silent)?;
    let table = Table::new(&build.grammar, &automaton, None, &limits)?;
    Ok((automaton, table))
}

impl Merges {
    pub(super) fn new(build: &Build) -> Result<Self, LimitExceeded> {
        let (merged, lalr) = construct(build, Method::Lalr)?;
        let unmerged = |method| -> Result<Unmerged, LimitExceeded> {
            let (automaton, table) = construct(build, method)?;
            let cores = automaton.cores_in(&merged);
            let mut by_core = vec![Vec::new(); merged.state_count()];
            for row in 0..table.state_count() as u32 {
                by_core[cores[table.origin(row) as usize] as usize].push(row);
            }
            Ok(Unmerged { automaton, table, by_core })
        };
        let (ielr, canonical) = (unmerged(Method::Ielr), unmerged(Method::Lr1));
        let listed = canonical.as_ref().or(ielr.as_ref()).ok();
        let prefixes = listed.map(|it| Prefixes::new(&build.grammar, &it.table));
        let partners = match (&canonical, &ielr) {
            (Ok(canonical), Ok(ielr)) => partners(canonical, ielr),
            _ => BTreeSet::new(),
        };
        let cores = build.automaton.cores_in(&merged);
        Ok(Self { cores, lalr, ielr, canonical, prefixes, partners })
    }

    /// LR(1), or if that is too large IELR(1).
    fn listed(&self) -> Option<&Unmerged> {
        self.canonical.as_ref().or(self.ielr.as_ref()).ok()
    }

    /// Whether there are any states to compare LALR(1)'s with.
    pub(super) fn is_known(&self) -> bool {
        self.listed().is_some()
    }

    pub(super) fn have_one_core(&self, state: u32, other: u32) -> bool {
        self.cores[state as usize] == self.cores[other as usize]
    }

    /// How many states merge with this one of the build's automaton.
    pub(super) fn count(&self, state: u32) -> usize {
        self.listed().map_or(0, |it| it.by_core[self.cores[state as usize] as usize].len())
    }

    /// The states of the build's automaton whose merge makes a conflict or changes an action, one
    /// for each core.
    pub(super) fn harmful(&self, build: &Build) -> Vec<u32> {
        let mut seen = HashSet::new();
        let states = (0..build.table.state_count() as u32).map(|row| build.table.origin(row));
        let is_harmful = |&state: &u32| {
            let core = self.cores[state as usize];
            seen.insert(core) && self.changes(core).iter().any(|it| it.1 != Change::OldConflict)
        };
        states.filter(is_harmful).collect()
    }

    /// `LR(1) has 14 states, IELR(1) has 14 and LALR(1) has 13`.
    pub(super) fn sizes(&self) -> String {
        let size = |built: &Result<Unmerged, LimitExceeded>| match built {
            Ok(built) => format!("has {}", labels::count(built.table.state_count(), "state")),
            Err(_) => "is too large".to_owned(),
        };
        let (canonical, ielr) = (size(&self.canonical), size(&self.ielr));
        let lalr = labels::count(self.lalr.state_count(), "state");
        format!("LR(1) {canonical}, IELR(1) {ielr} and LALR(1) has {lalr}")
    }

    /// The tokens on which the merged state has, or had before precedence, several actions.
    fn changes(&self, core: u32) -> Vec<(SymbolId, Change)> {
        let (Some(parts), Some(row)) = (self.listed(), self.lalr.state_from(core)) else {
            return Vec::new();
        };
        let rows = &parts.by_core[core as usize];
        let is_changed = |token| rows.iter().any(|&it| self.acts_otherwise(parts, it, row, token));
        let mut changes = Vec::new();
        for conflict in self.lalr.conflicts_of(row) {
            let mut earlier =
                rows.iter().filter_map(|&it| parts.table.conflict(it, conflict.token));
            let is_old =
                earlier.any(|it| it.shifts == conflict.shifts && it.rules == conflict.rules);
            let change = match (is_old, is_changed(conflict.token)) {
                (false, _) => Change::NewConflict,
                (true, true) => Change::NewAction,
                (true, false) => Change::OldConflict,
            };
            changes.push((conflict.token, change));
        }
        let resolved = self.lalr.settled_by_precedence(row).iter().copied();
        changes.extend(resolved.filter(|&it| is_changed(it)).map(|it| (it, Change::NewAction)));
        // The rest of such a merge is states that no input reaches, so it cannot be shown.
        if rows.len() < 2 {
            changes.retain(|it| it.1 == Change::OldConflict);
        }
        changes
    }

    /// Whether a part has an action on a token, and the merged row has another.
    fn acts_otherwise(&self, parts: &Unmerged, part: u32, row: u32, token: SymbolId) -> bool {
        match (own_action(&parts.table, part, token), self.lalr.action(row, token)) {
            (None, _) | (Some(Action::Shift(_)), Action::Shift(_)) => false,
            (Some(own), merged) => own != merged,
        }
    }
}

/// `None` where a row has nothing for a token, which an error from `%nonassoc` is not.
fn own_action(table: &Table, row: u32, token: SymbolId) -> Option<Action> {
    let is_forbidden = table.settled_by_precedence(row).binary_search(&token).is_ok();
    Some(table.action(row, token)).filter(|&action| action != Action::Error || is_forbidden)
}

/// Walks the two tables side by side.
fn partners(canonical: &Unmerged, ielr: &Unmerged) -> BTreeSet<(u32, u32)> {
    let (mut pairs, mut pending) = (BTreeSet::from([(0, 0)]), vec![(0, 0)]);
    while let Some((left, right)) = pending.pop() {
        let moves = canonical.automaton.moves(canonical.table.origin(left));
        let alike = ielr.automaton.moves(ielr.table.origin(right));
        for (&(symbol, to), &(_, other)) in moves.iter().zip(alike) {
            let is_kept = canonical.table.goto(left, symbol).is_some()
                || canonical.table.action(left, symbol).target().is_some();
            let pair = canonical.table.state_from(to).zip(ielr.table.state_from(other));
            pending.extend(pair.filter(|&pair| is_kept && pairs.insert(pair)));
        }
    }
    pairs
}
