//! The endings of the trie as they merge into the minimal DFA.

use super::trie::{added, path, path_sentence, show_growth};
use super::workbench::Words;
use crate::screen::{Look, Panel, Screen};
use crate::views::Context;
use crate::views::dictionary::{Subject, light_path, mark_word};
use crate::views::graph::Drawing;
use crate::views::{labels, steps};
use crate::{Document, with_commas};
use basecheck_core::dfa::StateId;
use basecheck_core::words::{Automaton, BuildStep};

/// A smaller trie makes wide, low graphs, and so does the focus on a word in a larger one. Those
/// are best one over the other.
const STATES_SIDE_BY_SIDE: std::ops::RangeInclusive<usize> = 31..=90;

/// How the trie's states and the minimal DFA's correspond.
pub(super) struct Images {
    /// For each state of the trie, the minimal state that it becomes.
    of: Vec<StateId>,
    /// For each minimal state, the first state of the trie to become it.
    first: Vec<StateId>,
}

impl Images {
    fn new(trie: &Automaton, minimal: &Automaton) -> Self {
        let (mut of, mut first) = (vec![0; trie.state_count()], vec![0; minimal.state_count()]);
        for state in trie.states() {
            for (ours, theirs) in trie.moves(state).iter().zip(minimal.moves(of[state as usize])) {
                of[ours.to as usize] = theirs.to;
            }
        }
        for state in trie.states().rev() {
            first[of[state as usize] as usize] = state;
        }
        Self { of, first }
    }
}

/// Which states of the trie are finished: those that were made, but for the open path.
struct Finished {
    made: StateId,
    /// In order.
    open: Vec<StateId>,
}

impl Finished {
    const ALL: Self = Self { made: StateId::MAX, open: Vec::new() };

    fn contains(&self, state: StateId) -> bool {
        state < self.made && self.open.binary_search(&state).is_err()
    }
}

struct Picture {
    trie: Drawing,
    minimal: Drawing,
    finished: Finished,
    sentence: String,
}

impl Words {
    fn images(&self) -> &Images {
        self.images.get_or_init(|| Images::new(self.dictionary.trie(), self.dictionary.minimal()))
    }

    pub(super) fn show_merging(
        &self,
        looked_up: Option<usize>,
        context: &Context,
        screen: &mut Screen,
    ) {
        let (document, count, images) = (context.document, self.steps.count, self.images());
        let step = steps::current(document, count);
        let Picture { mut trie, mut minimal, finished, sentence } = match (step, looked_up) {
            (Some(step), _) => self.merging_at(step, screen),
            (None, Some(number)) => self.merged_along(number, screen),
            (None, None) => self.merged(document),
        };
        // A finished state of the trie has the colour of the minimal state that it became.
        trie.restyle_nodes(|state, node| {
            let image = images.of[state];
            node.label.tone = finished.contains(state as StateId).then_some(image);
            node.label.title = format!("becomes state {image} of the minimal DFA");
        });
        if step.is_some() {
            let hidden = |state: usize| !finished.contains(images.first[state]);
            minimal.restyle_nodes(|state, node| {
                node.label = node.label.clone().look_if(hidden(state), Look::Hidden)
            });
            minimal.restyle_edges(|from, _| if hidden(from) { Look::Hidden } else { Look::Plain });
        }
        screen.transport = steps::transport(document, count, sentence);
        let minimal =
            minimal.panel("minimal", "Minimal DFA").or_note("each state counts its endings");
        screen.panels = vec![
            trie.panel("trie", "Trie").or_note("states of one colour merge"),
            Panel {
                beside: STATES_SIDE_BY_SIDE.contains(&self.dictionary.trie_states()),
                ..minimal
            },
        ];
    }

    fn outcome(&self) -> String {
        let before = labels::count(self.dictionary.trie_states(), "state");
        let after = with_commas(self.dictionary.minimal().state_count());
        format!("States with the same endings merge: from {before} to {after}.")
    }

    /// Both automata, with the path of the word that has this number.
    fn merged_along(&self, number: usize, screen: &mut Screen) -> Picture {
        let list = self.dictionary.list();
        mark_word(list, number, screen);
        let [trie, minimal] = [true, false].map(|is_trie| {
            let subject = Subject::new(&self.dictionary, is_trie);
            let way = path(subject.automaton, list.word(number).unwrap_or_default());
            let mut drawing = subject.drawing_along(&way);
            light_path(&mut drawing, &way);
            drawing
        });
        let sentence = self.outcome() + &path_sentence(list, number);
        Picture { trie, minimal, finished: Finished::ALL, sentence }
    }

    fn merged(&self, document: &Document) -> Picture {
        let [trie, minimal] = [true, false].map(|is_trie| Subject::new(&self.dictionary, is_trie));
        let (images, node) = (self.images(), trie.selected(document));
        let state = minimal.selected(document).or(node.map(|node| images.of[node as usize]));
        let mut picture = Picture {
            trie: trie.drawing(node.or(state.map(|state| images.first[state as usize]))),
            minimal: minimal.drawing(state),
            finished: Finished::ALL,
            sentence: self.outcome(),
        };
        if let Some(state) = state {
            picture.trie.restyle_nodes(|it, node| {
                node.label = node.label.clone().look_if(images.of[it] == state, Look::Active)
            });
            picture.minimal.mark_node(state as usize, Look::Active);
            let merged =
                labels::count(images.of.iter().filter(|&&it| it == state).count(), "state");
            let endings = endings(minimal.automaton, state);
            picture.sentence = format!(
                "State {state} stands for {merged} of the trie, with the endings {endings}."
            );
        }
        picture
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn merging_at(&self, step: usize, screen: &mut Screen) -> Picture {
        let [trie, minimal] = [true, false].map(|is_trie| Subject::new(&self.dictionary, is_trie));
        let (step, addition) = self.steps.at(step, &self.dictionary);
        let (number, from, states) = match addition {
            Some(BuildStep::Added { word, from, states }) => (word, from, states),
            _ => (0, 0, 1..1),
        };
        let word = self.dictionary.list().word(number).unwrap_or_default();
        mark_word(self.dictionary.list(), number, screen);
        let mut way = path(trie.automaton, word);

        let (state, merged_into) = match step {
            BuildStep::Kept { state } => (state, None),
            BuildStep::Merged { state, into } => (state, Some(into)),
            BuildStep::Added { .. } => {
                let mut drawing = trie.drawing_along(&way);
                show_growth(&mut drawing, &way, states.start, states.end);
                // The end of the word before: finished, unless this word goes on from it.
                let latest = self.images().of[states.start as usize - 1];
                return Picture {
                    trie: drawing,
                    minimal: minimal.drawing([latest]),
                    sentence: added(word, from, &states),
                    finished: Finished { made: states.end, open: way },
                };
            }
            _ => {
                let (trie, minimal) = (trie.drawing(None), minimal.drawing(None));
                let sentence = steps::UNKNOWN.to_owned();
                return Picture { trie, minimal, finished: Finished::ALL, sentence };
            }
        };
        let image = self.images().of[state as usize];
        // States are finished from the deepest up, and a deeper one has a higher number.
        way.retain(|&open| open < state);
        let parent = way.last().copied();
        let mut left = trie.drawing([state].into_iter().chain(parent).chain(merged_into));
        let mut right = minimal.drawing([image]);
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
        let finished = Finished { made: states.end, open: way };
        Picture { trie: left, minimal: right, finished, sentence }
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
