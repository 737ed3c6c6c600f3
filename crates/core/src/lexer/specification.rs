//! What a flex file means: its rules, its start conditions, and what is known of its actions.

use super::action::Action;
use super::error::Warning;
use super::pattern::Pattern;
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
    /// What reading found, in order.
    pub warnings: Vec<Diagnostic<Warning>>,
    /// Where `%option nodefault` stands.
    pub(super) no_default: Option<Span>,
}

/// A pattern and its action.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The pattern as it is written.
    pub text: String,
    /// Where it is written.
    pub span: Span,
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
}
