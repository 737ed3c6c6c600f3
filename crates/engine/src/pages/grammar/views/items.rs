//! The automaton of item sets, built by closure and goto.

use super::super::build::Build;
use super::{View, braces};
use crate::screen::{Cell, Edge, Line, Look, Node, Panel, Screen, Stroke};
use crate::views::graph::Drawing;
use crate::views::lines::mixed;
use crate::views::{labels, steps};
use basecheck_core::lr::{Item, ItemStep, Method};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

const LINES_IN_A_NODE: usize = 12;
const LINES_IN_A_LIST: usize = 400;
const BEFORE_LOOKAHEADS: &str = ",  ";

/// How far the construction has come. States here are the automaton's, not yet the table's.
#[derive(Default)]
struct Progress {
    /// How many items each state that was made has so far.
    sizes: HashMap<u32, usize>,
    moves: HashSet<(u32, u32)>,
    /// The state in hand, and its items that are new.
    fresh: (u32, Range<usize>),
    /// The move in hand.
    moved: Option<(u32, u32)>,
}

impl Progress {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn after(build: &Build, trace: &[ItemStep]) -> Self {
        let kernel = |state| build.automaton.kernel(state).len();
        let mut progress = Self::default();
        for step in trace {
            let (state, added, moved) = match *step {
                ItemStep::Expanded { state, cause } => {
                    let symbol = cause.next(&build.grammar);
                    (state, symbol.map_or(0, |it| build.grammar.rules_of(it).len()), None)
                }
                ItemStep::Moved { from, to, is_new, .. } => {
                    (to, if is_new { kernel(to) } else { 0 }, Some((from, to)))
                }
                ItemStep::Started => (0, kernel(0), None),
                _ => continue,
            };
            let size = progress.sizes.entry(state).or_default();
            (progress.fresh, progress.moved) = ((state, *size..*size + added), moved);
            *size += added;
            progress.moves.extend(moved);
        }
        progress
    }

    fn look(&self, state: u32, item: usize) -> Look {
        match self.sizes.get(&state) {
            _ if self.fresh.0 == state && self.fresh.1.contains(&item) => Look::Active,
            Some(&size) if item < size => Look::Plain,
            _ => Look::Hidden,
        }
    }
}

pub(crate) fn show(view: &View, screen: &mut Screen) {
    let (build, automaton) = (view.build, &view.build.automaton);
    let trace = build.item_steps.steps();
    let step = steps::current(view.context.document, trace.len());
    let progress = step.map(|step| Progress::after(build, &trace[..=step]));
    let progress = progress.as_ref();
    let selected = view.focus.nearest_state(build).map(|state| build.table.origin(state));
    let active = progress.map(|it| it.fresh.0).or(selected);
    let mut centres = Vec::from_iter(
        progress.and_then(|it| it.moved).map(|moved| moved.0).into_iter().chain(active),
    );
    if let (None, Some(state)) = (progress, selected) {
        centres.extend(automaton.predecessors(state).first());
    }

    let edges = |from: usize| {
        let edge = |&(symbol, to): &(u32, u32)| {
            let stroke =
                if build.grammar.is_terminal(symbol) { Stroke::Solid } else { Stroke::Dashed };
            let label = build.grammar.name(symbol).to_owned();
            Edge { from, to: to as usize, label, stroke, ..Edge::default() }
        };
        automaton.moves(from as u32).iter().map(edge).collect()
    };
    let centres: Vec<usize> = centres.into_iter().map(|state| state as usize).collect();
    let node = |state: usize| node(build, state as u32, progress);
    let mut drawing = Drawing::new(automaton.state_count(), &centres, node, edges);
    if let Some(progress) = progress {
        drawing.restyle_edges(|from, to| match (from as u32, to as u32) {
            edge if progress.moved == Some(edge) => Look::Active,
            edge if progress.moves.contains(&edge) => Look::Plain,
            _ => Look::Hidden,
        });
    }
    active.inspect(|&state| drawing.mark_node(state as usize, Look::Active));

    let title = format!("{} item sets", automaton.method().title());
    // A neighbourhood is tall, and a whole automaton is wide.
    let beside = drawing.states.len() < automaton.state_count();
    let details = Panel { beside, ..details(build, active.unwrap_or(0), progress) };
    screen.panels = vec![drawing.panel("dfa", title), details];
    if let Some(ItemStep::Expanded { cause, .. }) = step.map(|step| &trace[step]) {
        view.mark_rule(cause.rule, screen);
    }
    let sentence = step.map_or_else(|| summary(build), |step| sentence(build, &trace[step]));
    screen.transport =
        steps::transport(view.context.document, trace.len(), build.item_steps.total(), sentence);
}

/// A state under its number in the table, which lacks those that precedence cut off.
fn label(build: &Build, state: u32) -> Cell {
    let cut_off = || {
        Cell::new("×").look(Look::Muted).title("No input reaches it once conflicts are settled.")
    };
    build.table.state_from(state).map_or_else(cut_off, Cell::state)
}

/// The first items of a state, and how many more it has.
fn item_lines(
    build: &Build,
    state: u32,
    most: usize,
    tokens: usize,
    progress: Option<&Progress>,
) -> (Vec<Cell>, usize) {
    let (grammar, automaton) = (&build.grammar, &build.automaton);
    let items = automaton.items(grammar, state);
    // LALR(1) finds its lookaheads only once all the states are there.
    let known = progress.is_none() || automaton.method() == Method::Lr1;
    let lookaheads =
        automaton.lookaheads(grammar, &build.sets, state, if known { most } else { 0 });
    let kernel = automaton.kernel(state).len();
    let line = |(index, item): (usize, &Item)| {
        let mut text = item.text(grammar);
        // In a drawing of LALR(1), only the lookaheads that decide a reduction earn their room.
        let is_wanted = most == LINES_IN_A_LIST
            || automaton.method() == Method::Lr1
            || item.next(grammar).is_none();
        if let Some(set) = lookaheads.get(index).filter(|set| is_wanted && !set.is_empty()) {
            text += &format!(
                "{BEFORE_LOOKAHEADS}{}",
                labels::joined(set.iter().map(|&it| grammar.name(it)), " ", tokens)
            );
        }
        let look = progress.map_or(Look::Plain, |progress| progress.look(state, index));
        Cell::new(text).look(look).look_if(look == Look::Plain && index >= kernel, Look::Muted)
    };
    (items.iter().enumerate().take(most).map(line).collect(), items.len().saturating_sub(most))
}

fn node(build: &Build, state: u32, progress: Option<&Progress>) -> Node {
    let is_made = progress.is_none_or(|progress| progress.sizes.contains_key(&state));
    let is_large = build.automaton.state_count() > 40;
    let most = if is_large { build.automaton.kernel(state).len().min(4) } else { LINES_IN_A_NODE };
    let (mut lines, more) = item_lines(build, state, most, if is_large { 2 } else { 6 }, progress);
    let rest =
        Cell::new(format!("… {more} more")).look(if is_made { Look::Muted } else { Look::Hidden });
    lines.extend((more > 0).then_some(rest));
    let in_table = build.table.state_from(state);
    let has_conflict =
        progress.is_none() && build.table.conflicts().any(|it| Some(it.state) == in_table);
    Node {
        label: label(build, state).look_if(has_conflict, Look::Bad).look_if(!is_made, Look::Hidden),
        lines,
        badge: if has_conflict { "conflict" } else { "" }.to_owned(),
        start: state == 0,
        accepting: build.automaton.reductions(state).any(|(rule, _)| rule == 0),
        ..Node::default()
    }
}

fn details(build: &Build, state: u32, progress: Option<&Progress>) -> Panel {
    let (grammar, automaton) = (&build.grammar, &build.automaton);
    let (items, more) = item_lines(build, state, LINES_IN_A_LIST, 8, progress);
    let items = items.into_iter().filter(|item| item.look != Look::Hidden);
    let line = |item: Cell| {
        let (text, lookaheads) =
            item.text.split_at(item.text.rfind(BEFORE_LOOKAHEADS).unwrap_or(item.text.len()));
        let text = Cell::code(text).look_if(item.look == Look::Active, Look::Active);
        let lookaheads = (!lookaheads.is_empty()).then(|| Cell::new(lookaheads).look(Look::Muted));
        [text].into_iter().chain(lookaheads).collect()
    };
    let mut lines: Vec<Line> = items.map(line).collect();
    let mut note = labels::count(lines.len() + more, "item");
    if more > 0 {
        note += &format!(", the first {LINES_IN_A_LIST} shown");
    }
    if progress.is_none() {
        for (rule, tokens) in
            automaton.reductions(state).filter(|it| it.0 != 0).take(LINES_IN_A_LIST)
        {
            lines.push(mixed([
                "Reduces ",
                &grammar.rule_text(rule),
                " on ",
                &braces(grammar, tokens.iter()),
            ]));
        }
        let moves = automaton
            .moves(state)
            .iter()
            .map(|&(symbol, to)| (format!("  {} ", grammar.name(symbol)), to));
        let sources = automaton.predecessors(state).iter().map(|&from| (" ".to_owned(), from));
        let mut list = |heading, states: &mut dyn Iterator<Item = (String, u32)>| {
            let cells = states
                .take(LINES_IN_A_LIST)
                .flat_map(|(text, it)| [Cell::new(text), label(build, it)]);
            let line: Line = [Cell::strong(heading)].into_iter().chain(cells).collect();
            lines.extend((line.len() > 1).then_some(line));
        };
        list("Goes on", &mut { moves });
        list("Comes from", &mut { sources });
    }
    Panel::notes("items", format!("State {}", label(build, state).text), lines).with_note(note)
}

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(build: &Build, step: &ItemStep) -> String {
    let grammar = &build.grammar;
    let number = |state| label(build, state).text;
    let kernel = |state| {
        labels::joined(build.automaton.kernel(state).map(|it| it.text(grammar)), " and ", 3)
    };
    match *step {
        ItemStep::Expanded { state, cause } => {
            let symbol = cause.next(grammar).unwrap_or_default();
            let rules = labels::count(grammar.rules_of(symbol).len(), "rule");
            let (state, item, name) = (number(state), cause.text(grammar), grammar.name(symbol));
            format!(
                "In state {state}, the dot of {item} stands before {name}, so closure adds its {rules}."
            )
        }
        ItemStep::Moved { from, symbol, to, is_new } => {
            let which = if is_new { "a new state," } else { "the known state" };
            let (name, items) = (grammar.name(symbol), kernel(to));
            format!(
                "goto({}, {name}) moves the dot over {name} and gives {items}: {which} {}.",
                number(from),
                number(to)
            )
        }
        ItemStep::Started => {
            format!("State 0 begins with {}: nothing has been read yet.", kernel(0))
        }
        _ => steps::UNKNOWN.to_owned(),
    }
}

fn summary(build: &Build) -> String {
    let built = build.automaton.state_count();
    let states = format!("Closure and goto give {}", labels::count(built, "state"));
    match built - build.table.state_count() {
        0 => format!("{states}. Click one to see all of its items."),
        cut => format!("{states}, of which settling conflicts cuts off {cut}."),
    }
}
