//! State elimination as a stage: a graph whose edges carry regexes, and that loses a state at a time.

use super::graph::Drawing;
use super::{labels, steps};
use crate::screen::{Cell, Edge, Look, Node, Panel, Screen};
use crate::selection::Selection;
use crate::views::Context;
use basecheck_core::automaton::{Automaton, EliminationStep as Step, Place, to_regex};
use basecheck_core::regex::Syntax;
use basecheck_core::{LimitExceeded, Recorder};
use std::collections::{BTreeMap, BTreeSet};

/// In characters, on an edge and in a sentence.
const LONGEST_LABEL: usize = 22;
const LONGEST_QUOTE: usize = 60;

/// Each edge's label.
type Labels<'a> = BTreeMap<(Place, Place), &'a str>;

/// Adds the stage's panels and transport to `screen`.
pub(crate) fn show(automaton: &Automaton, syntax: Syntax, context: &Context, screen: &mut Screen) {
    let mut recorder = Recorder::new(steps::MOST_STEPS);
    let result = to_regex(automaton, syntax, &mut recorder);
    let trace = Trace { automaton, steps: recorder.steps() };
    let current = steps::current(context.document, trace.steps.len());
    let sentence = match (current, &result) {
        (Some(index), _) => trace.sentence(index),
        (None, Ok(_)) => "Taking out every state leaves one edge, whose label is the regex.".into(),
        (None, Err(limit)) => format!("The regex is not written, as {limit}."),
    };
    if current.is_none() {
        screen.panels.push(result_panel(&result));
    }
    if !trace.steps.is_empty() {
        let drawing =
            trace.drawing(current.unwrap_or(0), context.document.selected(Selection::State));
        screen.panels.push(drawing.panel("elimination", "State elimination"));
    }
    screen.panels.extend(current.map(|index| trace.working(index)));
    screen.transport =
        steps::transport(context.document, trace.steps.len(), recorder.total(), sentence);
}

fn result_panel(result: &Result<String, LimitExceeded>) -> Panel {
    let (cell, note) = match result {
        Ok(regex) => (Cell::code(regex), labels::count(regex.chars().count(), "character")),
        Err(limit) => {
            (Cell::new(format!("No regex is written, as {limit}.")).look(Look::Bad), String::new())
        }
    };
    Panel::notes("regex", "An equivalent regex", vec![vec![cell]]).with_note(note)
}

struct Trace<'a> {
    automaton: &'a Automaton,
    steps: &'a [Step],
}

impl<'a> Trace<'a> {
    /// The edges once `count` steps are taken.
    fn labels_after(&self, count: usize) -> Labels<'a> {
        let mut labels = Labels::new();
        for step in &self.steps[..count] {
            labels.extend(written(step));
        }
        let gone = self.gone_after(count);
        labels.retain(|(from, to), _| !gone.contains(from) && !gone.contains(to));
        labels
    }

    fn gone_after(&self, count: usize) -> BTreeSet<Place> {
        let gone = |step: &Step| match step {
            Step::Discard(state) | Step::Remove(state) => Some(Place::State(*state)),
            _ => None,
        };
        self.steps[..count].iter().filter_map(gone).collect()
    }

    /// Every edge that any step has is there in all of them, hidden until it is made.
    fn drawing(&self, index: usize, selected: Option<usize>) -> Drawing {
        let count = self.automaton.states().len();
        let number = |place| match place {
            Place::State(state) => state as usize,
            Place::Start => count,
            Place::End => count + 1,
        };
        let mut rooms: BTreeMap<usize, BTreeMap<usize, (Place, Place, String)>> = BTreeMap::new();
        for ((from, to), label) in self.steps.iter().flat_map(written) {
            let edges = rooms.entry(number(from)).or_default();
            let (.., room) = edges.entry(number(to)).or_insert((from, to, String::new()));
            let label = shortened(label, LONGEST_LABEL);
            if label.chars().count() > room.chars().count() {
                *room = label;
            }
        }
        let (labels, gone) = (self.labels_after(index + 1), self.gone_after(index + 1));
        let step = &self.steps[index];
        let node = |number: usize| {
            let place = match number.checked_sub(count) {
                None => Place::State(number as u32),
                Some(beyond) => [Place::Start, Place::End][beyond],
            };
            let label = match place {
                Place::State(state) => Cell { text: self.name(place), ..Cell::state(state) },
                _ => Cell::new(self.name(place)),
            };
            let look = if gone.contains(&place) { Look::Hidden } else { node_look(step, place) };
            let (start, accepting) = (place == Place::Start, place == Place::End);
            Node { label: label.look(look), start, accepting, ..Node::default() }
        };
        let edges = |from: usize| {
            let edge = |(&to, (tail, head, room)): (&usize, &(Place, Place, String))| {
                let (label, look) = match labels.get(&(*tail, *head)) {
                    Some(label) => (shortened(label, LONGEST_LABEL), edge_look(step, *tail, *head)),
                    None => (String::new(), Look::Hidden),
                };
                Edge { from, to, label, room: room.clone(), look, ..Edge::default() }
            };
            rooms.get(&from).into_iter().flatten().map(edge).collect()
        };
        let centres = match *step {
            Step::Bypass { from, through, to, .. } => {
                vec![number(from), through as usize, number(to)]
            }
            Step::Choose(state) | Step::Remove(state) | Step::Discard(state) => {
                vec![state as usize]
            }
            _ => vec![selected.unwrap_or(count)],
        };
        Drawing::new(count + 2, &centres, node, edges)
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn sentence(&self, index: usize) -> String {
        let before = self.labels_after(index);
        match &self.steps[index] {
            Step::Discard(state) => format!(
                "State {} is on no path from the start to the end, so it is dropped.",
                self.name(Place::State(*state))
            ),
            &Step::Choose(state) => {
                let place = Place::State(state);
                let others = || before.keys().filter(|(from, to)| from != to);
                let ins = others().filter(|(_, to)| *to == place).count();
                let outs = others().filter(|(from, _)| *from == place).count();
                format!(
                    "State {} goes next: with {} in and {outs} out, it has {} to replace.",
                    self.name(place),
                    labels::count(ins, "edge"),
                    labels::count(ins * outs, "path"),
                )
            }
            Step::Bypass { from, through, to, path, label } => {
                let [tail, middle, head] =
                    [*from, Place::State(*through), *to].map(|it| self.name(it));
                let [path, label] = [path, label].map(|text| shortened(text, LONGEST_QUOTE));
                let edge = if from == to {
                    format!("loop on {tail}")
                } else {
                    format!("edge {tail} → {head}")
                };
                let effect = match before.get(&(*from, *to)) {
                    Some(old) => format!(
                        "so the {edge} grows from {} to {label}",
                        shortened(old, LONGEST_QUOTE)
                    ),
                    None => format!("which becomes a new {edge}"),
                };
                format!("The path {tail} → {middle} → {head} reads {path}, {effect}.")
            }
            Step::Remove(state) => {
                format!("No path needs state {} now, so it goes.", self.name(Place::State(*state)))
            }
            Step::Begin { .. } => {
                "A new start and a new end are joined to the old ones by edges that read nothing."
                    .into()
            }
            _ => steps::UNKNOWN.to_owned(),
        }
    }

    /// The rule, and under it this step's labels in full.
    fn working(&self, index: usize) -> Panel {
        let mut lines = vec![vec![Cell::code("new = old ∪ in · loop* · out")]];
        if let Step::Bypass { from, through, to, ref label, .. } = self.steps[index] {
            let (before, through) = (self.labels_after(index), Place::State(through));
            let [old, into, own_loop, out] =
                [(from, to), (from, through), (through, through), (through, to)].map(|edge| {
                    before.get(&edge).map_or("∅".to_owned(), |text| shortened(text, usize::MAX))
                });
            let label = shortened(label, usize::MAX);
            lines.push(vec![
                Cell::code(label).look(Look::Active),
                Cell::code(format!(" = {old} ∪ ({into}) · ({own_loop})* · ({out})")),
            ]);
        } else {
            lines.push(vec![Cell::new("Each path through the chosen state becomes an edge.")]);
        }
        Panel::notes("working", "Working", lines)
    }

    fn name(&self, place: Place) -> String {
        match place {
            Place::Start => "start".to_owned(),
            Place::End => "end".to_owned(),
            Place::State(state) => {
                shortened(&self.automaton.states()[state as usize].name, LONGEST_LABEL)
            }
        }
    }
}

/// The labels that a step writes.
#[deny(clippy::wildcard_enum_match_arm)]
fn written(step: &Step) -> Vec<((Place, Place), &str)> {
    match step {
        Step::Begin { edges } => {
            edges.iter().map(|(from, to, label)| ((*from, *to), &**label)).collect()
        }
        Step::Bypass { from, to, label, .. } => vec![((*from, *to), label)],
        Step::Discard(_) | Step::Choose(_) | Step::Remove(_) => Vec::new(),
        _ => Vec::new(),
    }
}

fn node_look(step: &Step, place: Place) -> Look {
    match *step {
        Step::Choose(state) | Step::Bypass { through: state, .. }
            if place == Place::State(state) =>
        {
            Look::Active
        }
        Step::Bypass { from, to, .. } if place == from || place == to => Look::Related,
        _ => Look::Plain,
    }
}

fn edge_look(step: &Step, tail: Place, head: Place) -> Look {
    match *step {
        Step::Choose(state) if [tail, head].contains(&Place::State(state)) => Look::Related,
        Step::Bypass { from, to, .. } if (tail, head) == (from, to) => Look::Active,
        Step::Bypass { from, through, to, .. } => {
            let through = Place::State(through);
            let on_path =
                [(from, through), (through, through), (through, to)].contains(&(tail, head));
            if on_path { Look::Related } else { Look::Plain }
        }
        _ => Look::Plain,
    }
}

/// On one line, with its spaces and the empty string visible, and its end cut off if it is long.
fn shortened(text: &str, most: usize) -> String {
    let text = if text == "()" { "ε" } else { text };
    let visible = |c: char| match c {
        ' ' => "␣".to_owned(),
        _ if c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    let mut shown: String = text.chars().take(most).map(visible).collect();
    shown.extend(text.chars().nth(most).map(|_| '…'));
    shown
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::Drawing as Layout;
    use basecheck_core::{Limits, automaton};

    #[test]
    fn every_step_has_the_same_layout_and_its_own_sentence() {
        let source = include_str!("../../samples/automata/multiples-of-three.txt");
        let automaton = &automaton::read(source, &Limits::default()).unwrap();
        let mut recorder = Recorder::new(steps::MOST_STEPS);
        let regex = to_regex(automaton, Syntax::Textbook, &mut recorder).unwrap();
        assert_eq!(regex, "(0+1(01*0)*1)*");

        let trace = Trace { automaton, steps: recorder.steps() };
        let graphs: Vec<_> =
            (0..trace.steps.len()).map(|step| trace.drawing(step, None).graph).collect();
        assert!(graphs.iter().all(|graph| Layout::request(graph) == Layout::request(&graphs[0])));
        let left = graphs.last().unwrap().edges.iter().filter(|edge| edge.look != Look::Hidden);
        assert_eq!(Vec::from_iter(left.map(|edge| &edge.label)), [&regex]);
        assert_eq!(
            trace.sentence(2),
            "The path r1 → r2 → r1 reads 01*0, which becomes a new loop on r1."
        );
        assert_eq!(
            trace.sentence(5),
            "The path r0 → r1 → r0 reads 1(01*0)*1, so the loop on r0 grows from 0 to 0+1(01*0)*1."
        );
    }
}
