//! The overview of a dictionary's table.

use super::lookup;
use crate::LayoutSummary;
use crate::overview::{
    Advice, Anatomy, Cells, Census, Ink, Lines, Member, PlacingOrder, Reads, Sketch, Step, Subject,
};
use crate::screen::Screen;
use crate::selection::Selection;
use crate::views::{Context, labels};
use crate::with_commas;
use basecheck_core::dfa::StateId;
use basecheck_core::pack::{Array, ArrayId};
use basecheck_core::words::{Automaton, Dictionary, Layout, Packed, Scheme};
use basecheck_core::{Limits, Silent};

/// The layouts worth taking, those with the fewest reads for a move first.
const CANDIDATES: [Layout; 3] = [Layout::AOE, Layout::GRAPH, Layout::JOHNSON];
/// Reads are counted on no more words than this.
const MOST_WORDS_READ: usize = 100_000;

pub(super) struct WordTable<'a> {
    pub dictionary: &'a Dictionary,
    pub packed: &'a Packed,
    pub layouts: &'a [LayoutSummary],
    pub source: &'a str,
}

impl Subject for WordTable<'_> {
    fn anatomy(&self) -> Anatomy {
        let (automaton, groups) = (self.automaton(), self.dictionary.groups().count());
        let ids: &[ArrayId] = match self.packed.layout().scheme() {
            Scheme::Dense => &[ArrayId::Table],
            Scheme::Aoe => &[ArrayId::Base, ArrayId::Check],
            _ => &[ArrayId::Next, ArrayId::Check, ArrayId::Skip],
        };
        let arrays = ids.iter().filter_map(|&id| self.packed.image().get(id));
        let arrays: Vec<Array> = arrays.cloned().collect();
        let cells = self.cells(&arrays);

        let sentence =
            format!("{} hold a move; the rest are empty.", with_commas(automaton.move_count()));
        let mut steps = vec![Step::full("All cells", self.sketch(), self.dense_bytes(), sentence)];
        if self.packed.layout().scheme() != Scheme::Dense {
            let sentence = "A row keeps only its moves.";
            steps.push(Step::sparse("Empty cells out", self.sketch(), &cells, sentence));
            steps.push(Step::packed("Interlocked", &cells, "The rows interlock"));
        }
        Anatomy {
            states: automaton.state_count(),
            shape: [(automaton.state_count(), "state"), (groups, "group")]
                .map(|(count, noun)| labels::count(count, noun))
                .join(" × "),
            inks: ["move", "move to a word's end", "", "header"],
            census: self.census(&cells),
            steps,
            cells,
            arrays,
            first_sharer: Vec::new(),
        }
    }

    fn reads(&self, context: &Context, length: usize) -> Reads {
        let typed = lookup::words(context.input).map(|(_, word)| word);
        let mut words: Vec<&str> = typed.take(MOST_WORDS_READ).collect();
        if words.is_empty() {
            words.extend(self.dictionary.list().words().take(MOST_WORDS_READ));
        }
        let mut reads = Reads::new(length);
        for word in &words {
            let mut state = 0;
            for character in word.chars() {
                reads.count(self.packed.base(state) + self.dictionary.groups().group(character));
                let Some(next) = self.automaton().next(state, character) else { break };
                state = next;
            }
        }
        let first = if words.len() == MOST_WORDS_READ { "the first " } else { "" };
        reads.input = format!("looking up {first}{}", labels::count(words.len(), "word"));
        reads
    }

    fn advice(&self, screen: &Screen) -> Advice {
        Advice::new(screen, &CANDIDATES.map(Layout::name))
    }
}

impl WordTable<'_> {
    fn automaton(&self) -> &Automaton {
        self.dictionary.automaton(self.packed.layout())
    }

    /// A state's moves, as `(group, ink)`.
    fn row(&self, state: StateId) -> impl Iterator<Item = (usize, Ink)> {
        let (automaton, groups) = (self.automaton(), self.dictionary.groups());
        automaton.moves(state).iter().map(|taken| {
            let ink = if automaton.accepts(taken.to) { Ink::Stay } else { Ink::Move };
            (groups.group(taken.character), ink)
        })
    }

    fn sketch(&self) -> Sketch {
        let (automaton, groups) = (self.automaton(), self.dictionary.groups());
        let mut sketch = Sketch::new(automaton.state_count(), groups.count(), true);
        for state in automaton.states() {
            sketch.add(state as usize, self.row(state));
        }
        sketch
    }

    /// The dense table of the same automaton. One past the limits is priced at its cells alone.
    fn dense_bytes(&self) -> usize {
        let dense =
            if self.packed.layout().holds_trie() { Layout::DENSE_TRIE } else { Layout::DENSE };
        let states = self.automaton().state_count();
        let width = if states <= usize::from(u16::MAX) { 2 } else { 4 };
        let cells_alone = states.saturating_mul(self.dictionary.groups().count() * width);
        let measured = self.layouts.iter().find(|layout| layout.name == dense.name());
        measured.map_or(cells_alone, |layout| layout.bytes)
    }

    fn cells(&self, arrays: &[Array]) -> Cells {
        let (automaton, layout) = (self.automaton(), self.packed.layout());
        let mut order = PlacingOrder::default();
        if layout.scheme() != Scheme::Dense {
            // It was packed within these limits once already.
            let _ = Packed::new(self.dictionary, layout, &Limits::default(), &mut order);
        }
        let mut cells = Cells::of(arrays, self.packed.image().bytes());
        for row in order.rows(automaton.state_count()) {
            let state = row as StateId;
            let base = self.packed.base(state);
            cells.begin_row();
            match layout.scheme() {
                Scheme::Graph => cells.put(base - 1, state, None, Ink::Header),
                Scheme::Aoe if automaton.accepts(state) => {
                    cells.put(base, state, None, Ink::Header)
                }
                _ => {}
            }
            for (group, ink) in self.row(state) {
                cells.put(base + group, state, Some(group as u32), ink);
            }
        }
        cells
    }

    fn census(&self, cells: &Cells) -> Census {
        let (automaton, groups) = (self.automaton(), self.dictionary.groups());
        let lines = Lines::new(self.source);
        let mut ways_in = vec![None; automaton.state_count()];
        for from in automaton.states() {
            for taken in automaton.moves(from) {
                ways_in[taken.to as usize].get_or_insert((from, taken.character));
            }
        }
        let state = |state: usize| {
            let moves = std::iter::successors(ways_in[state], |&(from, _)| ways_in[from as usize]);
            let backwards: Vec<char> = moves.map(|(_, character)| character).collect();
            let prefix: String = backwards.into_iter().rev().collect();
            let name = format!("{state} {}", labels::quoted(&prefix));
            let word = first_word(automaton, state as StateId, prefix);
            let span =
                automaton.number(&word, &mut Silent).and_then(|it| self.dictionary.list().span(it));
            Member::new(name, Selection::State(state)).at(span, &lines)
        };
        let letter = |group| {
            let name = groups.character(group).map_or("other".to_owned(), labels::character);
            Member::new(name, Selection::Symbol(group))
        };
        let by_state = "A state owns its row's cells. It is named by a prefix that reaches it, and \
                        its line is that of the first word with that prefix.";
        let by_letter = ["letters", "A letter owns the cells that are looked up by it."];
        Census::default()
            .by_state(cells, automaton.state_count(), state, by_state)
            .by_symbol(cells, (0..groups.count()).map(letter).collect(), groups.count(), by_letter)
            .with_finding(cells, "moves")
    }
}

/// The first word that begins with `prefix`, which leads to `state`.
fn first_word(automaton: &Automaton, mut state: StateId, prefix: String) -> String {
    let mut word = prefix;
    while let (false, Some(taken)) = (automaton.accepts(state), automaton.moves(state).first()) {
        word.push(taken.character);
        state = taken.to;
    }
    word
}
