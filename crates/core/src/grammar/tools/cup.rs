//! CUP, the LALR parser generator for Java.

use super::draft::Draft;
use super::scanner::{Outcome, Scanner, Word};
use crate::Span;
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{Associativity, END, SymbolId};
use crate::grammar::dialect::Dialect;
use crate::grammar::ebnf::Alternative;

struct Reader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    draft: &'r mut Draft,
    mid_rule_actions: usize,
}

/// Whether a line declares nonterminals or terminals as CUP does, and the rules have its `::=`.
pub(in crate::grammar) fn is_recognised(source: &str) -> bool {
    let declares = |line: &str| {
        let line = line.trim_start().trim_start_matches("non").trim_start();
        let Some(names) = line.strip_prefix("terminal") else { return false };
        let is_spaced = names.is_empty() || names.starts_with(char::is_whitespace);
        is_spaced && !names.trim_start().starts_with([':', '=', '-', '→', '|'])
    };
    let Some((declarations, _)) = source.rsplit_once("::=") else { return false };
    let mut lines = declarations.lines().filter(|line| declares(line));
    lines.any(|line| line.trim_start().starts_with("non")) && source.contains(';')
}

pub(in crate::grammar) fn read(source: &str) -> GrammarBuilder {
    Draft::read(source, Dialect::Cup, |scanner, draft| {
        draft.builder.settings.undeclared_is_lowest = true;
        draft.builder.by_name.insert("EOF".to_owned(), END);
        let mut reader = Reader { scanner, draft, mid_rule_actions: 0 };
        while !reader.scanner.is_done() {
            if reader.scanner.sees_name_before("::=") {
                reader.rule()?;
            } else if !reader.scanner.take(";") {
                reader.declaration()?;
            }
        }
        Ok(())
    })
}

impl<'a> Reader<'_, 'a> {
    fn declaration(&mut self) -> Outcome {
        let scanner = &mut *self.scanner;
        if scanner.take_keyword("terminal") {
            for name in self.names()? {
                self.draft.terminal(&name);
            }
        } else if scanner.take_keyword("nonterminal") || scanner.take_keyword("non") {
            scanner.take_keyword("terminal");
            for name in self.names()? {
                let symbol = self.draft.symbol(&name);
                self.draft.builder.set_class(symbol, Class::Nonterminal, &name.span);
            }
        } else if scanner.take_keyword("precedence") {
            let side = scanner.name().and_then(|it| Associativity::from_directive(it.text));
            let Some(side) = side else { return scanner.expected("`left`, `right` or `nonassoc`") };
            let precedence = self.draft.next_level(side);
            for name in self.names()? {
                let token = self.draft.symbol(&name);
                self.draft.builder.set_precedence(token, precedence, &name.span);
            }
        } else if scanner.take_keyword("start") {
            scanner.take_keyword("with");
            let name = scanner.require_name("the start symbol")?;
            self.draft.starts = vec![self.draft.symbol(&name)];
        } else if ["package", "import", "class"].iter().any(|it| scanner.take_keyword(it)) {
            while scanner.name().is_some() || scanner.take(".") || scanner.take("*") {}
            scanner.require(";", "`;`")?;
        } else if ["action", "parser", "init", "scan"].iter().any(|it| scanner.take_keyword(it)) {
            scanner.name();
            if !self.take_action() {
                return self.scanner.expected("code between `{:` and `:}`");
            }
        } else {
            return scanner.expected("a declaration such as `terminal`, or a name and `::=`");
        }
        Ok(())
    }

    /// The names up to a `;`, without the Java type that may stand before them.
    fn names(&mut self) -> Outcome<Vec<Word<'a>>> {
        let mut names = Vec::new();
        loop {
            let name = self.scanner.require_name("a name")?;
            if self.scanner.take(";") {
                names.push(name);
                return Ok(names);
            } else if self.scanner.take(",") {
                names.push(name);
            } else if names.is_empty() {
                self.scanner.take_code("<", ">");
                while [".", "[", "]"].iter().any(|mark| self.scanner.take(mark)) {}
            } else {
                return self.scanner.expected("`,` or `;`");
            }
        }
    }

    fn rule(&mut self) -> Outcome {
        let name = self.scanner.require_name("a name")?;
        let lhs = self.draft.define(&name);
        if self.draft.starts.is_empty() {
            self.draft.starts.push(lhs);
        }
        self.scanner.take("::=");
        self.alternative(lhs)?;
        while self.scanner.take("|") {
            self.alternative(lhs)?;
        }
        self.scanner.require(";", "a symbol, an action, `|` or `;`")
    }

    fn alternative(&mut self, lhs: SymbolId) -> Outcome {
        let mut alternative = Alternative::new(lhs, self.scanner.taken());
        // Actions in a row count as one.
        let mut action = None;
        loop {
            if self.take_action() {
                action = Some(self.scanner.taken());
            } else if self.scanner.take_keyword("%prec") {
                let name = self.scanner.require_name("a token after `%prec`")?;
                alternative.rule.precedence_of = Some(self.draft.terminal(&name));
            } else if self.scanner.sees_name_before("::=") {
                return self.scanner.expected("`;` before the next rule");
            } else if let Some(name) = self.scanner.name() {
                if let Some(span) = action.take() {
                    alternative.symbol(self.mid_rule_action(&span)?, &span);
                }
                alternative.symbol(self.draft.symbol(&name), &name.span);
                if self.scanner.take(":") {
                    self.scanner.require_name("a label after `:`")?;
                }
            } else {
                return self.draft.push(alternative);
            }
        }
    }

    /// It becomes a nonterminal with one empty rule, under the name that CUP gives it.
    fn mid_rule_action(&mut self, span: &Span) -> Outcome<SymbolId> {
        let name = format!("NT${}", self.mid_rule_actions);
        self.mid_rule_actions += 1;
        let symbol = self.draft.define(&Word { text: &name, span: span.clone() });
        self.draft.push(Alternative::new(symbol, span.clone()))?;
        Ok(symbol)
    }

    fn take_action(&mut self) -> bool {
        self.scanner.take_between("{:", ":}", "`{:`")
    }
}
