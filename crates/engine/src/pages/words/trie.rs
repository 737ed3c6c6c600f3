//! The trie as it grows.

use super::workbench::Words;
use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::dictionary::{MOST_IN_A_ROW, Subject, mark_word};
use crate::views::graph::Drawing;
use crate::views::grid::Sheet;
use crate::views::{labels, steps};
use basecheck_core::dfa::StateId;
use basecheck_core::words::{Automaton, WordList};
use std::ops::Range;

/// The states that a word passes through, from the start.
pub(super) fn path(automaton: &Automaton, word: &str) -> Vec<StateId> {
    let moves = word.chars().scan(0, |state, character| {
        *state = automaton.next(*state, character)?;
        Some(*state)
    });
    std::iter::once(0).chain(moves).collect()
}

/// Hides the states from `made` on, and lights up those from `new` on and the way to them.
pub(super) fn show_growth(drawing: &mut Drawing, path: &[StateId], new: StateId, made: StateId) {
    let look = |state: usize| match state as StateId {
        state if state >= made => Look::Hidden,
        state if state >= new => Look::Active,
        state if path.contains(&state) => Look::Related,
        _ => Look::Plain,
    };
    drawing.restyle_nodes(|state, node| node.label.look = look(state));
    drawing.restyle_edges(|_, to| look(to));
}

pub(super) fn added(word: &str, from: StateId, states: &Range<StateId>) -> String {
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
    pub(super) fn show_trie(
        &self,
        looked_up: Option<usize>,
        context: &Context,
        screen: &mut Screen,
    ) {
        let (document, list) = (context.document, self.dictionary.list());
        let (trie, count) = (Subject::new(&self.dictionary, true), list.words().len());
        let step = steps::current(document, count);
        let number = step.map(|step| step + 1).or(looked_up);
        let word = number.and_then(|number| list.word(number));
        let way = word.map(|word| path(trie.automaton, word)).unwrap_or_default();
        let selected = trie.selected(document).filter(|_| word.is_none());
        let mut drawing =
            selected.map_or_else(|| trie.drawing_along(&way), |it| trie.drawing([it]));
        let sentence = if let Some((step, word)) = step.zip(word) {
            let (from, states) = growth(&way, list.word(step).unwrap_or_default(), word);
            show_growth(&mut drawing, &way, states.start, states.end);
            added(word, from, &states)
        } else {
            show_growth(&mut drawing, &way, StateId::MAX, StateId::MAX);
            selected.inspect(|&state| drawing.mark_node(state as usize, Look::Active));
            let words = labels::count(count, "word");
            let lit = number.map(|number| path_sentence(list, number)).unwrap_or_default();
            format!("The trie of {words} has a state for each distinct beginning.{lit}")
        };
        number.inspect(|&number| mark_word(list, number, screen));
        screen.transport = steps::transport(document, count, sentence);
        let words = word_list(list, number, context);
        screen.panels = vec![drawing.roomy().panel("trie", "Trie").subject(), words.beside()];
    }
}

/// The state at which a word's `way` leaves that of the word before it, and its new states.
fn growth(way: &[StateId], previous: &str, word: &str) -> (StateId, Range<StateId>) {
    let shared = previous.chars().zip(word.chars()).take_while(|(old, new)| old == new).count();
    (way[shared], way[shared + 1]..way[way.len() - 1] + 1)
}

pub(super) fn path_sentence(list: &WordList, number: usize) -> String {
    let word = list.word(number).unwrap_or_default();
    let part = if word.chars().count() < MOST_IN_A_ROW { "path" } else { "end of the path" };
    format!(" The {part} of {}, word {}, is lit.", labels::quoted(word), crate::with_commas(number))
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
        Cell::new(text).pick(Selection::Word(row + 1)).look_if(focus == Some(row + 1), Look::Active)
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
