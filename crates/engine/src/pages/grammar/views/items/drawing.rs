//! The item sets as a graph: whole if that can be read, and otherwise around one state.

use super::super::super::build::Build;
use super::super::super::merges::Merges;
use super::progress::Progress;
use super::{item_look, label};
use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Stroke};
use crate::views::graph::Drawing;
use crate::views::labels;
use basecheck_core::grammar::{Grammar, SymbolId};
use basecheck_core::lr::{Item, Method};
use std::collections::HashSet;

/// With more states than this, the view opens on one of them.
pub(super) const FEW_STATES: usize = 24;
/// With more than this, there is no drawing of them all.
const MOST_STATES: usize = 90;
/// A state with more items is drawn with its kernel alone.
const MOST_ITEMS: usize = 24;
/// Lookaheads go on in another line after so many characters.
const LINE_CHARACTERS: usize = 56;
/// The box of the state in focus has so many items, each with so many characters around its dot.
const ITEMS_IN_FOCUS: usize = 4;
const CHARACTERS_IN_FOCUS: usize = 40;

pub(super) struct Picture<'a> {
    build: &'a Build,
    progress: Option<&'a Progress<'a>>,
    /// The state that is lit.
    active: Option<u32>,
    /// States of the table.
    in_conflict: HashSet<u32>,
    /// If each state is to say how many it merges.
    merges: Option<&'a Merges>,
}

impl<'a> Picture<'a> {
    pub(super) fn new(
        build: &'a Build,
        progress: Option<&'a Progress<'a>>,
        active: Option<u32>,
    ) -> Self {
        let conflicts = build.table.conflicts().filter(|_| progress.is_none());
        let in_conflict = conflicts.map(|it| it.state).collect();
        Self { build, progress, active, in_conflict, merges: None }
    }

    pub(super) fn with_merges(self, merges: &'a Merges) -> Self {
        Self { merges: Some(merges), ..self }
    }

    pub(super) fn panel(&self) -> Panel {
        let automaton = &self.build.automaton;
        let (count, title) =
            (automaton.state_count(), format!("{} item sets", automaton.method().title()));
        let centre = self.progress.map(|it| it.in_hand).or(self.active).unwrap_or(0);
        let focus = || self.around(centre).focus();
        let Some(whole) = self.whole() else {
            let (name, states) = (label(self.build, centre).text, labels::count(count, "state"));
            let note = format!("around {name}, of {states}; click one to go there");
            return Panel::new("dfa", title, Body::Graph(focus())).with_note(note);
        };
        let mut graph = whole.graph;
        graph.focus = (count > FEW_STATES).then(|| Box::new(focus()));
        Panel::new("dfa", title, Body::Graph(graph))
    }

    fn whole(&self) -> Option<Drawing> {
        let automaton = &self.build.automaton;
        if automaton.state_count() > MOST_STATES {
            return None;
        }
        let node = |state| Node { lines: self.all_lines(state as u32), ..self.node(state as u32) };
        let edges = |from| self.edges(from as u32, automaton.moves(from as u32));
        let drawing = Drawing::new(automaton.state_count(), &[], node, edges);
        drawing.is_whole().then_some(drawing)
    }

    /// One state as a box, and its neighbours by their numbers.
    fn around(&self, centre: u32) -> Drawing {
        let automaton = &self.build.automaton;
        let node = |state: usize| match state as u32 {
            state if state == centre => Node { lines: self.few_lines(state), ..self.node(state) },
            state => Node { start: false, ..self.node(state) },
        };
        let edges = |from: usize| {
            let mut moves = automaton.moves(from as u32).to_vec();
            moves.retain(|&(_, to)| from as u32 == centre || self.target(to) == centre);
            // The moves of the kernel are what tells this state from others, so they come first.
            let kernel = automaton.kernel(from as u32).filter(|_| from as u32 == centre);
            let own: HashSet<_> =
                kernel.filter_map(|item| item.next(&self.build.grammar)).collect();
            moves.sort_by_key(|(symbol, _)| !own.contains(symbol));
            self.edges(from as u32, &moves)
        };
        let sources = automaton.predecessors(centre);
        let leads_to = |from: usize, _| sources.binary_search(&(from as u32)).is_ok();
        Drawing::with_quick_test(automaton.state_count(), &[centre as usize], node, edges, leads_to)
    }

    fn target(&self, to: u32) -> u32 {
        self.progress.map_or(to, |progress| progress.target(to))
    }

    fn edges(&self, from: u32, moves: &[(SymbolId, u32)]) -> Vec<Edge> {
        let grammar = &self.build.grammar;
        let edge = |&(symbol, to): &(SymbolId, u32)| Edge {
            from: from as usize,
            to: self.target(to) as usize,
            label: grammar.name(symbol).to_owned(),
            stroke: if grammar.is_terminal(symbol) { Stroke::Solid } else { Stroke::Dashed },
            look: self.progress.map_or(Look::Plain, |progress| progress.move_look(from, to)),
            ..Edge::default()
        };
        moves.iter().map(edge).collect()
    }

    /// A state with no lines yet. Its tooltip has its kernel.
    fn node(&self, state: u32) -> Node {
        let (grammar, automaton) = (&self.build.grammar, &self.build.automaton);
        let in_table = self.build.table.state_from(state);
        let has_conflict = in_table.is_some_and(|state| self.in_conflict.contains(&state));
        let mut label = label(self.build, state)
            .look_if(has_conflict, Look::Bad)
            .look_if(self.active == Some(state), Look::Active)
            .look_if(self.progress.is_some_and(|it| !it.is_made(state)), Look::Hidden);
        if in_table.is_some() {
            let kernel = automaton.kernel(state).map(|item| item.text(grammar));
            label.title = labels::joined(kernel, "\n", usize::MAX);
        }
        let merged = self.merges.map(|merges| merges.count(state)).filter(|&count| count > 1);
        let merged = merged.map(|count| format!("{count} merge"));
        let badges = merged.as_deref().into_iter().chain(has_conflict.then_some("conflict"));
        Node {
            label,
            badge: labels::joined(badges, ", ", usize::MAX),
            start: state == 0,
            accepting: automaton.reductions(state).any(|(rule, _)| rule == 0),
            ..Node::default()
        }
    }

    /// A state's items, with whole sets of lookaheads.
    fn all_lines(&self, state: u32) -> Vec<Cell> {
        let Build { grammar, automaton, sets, .. } = self.build;
        let items = automaton.items(grammar, state);
        let kernel_size = automaton.kernel(state).len();
        let count =
            if items.len() <= MOST_ITEMS { items.len() } else { kernel_size.min(MOST_ITEMS) };
        let is_canonical = automaton.method() == Method::Lr1;
        // LALR(1) finds its lookaheads only once all the states are there.
        let are_known = self.progress.is_none() || is_canonical;
        let lookaheads = automaton.lookaheads(grammar, sets, state, count);
        let mut lines = Vec::new();
        for (index, (item, tokens)) in items.iter().zip(&lookaheads).enumerate() {
            // In LALR(1), only the lookaheads that decide a reduction earn their room.
            let is_wanted = are_known && (is_canonical || item.next(grammar).is_none());
            let texts = wrapped(grammar, *item, if is_wanted { tokens } else { &[] });
            let look = item_look(self.build, self.progress, state, index);
            lines.extend(texts.into_iter().map(|text| Cell::new(text).look(look)));
        }
        lines.extend(self.line_for_the_rest(state, count..items.len()));
        lines
    }

    /// The start of a state's kernel. The list beside the drawing has every item.
    fn few_lines(&self, state: u32) -> Vec<Cell> {
        let Build { grammar, automaton, .. } = self.build;
        let line = |(index, item)| {
            let look = item_look(self.build, self.progress, state, index);
            Cell::new(around_the_dot(grammar, item, CHARACTERS_IN_FOCUS)).look(look)
        };
        let kernel = automaton.kernel(state).take(ITEMS_IN_FOCUS);
        let mut lines: Vec<Cell> = kernel.enumerate().map(line).collect();
        let count = automaton.items(grammar, state).len();
        lines.extend(self.line_for_the_rest(state, lines.len()..count));
        lines
    }

    fn line_for_the_rest(&self, state: u32, rest: std::ops::Range<usize>) -> Option<Cell> {
        let is_hidden = item_look(self.build, self.progress, state, rest.start) == Look::Hidden;
        let line = Cell::new(format!("and {}", labels::count(rest.len(), "more item")));
        (!rest.is_empty()).then(|| line.look(if is_hidden { Look::Hidden } else { Look::Muted }))
    }
}

/// `A → x •,  a b c`, in as many lines as its lookaheads need.
fn wrapped(grammar: &Grammar, item: Item, lookaheads: &[SymbolId]) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), item.text(grammar));
    if !lookaheads.is_empty() {
        line += ", ";
    }
    for name in lookaheads.iter().map(|&token| grammar.name(token)) {
        if line.chars().count() + name.chars().count() >= LINE_CHARACTERS {
            lines.push(std::mem::replace(&mut line, "   ".to_owned()));
        }
        line.push(' ');
        line.push_str(name);
    }
    lines.push(line);
    lines
}

/// `stmt → … WHERE • expr …`: the symbols next to the dot, and as many others as fit.
pub(super) fn around_the_dot(grammar: &Grammar, item: Item, characters: usize) -> String {
    let (rule, dot) = (grammar.rule(item.rule), item.dot as usize);
    let spell = |reach: usize| {
        let (start, end) = (dot.saturating_sub(reach), rule.rhs.len().min(dot + reach));
        let mut words = vec![grammar.name(rule.lhs), "→"];
        words.extend((start > 0).then_some("…"));
        words.extend(rule.rhs[start..dot].iter().map(|&symbol| grammar.name(symbol)));
        words.push("•");
        words.extend(rule.rhs[dot..end].iter().map(|&symbol| grammar.name(symbol)));
        words.extend((end < rule.rhs.len()).then_some("…"));
        words.join(" ")
    };
    let longer = (2..=rule.rhs.len()).map(spell);
    longer.take_while(|text| text.chars().count() <= characters).last().unwrap_or_else(|| spell(1))
}
