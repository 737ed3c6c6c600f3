//! The syntax tree of a flex file → its [`Specification`].

mod conditions;

use super::action::{Action, Callees, Returns};
use super::error::Error;
use super::specification::{EndRule, Rule, Specification};
use super::syntax::{FlexFile, FlexKind as Kind, Node, OptionName};
use crate::{Diagnostic, Span};
use conditions::Conditions;

/// A rule's `Pattern` or `EndOfFile`, and the start conditions that it is active in.
struct Head<'a> {
    piece: Node<'a>,
    conditions: Vec<usize>,
}

/// What one walk over the tree finds.
struct Outline<'a> {
    conditions: Conditions<'a>,
    heads: Vec<Head<'a>>,
    /// The code outside actions, which may define what they call.
    code: Vec<&'a str>,
    /// Where `%option nodefault` stands.
    no_default: Option<Span>,
}

impl FlexFile<'_> {
    /// What the file means, or else its errors in the order of their places.
    pub fn specification(&self) -> Result<Specification, Vec<Diagnostic<Error>>> {
        let mut outline = Outline::of(self.tree().root());
        if !self.diagnostics.has_given_up() {
            outline.conditions.report_unfinished();
        }
        let diagnostics = self.diagnostics.merged_with(&outline.conditions.diagnostics);
        if !diagnostics.errors.is_empty() {
            return Err(diagnostics.errors);
        }

        let Outline { conditions, heads, code, no_default } = outline;
        let callees = Callees::in_code(&code);
        let mut rules = Vec::new();
        let mut end_rules = Vec::new();
        let mut action = Action::default();
        let mut code: Option<Node> = None;
        // Backwards, as a rule with the action `|` keeps the action of the rule after it.
        for Head { piece, conditions: active } in heads.into_iter().rev() {
            let sibling = |kind| piece.parent()?.child(kind);
            if let Some(node) = sibling(Kind::Action) {
                code = node.child(Kind::Code);
                action = Action::read(code.map_or("", Node::text), &conditions.numbers, &callees);
            } else if let Some(name) = sibling(Kind::Name) {
                action = short_form_action(name.text());
            }
            let (span, action, code) = (piece.span(), action.clone(), code.map(Node::span));
            if piece.kind() == Kind::EndOfFile {
                end_rules.push(EndRule { span, conditions: active, action, code });
            } else if let Some(pattern) = self.pattern(piece).cloned() {
                let text = piece.text().to_owned();
                rules.push(Rule { text, span, conditions: active, action, code, pattern });
            }
        }
        rules.reverse();
        end_rules.reverse();
        let warnings = diagnostics.warnings;
        Ok(Specification {
            rules,
            end_rules,
            conditions: conditions.declared,
            warnings,
            no_default,
        })
    }
}

impl<'a> Outline<'a> {
    fn of(root: Node<'a>) -> Self {
        let conditions = Conditions::new();
        let mut outline =
            Self { conditions, heads: Vec::new(), code: Vec::new(), no_default: None };
        for node in root.descendants() {
            if outline.conditions.diagnostics.has_given_up() {
                break;
            }
            outline.visit(node);
        }
        outline
    }

    fn visit(&mut self, node: Node<'a>) {
        let is_in = |kind| node.parent().is_some_and(|parent| parent.kind() == kind);
        match node.kind() {
            Kind::InclusiveConditions | Kind::ExclusiveConditions => self.conditions.declare(node),
            Kind::Conditions => self.conditions.select(node),
            Kind::OpenBrace => self.conditions.open_scope(node),
            Kind::CloseBrace => self.conditions.close_scope(),
            Kind::Pattern if is_in(Kind::Rule) => {
                let conditions = self.conditions.of_rule(node);
                self.heads.push(Head { piece: node, conditions });
            }
            Kind::EndOfFile => {
                let conditions = self.conditions.of_end_rule(node);
                self.heads.push(Head { piece: node, conditions });
            }
            Kind::Code if !is_in(Kind::Action) => self.code.push(node.text()),
            Kind::Name if is_in(Kind::Option) => {
                let option = OptionName::new(node.text());
                if option.name == "default" {
                    self.no_default = (!option.is_on).then(|| node.span());
                }
            }
            _ => {}
        }
    }
}

fn short_form_action(name: &str) -> Action {
    let is_skipped = name.eq_ignore_ascii_case("skip") || name == "_";
    let returns = if is_skipped { Returns::Nothing } else { Returns::Name(name.to_owned()) };
    Action { returns, ..Action::default() }
}
