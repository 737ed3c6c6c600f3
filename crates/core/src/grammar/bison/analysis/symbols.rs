//! The symbols of a Bison file: their order, their aliases and their numbers.

use crate::Span;
use crate::grammar::bison::literal::{character_name, character_value, number_value, string_name};
use crate::grammar::bison::syntax::{BisonKind as Kind, Node};
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{END, Notation, SymbolId};
use crate::grammar::error::Error;
use rustc_hash::{FxHashMap, FxHashSet};

/// The terminals that every Bison grammar has, each with its name in C.
const BUILT_IN: [(&str, &str); 3] =
    [("$end", "YYEOF"), ("error", "YYerror"), ("$undefined", "YYUNDEF")];

pub(super) struct SymbolTable<'a> {
    pub builder: GrammarBuilder,
    /// `$accept`, the left side of the start rules.
    pub accept: SymbolId,
    /// What `%start` names.
    pub starts: Vec<SymbolId>,
    /// Symbols that turned out to be another's alias, or the end of the input.
    merged: FxHashMap<SymbolId, SymbolId>,
    /// Symbols that `%token`, `%nterm` or a rule has given a place in the order.
    placed: FxHashSet<SymbolId>,
    /// Symbols that have a rule.
    defined: FxHashSet<SymbolId>,
    /// The piece with which a rule first uses each symbol.
    first_uses: FxHashMap<SymbolId, Node<'a>>,
}

/// The piece of a `Symbol` node that names it.
pub(super) fn name_of(symbol: Node) -> Node {
    let is_name =
        |it: &Node| matches!(it.kind(), Kind::Identifier | Kind::Character | Kind::String);
    symbol.children().find(is_name).expect("a symbol has a name")
}

impl<'a> SymbolTable<'a> {
    pub(super) fn new() -> Self {
        let mut builder = GrammarBuilder::new(Notation::Bison);
        for (name, name_in_c) in BUILT_IN {
            let symbol = builder.built_in(name, Class::Terminal);
            builder.by_name.insert(name_in_c.to_owned(), symbol);
        }
        let accept = builder.built_in("$accept", Class::Nonterminal);
        Self {
            builder,
            accept,
            starts: Vec::new(),
            merged: FxHashMap::default(),
            placed: FxHashSet::default(),
            defined: FxHashSet::default(),
            first_uses: FxHashMap::default(),
        }
    }

    /// The symbol that a piece names, which is added if it is new. A literal is a terminal.
    pub(super) fn symbol(&mut self, name: Node) -> SymbolId {
        let span = name.span();
        let symbol = match name.kind() {
            Kind::Identifier => return self.builder.symbol(name.text(), &span),
            Kind::Character => {
                // The scanner has reported a literal that is no byte.
                let byte = character_value(name.text()).unwrap_or(b'?');
                let symbol = self.builder.symbol(&character_name(byte), &span);
                self.builder.entry(symbol).symbol.code = Some(byte.into());
                symbol
            }
            _ => self.builder.symbol(string_name(name.text()), &span),
        };
        self.builder.set_class(symbol, Class::Terminal, &span);
        symbol
    }

    /// A symbol on the right side of a rule.
    pub(super) fn use_in_rule(&mut self, name: Node<'a>) -> SymbolId {
        let symbol = self.symbol(name);
        self.first_uses.entry(symbol).or_insert(name);
        symbol
    }

    /// The left side of a rule. A nonterminal is numbered by its first rule.
    pub(super) fn define(&mut self, name: Node) -> SymbolId {
        let symbol = self.symbol(name);
        self.builder.set_class(symbol, Class::Nonterminal, &name.span());
        if self.defined.insert(symbol) {
            self.placed.insert(symbol);
            self.builder.entry(symbol).move_to(name.span());
        }
        symbol
    }

    /// Bison numbers a symbol by where it is declared, even if it was mentioned before.
    pub(super) fn declare(&mut self, symbol: SymbolId, class: Class, span: Span) {
        self.builder.set_class(symbol, class, &span);
        let is_first = self.placed.insert(symbol);
        let entry = self.builder.entry(symbol);
        if is_first && !entry.is_built_in() && entry.symbol.alias.is_none() {
            entry.move_to(span);
        }
    }

    /// Gives a token its number. Number 0 makes it the end of the input, which is then returned.
    pub(super) fn set_code(&mut self, token: SymbolId, number: Node) -> SymbolId {
        let code = number_value(number.text());
        if code != Some(0) || token == END || self.builder.entry(token).is_built_in() {
            self.builder.entry(token).symbol.code = code;
            return token;
        }
        let named = self.builder.entry(token).symbol.clone();
        self.merge(token, END, &number.span());
        if let Some(alias) = &named.alias {
            self.builder.by_name.insert(alias.clone(), END);
        }
        let end = &mut self.builder.entry(END).symbol;
        end.name = named.name;
        end.alias = named.alias;
        end.code = code;
        END
    }

    /// A token keeps its first alias, and an alias its first token.
    pub(super) fn set_alias(&mut self, token: SymbolId, string: Node) {
        let name = string_name(string.text());
        let alias = self.symbol(string);
        let is_free = self.builder.name(alias) == name && alias != token && alias != END;
        if is_free && self.builder.entry(token).symbol.alias.is_none() {
            self.builder.entry(token).symbol.alias = Some(name.to_owned());
            self.merge(alias, token, &string.span());
        }
    }

    /// `END` is never the one that goes, so merges make no circle.
    fn merge(&mut self, symbol: SymbolId, into: SymbolId, span: &Span) {
        let gone = self.builder.entry(symbol);
        gone.class = Class::Unknown;
        let name = gone.symbol.name.clone();
        let order = gone.order;
        if let Some(precedence) = gone.symbol.precedence {
            self.builder.set_precedence(into, precedence, span);
        }
        let kept = self.builder.entry(into);
        kept.order = kept.order.min(order);
        self.builder.by_name.insert(name, into);
        self.merged.insert(symbol, into);
    }

    /// Points the rules at what their symbols were merged into, and names each as they spell it.
    pub(super) fn resolve_aliases(&mut self) {
        let resolve = |mut symbol| {
            while let Some(&into) = self.merged.get(&symbol) {
                symbol = into;
            }
            symbol
        };
        for rule in &mut self.builder.rules {
            for symbol in rule.rhs.iter_mut().chain(&mut rule.precedence_of) {
                *symbol = resolve(*symbol);
            }
        }
        for symbol in &mut self.starts {
            *symbol = resolve(*symbol);
        }
        let mut seen = FxHashSet::default();
        self.starts.retain(|&symbol| seen.insert(symbol));
        for (&used, spelling) in &self.first_uses {
            let symbol = &mut self.builder.entry(resolve(used)).symbol;
            if let Some(alias) = symbol.alias.as_mut().filter(|alias| *alias == spelling.text()) {
                std::mem::swap(alias, &mut symbol.name);
            }
        }
    }

    /// An undefined symbol is an error where the grammar needs it, and otherwise a warning.
    pub(super) fn report_undefined(&mut self) {
        let starts: FxHashSet<_> = self.starts.iter().collect();
        for id in 0..self.builder.entries.len() as SymbolId {
            let entry = self.builder.entry(id);
            if entry.class != Class::Unknown || self.merged.contains_key(&id) {
                continue;
            }
            let undefined = Error::Undefined(entry.symbol.name.clone());
            let declared = entry.symbol.span.clone();
            match self.first_uses.get(&id) {
                Some(used) => self.builder.error(undefined, used.span()),
                None if starts.contains(&id) => self.builder.error(undefined, declared),
                None => self.builder.warn(undefined, declared),
            }
        }
    }
}
