//! A parser as one file of C99 or Rust: the tables of any layout, and a loop that reads them.

mod identifier;

use super::code::{self, Language};
use super::template::{Template, Values, template};
use crate::grammar::{END, Grammar, RuleId, unquoted};
use crate::lr::{DEEPEST_STACK, FUEL, FUEL_PER_STATE, Layout, Packed};
use identifier::identifier;
use rustc_hash::FxHashSet;

const C: Template = template!("c": "head", "lookup", "parse", "main");
const RUST: Template = template!("rs": "head", "lookup", "parse", "main");

/// C99 promises no string longer than 4,095 bytes.
const LONGEST_SPELLING: usize = 4_000;

/// The source of a parser that calls back for each reduction; `None` for a language that has none.
///
/// With `main` it is a program that parses the names of terminals in a file.
pub fn generate(
    grammar: &Grammar,
    packed: &Packed,
    language: Language,
    main: bool,
) -> Option<String> {
    let template = match language {
        Language::C => C,
        Language::Rust => RUST,
        Language::Masm => return None,
    };
    Some(template.fill(&values(grammar, packed, language, main)))
}

fn values(grammar: &Grammar, packed: &Packed, language: Language, main: bool) -> Values {
    let mut values = Values::default();
    let layout = packed.layout();
    values.set("layout", layout.name());
    values.flag("dense", layout == Layout::Dense);
    values.flag("lists", layout == Layout::Lists);
    values.flag("bison", layout == Layout::Bison);
    values.flag("double_array", layout == Layout::DoubleArray);
    values.set("bytes", crate::with_commas(packed.bytes()));
    let prefix = if language == Language::C { "lr_" } else { "" };
    values.list_of("arrays", "array", code::arrays(language, prefix, packed.image()));

    let rules = 1..grammar.rules().len() as RuleId;
    values.list_of("rules", "rule", rules.map(|rule| rule_comment(grammar, rule)));
    values.list("tokens", tokens(grammar, packed));
    values.set("rule_count", grammar.rules().len());
    values.set("terminal_count", grammar.terminal_count());
    values.set("nonterminal_count", grammar.nonterminals().len());
    values.set("fuel", FUEL);
    values.set("fuel_per_state", FUEL_PER_STATE);
    values.set("deepest_stack", DEEPEST_STACK);

    let spellings = spellings(grammar, packed, language);
    values.flag("main", main);
    values.set("spelling_count", spellings.len());
    values.list("spellings", spellings);
    values
}

fn rule_comment(grammar: &Grammar, number: RuleId) -> String {
    let rule = grammar.rule(number);
    let mut words = vec![grammar.name(rule.lhs), "->"];
    words.extend(rule.rhs.iter().map(|&symbol| grammar.name(symbol)));
    format!("{number:5}  {}", code::comment_text(&words.join(" ")))
}

/// Each terminal's identifier and code, and its name made safe for a comment.
fn tokens(grammar: &Grammar, packed: &Packed) -> Vec<Values> {
    let mut taken = FxHashSet::default();
    let mut tokens = Vec::new();
    for (terminal, symbol) in grammar.terminals().zip(grammar.symbols()) {
        let mut identifier = match &symbol.alias {
            _ if terminal == END => "EOF".to_owned(),
            Some(alias) if symbol.name.starts_with('"') => identifier(alias),
            _ => identifier(&symbol.name),
        };
        while !taken.insert(identifier.clone()) {
            identifier += &format!("_{terminal}");
        }
        let mut token = Values::default();
        token.set("identifier", identifier);
        token.set("code", packed.code(terminal));
        token.set("name", code::comment_text(&symbol.name));
        tokens.push(token);
    }
    tokens
}

/// What `main` takes for each terminal, as a string literal, with its code. Of two equal spellings
/// the first counts, so those without their quotes come last.
fn spellings(grammar: &Grammar, packed: &Packed, language: Language) -> Vec<Values> {
    let mut exact = Vec::new();
    let mut without_quotes = Vec::new();
    for (terminal, symbol) in grammar.terminals().zip(grammar.symbols()) {
        for name in symbol.alias.iter().chain([&symbol.name]) {
            exact.push((name.as_str(), terminal));
            if let Some(bare) = unquoted(name) {
                without_quotes.push((bare, terminal));
            }
        }
    }
    let mut spellings = Vec::new();
    for (text, terminal) in exact.into_iter().chain(without_quotes) {
        if text.len() <= LONGEST_SPELLING {
            let mut spelling = Values::default();
            spelling.set("literal", code::bytes_literal(language, text));
            spelling.set("code", packed.code(terminal));
            spellings.push(spelling);
        }
    }
    spellings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::template::assert_names_agree;
    use crate::grammar::{self, Sets};
    use crate::lr::{Automaton, Method, Table};
    use crate::{Limits, Silent};

    fn built(source: &str) -> (Grammar, Packed) {
        let grammar = grammar::read(source).unwrap().grammar;
        let limits = Limits::default();
        let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
        let items = Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent).unwrap();
        let table = Table::new(&grammar, &items, None, &limits).unwrap();
        let packed = Packed::new(&grammar, &table, Layout::Bison, &limits, &mut Silent).unwrap();
        (grammar, packed)
    }

    #[test]
    fn templates_and_values_have_the_same_names() {
        let (grammar, packed) = built("S -> a S b | c");
        assert_names_agree(&[C, RUST], &[values(&grammar, &packed, Language::C, true)]);
    }

    #[test]
    fn a_token_that_looks_like_a_placeholder_stays_as_it_is() {
        let (grammar, packed) = built("%%\ns: \"$layout$\";");
        let code = generate(&grammar, &packed, Language::C, true).unwrap();
        assert!(code.contains("1  s -> \"$layout$\"\n"), "{code}");
        assert!(code.contains("{\"$layout$\", "), "{code}");
    }
}
