//! The syntax tree of a flex file → its [`Specification`].

mod conditions;
mod start;

use super::action::{Action, Caveat, Definitions, Reader, Returns};
use super::error::{Error, Warning};
use super::jflex::jflex_sign;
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
    code: Vec<Span>,
    /// The part of it that stands among the rules, before the first.
    prologue: Vec<Span>,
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
        let source = self.tree().root().text();
        let jflex = jflex_sign(source);
        if !diagnostics.errors.is_empty() {
            let one_error = jflex.map(|span| vec![Diagnostic::new(Error::JFlex, span)]);
            return Err(one_error.unwrap_or_else(|| self.explained(diagnostics.errors)));
        }
        let mut warnings = diagnostics.warnings;
        warnings.extend(jflex.map(|span| Diagnostic::new(Warning::JFlex, span)));
        self.check_patterns(&mut warnings);

        let Outline { conditions, heads, code, prologue, no_default } = outline;
        let code: Vec<&str> = code.into_iter().map(|span| &source[span]).collect();
        let mut reader = Reader::new(&conditions.numbers, Definitions::in_code(&code));
        let start = start::read(source, &prologue, &mut reader);
        let (mut rules, end_rules) = self.rules(heads, &mut reader);
        if start.on_entry.is_some() {
            rules.iter_mut().for_each(|rule| doubt_entry(&mut rule.action));
        }
        Ok(Specification {
            rules,
            end_rules,
            conditions: conditions.declared,
            first_condition: start.action.last_begin().unwrap_or(0),
            start,
            warnings,
            no_default,
        })
    }

    fn rules<'a>(
        &self,
        heads: Vec<Head<'a>>,
        reader: &mut Reader<'a, '_>,
    ) -> (Vec<Rule>, Vec<EndRule>) {
        let before_each = start::before_each_action(reader);
        let lines = lines(&heads, self.tree().root().text());
        let mut rules = Vec::new();
        let mut end_rules = Vec::new();
        let mut action = Action::default();
        let mut code: Option<Node> = None;
        // Backwards, as a rule with the action `|` keeps the action of the rule after it.
        for (Head { piece, conditions }, line) in heads.into_iter().zip(lines).rev() {
            let sibling = |kind| piece.parent()?.child(kind);
            let is_end = piece.kind() == Kind::EndOfFile;
            if let Some(node) = sibling(Kind::Action) {
                code = node.child(Kind::Code);
                let mut pieces = if is_end { Vec::new() } else { before_each.clone() };
                pieces.extend(code.map(Node::text));
                action = reader.read(&pieces);
            } else if let Some(name) = sibling(Kind::Name) {
                action = short_form_action(name.text());
            }
            let (span, action, code) = (piece.span(), action.clone(), code.map(Node::span));
            if is_end {
                end_rules.push(EndRule { span, line, conditions, action, code });
            } else if let Some(pattern) = self.pattern(piece).cloned() {
                let text = piece.text().to_owned();
                rules.push(Rule { text, span, line, conditions, action, code, pattern });
            }
        }
        rules.reverse();
        end_rules.reverse();
        (rules, end_rules)
    }
}

/// A `BEGIN` before the first rule runs after each `return`, and so only sometimes after an action
/// that only sometimes returns.
fn doubt_entry(action: &mut Action) {
    let may_skip = action.possible_returns().any(|it| *it == Returns::Nothing);
    if may_skip && action.possible_returns().any(|it| *it != Returns::Nothing && !it.stops()) {
        action.add_caveat(Caveat::Conditional("return".to_owned()));
    }
}

impl<'a> Outline<'a> {
    fn of(root: Node<'a>) -> Self {
        let conditions = Conditions::new();
        let mut outline = Self {
            conditions,
            heads: Vec::new(),
            code: Vec::new(),
            prologue: Vec::new(),
            no_default: None,
        };
        for node in root.descendants() {
            if outline.conditions.diagnostics.has_given_up() {
                break;
            }
            outline.visit(node, root.text());
        }
        outline
    }

    fn visit(&mut self, node: Node<'a>, source: &str) {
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
            Kind::Code | Kind::IndentedCode if !is_in(Kind::Action) => {
                add_code(&mut self.code, node, source);
                let block = node.parent().filter(|_| is_in(Kind::CodeBlock)).unwrap_or(node);
                if block.parent().is_some_and(|parent| parent.kind() == Kind::RulesPrologue) {
                    add_code(&mut self.prologue, node, source);
                }
            }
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

/// Indented lines in a row are one piece of code.
fn add_code(pieces: &mut Vec<Span>, node: Node, source: &str) {
    let span = node.span();
    match pieces.last_mut() {
        Some(last) if source[last.end..span.start].trim_start().is_empty() => last.end = span.end,
        _ => pieces.push(span),
    }
}

/// The line of each rule.
fn lines(heads: &[Head], source: &str) -> Vec<usize> {
    let mut line = 1;
    let mut counted_to = 0;
    let line_of = |head: &Head| {
        line += source[counted_to..head.piece.span().start].matches('\n').count();
        counted_to = head.piece.span().start;
        line
    };
    heads.iter().map(line_of).collect()
}

fn short_form_action(name: &str) -> Action {
    let is_skipped = name.eq_ignore_ascii_case("skip") || name == "_";
    let returns = if is_skipped { Returns::Nothing } else { Returns::Name(name.to_owned()) };
    Action::returning(returns)
}
