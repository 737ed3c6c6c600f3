//! The file's own macros and functions, as an action may switch or read input through one.

use super::primitive::{Primitive, primitive};
use crate::lexer::c_tokens::{bracketed_length, c_tokens, is_name};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Callees<'a> {
    /// Those that come to use one of flex's primitives, with its name.
    steering: FxHashMap<&'a str, &'a str>,
    /// The macros that hold a `return`.
    returning: FxHashSet<&'a str>,
}

impl<'a> Callees<'a> {
    pub(crate) fn in_code(pieces: &[&'a str]) -> Self {
        let mut callees = Self::default();
        let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut pending = Vec::new();
        for (name, body, is_macro) in pieces.iter().flat_map(|code| definitions(code)) {
            if is_macro && body.contains(&"return") {
                callees.returning.insert(name);
            }
            for at in (0..body.len()).filter(|&at| is_name(body[at])) {
                match primitive(&body, at) {
                    Some(_) => pending.push((name, body[at])),
                    None => callers.entry(body[at]).or_default().push(name),
                }
            }
        }
        pending.reverse();
        while let Some((name, cause)) = pending.pop() {
            // Code after the rules calls the scanner, whose own name is no callee.
            if !matches!(name, "main" | "yylex") && Primitive::named(name).is_none() {
                callees.steering.entry(name).or_insert(cause);
                pending.extend(callers.remove(name).into_iter().flatten().map(|it| (it, cause)));
            }
        }
        callees
    }

    /// The primitive that a call of `name` may come to use.
    pub(crate) fn steers_with(&self, name: &str) -> Option<&'a str> {
        self.steering.get(name).copied()
    }

    pub(crate) fn returns(&self, name: &str) -> bool {
        self.returning.contains(name)
    }
}

/// The name and body of each macro and function, and whether it is a macro.
fn definitions(code: &str) -> Vec<(&str, Vec<&str>, bool)> {
    let all = c_tokens(code);
    let mut found = Vec::new();
    for line in all.iter().filter_map(|token| token.strip_prefix('#')) {
        if let ["define", name, body @ ..] = &c_tokens(line)[..] {
            found.push((*name, body.to_vec(), true));
        }
    }
    let mut rest = &all[..];
    while let [name, after @ ..] = rest {
        rest = after;
        if is_name(name) && after.first() == Some(&"(") {
            rest = &after[bracketed_length(after)..];
            if rest.first() == Some(&"{") {
                let (body, after) = rest.split_at(bracketed_length(rest));
                found.push((*name, body.to_vec(), false));
                rest = after;
            }
        }
    }
    found
}
