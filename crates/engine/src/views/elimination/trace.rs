//! Some steps of an elimination: the edges after each, and what to say of it.

use crate::screen::{Cell, Look, Panel};
use crate::views::{labels, steps};
use basecheck_core::automaton::{Automaton, EliminationStep as Step, Place};
use basecheck_core::dfa::StateId;
use std::collections::{BTreeMap, BTreeSet};

/// In characters, on an edge and in a sentence.
pub(super) const LONGEST_LABEL: usize = 22;
pub(super) const LONGEST_QUOTE: usize = 60;

/// Each edge's label.
pub(super) type Labels<'a> = BTreeMap<(Place, Place), &'a str>;

pub(super) struct Trace<'a> {
    pub automaton: &'a Automaton,
    /// The states that went before these steps.
    pub gone: Vec<StateId>,
    /// The first gives the edges that there are by then.
    pub steps: Vec<Step>,
}

impl Trace<'_> {
    /// The edges once `count` steps are taken.
    pub(super) fn labels_after(&self, count: usize) -> Labels<'_> {
        let mut labels = Labels::new();
        for step in &self.steps[..count] {
            labels.extend(written(step));
        }
        let gone = self.gone_after(count);
        labels.retain(|(from, to), _| !gone.contains(from) && !gone.contains(to));
        labels
    }

    pub(super) fn gone_after(&self, count: usize) -> BTreeSet<Place> {
        let gone = |step: &Step| match step {
            Step::Discard(state) | Step::Remove(state) => Some(Place::State(*state)),
            _ => None,
        };
        self.steps[..count].iter().filter_map(gone).collect()
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn sentence(&self, index: usize) -> String {
        let before = self.labels_after(index);
        match &self.steps[index] {
            Step::Discard(state) => format!(
                "State {} is on no path from the start to the end, so it is dropped.",
                self.name(Place::State(*state))
            ),
            &Step::Choose(state) => {
                let place = Place::State(state);
                let others = || before.keys().filter(|(from, to)| from != to);
                let ins = others().filter(|(_, to)| *to == place).count();
                let outs = others().filter(|(from, _)| *from == place).count();
                format!(
                    "State {} goes next: with {} in and {outs} out, it has {} to replace.",
                    self.name(place),
                    labels::count(ins, "edge"),
                    labels::count(ins * outs, "path"),
                )
            }
            Step::Bypass { from, through, to, path, label } => {
                let [tail, middle, head] =
                    [*from, Place::State(*through), *to].map(|it| self.name(it));
                let [path, label] = [path, label].map(|text| shortened(text, LONGEST_QUOTE));
                let edge = if from == to {
                    format!("loop on {tail}")
                } else {
                    format!("edge {tail} → {head}")
                };
                let effect = match before.get(&(*from, *to)) {
                    Some(old) => format!(
                        "so the {edge} grows from {} to {label}",
                        shortened(old, LONGEST_QUOTE)
                    ),
                    None => format!("which becomes a new {edge}"),
                };
                format!("The path {tail} → {middle} → {head} reads {path}, {effect}.")
            }
            Step::Remove(state) => {
                format!("No path needs state {} now, so it goes.", self.name(Place::State(*state)))
            }
            Step::Begin { .. } => {
                "A new start and a new end are joined to the old ones by edges that read nothing."
                    .into()
            }
            _ => steps::UNKNOWN.to_owned(),
        }
    }

    /// The rule, and under it this step's labels in full.
    pub(super) fn working(&self, index: usize) -> Panel {
        let mut lines = vec![vec![Cell::code("new = old ∪ in · loop* · out")]];
        if let Step::Bypass { from, through, to, ref label, .. } = self.steps[index] {
            let (before, through) = (self.labels_after(index), Place::State(through));
            let [old, into, own_loop, out] =
                [(from, to), (from, through), (through, through), (through, to)].map(|edge| {
                    before.get(&edge).map_or("∅".to_owned(), |text| shortened(text, usize::MAX))
                });
            let label = shortened(label, usize::MAX);
            lines.push(vec![
                Cell::code(label).look(Look::Active),
                Cell::code(format!(" = {old} ∪ ({into}) · ({own_loop})* · ({out})")),
            ]);
        } else {
            lines.push(vec![Cell::new("Each path through the chosen state becomes an edge.")]);
        }
        Panel::notes("working", "Working", lines)
    }

    pub(super) fn name(&self, place: Place) -> String {
        match place {
            Place::Start => "start".to_owned(),
            Place::End => "end".to_owned(),
            Place::State(state) => {
                shortened(&self.automaton.states()[state as usize].name, LONGEST_LABEL)
            }
        }
    }
}

/// The labels that a step writes.
#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn written(step: &Step) -> Vec<((Place, Place), &str)> {
    match step {
        Step::Begin { edges } => {
            edges.iter().map(|(from, to, label)| ((*from, *to), &**label)).collect()
        }
        Step::Bypass { from, to, label, .. } => vec![((*from, *to), label)],
        Step::Discard(_) | Step::Choose(_) | Step::Remove(_) => Vec::new(),
        _ => Vec::new(),
    }
}

/// On one line, with its spaces and the empty string visible, and its end cut off if it is long.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let text = if text == "()" { "ε" } else { text };
    let visible = |c: char| match c {
        ' ' => "␣".to_owned(),
        _ if c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    let mut shown: String = text.chars().take(most).map(visible).collect();
    shown.extend(text.chars().nth(most).map(|_| '…'));
    shown
}
