//! A parse, move by move: the stack, the input, the growing tree and the cells read.

use super::super::input::SyntaxError;
use super::super::parsed::Parsed;
use super::combs::Combs;
use super::parse::Parse;
use super::trace::{MOST_KEPT_MOVES, Reads, Trace};
use super::tree::{self, Outline};
use super::{View, general, lookup, moves, packed, table};
use crate::Failure;
use crate::cache::Cache;
use crate::screen::{Arrays, Body, Line, Look, Mark, Panel, Screen};
use crate::views::lines::{code, mixed};
use crate::views::{labels, packing, steps};
use basecheck_core::lr::{Action, Layout};
use basecheck_core::pack::ArrayId;

/// What is kept of one parse between screens.
#[derive(Default)]
pub(crate) struct Kept {
    trace: Option<Trace>,
    /// By the move, and the first move that is kept.
    outline: Cache<(usize, usize), Outline>,
    /// By the move.
    reads: Cache<(usize, Layout), Reads>,
    general: general::Kept,
}

pub(crate) fn show(
    view: &View,
    parsed: &Result<Parsed, Failure>,
    kept: &mut Kept,
    screen: &mut Screen,
) {
    let parsed = match parsed {
        Ok(parsed) => parsed,
        Err(failure) => return screen.panels.push(unparsed(failure)),
    };
    if let Some(trees) = &parsed.trees {
        return general::show(view, parsed, trees, &mut kept.general, screen);
    }
    let (document, grammar) = (view.context.document, &view.build.grammar);
    let (packed, tokens) = (&view.packing.packed, &parsed.sentence.terminals);
    let wanted = document.step.unwrap_or(usize::MAX);
    kept.trace.take_if(|trace| !trace.kept().contains(&wanted.min(trace.total - 1)));
    let trace = &*kept.trace.get_or_insert_with(|| {
        let last_action = if parsed.error.is_some() { Action::Error } else { Action::Accept };
        Trace::new(grammar, packed, tokens, last_action, wanted, MOST_KEPT_MOVES)
    });
    let input = parsed.generated.as_ref().map_or(view.context.input, String::as_bytes);
    let step = steps::current(document, trace.total);
    let parse = Parse { grammar, sentence: &parsed.sentence, input, trace, step };
    let shown = parse.shown();
    let outline = kept.outline.get((shown, trace.kept().start), || Outline::new(&parse));
    let reads =
        kept.reads.get((shown, packed.layout()), || Reads::new(packed, tokens, trace, shown));

    let chosen = tree::chosen(&parse, document);
    mark(view, &parse, chosen, screen);
    let error = parsed.error.as_ref().filter(|_| shown + 1 == trace.total);
    let expected = error.and_then(expected);
    // The list of problems has the whole message, for which the bar has no room.
    let is_long = expected.is_some() || parsed.parsed_as.is_some();
    screen.panels.push(moves::tape(&parse));
    screen.panels.extend(expected.map(Panel::beside));
    let drawing = tree::drawing(&parse, document, chosen);
    screen.panels.push(general::offer_other_trees(parsed, drawing).subject());
    screen.panels.push(action_table(view, &parse).beside());
    screen.panels.extend(cells_read(view, reads).into_iter().map(Panel::folded));
    screen.panels.push(moves::table(view, &parse).folded().beside());
    screen.panels.push(tree::outline(view, &parse, outline, chosen).folded().beside());

    let sentence = match (error, step) {
        (Some(SyntaxError { problem, .. }), _) if is_long => {
            let answer = format!("A syntax error at {}", problem.place());
            parsed.qualify(&answer) + "."
        }
        (Some(SyntaxError { problem, .. }), _) => {
            format!("A syntax error at {}: {}.", problem.place(), problem.message)
        }
        (None, Some(step)) => sentence(view, &parse, step, reads),
        (None, None) => {
            format!("The sentence of {} is accepted.", labels::count(tokens.len(), "token"))
        }
    };
    screen.transport = steps::transport(document, trace.total, sentence);
}

fn unparsed(failure: &Failure) -> Panel {
    const MOST_ERRORS: usize = 10;
    let lines = failure.errors.iter().take(MOST_ERRORS).map(|error| {
        let place = if error.end > 0 { format!(" at {}", error.place()) } else { String::new() };
        mixed([&format!("In the {}{place}, {}.", error.field, error.message)])
    });
    Panel::notes("unparsed", "Nothing was parsed", lines.collect())
}

/// Lights the chosen node's text and its rule, or else the step's lookahead and its rule.
fn mark(view: &View, parse: &Parse, chosen: Option<usize>, screen: &mut Screen) {
    let Some(number) = chosen.or(parse.step) else { return };
    let made = parse.trace.at(number);
    let lookahead = made.position()..made.position() + 1;
    let span = parse.span(if chosen.is_some() { made.tokens() } else { lookahead });
    screen.marks.push(Mark { look: Look::Active, ..Mark::new("input", span) });
    if let Action::Reduce(rule) = made.action {
        view.mark_rule(rule, screen);
    }
}

/// The table, with the entry of ACTION that the move takes, and after a reduction that of GOTO.
fn action_table(view: &View, parse: &Parse) -> Panel {
    let (trace, step) = (parse.trace, parse.shown());
    let current = trace.at(step);
    let action = (trace.state_before(step), parse.token(current.position()));
    let is_reduction = matches!(current.action, Action::Reduce(_));
    let goto = is_reduction.then(|| (trace.state_before(current.first_move), current.symbol));
    let lit = table::Lit { state: Some(action.0), entry: Some(action), related: goto };
    let grid = table::grid(view, (Some(action.0), Some(action.1)), lit);
    Panel::new("table", "ACTION and GOTO", Body::Grid(grid))
}

/// Every token that could have come, where they are too many for a sentence.
fn expected(error: &SyntaxError) -> Option<Panel> {
    const MOST_IN_A_SENTENCE: usize = 6;
    (error.expected.len() > MOST_IN_A_SENTENCE).then(|| {
        Panel::notes("expected", "Expected", vec![code(error.expected.join(" "))])
            .with_note(labels::count(error.expected.len(), "token"))
    })
}

fn sentence(view: &View, parse: &Parse, step: usize, reads: &Reads) -> String {
    let (grammar, current) = (parse.grammar, parse.trace.at(step));
    let state = parse.trace.state_before(step);
    let token = parse.token(current.position());
    let situation = format!("In state {state} on {}", grammar.name(token));
    let how = match view.packing.packed.layout() {
        Layout::DoubleArray if reads.direct => " directly",
        Layout::DoubleArray => " through an indirect cell",
        _ => "",
    };
    match current.action {
        Action::Shift(to) => format!("{situation}, shift it and go{how} to state {to}."),
        Action::Reduce(rule) => {
            let below = parse.trace.state_before(current.first_move);
            let is_default = view.build.table.action(state, token) == Action::Error;
            let why = if is_default { " by default" } else { "" };
            let (text, lhs) = (grammar.rule_text(rule), parse.name(step));
            format!(
                "{situation}, reduce {text}{why}; state {below} then goes on {lhs}{how} to state {}.",
                current.state
            )
        }
        _ => format!("{situation}, accept."),
    }
}

fn cells_read(view: &View, read: &Reads) -> Vec<Panel> {
    let packed = &view.packing.packed;
    let ids: Vec<ArrayId> = packed.image().arrays().map(|array| array.id()).collect();
    let spelled = read.cells.iter().map(|&(array, index)| lookup::read(view, ids[array], index));
    let lines: Vec<Line> = spelled.map(|text| mixed(["", &text])).collect();
    if packed.layout() == Layout::Dense {
        let read_in =
            |wanted| read.cells.iter().find(|cell| ids[cell.0] == wanted).map(|cell| cell.1);
        let [action, goto] = [ArrayId::Action, ArrayId::Goto]
            .map(|array| packed::dense(view, array, read_in(array)));
        return vec![Panel::notes("reads", "Cells read", lines), action, goto.beside()];
    }

    let combs = Combs::new(view.build, packed);
    let row_of = |array: usize| combs.arrays.iter().position(|shown| shown.id() == ids[array]);
    let reads: Vec<(usize, usize)> =
        read.cells.iter().filter_map(|it| Some((row_of(it.0)?, it.1))).collect();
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
