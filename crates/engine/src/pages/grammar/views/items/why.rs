//! The chosen item with its lookaheads, and why it has the one that was clicked.

use super::super::super::reasons::{self, WhyReport};
use super::super::View;
use crate::screen::{Cell, Line, Look, Panel};
use crate::selection::Selection;
use crate::views::lines::{code, mixed, prose};

/// For the item at this place in one of the automaton's states.
pub(super) fn chosen_item(view: &View, state: u32, index: usize) -> Option<Panel> {
    let (build, grammar) = (view.build, &view.build.grammar);
    let items = build.automaton.items(grammar, state);
    let item = *items.get(index)?;
    let lookaheads = build.lookaheads(state, &items[..=index]).pop()?;
    let row = build.table.state_from(state)? as usize;
    let token = view.focus.symbol.filter(|&symbol| grammar.is_terminal(symbol));

    let mut lines = vec![code(item.text(grammar))];
    let mut note = "";
    if !lookaheads.is_empty() {
        let size = Cell::new(format!(" ({}) ", lookaheads.len())).look(Look::Muted);
        let mut line = vec![Cell::strong("Lookaheads"), size];
        for &lookahead in &lookaheads {
            let pick = Selection::Lookahead { state: row, index, token: lookahead as usize };
            let name = Cell::code(grammar.name(lookahead)).pick(pick);
            line.extend([Cell::code(" "), name]);
        }
        lines.push(line);
        note = "click a token";
    }
    // The answer goes first, as a real grammar's lookaheads can fill the panel.
    if let Some(token) = token {
        lines.splice(..1, answer(&reasons::for_item(build, state, item, token)));
    }
    Some(Panel::notes("item", "The chosen item", lines).with_note(note))
}

/// For a cell of the table, or a search for a state and a token.
pub(super) fn chosen_entry(view: &View, state: u32) -> Option<Panel> {
    let token = view.focus.symbol.filter(|&symbol| view.build.grammar.is_terminal(symbol))?;
    view.focus.state?;
    let lines = reasons::for_state(view.build, state, token).iter().flat_map(answer).collect();
    Some(Panel::notes("why", format!("Why {}", view.build.grammar.name(token)), lines))
}

fn answer(report: &WhyReport) -> Vec<Line> {
    let verb = if report.is_lookahead { " is a lookahead of " } else { " is no lookahead of " };
    let numbered = |(sentence, number): (&String, usize)| match report.chain.len() {
        1 => prose(sentence),
        _ => prose(format!("{number}. {sentence}")),
    };
    let mut lines = vec![mixed(["", &report.token, verb, &report.item])];
    lines.extend(report.chain.iter().zip(1..).map(numbered));
    lines
}
