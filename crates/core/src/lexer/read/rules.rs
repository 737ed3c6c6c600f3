//! The second section: rules, their start conditions and the scopes that group them.

use super::{Cursor, Header, continues_name, starts_name};
use crate::lexer::action::{self, Action, Helpers};
use crate::lexer::pattern::{self, Pattern};
use crate::lexer::{Fault, Rule, Warning};
use crate::{LimitExceeded, Span};
use std::collections::BTreeSet;

/// Each rule is linked to each of its conditions, so their product needs a bound.
const MOST_MEMBERSHIPS: usize = 2_000_000;

/// An open `<A,B>{`.
struct Scope {
    brace: Span,
    /// Its own conditions and those of the scopes around it.
    conditions: BTreeSet<usize>,
}

/// A rule whose action is still text.
struct Entry<'a> {
    /// `None` for `<<EOF>>`, which has no number but may lend its action to a `|`.
    rule: Option<(Span, Pattern, Vec<usize>)>,
    /// `None` for `|`.
    action: Option<&'a str>,
}

struct Reader<'a, 'b> {
    cursor: &'b mut Cursor<'a>,
    header: &'b mut Header<'a>,
    scopes: Vec<Scope>,
    entries: Vec<Entry<'a>>,
    /// The conditions of a `<A,B>` that waits for its rule or its brace.
    prefix: Option<(Span, BTreeSet<usize>)>,
    with_end_rule: BTreeSet<usize>,
    memberships: usize,
}

pub(super) fn read<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>) -> Vec<Rule> {
    prologue(cursor, header);
    let mut reader = Reader {
        cursor,
        header,
        scopes: Vec::new(),
        entries: Vec::new(),
        prefix: None,
        with_end_rule: BTreeSet::new(),
        memberships: 0,
    };
    while !(reader.cursor.is_done() || reader.cursor.sees("%%") || reader.cursor.has_given_up()) {
        reader.line();
    }
    reader.finish()
}

/// Before the first rule, indented lines are code.
fn prologue<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>) {
    let mut in_comment = false;
    loop {
        let start = cursor.at;
        if cursor.sees("%{") {
            cursor.skip_enclosed("%{", "\n%}");
            header.code.push(&cursor.source[start + 2..cursor.at]);
        } else if cursor.eat_blanks() {
            let line = cursor.line();
            if !in_comment && line.starts_with(['"', '[', '<', '\\']) {
                cursor.warn(Warning::IndentedRule, cursor.at..cursor.at + line.len());
            }
            in_comment = (in_comment || line.contains("/*")) && !line.contains("*/");
        } else if cursor.is_done() || !cursor.at_line_end() {
            return;
        }
        cursor.next_line();
    }
}

impl<'a> Reader<'a, '_> {
    fn line(&mut self) {
        let indented = self.cursor.eat_blanks();
        let start = self.cursor.at;
        if self.cursor.at_line_end() {
            return self.cursor.next_line();
        }
        if self.cursor.sees("%{") || self.cursor.sees("/*") {
            if !indented && self.cursor.sees("/*") {
                let fault = Fault::Misplaced("a comment among the rules must be indented");
                self.cursor.fail(fault, start..start + 2);
            }
            return self.header.code.push(action::pass(self.cursor));
        }
        if self.cursor.sees("//") {
            let fault = Fault::Misplaced("flex takes only indented `/* */` comments between rules");
            self.cursor.fail(fault, start..start + 2);
            return self.cursor.next_line();
        }
        if self.cursor.sees("<") && !self.cursor.sees("<<EOF>>") && !self.condition_list() {
            return;
        }
        while !self.cursor.has_given_up() && self.brace() {
            if self.cursor.eat_blanks() || self.cursor.at_line_end() {
                action::pass(self.cursor);
                return;
            }
        }
        self.rule();
    }

    /// Reads `<A,B>`, and tells whether the line goes on.
    fn condition_list(&mut self) -> bool {
        let start = self.cursor.at;
        self.cursor.eat("<");
        let mut conditions = self.take_conditions();
        let closed = loop {
            self.pass_line_break();
            let name_start = self.cursor.at;
            if self.cursor.eat("*") {
                conditions.extend(0..self.header.conditions.len());
            } else if let Some(name) = self.cursor.eat_name() {
                match self.header.condition_numbers.get(name) {
                    Some(&number) => _ = conditions.insert(number),
                    None => {
                        let fault = Fault::UnknownCondition(name.to_owned());
                        self.cursor.fail(fault, name_start..self.cursor.at);
                    }
                }
            } else {
                break false;
            }
            self.pass_line_break();
            if !self.cursor.eat(",") {
                break self.cursor.eat(">");
            }
        };
        if !closed {
            let what =
                "start conditions such as `<A,B>`, with no blanks; write `\"<\"` to match it";
            self.cursor.fail(Fault::Expected(what), start..self.cursor.at);
            if let Some(end) = self.cursor.line().find('>') {
                self.cursor.at += end + 1;
            } else {
                action::pass(self.cursor);
                return false;
            }
        }
        self.prefix = Some((start..self.cursor.at, conditions));

        let end = self.cursor.at;
        let spaced = self.cursor.eat_blanks();
        if self.cursor.at_line_end() || (spaced && self.cursor.sees("/*")) {
            action::pass(self.cursor);
            return false;
        }
        if spaced {
            let fault = Fault::Misplaced("no blank may follow the start conditions");
            self.cursor.fail(fault, end..self.cursor.at);
        }
        true
    }

    /// A list of conditions may go on in the next line.
    fn pass_line_break(&mut self) {
        let start = self.cursor.at;
        if !self.cursor.eat_while(|it| it.is_ascii_whitespace()).contains('\n') {
            self.cursor.at = start;
        }
    }

    /// The conditions that are written before or around what comes next.
    fn take_conditions(&mut self) -> BTreeSet<usize> {
        match self.prefix.take() {
            Some((_, conditions)) => conditions,
            None => self.scopes.last().map(|it| it.conditions.clone()).unwrap_or_default(),
        }
    }

    fn count_memberships(&mut self, more: usize, span: Span) {
        self.memberships += more;
        let what = "pairs of a rule and a start condition";
        if let Err(limit) = LimitExceeded::check(self.memberships, MOST_MEMBERSHIPS, what) {
            self.cursor.fail(Fault::Limit(limit), span);
        }
    }

    /// Opens or closes a scope, if a brace of one is next.
    fn brace(&mut self) -> bool {
        let brace = self.cursor.here();
        if self.cursor.eat("}") {
            if self.scopes.pop().is_none() {
                self.cursor.fail(Fault::Unopened("}"), brace);
            }
            return true;
        }
        let Some(inside) = self.cursor.rest().strip_prefix('{') else { return false };
        let is_name = inside.starts_with(starts_name)
            && inside.trim_start_matches(continues_name).starts_with('}');
        if is_name || inside.starts_with(|it: char| it.is_ascii_digit()) {
            return false;
        }
        self.cursor.eat("{");
        let conditions = self.take_conditions();
        self.count_memberships(conditions.len(), brace.clone());
        self.scopes.push(Scope { brace, conditions });
        true
    }

    fn rule(&mut self) {
        let start = self.cursor.at;
        let written = self.take_conditions();
        let all = self.header.conditions.iter().enumerate();
        let conditions: Vec<usize> = if written.is_empty() {
            all.filter(|(_, it)| !it.exclusive).map(|(number, _)| number).collect()
        } else {
            written.iter().copied().collect()
        };
        self.count_memberships(self.header.conditions.len(), self.cursor.here());

        let rule = if self.cursor.eat("<<EOF>>") {
            self.end_rule(written, start..self.cursor.at);
            None
        } else {
            let after_bar = self.entries.last().is_some_and(|entry| entry.action.is_none());
            let pattern = pattern::read(self.cursor, &mut self.header.dialect, after_bar);
            pattern.map(|pattern| (start..self.cursor.at, pattern, conditions))
        };
        self.cursor.eat_blanks();
        let action = if self.cursor.sees("|") {
            self.cursor.next_line();
            None
        } else {
            Some(action::pass(self.cursor))
        };
        self.entries.push(Entry { rule, action });
    }

    /// With no conditions, `<<EOF>>` is for all that have none yet.
    fn end_rule(&mut self, written: BTreeSet<usize>, span: Span) {
        let count = self.header.conditions.len();
        let is_second = if written.is_empty() {
            std::mem::replace(&mut self.with_end_rule, (0..count).collect()).len() == count
        } else {
            !written.is_disjoint(&self.with_end_rule)
        };
        self.with_end_rule.extend(written);
        if is_second {
            self.cursor.warn(Warning::SecondEndRule, span);
        }
    }

    fn finish(self) -> Vec<Rule> {
        let Self { cursor, header, scopes, entries, prefix, .. } = self;
        if let Some((span, _)) = prefix {
            cursor.fail(Fault::Expected("a rule after these start conditions"), span);
        }
        for Scope { brace, conditions } in scopes {
            let fault = if conditions.is_empty() {
                Fault::Misplaced(
                    "this `{` is never closed; an action must start on the line of its pattern",
                )
            } else {
                Fault::Unclosed("{")
            };
            cursor.fail(fault, brace);
        }
        cursor.next_line();
        header.code.push(cursor.rest());

        let helpers = Helpers::in_code(&header.code);
        let mut action = Action::default();
        let mut rules = Vec::new();
        for entry in entries.into_iter().rev() {
            if let Some(code) = entry.action {
                action = Action::read(code, &header.condition_numbers, &helpers);
            }
            if let Some((span, pattern, conditions)) = entry.rule {
                let text = cursor.source[span.clone()].to_owned();
                rules.push(Rule { text, span, conditions, action: action.clone(), pattern });
            }
        }
        rules.reverse();
        rules
    }
}
