//! One state in full: its items with their lookaheads, and its ways in and out.

use super::super::View;
use super::drawing::around_the_dot;
use super::progress::Progress;
use super::{item_look, label, why};
use crate::screen::{Cell, Look, Panel};
use crate::selection::Selection;
use crate::views::labels;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::{Item, Method};

/// A longer item is shown around its dot, and is whole in its tooltip and in an export.
const ITEM_CHARACTERS: usize = 44;

/// So many lookaheads follow an item in the panel `items`.
const LOOKAHEADS_IN_A_LINE: usize = 8;

/// The items, a row each. Then the one that is chosen with all of its lookaheads, and the items as
/// the notes that programs know.
pub(super) fn items(view: &View, state: u32, progress: Option<&Progress>) -> (Panel, Vec<Panel>) {
    let (build, grammar) = (view.build, &view.build.grammar);
    let look = |index| item_look(build, progress, state, index);
    let mut items = build.automaton.items(grammar, state);
    items.truncate((0..items.len()).take_while(|&index| look(index) != Look::Hidden).count());
    let lookaheads = lookaheads(view, state, &items, progress);
    let in_table = build.table.state_from(state);
    let chosen = view.focus.item.filter(|&it| it < items.len() && view.focus.state == in_table);

    let is_exported = view.is_exported("item-list");
    let cell = |row: usize, column: usize| {
        let item = items[row];
        let cell = match column {
            0 => Cell::new(item.rule),
            1 if is_exported => Cell::new(item.text(grammar)),
            1 => {
                Cell::new(around_the_dot(grammar, item, ITEM_CHARACTERS)).title(item.text(grammar))
            }
            _ if lookaheads[row].is_empty() => Cell::default(),
            _ => Cell::new(grammar.spell_set(lookaheads[row].iter().copied(), false)),
        };
        let cell = cell.look(look(row)).look_if(chosen == Some(row), Look::Active);
        match in_table {
            Some(state) => cell.pick(Selection::Item { state: state as usize, index: row }),
            None => cell,
        }
    };
    let has_lookaheads = lookaheads.iter().any(|tokens| !tokens.is_empty());
    let headings = &["rule", "item", "lookaheads"][..if has_lookaheads { 3 } else { 2 }];
    let focus = (0..items.len()).find(|&index| look(index) == Look::Active).or(chosen);
    let title = format!("State {}", label(build, state).text);
    let kernel_size = build.automaton.kernel(state).len();
    let note = format!("{}, {kernel_size} in the kernel", labels::count(items.len(), "item"));
    let list = view.listing(("item-list", &title), headings, items.len(), focus.or(Some(0)), cell);

    let in_full = chosen.and_then(|index| why::chosen_item(view, state, index));
    let in_full = in_full.or_else(|| why::chosen_entry(view, state).filter(|_| progress.is_none()));
    let line = |(item, tokens): (&Item, &Vec<SymbolId>)| {
        let names = tokens.iter().map(|&token| grammar.name(token));
        let names = format!("  {}", labels::joined(names, " ", LOOKAHEADS_IN_A_LINE));
        let names = (!tokens.is_empty()).then(|| Cell::new(names).look(Look::Muted));
        [Cell::code(item.text(grammar))].into_iter().chain(names).collect()
    };
    let lines = items.iter().zip(&lookaheads).map(line).collect();
    let as_notes = Panel::notes("items", &title, lines).with_note(&note).superseded();
    (list.with_note(note), in_full.into_iter().chain([as_notes]).collect())
}

/// For each item. In LR(0) and SLR(1) only a finished item has any: those that it is reduced on.
fn lookaheads(
    view: &View,
    state: u32,
    items: &[Item],
    progress: Option<&Progress>,
) -> Vec<Vec<SymbolId>> {
    // Only LR(1) finds its lookaheads before all the states are there.
    if progress.is_some() && view.build.automaton.method() != Method::Lr1 {
        return vec![Vec::new(); items.len()];
    }
    view.build.lookaheads(state, items)
}

/// Every move out of the state, and then every move into it.
pub(super) fn ways(view: &View, state: u32, progress: Option<&Progress>) -> Panel {
    let (build, grammar) = (view.build, &view.build.grammar);
    let automaton = &build.automaton;
    let look = |from, to| progress.map_or(Look::Plain, |progress| progress.move_look(from, to));
    let target = |to| progress.map_or(to, |progress| progress.target(to));
    let mut moves: Vec<_> =
        automaton.moves(state).iter().map(|it| (state, it.0, target(it.1))).collect();
    moves.retain(|&(from, _, to)| look(from, to) != Look::Hidden);
    let out_count = moves.len();
    let before_dot = |item: Item| grammar.rule(item.rule).rhs[..item.dot as usize].last().copied();
    if let Some(symbol) = automaton.kernel(state).next().and_then(before_dot) {
        let sources = automaton.predecessors(state).iter().copied();
        let made = sources.filter(|&from| look(from, state) != Look::Hidden);
        moves.extend(made.map(|from| (from, symbol, state)));
    }

    let cell = |row: usize, column: usize| {
        let (from, symbol, to) = moves[row];
        let (way, other) = if row < out_count { ("to", to) } else { ("from", from) };
        let other = label(build, other);
        match column {
            0 => Cell::new(way),
            1 => other,
            _ => Cell { pick: other.pick, ..Cell::new(grammar.name(symbol)).look(look(from, to)) },
        }
    };
    let active = moves.iter().position(|&(from, _, to)| look(from, to) == Look::Active);
    view.listing(("ways", "Moves"), &["", "state", "on"], moves.len(), active.or(Some(0)), cell)
}
