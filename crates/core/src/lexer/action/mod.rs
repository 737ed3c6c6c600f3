//! Actions are never run. The plain ones are recognised, and the rest get a caveat.

mod callees;
mod control_flow;
mod primitive;

pub(super) use callees::Callees;

use super::c_tokens::{c_tokens, is_name};
use crate::table::Switch;
use primitive::{Primitive, primitive};
use rustc_hash::FxHashMap;
use std::fmt;

/// The most switches, and the most caveats, that are kept of one action.
const MOST_EFFECTS: usize = 16;
/// A longer name is no token's, and each rule that shares the action would copy it.
const LONGEST_NAME: usize = 256;
/// Bison's C++ parsers make a token with `make_NAME(…)`.
const MAKER: &str = "make_";

/// What is known of an action.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Action {
    /// The token that it hands to a parser.
    pub returns: Returns,
    /// How it always changes the start condition, in order.
    pub switches: Vec<Switch>,
    /// Why the real scanner may go on otherwise after it.
    pub caveats: Vec<Caveat>,
}

/// What an action returns.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Returns {
    /// Nothing: the text is skipped.
    #[default]
    Nothing,
    /// A token, as a grammar writes it: `IDENTIFIER` or `'+'`.
    Name(String),
    /// `yytext[0]`.
    FirstByte,
    /// Something that only running the action would tell.
    Unknown,
}

/// Something in an action that the scan does not follow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caveat {
    /// It uses this primitive, such as `REJECT` or `yyless`.
    Uses(String),
    /// It switches with this primitive only sometimes.
    Conditional(String),
    /// It switches with this primitive to a condition that it works out.
    Computed(String),
    /// It calls this macro or function, which uses this primitive.
    Calls(String, String),
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uses(name) => write!(f, "uses `{name}`"),
            Self::Conditional(name) => write!(f, "has a conditional `{name}`"),
            Self::Computed(name) => write!(f, "has a `{name}` to a computed condition"),
            Self::Calls(helper, name) => write!(f, "calls `{helper}`, which uses `{name}`"),
        }
    }
}

impl Action {
    pub(super) fn read(code: &str, conditions: &FxHashMap<&str, usize>, callees: &Callees) -> Self {
        let mut tokens = c_tokens(code);
        tokens.retain(|token| token.len() <= LONGEST_NAME || token.starts_with('#'));
        let certain = control_flow::certainty(&tokens);
        let mut action = Self { returns: returns(&tokens, callees), ..Self::default() };
        for (at, &token) in tokens.iter().enumerate() {
            let name = || token.to_owned();
            let target =
                || condition(&tokens[at + 1..], conditions).ok_or(Caveat::Computed(name()));
            let effect = match (primitive(&tokens, at), callees.steers_with(token)) {
                (None, None) => continue,
                (None, Some(cause)) => Err(Caveat::Calls(name(), cause.to_owned())),
                (Some(Primitive::Input), _) => Err(Caveat::Uses(name())),
                _ if !certain[at] => Err(Caveat::Conditional(name())),
                (Some(Primitive::Begin), _) => target().map(Switch::Begin),
                (Some(Primitive::Push), _) => target().map(Switch::Push),
                (Some(Primitive::Pop), _) => Ok(Switch::Pop),
            };
            match effect {
                Ok(switch) if action.switches.len() < MOST_EFFECTS => action.switches.push(switch),
                Ok(_) => action.add_caveat(Caveat::Uses(name())),
                Err(caveat) => action.add_caveat(caveat),
            }
        }
        action
    }

    fn add_caveat(&mut self, caveat: Caveat) {
        if self.caveats.len() < MOST_EFFECTS && !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }
}

/// The condition in `(X)`, `X;` or `(X, scanner)`.
fn condition(tokens: &[&str], conditions: &FxHashMap<&str, usize>) -> Option<usize> {
    let opened = tokens.iter().take_while(|&&token| token == "(").count();
    let ([name] | [name, ")" | ";" | "," | "}", ..]) = tokens[opened..] else { return None };
    let number = name.parse().ok().filter(|&number| number < conditions.len());
    number.or(conditions.get(name).copied())
}

/// What the last `return` gives: after special cases, that is the usual one.
fn returns(tokens: &[&str], callees: &Callees) -> Returns {
    let is_return = |token: &&str| *token == "return" || callees.returns(token);
    let Some(last) = tokens.iter().rposition(is_return) else { return Returns::Nothing };
    let value = &tokens[last + usize::from(tokens[last] == "return")..];
    let mut value = &value[..value.iter().position(|&it| it == ";").unwrap_or(value.len())];
    loop {
        value = match value {
            ["(", inside @ .., ")"] | ["(", "int" | "char", ")", inside @ ..] => inside,
            ["(", "unsigned", "char", ")", inside @ ..] => inside,
            [_, ":", ":", inside @ ..] | [":", ":", inside @ ..] => inside,
            _ => break,
        };
    }
    let is_constant = |token: &str| {
        let is_capitals = is_name(token) && !token.contains(|it: char| it.is_ascii_lowercase());
        is_capitals || token.starts_with('\'')
    };
    match *value {
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => Returns::FirstByte,
        [name] if tokens[last] != "return" && name == tokens[last] => Returns::Unknown,
        [name] if is_name(name) || name.starts_with('\'') => Returns::Name(name.to_owned()),
        [maker, "(", ..] if maker.len() > MAKER.len() && maker.starts_with(MAKER) => {
            Returns::Name(maker[MAKER.len()..].to_owned())
        }
        [_, "(", name, ")" | ",", ..] if is_constant(name) => Returns::Name(name.to_owned()),
        _ => Returns::Unknown,
    }
}
