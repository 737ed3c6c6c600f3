//! The Parse stage of the GLR parser: the stack as it splits and merges, and then the trees.

mod history;
mod stack;
mod trees;

use super::super::general::Trees;
use super::super::parsed::Parsed;
use super::super::strategy::Strategy;
use super::{View, short, table};
use crate::cache::Cache;
use crate::screen::{Body, Cell, Effect, Look, Mark, Panel, Screen, Tape, TapeCell, TapeRow};
use crate::views::{labels, steps};
use crate::{Problem, keys};
use basecheck_core::LimitExceeded;
use basecheck_core::grammar::END;
use basecheck_core::lr::{General, GeneralStep, Layout};
use history::History;

/// The history up to a step, by that step and the layout.
pub(crate) type Kept = Cache<(Option<usize>, Layout), Result<History, LimitExceeded>>;

pub(crate) fn show(
    view: &View,
    parsed: &Parsed,
    trees: &Trees,
    kept: &mut Kept,
    screen: &mut Screen,
) {
    let (document, layout) = (view.context.document, view.packing.packed.layout());
    let Ok(general) = view.build.general(layout) else { return };
    let history = kept.get((document.step, layout), || {
        History::new(&view.build.grammar, general, &parsed.sentence.terminals, document.step)
    });
    let history = match history {
        Ok(history) => &*history,
        Err(limit) => {
            let message = format!("this parse cannot be stepped, as {limit}");
            screen.problems.push(Problem::new("input", message).warning());
            screen.panels = trees::panels(view, trees);
            return;
        }
    };

    let is_stepping = steps::current(document, history.step_count).is_some();
    if is_stepping || parsed.error.is_some() {
        screen.panels.push(tape(view, parsed, history));
        screen.panels.push(stack::panel(&view.build.grammar, history, is_stepping).subject());
        screen.panels.push(action_table(view, parsed, history).beside());
    } else {
        screen.panels = trees::panels(view, trees);
        screen
            .panels
            .push(stack::panel(&view.build.grammar, history, false).with_note("").folded());
    }
    let follows_folded = screen.panels.last().is_some_and(|panel| panel.folded);
    let lists = lists(view, general).map(|lists| Panel { beside: follows_folded, ..lists });
    screen.panels.extend(lists.map(Panel::folded));

    let sentence = match &parsed.error {
        _ if is_stepping => {
            mark(view, parsed, history, screen);
            stack::sentence(view, history, parsed)
        }
        Some(error) => {
            format!("A syntax error at {}: {}.", error.problem.place(), error.problem.message)
        }
        None => {
            let tokens = labels::count(parsed.sentence.terminals.len(), "token");
            format!("The sentence of {tokens} has {}.", trees.summary())
        }
    };
    screen.transport = steps::transport(document, history.step_count, sentence);
}

/// Where LR has accepted an ambiguous sentence, its tree says so, and offers the others.
pub(super) fn offer_other_trees(parsed: &Parsed, tree: Panel) -> Panel {
    let Some(trees) = &parsed.other_trees else { return tree };
    let note = [format!("one of {}", trees.in_words()), tree.note.clone()];
    let general = Strategy::General.name().to_owned();
    tree.with_note(note.join("; ").trim_end_matches("; "))
        .offering("Compare the trees", Effect::Set(keys::PARSER.to_owned(), general))
}

/// Lights the step's lookahead and its rule in the editors.
fn mark(view: &View, parsed: &Parsed, history: &History, screen: &mut Screen) {
    let span = parsed.sentence.spans.get(history.position());
    screen
        .marks
        .extend(span.map(|it| Mark { look: Look::Active, ..Mark::new("input", it.clone()) }));
    if let Some(GeneralStep::Reduce { rule, .. } | GeneralStep::Share { rule, .. }) = history.step {
        view.mark_rule(rule, screen);
    }
}

fn tape(view: &View, parsed: &Parsed, history: &History) -> Panel {
    const REACH: usize = 30;
    let (terminals, position) = (&parsed.sentence.terminals, history.position());
    let position = position.min(terminals.len());
    let shown = position.saturating_sub(REACH)..(position + REACH).min(terminals.len() + 1);
    let cell = |place: usize| {
        let name = view.build.grammar.name(terminals.get(place).copied().unwrap_or(END));
        let look = match history.step {
            _ if place < position => Look::Plain,
            _ if place > position => Look::Muted,
            Some(GeneralStep::Accept { .. }) => Look::Good,
            _ if parsed.error.is_some() && history.is_finished() => Look::Bad,
            _ => Look::Active,
        };
        TapeCell::from(Cell::new(name).look(look))
    };
    let is_part = shown.len() <= terminals.len();
    let part = if is_part { "the tokens round the lookahead" } else { "" }.to_owned();
    let head = Some(position - shown.start);
    let rows = vec![TapeRow { label: String::new(), cells: shown.map(cell).collect() }];
    Panel::new("tokens", "Tokens", Body::Tape(Tape { rows, head, part, ..Tape::default() }))
}

fn action_table(view: &View, parsed: &Parsed, history: &History) -> Panel {
    let state = history.vertices[history.top()].state;
    let token = parsed.sentence.terminals.get(history.position()).copied().unwrap_or(END);
    let goto = match history.step {
        Some(GeneralStep::Reduce { rule, below, .. }) => {
            Some((history.vertices[below as usize].state, view.build.grammar.rule(rule).lhs))
        }
        _ => None,
    };
    let lit = table::Lit { state: Some(state), entry: Some((state, token)), related: goto };
    let grid = table::grid(view, (Some(state), Some(token)), lit);
    Panel::new("table", "ACTION and GOTO", Body::Grid(grid))
}

/// What the conflicts' cells lead to in the packed arrays.
fn lists(view: &View, general: &General) -> Option<Panel> {
    let count = Some(general.list_count()).filter(|&count| count > 0)?;
    let first = view.build.grammar.rules().len();
    let cell = |list: usize, column: usize| match column {
        0 => Cell::new(format!("r{}", first + list)),
        _ => Cell::new(labels::joined(general.list(list).into_iter().map(short), " ", usize::MAX)),
    };
    let panel =
        view.listing(("lists", "Lists of actions"), &["cell", "actions"], count, None, cell);
    Some(panel.with_note(format!(
        "{} with the arrays; LR takes {}",
        labels::bytes(general.bytes()),
        labels::bytes(view.packing.packed.bytes())
    )))
}
