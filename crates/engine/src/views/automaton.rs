//! NFAs and DFAs as graphs, and a DFA as its transition table.

use super::graph::Drawing;
use super::grid::Sheet;
use super::labels;
use crate::screen::{Cell, Edge, Grid, Look, Node, Stroke, Window};
use basecheck_core::alphabet::{Alphabet, SymbolSet, Universe};
use basecheck_core::dfa::{AT_LINE_END, DEAD, Machine, StateId};
use basecheck_core::nfa::{Label, Nfa};
use std::collections::BTreeMap;

/// An NFA, with its edges between two states joined.
pub(crate) fn nfa_drawing(nfa: &Nfa, centres: &[usize]) -> Drawing {
    let node = |state: usize| Node {
        label: Cell::state(state as StateId),
        start: nfa.starts().contains(&(state as StateId)),
        accepting: nfa.accept(state as StateId) != 0,
        ..Node::default()
    };
    let edges = |from: usize| {
        let mut texts = BTreeMap::<StateId, Vec<&str>>::new();
        let mut symbols = BTreeMap::<_, SymbolSet>::new();
        for &(label, to) in nfa.edges(from as StateId) {
            let text = match label {
                Label::Set(set) => {
                    let so_far = symbols.entry(to).or_default();
                    *so_far = so_far.union(&nfa.sets()[set as usize]);
                    continue;
                }
                Label::LineStart => "^",
                Label::LineEnd => "$",
                _ => "ε",
            };
            texts.entry(to).or_default().push(text);
        }
        let reading = |(to, set): (StateId, _)| set_edge(from, to as usize, &set, nfa.universe());
        let empty = |(to, mut texts): (StateId, Vec<&str>)| {
            texts.dedup();
            let label = texts.join(", ");
            Edge { from, to: to as usize, label, stroke: Stroke::Dashed, ..Edge::default() }
        };
        let mut edges: Vec<Edge> = symbols.into_iter().map(reading).collect();
        edges.extend(texts.into_iter().map(empty));
        edges.sort_by_key(|edge| (edge.to, edge.stroke));
        edges
    };
    let leads_to =
        |from: usize, to: usize| nfa.edges(from as StateId).iter().any(|it| it.1 as usize == to);
    Drawing::with_quick_test(nfa.state_count(), centres, node, edges, leads_to)
}

/// An edge on a set of symbols.
pub(crate) fn set_edge(from: usize, to: usize, set: &SymbolSet, universe: Universe) -> Edge {
    Edge::labelled(from, to, labels::set(set, universe), labels::long_set(set, universe))
}

/// A DFA. `dead` also draws the dead state, as the last, with the moves to it on these symbols.
pub(crate) fn dfa_drawing(
    machine: &Machine,
    centres: &[usize],
    dead: Option<&SymbolSet>,
) -> Drawing {
    let Machine { dfa, alphabet, .. } = machine;
    let count = dfa.state_count();
    let number = |state: usize| if state == count { DEAD } else { state as StateId };
    let node = |state: usize| Node {
        label: state_cell(number(state)),
        start: dfa.starts().contains(&number(state)),
        accepting: dfa.accept(number(state)) != 0,
        ..Node::default()
    };
    let edges = |from: usize| {
        let mut ranges = BTreeMap::<StateId, Vec<(u32, u32)>>::new();
        for class in 0..dfa.class_count() {
            let to = dfa.next(number(from), class);
            if to != DEAD || dead.is_some() {
                ranges.entry(to).or_default().extend(alphabet.members(class).ranges());
            }
        }
        let edge = |(to, ranges): (StateId, Vec<_>)| {
            let set = SymbolSet::from_ranges(ranges);
            let (set, look) = match dead.filter(|_| to == DEAD) {
                Some(symbols) => (set.intersection(symbols), Look::Muted),
                None => (set, Look::Plain),
            };
            let to = (to as usize).min(count);
            (!set.is_empty())
                .then(|| Edge { look, ..set_edge(from, to, &set, alphabet.universe()) })
        };
        ranges.into_iter().filter_map(edge).collect()
    };
    let leads_to = |from: usize, to: usize| {
        (0..dfa.class_count()).any(|class| dfa.next(number(from), class) == number(to))
    };
    let drawn = count + usize::from(dead.is_some() || count == 0);
    Drawing::with_quick_test(drawn, centres, node, edges, leads_to)
}

/// Marks with `$` the states of a regex's DFA that accept only at a line's end.
pub(crate) fn badge_line_ends(drawing: &mut Drawing, machine: &Machine) {
    drawing.restyle_nodes(|state, node| {
        if state < machine.dfa.state_count() && machine.dfa.accept(state as StateId) == AT_LINE_END
        {
            node.badge = "$".to_owned();
        }
    });
}

/// A state's number in its colour, or `∅` for the dead state.
pub(crate) fn state_cell(state: StateId) -> Cell {
    match state {
        DEAD => Cell::new("∅").look(Look::Muted).title("the dead state"),
        _ => Cell::state(state),
    }
}

/// A move in a table, where the dead state is a dash.
pub(crate) fn move_cell(to: StateId) -> Cell {
    if to == DEAD { Cell { text: "–".to_owned(), ..state_cell(DEAD) } } else { Cell::state(to) }
}

/// A state as a row's heading, marked `→` if it is a start and `*` if it accepts.
pub(crate) fn row_heading(machine: &Machine, state: StateId) -> Cell {
    let start = if machine.dfa.starts().contains(&state) { "→" } else { "" };
    let accepting = if machine.dfa.accept(state) != 0 { "*" } else { "" };
    Cell { text: format!("{start}{accepting}{state}"), ..Cell::state(state) }
}

/// A class's symbols, or `other` for the long list of all that a pattern does not name.
pub(crate) fn class_label(alphabet: &Alphabet, class: usize) -> String {
    let (members, universe) = (alphabet.members(class), alphabet.universe());
    let is_the_rest = members.len() > universe.all().len() / 2 && alphabet.class_count() > 1;
    if is_the_rest { "other".to_owned() } else { labels::set(members, universe) }
}

/// A class as a column's heading.
fn class_heading(alphabet: &Alphabet, class: usize) -> Cell {
    let members = labels::long_set(alphabet.members(class), alphabet.universe());
    Cell::new(class_label(alphabet, class)).title(format!("class {class}: {members}"))
}

/// As [`class_heading`], but never cut if the table is being exported.
pub(crate) fn class_heading_for(asked: Option<&Window>, alphabet: &Alphabet, class: usize) -> Cell {
    let mut heading = class_heading(alphabet, class);
    if is_export(asked) && heading.text.ends_with('…') {
        heading.text = labels::long_set(alphabet.members(class), alphabet.universe());
    }
    heading
}

/// Whether all of a table is asked for, as only an export does.
pub(crate) fn is_export(asked: Option<&Window>) -> bool {
    asked.is_some_and(|window| window.rows.end == usize::MAX)
}

/// The width of each class's column in a table of this machine's states.
pub(crate) fn class_widths(machine: &Machine) -> Vec<usize> {
    let digits = machine.dfa.state_count().to_string().len();
    let width = |class| class_label(&machine.alphabet, class).chars().count().max(digits);
    (0..machine.dfa.class_count()).map(width).collect()
}

/// A row for each state and a column for each class. `focus` is a state and perhaps a class.
pub(crate) fn transition_table(
    machine: &Machine,
    focus: Option<(StateId, Option<usize>)>,
    asked: Option<&Window>,
) -> Grid {
    let focus = focus.map(|(state, class)| (state as usize, class));
    let focus = focus.filter(|focus| focus.0 < machine.dfa.state_count());
    let sheet = Sheet::new("state", machine.dfa.state_count(), class_widths(machine));
    sheet.focus(focus.map(|(state, class)| (state, class.unwrap_or(0)))).fill(
        asked,
        |class| class_heading_for(asked, &machine.alphabet, class),
        |row| {
            let in_focus = focus.is_some_and(|focus| focus.0 == row);
            row_heading(machine, row as StateId).look_if(in_focus, Look::Active)
        },
        |row, class| {
            let to = machine.dfa.next(row as StateId, class);
            move_cell(to).look_if(focus == Some((row, Some(class))), Look::Active)
        },
    )
}

/// Each class with its symbols.
pub(crate) fn class_map(alphabet: &Alphabet, focus: Option<usize>, asked: Option<&Window>) -> Grid {
    let symbols = |class| labels::long_set(alphabet.members(class), alphabet.universe());
    let classes = 0..alphabet.class_count();
    let widest = classes.clone().map(|class| symbols(class).chars().count()).max().unwrap_or(0);
    let sheet = Sheet::new("class", classes.len(), vec![9, widest.clamp(7, 60)]);
    sheet.textual().focus(focus.map(|class| (class, 0))).fill(
        asked,
        |column| Cell::new(["size", "symbols"][column]),
        |class| Cell::new(class).look_if(focus == Some(class), Look::Active),
        |class, column| match column {
            0 => Cell::new(crate::with_commas(alphabet.members(class).len())),
            _ => Cell::new(symbols(class)).title(symbols(class)),
        },
    )
}
