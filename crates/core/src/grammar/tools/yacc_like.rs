//! Jison and grmtools, which keep Yacc's shape: declarations, `%%`, rules.
//!
//! In both, `'NUM'`, `"NUM"` and a token `NUM` are one terminal, and an action ends its rule.

use super::draft::{Draft, take_operator};
use super::scanner::{Outcome, Scanner, Word};
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{Associativity, SymbolId};
use crate::grammar::dialect::Dialect;
use crate::grammar::ebnf::Alternative;

struct Reader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    draft: &'r mut Draft,
    is_jison: bool,
}

pub(in crate::grammar) fn read(source: &str, dialect: Dialect) -> GrammarBuilder {
    Draft::read(source, dialect, |scanner, draft| {
        let mut reader = Reader { scanner, draft, is_jison: dialect == Dialect::Jison };
        while !reader.scanner.take("%%") {
            reader.declaration()?;
        }
        while !reader.scanner.is_done() && !reader.scanner.sees("%%") {
            reader.rule()?;
        }
        if reader.is_jison {
            reader.apply_jison_defaults();
        }
        Ok(())
    })
}

impl Reader<'_, '_> {
    fn declaration(&mut self) -> Outcome {
        if self.scanner.sees_keyword("%lex") {
            self.scanner.take_between("%lex", "/lex", "`%lex`");
            return Ok(());
        }
        if self.scanner.take_between("%{", "%}", "`%{`") || self.scanner.take(";") {
            return Ok(());
        }
        let Some(directive) = self.scanner.directive() else {
            return self.scanner.expected("a declaration such as `%left`, or `%%`");
        };
        let associativity = Associativity::from_directive(directive);
        let precedence = associativity.map(|it| self.draft.next_level(it));
        match directive {
            "start" => {
                let name = self.scanner.require_name("the start symbol")?;
                self.draft.starts = vec![self.draft.symbol(&name)];
            }
            "implicit_tokens" => {
                return self.scanner.unsupported("`%implicit_tokens`", self.scanner.taken());
            }
            "import" => return self.scanner.unsupported("`%import`", self.scanner.taken()),
            "expect" | "expect-rr" => self.expectation(directive)?,
            _ if directive == "token" || precedence.is_some() => {
                self.scanner.take_between("<", ">", "type tag");
                while let Some(word) = self.scanner.name_or_literal() {
                    let token = self.symbol(&word);
                    self.draft.builder.set_class(token, Class::Terminal, &word.span);
                    if let Some(precedence) = precedence {
                        self.draft.builder.set_precedence(token, precedence, &word.span);
                    }
                    self.scanner.take(",");
                }
            }
            // The rest shape only the code that the tool writes.
            _ => {
                while !self.scanner.is_done() && !self.scanner.sees("%") {
                    if !self.scanner.take_code("{", "}") && self.scanner.literal().is_none() {
                        self.scanner.pass();
                    }
                }
            }
        }
        Ok(())
    }

    fn expectation(&mut self, directive: &str) -> Outcome {
        let start = self.scanner.taken().start;
        let Some(count) = self.scanner.name().and_then(|it| it.text.parse().ok()) else {
            return self.scanner.expected("a number");
        };
        let settings = &mut self.draft.builder.settings;
        let expected = match directive {
            "expect" => &mut settings.expected_shift_reduce,
            _ => &mut settings.expected_reduce_reduce,
        };
        *expected = Some((count, start..self.scanner.taken().end));
        Ok(())
    }

    fn rule(&mut self) -> Outcome {
        if self.scanner.take(";") || self.scanner.take_between("%{", "%}", "`%{`") {
            return Ok(());
        }
        let name = self.scanner.require_name("a rule, which begins with a name")?;
        let lhs = self.draft.define(&name);
        if self.scanner.take("->") {
            self.skip_rust_type();
        }
        self.scanner.require(":", "`:` after the name of a rule")?;
        self.alternative(lhs)?;
        while self.scanner.take("|") {
            self.alternative(lhs)?;
        }
        Ok(())
    }

    /// It ends at a `:` that is no part of a `::`.
    fn skip_rust_type(&mut self) {
        while !self.scanner.is_done() && (self.scanner.sees("::") || !self.scanner.sees(":")) {
            if !self.scanner.take("::") {
                self.scanner.pass();
            }
        }
    }

    fn alternative(&mut self, lhs: SymbolId) -> Outcome {
        let mut alternative = Alternative::new(lhs, self.scanner.taken());
        let mut action = None;
        loop {
            if self.is_jison && take_operator(self.scanner, &mut alternative)? {
                continue;
            }
            let at_mark = ["|", ";", "%%"].iter().any(|mark| self.scanner.sees(mark));
            if at_mark || self.scanner.is_done() || self.scanner.sees_name_before(":") {
                return self.draft.push(alternative);
            }
            if self.scanner.take_keyword("%prec") {
                let Some(word) = self.scanner.name_or_literal() else {
                    return self.scanner.expected("a token after `%prec`");
                };
                alternative.rule.precedence_of = Some(self.symbol(&word));
            } else if self.take_action() {
                action = Some(self.scanner.taken());
            } else if self.take_what_is_no_symbol() {
                continue;
            } else if let Some(word) = self.scanner.name_or_literal() {
                if let Some(action) = action {
                    let construct = "an action in the middle of a rule, or a rule with no `;`";
                    return self.scanner.unsupported(construct, action);
                }
                alternative.symbol(self.symbol(&word), &word.span);
            } else {
                return self.scanner.expected("a symbol, an action, `|` or `;`");
            }
        }
    }

    fn take_action(&mut self) -> bool {
        if self.is_jison && (self.scanner.take("->") || self.scanner.take_keyword("%include")) {
            self.scanner.take_rest_of_line();
            return true;
        }
        self.is_jison && self.scanner.take_between("{{", "}}", "`{{`")
            || self.scanner.take_between("%{", "%}", "`%{`")
            || self.scanner.take_code("{", "}")
    }

    /// The empty string, or the `[name]` by which an action knows a symbol.
    fn take_what_is_no_symbol(&mut self) -> bool {
        ["%empty", "%epsilon", "ε"].iter().any(|it| self.scanner.take_keyword(it))
            || ["''", "\"\""].iter().any(|it| self.scanner.take(it))
            || self.is_jison && self.scanner.take_between("[", "]", "`[`")
    }

    fn symbol(&mut self, word: &Word) -> SymbolId {
        let bare = Word { text: word.unquoted(), span: word.span.clone() };
        let builder = &mut self.draft.builder;
        let known = builder.by_name.get(bare.text).copied();
        let is_token = known.is_some_and(|it| builder.entry(it).class == Class::Terminal);
        if !word.is_quoted() || is_token || self.is_jison && !bare.text.contains(' ') {
            return self.draft.symbol(&bare);
        }
        self.draft.terminal(&Word { text: &format!("'{}'", bare.text), span: bare.span })
    }

    /// What has no rules is a terminal, and a rule has the precedence of its *first* operator.
    fn apply_jison_defaults(&mut self) {
        let Draft { builder, alternatives, starts, .. } = self.draft;
        for (symbol, entry) in (0..).zip(&mut builder.entries) {
            if entry.class == Class::Unknown && !starts.contains(&symbol) {
                entry.class = Class::Terminal;
            }
        }
        for alternative in &mut alternatives.list {
            let is_operator = |it: &SymbolId| builder.entry(*it).symbol.precedence.is_some();
            let first_operator = alternative.symbols().find(is_operator);
            alternative.rule.precedence_of = alternative.rule.precedence_of.or(first_operator);
        }
    }
}
