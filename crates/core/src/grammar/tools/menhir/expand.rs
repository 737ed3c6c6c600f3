//! Definitions → plain rules. Each use of a rule with parameters gets a nonterminal of its own,
//! such as `list(expr)`, and an `%inline` rule is written out where it is used.

use super::definitions::{Callee, Definition, Step};
use crate::grammar::builder::Class;
use crate::grammar::context_free::{Rule, SymbolId};
use crate::grammar::dialect::Dialect;
use crate::grammar::error::Error;
use crate::grammar::tools::draft::Draft;
use crate::grammar::tools::scanner::{Outcome, Word};
use crate::limits::Budget;
use crate::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// Parameters can grow for ever, and inlining can go round in a circle.
const MOST_STEPS: usize = 4_000_000;
/// In bytes. A longer name has a number in place of its arguments.
const LONGEST_NAME: usize = 100;

type TermId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head {
    Token(SymbolId),
    /// By its position among the definitions.
    Rule(usize),
}

/// A token, or a rule with its arguments. One that is passed as an argument may still lack them.
struct Term {
    head: Head,
    arguments: Vec<TermId>,
    name: String,
    /// Where it is defined, or else first used.
    span: Span,
    /// Empty until the term is expanded.
    productions: Vec<Instance>,
    is_queued: bool,
}

/// A production, with terms in place of its parameters.
#[derive(Clone)]
struct Instance {
    terms: Vec<TermId>,
    precedence: Option<SymbolId>,
    span: Span,
}

struct Expander<'r, 'a> {
    /// The file's own, and then the library's.
    definitions: &'r [Definition<'a>],
    own_count: usize,
    /// By name, and by whether it is the library's.
    by_name: FxHashMap<(&'a str, bool), usize>,
    draft: &'r mut Draft,
    terms: Vec<Term>,
    term_ids: FxHashMap<(Head, Vec<TermId>), TermId>,
    /// The terms that rules use, in the order that they are expanded.
    queue: Vec<TermId>,
    budget: Budget,
}

pub(super) fn add_rules<'a>(
    mut definitions: Vec<Definition<'a>>,
    library: Vec<Definition<'a>>,
    draft: &mut Draft,
) -> Outcome {
    let own_count = definitions.len();
    definitions.extend(library);
    let mut by_name = FxHashMap::default();
    for position in 0..definitions.len() {
        if definitions[position].is_anonymous {
            continue;
        }
        let key = (definitions[position].name.text, position >= own_count);
        let first = *by_name.entry(key).or_insert(position);
        // A later definition of a name adds its productions to the first.
        let productions = std::mem::take(&mut definitions[position].productions);
        definitions[first].productions.extend(productions);
    }
    let mut expander = Expander {
        definitions: &definitions,
        own_count,
        by_name,
        draft,
        terms: Vec::new(),
        term_ids: FxHashMap::default(),
        queue: Vec::new(),
        budget: Budget::new(MOST_STEPS, "steps to expand Menhir's parameters and `%inline` rules"),
    };
    expander.expand_all()?;
    for term in expander.queue.clone() {
        if !expander.is_inline(term) {
            expander.write_rules(term)?;
        }
    }
    Ok(())
}

impl<'a> Expander<'_, 'a> {
    fn expand_all(&mut self) -> Outcome {
        for (position, definition) in self.definitions[..self.own_count].iter().enumerate() {
            let is_plain = definition.parameters.is_empty() && !definition.is_inline;
            if is_plain && !definition.productions.is_empty() {
                self.draft.define(&definition.name);
                let term = self.term(Head::Rule(position), Vec::new(), &definition.name.span)?;
                self.enqueue(term, &definition.name.span)?;
            }
        }
        let mut expanded = 0;
        while let Some(&term) = self.queue.get(expanded) {
            self.expand(term)?;
            expanded += 1;
        }
        Ok(())
    }

    fn expand(&mut self, term: TermId) -> Outcome {
        let Head::Rule(position) = self.terms[term].head else { return Ok(()) };
        let definition = &self.definitions[position];
        // The library's text is not the source, so its rules are placed where they are used.
        let use_site = (position >= self.own_count).then(|| self.terms[term].span.clone());
        let names = definition.parameters.iter().map(|parameter| parameter.text);
        let bound: FxHashMap<&str, TermId> =
            names.zip(self.terms[term].arguments.clone()).collect();
        for production in &definition.productions {
            let span = use_site.clone().unwrap_or(production.span.clone());
            self.spend(1, &span)?;
            let mut terms = Vec::new();
            for step in &production.steps {
                let arguments = terms.split_off(terms.len() - step.argument_count);
                terms.push(self.apply(step, arguments, &bound, use_site.as_ref())?);
            }
            for &used in &terms {
                self.enqueue(used, &span)?;
            }
            let precedence = production.precedence.as_ref().map(|it| self.precedence(it, &bound));
            self.terms[term].productions.push(Instance { terms, precedence, span });
        }
        Ok(())
    }

    /// The term that a step makes of its arguments. Only the library's steps have a `use_site`.
    fn apply(
        &mut self,
        step: &Step<'a>,
        arguments: Vec<TermId>,
        bound: &FxHashMap<&str, TermId>,
        use_site: Option<&Span>,
    ) -> Outcome<TermId> {
        let span = use_site.unwrap_or(&step.span);
        self.spend(1, span)?;
        let name = match step.callee {
            Callee::Anonymous(position) => return self.term(Head::Rule(position), arguments, span),
            Callee::Named(name) => name,
        };
        let own = self.by_name.get(&(name, false)).filter(|_| use_site.is_none());
        let builder = &mut self.draft.builder;
        let symbol = builder.by_name.get(name).copied();
        let token = symbol.filter(|&it| builder.entry(it).class == Class::Terminal);
        let head = match (bound.get(name), own, token) {
            (Some(&argument), ..) if arguments.is_empty() => return Ok(argument),
            (Some(&argument), ..) => self.terms[argument].head,
            (None, Some(&position), _) => Head::Rule(position),
            (None, None, Some(token)) => Head::Token(token),
            (None, None, None) => match self.by_name.get(&(name, true)) {
                Some(&position) => Head::Rule(position),
                None => {
                    let undefined = Error::UndefinedIn(Dialect::Menhir, name.to_owned());
                    return Err(Diagnostic::new(undefined, span.clone()));
                }
            },
        };
        self.term(head, arguments, span)
    }

    fn precedence(&mut self, name: &Word, bound: &FxHashMap<&str, TermId>) -> SymbolId {
        match bound.get(name.text).map(|&argument| self.terms[argument].head) {
            Some(Head::Token(token)) => token,
            _ => self.draft.terminal(name),
        }
    }

    fn term(&mut self, head: Head, arguments: Vec<TermId>, span: &Span) -> Outcome<TermId> {
        let key = (head, arguments);
        if let Some(&known) = self.term_ids.get(&key) {
            return Ok(known);
        }
        let name = self.name(head, &key.1);
        self.spend(name.len(), span)?;
        let (arguments, span) = (key.1.clone(), span.clone());
        let productions = Vec::new();
        self.terms.push(Term { head, arguments, name, span, productions, is_queued: false });
        self.term_ids.insert(key, self.terms.len() - 1);
        Ok(self.terms.len() - 1)
    }

    fn name(&self, head: Head, arguments: &[TermId]) -> String {
        let stem = match head {
            Head::Token(token) => self.draft.builder.name(token).to_owned(),
            Head::Rule(position) => {
                let Definition { name, is_anonymous, .. } = &self.definitions[position];
                if *is_anonymous {
                    format!("{}#{position}", name.text)
                } else if position >= self.own_count
                    && self.by_name.contains_key(&(name.text, false))
                {
                    format!("standard.{}", name.text)
                } else {
                    name.text.to_owned()
                }
            }
        };
        let arguments: Vec<&str> = arguments.iter().map(|&it| &*self.terms[it].name).collect();
        if arguments.is_empty() {
            stem
        } else if arguments.iter().map(|it| it.len()).sum::<usize>() > LONGEST_NAME {
            format!("{stem}(…{})", self.terms.len())
        } else {
            format!("{stem}({})", arguments.join(","))
        }
    }

    /// Notes that a rule uses this term as a symbol, for which it needs all its arguments.
    fn enqueue(&mut self, id: TermId, span: &Span) -> Outcome {
        let term = &mut self.terms[id];
        let wanted = match term.head {
            Head::Token(_) => 0,
            Head::Rule(position) => self.definitions[position].parameters.len(),
        };
        if term.arguments.len() != wanted {
            let error = Error::ExpectedIn(Dialect::Menhir, "one argument for each parameter");
            return Err(Diagnostic::new(error, span.clone()));
        }
        if !term.is_queued && matches!(term.head, Head::Rule(_)) {
            term.is_queued = true;
            self.queue.push(id);
        }
        Ok(())
    }

    fn is_inline(&self, term: TermId) -> bool {
        matches!(self.terms[term].head, Head::Rule(it) if self.definitions[it].is_inline)
    }

    /// Adds a nonterminal's rules: one for each way to choose the productions of its inline terms.
    fn write_rules(&mut self, term: TermId) -> Outcome {
        let lhs = self.symbol(term);
        let mut pending = self.terms[term].productions.clone();
        pending.reverse();
        while let Some(instance) = pending.pop() {
            let Instance { terms, precedence, span } = instance;
            let Some(at) = terms.iter().position(|&it| self.is_inline(it)) else {
                let rhs = terms.iter().map(|&it| self.symbol(it)).collect();
                let rule = Rule { precedence_of: precedence, ..Rule::new(lhs, rhs, span) };
                self.draft.builder.rules.push(rule);
                continue;
            };
            for inner in self.terms[terms[at]].productions.clone().into_iter().rev() {
                self.spend(terms.len() + inner.terms.len(), &span)?;
                pending.push(Instance {
                    terms: [&terms[..at], &inner.terms, &terms[at + 1..]].concat(),
                    precedence: precedence.or(inner.precedence),
                    span: span.clone(),
                });
            }
        }
        Ok(())
    }

    fn symbol(&mut self, term: TermId) -> SymbolId {
        let Term { head, name, span, .. } = &self.terms[term];
        match *head {
            Head::Token(token) => token,
            Head::Rule(_) => self.draft.define(&Word { text: name, span: span.clone() }),
        }
    }

    fn spend(&mut self, steps: usize, span: &Span) -> Outcome {
        let refusal = |limit| Diagnostic::new(Error::TooLarge(limit), span.clone());
        self.budget.spend(steps).map_err(refusal)
    }
}
