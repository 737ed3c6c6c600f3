//! What the expression of a `return` stands for.

use super::effects::Returns;
use crate::lexer::c_tokens::{
    bracketed_length, integer, is_capitals, is_name, separated, unwrapped,
};
use rustc_hash::FxHashMap;

/// No plain expression is longer.
pub(super) const LONGEST_VALUE: usize = 400;
/// Bison's C++ parsers make a token with `make_NAME(…)`.
const MAKER: &str = "make_";

/// The variables that an action changes. One that is only ever given its first value has that.
pub(super) struct Variables<'t, 'a>(FxHashMap<&'a str, Option<&'t [&'a str]>>);

impl<'t, 'a> Variables<'t, 'a> {
    pub(super) fn of(tokens: &'t [&'a str]) -> Self {
        let mut variables = FxHashMap::default();
        for at in (0..tokens.len()).filter(|&at| changes_variable(tokens, at)) {
            let is_declared = match tokens[..at] {
                [.., "static", _] | [.., "else" | "do" | "return"] => false,
                [.., kind] => is_name(kind),
                [] => false,
            };
            let value = match &tokens[at + 1..] {
                ["=", rest @ ..] if is_declared => {
                    let end = rest.iter().take(LONGEST_VALUE).position(|&token| token == ";");
                    end.map(|end| separated(&rest[..end], ",")[0])
                }
                _ => None,
            };
            // Blocks side by side may each declare it in the same way.
            let known = variables.entry(tokens[at]).or_insert(value);
            if *known != value {
                *known = None;
            }
        }
        Self(variables)
    }
}

/// Whether `tokens[at]` is a name that is assigned to, counted, or has its address taken.
pub(super) fn changes_variable(tokens: &[&str], at: usize) -> bool {
    let is_assigned = tokens.get(at + 1).is_some_and(|next| is_assignment(next));
    let is_exposed = matches!(tokens[..at], [.., "++" | "--"] | [.., "(" | "," | "=", "&"]);
    let is_member = matches!(tokens[..at], [.., "." | "->"]);
    (is_assigned || is_exposed) && !is_member && is_name(tokens[at])
}

pub(super) fn is_assignment(token: &str) -> bool {
    matches!(token, "=" | "+=" | "-=" | "*=" | "|=" | "&=" | "^=" | "++" | "--")
}

/// The part of an expression that gives its value: the last after a `,` or a `=`.
pub(super) fn deciding_part<'t, 'a>(tokens: &'t [&'a str]) -> &'t [&'a str] {
    let last = |tokens, separator| separated(tokens, separator).pop().unwrap_or_default();
    let tokens = unwrapped(last(unwrapped(tokens), ","));
    if tokens.contains(&"?") { tokens } else { unwrapped(last(tokens, "=")) }
}

/// The token that an expression names.
pub(super) fn token(tokens: &[&str], variables: &Variables) -> Returns {
    let mut tokens = unqualified(deciding_part(tokens));
    let first_value = match tokens {
        [name] => variables.0.get(name).copied().flatten(),
        _ => None,
    };
    if let Some(value) = first_value {
        tokens = unqualified(unwrapped(value));
    }
    match *tokens {
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => Returns::FirstByte,
        ["EOF" | "YYEOF" | "YY_NULL" | "NULL"] => Returns::End,
        [number] if integer(number) == Some(0) => Returns::End,
        ["-", number] if integer(number).is_some() => Returns::End,
        [name] if variables.0.contains_key(name) => Returns::Unknown,
        [name] if is_name(name) || name.starts_with('\'') => Returns::Name(name.to_owned()),
        [number] => integer(number).map_or(Returns::Unknown, |it| Returns::Name(it.to_string())),
        [maker, "(", ..] if 1 + bracketed_length(&tokens[1..]) == tokens.len() => {
            match maker.strip_prefix(MAKER) {
                Some("YYEOF") => Returns::End,
                // A function such as `make_number` is the file's own.
                Some(name) if name.starts_with(|it: char| it.is_ascii_uppercase()) => {
                    Returns::Name(name.to_owned())
                }
                _ => Returns::Unknown,
            }
        }
        _ => Returns::Unknown,
    }
}

/// The token that a call which is not followed is likely to return: the `X` of `wrap(X, …)`.
pub(super) fn wrapped_token(tokens: &[&str]) -> Option<Returns> {
    let [function, "(", arguments @ .., ")"] = unqualified(deciding_part(tokens)) else {
        return None;
    };
    let name = match *unqualified(separated(arguments, ",")[0]) {
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => return Some(Returns::FirstByte),
        [name] if (is_capitals(name) && name != "NULL") || name.starts_with('\'') => name,
        _ => function.strip_prefix(MAKER).filter(|name| !name.is_empty())?,
    };
    Some(Returns::Name(name.to_owned()))
}

/// Without a namespace such as `yy::parser::`.
fn unqualified<'t, 'a>(mut tokens: &'t [&'a str]) -> &'t [&'a str] {
    while let ["::", rest @ ..] | [_, "::", rest @ ..] = tokens {
        tokens = rest;
    }
    tokens
}
