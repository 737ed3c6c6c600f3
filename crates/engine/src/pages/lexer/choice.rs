//! What the three stages of automata are about: the whole lexer or one rule, and a state in it.

use crate::Document;
use crate::screen::{Body, Cell, Graph, Panel};
use crate::selection::Selection;
use crate::sources::lexer::Source;

/// Each numbers its states in its own way.
#[derive(Clone, Copy)]
pub(super) enum Automaton {
    Nfa,
    Dfa,
    Minimal,
}

/// The chosen rule, also when a state of its own automaton is chosen.
pub(super) fn chosen_rule(document: &Document) -> Option<usize> {
    match document.parsed_selection()? {
        Selection::Rule(rule) | Selection::RuleState { rule, .. } => Some(rule),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    automaton: Automaton,
    /// One that has a pattern, so never the default rule.
    pub rule: Option<usize>,
    pub condition: Option<usize>,
    /// It may be past the last state.
    pub state: Option<usize>,
}

impl Choice {
    pub(super) fn new(source: &Source, document: &Document, automaton: Automaton) -> Self {
        let specification = &source.specification;
        let rule = chosen_rule(document).filter(|it| (1..=specification.rules.len()).contains(it));
        let state = match document.parsed_selection() {
            Some(Selection::State(state)) => Some(state),
            Some(Selection::RuleState { automaton: of, state, .. }) => {
                rule.and((of == automaton as usize).then_some(state))
            }
            _ => None,
        };
        let condition = document.selected(Selection::Condition);
        let condition = condition.filter(|&it| it < specification.conditions.len());
        Self { automaton, rule, condition, state }
    }

    /// Makes a click on a state in these panels stay within the chosen rule.
    pub(super) fn keep_rule(self, panels: &mut [Panel]) {
        for panel in panels {
            match &mut panel.body {
                Body::Graph(graph) => {
                    self.keep_rule_in_graph(graph);
                    graph.focus.iter_mut().for_each(|focus| self.keep_rule_in_graph(focus));
                }
                Body::Grid(grid) => {
                    let cells = grid.cells.iter_mut().flatten().chain(&mut grid.row_headings);
                    cells.for_each(|cell| self.keep_rule_in_cell(cell));
                }
                _ => {}
            }
        }
    }

    fn keep_rule_in_graph(self, graph: &mut Graph) {
        for node in &mut graph.nodes {
            self.keep_rule_in_cell(&mut node.label);
            node.members.iter_mut().for_each(|member| self.keep_rule_in_cell(member));
        }
    }

    fn keep_rule_in_cell(self, cell: &mut Cell) {
        let (Some(rule), Some(state)) = (self.rule, cell.tone) else { return };
        let (automaton, state) = (self.automaton as usize, state as usize);
        if cell.pick == Selection::State(state).to_string() {
            // A second click lets go of the state, but not of the rule.
            let within = Selection::RuleState { rule, automaton, state };
            let selection = if self.state == Some(state) { Selection::Rule(rule) } else { within };
            cell.pick = selection.to_string();
        }
    }
}
