//! One conflict, as the command prints it and the page shows it.

use super::super::build::Build;
use super::{MOST, action_text, advice, before_token, items_on, kind, way_to_state};
use basecheck_core::grammar::RuleId;
use basecheck_core::lr::{Action, Conflict, Evidence, Explanation, Item, OutlineRow, Witness};
use serde::{Deserialize, Serialize};

/// A cell of the ACTION table with more than one action.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ConflictReport {
    /// Its row.
    pub state: u32,
    /// Its column.
    pub token: String,
    /// `shift/reduce`, `reduce/reduce`, or `shift/reduce/reduce`.
    pub kind: String,
    /// The items that shift the token, and then those that reduce on it: the first 60.
    pub items: Vec<String>,
    /// How many more items there are.
    pub items_omitted: usize,
    /// [`Self::reached_by`] if there is one. Otherwise a shortest input that leads to the state,
    /// then `•` and the token.
    pub example: String,
    /// A shortest input after which two of the actions are right, then `•` and the token.
    pub reached_by: Option<String>,
    /// What the parser does there: `shift to state 7`.
    pub resolution: String,
    /// Whether a sentence was found that has two trees. If not, see [`Self::verdict`].
    pub ambiguous: bool,
    /// That sentence, or else the sentence of each of [`Self::actions`] that has one.
    pub sentences: Vec<String>,
    /// `ambiguous`, `lookahead`, `never-both`, `undecided` or `not-searched`.
    pub verdict: String,
    /// The same in words.
    pub explanation: String,
    /// The weakest method that has no such conflict: `ielr`.
    pub removed_by: Option<String>,
    /// The shift, and then the reductions: the first 60.
    pub actions: Vec<ActionReport>,
    /// Its place in [`GrammarReport::causes`](crate::grammar::GrammarReport::causes).
    pub cause: usize,
}

/// One of a conflict's actions, and a sentence in which it is right.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ActionReport {
    /// `shift to state 7`.
    pub action: String,
    /// Whether no sentence at all can be parsed by taking it.
    pub never_right: bool,
    /// Names of terminals. If there is none and it is not [`Self::never_right`], none was found.
    pub sentence: Option<String>,
    /// That sentence with `•` at the conflict.
    pub marked: String,
    /// The part of its tree around the conflict: `E + [E • + E]`.
    pub reading: String,
    /// The rules of that part, each before those that expand its symbols.
    pub derivation: Vec<RuleReport>,
}

/// A rule, and where it is written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleReport {
    /// Its number.
    pub rule: u32,
    /// `E → E + E`, with a `•` if the parser is in it at the conflict.
    pub text: String,
    /// From 1. The added start rule has none.
    pub line: Option<usize>,
    /// In a derivation, how many of the rules are its ancestors.
    pub depth: usize,
}

/// A build with its source.
pub(crate) struct Reporter<'a> {
    pub(super) build: &'a Build,
    pub(super) source: &'a str,
    /// The offset of each line break.
    line_ends: Vec<usize>,
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(build: &'a Build, source: &'a str) -> Self {
        let line_ends = source.match_indices('\n').map(|(offset, _)| offset).collect();
        Self { build, source, line_ends }
    }

    pub(super) fn line_at(&self, offset: usize) -> usize {
        self.line_ends.partition_point(|&end| end < offset) + 1
    }

    pub(crate) fn rule(&self, rule: RuleId) -> RuleReport {
        let grammar = &self.build.grammar;
        let definition = grammar.rule(rule);
        let is_added = definition.lhs == grammar.nonterminals().start;
        let line = (!is_added).then(|| self.line_at(definition.span.start));
        RuleReport { rule, text: grammar.rule_text(rule), line, depth: 0 }
    }

    pub(crate) fn conflict(
        &self,
        conflict: &Conflict,
        explanation: Option<&Explanation>,
    ) -> ConflictReport {
        let (build, grammar) = (self.build, &self.build.grammar);
        let Conflict { state, token, .. } = *conflict;
        let mut items = items_on(build, state, token);
        items.retain(|item| match item.next(grammar) {
            Some(_) => conflict.shifts,
            None => item.rule == 0 || conflict.rules.binary_search(&item.rule).is_ok(),
        });
        let input = explanation.and_then(|explanation| explanation.input.clone());
        let reached_by = input.map(|input| before_token(grammar, input, conflict));
        let removed_by =
            explanation.and_then(|found| build.findings.method_without(build, conflict, found));
        let (verdict, in_words) = advice::verdict(build, explanation, removed_by);
        let sentences = explanation.iter().flat_map(|explanation| explanation.sentences());
        let actions = explanation.iter().flat_map(|explanation| &explanation.actions);
        ConflictReport {
            state,
            token: grammar.name(token).to_owned(),
            kind: kind(conflict).to_owned(),
            items: items.iter().take(MOST).map(|item| item.text(grammar)).collect(),
            items_omitted: items.len().saturating_sub(MOST),
            example: reached_by.clone().unwrap_or_else(|| way_to_state(build, conflict)),
            reached_by,
            resolution: action_text(grammar, build.table.action(state, token)),
            ambiguous: explanation.is_some_and(|explanation| explanation.ambiguity().is_some()),
            sentences: sentences.map(|it| build.vocabulary.write(grammar, it)).collect(),
            verdict: verdict.to_owned(),
            explanation: in_words,
            removed_by: removed_by.map(|method| method.name().to_owned()),
            actions: actions
                .take(MOST)
                .map(|(action, found)| self.action(*action, found))
                .collect(),
            cause: 0,
        }
    }

    fn action(&self, action: Action, evidence: &Evidence) -> ActionReport {
        let grammar = &self.build.grammar;
        let mut report = ActionReport {
            action: action_text(grammar, action),
            never_right: *evidence == Evidence::NeverRight,
            ..ActionReport::default()
        };
        if let Some(witness) = evidence.witness() {
            report.sentence = Some(self.build.vocabulary.write(grammar, &witness.sentence));
            report.marked = self.marked(witness);
            report.reading = witness.bracketed(grammar);
            report.derivation = witness.outline().into_iter().map(|row| self.row(row)).collect();
        }
        report
    }

    fn marked(&self, witness: &Witness) -> String {
        let names = witness.sentence.iter().map(|&token| self.build.grammar.name(token));
        let mut words: Vec<&str> = names.collect();
        words.insert(witness.fork, "•");
        words.join(" ")
    }

    fn row(&self, OutlineRow { depth, rule, dot, .. }: OutlineRow) -> RuleReport {
        let mut report = RuleReport { depth, ..self.rule(rule) };
        if let Some(dot) = dot {
            report.text = Item { rule, dot }.text(&self.build.grammar);
        }
        report
    }
}
