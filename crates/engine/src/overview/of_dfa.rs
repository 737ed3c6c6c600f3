//! The overview of a regex's or a lexer's table.

use super::{
    Advice, Anatomy, Cells, Census, Ink, Member, PlacingOrder, Reads, Sketch, Step, Subject,
};
use crate::screen::Screen;
use crate::selection::Selection;
use crate::views::tables::Tables;
use crate::views::{Context, labels};
use crate::{keys, with_commas};
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::{DEAD, Machine, StateId};
use basecheck_core::pack::{Array, ArrayId};
use basecheck_core::scan::{self, RunStep};
use basecheck_core::table::{Family, Layout, Table};
use basecheck_core::{Limits, Observer};
use std::collections::VecDeque;

/// The layouts worth taking, those with the fewest reads for a move first.
const CANDIDATES: [Layout; 5] = [
    Layout::DENSE_CLASSES,
    Layout::GRAPH_CLASSES,
    Layout::JOHNSON_CLASSES,
    Layout::GRAPH_CLASSES_META,
    Layout::JOHNSON_CLASSES_META,
];
/// Reads are counted on no more of the input than this.
const MOST_BYTES_READ: usize = 256 * 1024;

/// A lexer's rules, and the one that each state counts for.
pub(crate) struct Rules {
    pub members: Vec<Member>,
    pub of_state: Vec<u32>,
    pub method: &'static str,
}

pub(crate) struct Dfa<'a> {
    pub tables: &'a Tables,
    pub table: &'a Table,
    /// `None` for a regex.
    pub rules: Option<&'a dyn Fn() -> Rules>,
    /// What the reads are counted on.
    pub input: &'a [u8],
}

impl Subject for Dfa<'_> {
    fn anatomy(&self) -> Anatomy {
        let (machine, image) = (self.tables.machine(), self.table.image());
        let arrays = [ArrayId::Next, ArrayId::Check].into_iter().filter_map(|id| image.get(id));
        let arrays: Vec<Array> = arrays.cloned().collect();
        let mut cells = Cells::of(&arrays, self.table.bytes());
        let stored = self.fill(&mut cells);
        let steps = self.steps(stored, &cells);
        let states = machine.dfa.state_count();
        let columns = steps[0].sketch.as_ref().map_or(0, |sketch| sketch.columns);
        Anatomy {
            states,
            shape: [(states, "state"), (columns, "column")]
                .map(|(count, noun)| labels::count(count, noun))
                .join(" × "),
            inks: ["move", "loop", "no move", "header"],
            census: self.census(&cells),
            steps,
            cells,
            arrays,
            first_sharer: Vec::new(),
        }
    }

    fn reads(&self, context: &Context, length: usize) -> Reads {
        let input = &self.input[..self.input.len().min(MOST_BYTES_READ)];
        let mut probes = Probes(Reads::new(length));
        match self.rules {
            Some(_) => scan::observe_tokens(self.table, input, &mut probes),
            None if context.document.is_on(keys::WHOLE) => {
                scan::observe_whole(self.table, input, &mut probes);
            }
            None => scan::observe_matches(self.table, input, &mut probes),
        }
        let first = if input.len() < self.input.len() { "the first " } else { "" };
        probes.0.input = format!("{first}{} of input", labels::bytes(input.len()));
        probes.0
    }

    fn advice(&self, screen: &Screen) -> Advice {
        // The picker leaves out the sizes that are slow to measure.
        let measured = CANDIDATES.iter().chain([&self.table.layout()]).copied().collect::<Vec<_>>();
        let layouts = measured.into_iter().filter_map(|it| self.tables.summary(it)).collect();
        let screen = Screen { layouts, layout: screen.layout.clone(), ..Screen::default() };
        Advice::new(&screen, &CANDIDATES.map(Layout::name))
    }
}

struct Probes(Reads);

impl Observer<RunStep> for Probes {
    fn step(&mut self, make: impl FnOnce() -> RunStep) {
        if let RunStep::Move { lookup, .. } = make() {
            for probe in lookup.probes {
                self.0.count(probe.cell);
            }
        }
    }
}

fn ink_of(from: StateId, to: StateId) -> Ink {
    match to {
        DEAD => Ink::Goto,
        _ if to == from => Ink::Stay,
        _ => Ink::Move,
    }
}

impl Dfa<'_> {
    /// The class of each of the layout's columns.
    fn classes_of_columns(&self) -> Vec<usize> {
        let (columns, alphabet) = (self.table.columns(), &self.tables.machine().alphabet);
        let class = |column| columns.symbols(column).sample().map_or(0, |it| alphabet.class_of(it));
        (0..columns.count()).map(class).collect()
    }

    /// The state that each row counts for. A template counts for the first state that uses it.
    fn states_of_rows(&self) -> Vec<StateId> {
        let table = self.table;
        let mut states: Vec<_> = (0..table.row_count()).map(|row| table.state_of(row)).collect();
        for row in 0..table.row_count() {
            if let Some(default) = table.default_of(row) {
                states[default] = states[default].or(states[row]);
            }
        }
        states.into_iter().map(|state| state.filter(|&it| it != DEAD).unwrap_or(0)).collect()
    }

    /// Puts every row in its cells, and returns a picture of the entries that the rows store.
    fn fill(&self, cells: &mut Cells) -> Sketch {
        let (table, machine) = (self.table, self.tables.machine());
        let (classes, states) = (self.classes_of_columns(), self.states_of_rows());
        let meta = table.image().get(ArrayId::Meta);
        let has_headers = matches!(table.family(), Family::Graph | Family::FullSpeed);
        let mut order = PlacingOrder::default();
        if table.image().get(ArrayId::Check).is_some() {
            // It was packed within these limits once already.
            let _ =
                Table::pack(machine, table.rules(), table.layout(), &Limits::default(), &mut order);
        }

        let mut sketch =
            Sketch::new(table.row_count(), classes.len(), table.layout().has_classes());
        // A tuned table has rows even for a machine with no state to own them.
        let row_count = if table.state_count() == 0 { 0 } else { table.row_count() };
        for row in order.rows(row_count) {
            let (state, base) = (states[row], table.base_of(row));
            let is_template = row >= table.state_count();
            cells.begin_row();
            if has_headers && !is_template {
                cells.put(base - 1, state, None, Ink::Header);
            }
            let mut entries = Vec::new();
            for stored in table.stored_columns(row) {
                let in_meta_class = |meta: &Array| meta.values().position(|it| it == stored);
                let column = meta.filter(|_| is_template).and_then(in_meta_class).unwrap_or(stored);
                let ink = ink_of(state, machine.dfa.next(state, classes[column]));
                if ink != Ink::Goto || table.family() != Family::Dense {
                    cells.put(base + stored, state, Some(classes[column] as u32), ink);
                    entries.push((stored, ink));
                }
            }
            sketch.add(row, entries);
        }
        sketch
    }

    /// A full table whose columns have these classes.
    fn full_sketch(&self, classes: &[usize], by_symbol: bool) -> Sketch {
        let dfa = &self.tables.machine().dfa;
        let mut sketch = Sketch::new(dfa.state_count(), classes.len(), by_symbol);
        for state in dfa.states() {
            let inks = classes.iter().map(|&class| ink_of(state, dfa.next(state, class)));
            sketch.add(state as usize, inks.enumerate().filter(|&(_, ink)| ink != Ink::Goto));
        }
        sketch
    }

    /// The size of a dense layout. One that is past the limits is priced at its cells alone.
    fn dense_bytes(&self, layout: Layout, sketch: &Sketch) -> usize {
        let width = if sketch.rows < usize::from(u16::MAX) { 2 } else { 4 };
        let cells_alone = sketch.rows.saturating_mul(sketch.columns).saturating_mul(width);
        self.tables.summary(layout).map_or(cells_alone, |summary| summary.bytes)
    }

    fn steps(&self, stored: Sketch, cells: &Cells) -> Vec<Step> {
        let (machine, layout) = (self.tables.machine(), self.table.stored_as());
        let all = self.full_sketch(&classes_without_merging(machine), false);
        let sentence = format!("{} hold a move; the rest are dead.", with_commas(all.entry_count));
        let bytes = self.dense_bytes(Layout::DENSE, &all);
        let mut steps = vec![Step::full("All cells", all, bytes, sentence)];
        if layout.has_classes() {
            let classes: Vec<usize> = (0..machine.dfa.class_count()).collect();
            let merged = self.full_sketch(&classes, true);
            let bytes = self.dense_bytes(Layout::DENSE_CLASSES, &merged);
            let sentence =
                format!("Equal columns merge: {}.", labels::count(classes.len(), "class"));
            steps.push(Step::full("Classes merged", merged, bytes, sentence));
        }

        let (name, sentence) = match layout.family() {
            Family::Dense if !layout.is_aligned() => return steps,
            Family::Dense => {
                steps.push(Step::packed("Aligned", cells, "The cells take four bytes each"));
                return steps;
            }
            Family::Tuned => {
                steps.push(Step::packed("Fused", cells, "The rows also begin the next token"));
                return steps;
            }
            Family::FullSpeed => ("Dead moves out", "A row keeps only its live moves."),
            _ => ("Defaults out", "A row keeps only what its default row lacks."),
        };
        steps.push(Step::sparse(name, stored, cells, sentence));
        steps.push(Step::packed("Interlocked", cells, "The rows interlock"));
        steps
    }

    fn census(&self, cells: &Cells) -> Census {
        let machine = self.tables.machine();
        let (universe, rules) = (machine.alphabet.universe(), self.rules.map(|rules| rules()));
        let ways_in = shortest_ways_in(machine);
        let state = |state: usize| {
            let name =
                format!("{state} {}", labels::quoted(&text_before(machine, &ways_in, state)));
            let mut member = Member::new(name, Selection::State(state));
            if let Some(rules) = &rules {
                let rule = &rules.members[rules.of_state[state] as usize];
                member.span.clone_from(&rule.span);
                member.owner.line = rule.owner.line;
            }
            member
        };
        let class = |class| {
            let name = labels::set(machine.alphabet.members(class), universe);
            Member::new(name, Selection::Symbol(class))
        };
        let classes: Vec<Member> = (0..machine.dfa.class_count()).map(class).collect();
        let class_count = classes.len();

        let mut census = Census::default();
        if let Some(Rules { members, of_state, method }) = &rules {
            census = census.by_rule(cells, members.clone(), of_state.clone(), method);
        }
        let by_state = "A state owns its row's cells, and a template's if it is the first to use \
                        it. It is named by the shortest text that reaches it.";
        let by_class = ["classes", "A class owns the cells that are looked up by its symbols."];
        census
            .by_state(cells, machine.dfa.state_count(), state, by_state)
            .by_symbol(cells, classes, class_count, by_class)
            .with_finding(cells, "stored moves")
    }
}

/// The class of each column of `dense`: a byte or an ASCII character, or a class beyond ASCII.
fn classes_without_merging(machine: &Machine) -> Vec<usize> {
    let alphabet = &machine.alphabet;
    let direct = if alphabet.universe() == Universe::Bytes { 256 } else { 128 };
    let is_beyond = |&class: &usize| {
        alphabet.members(class).ranges().last().is_some_and(|&(_, last)| last >= direct)
    };
    let beyond = (0..alphabet.class_count()).filter(is_beyond);
    (0..direct).map(|symbol| alphabet.class_of(symbol)).chain(beyond).collect()
}

/// For each state but the starts, the last move of a shortest way to it, as `(from, class)`.
fn shortest_ways_in(machine: &Machine) -> Vec<Option<(StateId, usize)>> {
    let dfa = &machine.dfa;
    let mut ways_in = vec![None; dfa.state_count()];
    let mut is_reached = vec![false; dfa.state_count()];
    let mut pending: VecDeque<_> = dfa.starts().iter().copied().filter(|&it| it != DEAD).collect();
    for &start in &pending {
        is_reached[start as usize] = true;
    }
    while let Some(from) = pending.pop_front() {
        for (class, &to) in dfa.row(from).iter().enumerate() {
            if to != DEAD && !is_reached[to as usize] {
                is_reached[to as usize] = true;
                ways_in[to as usize] = Some((from, class));
                pending.push_back(to);
            }
        }
    }
    ways_in
}

fn text_before(machine: &Machine, ways_in: &[Option<(StateId, usize)>], state: usize) -> String {
    let moves = std::iter::successors(ways_in[state], |&(from, _)| ways_in[from as usize]);
    let symbols = moves.filter_map(|(_, class)| machine.alphabet.members(class).sample());
    let backwards: Vec<char> = symbols.filter_map(char::from_u32).collect();
    backwards.into_iter().rev().collect()
}
