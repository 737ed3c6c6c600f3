//! The formula's own DFA, reading the binary digits of the counters.

use super::automaton::{chosen_state, state_cell};
use super::plots;
use super::study::{Study, assignment};
use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Screen, Tape, TapeRow};
use crate::sources::counting;
use crate::views::Context;
use crate::views::{graph::Drawing, labels, steps};
use crate::{Document, Problem, keys};
use basecheck_core::Diagnostic;
use basecheck_core::counting::{ErrorKind, Matcher, Relation};
use basecheck_core::dfa::{DEAD, StateId};
use std::collections::BTreeMap;

pub(super) fn show(matcher: &mut Matcher, study: &Study, context: &Context, screen: &mut Screen) {
    let relation = match matcher.constraint().relation() {
        Ok(relation) => relation,
        Err(error) => return too_large(&error, context.document, screen),
    };
    let names: Vec<&str> =
        relation.variables().iter().map(|&it| &*matcher.counters()[it]).collect();
    let centre = chosen_state(context.document);
    let points = plots::reachable(study, |_| true);
    let Some(counts) = points.iter().find(|counts| relation.contains(counts)).or(points.first())
    else {
        screen.panels.push(panel(drawing(&relation, centre.as_slice()), &names));
        let text = format!(
            "{} never reaches the accepting state, so the formula is not asked.",
            study.quoted()
        );
        return screen.panels.push(Panel::message("digits", "Digits", text));
    };

    let machine = relation.machine();
    let mut letters: Vec<u32> = relation.letters(counts).collect();
    letters.resize(letters.len().max(1), 0);
    let mut states = vec![machine.dfa.starts()[0]];
    letters.iter().for_each(|&letter| states.push(machine.next(states[states.len() - 1], letter)));
    let current = steps::current(context.document, letters.len());
    let read = current.map_or(letters.len(), |index| index + 1);
    let (from, to) = (states[read - 1], states[read]);

    let mut graph = drawing(&relation, &[centre.unwrap_or(from as usize), to as usize]);
    graph.mark_node(to as usize, Look::Active);
    if current.is_some() {
        graph.mark_edge(from as usize, to as usize, Look::Active);
    }
    screen.panels.push(panel(graph, &names));
    let values = assignment(matcher.counters(), counts);
    let tape = Body::Tape(digits(&names, &letters, &states[1..=read], current));
    screen.panels.push(
        Panel::new("digits", "Digits", tape).with_note(format!("{values}, lowest digit first")),
    );

    let name =
        |state| if state == DEAD { "the dead state".to_owned() } else { format!("state {state}") };
    let sentence = match current {
        Some(place) => {
            let digits = spell(letters[place], names.len());
            format!(
                "In the {}s place the digits are {digits}, which lead from {} to {}.",
                1_u64 << place,
                name(from),
                name(to)
            )
        }
        None if machine.dfa.accept(to) != 0 => format!(
            "The digits end in {}, which accepts: the formula holds for {values}.",
            name(to)
        ),
        None => format!(
            "The digits end in {}, which rejects: the formula fails for {values}.",
            name(to)
        ),
    };
    screen.transport = steps::transport(context.document, letters.len(), sentence);
}

/// Says why a stage that needs the formula's DFA is empty.
pub(super) fn too_large(error: &Diagnostic<ErrorKind>, document: &Document, screen: &mut Screen) {
    let text = format!(
        "The formula's DFA is not built, as {error}. Matching needs it only for empty loops that count."
    );
    screen.panels.push(Panel::message("formula", "Formula", text));
    screen.problems.push(
        Problem::at(keys::WHERE, counting::formula(document), error.span.clone(), error).warning(),
    );
}

fn panel(drawing: Drawing, names: &[&str]) -> Panel {
    drawing.panel("formula", "The formula as a DFA").or_note(match names {
        [] => "the formula depends on no counter".to_owned(),
        _ => format!("a letter is one binary digit of {}", names.join(", ")),
    })
}

fn drawing(relation: &Relation, centres: &[usize]) -> Drawing {
    let (machine, width) = (relation.machine(), relation.variables().len());
    let (dfa, count) = (&machine.dfa, machine.dfa.state_count());
    let node = |state: usize| Node {
        label: if count == 0 {
            Cell::new("∅").title("no values satisfy the formula")
        } else {
            state_cell(state, count)
        },
        start: count == 0 || dfa.starts()[0] == state as StateId,
        accepting: dfa.accept(state as StateId) != 0,
        ..Node::default()
    };
    let edges = |from: usize| {
        let mut letters: BTreeMap<StateId, Vec<String>> = BTreeMap::new();
        for letter in (0..1 << width).filter(|_| count > 0) {
            letters
                .entry(machine.next(from as StateId, letter))
                .or_default()
                .push(spell(letter, width));
        }
        letters.remove(&DEAD);
        let edge = |(to, mut letters): (StateId, Vec<String>)| {
            letters.sort();
            let label = if letters.len() == 1 << width {
                "any".to_owned()
            } else {
                labels::joined(letters, " ", 4)
            };
            Edge { from, to: to as usize, label, ..Edge::default() }
        };
        letters.into_iter().map(edge).collect()
    };
    Drawing::new(count.max(1), centres, node, edges)
}

/// A row of digits for each counter, over the states that they have led to so far.
fn digits(names: &[&str], letters: &[u32], states: &[StateId], head: Option<usize>) -> Tape {
    let row = |label: &str, cell: &dyn Fn(usize) -> Cell| TapeRow {
        label: label.to_owned(),
        cells: (0..letters.len()).map(|place| cell(place).into()).collect(),
    };
    let mut rows = vec![row("place", &|place| Cell::new(1_u64 << place).look(Look::Muted))];
    rows.extend(
        names
            .iter()
            .zip(0..)
            .map(|(name, bit)| row(name, &|place| Cell::new(letters[place] >> bit & 1))),
    );
    rows.push(row("state", &|place| match states.get(place) {
        Some(&state) => Cell { pick: String::new(), ..crate::views::automaton::state_cell(state) },
        None => Cell::hole(),
    }));
    Tape { rows, head, ..Tape::default() }
}

/// A letter's digits, the first counter's first.
fn spell(letter: u32, width: usize) -> String {
    let digits: String =
        (0..width).map(|bit| if letter >> bit & 1 == 1 { '1' } else { '0' }).collect();
    if width == 0 { "none".to_owned() } else { digits }
}
