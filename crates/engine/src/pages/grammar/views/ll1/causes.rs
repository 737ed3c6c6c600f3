//! Why the LL(1) table has conflicts, with a button for each rewrite that takes a cause away.

use super::super::super::top_down::{advice, tokens_text};
use super::super::{View, rewrite};
use crate::screen::{Cell, Effect, Line, Look, Panel};
use crate::selection::Selection;
use crate::views::{labels, lines};
use basecheck_core::grammar::Ll1Conflict;

/// So many conflicts of each cause are spelled out.
const MOST_OF_A_CAUSE: usize = 6;

/// With a nonterminal or one of its rules chosen, it has all of that row's conflicts and no others.
pub(super) fn panel(view: &View) -> Option<Panel> {
    let (build, grammar) = (view.build, &view.build.grammar);
    let all = build.ll1_causes().conflicts();
    all.first()?;
    let row = view.focus.symbol.or(view.focus.rule.map(|rule| grammar.rule(rule).lhs));
    let of_row: Vec<&Ll1Conflict> = all.iter().filter(|it| Some(it.nonterminal) == row).collect();
    let mut text = Vec::new();
    let mut offers = Vec::new();
    for group in all.chunk_by(|a, b| a.cause == b.cause) {
        let cause = group[0].cause;
        let shown: Vec<&Ll1Conflict> = match of_row.is_empty() {
            true => group.iter().take(MOST_OF_A_CAUSE).collect(),
            false => of_row.iter().copied().filter(|it| it.cause == cause).collect(),
        };
        text.extend(shown.iter().map(|conflict| line(view, conflict)));
        if of_row.is_empty() && group.len() > shown.len() {
            let rest = labels::count(group.len() - shown.len(), "more conflict");
            text.push(lines::aside(format!(
                "… and {rest} for {}. Click a row of the table for its own.",
                cause.title()
            )));
        }
        text.extend(advice(cause).filter(|_| !shown.is_empty()).map(lines::aside));
        if !cause.remedy().is_empty() {
            offers.push(cause.remedy());
        }
    }
    let note = match of_row.first() {
        Some(conflict) => format!("only the row of {}", grammar.name(conflict.nonterminal)),
        None => labels::count(all.len(), "cause"),
    };
    let mut panel = Panel::notes("ll1-causes", "Why not LL(1)", text).with_note(note);
    for remedy in offers {
        panel = panel.offering(remedy[0].title(), Effect::Pick(rewrite::pick(remedy)));
    }
    Some(panel)
}

/// `E on { (, id }  direct left recursion: E → E + T`.
fn line(view: &View, conflict: &Ll1Conflict) -> Line {
    let grammar = &view.build.grammar;
    let row = Cell::code(grammar.name(conflict.nonterminal));
    vec![
        row.pick(Selection::Rule(conflict.rules[0] as usize)),
        Cell::new(" on ").look(Look::Muted),
        Cell::code(tokens_text(grammar, conflict)),
        Cell::new(format!(" has {}", view.build.describe_ll1(conflict))),
    ]
}
