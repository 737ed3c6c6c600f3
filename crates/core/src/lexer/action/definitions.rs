//! The file's own macros and functions, as an action may return, switch or read input through one.

use super::primitive::{Primitive, exits, primitive};
use crate::lexer::c_tokens::{bracketed_length, c_tokens, directive_tokens, is_name, separated};
use rustc_hash::FxHashMap;

/// A macro or a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Definition<'a> {
    /// `None` for a macro that takes no parentheses.
    pub parameters: Option<Vec<&'a str>>,
    pub body: Vec<&'a str>,
    /// Whether the name has another, different definition.
    pub has_rival: bool,
    /// Whether it stands under an `#if`.
    pub is_conditional: bool,
}

#[derive(Default)]
pub(crate) struct Definitions<'a> {
    pub macros: FxHashMap<&'a str, Definition<'a>>,
    pub functions: FxHashMap<&'a str, Definition<'a>>,
    /// Those that come to use one of flex's primitives, with its name.
    steering: FxHashMap<&'a str, &'a str>,
}

impl<'a> Definition<'a> {
    fn new(parameters: Option<Vec<&'a str>>, body: &[&'a str], is_conditional: bool) -> Self {
        Self { parameters, body: body.to_vec(), has_rival: false, is_conditional }
    }

    /// Whether its own text returns or steers the scanner.
    pub(crate) fn has_effect(&self) -> bool {
        let acts = |at| matches!(self.body[at], "return" | "yyterminate") || exits(self.body[at]);
        (0..self.body.len()).any(|at| acts(at) || primitive(&self.body, at).is_some())
    }
}

impl<'a> Definitions<'a> {
    pub(crate) fn in_code(pieces: &[&'a str]) -> Self {
        let mut definitions = Self::default();
        for code in pieces {
            let tokens = c_tokens(code);
            definitions.add_macros(&tokens);
            definitions.add_functions(&tokens);
        }
        definitions.find_steering();
        definitions
    }

    /// The primitive that a call of `name` may come to use.
    pub(crate) fn steers_with(&self, name: &str) -> Option<&'a str> {
        self.steering.get(name).copied()
    }

    fn add_macros(&mut self, tokens: &[&'a str]) {
        let mut depth = 0_usize;
        // The depth of the `#if 0` that is being passed over.
        let mut disabled_at = None;
        for line in tokens {
            match &directive_tokens(line)[..] {
                ["if" | "ifdef" | "ifndef", condition @ ..] => {
                    depth += 1;
                    if condition == ["0"] {
                        disabled_at.get_or_insert(depth);
                    }
                }
                ["else" | "elif", ..] => disabled_at = disabled_at.filter(|&at| at < depth),
                ["endif", ..] => {
                    disabled_at = disabled_at.filter(|&at| at < depth);
                    depth = depth.saturating_sub(1);
                }
                ["define", name, rest @ ..] if disabled_at.is_none() => {
                    let definition = if takes_arguments(line, name) {
                        let (list, body) = rest.split_at(bracketed_length(rest));
                        Definition::new(Some(parameters(list)), body, depth > 0)
                    } else {
                        Definition::new(None, rest, depth > 0)
                    };
                    add(&mut self.macros, name, definition);
                }
                _ => {}
            }
        }
    }

    fn add_functions(&mut self, mut rest: &[&'a str]) {
        while let [name, after @ ..] = rest {
            rest = after;
            if !is_name(name) || after.first() != Some(&"(") {
                continue;
            }
            let (list, after) = after.split_at(bracketed_length(after));
            rest = after;
            let is_statement = matches!(*name, "if" | "for" | "while" | "switch" | "catch");
            if rest.first() == Some(&"{") && !is_statement {
                let (body, after) = rest.split_at(bracketed_length(rest));
                let definition = Definition::new(Some(parameters(list)), body, false);
                add(&mut self.functions, name, definition);
                rest = after;
            }
        }
    }

    /// Goes from each use of a primitive up through its callers.
    fn find_steering(&mut self) {
        let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut pending = Vec::new();
        for (&name, Definition { body, .. }) in self.macros.iter().chain(&self.functions) {
            for at in (0..body.len()).filter(|&at| is_name(body[at])) {
                match primitive(body, at) {
                    Some(_) => pending.push((name, body[at])),
                    None => callers.entry(body[at]).or_default().push(name),
                }
            }
        }
        pending.reverse();
        while let Some((name, cause)) = pending.pop() {
            // Code after the rules calls the scanner, whose own name is no callee.
            if !matches!(name, "main" | "yylex") && Primitive::named(name).is_none() {
                self.steering.entry(name).or_insert(cause);
                pending.extend(callers.remove(name).into_iter().flatten().map(|it| (it, cause)));
            }
        }
    }
}

/// Of two definitions, the later one is kept unless only the earlier has an effect.
fn add<'a>(all: &mut FxHashMap<&'a str, Definition<'a>>, name: &'a str, mut new: Definition<'a>) {
    let Some(old) = all.get_mut(name) else {
        all.insert(name, new);
        return;
    };
    if old.body == new.body {
        return;
    }
    old.has_rival = true;
    new.has_rival = true;
    // A long body is not read again for each of its rivals.
    const LONGEST_COMPARED: usize = 200;
    if new.has_effect() || (old.body.len() <= LONGEST_COMPARED && !old.has_effect()) {
        *old = new;
    }
}

/// Whether a `(` follows the name in its `#define` line, with no blank between.
fn takes_arguments(line: &str, name: &str) -> bool {
    let after_keyword = line.split_once("define").map_or("", |(_, rest)| rest);
    after_keyword.split_once(name).is_some_and(|(_, rest)| rest.starts_with('('))
}

/// The last name in each part of `(int kind, const char *text)`.
fn parameters<'a>(list: &[&'a str]) -> Vec<&'a str> {
    let inside = match list {
        ["(", "void", ")"] => &[],
        ["(", inside @ .., ")"] => inside,
        _ => &[],
    };
    let name = |part: &[&'a str]| match part {
        ["..."] => Some("__VA_ARGS__"),
        _ => part.iter().copied().rfind(|token| is_name(token)),
    };
    separated(inside, ",").into_iter().filter_map(name).collect()
}
