//! The file's own macros and functions, as an action may switch or read input through one.

use super::words::{bracketed_length, is_name, words};
use super::{Primitive, primitive};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Helpers<'a> {
    /// Those that come to use one of flex's primitives, with its name.
    steering: FxHashMap<&'a str, &'a str>,
    /// The macros that hold a `return`.
    returning: FxHashSet<&'a str>,
}

impl<'a> Helpers<'a> {
    pub(crate) fn in_code(pieces: &[&'a str]) -> Self {
        let mut helpers = Self::default();
        let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut pending = Vec::new();
        for (name, body, is_macro) in pieces.iter().flat_map(|code| definitions(code)) {
            if is_macro && body.contains(&"return") {
                helpers.returning.insert(name);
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
            // Code after the rules calls the scanner, whose own name is no helper.
            if !matches!(name, "main" | "yylex") && Primitive::named(name).is_none() {
                helpers.steering.entry(name).or_insert(cause);
                pending.extend(callers.remove(name).into_iter().flatten().map(|it| (it, cause)));
            }
        }
        helpers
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
    let all = words(code);
    let mut found = Vec::new();
    for line in all.iter().filter_map(|word| word.strip_prefix('#')) {
        if let ["define", name, body @ ..] = &words(line)[..] {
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
