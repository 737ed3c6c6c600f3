//! A visibly pushdown automaton as a graph with three kinds of edge, and as three tables.

use crate::Document;
use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Screen, Stroke};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::automaton::move_cell;
use crate::views::graph::Drawing;
use crate::views::grid::Sheet;
use crate::views::labels;
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::nested::{Kind, Move, Spelling, Vpa};
use std::collections::{BTreeMap, BTreeSet};

pub(super) const LEGEND: &str = "bold calls push ↓, dashed returns pop ↑";
/// A longer name does not fit in a circle.
const SHORT_NAME: usize = 6;

pub(super) fn symbol_name(vpa: &Vpa, symbol: usize) -> String {
    match &vpa.symbols()[symbol].spelling {
        Spelling::Characters(set) => labels::set(set, Universe::Characters),
        Spelling::Word(word) => word.replace(' ', "␣"),
        _ => String::new(),
    }
}

pub(super) fn state_name(vpa: &Vpa, state: StateId) -> &str {
    &vpa.states()[state as usize].name
}

pub(super) fn state_cell(vpa: &Vpa, state: StateId) -> Cell {
    Cell { text: state_name(vpa, state).to_owned(), ..Cell::state(state) }
        .title(format!("state {state}"))
}

pub(super) fn kind_of(vpa: &Vpa, taken: &Move) -> Kind {
    vpa.symbols()[taken.symbol].kind
}

pub(super) fn stroke(kind: Kind) -> Stroke {
    match kind {
        Kind::Internal => Stroke::Solid,
        Kind::Call => Stroke::Bold,
        Kind::Return => Stroke::Dashed,
    }
}

/// `a-z`, `( ↓round` or `) ↑round`.
pub(super) fn move_label(vpa: &Vpa, taken: &Move) -> String {
    symbol_name(vpa, taken.symbol) + &stack_effect(vpa, taken)
}

/// The same with no set cut short.
pub(super) fn whole_move_label(vpa: &Vpa, taken: &Move) -> String {
    let name = match &vpa.symbols()[taken.symbol].spelling {
        Spelling::Characters(set) => labels::long_set(set, Universe::Characters),
        _ => symbol_name(vpa, taken.symbol),
    };
    name + &stack_effect(vpa, taken)
}

fn stack_effect(vpa: &Vpa, taken: &Move) -> String {
    let arrow = if kind_of(vpa, taken) == Kind::Call { '↓' } else { '↑' };
    let stack = taken.stack.map(|it| format!(" {arrow}{}", vpa.stack_symbols()[it]));
    stack.unwrap_or_default()
}

pub(super) fn selected(vpa: &Vpa, document: &Document) -> Option<StateId> {
    document
        .selected(Selection::State)
        .filter(|&it| it < vpa.states().len())
        .map(|it| it as StateId)
}

/// Some of an automaton's states, and the moves between them.
pub(super) struct Picture {
    drawing: Drawing,
    /// In order. The drawing knows each by its position here.
    states: Vec<StateId>,
}

impl Picture {
    /// The whole automaton, or the part round `centre` if it is large.
    pub(super) fn of(vpa: &Vpa, centre: Option<StateId>) -> Self {
        let states = (0..vpa.states().len() as StateId).collect();
        Self::new(vpa, states, centre, |state| vpa.moves(state).to_vec())
    }

    /// Only these moves.
    pub(super) fn of_moves(vpa: &Vpa, moves: &BTreeSet<Move>, centre: StateId) -> Self {
        let states: BTreeSet<_> =
            moves.iter().flat_map(|it| [it.from, it.to]).chain([vpa.start()]).collect();
        let from = |state| moves.iter().filter(|it| it.from == state).copied().collect();
        Self::new(vpa, states.into_iter().collect(), Some(centre), from)
    }

    fn new(
        vpa: &Vpa,
        states: Vec<StateId>,
        centre: Option<StateId>,
        moves: impl Fn(StateId) -> Vec<Move>,
    ) -> Self {
        let place = |state: StateId| states.partition_point(|&it| it < state);
        let boxed = states.iter().any(|&it| state_name(vpa, it).chars().count() > SHORT_NAME);
        let node = |place: usize| {
            let (number, state) = (states[place], &vpa.states()[states[place] as usize]);
            Node {
                label: if boxed { Cell::state(number) } else { state_cell(vpa, number) },
                lines: boxed.then(|| Cell::new(&state.name)).into_iter().collect(),
                badge: state.action.clone().unwrap_or_default(),
                start: number == vpa.start(),
                accepting: state.accepting,
                ..Node::default()
            }
        };
        let edges = |from: usize| {
            let mut groups = BTreeMap::<_, Vec<Move>>::new();
            for taken in moves(states[from]) {
                let key = (place(taken.to), stroke(kind_of(vpa, &taken)));
                groups.entry(key).or_default().push(taken);
            }
            let edge = |((to, stroke), moves): (_, Vec<Move>)| {
                let short = labels::joined(moves.iter().map(|it| move_label(vpa, it)), ", ", 3);
                let whole: Vec<String> = moves.iter().map(|it| whole_move_label(vpa, it)).collect();
                Edge { stroke, ..Edge::labelled(from, to, short, whole.join(", ")) }
            };
            groups.into_iter().map(edge).collect()
        };
        let drawing =
            Drawing::new(states.len(), &[place(centre.unwrap_or(vpa.start()))], node, edges);
        Self { drawing, states }
    }

    pub(super) fn mark_state(&mut self, state: StateId, look: Look) {
        if let Ok(place) = self.states.binary_search(&state) {
            self.drawing.mark_node(place, look);
        }
    }

    pub(super) fn mark_move(&mut self, vpa: &Vpa, taken: &Move) {
        let state = |node: usize| self.states[self.drawing.states[node]];
        let wanted = (taken.from, taken.to, stroke(kind_of(vpa, taken)));
        let edges = &self.drawing.graph.edges;
        if let Some(edge) =
            edges.iter().position(|it| (state(it.from), state(it.to), it.stroke) == wanted)
        {
            self.drawing.graph.edges[edge].look = Look::Active;
        }
    }

    pub(super) fn panel(self, title: &str) -> Panel {
        self.drawing.panel("automaton", title).or_note(LEGEND)
    }
}

fn picture_panel(vpa: &Vpa, document: &Document) -> Panel {
    let selected = selected(vpa, document);
    let mut picture = Picture::of(vpa, selected);
    selected.inspect(|&state| picture.mark_state(state, Look::Active));
    picture.panel("Automaton")
}

pub(super) fn show(vpa: &Vpa, context: &Context, screen: &mut Screen) {
    let alphabet = |kind: Kind, heading: &str| {
        let symbols = (0..vpa.symbols().len()).filter(|&it| vpa.symbols()[it].kind == kind);
        vec![
            Cell::strong(heading),
            Cell::code(labels::joined(symbols.map(|it| symbol_name(vpa, it)), "  ", 40)),
        ]
    };
    let lines = vec![
        alphabet(Kind::Call, "Calls push: "),
        alphabet(Kind::Return, "Returns pop: "),
        alphabet(Kind::Internal, "Internal symbols leave the stack alone: "),
    ];
    screen.panels = vec![
        picture_panel(vpa, context.document),
        Panel::notes("alphabets", "Three alphabets", lines),
    ];
}

pub(super) fn show_tables(vpa: &Vpa, context: &Context, screen: &mut Screen) {
    screen.panels = vec![
        picture_panel(vpa, context.document),
        table(vpa, Kind::Internal, context).subject(),
        table(vpa, Kind::Call, context).beside(),
        table(vpa, Kind::Return, context).beside(),
    ];
}

pub(super) fn table_title(kind: Kind) -> &'static str {
    match kind {
        Kind::Internal => "Internal moves",
        Kind::Call => "Calls",
        Kind::Return => "Returns",
    }
}

/// The moves on one alphabet. Columns that no state has a move in are left out.
fn table(vpa: &Vpa, kind: Kind, context: &Context) -> Panel {
    let moves =
        |state: usize| vpa.moves(state as StateId).iter().filter(|it| kind_of(vpa, it) == kind);
    let text = |taken: &Move| match taken.stack.filter(|_| kind == Kind::Call) {
        Some(pushed) => format!("{} ↓{}", state_name(vpa, taken.to), vpa.stack_symbols()[pushed]),
        None => state_name(vpa, taken.to).to_owned(),
    };
    let mut columns = BTreeMap::new();
    for taken in (0..vpa.states().len()).flat_map(moves) {
        let (_, width) =
            columns.entry(vpa.column(taken.symbol, taken.stack)).or_insert_with(|| {
                let heading = if kind == Kind::Return {
                    move_label(vpa, taken)
                } else {
                    symbol_name(vpa, taken.symbol)
                };
                let width = heading.chars().count();
                (heading, width)
            });
        *width = text(taken).chars().count().max(*width).min(40);
    }
    let columns: Vec<(usize, (String, usize))> = columns.into_iter().collect();
    let (id, selected) = (kind.to_string(), selected(vpa, context.document));
    let widest = vpa.states().iter().map(|state| state.name.chars().count()).max().unwrap_or(0);
    let sheet = Sheet::new("state", vpa.states().len(), columns.iter().map(|it| it.1.1).collect());
    let grid = Sheet { heading_width: widest.clamp(5, 30), ..sheet }
        .focus(selected.map(|it| (it as usize, 0)))
        .fill(
            context.window(&id),
            |column| Cell::new(&columns[column].1.0),
            |row| {
                state_cell(vpa, row as StateId)
                    .look_if(selected == Some(row as StateId), Look::Active)
            },
            |row, column| {
                let taken =
                    moves(row).find(|it| vpa.column(it.symbol, it.stack) == columns[column].0);
                taken.map_or_else(
                    || move_cell(DEAD),
                    |it| Cell { text: text(it), ..Cell::state(it.to) },
                )
            },
        );
    Panel::new(&id, table_title(kind), Body::Grid(grid))
}
