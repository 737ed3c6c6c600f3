//! The symbols of a Bison file: their order, their aliases and their numbers.

use crate::Span;
use crate::grammar::bison::literal::{character_name, character_value, number_value, string_name};
use crate::grammar::bison::syntax::{BisonKind as Kind, Node};
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{END, Notation, SymbolId};
use crate::grammar::dialect::Dialect;
use crate::grammar::error::{Error, Warning};
use crate::grammar::start;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names in C of `$end`, `error` and `$undefined`.
const NAMES_IN_C: [&str; 3] = ["YYEOF", "YYerror", "YYUNDEF"];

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
    /// By code, the first token that was given it, with the place of its number if it has one.
    codes: FxHashMap<u32, (SymbolId, Option<Span>)>,
}

/// The piece of a `Symbol` node that names it.
pub(super) fn name_of(symbol: Node) -> Node {
    let is_name =
        |it: &Node| matches!(it.kind(), Kind::Identifier | Kind::Character | Kind::String);
    symbol.children().find(is_name).expect("a symbol has a name")
}

impl<'a> SymbolTable<'a> {
    pub(super) fn new() -> Self {
        let mut builder = GrammarBuilder::new(Notation::Bison, Dialect::Bison);
        builder.settings.expects_no_others = true;
        let accept = start::add_bison_symbols(&mut builder);
        builder.by_name.extend(NAMES_IN_C.map(String::from).into_iter().zip(0..));
        Self {
            builder,
            accept,
            starts: Vec::new(),
            merged: FxHashMap::default(),
            placed: FxHashSet::default(),
            defined: FxHashSet::default(),
            first_uses: FxHashMap::default(),
            codes: FxHashMap::default(),
        }
    }

    /// The symbol that a piece names, which is added if it is new. A literal is a terminal.
    pub(super) fn symbol(&mut self, name: Node) -> SymbolId {
        let span = name.span();
        let symbol = match name.kind() {
            Kind::Identifier => return self.builder.symbol(name.text(), &span),
            Kind::Character => self.character(name),
            _ => self.builder.symbol(string_name(name.text()), &span),
        };
        self.builder.set_class(symbol, Class::Terminal, &span);
        symbol
    }

    fn character(&mut self, literal: Node) -> SymbolId {
        let (written, span) = (literal.text(), literal.span());
        // The scanner has reported a literal that is no byte.
        let byte = character_value(written).unwrap_or(b'?');
        if !written.is_ascii() {
            let edit = (span.clone(), written.replace('\'', "\""));
            let warning = Warning::WideCharacter(written.to_owned());
            self.builder.warn_and_mend(warning, span.clone(), "Write a string", [edit]);
        }
        let symbol = self.builder.symbol(&character_name(byte), &span);
        if self.builder.entry(symbol).symbol.code.replace(byte.into()).is_none() {
            self.claim_code(byte.into(), symbol, literal);
        }
        symbol
    }

    /// Warns if another token has this code, which `place` gives: a number, or a character literal.
    fn claim_code(&mut self, code: u32, token: SymbolId, place: Node) {
        let number = (place.kind() == Kind::Number).then(|| place.span());
        let (owner, first_number) =
            self.codes.entry(code).or_insert((token, number.clone())).clone();
        // A token with code 0 has become `END` by the time that it is named again.
        if owner != token && token != END {
            let warning = Warning::CodeTwice { code, owner: self.builder.name(owner).to_owned() };
            let edit = number.or(first_number).map(|number| (number, String::new()));
            self.builder.warn_and_mend(warning, place.span(), "Let Bison choose the code", edit);
        }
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
        if self.builder.entry(token).symbol.code.is_some_and(|old| Some(old) != code) {
            let warning = Warning::CodeChanged(self.builder.name(token).to_owned());
            let edit = (number.span(), String::new());
            self.builder.warn_and_mend(warning, number.span(), "Keep the first code", [edit]);
        } else if let Some(code) = code {
            self.claim_code(code, token, number);
        }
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
        // Bison has given `error` and `$undefined` their strings.
        if token != END && self.builder.entry(token).is_built_in() {
            let warning = Warning::AliasIgnored(self.builder.name(token).to_owned());
            return self.builder.warn(warning, string.span());
        }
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
