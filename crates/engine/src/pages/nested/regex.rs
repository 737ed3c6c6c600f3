//! The regex parser's own stack. It moves only on brackets, so the parser is visibly pushdown.

use super::automaton::{LEGEND, stroke};
use super::nesting::{self, Piece, short};
use crate::pages::Workbench;
use crate::screen::{Body, Cell, Edge, Graph, Look, Mark, Node, Panel, Screen, Stage, Verdict};
use crate::views::Context;
use crate::views::{labels, steps};
use crate::{Failure, Problem};
use basecheck_core::nested::Kind;
use basecheck_core::regex::{self, Options, ParseAction, ParseStep};
use basecheck_core::{Recorder, Span};

/// The parser's control: whether the alternative in hand has a part that could be repeated.
const STATES: [&str; 2] = ["empty", "part"];
const MOVES: [(usize, usize, Kind, &str); 8] = [
    (0, 0, Kind::Internal, "|"),
    (0, 0, Kind::Call, "( ↓"),
    (0, 1, Kind::Internal, "symbol"),
    (0, 1, Kind::Return, ") ↑"),
    (1, 0, Kind::Internal, "|"),
    (1, 0, Kind::Call, "( ↓"),
    (1, 1, Kind::Internal, "symbol, * + ?"),
    (1, 1, Kind::Return, ") ↑"),
];

pub(super) struct Parsed {
    steps: Recorder<ParseStep>,
    problems: Vec<Problem>,
}

impl Parsed {
    pub(super) fn new(pattern: &str) -> Self {
        let mut steps = Recorder::new(steps::MOST_STEPS);
        let errors = regex::parse_observed(pattern, &Options::default(), &mut steps).err();
        Self { steps, problems: Problem::all("source", pattern, &errors.unwrap_or_default()) }
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn kind(step: &ParseStep) -> Kind {
    match step.action {
        ParseAction::Open => Kind::Call,
        ParseAction::Close => Kind::Return,
        ParseAction::Atom | ParseAction::Bar | ParseAction::Repeat => Kind::Internal,
        _ => Kind::Internal,
    }
}

fn state_after(step: &ParseStep) -> usize {
    usize::from(!matches!(step.action, ParseAction::Open | ParseAction::Bar))
}

fn state_cell(state: usize) -> Cell {
    Cell::new(STATES[state]).tone(state as u32)
}

/// What has been read of each open group, outermost first. The last is the one in hand.
fn contexts(steps: &[ParseStep]) -> Vec<Span> {
    let (mut outer, mut current) = (Vec::new(), 0..0);
    for step in steps {
        match kind(step) {
            Kind::Call => outer.push(std::mem::replace(&mut current, step.span.end..step.span.end)),
            Kind::Return => current = outer.pop().unwrap_or_default().start..step.span.end,
            Kind::Internal => current.end = step.span.end,
        }
    }
    outer.push(current);
    outer
}

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(pattern: &str, steps: &[ParseStep]) -> String {
    let (step, earlier) = (&steps[steps.len() - 1], &steps[..steps.len() - 1]);
    let text = |span: Option<&Span>| labels::quoted(&pattern[span.cloned().unwrap_or_default()]);
    let (token, in_hand) = (text(Some(&step.span)), text(contexts(earlier).last()));
    match step.action {
        ParseAction::Open => format!(
            "{token} pushes what was read so far, {in_hand}, and starts a group from nothing."
        ),
        ParseAction::Close => {
            let outer = text(contexts(earlier).iter().nth_back(1));
            format!(
                "{token} ends the group {in_hand} and pops {outer}, which takes it as one part."
            )
        }
        ParseAction::Bar => format!("{token} begins another alternative after {in_hand}."),
        ParseAction::Repeat => format!("{token} repeats the last part of {in_hand}."),
        ParseAction::Atom => {
            format!("{token} joins the alternative in hand, and the stack does not move.")
        }
        _ => steps::UNKNOWN.to_owned(),
    }
}

fn graph(steps: &[ParseStep], is_step: bool) -> Graph {
    let state = |back: usize| steps.iter().nth_back(back).map_or(0, state_after);
    let taken = steps.last().filter(|_| is_step).map(|step| (state(1), state(0), kind(step)));
    let node = |number: usize| Node {
        label: state_cell(number).look_if(is_step && number == state(0), Look::Active),
        start: number == 0,
        accepting: true,
        ..Node::default()
    };
    let edge = |(from, to, kind, label): (usize, usize, Kind, &str)| {
        let look = if taken == Some((from, to, kind)) { Look::Active } else { Look::Plain };
        Edge { from, to, label: label.to_owned(), stroke: stroke(kind), look, ..Edge::default() }
    };
    Graph {
        nodes: (0..STATES.len()).map(node).collect(),
        edges: MOVES.map(edge).into(),
        ..Graph::default()
    }
}

impl Workbench for Parsed {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (document, all) = (context.document, self.steps.steps());
        let (pattern, step) = (&document.source, steps::current(document, all.len()));
        let so_far = &all[..step.map_or(all.len(), |step| step + 1)];
        let piece = |step: &ParseStep| Piece {
            text: short(&pattern[step.span.clone()]),
            kind: Some(kind(step)),
            state: state_cell(state_after(step)),
        };
        let pieces: Vec<Piece> = all.iter().map(piece).collect();
        let mut contexts = contexts(so_far);
        let text =
            |span: Span| if span.is_empty() { "ε".to_owned() } else { short(&pattern[span]) };
        let in_hand = vec![Cell::code(text(contexts.pop().unwrap_or_default()))];
        let frames: Vec<[Cell; 1]> =
            contexts.into_iter().map(|span| [Cell::new(text(span))]).collect();

        let depth = all.iter().map(|step| step.depth).max().unwrap_or(0);
        let sentence = match (step, self.problems.first()) {
            (Some(_), _) => sentence(pattern, so_far),
            (None, Some(problem)) => format!("At column {}: {}.", problem.column, problem.message),
            (None, None) => {
                "The pattern ends with the stack empty, so its brackets match.".to_owned()
            }
        };
        let (verdict, look) = match self.problems.len() {
            0 => ("OK".to_owned(), Look::Good),
            errors => (labels::count(errors, "error"), Look::Bad),
        };
        let active = |step: usize| Mark {
            look: Look::Active,
            ..Mark::new("source", all[step].span.clone())
        };
        Ok(Screen {
            stages: vec![Stage::new("run", "The parser's stack", format!("depth {depth}"))],
            stage: "run".to_owned(),
            panels: vec![
                nesting::input_panel(&pieces, step.map(|step| step + 1)),
                Panel::new("automaton", "The parser", Body::Graph(graph(so_far, step.is_some())))
                    .with_note(LEGEND),
                nesting::stack_panel(["set aside"], &frames),
                Panel::notes("group", "The group in hand", vec![in_hand]).beside(),
            ],
            transport: steps::transport(document, all.len(), self.steps.total(), sentence),
            verdicts: vec![Verdict::new("source", verdict, look)],
            marks: step.map(active).into_iter().collect(),
            problems: self.problems.clone(),
            ..Screen::default()
        })
    }
}
