//! The minimal DFA: all of it, or the part that a start condition uses.

use super::choice::Choice;
use super::rules::Rules;
use crate::screen::{Body, Cell, Look, Panel};
use crate::selection::Selection;
use crate::sources::lexer::Source;
use crate::views::Context;
use crate::views::automaton::{class_map, dfa_drawing, transition_table};
use crate::views::labels;
use basecheck_core::dfa::{DEAD, Dfa, Machine, StateId};

pub(super) fn graph(
    source: &Source,
    rules: &Rules,
    choice: Choice,
    context: &Context,
) -> Vec<Panel> {
    let Source { specification, lexer, .. } = source;
    let (dfa, condition) = (&lexer.machine.dfa, choice.condition);
    let (title, states) = match condition {
        Some(condition) => {
            let starts = [false, true].map(|at_line_start| lexer.start(condition, at_line_start));
            let title = format!("In {}", specification.conditions[condition].name);
            (title, reachable(dfa, starts.into()))
        }
        None => ("Minimal DFA".to_owned(), dfa.states().collect()),
    };

    let place = |state: StateId| states.binary_search(&state).ok();
    let selected = choice.state.and_then(|it| place(it.try_into().ok()?));
    let entry = condition.map_or(0, |it| 2 * it);
    let first_start = dfa.starts()[entry..].iter().find_map(|&start| place(start));
    let centres: Vec<_> = selected.or(first_start).into_iter().collect();
    let mut drawing = dfa_drawing(&part(&lexer.machine, &states), &centres, None);
    drawing.restyle_nodes(|at, node| {
        let Some(&state) = states.get(at) else { return };
        node.label = Cell::state(state).look_if(selected == Some(at), Look::Active);
        node.start = dfa.starts().contains(&state);
        if node.accepting {
            rules.badge(node, dfa.accept(state) as usize);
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
    let panel = drawing.roomy().panel("minimal", title).or_note(note).subject();
    let chooser = (specification.conditions.len() > 1).then(|| chooser(source, condition));
    chooser.into_iter().chain([panel, rules.picker(source, context).beside()]).collect()
}

/// A line of the start conditions, each of which takes a click.
fn chooser(source: &Source, chosen: Option<usize>) -> Panel {
    const MOST: usize = 400;
    let mut line = vec![
        Cell::code("everything")
            .pick(Selection::AllConditions)
            .look_if(chosen.is_none(), Look::Active),
    ];
    for (number, condition) in source.specification.conditions.iter().enumerate().take(MOST) {
        let cell = Cell::code(&condition.name).pick(Selection::Condition(number));
        line.extend([Cell::new(" · "), cell.look_if(chosen == Some(number), Look::Active)]);
    }
    Panel::notes("by-condition", "By start condition", vec![line])
}

/// The live states that can be reached from `pending`, with those, in order.
fn reachable(dfa: &Dfa, mut pending: Vec<StateId>) -> Vec<StateId> {
    let mut found = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        if state != DEAD && !std::mem::replace(&mut found[state as usize], true) {
            pending.extend(dfa.row(state));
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
        Panel::new("table", "Transition table", Body::Grid(moves)).with_note(size).subject(),
        Panel::new("classes", "Class map", Body::Grid(classes))
            .with_note("bytes that no state tells apart share a column"),
    ]
}
