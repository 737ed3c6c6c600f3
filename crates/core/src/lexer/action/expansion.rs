//! An action with the file's macros written out, and with `#if` turned into `if`.
//!
//! A function of the file is written out too where its value is returned at once, as its own
//! `return`s then mean the same in the action.

use super::definitions::{Definition, Definitions};
use super::effects::Doubt;
use super::primitive::Primitive;
use super::value::changes_variable;
use crate::lexer::c_tokens::{c_tokens, directive_tokens, integer};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

/// Macros that use each other twice double at each step.
const MOST_TOKENS_FOR_ACTION: usize = 20_000;
pub(super) const MOST_TOKENS_FOR_FILE: usize = 5_000_000;
/// A longer name is no token's, and each rule that shares the action would copy it.
const LONGEST_NAME: usize = 256;
/// Stands for a string or an `#if` whose value is not known.
const UNKNOWN: &str = "@";

type Token<'a> = Cow<'a, str>;

enum Pending<'a> {
    Token(Token<'a>),
    /// The text of this definition ends here, so it may be expanded again.
    EndOf(&'a str),
}

pub(super) struct Expansion<'a> {
    pub tokens: Vec<Token<'a>>,
    pub doubt: Option<Doubt>,
}

struct Expander<'a, 'r> {
    definitions: &'r Definitions<'a>,
    /// The next is last.
    pending: Vec<Pending<'a>>,
    expanding: FxHashSet<&'a str>,
    /// How many more tokens may be read as arguments or written as bodies.
    budget: usize,
    is_in_return: bool,
    output: Expansion<'a>,
}

/// Expands pieces of code as one, and takes what that costs from the file's budget.
pub(super) fn expand<'a>(
    code: &[&'a str],
    definitions: &Definitions<'a>,
    file_budget: &mut usize,
) -> Expansion<'a> {
    let tokens = code.iter().flat_map(|piece| c_tokens(piece));
    let mut pending: Vec<_> = tokens.map(|token| Pending::Token(token.into())).collect();
    pending.reverse();
    let budget = MOST_TOKENS_FOR_ACTION.min(*file_budget);
    let mut expander = Expander {
        definitions,
        pending,
        expanding: FxHashSet::default(),
        budget,
        is_in_return: false,
        output: Expansion { tokens: Vec::new(), doubt: None },
    };
    while let Some(token) = expander.take() {
        expander.token(token);
    }
    *file_budget -= budget - expander.budget;
    expander.output
}

impl<'a> Expander<'a, '_> {
    fn take(&mut self) -> Option<Token<'a>> {
        loop {
            match self.pending.pop()? {
                Pending::Token(token) => return Some(token),
                Pending::EndOf(name) => self.expanding.remove(name),
            };
        }
    }

    fn ahead(&self) -> impl Iterator<Item = &str> {
        self.pending.iter().rev().filter_map(|pending| match pending {
            Pending::Token(token) => Some(&**token),
            Pending::EndOf(_) => None,
        })
    }

    fn write(&mut self, tokens: &[&'a str]) {
        self.output.tokens.extend(tokens.iter().map(|&token| Cow::Borrowed(token)));
    }

    fn spend(&mut self, tokens: usize) -> bool {
        let can_pay = tokens <= self.budget;
        self.budget = self.budget.saturating_sub(tokens);
        if !can_pay {
            self.output.doubt = Some(Doubt::TooLong);
        }
        can_pay
    }

    fn token(&mut self, token: Token<'a>) {
        if token.starts_with('#') {
            return self.directive(&directive_tokens(&token));
        }
        if token.len() > LONGEST_NAME {
            return self.write(&[UNKNOWN]);
        }
        if self.expand_macro(&token) || self.expand_returned_call(&token) {
            return;
        }
        match &*token {
            "return" => self.is_in_return = true,
            ";" => self.is_in_return = false,
            _ => {}
        }
        self.output.tokens.push(token);
    }

    fn directive(&mut self, line: &[&str]) {
        let is_defined =
            |name| self.definitions.macros.get(name).is_some_and(|it| !it.is_conditional);
        let value = match *line {
            ["if" | "elif", "0"] => "0",
            ["if" | "elif", "1"] => "1",
            ["ifdef", name] if is_defined(name) => "1",
            ["ifndef", name] if is_defined(name) => "0",
            _ => UNKNOWN,
        };
        match line {
            ["if" | "ifdef" | "ifndef", ..] => self.write(&["if", "(", value, ")", "{"]),
            ["elif", ..] => self.write(&["}", "else", "if", "(", value, ")", "{"]),
            ["else", ..] => self.write(&["}", "else", "{"]),
            ["endif", ..] => self.write(&["}"]),
            _ => {}
        }
    }

    /// Tells whether `name` was a macro, whose text is read next.
    fn expand_macro(&mut self, name: &str) -> bool {
        let definitions = self.definitions;
        let Some((&name, definition)) = definitions.macros.get_key_value(name) else {
            return false;
        };
        let lacks_arguments = definition.parameters.is_some() && self.ahead().next() != Some("(");
        // `#define NUMBER 258` gives a token its code, and its name is what a grammar knows.
        let names_token = self.is_in_return && is_token_code(&definition.body);
        let is_flexs = Primitive::named(name).is_some();
        if self.expanding.contains(name) || lacks_arguments || names_token || is_flexs {
            return false;
        }
        if !self.spend(definition.body.len() + 1) {
            return false;
        }
        if definition.has_rival && (self.is_in_return || definition.has_effect()) {
            self.output.doubt.get_or_insert(Doubt::Redefined(name.to_owned()));
        }
        let arguments = if definition.parameters.is_some() { self.arguments() } else { Vec::new() };
        let parameters = definition.parameters.iter().flatten().copied();
        self.insert(name, definition, &parameters.zip(arguments).collect());
        true
    }

    /// Tells whether this was the `f` of `return f(…);`, whose body is read next in its place.
    fn expand_returned_call(&mut self, name: &str) -> bool {
        let definitions = self.definitions;
        let Some((&name, function)) = definitions.functions.get_key_value(name) else {
            return false;
        };
        let parentheses = match &self.output.tokens[..] {
            [.., keyword] if keyword == "return" => 0,
            [.., keyword, bracket] if keyword == "return" && bracket == "(" => 1,
            _ => return false,
        };
        let can_expand = !function.has_rival && !self.expanding.contains(name) && name != "yylex";
        if !can_expand || !self.call_ends_statement(parentheses) || !self.spend(function.body.len())
        {
            return false;
        }
        let arguments = self.arguments();
        while self.take().is_some_and(|token| token != ";") {}
        self.output.tokens.truncate(self.output.tokens.len() - parentheses - 1);
        self.is_in_return = false;

        let body = &function.body;
        let changed = (0..body.len()).filter(|&at| changes_variable(body, at));
        let changed: FxHashSet<&str> = changed.map(|at| body[at]).collect();
        let mut values = FxHashMap::default();
        for (&parameter, mut argument) in function.parameters.iter().flatten().zip(arguments) {
            if argument.len() > 1 {
                argument.insert(0, "(".into());
                argument.push(")".into());
            }
            if !changed.contains(parameter) {
                values.insert(parameter, argument);
            }
        }
        self.insert(name, function, &values);
        true
    }

    /// Whether arguments come next, then so many `)`, and then a `;`.
    fn call_ends_statement(&self, parentheses: usize) -> bool {
        const LONGEST_CALL: usize = 200;
        let mut ahead = self.ahead().take(LONGEST_CALL);
        if ahead.next() != Some("(") {
            return false;
        }
        let mut depth = 1;
        while depth > 0 {
            match ahead.next() {
                Some("(") => depth += 1,
                Some(")") => depth -= 1,
                Some(_) => {}
                None => return false,
            }
        }
        ahead.take(parentheses + 1).eq(std::iter::repeat_n(")", parentheses).chain([";"]))
    }

    /// Takes `(a, b)`.
    fn arguments(&mut self) -> Vec<Vec<Token<'a>>> {
        self.take();
        let mut arguments = Vec::new();
        let mut argument = Vec::new();
        let mut depth = 0_usize;
        while let Some(token) = self.take() {
            self.spend(1);
            match (&*token, depth) {
                (")", 0) => break,
                (",", 0) => {
                    arguments.push(std::mem::take(&mut argument));
                    continue;
                }
                ("(", _) => depth += 1,
                (")", _) => depth -= 1,
                _ => {}
            }
            argument.push(token);
        }
        arguments.push(argument);
        arguments
    }

    /// Makes a definition's body the next to be read, with these values for its parameters.
    fn insert(
        &mut self,
        name: &'a str,
        definition: &Definition<'a>,
        values: &FxHashMap<&str, Vec<Token<'a>>>,
    ) {
        let mut text: Vec<Token> = Vec::new();
        let mut previous = "";
        for &token in &definition.body {
            let mut replacement = match values.get(token) {
                _ if matches!(token, "#" | "##") => Vec::new(),
                Some(_) if previous == "#" => vec![UNKNOWN.into()],
                Some(value) if self.spend(value.len()) => value.clone(),
                _ => vec![token.into()],
            };
            let is_pasted = previous == "##" && !replacement.is_empty();
            if let Some(left) = text.last_mut().filter(|it| is_pasted && it.len() <= LONGEST_NAME) {
                left.to_mut().push_str(&replacement.remove(0));
            }
            text.extend(replacement);
            previous = token;
        }
        self.expanding.insert(name);
        self.pending.push(Pending::EndOf(name));
        self.pending.extend(text.into_iter().rev().map(Pending::Token));
    }
}

/// Whether a macro's body is a number above 0, which would be the end of the input.
fn is_token_code(body: &[&str]) -> bool {
    let ([number] | ["(", number, ")"]) = body else { return false };
    !number.starts_with('\'') && integer(number).is_some_and(|code| code > 0)
}
