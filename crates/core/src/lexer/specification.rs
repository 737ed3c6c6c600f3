//! What a flex file means: its rules, its start conditions, and what is known of its actions.

use super::action::{Action, Returns};
use super::error::Warning;
use super::pattern::Pattern;
use crate::table::Switch;
use crate::{Diagnostic, Span};
use std::sync::Arc;

/// What a flex file says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specification {
    /// Rule 1 is first. `<<EOF>>` rules and the default rule, 0, are not here.
    pub rules: Vec<Rule>,
    /// The `<<EOF>>` rules, in order.
    pub end_rules: Vec<EndRule>,
    /// `INITIAL` is first.
    pub conditions: Vec<Condition>,
    /// What runs before the first rule.
    pub start: Start,
    /// The start condition that a scan begins in.
    pub first_condition: usize,
    /// What reading found, in order.
    pub warnings: Vec<Diagnostic<Warning>>,
    /// Where `%option nodefault` stands.
    pub(super) no_default: Option<Span>,
}

/// The code before the first rule, with the rest of the file that bears on every scan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Start {
    /// Where it is written.
    pub span: Span,
    /// What is known of its first run.
    pub action: Action,
    /// The condition that it switches to each time that `yylex` is called.
    pub(super) on_entry: Option<usize>,
}

/// A place where the scanner runs code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Site {
    /// Before the first token.
    Start,
    /// The rule with this number.
    Rule(u32),
    /// The `<<EOF>>` rule of this start condition.
    End(usize),
}

/// A pattern and its action.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The pattern as it is written.
    pub text: String,
    /// Where it is written.
    pub span: Span,
    /// The line of that place, from 1.
    pub line: usize,
    /// The start conditions that it is active in, in order.
    pub conditions: Vec<usize>,
    /// What is known of its action.
    pub action: Action,
    /// Where the code that it runs is written, if it has any. For `|`, that is a later rule's.
    pub code: Option<Span>,
    pub(super) pattern: Arc<Pattern>,
}

/// An `<<EOF>>` rule, which runs when the input ends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EndRule {
    /// Where its `<<EOF>>` is written.
    pub span: Span,
    /// The line of that place, from 1.
    pub line: usize,
    /// The start conditions that it runs in, in order. No condition has two such rules.
    pub conditions: Vec<usize>,
    /// What is known of its action.
    pub action: Action,
    /// Where the code that it runs is written, as for a [`Rule`].
    pub code: Option<Span>,
}

impl Rule {
    /// The pattern on one line, cut to fit a message or a label.
    pub fn short_text(&self) -> String {
        const MOST: usize = 40;
        let on_one_line = self.text.chars().map(|it| if it.is_control() { ' ' } else { it });
        let mut text: String = on_one_line.take(MOST).collect();
        if text.len() < self.text.len() {
            text.push('…');
        }
        text
    }
}

/// A start condition: a mode of the scanner, with its own active rules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Condition {
    /// As it is declared.
    pub name: String,
    /// Whether it is declared with `%x`, so that only rules that name it are active.
    pub exclusive: bool,
}

impl Specification {
    /// The rule with this number; `None` for the default rule.
    pub fn rule(&self, number: u32) -> Option<&Rule> {
        self.rules.get((number as usize).checked_sub(1)?)
    }

    /// The `<<EOF>>` rule that runs in a start condition.
    pub fn end_rule(&self, condition: usize) -> Option<&EndRule> {
        self.end_rules.iter().find(|rule| rule.conditions.contains(&condition))
    }

    /// The action at a site, if there is one.
    pub fn action(&self, site: Site) -> Option<&Action> {
        match site {
            Site::Start => Some(&self.start.action),
            Site::Rule(number) => self.rule(number).map(|rule| &rule.action),
            Site::End(condition) => self.end_rule(condition).map(|rule| &rule.action),
        }
    }

    /// Whether `%option nodefault` makes the scanner stop at text that no rule takes.
    pub fn jams(&self) -> bool {
        self.no_default.is_some()
    }

    /// The switches between an action and the next match. After a `return`, `yylex` is called
    /// again, and runs the code before the first rule.
    pub(super) fn switches_after(&self, action: &Action) -> impl Iterator<Item = Switch> {
        let on_entry = self.start.on_entry.filter(|_| action.returns != Returns::Nothing);
        action.switches.iter().copied().chain(on_entry.map(Switch::Begin))
    }
}
