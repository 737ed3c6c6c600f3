//! Bison and Yacc files, as the Bison 3.8 manual describes them.

mod declarations;
mod rules;
mod scanner;

pub(super) use scanner::character_name;

use super::draft::{Class, Draft};
use super::{Complaint, END, Notation, Rule, SymbolId};
use crate::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use scanner::{Kind, Token};

pub(super) fn read(source: &str) -> Draft {
    let mut draft = Draft::new(Notation::Bison);
    for (name, alias) in [("$end", "YYEOF"), ("error", "YYerror"), ("$undefined", "YYUNDEF")] {
        let symbol = draft.built_in(name, Class::Terminal);
        draft.by_name.insert(alias.to_owned(), symbol);
    }
    let accept = draft.built_in("$accept", Class::Nonterminal);
    let tokens = scanner::scan(source, &mut draft.errors);
    // What follows an unclosed action or comment is missing, and would only give false errors.
    if draft.errors.iter().any(|error| matches!(error.kind, Complaint::Unclosed(_))) {
        return draft;
    }
    let mut reader = Reader {
        source,
        tokens,
        at: 0,
        draft,
        starts: Vec::new(),
        first_head: None,
        level: 0,
        mid_rule_actions: 0,
        merged: FxHashMap::default(),
        placed: FxHashSet::default(),
        heads: FxHashSet::default(),
        first_uses: FxHashMap::default(),
    };
    reader.declarations();
    reader.rules();
    reader.finish(accept)
}

struct Reader<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    at: usize,
    draft: Draft,
    starts: Vec<SymbolId>,
    first_head: Option<SymbolId>,
    /// Of the last precedence declaration.
    level: u32,
    mid_rule_actions: usize,
    /// Symbols that turned out to be another's alias, or the end of the input.
    merged: FxHashMap<SymbolId, SymbolId>,
    /// Symbols that `%token` or `%nterm` has given a place in the order.
    placed: FxHashSet<SymbolId>,
    /// Symbols that have a rule.
    heads: FxHashSet<SymbolId>,
    /// Where a rule first uses each symbol.
    first_uses: FxHashMap<SymbolId, Span>,
}

impl<'a> Reader<'a> {
    fn kind_at(&self, ahead: usize) -> Kind {
        self.tokens.get(self.at + ahead).map_or(Kind::End, |token| token.kind)
    }

    fn kind(&self) -> Kind {
        self.kind_at(0)
    }

    fn span(&self) -> Span {
        self.tokens[self.at].span.clone()
    }

    fn text(&self) -> &'a str {
        &self.source[self.span()]
    }

    fn advance(&mut self) {
        self.at += usize::from(self.kind() != Kind::End);
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == kind;
        if found {
            self.advance();
        }
        found
    }

    fn expected(&mut self, what: &'static str) {
        self.draft.error(Complaint::Expected(what), self.span());
    }

    /// Whether `name:` or `name[reference]:` comes next, which is all that tells where a rule begins.
    fn at_head(&self) -> bool {
        let colon = 1 + usize::from(self.kind_at(1) == Kind::Reference);
        self.kind() == Kind::Identifier && self.kind_at(colon) == Kind::Colon
    }

    fn number(&mut self) -> Option<u32> {
        let Kind::Number(number) = self.kind() else { return None };
        self.advance();
        Some(number)
    }

    /// Takes a name, a character or a string, unless it begins a rule.
    fn symbol(&mut self) -> Option<(SymbolId, Span)> {
        let span = self.span();
        let symbol = match self.kind() {
            Kind::Identifier if !self.at_head() => self.draft.symbol(self.text(), &span),
            Kind::String => self.draft.symbol(self.string(), &span),
            Kind::Character(byte) => {
                let symbol = self.draft.symbol(&character_name(byte), &span);
                self.draft.entry(symbol).symbol.code = Some(byte.into());
                symbol
            }
            _ => return None,
        };
        if self.kind() != Kind::Identifier {
            self.draft.set_class(symbol, Class::Terminal, &span);
        }
        self.advance();
        Some((symbol, span))
    }

    /// The string at hand, with its quotes and without any `_(` `)`.
    fn string(&self) -> &'a str {
        self.text().trim_start_matches(['_', '(']).trim_end_matches(')')
    }

    fn finish(mut self, accept: SymbolId) -> Draft {
        let sound = self.draft.errors.is_empty();
        self.resolve_aliases();
        if sound {
            self.report_undefined();
        }
        let Some(first_head) = self.first_head else { return self.draft };
        if self.starts.is_empty() {
            self.starts.push(first_head);
        }
        let mut start_rules = Vec::new();
        for &start in &self.starts {
            let span = self.draft.entry(start).symbol.span.clone();
            let mut rhs = vec![start, END];
            if self.starts.len() > 1 {
                // The parser is told by a first token which of the start symbols is wanted.
                let switch =
                    self.draft.symbol(&format!("YY_PARSE_{}", self.draft.name(start)), &span);
                self.draft.set_class(switch, Class::Terminal, &span);
                rhs.insert(0, switch);
            } else if self.draft.entry(start).class == Class::Terminal {
                self.draft.set_class(start, Class::Nonterminal, &span);
            }
            start_rules.push(Rule { lhs: accept, rhs, span, precedence_of: None });
        }
        self.draft.rules.splice(0..0, start_rules);
        self.draft
    }

    /// Points the rules at what their symbols were merged into, and names each as they spell it.
    fn resolve_aliases(&mut self) {
        let resolve = |mut symbol| {
            while let Some(&into) = self.merged.get(&symbol) {
                symbol = into;
            }
            symbol
        };
        for rule in &mut self.draft.rules {
            let mentions = rule.rhs.iter_mut().chain(&mut rule.precedence_of);
            mentions.for_each(|symbol| *symbol = resolve(*symbol));
        }
        self.starts.iter_mut().for_each(|symbol| *symbol = resolve(*symbol));
        let mut seen = FxHashSet::default();
        self.starts.retain(|&symbol| seen.insert(symbol));
        for (&used, span) in &self.first_uses {
            let symbol = &mut self.draft.entry(resolve(used)).symbol;
            let spelling = &self.source[span.clone()];
            if let Some(alias) = symbol.alias.as_mut().filter(|alias| *alias == spelling) {
                std::mem::swap(alias, &mut symbol.name);
            }
        }
    }

    fn report_undefined(&mut self) {
        let starts: FxHashSet<_> = self.starts.iter().collect();
        for id in 0..self.draft.entries.len() as SymbolId {
            let entry = self.draft.entry(id);
            if entry.class != Class::Unknown || self.merged.contains_key(&id) {
                continue;
            }
            let complaint = Complaint::Undefined(entry.symbol.name.clone());
            let declared = entry.symbol.span.clone();
            match self.first_uses.get(&id) {
                Some(used) => self.draft.error(complaint, used.clone()),
                None if starts.contains(&id) => self.draft.error(complaint, declared),
                None => self.draft.warn(complaint, declared),
            }
        }
    }
}
