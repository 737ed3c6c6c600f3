//! The trie with its failure links, as a drawing.

use super::steps::text_of;
use crate::screen::{Cell, Edge, Look, Node, Panel, Stroke};
use crate::views::graph::Drawing;
use crate::views::labels;
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::StateId;
use basecheck_core::search::Automaton;

pub(super) const ROOT: StateId = 0;
/// A link to the root is drawn only while it is lit. A small trie keeps room for them all, so that
/// nothing moves; a larger one would be bent out of shape.
const MOST_STATES_WITH_ROOM: usize = 16;

pub(super) fn byte_name(byte: u8) -> String {
    labels::symbol(byte.into(), Universe::Bytes)
}

pub(super) fn class_name(automaton: &Automaton, class: usize) -> String {
    automaton.class_byte(class).map_or("a byte of no word".to_owned(), byte_name)
}

/// What a step lights.
#[derive(Default)]
pub(super) struct Lit {
    /// The first is what the step is about, and the others are involved in it.
    pub states: Vec<StateId>,
    /// The states whose failure links are lit, in the same way.
    pub links: Vec<StateId>,
    /// The state whose move in is lit.
    pub entered: Option<StateId>,
    /// The last state to have its link, while they appear.
    pub last_linked: Option<StateId>,
    /// Whether the first state has found a word.
    pub has_found: bool,
}

fn emphasis(lit: &[StateId], state: StateId) -> Option<Look> {
    let place = lit.iter().position(|&it| it == state)?;
    Some(if place == 0 { Look::Active } else { Look::Related })
}

pub(super) fn panel(automaton: &Automaton, lit: &Lit) -> Panel {
    let node = |state: usize| {
        let state = state as StateId;
        let look = match emphasis(&lit.states, state) {
            Some(Look::Active) if lit.has_found => Look::Good,
            look => look.unwrap_or_default(),
        };
        Node {
            label: Cell::state(state).look(look).title(text_of(automaton, state)),
            start: state == ROOT,
            accepting: automaton.word(state).is_some(),
            ..Node::default()
        }
    };
    let edges = |from: usize| {
        let state = from as StateId;
        let move_to = |child: StateId| Edge {
            from,
            to: child as usize,
            label: byte_name(automaton.byte(child)),
            look: if lit.entered == Some(child) { Look::Active } else { Look::Plain },
            ..Edge::default()
        };
        let link = |failure: StateId| {
            let is_made = lit.last_linked.is_none_or(|last| state <= last);
            let at_rest = if is_made && failure != ROOT { Look::Plain } else { Look::Hidden };
            let look = emphasis(&lit.links, state).unwrap_or(at_rest);
            let (to, stroke) = (failure as usize, Stroke::Dashed);
            Edge { from, to, stroke, look, leads_back: true, ..Edge::default() }
        };
        let has_room = automaton.state_count() <= MOST_STATES_WITH_ROOM;
        let link = automaton
            .failure(state)
            .filter(|&to| to != ROOT || has_room || lit.links.contains(&state))
            .map(link);
        automaton.children(state).map(move_to).chain(link).collect()
    };
    let leads_to =
        |from: usize, to: usize| automaton.children(from as StateId).contains(&(to as StateId));
    let centres: Vec<usize> = lit.states.iter().map(|&state| state as usize).collect();
    Drawing::with_quick_test(automaton.state_count(), &centres, node, edges, leads_to)
        .panel("automaton", "Trie with failure links")
        .or_note("dashed; the rest lead to 0")
}
