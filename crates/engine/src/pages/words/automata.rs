//! The trie as it grows, and its endings as they merge.

use super::Words;
use crate::pages::Context;
use crate::screen::{Body, Cell, Edge, Look, Mark, Node, Panel, Screen};
use crate::views::graph::Drawing;
use crate::views::grid::Sheet;
use crate::views::{labels, steps};
use crate::{Document, with_commas};
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::StateId;
use basecheck_core::words::{Automaton, BuildStep, Dictionary, WordList};
use std::collections::{BTreeMap, HashSet};

/// Which of a dictionary's two automata is meant. Their states are numbered apart, so a trie's
/// are selected as `node:N`.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub automaton: &'a Automaton,
    pub is_trie: bool,
}

impl<'a> Subject<'a> {
    pub fn new(dictionary: &'a Dictionary, is_trie: bool) -> Self {
        Self { automaton: if is_trie { dictionary.trie() } else { dictionary.minimal() }, is_trie }
    }

    pub fn title(self) -> &'static str {
        if self.is_trie { "Trie" } else { "Minimal DFA" }
    }

    fn selection_kind(self) -> &'static str {
        if self.is_trie { "node" } else { "state" }
    }

    pub fn cell(self, state: StateId) -> Cell {
        Cell::state(state).pick(self.selection_kind(), state)
    }

    pub fn selected(self, document: &Document) -> Option<StateId> {
        let state = document.selected(self.selection_kind())?;
        (state < self.automaton.state_count()).then_some(state as StateId)
    }

    /// The minimal DFA's states carry their word counts.
    pub fn drawing(self, centres: impl IntoIterator<Item = StateId>) -> Drawing {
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
                let label = labels::joined(characters.into_iter().map(visible), " ", 6);
                Edge { from, to: to as usize, label, ..Edge::default() }
            };
            groups.into_iter().map(edge).collect()
        };
        let centres: Vec<usize> = centres.into_iter().map(|state| state as usize).collect();
        Drawing::new(automaton.state_count(), &centres, node, edges)
    }
}

/// A dictionary's minimal DFA, for another page to show.
pub(in crate::pages) fn minimal_panel(dictionary: &Dictionary, document: &Document) -> Panel {
    let subject = Subject::new(dictionary, false);
    subject.drawing(subject.selected(document)).panel("minimal", subject.title())
}

pub(super) fn visible(character: char) -> String {
    labels::symbol(character.into(), Universe::Characters)
}

/// Lights a word up in the source.
pub(super) fn mark_word(list: &WordList, number: usize, screen: &mut Screen) {
    let mark = |span| Mark { look: Look::Active, ..Mark::new("source", span) };
    screen.marks.extend(list.span(number).map(mark));
}

/// The states that a word passes through, from the start.
fn path(automaton: &Automaton, word: &str) -> Vec<StateId> {
    let moves = word.chars().scan(0, |state, character| {
        *state = automaton.next(*state, character)?;
        Some(*state)
    });
    std::iter::once(0).chain(moves).collect()
}

/// Hides the states from `made` on, and lights up those from `new` on and the way to them.
fn show_growth(drawing: &mut Drawing, path: &[StateId], new: StateId, made: StateId) {
    let look = |state: usize| match state as StateId {
        state if state >= made => Look::Hidden,
        state if state >= new => Look::Active,
        state if path.contains(&state) => Look::Related,
        _ => Look::Plain,
    };
    drawing.restyle_nodes(|state, node| node.label.look = look(state));
    drawing.restyle_edges(|_, to| look(to));
}

fn added(word: &str, from: StateId, states: &std::ops::Range<StateId>) -> String {
    let new = match states.len() {
        1 => format!("state {}", states.start),
        _ => format!("states {} to {}", states.start, states.end - 1),
    };
    let shared: String = word.chars().take(word.chars().count() - states.len()).collect();
    let word = labels::quoted(word);
    if shared.is_empty() {
        return format!("{word} begins as no earlier word does, and adds {new}.");
    }
    format!("{word} follows {} to state {from}, and adds {new}.", labels::quoted(&shared))
}

impl Words {
    pub(super) fn show_trie(&self, context: &Context, screen: &mut Screen) {
        let (document, list) = (context.document, self.dictionary.list());
        let trie = Subject::new(&self.dictionary, true);
        let is_added = |step: &&BuildStep| matches!(step, BuildStep::Added { .. });
        let additions: Vec<&BuildStep> = self.steps.steps().iter().filter(is_added).collect();
        let step = steps::current(document, additions.len()).map(|step| additions[step]);
        let (number, growth) = match step {
            Some(BuildStep::Added { word, from, states }) => (Some(*word), Some((*from, states))),
            _ => (document.selected("word"), None),
        };
        let word = number.and_then(|number| list.word(number));
        let way = word.map(|word| path(trie.automaton, word)).unwrap_or_default();
        let selected = trie.selected(document).filter(|_| word.is_none());
        let mut drawing = trie.drawing(way.iter().copied().chain(selected));
        let sentence = if let Some(((from, states), word)) = growth.zip(word) {
            show_growth(&mut drawing, &way, states.start, states.end);
            added(word, from, states)
        } else {
            show_growth(&mut drawing, &way, StateId::MAX, StateId::MAX);
            selected.inspect(|&state| drawing.mark_node(state as usize, Look::Active));
            let words = labels::count(list.words().len(), "word");
            format!("The trie of {words} has a state for each distinct beginning.")
        };
        number.inspect(|&number| mark_word(list, number, screen));
        screen.transport =
            steps::transport(document, additions.len(), list.words().len(), sentence);
        let words = word_list(list, number.filter(|_| word.is_some()), context);
        screen.panels = vec![drawing.panel("trie", "Trie"), words.beside()];
    }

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
        screen.panels = vec![
            or_note(left.panel("trie", "Trie"), "states of one colour merge"),
            or_note(right.panel("minimal", "Minimal DFA"), "each state counts its endings")
                .beside(),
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
                format!("States with the same endings merge, so {before} become {after}."),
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

    fn merging_at(&self, steps: &[BuildStep], screen: &mut Screen) -> (Drawing, Drawing, String) {
        let [trie, minimal] = [true, false].map(|is_trie| Subject::new(&self.dictionary, is_trie));
        let latest = steps.iter().rev().find_map(|step| match step {
            BuildStep::Added { word, from, states } => Some((*word, *from, states.clone())),
            _ => None,
        });
        let (number, from, states) = latest.unwrap_or_default();
        let word = self.dictionary.list().word(number).unwrap_or_default();
        mark_word(self.dictionary.list(), number, screen);
        let way = path(trie.automaton, word);
        let mut left = trie.drawing(way.iter().copied());
        let mut right = minimal.drawing(path(minimal.automaton, word));

        let step = &steps[steps.len() - 1];
        let Some(state) = finishes(step) else {
            show_growth(&mut left, &way, states.start, states.end);
            return (left, right, added(word, from, &states));
        };
        let image = self.images()[state as usize];
        show_growth(&mut left, &[], states.end, states.end);
        left.mark_node(state as usize, Look::Active);
        right.mark_node(image as usize, Look::Active);
        let endings = endings(minimal.automaton, image);
        let sentence = if let BuildStep::Merged { into, .. } = step {
            left.mark_node(*into as usize, Look::Related);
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

pub(super) fn or_note(panel: Panel, note: &str) -> Panel {
    if panel.note.is_empty() { panel.with_note(note) } else { panel }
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

fn word_list(list: &WordList, focus: Option<usize>, context: &Context) -> Panel {
    let count = list.words().len();
    let text =
        |number, column| if column == 0 { list.word(number) } else { list.attribute(number) };
    let width = |column| {
        let texts = (1..=count.min(1_000)).filter_map(|number| text(number, column));
        texts.map(|text| text.chars().count()).max().unwrap_or(0).clamp(9, 30)
    };
    let cell = |row: usize, text: &str| {
        Cell::new(text).pick("word", row + 1).look_if(focus == Some(row + 1), Look::Active)
    };
    let sheet = Sheet::new("number", count, vec![width(0), width(1)]).textual();
    let grid = sheet.focus(focus.map(|number| (number - 1, 0))).fill(
        context.window("words"),
        |column| Cell::new(["word", "attribute"][column]),
        |row| cell(row, &(row + 1).to_string()),
        |row, column| cell(row, text(row + 1, column).unwrap_or_default()),
    );
    let note = match list.repeats() {
        0 => "in code point order".to_owned(),
        repeats => format!("in code point order, without {}", labels::count(repeats, "repeat")),
    };
    Panel::new("words", "Words", Body::Grid(grid)).with_note(note)
}
