//! An LL(1) conflict in words.

use super::causes::{Ll1Cause, Ll1Causes, Ll1Conflict};
use super::left_corners::LeftCycle;
use crate::grammar::context_free::{Grammar, RuleId};
use crate::grammar::sets::Sets;
use crate::grammar::transform::Transform;

/// A sentence spells out no more rules of a cycle than this, and no more tokens.
const MOST_NAMED: usize = 6;

impl Ll1Cause {
    /// As JSON has it: `left-recursion`.
    pub fn name(self) -> &'static str {
        self.name_and_title().0
    }

    /// As a sentence has it: `left recursion`.
    pub fn title(self) -> &'static str {
        self.name_and_title().1
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::LeftRecursion => ("left-recursion", "left recursion"),
            Self::CommonPrefix => ("common-prefix", "a common prefix"),
            Self::FirstFirst => ("first-first", "FIRST against FIRST"),
            Self::FirstFollow => ("first-follow", "FIRST against FOLLOW"),
            Self::SeveralEmpty => ("several-empty", "several ways to derive ε"),
        }
    }

    /// The rewrites that take this cause away, in order. They may bring another to light.
    pub fn remedy(self) -> &'static [Transform] {
        match self {
            Self::LeftRecursion => &[Transform::LeftRecursion],
            Self::CommonPrefix => &[Transform::LeftFactor],
            Self::FirstFirst => &[Transform::Substitute, Transform::LeftFactor],
            Self::FirstFollow => &[],
            Self::SeveralEmpty => &[Transform::Epsilon],
        }
    }
}

impl LeftCycle {
    /// `direct`, `indirect` or `hidden`.
    pub fn kind(&self) -> &'static str {
        match self.rules.len() {
            _ if !self.hidden_by.is_empty() => "hidden",
            1 => "direct",
            _ => "indirect",
        }
    }

    fn describe(&self, grammar: &Grammar) -> String {
        let mut rules: Vec<String> =
            self.rules.iter().take(MOST_NAMED).map(|&rule| grammar.rule_text(rule)).collect();
        if self.rules.len() > MOST_NAMED {
            rules.push(format!("{} more rules", self.rules.len() - MOST_NAMED));
        }
        let mut text = format!("{} left recursion: {}", self.kind(), rules.join(", then "));
        if !self.hidden_by.is_empty() {
            text += &format!(", where {} can derive ε", grammar.spell(&self.hidden_by));
        }
        text
    }
}

impl Ll1Causes {
    /// The cause and what shows it, as a phrase: `direct left recursion: E → E + T`.
    pub fn describe(&self, grammar: &Grammar, sets: &Sets, conflict: &Ll1Conflict) -> String {
        if let Some(cycle) = self.cycle(grammar, sets, conflict) {
            return cycle.describe(grammar);
        }
        let name = grammar.name(conflict.nonterminal);
        let count = conflict.rules.len();
        let right_side = |rule: RuleId| &grammar.rule(rule).rhs[..];
        let token = conflict.tokens().iter().next().expect("a conflict has a cell");
        let token_name = grammar.name(token);
        let rules = || conflict.rules.iter().copied();
        let is_nullable = |&rule: &RuleId| sets.leading(right_side(rule)).1;
        let begins_with_token = |&rule: &RuleId| {
            sets.leading(right_side(rule)).0.iter().any(|&it| sets.first(it).contains(token))
        };
        let text = |rule: Option<RuleId>| rule.map(|it| grammar.rule_text(it)).unwrap_or_default();

        let evidence = match conflict.cause {
            Ll1Cause::FirstFirst => {
                let beginners: Vec<RuleId> = rules().filter(begins_with_token).collect();
                let (one, later) = (beginners[0], &beginners[1..]);
                let differs = |it: &&RuleId| right_side(**it)[0] != right_side(one)[0];
                let other = later.iter().find(differs).or(later.first()).copied();
                format!("{token_name} can begin both {} and {}", text(Some(one)), text(other))
            }
            Ll1Cause::FirstFollow => {
                let solid = rules().filter(|it| !is_nullable(it)).find(begins_with_token);
                let (solid, empty) = (text(solid), text(rules().find(is_nullable)));
                format!("{token_name} can begin {solid}, and can follow {name} after {empty}")
            }
            Ll1Cause::SeveralEmpty => {
                let (one, other) = (text(rules().next()), text(rules().nth(1)));
                format!("{one} and {other} both do, so the grammar is ambiguous")
            }
            Ll1Cause::CommonPrefix | Ll1Cause::LeftRecursion => {
                let prefix = grammar.spell(conflict.prefix(grammar));
                format!("{count} rules of {name} begin with {prefix}")
            }
        };
        format!("{}: {evidence}", conflict.cause.title())
    }
}
