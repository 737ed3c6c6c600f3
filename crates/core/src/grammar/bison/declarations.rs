//! The `%` directives, before the rules or among them.

use super::Reader;
use super::scanner::Kind;
use crate::Span;
use crate::grammar::draft::Class;
use crate::grammar::{Associativity, Complaint, DefaultReductions, END, Precedence, SymbolId};

/// Directives that shape only the code that Bison writes.
const WITHOUT_EFFECT: &str = "code debug defines error-verbose file-prefix fixed-output-files \
    header initial-action language lex-param locations name-prefix no-lines \
    nondeterministic-parser output param parse-param pure-parser require skeleton token-table \
    union verbose yacc";

impl Reader<'_> {
    /// Everything up to and including the first `%%`.
    pub(super) fn declarations(&mut self) {
        loop {
            match self.kind() {
                Kind::Divider => return self.advance(),
                Kind::Prologue | Kind::Semicolon => self.advance(),
                Kind::Directive => self.declaration(),
                Kind::End => return self.expected("`%%` and then the rules"),
                _ if self.at_head() => return self.expected("`%%` before the first rule"),
                _ => {
                    self.expected("a declaration such as `%token`, or `%%`");
                    self.advance();
                    self.skip_arguments();
                }
            }
        }
    }

    /// The directive at hand without its `%`. Old files write `_` for `-`.
    pub(super) fn directive(&self) -> String {
        self.text()[1..].replace('_', "-")
    }

    pub(super) fn declaration(&mut self) {
        let (name, span) = (self.directive(), self.span());
        let written = &self.text()[1..];
        self.advance();
        if let Some(associativity) = Associativity::from_directive(&name) {
            self.level += 1;
            let precedence = Precedence { level: self.level, associativity };
            return self.symbol_list(|reader, symbol, span| {
                reader.draft.set_precedence(symbol, precedence, &span);
                reader.token_number(symbol);
            });
        }
        match name.as_str() {
            "token" | "term" => self.symbol_list(Self::declare_token),
            "nterm" => {
                self.symbol_list(|it, symbol, span| it.declare(symbol, Class::Nonterminal, span))
            }
            "type" => self.symbol_list(|_, _, _| {}),
            "start" => self.symbol_list(|reader, symbol, _| reader.starts.push(symbol)),
            "printer" | "destructor" => {
                self.eat(Kind::Code);
                while self.eat(Kind::Tag) || self.symbol().is_some() {}
            }
            "expect" => self.draft.settings.expected_shift_reduce = self.expectation(span),
            "expect-rr" => self.draft.settings.expected_reduce_reduce = self.expectation(span),
            "default-prec" => self.draft.default_precedence = true,
            "no-default-prec" => self.draft.default_precedence = false,
            "glr-parser" => self.draft.warn(Complaint::AnalysedAsLalr("a GLR parser"), span),
            "define" => self.define(),
            "prec" | "empty" | "dprec" | "merge" => {
                self.draft.error(Complaint::Expected("this directive inside a rule"), span);
                self.skip_arguments();
            }
            _ => {
                if !WITHOUT_EFFECT.split_whitespace().any(|known| known == name) {
                    self.draft.error(Complaint::UnknownDirective(written.to_owned()), span);
                }
                self.skip_arguments();
            }
        }
    }

    pub(super) fn skip_arguments(&mut self) {
        use Kind::{Directive, Divider, End, Prologue, Semicolon};
        while !matches!(self.kind(), Directive | Divider | End | Prologue | Semicolon)
            && !self.at_head()
        {
            self.advance();
        }
    }

    fn symbol_list(&mut self, mut each: impl FnMut(&mut Self, SymbolId, Span)) {
        let mut any = false;
        loop {
            while self.eat(Kind::Tag) {}
            let Some((symbol, span)) = self.symbol() else { break };
            each(self, symbol, span);
            any = true;
        }
        if !any {
            self.expected("a symbol");
        }
    }

    /// Bison numbers a symbol by where it is declared, even if it was mentioned before.
    fn declare(&mut self, symbol: SymbolId, class: Class, span: Span) {
        self.draft.set_class(symbol, class, &span);
        let entry = self.draft.entry(symbol);
        if self.placed.insert(symbol) && entry.order > 0 && entry.symbol.alias.is_none() {
            (entry.order, entry.symbol.span) = (span.start + 1, span);
        }
    }

    fn declare_token(&mut self, symbol: SymbolId, span: Span) {
        self.declare(symbol, Class::Terminal, span);
        let symbol = self.token_number(symbol);
        if self.kind() != Kind::String {
            return;
        }
        let text = self.string();
        let Some((alias, span)) = self.symbol() else { return };
        // A token keeps its first alias, and an alias its first token.
        let is_free = self.draft.name(alias) == text && alias != symbol && alias != END;
        if is_free && self.draft.entry(symbol).symbol.alias.is_none() {
            self.draft.entry(symbol).symbol.alias = Some(text.to_owned());
            self.merge(alias, symbol, &span);
        }
    }

    /// Takes a token's number, if one follows. Number 0 makes the token the end of the input.
    fn token_number(&mut self, symbol: SymbolId) -> SymbolId {
        let span = self.span();
        let Some(number) = self.number() else { return symbol };
        if number != 0 || symbol == END || self.draft.entry(symbol).order == 0 {
            self.draft.entry(symbol).symbol.code = Some(number);
            return symbol;
        }
        let named = self.draft.entry(symbol).symbol.clone();
        self.merge(symbol, END, &span);
        self.draft.by_name.extend(named.alias.iter().map(|alias| (alias.clone(), END)));
        let end = &mut self.draft.entry(END).symbol;
        (end.name, end.alias, end.code) = (named.name, named.alias, Some(0));
        END
    }

    /// `END` is never the one that goes, so merges make no circle.
    fn merge(&mut self, symbol: SymbolId, into: SymbolId, span: &Span) {
        let gone = self.draft.entry(symbol);
        gone.class = Class::Unknown;
        let (name, order, precedence) =
            (gone.symbol.name.clone(), gone.order, gone.symbol.precedence);
        if let Some(precedence) = precedence {
            self.draft.set_precedence(into, precedence, span);
        }
        let kept = self.draft.entry(into);
        kept.order = kept.order.min(order);
        self.draft.by_name.insert(name, into);
        self.merged.insert(symbol, into);
    }

    pub(super) fn expectation(&mut self, directive: Span) -> Option<(usize, Span)> {
        let span = directive.start..self.span().end;
        let count = self.number();
        if count.is_none() {
            self.expected("a number");
        }
        Some((count? as usize, span))
    }

    fn define(&mut self) {
        let variable = self.text().trim_matches('"').replace('_', "-");
        if !self.eat(Kind::Identifier) && !self.eat(Kind::String) {
            return self.expected("the name of a variable");
        }
        self.eat(Kind::Equals);
        let (text, span) = (self.text(), self.span());
        let given = self.eat(Kind::Identifier) || self.eat(Kind::String) || self.eat(Kind::Code);
        let value = if given { text.trim_matches(['"', '{', '}', ' ']) } else { "" };
        if !given {
            self.number();
        }

        let settings = &mut self.draft.settings;
        match (variable.trim_end_matches('s'), value) {
            ("lr.type", "lalr") => settings.canonical = false,
            ("lr.type", "canonical-lr") => settings.canonical = true,
            ("lr.type", "ielr") => self.draft.warn(Complaint::AnalysedAsLalr("IELR(1)"), span),
            ("lr.type", _) => {
                self.draft.error(Complaint::Expected("`lalr`, `ielr` or `canonical-lr`"), span);
            }
            ("lr.default-reduction", _) => {
                settings.default_reductions = Some(match value {
                    "most" | "all" => DefaultReductions::Most,
                    "consistent" => DefaultReductions::Consistent,
                    "accepting" => DefaultReductions::Accepting,
                    _ => {
                        let wanted = "`most`, `consistent` or `accepting`";
                        return self.draft.error(Complaint::Expected(wanted), span);
                    }
                });
            }
            ("api.token.prefix", _) => settings.token_prefix = value.to_owned(),
            ("lr.keep-unreachable-state", _) => settings.keep_unreachable_states = value != "false",
            _ => {}
        }
    }
}
