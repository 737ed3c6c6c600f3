//! What can be wrong with a grammar, or with a sentence given to it.

use super::dialect::Dialect;
use crate::LimitExceeded;
use std::fmt;

/// Something odd in a grammar that can still be used. It shares its kinds with [`Error`], as one
/// such as `Undefined` is either, by where it stands.
pub type Warning = Error;

/// What is wrong. Its `Display` is the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// This comment, action, string or tag never ends.
    Unclosed(&'static str),
    /// This character has no meaning here.
    StrayCharacter(char),
    /// Something else should stand here.
    Expected(&'static str),
    /// Bison has no such directive.
    UnknownDirective(String),
    /// A character literal is not exactly one byte.
    BadCharacterLiteral,
    /// There is not one rule.
    NoRules,
    /// This symbol is neither a token nor has rules.
    Undefined(String),
    /// This symbol has no rules, so it is a terminal, though it looks like a nonterminal.
    TakenAsTerminal(String),
    /// This word is one terminal, though it looks like several symbols.
    RunTogether(String),
    /// The mark at the end of every rule was taken to end it.
    TakenAsTerminator(String),
    /// This symbol is used both as a token and as a nonterminal.
    TokenAndNonterminal(String),
    /// This token was given a precedence before.
    PrecedenceTwice(String),
    /// A rule with symbols is marked `%empty`.
    NotEmpty,
    /// This start symbol derives no sentence.
    EmptyLanguage(String),
    /// This rule cannot be reached from the start symbol.
    Unreachable(String),
    /// This rule needs a symbol that derives no sentence.
    Unproductive(String),
    /// Conflicts were all resolved against this rule.
    NeverReduced(String),
    /// The file asks for this kind of parser, and gets LALR(1).
    AnalysedAsLalr(&'static str),
    /// The conflicts are not as many as `%expect` says.
    UnexpectedConflicts {
        /// `shift/reduce` or `reduce/reduce`.
        kind: &'static str,
        /// How many there are.
        found: usize,
        /// How many were declared.
        expected: usize,
    },
    /// A sentence holds this, which is no terminal.
    UnknownToken(String),
    /// The grammar is too large.
    TooLarge(LimitExceeded),
    /// In this dialect, something else should stand here.
    ExpectedIn(Dialect, &'static str),
    /// In this dialect, this symbol is neither a token nor has rules.
    UndefinedIn(Dialect, String),
    /// This construct of this dialect cannot be made into rules.
    Unsupported(Dialect, &'static str),
    /// This mark is a terminal, though it looks like one of EBNF's operators.
    MayBeEbnf(String),
    /// A `|` after a `:` follows an empty rule, though it looks like ocamlyacc's leading one.
    MayBeLeadingBar,
    /// This whole alternative is a terminal, though it looks like the empty string.
    MayBeEmpty(String),
    /// A `/` is a terminal, though it looks as if it parted alternatives.
    MayBeBar,
    /// This is a terminal for each letter, though it looks like a word.
    SplitIntoLetters(String),
    /// This bracket is one of EBNF's operators, though it may be meant as a terminal.
    TakenAsOperator(String),
    /// This mark is a terminal, though the grammar's others are in quotes.
    UnquotedMark(String),
    /// This set of characters, or this description, is one terminal.
    OpaqueTerminal(String),
    /// ANTLR's semantic predicates are taken to be true.
    PredicatesIgnored,
    /// Only the lexer grammar could tell which named token this literal is.
    LiteralWithoutLexer(String),
    /// There are conflicts, which the precedences that a listing leaves out may have resolved.
    PrecedencesUnknown,
    /// `%define` has no such variable.
    UnknownVariable {
        /// As it is written.
        name: String,
        /// The variable that is spelt most like it, if one is near.
        nearest: Option<&'static str>,
    },
    /// This number was given to another token before.
    CodeTwice {
        /// The number.
        code: u32,
        /// The token that has it.
        owner: String,
    },
    /// This token was given another number before.
    CodeChanged(String),
    /// This character literal is one byte only in Latin-1.
    WideCharacter(String),
    /// This token has a string already, so the new one is a token of its own.
    AliasIgnored(String),
    /// A rule's conflicts are not as many as its own `%expect` says.
    UnexpectedRuleConflicts {
        /// The rule's number.
        rule: u32,
        /// `shift/reduce` or `reduce/reduce`.
        kind: &'static str,
        /// How many there are.
        found: usize,
        /// How many were declared.
        expected: usize,
    },
    /// There are reduce/reduce conflicts, which `%expect-rr` allows only in a GLR parser.
    ExpectRrWithoutGlr,
    /// The file has `%glr-parser` and conflicts, and the parser that is made is an LR one.
    NotGlr,
}

impl Error {
    /// The dialect in which the source may have been meant. [`read_as`](super::read_as) takes it.
    pub fn other_dialect(&self) -> Option<Dialect> {
        match self {
            Self::MayBeEbnf(_) => Some(Dialect::Ebnf),
            Self::MayBeLeadingBar => Some(Dialect::Menhir),
            Self::Unsupported(Dialect::Ebnf, _) => Some(Dialect::Plain),
            _ => None,
        }
    }

    pub(super) fn tells_of_misreading(&self) -> bool {
        matches!(self, Self::MayBeEbnf(_) | Self::MayBeBar)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unclosed(what) => write!(f, "this {what} is never closed"),
            Self::StrayCharacter(quote @ ('‘' | '’' | '“' | '”')) => {
                write!(f, "`{quote}` is a curly quote; Bison needs a straight one")
            }
            Self::StrayCharacter(it) => write!(f, "`{}` has no meaning here", it.escape_debug()),
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::UnknownDirective(name) => write!(f, "`%{name}` is not a Bison directive"),
            Self::BadCharacterLiteral => {
                write!(f, "a character literal holds one byte; write a string in double quotes")
            }
            Self::NoRules => write!(f, "there are no rules; write one such as `S -> a S b | ε`"),
            Self::Undefined(name) => {
                write!(f, "`{name}` is undefined: it is not declared as a token and has no rules")
            }
            Self::TakenAsTerminal(name) => {
                write!(f, "`{name}` is undefined: it has no rules, so it is read as a terminal")
            }
            Self::RunTogether(word) => {
                write!(f, "`{word}` is read as one terminal; put spaces between symbols")
            }
            Self::TakenAsTerminator(mark) => {
                write!(f, "`{mark}` is read as the end of each rule; write '{mark}' for a terminal")
            }
            Self::TokenAndNonterminal(name) => {
                write!(f, "`{name}` is used both as a token and as a nonterminal")
            }
            Self::PrecedenceTwice(name) => write!(f, "`{name}` already has a precedence"),
            Self::NotEmpty => write!(f, "`%empty` stands in a rule that is not empty"),
            Self::EmptyLanguage(name) => write!(f, "the start symbol `{name}` derives no sentence"),
            Self::Unreachable(rule) => {
                write!(f, "the rule `{rule}` is useless: the start symbol never leads to it")
            }
            Self::Unproductive(rule) => {
                write!(f, "the rule `{rule}` is useless: it derives no sentence")
            }
            Self::NeverReduced(rule) => {
                write!(f, "the rule `{rule}` is never reduced, because of conflicts")
            }
            Self::AnalysedAsLalr(kind) => {
                write!(
                    f,
                    "this asks for {kind}; unless another method is chosen, it is analysed as LALR(1)"
                )
            }
            Self::UnexpectedConflicts { kind, found, expected } => {
                write!(f, "{kind} conflicts: {found} found, {expected} expected")
            }
            Self::UnknownToken(text) => write!(f, "`{text}` is not a terminal of the grammar"),
            Self::TooLarge(limit) => limit.fmt(f),
            Self::ExpectedIn(dialect, what) => {
                write!(f, "read as {}: expected {what}", dialect.title())
            }
            Self::UndefinedIn(dialect, name) => write!(
                f,
                "read as {}: `{name}` is undefined: this file declares no such token and has no \
                 rule for it",
                dialect.title()
            ),
            Self::Unsupported(dialect, construct) => {
                write!(f, "read as {}: cannot take {construct}", dialect.title())
            }
            Self::MayBeEbnf(mark) => {
                write!(f, "`{mark}` is read as a terminal, not as an operator of EBNF")
            }
            Self::MayBeLeadingBar => write!(
                f,
                "as in Bison, an empty rule stands before this `|`; in ocamlyacc and Menhir \
                 none does"
            ),
            Self::MayBeEmpty(name) => write!(
                f,
                "`{name}` is read as a terminal; write ε for the empty string, or '{name}' for \
                 the terminal"
            ),
            Self::MayBeBar => {
                write!(f, "`/` is read as a terminal; write `|` between alternatives")
            }
            Self::SplitIntoLetters(word) => write!(
                f,
                "`{word}` is read letter by letter; put spaces between symbols to keep it one \
                 terminal"
            ),
            Self::TakenAsOperator(mark) => {
                write!(f, "`{mark}` is read as an operator of EBNF; write '{mark}' for a terminal")
            }
            Self::UnquotedMark(mark) => {
                write!(f, "`{mark}` is no operator of EBNF here, so it is read as a terminal")
            }
            Self::OpaqueTerminal(text) => {
                write!(f, "`{text}` is read as one terminal, which overlaps no other")
            }
            Self::PredicatesIgnored => write!(
                f,
                "ANTLR's semantic predicates are taken to be true, so the rules may accept more \
                 than its parser"
            ),
            Self::LiteralWithoutLexer(literal) => write!(
                f,
                "the lexer grammar is in another file, so each literal such as {literal} is a \
                 terminal apart from the named tokens"
            ),
            Self::PrecedencesUnknown => write!(
                f,
                "PLY's listing leaves out precedences, so conflicts that they resolve are \
                 counted here"
            ),
            Self::UnknownVariable { name, nearest } => {
                write!(f, "Bison has no `%define` variable `{name}`, and refuses the file")?;
                nearest.map_or(Ok(()), |nearest| write!(f, "; the nearest is `{nearest}`"))
            }
            Self::CodeTwice { code, owner } => {
                write!(f, "code {code} already belongs to `{owner}`, so Bison refuses the file")
            }
            Self::CodeChanged(name) => {
                write!(f, "`{name}` already has another code, so Bison refuses the file")
            }
            Self::WideCharacter(literal) => write!(
                f,
                "{literal} is read as one byte of Latin-1; in UTF-8 it is two, and Bison \
                 refuses the character literal"
            ),
            Self::AliasIgnored(name) => {
                write!(f, "`{name}` already has a string, so this one is a token of its own")
            }
            Self::UnexpectedRuleConflicts { rule, kind, found, expected } => {
                write!(f, "{kind} conflicts for rule {rule}: {found} found, {expected} expected")
            }
            Self::NotGlr => f.write_str(
                "this asks for GLR, but this parser resolves the conflicts, and may reject a sentence",
            ),
            Self::ExpectRrWithoutGlr => write!(
                f,
                "`%expect-rr` applies only to GLR parsers, so Bison refuses these reduce/reduce \
                 conflicts"
            ),
        }
    }
}
