//! The NFA without ε-moves, and the DFA with a state for each subset of its multibyte targets.

use super::names::SetNames;
use super::sample::Sample;
use super::tape::{ByteTape, TAPE_CHARACTERS};
use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Screen};
use crate::selection::Selection;
use crate::sources::encoded::symbol;
use crate::views::Context;
use crate::views::automaton::{dfa_drawing, is_export, row_heading, set_edge, state_cell};
use crate::views::graph::Drawing;
use crate::views::grid::Sheet;
use crate::views::{labels, steps};
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::dfa::{DEAD, Machine, StateId};
use basecheck_core::encoding::{Pattern, Subsets};
use basecheck_core::{LimitExceeded, Limits};
use std::collections::BTreeMap;

pub(super) fn nfa_drawing(pattern: &Pattern, names: &SetNames, centres: &[usize]) -> Drawing {
    let node = |state: usize| Node {
        label: Cell::state(state as StateId),
        start: state == 0,
        accepting: pattern.accepts(state as StateId),
        ..Node::default()
    };
    let edges = |from: usize| {
        let mut ranges = BTreeMap::<StateId, Vec<(u32, u32)>>::new();
        for (set, to) in pattern.moves(from as StateId) {
            ranges.entry(to).or_default().extend(set.ranges());
        }
        let edge = |(to, ranges): (StateId, Vec<_>)| {
            let set = SymbolSet::from_ranges(ranges);
            match names.of(&set) {
                Some(label) => Edge { from, to: to as usize, label, ..Edge::default() },
                None => set_edge(from, to as usize, &set, Universe::Characters),
            }
        };
        ranges.into_iter().map(edge).collect()
    };
    Drawing::new(pattern.state_count(), centres, node, edges)
}

/// The NFA beside a DFA, with the states that the DFA's current one stands for.
pub(super) fn nfa_beside(pattern: &Pattern, names: &SetNames, members: &[StateId]) -> Panel {
    let members: Vec<usize> = members.iter().map(|&state| state as usize).collect();
    let mut drawing = nfa_drawing(pattern, names, &members);
    // Colours and clicks belong to the DFA's states here.
    drawing.restyle_nodes(|state, node| {
        node.label = Cell::new(state).look_if(members.contains(&state), Look::Active);
    });
    drawing.panel("nfa", "The NFA").beside()
}

pub(super) struct SubsetsStage {
    pub subsets: Subsets,
    machine: Machine,
    /// By state: whether some text leads to it.
    reachable: Vec<bool>,
}

impl SubsetsStage {
    pub(super) fn new(pattern: &Pattern, limits: &Limits) -> Result<Self, LimitExceeded> {
        let subsets = Subsets::new(pattern, limits)?;
        let machine = subsets.machine(limits)?;
        let mut reachable = vec![false; subsets.state_count()];
        let mut stack = machine.dfa.starts().to_vec();
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut reachable[state as usize], true) {
                stack.extend(machine.dfa.row(state).iter().filter(|&&to| to != DEAD));
            }
        }
        Ok(Self { subsets, machine, reachable })
    }

    pub(super) fn show(
        &self,
        pattern: &Pattern,
        names: &SetNames,
        (sample, path): (&Sample, &[StateId]),
        context: &Context,
        screen: &mut Screen,
    ) {
        let count = path.len() - 1;
        let step = steps::current(context.document, count);
        let selected =
            context.document.selected(Selection::State).filter(|&it| it < self.reachable.len());
        let current = step.map(|step| path[step + 1]).or(selected.map(|it| it as StateId));
        let current = current.filter(|&state| state != DEAD);

        let from = step.map(|step| path[step]);
        let centres: Vec<usize> = from.into_iter().chain(current).map(|it| it as usize).collect();
        let mut drawing = dfa_drawing(&self.machine, &centres, None);
        names.relabel(&mut drawing, &self.machine);
        drawing.restyle_nodes(|state, node| {
            node.badge = self.braces(state as StateId);
            if node.badge.contains('…') {
                node.whole_badge = labels::long_braces(self.subsets.members(state as StateId));
            }
            if !self.reachable[state] {
                node.label = Cell::state(state as StateId)
                    .look(Look::Muted)
                    .title("no character leads here");
            }
        });
        drawing
            .restyle_edges(|from, _| if self.reachable[from] { Look::Plain } else { Look::Muted });
        if let Some(state) = current {
            drawing.mark_node(state as usize, Look::Active);
            step.inspect(|&step| {
                drawing.mark_edge(path[step] as usize, state as usize, Look::Active)
            });
        }
        let last_read = count.checked_sub(1).filter(|_| sample.character_count > TAPE_CHARACTERS);
        let reached = &path[1..step.map_or(path.len(), |step| step + 2)];
        let tape = ByteTape::new(sample, step.or(last_read)).byte_row(|_| Look::Plain);
        let tape = tape.character_row("state", |it| {
            reached.get(it).map_or(Cell::hole(), |&it| state_cell(it))
        });
        screen.panels = vec![
            drawing.panel("subsets", "A state for each subset").subject(),
            nfa_beside(pattern, names, current.map_or(&[], |state| self.subsets.members(state))),
            tape.panel(),
            self.table(current, context).beside(),
        ];
        let sentence = match step {
            Some(step) => self.sentence(path[step], sample.character(step).1, path[step + 1]),
            None => self.summary(path) + &sample.cut(),
        };
        screen.transport = steps::transport(context.document, count, sentence);
    }

    /// The states of the attempt that starts with the text, until it fails.
    pub(super) fn path(&self, sample: &Sample) -> Vec<StateId> {
        let mut path = vec![0];
        for (_, character) in sample.encoding.characters(&sample.bytes) {
            let from = path[path.len() - 1];
            if from == DEAD {
                break;
            }
            path.push(character.value.map_or(DEAD, |value| self.subsets.next(from, value)));
        }
        path
    }

    fn braces(&self, state: StateId) -> String {
        if state == DEAD { "∅".to_owned() } else { labels::braces(self.subsets.members(state)) }
    }

    fn table(&self, focus: Option<StateId>, context: &Context) -> Panel {
        let text = |state: StateId, column: usize| match column {
            0 => self.braces(state),
            1 => {
                let tests = self.subsets.tests(state);
                labels::joined(tests.map(|test| labels::set(test.0, Universe::Characters)), "; ", 6)
            }
            _ => labels::joined(&self.subsets.choices(state)[1..], " ", 8),
        };
        let whole = |state: StateId, column: usize| match column {
            0 => labels::long_braces(self.subsets.members(state)),
            1 => {
                let tests = self.subsets.tests(state);
                let sets = tests.map(|test| labels::long_set(test.0, Universe::Characters));
                labels::joined(sets, "; ", usize::MAX)
            }
            _ => labels::joined(&self.subsets.choices(state)[1..], " ", usize::MAX),
        };
        let headings = ["NFA states", "multibyte tests", "which pick from"];
        let width = |column: usize| {
            let texts = self.machine.dfa.states().take(100).map(|state| text(state, column));
            texts.map(|it| it.chars().count()).fold(headings[column].len(), usize::max).min(40)
        };
        let sheet = Sheet::new("state", self.reachable.len(), (0..3).map(width).collect());
        let grid = sheet.textual().focus(focus.map(|state| (state as usize, 0))).fill(
            context.window("tests"),
            |column| Cell::new(headings[column]),
            |row| {
                row_heading(&self.machine, row as StateId)
                    .look_if(focus == Some(row as StateId), Look::Active)
            },
            |row, column| {
                let cell = match text(row as StateId, column) {
                    short if !short.contains('…') => Cell::new(short),
                    _ if is_export(context.window("tests")) => {
                        Cell::new(whole(row as StateId, column))
                    }
                    short => Cell::new(short).title(whole(row as StateId, column)),
                };
                cell.look_if(!self.reachable[row], Look::Muted)
            },
        );
        Panel::new("tests", "Tests at run time", Body::Grid(grid))
    }

    fn sentence(&self, from: StateId, character: Option<char>, to: StateId) -> String {
        let (name, from_set, to_set) = (symbol(character), self.braces(from), self.braces(to));
        let Some(value) = character else {
            return format!("These bytes are no character, so nothing follows {from_set}.");
        };
        if value.is_ascii() {
            return format!("{name} is ASCII, so the table leads from {from_set} to {to_set}.");
        }
        let answer = |(set, _): (&SymbolSet, u32)| {
            let verb = if set.contains(value.into()) { "passes" } else { "fails" };
            format!("{verb} “{}”", labels::set(set, Universe::Characters))
        };
        match labels::joined(self.subsets.tests(from).map(answer), " and ", 4) {
            answers if answers.is_empty() => {
                format!("{from_set} has no multibyte move, so {name} leads to ∅.")
            }
            answers => format!("In {from_set}, {name} {answers}, which picks {to_set}."),
        }
    }

    fn summary(&self, path: &[StateId]) -> String {
        const MOST_NAMED: usize = 8;
        let mut states = labels::joined(path.iter().map(|&it| self.braces(it)), " → ", MOST_NAMED);
        if let [.., last] = path[MOST_NAMED.min(path.len())..] {
            let read = labels::count(path.len() - 1, "character");
            states += &format!(" → {}, after {read}", self.braces(last));
        }
        let spare = match self.reachable.iter().filter(|&&reachable| !reachable).count() {
            0 => String::new(),
            count => {
                format!(" No character leads to {} of the subsets.", crate::with_commas(count))
            }
        };
        format!("From the start of the text it goes {states}.{spare}")
    }
}
