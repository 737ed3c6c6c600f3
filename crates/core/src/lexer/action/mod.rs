//! Actions are never run. The plain ones are recognised, and the rest are owned up to.

mod extent;
mod flow;
mod helpers;
mod words;

pub(super) use extent::pass;
pub(super) use helpers::Helpers;

use crate::table::Switch;
use rustc_hash::FxHashMap;
use std::fmt;
use words::{is_name, words};

/// The most switches, and the most caveats, that are kept of one action.
const MOST_EFFECTS: usize = 16;
/// A longer word is no token's name, and each rule that shares the action would copy it.
const LONGEST_NAME: usize = 256;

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

/// What flex gives an action to steer the scanner with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Primitive {
    Begin,
    Push,
    Pop,
    /// Changes what is read next, or what is matched.
    Input,
}

impl Primitive {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "BEGIN" | "yybegin" => Self::Begin,
            "yy_push_state" => Self::Push,
            "yy_pop_state" => Self::Pop,
            "REJECT"
            | "yyreject"
            | "yyless"
            | "yymore"
            | "unput"
            | "yyunput"
            | "input"
            | "yyinput"
            | "yy_set_bol"
            | "yy_switch_to_buffer"
            | "yypush_buffer_state" => Self::Input,
            _ => return None,
        })
    }
}

/// The primitive that is used at `words[at]`. A variable or a member of its name is none.
fn primitive(words: &[&str], at: usize) -> Option<Primitive> {
    let is_used = matches!(words[at], "BEGIN" | "REJECT") || words.get(at + 1) == Some(&"(");
    let is_member = matches!(words[..at], [.., "."] | [.., "-", ">"] | [.., ":", ":"])
        && !words[at].starts_with("yy");
    Primitive::named(words[at]).filter(|_| is_used && !is_member)
}

impl Action {
    pub(super) fn read(code: &str, conditions: &FxHashMap<&str, usize>, helpers: &Helpers) -> Self {
        let mut words = words(code);
        words.retain(|word| word.len() <= LONGEST_NAME || word.starts_with('#'));
        let certain = flow::certainty(&words);
        let mut action = Self { returns: returns(&words, helpers), ..Self::default() };
        for (at, &word) in words.iter().enumerate() {
            let name = || word.to_owned();
            let target = || condition(&words[at + 1..], conditions).ok_or(Caveat::Computed(name()));
            let effect = match (primitive(&words, at), helpers.steers_with(word)) {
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
fn condition(words: &[&str], conditions: &FxHashMap<&str, usize>) -> Option<usize> {
    let opened = words.iter().take_while(|&&word| word == "(").count();
    let ([name] | [name, ")" | ";" | "," | "}", ..]) = words[opened..] else { return None };
    let number = name.parse().ok().filter(|&number| number < conditions.len());
    number.or(conditions.get(name).copied())
}

/// What the last `return` gives: after special cases, that is the usual one.
fn returns(words: &[&str], helpers: &Helpers) -> Returns {
    let is_return = |word: &&str| *word == "return" || helpers.returns(word);
    let Some(last) = words.iter().rposition(is_return) else { return Returns::Nothing };
    let value = &words[last + usize::from(words[last] == "return")..];
    let mut value = &value[..value.iter().position(|&it| it == ";").unwrap_or(value.len())];
    loop {
        value = match value {
            ["(", inside @ .., ")"] | ["(", "int" | "char", ")", inside @ ..] => inside,
            ["(", "unsigned", "char", ")", inside @ ..] => inside,
            [_, ":", ":", inside @ ..] | [":", ":", inside @ ..] => inside,
            _ => break,
        };
    }
    let is_constant = |word: &str| {
        let is_capitals = is_name(word) && !word.contains(|it: char| it.is_ascii_lowercase());
        is_capitals || word.starts_with('\'')
    };
    match *value {
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => Returns::FirstByte,
        [name] if words[last] != "return" && name == words[last] => Returns::Unknown,
        [name] if is_name(name) || name.starts_with('\'') => Returns::Name(name.to_owned()),
        // Bison's C++ parsers make a token with `make_NAME(…)`.
        [maker, "(", ..] if maker.len() > 5 && maker.starts_with("make_") => {
            Returns::Name(maker[5..].to_owned())
        }
        [_, "(", name, ")" | ",", ..] if is_constant(name) => Returns::Name(name.to_owned()),
        _ => Returns::Unknown,
    }
}
