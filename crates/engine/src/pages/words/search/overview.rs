//! The overview of a search's table.

use super::arrays::{LINK_COLUMN, Rows};
use super::graph::class_name;
use super::steps::text_of;
use crate::overview::{
    Advice, Anatomy, Cells, Census, Ink, Lines, Member, PlacingOrder, Reads, Sketch, Step, Subject,
};
use crate::screen::Screen;
use crate::selection::Selection;
use crate::views::{Context, labels, steps};
use crate::{LayoutSummary, with_commas};
use basecheck_core::Limits;
use basecheck_core::dfa::StateId;
use basecheck_core::pack::{Array, ArrayId};
use basecheck_core::search::{Layout, Packed, SearchStep};
use basecheck_core::words::WordList;

/// The layouts worth taking, the fastest first.
const CANDIDATES: [Layout; 3] = [Layout::Tuned, Layout::Graph, Layout::Johnson];
/// Reads are counted on no more of the input than this.
const MOST_BYTES_READ: usize = 100_000;

pub(super) struct SearchTable<'a> {
    pub rows: Rows<'a>,
    pub list: &'a WordList,
    pub layouts: &'a [LayoutSummary],
    pub source: &'a str,
}

impl Subject for SearchTable<'_> {
    fn anatomy(&self) -> Anatomy {
        let (automaton, image) = (self.rows.automaton, self.rows.chosen.packed.image());
        let ids = [ArrayId::Next, ArrayId::Check, ArrayId::Cells];
        let arrays: Vec<Array> = ids.iter().filter_map(|&id| image.get(id)).cloned().collect();
        let cells = self.cells(&arrays);
        let (states, classes) = (automaton.state_count(), automaton.class_count());

        let sentence = format!(
            "{} hold the trie's moves; the rest follow a failure link.",
            with_commas(states - 1)
        );
        let mut steps = vec![Step::full("All cells", self.sketch(), self.dense_bytes(), sentence)];
        if self.rows.layout() != Layout::Dense {
            let sentence = match self.rows.layout() {
                Layout::Tuned => "Away from the root, a row keeps only its moves and its link.",
                _ => "A row keeps only its moves. Its default is its failure link.",
            };
            steps.push(Step::sparse("Defaults out", self.sketch(), &cells, sentence));
            steps.push(Step::packed("Interlocked", &cells, "The rows interlock"));
        }
        Anatomy {
            states,
            shape: format!(
                "{} × {}",
                labels::count(states, "state"),
                labels::count(classes, "class")
            ),
            inks: ["move", "move to a word's end", "", "link or report"],
            census: self.census(&cells),
            steps,
            cells,
            arrays,
            first_sharer: Vec::new(),
        }
    }

    fn reads(&self, context: &Context, length: usize) -> Reads {
        let rows = self.rows;
        let input = &context.input[..context.input.len().min(MOST_BYTES_READ)];
        let base = |name| rows.state_named(name).map_or(0, |state| rows.base(state));
        let mut reads = Reads::new(length);
        let count = |_, step| match step {
            SearchStep::Moved { from, class, .. } => reads.count(base(from) + class),
            SearchStep::Failed { from, class, .. } => {
                class.inspect(|class| reads.count(base(from) + class));
                if rows.states_are_bases() {
                    reads.count(base(from).wrapping_add_signed(LINK_COLUMN));
                }
            }
            _ => {}
        };
        steps::replay(0..usize::MAX, |observer| rows.chosen.packed.trace(input, observer), count);
        let first = if input.len() < context.input.len() { "the first " } else { "" };
        reads.input = format!("searching {first}{}", labels::count(input.len(), "byte"));
        reads
    }

    /// `tuned` is several times as fast as the others, so its size does not count against it.
    fn advice(&self, screen: &Screen) -> Advice {
        let name = Layout::Tuned.name();
        match screen.layouts.iter().find(|layout| layout.name == name) {
            Some(tuned) => {
                let verb = if screen.layout == name { "Keep" } else { "Take" };
                let size = labels::bytes(tuned.bytes);
                let sentence = format!("{verb} `{name}`, at {size}: it alone searches in lanes.");
                Advice { layout: name.to_owned(), sentence }
            }
            None => Advice::new(screen, &CANDIDATES.map(Layout::name)),
        }
    }
}

impl SearchTable<'_> {
    fn ink(&self, state: StateId, column: isize) -> Ink {
        let automaton = self.rows.automaton;
        let Ok(class) = usize::try_from(column) else { return Ink::Header };
        let child = automaton.class_byte(class).and_then(|byte| automaton.child(state, byte));
        if child.and_then(|it| automaton.word(it)).is_some() { Ink::Stay } else { Ink::Move }
    }

    fn sketch(&self) -> Sketch {
        let automaton = self.rows.automaton;
        let mut sketch = Sketch::new(automaton.state_count(), automaton.class_count(), true);
        for state in automaton.states() {
            let moves = self.rows.columns(state).into_iter().filter(|&column| column >= 0);
            sketch.add(state as usize, moves.map(|it| (it as usize, self.ink(state, it))));
        }
        sketch
    }

    /// One past the limits is priced at its cells alone.
    fn dense_bytes(&self) -> usize {
        let automaton = self.rows.automaton;
        let cells = automaton.state_count().saturating_mul(automaton.class_count());
        let measured = self.layouts.iter().find(|layout| layout.name == Layout::Dense.name());
        measured.map_or(cells.saturating_mul(size_of::<u32>()), |layout| layout.bytes)
    }

    fn cells(&self, arrays: &[Array]) -> Cells {
        let (rows, automaton) = (self.rows, self.rows.automaton);
        let mut order = PlacingOrder::default();
        if rows.layout() != Layout::Dense {
            // It was packed within these limits once already.
            let _ = Packed::with_bases(automaton, rows.layout(), &Limits::default(), &mut order);
        }
        let mut cells = Cells::of(arrays, rows.chosen.packed.image().bytes());
        for state in order.rows(automaton.state_count()).map(|row| row as StateId) {
            cells.begin_row();
            for column in rows.columns(state) {
                let index = rows.base(state).wrapping_add_signed(column);
                cells.put(index, state, u32::try_from(column).ok(), self.ink(state, column));
            }
        }
        cells
    }

    fn census(&self, cells: &Cells) -> Census {
        let automaton = self.rows.automaton;
        let lines = Lines::new(self.source);
        let state = |state: usize| {
            let first_child = |&state: &StateId| automaton.children(state).next();
            let mut path = std::iter::successors(Some(state as StateId), first_child);
            let span = path.find_map(|it| automaton.word(it)).and_then(|it| self.list.span(it));
            let name = format!("{state} {}", text_of(automaton, state as StateId));
            Member::new(name, Selection::State(state)).at(span, &lines)
        };
        let classes = automaton.class_count();
        let class = |class| Member::new(class_name(automaton, class), Selection::Symbol(class));
        let by_state = "A state owns its row's cells. It is named by the bytes that reach it, and \
                        its line is that of the first word that begins so.";
        let by_byte = ["bytes", "A byte owns the cells that are looked up by it."];
        Census::default()
            .by_state(cells, automaton.state_count(), state, by_state)
            .by_symbol(cells, (0..classes).map(class).collect(), classes, by_byte)
            .with_finding(cells, "moves")
    }
}
