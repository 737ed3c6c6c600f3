//! A parse, move by move: the stack, the input, the cells read and the growing tree.

use super::super::parsed::Parsed;
use super::combs::Combs;
use super::trace::{Move, Trace};
use super::{View, lookup, packed};
use crate::Failure;
use crate::screen::{
    Arrays, Body, Cell, Edge, Graph, Line, Look, Mark, Node, Panel, Screen, Tape, TapeCell, TapeRow,
};
use crate::views::lines::mixed;
use crate::views::{labels, packing, steps};
use basecheck_core::lr::{Action, Layout};
use basecheck_core::pack::ArrayId;

/// A larger tree is shown a part at a time.
const TREE_NODES: usize = 80;
const STACK_SHOWN: usize = 40;
const INPUT_SHOWN: usize = 40;

pub(crate) fn show(view: &View, parsed: &Result<Parsed, Failure>, screen: &mut Screen) {
    let parsed = match parsed {
        Ok(parsed) => parsed,
        Err(failure) => {
            let lines = failure
                .errors
                .iter()
                .take(10)
                .map(|it| mixed([&format!("In the {}, {}.", it.field, it.message)]));
            return screen.panels.push(Panel::notes(
                "unparsed",
                "Nothing was parsed",
                lines.collect(),
            ));
        }
    };
    let document = view.context.document;
    let trace = Trace::new(&view.build.grammar, &view.packing.packed, &parsed.sentence.terminals);
    let step = steps::current(document, trace.moves.len());
    let shown = step.unwrap_or(trace.moves.len() - 1);
    let current = &trace.moves[shown];

    if let Some(span) = parsed.sentence.spans.get(current.position).filter(|_| step.is_some()) {
        screen.marks.push(Mark { look: Look::Active, ..Mark::new("input", span.clone()) });
    }
    if let (Some(_), Action::Reduce(rule)) = (step, current.action) {
        view.mark_rule(rule, screen);
    }
    screen.panels = vec![
        tape(view, &trace, shown),
        tree(view, &trace, shown),
        moves(view, &trace, step).beside(),
    ];
    screen.panels.extend(cells_read(view, current));
    let sentence = match (step, &parsed.error) {
        (Some(step), _) if current.action != Action::Error => sentence(view, &trace, step),
        (_, Some(error)) => {
            format!("A syntax error at token {}: {}.", error.position + 1, error.problem.message)
        }
        (_, None) => format!(
            "The sentence of {} is accepted.",
            labels::count(parsed.sentence.terminals.len(), "token")
        ),
    };
    screen.transport = steps::transport(document, trace.moves.len(), trace.total, sentence);
}

fn sentence(view: &View, trace: &Trace, step: usize) -> String {
    let (grammar, current) = (&view.build.grammar, &trace.moves[step]);
    let state = trace.stack_before(step).next().map_or(0, |node| node.state);
    let token = trace.token(current.position);
    let situation = format!("In state {state} on {}", grammar.name(token));
    let how = match view.packing.packed.layout() {
        Layout::DoubleArray if current.direct => " directly",
        Layout::DoubleArray => " through an indirect cell",
        _ => "",
    };
    match current.action {
        Action::Shift(to) => format!("{situation}, shift it and go{how} to state {to}."),
        Action::Reduce(rule) => {
            let node = &trace.nodes[step];
            let below = node.below.map_or(0, |below| trace.nodes[below].state);
            let why = if view.build.table.action(state, token) == Action::Error {
                " by default"
            } else {
                ""
            };
            let (text, lhs) = (grammar.rule_text(rule), grammar.name(node.symbol));
            format!(
                "{situation}, reduce {text}{why}; state {below} then goes on {lhs}{how} to state {}.",
                node.state
            )
        }
        _ => format!("{situation}, accept."),
    }
}

/// The stack and the rest of the input side by side, as they are before the move.
fn tape(view: &View, trace: &Trace, step: usize) -> Panel {
    let (grammar, current) = (&view.build.grammar, &trace.moves[step]);
    let handle = trace.nodes.get(step).map_or(0, |node| node.children.len());
    let mut columns = Vec::new();
    for (depth, node) in trace.stack_before(step).enumerate().take(STACK_SHOWN) {
        let symbol = Cell::new(grammar.name(node.symbol)).tone(node.state);
        columns.push([symbol.look_if(depth < handle, Look::Related), Cell::state(node.state)]);
    }
    let is_cut = trace.stack_before(step).nth(STACK_SHOWN).is_some();
    columns.push(if is_cut {
        [Cell::new("…"), Cell::new("…")]
    } else {
        [Cell::default(), Cell::state(0)]
    });
    columns.reverse();
    let head = columns.len();
    for (ahead, token) in trace.input_from(current.position).enumerate().take(INPUT_SHOWN + 1) {
        let look = match current.action {
            _ if ahead > 0 => Look::Muted,
            Action::Error => Look::Bad,
            Action::Accept => Look::Good,
            _ => Look::Active,
        };
        let text = if ahead == INPUT_SHOWN { "…" } else { grammar.name(token) };
        columns.push([Cell::new(text).look(look), Cell::default()]);
    }
    let row = |label: &str, row: usize, length: usize| TapeRow {
        label: label.to_owned(),
        cells: columns[..length].iter().map(|column| TapeCell::from(column[row].clone())).collect(),
    };
    let rows = vec![row("symbols", 0, columns.len()), row("states", 1, head)];
    Panel::new(
        "stack",
        "Stack and input",
        Body::Tape(Tape { rows, head: Some(head), ..Tape::default() }),
    )
}

fn tree(view: &View, trace: &Trace, step: usize) -> Panel {
    let count = trace.nodes.len();
    let start = (step / TREE_NODES * TREE_NODES).min(count.saturating_sub(TREE_NODES));
    let part = start..count.min(start + TREE_NODES);
    let look = |node: usize| {
        if node > step {
            Look::Hidden
        } else if node == step {
            Look::Active
        } else {
            Look::Plain
        }
    };
    let mut graph = Graph { tree: true, ..Graph::default() };
    for index in part.clone() {
        let node = &trace.nodes[index];
        let label =
            Cell::new(view.build.grammar.name(node.symbol)).tone(node.state).look(look(index));
        let partial = node.children.iter().any(|child| !part.contains(child));
        graph.nodes.push(Node {
            label: label.title(format!("state {}", node.state)),
            partial,
            ..Node::default()
        });
        let edge = |child: &usize| Edge {
            from: index - start,
            to: child - start,
            look: look(index),
            ..Edge::default()
        };
        graph.edges.extend(node.children.iter().filter(|child| part.contains(child)).map(edge));
    }
    let note = match part.len() < trace.total - 1 {
        true => format!("a part: the nodes of moves {} to {}", part.start + 1, part.end),
        false => String::new(),
    };
    Panel::new("tree", "Parse tree", Body::Graph(graph)).with_note(note)
}

/// The table that a course asks for: stack, input and action.
fn moves(view: &View, trace: &Trace, step: Option<usize>) -> Panel {
    const SHOWN: usize = 6;
    let grammar = &view.build.grammar;
    let headings = ["", "stack", "input", "action"];
    view.listing(("moves", "Moves"), &headings, trace.moves.len(), step, |row, column| {
        let current = &trace.moves[row];
        let text = match (column, current.action) {
            (0, _) => (row + 1).to_string(),
            (1, _) => {
                let stack = trace.stack_before(row).take(SHOWN);
                let mut words: Vec<String> =
                    stack.map(|it| format!("{} {}", grammar.name(it.symbol), it.state)).collect();
                words.push(
                    if trace.stack_before(row).nth(SHOWN).is_some() { "…" } else { "0" }.to_owned(),
                );
                words.reverse();
                words.join(" ")
            }
            (2, _) => labels::joined(
                trace.input_from(current.position).map(|it| grammar.name(it)),
                " ",
                SHOWN,
            ),
            (_, Action::Shift(to)) => format!("shift {to}"),
            (_, Action::Reduce(rule)) => grammar.rule_text(rule),
            (_, Action::Accept) => "accept".to_owned(),
            (_, Action::Error) => "error".to_owned(),
        };
        let cell = Cell::new(text).look_if(step.is_some_and(|step| row > step), Look::Muted);
        cell.look_if(step == Some(row), Look::Active)
    })
}

fn cells_read(view: &View, current: &Move) -> Vec<Panel> {
    let packed = &view.packing.packed;
    let ids: Vec<ArrayId> = packed.image().arrays().map(|array| array.id()).collect();
    let spelled = current.reads.iter().map(|&(array, index)| lookup::read(view, ids[array], index));
    let lines: Vec<Line> = spelled.map(|read| mixed(["", &read])).collect();
    if packed.layout() == Layout::Dense {
        let read_in =
            |wanted| current.reads.iter().find(|read| ids[read.0] == wanted).map(|read| read.1);
        let [action, goto] = [ArrayId::Action, ArrayId::Goto]
            .map(|array| packed::dense(view, array, read_in(array)));
        return vec![Panel::notes("reads", "Cells read", lines), action, goto.beside()];
    }

    let combs = Combs::new(view.build, packed);
    let row_of = |array: usize| combs.arrays.iter().position(|shown| shown.id() == ids[array]);
    let reads: Vec<(usize, usize)> =
        current.reads.iter().filter_map(|it| Some((row_of(it.0)?, it.1))).collect();
    let mut arrays =
        packing::finished(&combs, view.context.window("packed"), reads.last().map(|read| read.1));
    for (row, index) in reads {
        if arrays.window.contains(&index) {
            arrays.arrays[row].cells[index - arrays.window.start].look = Look::Active;
        }
    }
    let arrays = Arrays { explanation: lines, combs: Vec::new(), side_names: Vec::new(), ..arrays };
    vec![
        Panel::new("packed", packed::title(packed.layout()), Body::Arrays(arrays))
            .with_note("the cells that this move reads"),
    ]
}
