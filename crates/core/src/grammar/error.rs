//! What can be wrong with a grammar, or with a sentence given to it.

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
        }
    }
}
