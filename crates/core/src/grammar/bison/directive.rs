//! The words that may follow a `%`, and the variables of `%define`.

use crate::grammar::context_free::Associativity;

/// Directives that shape only the code that Bison writes.
const OUTPUT_DIRECTIVES: &str = "code debug defines error-verbose file-prefix fixed-output-files \
    header initial-action language lex-param locations name-prefix no-lines \
    nondeterministic-parser output param parse-param pure-parser require skeleton token-table \
    union verbose yacc";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Directive {
    /// `%left` and its like.
    Precedence(Associativity),
    Token,
    Nterm,
    Type,
    Start,
    /// `%printer` or `%destructor`.
    SymbolCode,
    Expect,
    ExpectRr,
    DefaultPrec,
    NoDefaultPrec,
    GlrParser,
    Define,
    Prec,
    Empty,
    Dprec,
    Merge,
    /// One of [`OUTPUT_DIRECTIVES`].
    Output,
    Unknown,
}

impl Directive {
    /// `written` has its `%`. Old files write `_` for `-`.
    pub(super) fn new(written: &str) -> Self {
        let name = written[1..].replace('_', "-");
        if let Some(associativity) = Associativity::from_directive(&name) {
            return Self::Precedence(associativity);
        }
        match name.as_str() {
            "token" | "term" => Self::Token,
            "nterm" => Self::Nterm,
            "type" => Self::Type,
            "start" => Self::Start,
            "printer" | "destructor" => Self::SymbolCode,
            "expect" => Self::Expect,
            "expect-rr" => Self::ExpectRr,
            "default-prec" => Self::DefaultPrec,
            "no-default-prec" => Self::NoDefaultPrec,
            "glr-parser" => Self::GlrParser,
            "define" => Self::Define,
            "prec" => Self::Prec,
            "empty" => Self::Empty,
            "dprec" => Self::Dprec,
            "merge" => Self::Merge,
            _ if OUTPUT_DIRECTIVES.split_whitespace().any(|known| known == name) => Self::Output,
            _ => Self::Unknown,
        }
    }
}

/// The variables of `%define` that change the automaton, its parser or the names of its tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variable {
    LrType,
    DefaultReduction,
    KeepUnreachableState,
    TokenPrefix,
    Lac,
}

impl Variable {
    /// Old files put the name in quotes, write `_` for `-`, or use a plural.
    pub(super) fn new(written: &str) -> Option<Self> {
        match written.trim_matches('"').replace('_', "-").trim_end_matches('s') {
            "lr.type" => Some(Self::LrType),
            "lr.default-reduction" => Some(Self::DefaultReduction),
            "lr.keep-unreachable-state" => Some(Self::KeepUnreachableState),
            "api.token.prefix" => Some(Self::TokenPrefix),
            "parse.lac" => Some(Self::Lac),
            _ => None,
        }
    }

    /// The values that it must have one of, as a message lists them.
    pub(super) fn choices(self) -> Option<&'static str> {
        match self {
            Self::LrType => Some("`lalr`, `ielr` or `canonical-lr`"),
            Self::DefaultReduction => Some("`most`, `consistent` or `accepting`"),
            Self::KeepUnreachableState | Self::TokenPrefix | Self::Lac => None,
        }
    }
}
