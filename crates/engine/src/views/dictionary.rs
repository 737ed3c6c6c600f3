//! Either of a dictionary's two automata, as a drawing.

use crate::screen::{Cell, Edge, Look, Mark, Node, Panel, Screen};
use crate::selection::Selection;
use crate::views::graph::Drawing;
use crate::views::labels;
use crate::{Document, with_commas};
use basecheck_core::dfa::StateId;
use basecheck_core::words::{Automaton, Dictionary, WordList};
use std::collections::BTreeMap;

/// Of a longer path, a focus shows the last states.
pub(crate) const MOST_IN_A_ROW: usize = 13;

/// Which of a dictionary's two automata is meant.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub automaton: &'a Automaton,
    pub is_trie: bool,
}

impl<'a> Subject<'a> {
    pub(crate) fn new(dictionary: &'a Dictionary, is_trie: bool) -> Self {
        Self { automaton: if is_trie { dictionary.trie() } else { dictionary.minimal() }, is_trie }
    }

    pub(crate) fn title(self) -> &'static str {
        if self.is_trie { "Trie" } else { "Minimal DFA" }
    }

    fn selection(self, state: usize) -> Selection {
        if self.is_trie { Selection::TrieState(state) } else { Selection::State(state) }
    }

    pub(crate) fn cell(self, state: StateId) -> Cell {
        Cell::state(state).pick(self.selection(state as usize))
    }

    pub(crate) fn selected(self, document: &Document) -> Option<StateId> {
        let state = document.selected(|state| self.selection(state))?;
        (state < self.automaton.state_count()).then_some(state as StateId)
    }

    /// With a focus, if it needs one, on the last state of a path and those that lead there.
    pub(crate) fn drawing_along(self, path: &[StateId]) -> Drawing {
        let recent = &path[path.len().saturating_sub(MOST_IN_A_ROW)..];
        self.drawing(recent.last().into_iter().chain(recent).copied())
    }

    /// The minimal DFA's states carry their word counts.
    pub(crate) fn drawing(self, centres: impl IntoIterator<Item = StateId>) -> Drawing {
        let automaton = self.automaton;
        let node = |state: usize| {
            let (state, words) = (state as StateId, automaton.words_from(state as StateId));
            Node {
                label: self
                    .cell(state)
                    .title(format!("{} from here", labels::count(words, "ending"))),
                badge: if self.is_trie { String::new() } else { with_commas(words) },
                start: state == 0,
                accepting: automaton.accepts(state),
                ..Node::default()
            }
        };
        let edges = |from: usize| {
            let mut characters = BTreeMap::<StateId, Vec<char>>::new();
            for taken in automaton.moves(from as StateId) {
                characters.entry(taken.to).or_default().push(taken.character);
            }
            let mut groups: Vec<_> = characters.into_iter().collect();
            groups.sort_by_key(|(_, characters)| characters[0]);
            let edge = |(to, characters): (StateId, Vec<char>)| {
                let label = |most| {
                    labels::joined(characters.iter().copied().map(labels::character), " ", most)
                };
                Edge::labelled(from, to as usize, label(6), label(usize::MAX))
            };
            groups.into_iter().map(edge).collect()
        };
        let centres: Vec<usize> = centres.into_iter().map(|state| state as usize).collect();
        let leads_to = |from: usize, to: usize| {
            automaton.moves(from as StateId).iter().any(|taken| taken.to as usize == to)
        };
        Drawing::with_quick_test(automaton.state_count(), &centres, node, edges, leads_to)
    }
}

/// A dictionary's minimal DFA by itself.
pub(crate) fn minimal_panel(dictionary: &Dictionary, document: &Document) -> Panel {
    let subject = Subject::new(dictionary, false);
    subject.drawing(subject.selected(document)).panel("minimal", subject.title())
}

/// Lights up the states of a path and the moves between them.
pub(crate) fn light_path(drawing: &mut Drawing, path: &[StateId]) {
    for pair in path.windows(2) {
        drawing.mark_edge(pair[0] as usize, pair[1] as usize, Look::Related);
    }
    path.iter().for_each(|&state| drawing.mark_node(state as usize, Look::Related));
}

/// Lights a word up in the source.
pub(crate) fn mark_word(list: &WordList, number: usize, screen: &mut Screen) {
    let mark = |span| Mark { look: Look::Active, ..Mark::new("source", span) };
    screen.marks.extend(list.span(number).map(mark));
}
