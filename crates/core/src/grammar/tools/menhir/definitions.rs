//! The rules after the `%%`, in the old syntax (`name:`) or the new (`let name :=`).

use super::declarations::{take_attribute, take_type};
use crate::grammar::error::Error;
use crate::grammar::tools::scanner::{Outcome, Scanner, Word};
use crate::{Diagnostic, LimitExceeded, Span};

const DEEPEST: usize = 100;
const MOST_PARAMETERS: usize = 100;

/// A rule, which may have parameters.
pub(super) struct Definition<'a> {
    pub name: Word<'a>,
    pub parameters: Vec<Word<'a>>,
    pub is_inline: bool,
    /// Whether it was written in place of an argument, within the rule that `name` is of.
    pub is_anonymous: bool,
    pub productions: Vec<Production<'a>>,
}

#[derive(Default)]
pub(super) struct Production<'a> {
    /// In postfix order: `A list(B)` is `A`, `B`, and `list` of one argument.
    pub steps: Vec<Step<'a>>,
    pub precedence: Option<Word<'a>>,
    pub span: Span,
    /// How many symbols the steps come to.
    length: usize,
    has_action: bool,
}

pub(super) struct Step<'a> {
    pub callee: Callee<'a>,
    pub argument_count: usize,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum Callee<'a> {
    Named(&'a str),
    /// By its position among the definitions.
    Anonymous(usize),
}

/// A name whose `(` has been read, and not yet its `)`.
struct Call<'a> {
    name: Word<'a>,
    /// The arguments that have ended.
    steps: Vec<Step<'a>>,
    argument_count: usize,
    /// The productions that the call stands in the last of.
    outer: Vec<Production<'a>>,
}

struct Reader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    definitions: &'r mut Vec<Definition<'a>>,
    /// The rule that is being read. Its productions are those of the innermost argument, if any.
    rule: Definition<'a>,
    is_new_syntax: bool,
    calls: Vec<Call<'a>>,
}

pub(super) fn read<'a>(scanner: &mut Scanner<'a>) -> Outcome<Vec<Definition<'a>>> {
    let mut definitions = Vec::new();
    while !scanner.is_done() && !scanner.sees("%%") {
        if !scanner.take(";") {
            let (rule, is_new_syntax) = head(scanner)?;
            let definitions = &mut definitions;
            Reader { scanner, definitions, rule, is_new_syntax, calls: Vec::new() }.body()?;
        }
    }
    Ok(definitions)
}

/// Reads up to the first production, and tells whether the rule is in the new syntax.
fn head<'a>(scanner: &mut Scanner<'a>) -> Outcome<(Definition<'a>, bool)> {
    scanner.take_keyword("%public");
    let mut is_inline = scanner.take_keyword("%inline");
    scanner.take_keyword("%public");
    let is_new_syntax = !scanner.sees_name_before(":") && scanner.take_keyword("let");
    let name = scanner.require_name("a rule, which begins with a name")?;
    while take_attribute(scanner) {}
    let mut parameters = Vec::new();
    if scanner.take("(") {
        while !scanner.take(")") {
            parameters.push(scanner.require_name("a parameter, or `)`")?);
            scanner.take(",");
        }
    }
    check(parameters.len(), MOST_PARAMETERS, "parameters of a rule", &name)?;
    if is_new_syntax {
        is_inline = scanner.take("==");
        if !is_inline {
            scanner.require(":=", "`:=` or `==`")?;
        }
    } else {
        scanner.require(":", "`:` after the name of a rule")?;
    }
    let productions = Vec::new();
    Ok((
        Definition { name, parameters, is_inline, is_anonymous: false, productions },
        is_new_syntax,
    ))
}

fn check(count: usize, most: usize, what: &'static str, place: &Word) -> Outcome {
    let refusal = |limit| Diagnostic::new(Error::TooLarge(limit), place.span.clone());
    LimitExceeded::check(count, most, what).map_err(refusal)
}

impl<'a> Reader<'_, 'a> {
    fn body(mut self) -> Outcome {
        self.begin_productions();
        while !(self.calls.is_empty() && self.is_at_end()) {
            self.item()?;
        }
        self.definitions.push(self.rule);
        Ok(())
    }

    fn is_at_end(&mut self) -> bool {
        let has_action = self.production().has_action;
        let scanner = &*self.scanner;
        if ["|", "%prec", "[@", ";"].iter().any(|mark| scanner.sees(mark)) {
            return false;
        }
        has_action
            || scanner.is_done()
            || ["%%", "%public", "%inline"].iter().any(|mark| scanner.sees(mark))
            || self.is_new_syntax && scanner.sees_keyword("let")
            || scanner.sees_name_before(":")
    }

    fn item(&mut self) -> Outcome {
        let scanner = &mut *self.scanner;
        let start = scanner.at;
        if scanner.take(";") || take_attribute(scanner) {
            return Ok(());
        }
        if scanner.take("|") {
            self.begin_production();
        } else if scanner.take_code("{", "}") || take_type(scanner) {
            self.production().has_action = true;
        } else if scanner.take_keyword("%prec") {
            let Some(token) = scanner.name_or_literal() else {
                return scanner.expected("a token after `%prec`");
            };
            self.set_precedence(token);
        } else if self.is_new_syntax && (scanner.take("~") || scanner.take_code("(", ")")) {
            scanner.require("=", "`=` after a pattern")?;
        } else if let Some(name) = scanner.name_or_literal() {
            if scanner.take("(") {
                self.begin_call(name)?;
            } else if !scanner.take("=") {
                self.add_symbol(Vec::new(), &name, 0);
            }
        } else if let Some(operator) = self.take_postfix() {
            let span = start..start + 1;
            let production = self.production();
            production.span.end = span.end;
            production.steps.push(Step {
                callee: Callee::Named(operator),
                argument_count: 1,
                span,
            });
        } else if !self.calls.is_empty() && self.scanner.take(",") {
            self.end_argument();
            self.begin_productions();
        } else if !self.calls.is_empty() && self.scanner.take(")") {
            self.end_call();
        } else {
            return self.scanner.expected("a symbol, an action or `|`");
        }
        Ok(())
    }

    /// Returns the rule that a `?`, `*` or `+` is short for.
    fn take_postfix(&mut self) -> Option<&'static str> {
        if self.production().steps.is_empty() {
            return None;
        }
        let operators = [("?", "option"), ("*", "list"), ("+", "nonempty_list")];
        operators.into_iter().find(|(mark, _)| self.scanner.take(mark)).map(|it| it.1)
    }

    fn production(&mut self) -> &mut Production<'a> {
        self.rule.productions.last_mut().expect("a production has been begun")
    }

    /// A `|` before the first production is no empty one.
    fn begin_productions(&mut self) {
        self.scanner.take("|");
        self.begin_production();
    }

    fn begin_production(&mut self) {
        self.rule.productions.push(Production { span: self.scanner.taken(), ..Default::default() });
    }

    /// After an action, a `%prec` is for all the productions that share the action.
    fn set_precedence(&mut self, token: Word<'a>) {
        let is_first = self.production().precedence.is_none();
        if self.production().has_action && is_first {
            let earlier = self.rule.productions.iter_mut().rev().skip(1);
            for sharer in earlier.take_while(|production| !production.has_action) {
                sharer.precedence = Some(token.clone());
            }
        }
        self.production().precedence = Some(token);
    }

    fn add_symbol(&mut self, arguments: Vec<Step<'a>>, name: &Word<'a>, argument_count: usize) {
        let span = name.span.start..self.scanner.taken().end;
        let production = self.production();
        let start = if production.length == 0 { span.start } else { production.span.start };
        production.span = start..span.end;
        production.length += 1;
        production.steps.extend(arguments);
        production.steps.push(Step { callee: Callee::Named(name.text), argument_count, span });
    }

    fn begin_call(&mut self, name: Word<'a>) -> Outcome {
        check(self.calls.len() + 1, DEEPEST, "nested arguments", &name)?;
        let outer = std::mem::take(&mut self.rule.productions);
        self.calls.push(Call { name, steps: Vec::new(), argument_count: 0, outer });
        self.begin_productions();
        Ok(())
    }

    fn end_call(&mut self) {
        self.end_argument();
        let Some(call) = self.calls.pop() else { return };
        self.rule.productions = call.outer;
        self.add_symbol(call.steps, &call.name, call.argument_count);
    }

    /// An argument that is more than a symbol becomes an inline rule with this rule's parameters.
    fn end_argument(&mut self) {
        let Some(call) = self.calls.last_mut() else { return };
        let mut productions = std::mem::take(&mut self.rule.productions);
        call.argument_count += 1;
        if let [only] = &mut productions[..]
            && only.length == 1
            && !only.has_action
        {
            return call.steps.append(&mut only.steps);
        }
        let span = productions[0].span.clone();
        let step = |callee, argument_count| Step { callee, argument_count, span: span.clone() };
        let parameters = self.rule.parameters.clone();
        call.steps.extend(parameters.iter().map(|it| step(Callee::Named(it.text), 0)));
        call.steps.push(step(Callee::Anonymous(self.definitions.len()), parameters.len()));
        let name = self.rule.name.clone();
        let (is_inline, is_anonymous) = (true, true);
        self.definitions.push(Definition {
            name,
            parameters,
            is_inline,
            is_anonymous,
            productions,
        });
    }
}
