//! A predictive parse at one of its moves: the table of moves, the tree, and the sentence.

use super::super::super::input::Sentence;
use super::super::super::parsed::Parsed;
use super::super::super::top_down::token_at;
use super::super::{View, derivation};
use super::trace::{Move, Trace};
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen};
use crate::views::{labels, steps};
use crate::with_commas;
use basecheck_core::grammar::{Derivation, END, Ll1Outcome, Ll1Parser, Ll1Step, RuleId, SymbolId};

/// How many symbols a cell of the table of moves has.
const SYMBOLS_IN_A_CELL: usize = 8;
const SYMBOLS_IN_AN_EXPORTED_CELL: usize = 60;
/// The tree of a parse with no more moves is laid out whole, so that nothing shifts as it grows.
const FEW_MOVES: usize = 40;
const MOST_EXPECTED: usize = 12;

pub(super) struct Moment<'a, 'request> {
    view: &'a View<'a, 'request>,
    parser: &'a Ll1Parser,
    parsed: &'a Parsed,
    sentence: &'a Sentence,
    trace: &'a Trace,
    /// `None` for the finished parse.
    pub step: Option<usize>,
}

impl<'a, 'request> Moment<'a, 'request> {
    pub(super) fn new(
        view: &'a View<'a, 'request>,
        parser: &'a Ll1Parser,
        parsed: &'a Parsed,
    ) -> Self {
        let sentence = &parsed.sentence;
        let trace = parsed.predictive.get_or_init(|| Trace::new(parser, &sentence.terminals));
        let step = steps::current(view.context.document, trace.moves.len());
        Self { view, parser, parsed, sentence, trace, step }
    }

    pub(super) fn count(&self) -> usize {
        self.trace.moves.len()
    }

    /// The number of the move that is shown. A finished parse shows its last.
    fn shown(&self) -> usize {
        self.step.unwrap_or(self.count() - 1)
    }

    fn current(&self) -> Move {
        self.trace.moves[self.shown()]
    }

    pub(super) fn is_accepted(&self) -> bool {
        self.trace.parse.outcome == Ll1Outcome::Accepted
    }

    fn name(&self, symbol: SymbolId) -> &str {
        self.view.build.grammar.name(symbol)
    }

    /// The rule that the step expands by.
    pub(super) fn rule(&self) -> Option<RuleId> {
        self.step.and(self.current().rule())
    }

    /// The cell of the LL(1) table that the step reads.
    pub(super) fn cell(&self) -> Option<(SymbolId, SymbolId)> {
        let (current, grammar) = (self.step.map(|_| self.current())?, &self.view.build.grammar);
        let top = self.trace.top(current);
        (!grammar.is_terminal(top)).then(|| (top, token_at(self.sentence, current.position)))
    }

    pub(super) fn mark_input(&self, screen: &mut Screen) {
        if let Some(span) = self.step.and(self.sentence.spans.get(self.current().position)) {
            screen.marks.push(Mark { look: Look::Active, ..Mark::new("input", span.clone()) });
        }
    }

    /// The table that a course asks for. A row has the state before its action.
    pub(super) fn table(&self) -> Panel {
        let tokens = &self.sentence.terminals;
        let is_exported = self.view.is_exported("predictive");
        let most = if is_exported { SYMBOLS_IN_AN_EXPORTED_CELL } else { SYMBOLS_IN_A_CELL };
        let cell = |row: usize, column: usize| {
            let made = self.trace.moves[row];
            let text = match column {
                0 => (row + 1).to_string(),
                1 => {
                    let first = made.position.saturating_sub(most);
                    let matched = self.view.names(tokens[first..made.position].iter().copied());
                    if first > 0 { format!("… {matched}") } else { matched }
                }
                2 => labels::joined(self.trace.stack(made).map(|it| self.name(it)), " ", most),
                3 => {
                    let rest = tokens[made.position..].iter().copied().take_while(|&it| it != END);
                    labels::joined(rest.chain([END]).map(|it| self.name(it)), " ", most)
                }
                _ => self.action(made),
            };
            let end_look = if self.is_accepted() { Look::Good } else { Look::Bad };
            Cell::new(text)
                .look_if(made.step.is_none() && column == 4, end_look)
                .look_if(row > self.shown(), Look::Muted)
                .look_if(self.step == Some(row), Look::Active)
        };
        let headings = ["", "matched", "stack", "input", "action"];
        let panel = ("predictive", "Predictive parse");
        let panel = self.view.listing(panel, &headings, self.count(), self.step, cell);
        let moves = labels::count(self.trace.total, "move");
        panel.with_note(match self.count() < self.trace.total {
            true => {
                format!("{}; the first {} of {moves}", self.verdict(), with_commas(self.count()))
            }
            false => format!("{}, {moves}", self.verdict()),
        })
    }

    fn verdict(&self) -> &'static str {
        match self.trace.parse.outcome {
            Ll1Outcome::Accepted if self.parsed.halt_position.is_some() => {
                "only the tokens before the lexer stopped"
            }
            Ll1Outcome::Accepted => "accepted",
            Ll1Outcome::Rejected => "rejected",
            Ll1Outcome::Undecided { .. } => "undecided",
            _ => "given up",
        }
    }

    fn action(&self, made: Move) -> String {
        match (made.rule(), made.step) {
            (Some(rule), _) => self.view.build.grammar.rule_text(rule),
            (None, Some(_)) => format!("match {}", self.name(self.trace.top(made))),
            _ if self.is_accepted() => "accept".to_owned(),
            _ if self.is_stopped_by_conflict() => "conflict".to_owned(),
            _ => "error".to_owned(),
        }
    }

    /// Whether the parse ends at a conflict, and not at an error some time after one.
    fn is_stopped_by_conflict(&self) -> bool {
        let parse = self.trace.parse;
        matches!(parse.outcome, Ll1Outcome::Undecided { nonterminal, position }
            if parse.first_preference != Some((nonterminal, position)))
    }

    fn tree_after(&self, move_count: usize) -> Derivation {
        let rules = self.trace.moves[..move_count].iter().filter_map(|made| made.rule());
        Derivation::from_leftmost(&self.view.build.grammar, self.parser.start(), rules)
    }

    pub(super) fn so_far(&self) -> Derivation {
        self.tree_after(self.shown() + 1)
    }

    /// Move `n` takes the tree's `n`th node, from the top down and from the left, off the stack.
    pub(super) fn tree(&self) -> Panel {
        let is_whole = self.count() <= FEW_MOVES;
        let tree = if is_whole { self.tree_after(self.count()) } else { self.so_far() };
        let shown = self.shown();
        let preorder = tree.preorder();
        let mut looks = vec![Look::Plain; tree.node_count()];
        for (number, &node) in preorder.iter().enumerate().skip(shown) {
            if looks[node] == Look::Plain {
                looks[node] = match (number == shown, self.current().step) {
                    (true, None) => Look::Bad,
                    (true, Some(_)) => Look::Active,
                    (false, _) => Look::Muted,
                };
            }
            if number > shown {
                tree.children(node).iter().for_each(|&child| looks[child] = Look::Hidden);
            }
        }
        let grammar = &self.view.build.grammar;
        let mut panel = derivation::panel("tree", "Tree", grammar, &tree, &|node| looks[node]);
        if let Body::Graph(graph) = &mut panel.body {
            // A nonterminal that is still on the stack has not yet come to ε.
            let waiting = graph.nodes.iter_mut().filter(|node| node.label.look == Look::Muted);
            waiting.for_each(|node| node.badge.clear());
        }
        panel
    }

    pub(super) fn sentence(&self) -> String {
        let (current, grammar) = (self.current(), &self.view.build.grammar);
        let Some(step) = self.step.and(current.step) else { return self.conclusion() };
        let top = self.name(self.trace.top(current));
        let token = self.name(token_at(self.sentence, current.position));
        #[deny(clippy::wildcard_enum_match_arm)]
        match step {
            Ll1Step::Matched => format!("{top} is on top and is the next token, so both go."),
            Ll1Step::Expanded { rule, is_preferred } => {
                let text = grammar.rule_text(rule);
                let choice = match is_preferred {
                    true => format!("their cell has a conflict, in which {text} is preferred to ε"),
                    false => format!("the table predicts {text}"),
                };
                let effect = match &grammar.rule(rule).rhs[..] {
                    [] => format!("{top} leaves the stack"),
                    rhs => format!("{top} gives way to {}", grammar.spell(rhs)),
                };
                format!("With {top} on top and {token} next, {choice}: {effect}.")
            }
            _ => steps::UNKNOWN.to_owned(),
        }
    }

    fn conclusion(&self) -> String {
        let (build, parse) = (self.view.build, self.trace.parse);
        match parse.outcome {
            Ll1Outcome::Accepted if self.parsed.halt_position.is_some() => {
                "The tokens so far are a sentence, but the lexer stopped after them.".to_owned()
            }
            Ll1Outcome::Accepted => {
                "The stack and the input are used up together, so the sentence is accepted.".into()
            }
            Ll1Outcome::Undecided { nonterminal, position } => {
                let cell = build.describe_ll1_cell(nonterminal, token_at(self.sentence, position));
                match self.is_stopped_by_conflict() {
                    true => format!("The parser cannot go on: {cell}."),
                    false => format!("This error may come of an earlier choice: {cell}."),
                }
            }
            Ll1Outcome::TooLarge(limit) => format!("The parser gives up, as {limit}."),
            _ => {
                let before = &self.sentence.terminals[..parse.position];
                let expected = self.parser.expected(&build.grammar, &build.sets, before);
                let expected = build.grammar.spell_set_within(expected, false, MOST_EXPECTED);
                let found = self.name(token_at(self.sentence, parse.position));
                format!("A syntax error: {found} is next, where only one of {expected} can be.")
            }
        }
    }
}
