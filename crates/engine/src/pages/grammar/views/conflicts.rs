//! The table's conflicts: the chosen one with its trees, and all of them by cause.

use super::super::conflicts::{
    self, ActionReport, ConflictReport, Effort, PrecedenceReport, Reporter,
};
use super::super::strategy::{Strategy, trial};
use super::focus::picks_entry;
use super::table::conflict_text;
use super::{View, derivation, short};
use crate::keys;
use crate::screen::{Body, Cell, Edge, Effect, Graph, Line, Look, Node, Panel};
use crate::selection::Selection;
use crate::views::labels;
use crate::views::lines::{aside, code, mixed, prose};
use basecheck_core::lr::{self, Action, Conflict, Explanation, Verdict, Witness};

/// In a larger table, no search runs until a conflict is chosen.
const MOST_STATES_TO_EXPLAIN_UNASKED: usize = 500;
/// Of a larger tree, only the part around the conflict is drawn.
const MOST_NODES_OF_A_WHOLE_TREE: usize = 15;
const MOST_TREES: usize = 3;
const RULES_IN_A_CAUSE: usize = 3;

/// The panel that tells of a conflict, and a tree for each of its actions.
pub(super) fn explain(view: &View, conflict: &Conflict) -> (Panel, Vec<Panel>) {
    let build = view.build;
    let is_chosen =
        view.focus.state.zip(view.focus.symbol) == Some((conflict.state, conflict.token));
    let is_small = build.table.state_count() <= MOST_STATES_TO_EXPLAIN_UNASKED;
    let effort = if is_chosen { Effort::Full } else { Effort::Quick };
    let explanation =
        (is_chosen || is_small).then(|| build.findings.explain(build, conflict, effort));
    let reporter = Reporter::new(build, &view.context.document.source);
    let report = reporter.conflict(conflict, explanation.as_deref());
    let title = format!("State {} on {}", conflict.state, report.token);
    let entry =
        Selection::Entry { state: conflict.state as usize, symbol: conflict.token as usize };
    let choose = Effect::Pick(entry.to_string());

    let Some(explanation) = explanation else {
        let lines =
            [vec![heading(&report)], item_lines(&report), vec![resolution(conflict, &report)]];
        return (
            Panel::notes("entry", title, lines.concat()).offering("Explain", choose),
            Vec::new(),
        );
    };
    let precedences = reporter.precedences(conflict, &explanation);
    let mut panel = Panel::notes("entry", title, lines(view, conflict, &report, &precedences));
    if report.ambiguous {
        let pick = parse(&report.sentences[0], Some(Strategy::General));
        panel = panel.offering("Parse it", pick);
    }
    if explanation.verdict == Verdict::Undecided && !is_chosen {
        panel = panel.offering("Search further", choose);
    }
    if let Some(method) = build.findings.method_without(build, conflict, &explanation) {
        let effect = Effect::Set(keys::METHOD.to_owned(), method.name().to_owned());
        panel = panel.offering(&format!("Use {}", method.title()), effect);
    }
    (panel, trees(view, &explanation, &precedences))
}

fn parse(sentence: &str, strategy: Option<Strategy>) -> Effect {
    // For an empty input, the page would make a sentence up.
    Effect::Pick(trial(if sentence.is_empty() { "ε" } else { sentence }, "run", strategy))
}

fn heading(report: &ConflictReport) -> Line {
    vec![Cell::strong(format!("A {} conflict. ", report.kind))]
}

fn item_lines(report: &ConflictReport) -> Vec<Line> {
    let mut lines: Vec<Line> = report.items.iter().map(code).collect();
    if report.items_omitted > 0 {
        lines.push(aside(format!("… and {}", labels::count(report.items_omitted, "more item"))));
    }
    lines
}

fn resolution(conflict: &Conflict, report: &ConflictReport) -> Line {
    let rule = if conflict.shifts { "a shift wins" } else { "the earliest rule wins" };
    prose(format!("As in Bison, {rule}: {}.", report.resolution))
}

fn lines(
    view: &View,
    conflict: &Conflict,
    report: &ConflictReport,
    precedences: &[PrecedenceReport],
) -> Vec<Line> {
    let mut lines = vec![[heading(report), prose(&report.explanation)].concat()];
    let mut last_sentence = None;
    for action in &report.actions {
        if action.sentence.is_some() && last_sentence != Some(&action.marked) {
            lines.push(code(&action.marked));
            last_sentence = Some(&action.marked);
        }
        lines.extend(action_lines(action));
    }
    lines.push(resolution(conflict, report));
    for PrecedenceReport { action, declarations, .. } in precedences {
        let outcome =
            format!(" the parser would {action}, and no other cell's action would change.");
        lines.push(mixed(["With ", &declarations.join("  "), &outcome]));
    }
    lines.push(aside("The items in conflict:"));
    lines.extend(item_lines(report));
    lines.push(prose(view.build.classes()));
    lines
}

fn action_lines(action: &ActionReport) -> Vec<Line> {
    let name = labels::capitalised(&action.action);
    if action.never_right {
        return vec![prose(format!("{name}: this is right in no sentence."))];
    } else if action.sentence.is_none() {
        return vec![prose(format!("{name}: the search for a sentence gave up."))];
    }
    let mut lines = vec![aside(format!("{name}:"))];
    for rule in &action.derivation {
        // A paragraph would drop plain spaces.
        let indent = "\u{A0}".repeat(2 * rule.depth);
        let text = Cell::code(&rule.text).pick(Selection::Rule(rule.rule as usize));
        let place = rule.line.map(|line| Cell::new(format!("  line {line}")).look(Look::Muted));
        let indent = (rule.depth > 0).then(|| Cell::new(indent));
        lines.push(indent.into_iter().chain([text]).chain(place).collect());
    }
    lines
}

fn trees(view: &View, explanation: &Explanation, precedences: &[PrecedenceReport]) -> Vec<Panel> {
    let (grammar, vocabulary) = (&view.build.grammar, &view.build.vocabulary);
    let mut panels = Vec::new();
    for (action, witness) in explanation.witnesses().take(MOST_TREES) {
        let mut panel = tree(view, &format!("tree-{}", panels.len() + 1), action, witness);
        if explanation.ambiguity().is_none() {
            let sentence = vocabulary.write(grammar, &witness.sentence);
            panel = panel.offering("Parse it", parse(&sentence, None));
        }
        let kind = if matches!(action, Action::Reduce(_)) { "reduce" } else { "shift" };
        if let Some(PrecedenceReport { mend, .. }) = precedences.iter().find(|it| it.action == kind)
        {
            panel = panel.offering(&mend.label, Effect::Mend(mend.clone()));
        }
        panels.push(if panels.is_empty() { panel } else { panel.beside() });
    }
    panels
}

fn tree(view: &View, id: &str, action: Action, whole: &Witness) -> Panel {
    let grammar = &view.build.grammar;
    let is_large = whole.tree.node_count() > MOST_NODES_OF_A_WHOLE_TREE;
    let witness = if is_large { &whole.around_the_fork(grammar) } else { whole };
    let look = |node| match node {
        _ if node == witness.fork_node => Look::Active,
        _ if Some(node) == witness.token_node => Look::Related,
        _ => Look::Plain,
    };
    let title = match action {
        Action::Shift(_) => "If it shifts".to_owned(),
        Action::Reduce(rule) => format!("If it reduces by rule {rule}"),
        _ => "If it accepts".to_owned(),
    };
    let mut panel = derivation::panel(id, title, grammar, &witness.tree, &look);
    if let Body::Graph(graph) = &mut panel.body {
        mark_fork(graph, witness.dot as usize, &short(action));
    }
    panel.or_note(if is_large { "around the fork" } else { "" })
}

/// Puts a `•` among the children of the active node, with `dot` of them before it.
fn mark_fork(graph: &mut Graph, dot: usize, action: &str) {
    let is_fork = |node: &Node| node.label.look == Look::Active;
    let Some(from) = graph.nodes.iter().position(is_fork) else { return };
    let first_child = graph.edges.partition_point(|edge| edge.from < from);
    let after_children = graph.edges.partition_point(|edge| edge.from <= from);
    let edge = Edge { from, to: graph.nodes.len(), look: Look::Active, ..Edge::default() };
    graph.edges.insert((first_child + dot).min(after_children), edge);
    let label =
        Cell::new("•").look(Look::Bad).title(format!("The parser is here, and does {action}"));
    graph.nodes.push(Node { label, terminal: true, ..Node::default() });
}

/// The causes, and every conflict in the order of those.
pub(super) fn lists(view: &View, shown: Option<&Conflict>) -> [Panel; 2] {
    let causes = lr::causes(&view.build.table);
    let numbered =
        (1..).zip(&causes).flat_map(|(number, cause)| cause.iter().map(move |&it| (number, it)));
    let conflicts: Vec<(usize, &Conflict)> = numbered.collect();
    let active = conflicts.iter().position(|&(_, conflict)| Some(conflict) == shown);
    let active_cause = active.map(|row| conflicts[row].0 - 1);
    [cause_list(view, &causes, active_cause), conflict_list(view, &conflicts, active)]
}

fn cause_list(view: &View, causes: &[Vec<&Conflict>], active: Option<usize>) -> Panel {
    let reporter = Reporter::new(view.build, &view.context.document.source);
    let cell = |row: usize, column: usize| {
        let (cause, first) = (&causes[row], causes[row][0]);
        let rules = first.rules.iter().map(|&rule| reporter.rule(rule));
        let text = match column {
            0 => (row + 1).to_string(),
            1 => cause.len().to_string(),
            2 => conflicts::kind(first).to_owned(),
            3 => labels::joined(rules.filter_map(|rule| rule.line), ", ", RULES_IN_A_CAUSE),
            _ => labels::joined(rules.map(|rule| rule.text), "  or  ", RULES_IN_A_CAUSE),
        };
        let cell = picks_entry(Cell::new(text), first.state, first.token);
        cell.look_if(active == Some(row), Look::Active)
    };
    let headings = ["", "cells", "kind", "line", "whether to reduce"];
    view.listing(("causes", "Causes"), &headings, causes.len(), active, cell)
        .with_note(labels::count(causes.len(), "cause"))
}

fn conflict_list(view: &View, conflicts: &[(usize, &Conflict)], active: Option<usize>) -> Panel {
    let cell = |row: usize, column: usize| {
        let (cause, conflict) = conflicts[row];
        let cell = match column {
            0 => Cell::state(conflict.state),
            1 => Cell::new(view.build.grammar.name(conflict.token)),
            2 => Cell::new(conflicts::kind(conflict)),
            3 => Cell::new(conflict_text(view, conflict, usize::MAX)),
            _ => Cell::new(cause),
        };
        picks_entry(cell, conflict.state, conflict.token).look_if(active == Some(row), Look::Active)
    };
    let headings = ["state", "token", "kind", "actions", "cause"];
    view.listing(("conflicts", "Conflicts"), &headings, conflicts.len(), active, cell)
        .with_note(format!("in {}", labels::count(conflicts.len(), "cell")))
}
