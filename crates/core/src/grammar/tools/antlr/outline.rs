//! A first pass over an ANTLR file: its tokens, and where each parser rule begins.
//!
//! The rules need it, as a literal is the token of a lexer rule that comes after them.

use crate::grammar::tools::scanner::{Outcome, Scanner, Word};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Outline<'a> {
    /// Whether the tokens are defined in another file.
    pub is_parser_only: bool,
    /// The name of each parser rule, with a scanner that is just past its `:`.
    pub rules: Vec<(Word<'a>, Scanner<'a>)>,
    /// The names and literals of all that the lexer hands to the parser.
    pub tokens: Vec<Word<'a>>,
    /// By literal, the lexer rule that matches just that.
    pub names: FxHashMap<&'a str, Word<'a>>,
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Takes `grammar Name;`, if it is next, and returns the `lexer` or `parser` before it, or "".
pub(super) fn take_header<'a>(scanner: &mut Scanner<'a>) -> Option<&'static str> {
    let mut ahead = scanner.clone();
    let kind = ["lexer", "parser"].into_iter().find(|it| ahead.take_keyword(it));
    if !(ahead.take_keyword("grammar") && ahead.name().is_some() && ahead.take(";")) {
        return None;
    }
    *scanner = ahead;
    Some(kind.unwrap_or_default())
}

impl<'a> Outline<'a> {
    pub(super) fn read(scanner: &mut Scanner<'a>) -> Outcome<Self> {
        let start = scanner.at;
        let kind = take_header(scanner);
        if kind == Some("lexer") {
            let construct = "a lexer grammar, which has no parser rules";
            return scanner.unsupported(construct, start..scanner.taken().end);
        }
        let mut outline = Self { is_parser_only: kind == Some("parser"), ..Self::default() };
        while !scanner.is_done() {
            outline.item(scanner)?;
        }
        Ok(outline)
    }

    fn item(&mut self, scanner: &mut Scanner<'a>) -> Outcome {
        if take_named_action(scanner) || scanner.take(";") {
            return Ok(());
        }
        let is_fragment = scanner.take_keyword("fragment");
        let _is_modified =
            ["public", "private", "protected"].iter().any(|it| scanner.take_keyword(it));
        let name = scanner.require_name("a rule, which begins with a name")?;
        match name.text {
            "import" => {
                return scanner
                    .unsupported("the `import` of another grammar; paste its rules in", name.span);
            }
            "mode" if scanner.sees_name_before(";") => drop(scanner.name()),
            "tokens" if scanner.take("{") => {
                while !scanner.take("}") {
                    self.tokens.push(scanner.require_name("a token's name, or `}`")?);
                    scanner.take(",");
                }
            }
            "options" | "channels" | "catch" | "finally" if !scanner.sees(":") => {
                scanner.take_code("[", "]");
                scanner.take_code("{", "}");
            }
            _ => {
                skip_to_colon(scanner)?;
                if is_token_name(name.text) {
                    self.lexer_rule(scanner, name, is_fragment)?;
                } else {
                    self.rules.push((name, scanner.clone()));
                    self.parser_rule(scanner)?;
                }
            }
        }
        Ok(())
    }

    fn lexer_rule(
        &mut self,
        scanner: &mut Scanner<'a>,
        name: Word<'a>,
        is_fragment: bool,
    ) -> Outcome {
        let mut reaches_parser = !is_fragment;
        if let Some(literal) = scanner.literal()
            && !is_fragment
            && [";", "->", "{"].iter().any(|mark| scanner.sees(mark))
        {
            self.names.entry(literal.text).or_insert(name.clone());
        }
        let mut in_commands = false;
        while !scanner.take(";") {
            if scanner.is_done() {
                return scanner.expected("`;` to end the rule");
            } else if scanner.take("->") {
                in_commands = true;
            } else if scanner.sees("[") {
                scanner.advance(set_length(scanner.rest()));
            } else if let Some(word) = scanner.name_or_literal() {
                let hides = ["skip", "channel", "more", "type"].contains(&word.text);
                reaches_parser &= !(in_commands && hides);
            } else {
                skip_code_or_mark(scanner)?;
            }
        }
        self.tokens.extend(reaches_parser.then_some(name));
        Ok(())
    }

    fn parser_rule(&mut self, scanner: &mut Scanner<'a>) -> Outcome {
        while !scanner.take(";") {
            if scanner.is_done() {
                return scanner.expected("`;` to end the rule");
            } else if let Some(literal) = scanner.literal() {
                self.tokens.push(literal);
            } else if scanner.name().is_none() && !scanner.take_code("[", "]") {
                skip_code_or_mark(scanner)?;
            }
        }
        Ok(())
    }
}

fn skip_code_or_mark(scanner: &mut Scanner) -> Outcome {
    if scanner.sees("'") || scanner.sees("\"") {
        return scanner.expected("a closing quote on this line");
    }
    if !scanner.take_code("{", "}") {
        scanner.pass();
    }
    Ok(())
}

/// `@header {…}` or `@parser::members {…}`.
fn take_named_action(scanner: &mut Scanner) -> bool {
    if !scanner.take("@") {
        return false;
    }
    while scanner.name().is_some() || scanner.take("::") {}
    scanner.take_code("{", "}");
    true
}

/// Passes a rule's arguments, `returns`, `locals`, `throws`, options and actions.
fn skip_to_colon(scanner: &mut Scanner) -> Outcome {
    while take_named_action(scanner)
        || scanner.take_code("[", "]")
        || scanner.take_code("{", "}")
        || scanner.name().is_some()
        || scanner.take(",")
    {}
    scanner.require(":", "`:` after the name of a rule")
}

/// The length of the set of characters that `text` starts with.
fn set_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate() {
        if byte == b']' && !is_escaped {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}
