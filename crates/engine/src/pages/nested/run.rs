//! A run, step by step: the input under its arcs, the automaton, the stack and the tables.

use super::automaton::{Picture, kind_of, state_cell, state_name, symbol_name};
use super::nesting::{self, Piece, short};
use super::packed::Rows;
use super::report::{self, NestingError};
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen, Tape, TapeRow, Verdict};
use crate::views::Context;
use crate::views::{labels, steps};
use crate::{Failure, Problem};
use basecheck_core::nested::maser::{Checker, MaserStep};
use basecheck_core::nested::{Kind, Move, RunStep, Vpa};
use basecheck_core::{Recorder, Span};

/// Maser's chain, in order.
const AUTOMATA: [&str; 3] = ["1 outside braces", "2 lexer", "3 VPA"];
/// With more states than this, only those that the run visits are drawn.
const MOST_STATES: usize = 16;

/// What one step shows.
struct Frame {
    span: Span,
    sentence: String,
    /// For Maser, the position in [`AUTOMATA`] of the one that has control.
    control: usize,
    /// How many pieces have been read after it.
    read: usize,
    run: Option<RunStep>,
}

pub(super) struct Trace {
    pub verdict: Verdict,
    pub problems: Vec<Problem>,
    pub marks: Vec<Mark>,
    pub rejections: Vec<Problem>,
    is_maser: bool,
    frames: Vec<Frame>,
    total: usize,
    pieces: Vec<Piece>,
    /// For each piece, its move.
    moves: Vec<Option<Move>>,
    conclusion: String,
}

impl Trace {
    pub(super) fn of_text(vpa: &Vpa, input: &str) -> Result<Self, Failure> {
        let mut steps = Recorder::new(steps::MOST_STEPS);
        let rejection = vpa.check(input, &mut steps).map_err(|it| Problem::new("input", it))?;
        let errors =
            rejection.map(|it| report::rejection_errors(vpa, input, &it)).unwrap_or_default();
        let mut trace = Self::new(false, steps.total(), &errors);
        trace.rejections = errors.iter().map(|error| error.problem.clone()).collect();
        // To be rejected is an answer and not a mistake, so it gets marks and no alert.
        let mark = |error: NestingError| {
            let Problem { start, end, message: title, .. } = error.problem;
            Mark { look: Look::Bad, title, ..Mark::new("input", start..end) }
        };
        trace.marks =
            errors.into_iter().filter(|it| it.problem.start < it.problem.end).map(mark).collect();
        steps.steps().iter().for_each(|step| trace.read(vpa, input, step));
        Ok(trace)
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn of_maser(checker: &Checker, source: &str) -> Result<Self, Failure> {
        let (vpa, mut steps) = (checker.vpa(), Recorder::new(steps::MOST_STEPS));
        let errors = report::maser_errors(source, &checker.check(source, &mut steps)?.faults);
        let mut trace = Self::new(true, steps.total(), &errors);
        trace.problems = errors.into_iter().map(|error| error.problem).collect();
        for step in steps.steps() {
            let (span, control, sentence) = match step {
                MaserStep::Skipped(span) => {
                    let length = labels::count(source[span.clone()].chars().count(), "character");
                    (span, 0, format!("The first automaton skips {length} of assembly."))
                }
                MaserStep::Entered(span) => {
                    trace.brace("{", Cell::state(vpa.start()));
                    (
                        span,
                        0,
                        "The first automaton meets “{”, and hands control to the lexer.".to_owned(),
                    )
                }
                MaserStep::Left(span) => {
                    trace.brace("}", Cell::default());
                    (
                        span,
                        1,
                        "The lexer meets “}”, and hands control back to the first automaton."
                            .to_owned(),
                    )
                }
                MaserStep::Token { span, symbol } => {
                    (span, 1, token(checker, &source[span.clone()], *symbol))
                }
                MaserStep::Read(step) => {
                    trace.read(vpa, source, step);
                    continue;
                }
                _ => continue,
            };
            trace.frames.push(Frame {
                span: span.clone(),
                sentence,
                control,
                read: trace.pieces.len(),
                run: None,
            });
        }
        Ok(trace)
    }

    fn new(is_maser: bool, total: usize, errors: &[NestingError]) -> Self {
        let faults = errors.iter().filter(|error| error.kind != "opened-here").count();
        let (field, text) = match (is_maser, faults) {
            (true, 0) => ("source", "OK".to_owned()),
            (true, _) => ("source", labels::count(faults, "error")),
            (false, 0) => ("input", "accepted".to_owned()),
            (false, _) => ("input", "rejected".to_owned()),
        };
        let conclusion = match errors.first().map(|error| &error.problem) {
            Some(Problem { line, column, message, .. }) => {
                format!("At line {line}, column {column}: {message}.")
            }
            None if is_maser => {
                "OK: every brace and block is closed, and every token is in its place.".to_owned()
            }
            None => "The input ends in an accepting state with the stack empty, so it is accepted."
                .to_owned(),
        };
        Self {
            verdict: Verdict::new(field, text, if faults == 0 { Look::Good } else { Look::Bad }),
            problems: Vec::new(),
            marks: Vec::new(),
            rejections: Vec::new(),
            is_maser,
            frames: Vec::new(),
            total,
            pieces: Vec::new(),
            moves: Vec::new(),
            conclusion,
        }
    }

    fn brace(&mut self, text: &str, state: Cell) {
        self.pieces.push(Piece { text: text.to_owned(), kind: Some(Kind::Internal), state });
        self.moves.push(None);
    }

    fn read(&mut self, vpa: &Vpa, text: &str, step: &RunStep) {
        let text = &text[step.span.clone()];
        let state = match step.taken {
            Some(taken) if self.is_maser => Cell::state(taken.to).title(state_name(vpa, taken.to)),
            Some(taken) => state_cell(vpa, taken.to),
            None => Cell::new("✗").look(Look::Bad),
        };
        self.pieces.push(Piece {
            text: short(text),
            kind: step.taken.map(|it| kind_of(vpa, &it)),
            state,
        });
        self.moves.push(step.taken);
        let (sentence, read) = (sentence(vpa, text, step), self.pieces.len());
        self.frames.push(Frame {
            span: step.span.clone(),
            sentence,
            control: 2,
            read,
            run: Some(step.clone()),
        });
    }

    pub(super) fn show(&self, vpa: &Vpa, context: &Context, screen: &mut Screen) {
        let document = context.document;
        let frame = steps::current(document, self.frames.len()).map(|step| &self.frames[step]);
        let read = frame.map_or(self.pieces.len(), |frame| frame.read);
        let is_cut = self.frames.len() < self.total;
        // Each pair of braces starts the third automaton afresh.
        let is_opening = |index: &usize| self.is_maser && self.pieces[*index].text == "{";
        let begins = (0..read).rev().find(is_opening).unwrap_or(0);
        let state =
            self.moves[begins..read].iter().rev().flatten().next().map_or(vpa.start(), |it| it.to);
        let run = frame.and_then(|frame| frame.run.as_ref());
        let taken = run.and_then(|run| run.taken);

        let is_small = vpa.states().len() <= MOST_STATES;
        let mut picture = match is_small {
            true => Picture::of(vpa, Some(state)),
            false => Picture::of_moves(vpa, &self.moves.iter().flatten().copied().collect(), state),
        };
        let look = match (frame, run) {
            (None, _) if !is_cut => self.verdict.look,
            (_, Some(_)) if taken.is_none() => Look::Bad,
            _ => Look::Active,
        };
        picture.mark_state(state, look);
        taken.inspect(|taken| picture.mark_move(vpa, taken));

        let stacked = |call: usize| {
            let pushed = self.moves[begins + call].and_then(|it| it.stack).unwrap_or_default();
            let is_new = taken.is_some() && begins + call + 1 == read;
            let pushed = Cell::new(&vpa.stack_symbols()[pushed]).look_if(is_new, Look::Active);
            [pushed, Cell::new(&self.pieces[begins + call].text).look(Look::Muted)]
        };
        let stack: Vec<_> =
            nesting::open_calls(&self.pieces[begins..read]).into_iter().map(stacked).collect();

        let mut input = nesting::input_panel(&self.pieces, frame.map(|_| read));
        if is_cut {
            input.note = format!(
                "of the first {}, {}",
                labels::count(self.frames.len(), "step"),
                input.note
            );
        }
        let title =
            if is_small { "Automaton" } else { "The part of the automaton that this run uses" };
        screen.panels =
            vec![input, picture.panel(title), nesting::stack_panel(["pushed", "by"], &stack)];
        if self.is_maser {
            screen.panels.push(control_panel(frame.map(|frame| frame.control)).beside());
        } else {
            let rows = Rows::new(vpa, run.map_or(Kind::Call, |run| vpa.symbols()[run.symbol].kind));
            screen.panels[2].beside = true;
            screen.panels.push(rows.panel(taken.as_ref(), context));
        }
        let active = |frame: &Frame| Mark {
            look: Look::Active,
            ..Mark::new(&self.verdict.field, frame.span.clone())
        };
        screen.marks.extend(frame.map(active));
        let sentence = frame.map_or(&self.conclusion, |frame| &frame.sentence);
        screen.transport = steps::transport(document, self.frames.len(), self.total, sentence);
        if screen.transport.is_none() {
            screen.panels[0] = Panel::message("nesting", "Input tape", sentence);
        }
    }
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
        Body::Tape(Tape { rows: vec![row], arcs: Vec::new(), head: control }),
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
