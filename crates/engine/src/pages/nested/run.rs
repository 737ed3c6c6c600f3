//! A run, step by step: the input under its arcs, the automaton, the stack and the tables.

use super::automaton::{Picture, kind_of, state_cell, state_name, symbol_name};
use super::nesting::{self, Piece, short};
use super::packed::Rows;
use super::trace::{Run, Trace};
use crate::Problem;
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen, Tape, TapeRow};
use crate::views::Context;
use crate::views::{labels, steps};
use basecheck_core::Span;
use basecheck_core::nested::maser::{Checker, MaserStep as Step};
use basecheck_core::nested::{Kind, RunStep, Vpa};

/// Maser's chain, in order.
const AUTOMATA: [&str; 3] = ["1 outside braces", "2 lexer", "3 VPA"];
const OUTSIDE: usize = 0;
const LEXER: usize = 1;
const PUSHDOWN: usize = 2;
/// With more states than this, only those that the run visits are drawn.
const MOST_STATES: usize = 16;

/// What is said of one step.
struct Frame {
    span: Span,
    /// For Maser, the position in [`AUTOMATA`] of the one that has control.
    control: usize,
    sentence: String,
}

pub(super) fn show(run: Run, trace: &Trace, context: &Context, screen: &mut Screen) {
    let (document, vpa) = (context.document, run.vpa);
    let wanted = steps::current(document, trace.step_count);
    let moment = trace.moment(run, wanted, context);
    let step = moment.step.as_ref().filter(|_| wanted.is_some());
    let frame = step.map(|step| frame(run, trace, step));
    let read = if let Some(Step::Read(read)) = step { Some(read) } else { None };
    let taken = read.and_then(|read| read.taken);

    let is_small = vpa.states().len() <= MOST_STATES;
    let mut picture = match is_small {
        true => Picture::of(vpa, Some(moment.state)),
        false => Picture::of_moves(vpa, &trace.moves_taken, moment.state),
    };
    let look = match step {
        None => trace.verdict.look,
        Some(step) if trace.error_at(step).is_some() => Look::Bad,
        Some(_) => Look::Active,
    };
    picture.mark_state(moment.state, look);
    taken.inspect(|taken| picture.mark_move(vpa, taken));

    let stacked = |height: usize| {
        let (call, pushed) = &moment.stack[height];
        let is_new = read.is_some_and(|read| read.span == *call);
        let pushed = Cell::new(&vpa.stack_symbols()[*pushed]).look_if(is_new, Look::Active);
        [pushed, Cell::new(short(&run.text[call.clone()])).look(Look::Muted)]
    };
    let stack = nesting::stack_panel(["pushed", "by"], moment.stack.len(), stacked, context);
    let input = nesting::input_panel(&moment.tape, |step| piece(run, trace, step));
    let title = if is_small { "Automaton" } else { "The part of the automaton that this run uses" };
    screen.panels = vec![input, picture.panel(title)];
    if run.maser.is_some() {
        let control = control_panel(frame.as_ref().map(|frame| frame.control));
        screen.panels.extend([stack, control.beside()]);
    } else {
        let rows = Rows::new(vpa, read.map_or(Kind::Call, |read| vpa.symbols()[read.symbol].kind));
        screen.panels.extend([stack.beside(), rows.panel(taken.as_ref(), context)]);
    }

    let active =
        |it: &Frame| Mark { look: Look::Active, ..Mark::new(run.field(), it.span.clone()) };
    screen.marks.extend(frame.as_ref().map(active));
    let sentence = frame.map_or_else(|| conclusion(run, trace), |frame| frame.sentence);
    screen.transport = steps::transport(document, trace.step_count, &sentence);
    if screen.transport.is_none() {
        screen.panels[0] = Panel::message("nesting", "Input tape", sentence);
    }
}

fn conclusion(run: Run, trace: &Trace) -> String {
    match trace.first_error() {
        Some(Problem { line, column, message, .. }) => {
            format!("At line {line}, column {column}: {message}.")
        }
        None if run.maser.is_some() => {
            "OK: every brace and block is closed, and every token is in its place.".to_owned()
        }
        None => "The input ends in an accepting state with the stack empty, so it is accepted."
            .to_owned(),
    }
}

/// A step as a column of the tape.
#[deny(clippy::wildcard_enum_match_arm)]
fn piece(run: Run, trace: &Trace, step: &Step) -> Piece {
    let (vpa, internal) = (run.vpa, Some(Kind::Internal));
    let cross = || Cell::new("✗").look(Look::Bad);
    let (span, kind, state) = match step {
        Step::Read(RunStep { span, taken: Some(taken), .. }) => {
            let state = match run.maser {
                Some(_) => Cell::state(taken.to).title(state_name(vpa, taken.to)),
                None => state_cell(vpa, taken.to),
            };
            (span, Some(kind_of(vpa, taken)), state)
        }
        Step::Read(RunStep { span, .. }) | Step::Refused(span) => (span, None, cross()),
        Step::Left(span) if trace.error_at(step).is_some() => (span, None, cross()),
        Step::Entered(span) => (span, internal, Cell::state(vpa.start())),
        Step::Left(span) | Step::PassedOver(span) => (span, internal, Cell::default()),
        Step::Skipped(span) | Step::Token { span, .. } => (span, internal, Cell::default()),
        _ => (&(0..0), internal, Cell::default()),
    };
    Piece { text: short(&run.text[span.clone()]), kind, state }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn frame(run: Run, trace: &Trace, step: &Step) -> Frame {
    let text = |span: &Span| &run.text[span.clone()];
    let (span, control, sentence) = match step {
        Step::Skipped(span) => {
            let length = labels::count(text(span).chars().count(), "character");
            (span, OUTSIDE, format!("The first automaton skips {length} of assembly."))
        }
        Step::Entered(span) => {
            let sentence = "The first automaton meets “{”, and hands control to the lexer.";
            (span, OUTSIDE, sentence.to_owned())
        }
        Step::Left(span) => {
            let sentence = match trace.error_at(step) {
                Some(error) => format!("The lexer meets “}}” too soon: {}.", error.message),
                None => {
                    "The lexer meets “}”, and hands control back to the first automaton.".into()
                }
            };
            (span, LEXER, sentence)
        }
        Step::Token { span, symbol } => {
            let sentence = run.maser.map(|checker| token(checker, text(span), *symbol));
            (span, LEXER, sentence.unwrap_or_default())
        }
        Step::Read(read) => (&read.span, PUSHDOWN, sentence(run.vpa, text(&read.span), read)),
        Step::Refused(span) => {
            let cause = trace.error_at(step).map_or("it cannot stand here", |it| &it.message);
            let control = if text(span) == "}" { OUTSIDE } else { LEXER };
            (span, control, format!("{} is an error: {cause}.", labels::quoted(text(span))))
        }
        Step::PassedOver(span) => {
            let token = labels::quoted(text(span));
            (span, LEXER, format!("The lexer reads {token}, but after an error hands nothing on."))
        }
        _ => (&(0..0), OUTSIDE, steps::UNKNOWN.to_owned()),
    };
    Frame { span: span.clone(), control, sentence }
}

fn control_panel(control: Option<usize>) -> Panel {
    let cell = |(index, name): (usize, &&str)| {
        let look =
            control.map_or(Look::Plain, |it| if it == index { Look::Active } else { Look::Muted });
        Cell::new(name).look(look).into()
    };
    let row =
        TapeRow { label: String::new(), cells: AUTOMATA.iter().enumerate().map(cell).collect() };
    Panel::new(
        "control",
        "Control",
        Body::Tape(Tape { rows: vec![row], head: control, ..Tape::default() }),
    )
}

fn token(checker: &Checker, text: &str, symbol: usize) -> String {
    let (name, found) = (symbol_name(checker.vpa(), symbol), labels::quoted(text));
    let what = match name.as_str() {
        _ if checker.keywords().list().word(symbol + 1).is_some() => {
            format!(", which its dictionary automaton finds to be keyword {}", symbol + 1)
        }
        "name" => ", a name, as its dictionary automaton rejects it".to_owned(),
        "number" | "string" => format!(", a {name}"),
        "operator" => ", an operator".to_owned(),
        _ => String::new(),
    };
    format!("The lexer reads {found}{what}, and hands it on.")
}

fn sentence(vpa: &Vpa, text: &str, step: &RunStep) -> String {
    let (state, text) = (state_name(vpa, step.state), labels::quoted(text));
    let Some(taken) = step.taken else {
        return format!("State {state} has no move on {text} here.");
    };
    let stack = taken.stack.map_or("", |it| &vpa.stack_symbols()[it]);
    let reads = match kind_of(vpa, &taken) {
        Kind::Internal => text,
        Kind::Call => format!("the call {text}, pushes {stack},"),
        Kind::Return => format!("the return {text}, pops {stack},"),
    };
    let target = &vpa.states()[taken.to as usize];
    let goes = if taken.to == step.state {
        "stays".to_owned()
    } else {
        format!("moves to {}", target.name)
    };
    let action = target.action.as_ref().map(|it| format!(", which runs the action “{it}”"));
    format!("State {state} reads {reads} and {goes}{}.", action.unwrap_or_default())
}
