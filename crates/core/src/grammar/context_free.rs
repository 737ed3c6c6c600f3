//! A context-free grammar: its symbols, its rules, and what its declarations ask for.

use super::action_macros::MacroUse;
use crate::Span;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The number of a terminal or a nonterminal.
pub type SymbolId = u32;

/// The number of a rule.
pub type RuleId = u32;

/// The terminal that stands for the end of the input.
pub const END: SymbolId = 0;

/// Whose conventions a grammar's automaton follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A Bison or Yacc file, or another tool's. Rule 0 ends in [`END`], which is shifted.
    Bison,
    /// `S → a S b | ε`. Accepting is an action on [`END`], as in textbooks.
    Arrow,
}

/// What happens when a rule and a token of the same level conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: a syntax error.
    Forbidden,
    /// `%precedence`: the conflict stays.
    Undecided,
}

impl Associativity {
    pub(super) fn from_directive(name: &str) -> Option<Self> {
        match name {
            "left" => Some(Self::Left),
            "right" => Some(Self::Right),
            "nonassoc" | "binary" => Some(Self::Forbidden),
            "precedence" => Some(Self::Undecided),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    /// A higher level binds tighter.
    pub level: u32,
    pub associativity: Associativity,
}

/// A terminal or a nonterminal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// As the rules spell it.
    pub name: String,
    /// Its other spelling, if `%token PLUS "+"` gave it two.
    pub alias: Option<String>,
    /// The number that a lexer returns for it, if it is a character or was given one.
    pub code: Option<u32>,
    /// Where it is declared, or else first seen.
    pub span: Span,
    /// Whether it was made for an EBNF operator. That operator is then its place.
    pub is_helper: bool,
    pub(crate) precedence: Option<Precedence>,
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The nonterminal that it defines.
    pub lhs: SymbolId,
    /// What that derives; empty for `ε`.
    pub rhs: Vec<SymbolId>,
    /// Where the alternative is written.
    pub span: Span,
    /// The terminal whose precedence it has.
    pub(crate) precedence_of: Option<SymbolId>,
    pub(crate) operator: Option<Operator>,
    pub(crate) expected: Option<Box<Expected>>,
    /// Those in its action that steer recovery.
    pub(crate) macros: Vec<MacroUse>,
    /// Its `%dprec`, or 0.
    pub(crate) dprec: u32,
}

/// An alternative of a left-recursive ANTLR rule that begins or ends with that rule's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operator {
    pub precedence: Precedence,
    pub ends_with_operand: bool,
}

/// A count of conflicts, and the `%expect` or `%expect-rr` that gives it.
pub(crate) type Expectation = Option<(usize, Span)>;

/// The conflicts that one rule is declared to have.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Expected {
    pub shift_reduce: Expectation,
    pub reduce_reduce: Expectation,
}

impl Rule {
    pub(super) fn new(lhs: SymbolId, rhs: Vec<SymbolId>, span: Span) -> Self {
        Self {
            lhs,
            rhs,
            span,
            precedence_of: None,
            operator: None,
            expected: None,
            macros: Vec::new(),
            dprec: 0,
        }
    }
}

/// The states that may reduce without looking at the next token: Bison's `lr.default-reduction`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefaultReductions {
    /// Any, by its most frequent reduction.
    Most,
    /// Those with one reduction and no shift.
    Consistent,
    /// Only the one that accepts.
    Accepting,
}

/// Bison's `lr.type`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LrType {
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

/// What a file's declarations ask of the automaton.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub lr_type: LrType,
    /// What a lexer writes before a token's name: `api.token.prefix`.
    pub token_prefix: String,
    pub default_reductions: Option<DefaultReductions>,
    pub keep_unreachable_states: bool,
    pub expected_shift_reduce: Expectation,
    pub expected_reduce_reduce: Expectation,
    /// Whether a count of one kind of conflict says that there is none of the other kind.
    pub expects_no_others: bool,
    /// `parse.lac full`.
    pub checks_lookaheads: bool,
    /// Where `%glr-parser` stands.
    pub glr: Option<Span>,
    /// As in CUP, a rule or a token with no precedence loses to one that has one.
    pub undeclared_is_lowest: bool,
    /// Whether the source is a listing that leaves its grammar's precedences out.
    pub lacks_precedences: bool,
    /// By nonterminal and token, the lowest and highest [`Operator`] that the token begins.
    pub operator_levels: FxHashMap<(SymbolId, SymbolId), (u32, u32)>,
}

/// A grammar with a start rule added and its useless rules dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(super) notation: Notation,
    pub(super) symbols: Vec<Symbol>,
    pub(super) terminal_count: usize,
    pub(super) rules: Vec<Rule>,
    /// By symbol.
    pub(super) rules_of: Vec<Vec<RuleId>>,
    pub(crate) settings: Settings,
    pub(super) dropped: Dropped,
}

/// The useless rules of a source, kept so that their removal can be shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Dropped {
    /// The nonterminals that only these rules have, numbered on from the grammar's symbols.
    pub names: Vec<String>,
    pub rules: Vec<Rule>,
}

impl Notation {
    /// The notation that `source` looks written in.
    pub fn of(source: &str) -> Self {
        const MARKERS: [&str; 6] = ["%%", "%{", "%union", "%define", "%type", "%code"];
        let mut lines = source.lines().map(str::trim_start);
        let marked = lines.any(|line| MARKERS.iter().any(|marker| line.starts_with(marker)));
        let before_any_arrow =
            |at: usize| !["->", "→", "::="].iter().any(|it| source[..at].contains(it));
        let has_early = |text| source.find(text).is_some_and(before_any_arrow);
        if marked || has_early("%%") || has_early("{ $$") || has_early("{$$") {
            Self::Bison
        } else {
            Self::Arrow
        }
    }
}

impl Grammar {
    /// How it was written.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// Whether the file has `%glr-parser`.
    pub fn asks_for_glr(&self) -> bool {
        self.settings.glr.is_some()
    }

    /// The terminals, then the nonterminals.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// A symbol as the rules spell it.
    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbols[symbol as usize].name
    }

    /// How many terminals there are, with [`END`] and Bison's `error` and `$undefined`.
    pub fn terminal_count(&self) -> usize {
        self.terminal_count
    }

    /// Every terminal. The first is [`END`].
    pub fn terminals(&self) -> Range<SymbolId> {
        0..self.terminal_count as SymbolId
    }

    /// Every nonterminal. The first is the left side of rule 0.
    pub fn nonterminals(&self) -> Range<SymbolId> {
        self.terminal_count as SymbolId..self.symbols.len() as SymbolId
    }

    /// Whether a symbol is a terminal.
    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        (symbol as usize) < self.terminal_count
    }

    /// Bison's `error` token, which no input holds.
    pub fn error_token(&self) -> Option<SymbolId> {
        (self.notation == Notation::Bison).then_some(1)
    }

    /// Bison's stand-in for a token that the grammar does not know. No rule has it.
    pub fn undefined_token(&self) -> Option<SymbolId> {
        (self.notation == Notation::Bison).then_some(2)
    }

    /// Every rule, by number.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rule with this number.
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule as usize]
    }

    /// The alternatives of a nonterminal.
    pub fn rules_of(&self, nonterminal: SymbolId) -> &[RuleId] {
        &self.rules_of[nonterminal as usize]
    }

    /// Rule 0, and one more for each further symbol that `%start` names.
    pub(crate) fn start_rules(&self) -> &[RuleId] {
        self.rules_of(self.nonterminals().start)
    }

    /// What a start rule derives before the end of the input.
    pub(super) fn start_symbols(&self, start_rule: RuleId) -> &[SymbolId] {
        let rhs = &self.rule(start_rule).rhs;
        rhs.strip_suffix(&[END]).unwrap_or(rhs)
    }

    pub(crate) fn is_start_rule(&self, rule: RuleId) -> bool {
        (rule as usize) < self.start_rules().len()
    }

    /// `E → E + T`, or `A → ε`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        let rule = self.rule(rule);
        format!("{} → {}", self.name(rule.lhs), self.spell(&rule.rhs))
    }

    /// Symbols with spaces between them, or `ε` for none.
    pub fn spell(&self, symbols: &[SymbolId]) -> String {
        let names: Vec<&str> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
        if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }
}
