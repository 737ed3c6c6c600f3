//! The endings of the trie as they merge into the minimal DFA.

use super::trie::{added, path, show_growth};
use super::workbench::Words;
use crate::screen::{Look, Panel, Screen};
use crate::views::Context;
use crate::views::dictionary::{Subject, mark_word};
use crate::views::graph::Drawing;
use crate::views::{labels, steps};
use crate::{Document, with_commas};
use basecheck_core::dfa::StateId;
use basecheck_core::words::{Automaton, BuildStep};
use std::collections::HashSet;

const FEW_STATES: usize = 30;

impl Words {
    fn images(&self) -> &[StateId] {
        self.images.get_or_init(|| {
            let (trie, minimal) = (self.dictionary.trie(), self.dictionary.minimal());
            let mut images = vec![0; trie.state_count()];
            for state in trie.states() {
                for (ours, theirs) in
                    trie.moves(state).iter().zip(minimal.moves(images[state as usize]))
                {
                    images[ours.to as usize] = theirs.to;
                }
            }
            images
        })
    }

    pub(super) fn show_merging(&self, context: &Context, screen: &mut Screen) {
        let (document, all) = (context.document, self.steps.steps());
        let step = steps::current(document, all.len());
        let (mut left, mut right, sentence) = match step {
            Some(step) => self.merging_at(&all[..=step], screen),
            None => self.merged(document),
        };
        // A finished state of the trie has the colour of the minimal state that it became.
        let finished: HashSet<StateId> =
            all[..step.map_or(0, |it| it + 1)].iter().filter_map(finishes).collect();
        left.restyle_nodes(|state, node| {
            let image = self.images()[state];
            let is_finished = step.is_none() || finished.contains(&(state as StateId));
            node.label.tone = is_finished.then_some(image);
            node.label.title = format!("becomes state {image} of the minimal DFA");
        });
        if step.is_some() {
            let kept: HashSet<usize> =
                finished.iter().map(|&it| self.images()[it as usize] as usize).collect();
            let hidden = |state| !kept.contains(&state);
            right.restyle_nodes(|state, node| {
                node.label = node.label.clone().look_if(hidden(state), Look::Hidden)
            });
            right.restyle_edges(|from, _| if hidden(from) { Look::Hidden } else { Look::Plain });
        }
        screen.transport = steps::transport(document, all.len(), self.steps.total(), sentence);
        // A short list makes wide, low graphs, which are best one over the other.
        let beside = self.dictionary.trie_states() > FEW_STATES;
        screen.panels = vec![
            left.panel("trie", "Trie").or_note("states of one colour merge"),
            Panel {
                beside,
                ..right.panel("minimal", "Minimal DFA").or_note("each state counts its endings")
            },
        ];
    }

    fn merged(&self, document: &Document) -> (Drawing, Drawing, String) {
        let [trie, minimal] = [true, false].map(|is_trie| Subject::new(&self.dictionary, is_trie));
        let (images, node) = (self.images(), trie.selected(document));
        let state = minimal.selected(document).or(node.map(|node| images[node as usize]));
        let first_node = || images.iter().position(|&it| Some(it) == state).map(|it| it as StateId);
        let (mut left, mut right) =
            (trie.drawing(node.or_else(first_node)), minimal.drawing(state));
        let Some(state) = state else {
            let before = labels::count(trie.automaton.state_count(), "state");
            let after = with_commas(minimal.automaton.state_count());
            return (
                left,
                right,
                format!("States with the same endings merge: from {before} to {after}."),
            );
        };
        left.restyle_nodes(|it, node| {
            node.label = node.label.clone().look_if(images[it] == state, Look::Active)
        });
        right.mark_node(state as usize, Look::Active);
        let merged = labels::count(images.iter().filter(|&&it| it == state).count(), "state");
        let endings = endings(minimal.automaton, state);
        (
            left,
            right,
            format!("State {state} stands for {merged} of the trie, with the endings {endings}."),
        )
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn merging_at(&self, steps: &[BuildStep], screen: &mut Screen) -> (Drawing, Drawing, String) {
        let [trie, minimal] = [true, false].map(|is_trie| Subject::new(&self.dictionary, is_trie));
        let latest = steps.iter().rev().find_map(|step| match step {
            BuildStep::Added { word, from, states } => Some((*word, *from, states.clone())),
            BuildStep::Kept { .. } | BuildStep::Merged { .. } => None,
            _ => None,
        });
        let (number, from, states) = latest.unwrap_or_default();
        let word = self.dictionary.list().word(number).unwrap_or_default();
        mark_word(self.dictionary.list(), number, screen);
        let way = path(trie.automaton, word);
        let mut left = trie.drawing(way.iter().copied());
        let mut right = minimal.drawing(path(minimal.automaton, word));

        let step = &steps[steps.len() - 1];
        let (state, merged_into) = match *step {
            BuildStep::Added { .. } => {
                show_growth(&mut left, &way, states.start, states.end);
                return (left, right, added(word, from, &states));
            }
            BuildStep::Kept { state } => (state, None),
            BuildStep::Merged { state, into } => (state, Some(into)),
            _ => return (left, right, crate::views::steps::UNKNOWN.to_owned()),
        };
        let image = self.images()[state as usize];
        show_growth(&mut left, &[], states.end, states.end);
        left.mark_node(state as usize, Look::Active);
        right.mark_node(image as usize, Look::Active);
        let endings = endings(minimal.automaton, image);
        let sentence = if let Some(into) = merged_into {
            left.mark_node(into as usize, Look::Related);
            format!(
                "State {state} has the endings {endings}, as state {into} has, so both are minimal state {image}."
            )
        } else {
            format!(
                "State {state} is finished, and is the first with the endings {endings}: it becomes minimal state {image}."
            )
        };
        (left, right, sentence)
    }
}

fn finishes(step: &BuildStep) -> Option<StateId> {
    match step {
        BuildStep::Kept { state } | BuildStep::Merged { state, .. } => Some(*state),
        _ => None,
    }
}

/// The first few strings that a state accepts, such as `{ε, “s”}`.
fn endings(automaton: &Automaton, state: StateId) -> String {
    const MOST: usize = 4;
    const LONGEST: usize = 24;
    let (mut pending, mut found) = (vec![(state, String::new())], Vec::new());
    while let Some((state, text)) = pending.pop().filter(|_| found.len() <= MOST) {
        if text.chars().count() > LONGEST {
            found.push(labels::quoted(&format!("{text}…")));
            continue;
        }
        found.extend(automaton.accepts(state).then(|| labels::quoted(&text)));
        let moves = automaton.moves(state).iter().take(MOST + 1).rev();
        pending.extend(moves.map(|taken| (taken.to, format!("{text}{}", taken.character))));
    }
    format!("{{{}}}", labels::joined(found, ", ", MOST))
}
