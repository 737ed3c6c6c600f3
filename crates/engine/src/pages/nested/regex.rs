//! The regex parser's own stack. It moves only on brackets, so the parser is visibly pushdown.

use super::automaton::{LEGEND, stroke};
use super::nesting::{self, Piece, Stretch, short};
use crate::pages::Workbench;
use crate::screen::{Body, Cell, Edge, Graph, Look, Mark, Node, Panel, Screen, Stage, Verdict};
use crate::views::Context;
use crate::views::{labels, steps};
use crate::{Failure, Problem};
use basecheck_core::Span;
use basecheck_core::nested::Kind;
use basecheck_core::regex::{self, Options, ParseAction, ParseStep};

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
    step_count: usize,
    greatest_depth: usize,
    problems: Vec<Problem>,
}

impl Parsed {
    pub(super) fn new(pattern: &str) -> Self {
        let (mut errors, mut greatest_depth) = (None, 0);
        let step_count = steps::replay(
            0..usize::MAX,
            |observer| errors = regex::parse_observed(pattern, &Options::default(), observer).err(),
            |_, step: ParseStep| greatest_depth = step.depth.max(greatest_depth),
        );
        let problems = Problem::all("source", pattern, &errors.unwrap_or_default());
        Self { step_count, greatest_depth, problems }
    }
}

/// Where the parser stands.
#[derive(Default)]
struct Moment {
    /// What has been read of each group that is set aside, outermost first.
    stack: Vec<Span>,
    in_hand: Span,
    state: usize,
    /// The move of the step that it stopped at, as `(from, to, kind)`.
    taken: Option<(usize, usize, Kind)>,
    /// That step's place and sentence.
    told: Option<(Span, String)>,
}

impl Moment {
    /// After a step, or with none at the end. The parse is made again, as no step is kept.
    fn at(pattern: &str, wanted: Option<usize>, tape: &mut Stretch<ParseStep>) -> Self {
        let mut moment = Self::default();
        let take = |index, step: ParseStep| {
            tape.push(step.clone());
            if wanted == Some(index) {
                tape.stop();
                moment.taken = Some((moment.state, state_after(&step), kind(&step)));
                moment.told = Some((step.span.clone(), sentence(pattern, &moment, &step)));
            }
            if wanted.is_none_or(|wanted| index <= wanted) {
                moment.advance(&step);
            }
        };
        steps::replay(
            0..usize::MAX,
            |observer| drop(regex::parse_observed(pattern, &Options::default(), observer)),
            take,
        );
        moment
    }

    fn advance(&mut self, step: &ParseStep) {
        let end = step.span.end;
        match kind(step) {
            Kind::Call => self.stack.push(std::mem::replace(&mut self.in_hand, end..end)),
            Kind::Return => self.in_hand = self.stack.pop().unwrap_or_default().start..end,
            Kind::Internal => self.in_hand.end = end,
        }
        self.state = state_after(step);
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

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(pattern: &str, before: &Moment, step: &ParseStep) -> String {
    let text = |span: Option<&Span>| labels::quoted(&pattern[span.cloned().unwrap_or_default()]);
    let (token, in_hand) = (text(Some(&step.span)), text(Some(&before.in_hand)));
    match step.action {
        ParseAction::Open => format!(
            "{token} pushes what was read so far, {in_hand}, and starts a group from nothing."
        ),
        ParseAction::Close => {
            let outer = text(before.stack.last());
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

fn graph(moment: &Moment) -> Graph {
    let taken = moment.taken;
    let node = |number: usize| Node {
        label: state_cell(number).look_if(taken.is_some() && number == moment.state, Look::Active),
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
        let (document, count) = (context.document, self.step_count);
        let (pattern, mut tape) = (&document.source, Stretch::new(context));
        let moment = Moment::at(pattern, steps::current(document, count), &mut tape);
        let piece = |step: &ParseStep| Piece {
            text: short(&pattern[step.span.clone()]),
            kind: Some(kind(step)),
            state: state_cell(state_after(step)),
        };
        let text = |span: &Span| {
            if span.is_empty() { "ε".to_owned() } else { short(&pattern[span.clone()]) }
        };
        let in_hand = vec![Cell::code(text(&moment.in_hand))];
        let frame = |height: usize| [Cell::new(text(&moment.stack[height]))];

        let depth = self.greatest_depth;
        let sentence = match (&moment.told, self.problems.first()) {
            (Some((_, sentence)), _) => sentence.clone(),
            (None, Some(problem)) => format!("At column {}: {}.", problem.column, problem.message),
            (None, None) => {
                "The pattern ends with the stack empty, so its brackets match.".to_owned()
            }
        };
        let (verdict, look) = match self.problems.len() {
            0 => ("OK".to_owned(), Look::Good),
            errors => (labels::count(errors, "error"), Look::Bad),
        };
        let active = |(span, _): &(Span, String)| Mark {
            look: Look::Active,
            ..Mark::new("source", span.clone())
        };
        Ok(Screen {
            stages: vec![Stage::new("run", "The parser's stack", format!("depth {depth}"))],
            stage: "run".to_owned(),
            panels: vec![
                nesting::input_panel(&tape, piece),
                Panel::new("automaton", "The parser", Body::Graph(graph(&moment)))
                    .with_note(LEGEND),
                nesting::stack_panel(["set aside"], moment.stack.len(), frame, context),
                Panel::notes("group", "The group in hand", vec![in_hand]).beside(),
            ],
            transport: steps::transport(document, count, sentence),
            verdicts: vec![Verdict::new("source", verdict, look)],
            marks: moment.told.iter().map(active).collect(),
            problems: self.problems.clone(),
            ..Screen::default()
        })
    }
}
