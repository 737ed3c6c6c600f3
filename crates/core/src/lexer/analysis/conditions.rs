//! Start conditions: those that are declared, and those in force at each place among the rules.

use crate::lexer::cursor::Diagnostics;
use crate::lexer::error::{Error, Warning};
use crate::lexer::specification::Condition;
use crate::lexer::syntax::{FlexKind as Kind, Node};
use crate::{LimitExceeded, Span};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Each rule is linked to each of its conditions, so their product needs a bound.
const MOST_MEMBERSHIPS: usize = 2_000_000;

/// A `<A,B>`, or the brace of a scope.
struct Selection {
    span: Span,
    /// Its own conditions and those of the scopes around it.
    conditions: BTreeSet<usize>,
}

/// Is told of each node that concerns start conditions, in the order of the file.
pub(super) struct Conditions<'a> {
    pub declared: Vec<Condition>,
    pub numbers: FxHashMap<&'a str, usize>,
    pub diagnostics: Diagnostics,
    open_scopes: Vec<Selection>,
    /// A `<A,B>` that waits for its rule or its brace.
    prefix: Option<Selection>,
    with_end_rule: BTreeSet<usize>,
    memberships: usize,
}

impl<'a> Conditions<'a> {
    pub(super) fn new() -> Self {
        Self {
            declared: vec![Condition { name: "INITIAL".to_owned(), exclusive: false }],
            numbers: [("INITIAL", 0)].into_iter().collect(),
            diagnostics: Diagnostics::default(),
            open_scopes: Vec::new(),
            prefix: None,
            with_end_rule: BTreeSet::new(),
            memberships: 0,
        }
    }

    /// A `%s` or `%x` line.
    pub(super) fn declare(&mut self, line: Node<'a>) {
        let exclusive = line.kind() == Kind::ExclusiveConditions;
        for piece in line.children().filter(|child| child.kind() == Kind::Name) {
            let name = piece.text();
            if self.numbers.contains_key(name) {
                self.diagnostics.warn(Warning::DeclaredTwice(name.to_owned()), piece.span());
            } else {
                self.numbers.insert(name, self.declared.len());
                self.declared.push(Condition { name: name.to_owned(), exclusive });
            }
        }
    }

    /// A `<A,B>`.
    pub(super) fn select(&mut self, list: Node) {
        let mut conditions = self.take_selected();
        for piece in list.children() {
            match (piece.kind(), self.numbers.get(piece.text())) {
                (Kind::AllConditions, _) => conditions.extend(0..self.declared.len()),
                (Kind::Name, Some(&number)) => {
                    conditions.insert(number);
                }
                (Kind::Name, None) => {
                    let error = Error::UnknownCondition(piece.text().to_owned());
                    self.diagnostics.fail(error, piece.span());
                }
                _ => {}
            }
        }
        let is_closed = list.text().ends_with('>');
        if is_closed {
            self.prefix = Some(Selection { span: list.span(), conditions });
        }
    }

    pub(super) fn open_scope(&mut self, brace: Node) {
        let conditions = self.take_selected();
        self.count_memberships(conditions.len(), brace);
        self.open_scopes.push(Selection { span: brace.span(), conditions });
    }

    pub(super) fn close_scope(&mut self) {
        self.open_scopes.pop();
    }

    /// The conditions of a rule. With none selected, they are all that are not exclusive.
    pub(super) fn of_rule(&mut self, pattern: Node) -> Vec<usize> {
        self.count_memberships(self.declared.len(), pattern);
        let selected = self.take_selected();
        if selected.is_empty() {
            (0..self.declared.len()).filter(|&number| !self.declared[number].exclusive).collect()
        } else {
            selected.into_iter().collect()
        }
    }

    /// The conditions of an `<<EOF>>` rule. With none selected, they are all that have none yet.
    /// A condition keeps its first such rule.
    pub(super) fn of_end_rule(&mut self, end_of_file: Node) -> Vec<usize> {
        self.count_memberships(self.declared.len(), end_of_file);
        let selected = self.take_selected();
        let is_wanted = |number: &usize| selected.is_empty() || selected.contains(number);
        let wanted = (0..self.declared.len()).filter(is_wanted);
        let free: Vec<usize> = wanted.filter(|it| !self.with_end_rule.contains(it)).collect();
        if free.is_empty() || free.len() < selected.len() {
            self.diagnostics.warn(Warning::SecondEndRule, end_of_file.span());
        }
        self.with_end_rule.extend(&free);
        free
    }

    /// Reports what is still open where the rules end.
    pub(super) fn report_unfinished(&mut self) {
        if let Some(prefix) = self.prefix.take() {
            let error = Error::Expected("a rule after these start conditions");
            self.diagnostics.fail(error, prefix.span);
        }
        for scope in self.open_scopes.drain(..) {
            let error = if scope.conditions.is_empty() {
                Error::Misplaced(
                    "this `{` is never closed; an action must start on the line of its pattern",
                )
            } else {
                Error::Unclosed("{")
            };
            self.diagnostics.fail(error, scope.span);
        }
    }

    /// The conditions that are written before or around what comes next.
    fn take_selected(&mut self) -> BTreeSet<usize> {
        match (self.prefix.take(), self.open_scopes.last()) {
            (Some(prefix), _) => prefix.conditions,
            (None, Some(scope)) => scope.conditions.clone(),
            (None, None) => BTreeSet::new(),
        }
    }

    fn count_memberships(&mut self, more: usize, piece: Node) {
        self.memberships += more;
        let what = "pairs of a rule and a start condition";
        if let Err(limit) = LimitExceeded::check(self.memberships, MOST_MEMBERSHIPS, what) {
            let start = piece.span().start;
            let first_character = piece.text().chars().next().map_or(0, char::len_utf8);
            self.diagnostics.fail(Error::Limit(limit), start..start + first_character);
        }
    }
}
