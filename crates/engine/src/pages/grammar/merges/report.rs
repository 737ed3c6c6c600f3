//! One merged state, in figures and in words.

use super::super::build::Build;
use super::super::state::ItemReport;
use super::{Change, Merges, Unmerged, own_action};
use crate::views::labels;
use crate::with_commas;
use basecheck_core::grammar::{Grammar, SymbolId};
use basecheck_core::lr::{Action, Automaton, Item};
use serde::{Deserialize, Serialize};

/// A report lists so many states, and has so many sentences on single tokens.
const MOST_LISTED: usize = 40;
const MOST_SENTENCES: usize = 4;
/// A kernel of so many items is listed whole.
const SMALL_KERNEL: usize = 3;
/// A sentence names so many states or tokens, and a stack has so many symbols.
const MOST_NAMED: usize = 8;

/// The states that LALR(1) merges into one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MergeReport {
    /// Whose states they are: `LR(1)`, or `IELR(1)` where LR(1) is too large.
    pub method: String,
    /// How many there are.
    pub count: usize,
    /// The first 40. Those on which the merge changes an action come first.
    pub states: Vec<MergedState>,
    /// Whether the merge makes a conflict that none of them has.
    pub makes_conflict: bool,
    /// What the merge does, in sentences.
    pub notes: Vec<String>,
}

/// One of the states in a [`MergeReport`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MergedState {
    /// Its row in its own method's table.
    pub number: u32,
    /// The symbols on a shortest stack that leads to it.
    pub reached_by: String,
    /// The states of IELR(1) that stand for it, if IELR(1) splits the merged state.
    pub ielr_states: Vec<u32>,
    /// Its finished items, and the rest of a small kernel.
    pub items: Vec<ItemReport>,
}

impl Merges {
    /// That of a state of the build's automaton.
    pub(crate) fn report(&self, build: &Build, state: u32) -> MergeReport {
        let core = self.cores[state as usize];
        let mut notes = Vec::new();
        if let Err(limit) = &self.canonical {
            let rest =
                if self.ielr.is_ok() { " IELR(1)'s states are shown in their place." } else { "" };
            notes.push(format!("Canonical LR(1) is too large to list its states: {limit}.{rest}"));
        }
        let (Some(parts), Some(prefixes)) = (self.listed(), &self.prefixes) else {
            return MergeReport { notes, ..MergeReport::default() };
        };
        let changes = self.changes(core);
        notes.push(self.introduction(parts, core));
        notes.extend(self.effects(&build.grammar, parts, core, &changes));

        let mut rows = parts.by_core[core as usize].clone();
        let kernel_size = build.automaton.kernel(state).len();
        if kernel_size > SMALL_KERNEL && rows.len() > 1 {
            notes.push(format!(
                "Of {kernel_size} kernel items, only the finished ones are listed, or else the first."
            ));
        }
        if let Some(row) = self.lalr.state_from(core) {
            let is_changed =
                |part| changes.iter().any(|it| self.acts_otherwise(parts, part, row, it.0));
            rows.sort_by_cached_key(|&part| !is_changed(part));
        }
        let count = rows.len();
        rows.truncate(MOST_LISTED);
        rows.sort_unstable();
        let is_split = self.ielr.as_ref().is_ok_and(|it| it.by_core[core as usize].len() > 1);
        let describe = |&number: &u32| {
            let partners = self.partners.range((number, 0)..=(number, u32::MAX));
            MergedState {
                number,
                reached_by: stack_text(&build.grammar, &prefixes.symbols(number)),
                ielr_states: partners.map(|pair| pair.1).filter(|_| is_split).collect(),
                items: deciding_items(build, &parts.automaton, parts.table.origin(number)),
            }
        };
        MergeReport {
            method: parts.automaton.method().title().to_owned(),
            count,
            states: rows.iter().map(describe).collect(),
            makes_conflict: changes.iter().any(|it| it.1 == Change::NewConflict),
            notes,
        }
    }

    fn introduction(&self, parts: &Unmerged, core: u32) -> String {
        let (rows, method) = (&parts.by_core[core as usize], parts.automaton.method().title());
        let merged = match self.lalr.state_from(core) {
            Some(row) => format!("LALR(1) state {row}"),
            None => "A state that LALR(1) cuts off".to_owned(),
        };
        let mut text = match rows[..] {
            [] => format!("{merged} stands for no state that an input reaches in {method}."),
            [only] => format!("{merged} is {method} state {only} alone."),
            _ => format!("{merged} merges {} {method} states.", with_commas(rows.len())),
        };
        if let (Ok(_), Ok(ielr)) = (&self.canonical, &self.ielr) {
            match &ielr.by_core[core as usize][..] {
                [_] if rows.len() > 1 => text += " IELR(1) merges them too.",
                [] | [_] => {}
                copies => text += &format!(" IELR(1) splits it into its {}.", states_text(copies)),
            }
        }
        text
    }

    fn effects(
        &self,
        grammar: &Grammar,
        parts: &Unmerged,
        core: u32,
        changes: &[(SymbolId, Change)],
    ) -> Vec<String> {
        let Some(row) = self.lalr.state_from(core) else { return Vec::new() };
        let (old, new): (Vec<_>, Vec<_>) =
            changes.iter().partition(|it| it.1 == Change::OldConflict);
        let names = |changes: &[&(SymbolId, Change)]| {
            labels::joined(changes.iter().map(|it| grammar.name(it.0)), " ", MOST_NAMED)
        };
        let mut sentences = Vec::new();
        for &&(token, change) in new.iter().take(MOST_SENTENCES) {
            let (name, apart) = (grammar.name(token), actions_apart(grammar, parts, core, token));
            let together = verb(grammar, self.lalr.action(row, token));
            sentences.push(match change {
                Change::NewConflict => format!("The merge makes a conflict on {name}. Apart, {apart}."),
                _ => format!(
                    "The merge changes the action on {name}. Apart, {apart}. Together, the action is always to {together}."
                ),
            });
        }
        if let Some(rest @ [_, ..]) = new.get(MOST_SENTENCES..) {
            sentences.push(format!("It does the like on {}.", names(rest)));
        }
        let copies = self.ielr.as_ref().map_or(0, |it| it.by_core[core as usize].len());
        if new.is_empty() && copies > 1 {
            sentences.push(
                "The merge changes no action here, but it would in a state after this one."
                    .to_owned(),
            );
        } else if new.is_empty() && parts.by_core[core as usize].len() > 1 {
            sentences.push("The merge makes no conflict here, and changes no action.".to_owned());
        }
        if !old.is_empty() {
            let method = parts.automaton.method().title();
            sentences.push(format!(
                "Merging is not the cause of a conflict on {}: {method} has it too.",
                names(&old)
            ));
        }
        sentences
    }
}

fn verb(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Error => "report an error".to_owned(),
        Action::Shift(_) => "shift".to_owned(),
        Action::Reduce(rule) => format!("reduce {}", grammar.rule_text(rule)),
        Action::Accept => "accept".to_owned(),
    }
}

/// `state 6 would reduce A → c, and state 9 would reduce B → c`.
fn actions_apart(grammar: &Grammar, parts: &Unmerged, core: u32, token: SymbolId) -> String {
    let mut groups: Vec<(String, Vec<u32>)> = Vec::new();
    for &part in &parts.by_core[core as usize] {
        let Some(action) = own_action(&parts.table, part, token) else { continue };
        let mut verb = verb(grammar, action);
        if parts.table.conflict(part, token).is_some() {
            verb += " in a conflict";
        }
        match groups.iter_mut().find(|group| group.0 == verb) {
            Some(group) => group.1.push(part),
            None => groups.push((verb, vec![part])),
        }
    }
    let clause = |(verb, rows): &(String, Vec<u32>)| format!("{} would {verb}", states_text(rows));
    labels::joined(groups.iter().map(clause), ", and ", MOST_NAMED)
}

/// `state 6`, or `states 6 and 9`.
fn states_text(states: &[u32]) -> String {
    let mut names: Vec<String> = states.iter().take(MOST_NAMED).map(u32::to_string).collect();
    if states.len() > MOST_NAMED {
        names.push(labels::count(states.len() - MOST_NAMED, "other"));
    }
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let noun = if states.len() == 1 { "state" } else { "states" };
    format!("{noun} {}", labels::in_words(&names, "and"))
}

/// The top of a stack.
fn stack_text(grammar: &Grammar, symbols: &[SymbolId]) -> String {
    match symbols.len().saturating_sub(MOST_NAMED) {
        0 => grammar.spell(symbols),
        hidden => format!("… {}", grammar.spell(&symbols[hidden..])),
    }
}

/// A state's finished items, which its lookaheads act on, and the start of the rest of its kernel.
fn deciding_items(build: &Build, automaton: &Automaton, state: u32) -> Vec<ItemReport> {
    let grammar = &build.grammar;
    let mut items = Vec::new();
    for (rule, tokens) in automaton.reductions(state) {
        let item = Item { rule, dot: grammar.rule(rule).rhs.len() as u32 };
        items.push(ItemReport::new(grammar, item, item.dot > 0, &Vec::from_iter(tokens.iter())));
    }
    let kernel_size = automaton.kernel(state).len();
    let room = match kernel_size {
        0..=SMALL_KERNEL => kernel_size,
        _ => usize::from(items.is_empty()),
    };
    let lookaheads = automaton.lookaheads(grammar, &build.sets, state, room);
    for (item, tokens) in automaton.kernel(state).zip(lookaheads) {
        if item.next(grammar).is_some() {
            items.push(ItemReport::new(grammar, item, true, &tokens));
        }
    }
    items
}
