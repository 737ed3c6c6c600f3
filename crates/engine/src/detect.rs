//! Which page a file belongs on.

use crate::{Page, jflap, nested};
use basecheck_core::grammar::{self, Dialect};
use basecheck_core::{Limits, automaton, words};

/// The questions that only reading a source can answer for certain.
#[derive(Clone, Copy)]
struct Tests {
    is_table_or_noam: fn(&str) -> bool,
    is_ebnf: fn(&str) -> bool,
}

impl Page {
    /// Tells a source's kind from its extension, or else from its content.
    pub fn detect(file_name: &str, text: &str) -> Option<Self> {
        Self::detect_with(file_name, text, Tests { is_table_or_noam, is_ebnf })
    }

    /// As [`Self::detect`], without trying to read the source. The playground's page would
    /// otherwise have to carry the readers, which only its worker needs.
    #[doc(hidden)]
    pub fn detect_by_looks(file_name: &str, text: &str) -> Option<Self> {
        let tests = Tests { is_table_or_noam: looks_like_table_or_noam, is_ebnf: looks_like_ebnf };
        Self::detect_with(file_name, text, tests)
    }

    fn detect_with(file_name: &str, text: &str, tests: Tests) -> Option<Self> {
        let extension = file_name.rsplit_once('.').map(|(_, it)| it.to_ascii_lowercase());
        let extension = extension.unwrap_or_default();
        Some(match extension.as_str() {
            _ if jflap::grammar::is_grammar(text) => Self::Grammar,
            "l" | "ll" | "lex" | "flex" | "lpp" | "lxx" | "l++" => Self::Lexer,
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => Self::Grammar,
            "mly" | "jison" | "cup" | "g4" | "ebnf" => Self::Grammar,
            "bnf" | "cfg" | "grammar" => Self::Grammar,
            "re" | "regex" | "regexp" | "jff" | "jflap" | "fa" | "nfa" | "dfa" => Self::Regex,
            "csv" | "tsv" if (tests.is_table_or_noam)(text) => Self::Regex,
            "words" | "dic" | "dict" | "csv" | "tsv" => Self::Words,
            "vpa" | "maser" | "asm" => Self::Nested,
            _ => return by_content(text, tests),
        })
    }
}

fn by_content(text: &str, tests: Tests) -> Option<Page> {
    let all_lines = || text.lines().filter(|line| !line.trim().is_empty());
    if is_grammar_by_its_own_signs(text) || (tests.is_ebnf)(text) {
        return Some(Page::Grammar);
    }
    if all_lines().any(|line| line.starts_with("%%")) {
        return Some(if looks_like_bison(text) { Page::Grammar } else { Page::Lexer });
    }
    if nested::is_recognised(text) {
        return Some(Page::Nested);
    }
    if automaton::looks_like_automaton(text) && !starts_as_grammar(text)
        || jflap::looks_like_jflap(text)
        || (tests.is_table_or_noam)(text)
    {
        return Some(Page::Regex);
    }
    let lines: Vec<&str> = all_lines().filter(|line| !is_comment(line)).take(500).collect();
    let share =
        |test: fn(&str) -> bool| lines.iter().filter(|line| test(line)).count() * 100 / lines.len();
    match lines[..] {
        [] => None,
        [first, ..] if is_production(first) => Some(Page::Grammar),
        [_] => Some(Page::Regex),
        _ if share(is_token_rule) >= 30 && share(has_two_fields) == 100 => Some(Page::Lexer),
        _ if share(is_word) >= 90 || is_list_in_columns(text) => Some(Page::Words),
        _ if share(has_attribute) == 100 => Some(Page::Words),
        _ => None,
    }
}

/// A word list with an attribute such as `->` can look like a table that has errors.
fn is_table_or_noam(text: &str) -> bool {
    match automaton::Format::of(text) {
        Some(table @ automaton::Format::Table) => {
            table.read(text, &Limits::default()).is_ok_and(|it| !it.automaton.moves().is_empty())
        }
        other => other == Some(automaton::Format::Noam),
    }
}

/// noam's first heading, or a row under a header that marks its state as the start.
fn looks_like_table_or_noam(text: &str) -> bool {
    let marks_start = |line: &str| {
        let row = line.trim_start_matches([' ', '|', '*']);
        let state = row.strip_prefix('→').or_else(|| row.strip_prefix("->")).unwrap_or_default();
        state.trim_start_matches([' ', '*']).starts_with(char::is_alphanumeric)
    };
    text.trim_start().starts_with("#states") || text.lines().skip(1).any(marks_start)
}

/// The lines of a program have semicolons too.
fn is_list_in_columns(text: &str) -> bool {
    let is_code = text.contains(['{', '(', '=']);
    match words::Format::of(text) {
        words::Format::Plain => false,
        words::Format::Csv => !is_code,
        _ => true,
    }
}

/// Both tools write `%%`, but only Bison declares tokens or begins its rules with `name:`.
fn looks_like_bison(text: &str) -> bool {
    const DECLARATIONS: [&str; 7] =
        ["%token", "%left", "%right", "%nonassoc", "%union", "%type", "%define"];
    let (declarations, rules) = text.split_once("\n%%").unwrap_or(("", text));
    let mut rules = rules.trim_start_matches('%').trim_start();
    while let Some((_, rest)) = rules.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
        rules = rest.trim_start();
    }
    let after_name = rules.trim_start_matches(|it: char| it.is_alphanumeric() || "_.".contains(it));
    declarations.lines().any(|line| DECLARATIONS.iter().any(|it| line.starts_with(it)))
        || after_name.len() < rules.len() && after_name.trim_start().starts_with(':')
        || after_name.starts_with(" -> ")
            && after_name.lines().next().is_some_and(|it| it.contains(':'))
}

/// A parser generator's file, or rules in a Markdown fence.
fn is_grammar_by_its_own_signs(text: &str) -> bool {
    let inside = grammar::unfenced(text);
    let first_line = inside.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    grammar::is_from_a_tool(&inside)
        || inside != text && is_production(first_line) && starts_as_grammar(&inside)
}

fn is_ebnf(text: &str) -> bool {
    let inside = grammar::unfenced(text);
    let may_be = inside.contains("::=")
        || inside.contains(" = ") && inside.trim_end().ends_with(['.', ';', ')']);
    may_be && grammar::read(text).is_ok_and(|it| it.dialect == Dialect::Ebnf)
}

/// A first rule with `::=`, or one that ends as Wirth's do. One that ends in `;` may be a program.
fn looks_like_ebnf(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with("(*")).unwrap_or_default();
    first.contains(" ::= ") || first.contains(" = ") && first.ends_with(" .")
}

/// An automaton has arrows too, but a state and a symbol before each.
fn starts_as_grammar(text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty() && !is_comment(line));
    let declares = |line: &str| {
        let keys = ["start", "initial", "accept", "final", "alphabet", "states", "sigma", "Σ"];
        let key = line.split_once(':').map_or("", |(key, _)| key.trim_start());
        keys.iter().any(|it| key.to_ascii_lowercase().starts_with(it))
    };
    first.is_some_and(|line| is_production(line) && !declares(line))
}

fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

fn is_production(line: &str) -> bool {
    let is_name = |name: &str| {
        let name = name.trim();
        name.starts_with('<') && name.ends_with('>')
            || !name.is_empty()
                && name.chars().all(|it| it.is_alphanumeric() || "_'′-".contains(it))
    };
    ["->", "→", "::=", ": "]
        .iter()
        .any(|it| line.split_once(it).is_some_and(|(name, _)| is_name(name)))
}

fn has_two_fields(line: &str) -> bool {
    line.split_whitespace().nth(1).is_some()
}

/// `NAME  [a-z]+`: a name, then something that only a pattern would hold.
fn is_token_rule(line: &str) -> bool {
    line.trim().split_once(char::is_whitespace).is_some_and(|(name, pattern)| {
        name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
            && pattern.contains(['[', '"', '\\', '*', '|'])
    })
}

fn is_word(line: &str) -> bool {
    let word = line.split('\t').next().unwrap_or_default();
    word.split_whitespace().count() <= 3 && !word.contains([';', '{', '}', '(', '='])
}

/// Any text, such as a signature, and after a tab a few plain words.
fn has_attribute(line: &str) -> bool {
    line.split_once('\t').is_some_and(|(word, attribute)| !word.is_empty() && is_word(attribute))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_is_told_by_its_content() {
        for page in [Page::Regex, Page::Lexer, Page::Grammar, Page::Words] {
            for example in page.examples().iter().filter(|it| !it.document.source.is_empty()) {
                let found = Page::detect("", &example.document.source);
                assert_eq!(found, Some(page), "{}", example.title);
                assert_eq!(Page::detect_by_looks("", &example.document.source), found);
            }
        }
    }

    #[test]
    fn nested_sources_are_told_by_their_content() {
        for example in Page::Nested.examples() {
            let source = &example.document.source;
            let is_telling = source.contains("push") || source.contains("BLOCK");
            assert_eq!(Page::detect("", source) == Some(Page::Nested), is_telling, "{source}");
        }
        assert_eq!(Page::detect("", "S -> push x | pop\n"), Some(Page::Grammar));
    }

    #[test]
    fn grammars_of_every_notation_are_told_by_their_content() {
        for source in [
            "(* lists *)\nlist = \"[\" { item } \"]\" .\n",
            "[1] list ::= '(' item* ')'\n",
            "Here it is:\n```\nS -> a S | b\n```\n",
            "%lex\n%%\n\\s+ ;\n/lex\n%%\ns : A ;\n",
            "%start S\n%%\nS -> u8: 'a' { 1 } ;\n",
            "terminal A;\nnon terminal s;\ns ::= A ;\n",
            "// Lists\ngrammar Lists;\nlist : A* ;\n",
            "Rule 0     S' -> s\nRule 1     s -> A\n",
            "<structure>\n<type>grammar</type>\n</structure>",
        ] {
            assert_eq!(Page::detect("", source), Some(Page::Grammar), "{source}");
            assert_eq!(Page::detect_by_looks("", source), Some(Page::Grammar), "{source}");
        }
        let in_jflap = "<structure>\n<type>grammar</type>\n</structure>";
        assert_eq!(Page::detect("homework.jff", in_jflap), Some(Page::Grammar));
    }

    #[test]
    fn a_table_is_told_from_a_word_list_by_its_looks() {
        assert_eq!(Page::detect_by_looks("a.csv", ",a\n→*p,p"), Some(Page::Regex));
        assert_eq!(Page::detect_by_looks("a.tsv", "+\t1\n->\t2\n*\t3"), Some(Page::Words));
    }

    #[test]
    fn an_extension_wins_and_a_program_has_no_page() {
        assert_eq!(Page::detect("SCAN.L", "if\nelse\n"), Some(Page::Lexer));
        assert_eq!(Page::detect("a.txt", "if\nelse\n"), Some(Page::Words));
        assert_eq!(Page::detect("a", "%%\n/* c */ s\n: x;"), Some(Page::Grammar));
        assert_eq!(Page::detect("main.c", "int main(void) {\n  return 0;\n}\n"), None);
    }
}
