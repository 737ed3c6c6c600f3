//! The minimal DFA: all of it, the part that a start condition uses, or the part that ends in a rule.

use super::rules::Rules;
use crate::screen::{Body, Cell, Look, Panel};
use crate::selection::Selection;
use crate::sources::lexer::Source;
use crate::views::Context;
use crate::views::automaton::{class_map, dfa_drawing, transition_table};
use crate::views::labels;
use basecheck_core::dfa::{DEAD, Dfa, Machine, StateId};

pub(super) fn graph(source: &Source, rules: &Rules, context: &Context) -> Vec<Panel> {
    let Source { specification, lexer, .. } = source;
    let (dfa, document) = (&lexer.machine.dfa, context.document);
    let rule = document
        .selected(Selection::Rule)
        .filter(|it| (1..=specification.rules.len()).contains(it));
    let condition =
        document.selected(Selection::Condition).filter(|&it| it < specification.conditions.len());
    let (title, states) = match (rule, condition) {
        (Some(rule), _) => {
            let title = format!("The way to rule {rule}, {}", rules.names[rule]);
            (title, states_before(dfa, rule as u32))
        }
        (_, Some(condition)) => {
            let starts = [false, true].map(|at_line_start| lexer.start(condition, at_line_start));
            let title = format!("In {}", specification.conditions[condition].name);
            (title, closure(dfa, starts.into(), |state| dfa.row(state)))
        }
        _ => ("Minimal DFA".to_owned(), dfa.states().collect()),
    };

    let place = |state: StateId| states.binary_search(&state).ok();
    let selected = document.selected(Selection::State).and_then(|it| place(it.try_into().ok()?));
    let entry = condition.map_or(0, |it| 2 * it);
    let first_start = dfa.starts()[entry..].iter().find_map(|&start| place(start));
    let centres: Vec<_> = selected.or(first_start).into_iter().collect();
    let mut drawing = dfa_drawing(&part(&lexer.machine, &states), &centres, None);
    drawing.restyle_nodes(|at, node| {
        let Some(&state) = states.get(at) else { return };
        node.label = Cell::state(state).look_if(selected == Some(at), Look::Active);
        node.start = dfa.starts().contains(&state);
        if node.accepting {
            let rule = dfa.accept(state);
            node.badge.clone_from(&rules.names[rule as usize]);
            node.label.title = format!("accepts rule {rule}");
        }
    });
    let note = match states.len() {
        all if all == dfa.state_count() => format!(
            "{} in the NFA, {} in the DFA, {} once minimal",
            labels::count(lexer.nfa_states, "state"),
            crate::with_commas(lexer.dfa_states),
            crate::with_commas(all)
        ),
        some => format!("{some} of {}", labels::count(dfa.state_count(), "state")),
    };
    let panel = drawing.panel("minimal", title).or_note(note);
    let is_whole = rule.is_none() && condition.is_none();
    let chooser =
        (specification.conditions.len() > 1).then(|| chooser(source, is_whole, condition));
    chooser.into_iter().chain([panel, rules.picker(source, context).beside()]).collect()
}

/// A line of the start conditions, each of which takes a click.
fn chooser(source: &Source, is_whole: bool, chosen: Option<usize>) -> Panel {
    const MOST: usize = 400;
    let mut line = vec![
        Cell::code("everything").pick(Selection::AllConditions).look_if(is_whole, Look::Active),
    ];
    for (number, condition) in source.specification.conditions.iter().enumerate().take(MOST) {
        let cell = Cell::code(&condition.name).pick(Selection::Condition(number));
        line.extend([Cell::new(" · "), cell.look_if(chosen == Some(number), Look::Active)]);
    }
    Panel::notes("by-condition", "By start condition", vec![line])
}

/// The states from which a rule can be accepted, in order.
fn states_before(dfa: &Dfa, rule: u32) -> Vec<StateId> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for from in dfa.states() {
        for &to in dfa.row(from).iter().filter(|&&to| to != DEAD) {
            if sources[to as usize].last() != Some(&from) {
                sources[to as usize].push(from);
            }
        }
    }
    let accepting = dfa.states().filter(|&state| dfa.accept(state) == rule).collect();
    closure(dfa, accepting, |state| &sources[state as usize])
}

/// The live states that `neighbours` leads to from `pending`, with those, in order.
fn closure<'a>(
    dfa: &Dfa,
    mut pending: Vec<StateId>,
    neighbours: impl Fn(StateId) -> &'a [StateId],
) -> Vec<StateId> {
    let mut found = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        if state != DEAD && !std::mem::replace(&mut found[state as usize], true) {
            pending.extend(neighbours(state));
        }
    }
    dfa.states().filter(|&state| found[state as usize]).collect()
}

/// The machine cut down to these states, numbered by their places.
fn part(machine: &Machine, states: &[StateId]) -> Machine {
    let mut places = vec![DEAD; machine.dfa.state_count()];
    states.iter().zip(0..).for_each(|(&state, place)| places[state as usize] = place);
    let mut dfa = Dfa::new(machine.dfa.class_count());
    for &state in states {
        let from = dfa.add_state(machine.dfa.accept(state));
        for (class, &to) in machine.dfa.row(state).iter().enumerate().filter(|it| *it.1 != DEAD) {
            dfa.set_next(from, class, places[to as usize]);
        }
    }
    Machine::new(dfa, machine.alphabet.clone())
}

/// The transition table and the class map.
pub(super) fn table(machine: &Machine, context: &Context) -> Vec<Panel> {
    let state = context.document.selected(Selection::State).and_then(|it| it.try_into().ok());
    let moves = transition_table(machine, state.map(|it| (it, None)), context.window("table"));
    let classes = class_map(&machine.alphabet, None, context.window("classes"));
    let (rows, columns) = (machine.dfa.state_count(), machine.dfa.class_count());
    let size = format!("{} × {}", labels::count(rows, "state"), labels::count(columns, "class"));
    vec![
        Panel::new("table", "Transition table", Body::Grid(moves)).with_note(size),
        Panel::new("classes", "Class map", Body::Grid(classes))
            .with_note("bytes that no state tells apart share a column"),
    ]
}
