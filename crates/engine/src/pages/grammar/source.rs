//! A source as a grammar, in the notation that it looks written in or that `read-as` names.

use crate::built::Built;
use crate::choice::choose;
use crate::recipe::Recipe;
use crate::views::labels;
use crate::{Failure, Mend, Problem, jflap, keys};
use basecheck_core::Diagnostic;
use basecheck_core::grammar::{self, Dialect, END, Error, Grammar, Reading};

/// JFLAP's XML is read by the engine, and all the rest by the core.
#[derive(Clone, Copy)]
enum Format {
    Text(Dialect),
    Jflap,
}

impl Format {
    fn all() -> impl Iterator<Item = Self> {
        Dialect::ALL.iter().copied().map(Self::Text).chain([Self::Jflap])
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Text(dialect) => (dialect.name(), dialect.title()),
            Self::Jflap => ("jflap", "JFLAP"),
        }
    }
}

/// The name and the title of each notation.
pub(super) fn readings() -> Vec<(&'static str, &'static str)> {
    Format::all().map(Format::name_and_title).collect()
}

pub(super) fn read(recipe: &Recipe) -> Result<Built<Reading>, Failure> {
    let source = &recipe.source;
    let formats = Format::all().map(|format| (format.name_and_title().0, format));
    let forced =
        recipe.option(keys::READ_AS).map(|it| choose("a grammar", keys::READ_AS, it, formats));
    let format = forced.transpose()?.or(jflap::looks_like_jflap(source).then_some(Format::Jflap));
    let (reading, mut warnings) = match format {
        Some(Format::Jflap) => jflap::grammar::read("source", source)?,
        Some(Format::Text(dialect)) => {
            (grammar::read_as(source, dialect).map_err(|it| problems(source, &it))?, Vec::new())
        }
        None => (grammar::read(source).map_err(|it| errors(source, &it))?, Vec::new()),
    };
    warnings.extend(problems(source, &reading.warnings).into_iter().map(Problem::warning));
    let (name, title) = format.unwrap_or(Format::Text(reading.dialect)).name_and_title();
    let built = Built::new(reading, warnings);
    Ok(built.read_as(name, |reading| format!("{title}: {}", figures(&reading.grammar))))
}

/// A Jison file whose lexer is in another file looks like a Bison file that declares no tokens.
fn errors(source: &str, diagnostics: &[Diagnostic<Error>]) -> Vec<Problem> {
    let mut errors = problems(source, diagnostics);
    let lacks_tokens = diagnostics.iter().all(|it| matches!(it.kind, Error::Undefined(_)));
    if lacks_tokens
        && !source.contains("%token")
        && grammar::read_as(source, Dialect::Jison).is_ok()
    {
        errors[0] = errors[0].clone().with_mend(offer(Dialect::Jison));
    }
    errors
}

fn offer(dialect: Dialect) -> Mend {
    Mend::setting(format!("Read as {}", dialect.title()), keys::READ_AS, dialect.name())
}

/// One that suggests another notation gets the mend that chooses it.
fn problems(source: &str, diagnostics: &[Diagnostic<Error>]) -> Vec<Problem> {
    let with_offer =
        |(problem, found): (Problem, &Diagnostic<Error>)| match found.kind.other_dialect() {
            Some(dialect) => problem.with_mend(offer(dialect)),
            None => problem,
        };
    Problem::all("source", source, diagnostics)
        .into_iter()
        .zip(diagnostics)
        .map(with_offer)
        .collect()
}

/// `2 nonterminals, 5 terminals`: the symbols that the source itself has.
fn figures(grammar: &Grammar) -> String {
    let built_in = [Some(END), grammar.error_token(), grammar.undefined_token()];
    let terminals = grammar.terminals().filter(|&it| !built_in.contains(&Some(it))).count();
    let is_own = |&symbol: &u32| !grammar.symbols()[symbol as usize].is_helper;
    let nonterminals = grammar.nonterminals().skip(1).filter(is_own).count();
    format!(
        "{}, {}",
        labels::count(nonterminals, "nonterminal"),
        labels::count(terminals, "terminal")
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{GrammarReport, analyse};
    use crate::{Document, Page, Unattended};

    fn document(source: &str) -> Document {
        Document::new(Page::Grammar, source).with_option(keys::RULES, "on")
    }

    fn report(document: &Document) -> GrammarReport {
        analyse(document, &mut Unattended).unwrap()
    }

    fn first_problem(document: &Document) -> Problem {
        match analyse(document, &mut Unattended) {
            Ok(report) => report.warnings[0].clone(),
            Err(failure) => failure.errors[0].clone(),
        }
    }

    fn in_jflap_7(productions: &[(&str, &str)]) -> Document {
        let production = |(left, right): &(&str, &str)| {
            format!("<production><left>{left}</left><right>{right}</right></production>\n")
        };
        let productions: String = productions.iter().map(production).collect();
        document(&format!("<structure>\n<type>grammar</type>\n{productions}</structure>"))
    }

    #[test]
    fn the_summary_counts_the_sources_own_symbols() {
        let recipe =
            Page::Grammar.recipe(&document("list = '(' { item } ')' .\nitem = 'x' | list ."));
        let built = read(&recipe).unwrap();
        let reading = built.report(|_| Ok(crate::Reading::default())).unwrap();
        assert_eq!(reading.read_as, "ebnf");
        assert_eq!(reading.read_as_summary, "EBNF: 2 nonterminals, 3 terminals");
    }

    #[test]
    fn forcing_the_reading_that_was_found_changes_nothing() {
        for example in Page::Grammar.examples().iter().filter(|it| it.document.source.len() < 2000)
        {
            let found = report(&example.document);
            let forced = example.document.clone().with_option(keys::READ_AS, &found.read_as);
            assert_eq!(report(&forced), found, "{}", example.title);
        }
        let unknown = first_problem(&document("S -> a").with_option(keys::READ_AS, "peg"));
        assert!(unknown.message.contains("ebnf") && unknown.field == keys::READ_AS);
    }

    #[test]
    fn a_mend_chooses_the_other_reading() {
        for (source, name, rule) in [
            ("S -> a* b", "ebnf", "S → S_rep"),
            ("a ::= 'x'+ - 'y'", "plain", "a → x + - y"),
            ("%token A B\n%%\ns: | t B;\nt: | A;", "menhir", "s → t B"),
            ("%%\ns: s PLUS N | N;", "jison", "s → s PLUS N"),
        ] {
            let document = document(source);
            let mended = report(&document.mended(&first_problem(&document)).unwrap());
            assert_eq!((&*mended.read_as, &*mended.rule_list[1]), (name, rule));
            assert_eq!(mended.warnings, []);
        }
    }

    #[test]
    fn jflap_7_has_a_symbol_for_each_character() {
        let found = report(&in_jflap_7(&[("S", "aS&lt;id"), ("S", "")]));
        assert_eq!(found.rule_list, ["S' → S", "S → a S < i d", "S → ε"]);
        assert_eq!((&*found.read_as, found.warnings.len()), ("jflap", 0));
        for (productions, line, words) in [
            ([("S", "aB"), ("aB", "b")], 4, "JFLAP grammar is not context-free"),
            ([("S", "a"), ("S", "B")], 4, "derives no sentence"),
            ([("S", "a|b"), ("S", "c")], 3, "is a terminal"),
            ([("S", "a"), ("S", "λ")], 4, "empty string"),
        ] {
            let problem = first_problem(&in_jflap_7(&productions));
            assert!(problem.line == line && problem.message.contains(words), "{problem:?}");
        }
    }

    #[test]
    fn a_lambda_that_was_typed_into_jflap_is_mended() {
        let document = in_jflap_7(&[("S", "λ")]);
        let mended = report(&document.mended(&first_problem(&document)).unwrap());
        assert_eq!((&*mended.rule_list[1], mended.warnings.len()), ("S → ε", 0));
    }

    #[test]
    fn jflap_8_lists_its_symbols_and_names_its_start() {
        let source = r#"<structure mode="Custom mode" type="grammar">
            <structure type="production_set">
              <production><rhs>id</rhs><lhs>Item</lhs></production>
              <production><rhs>iItemS</rhs><lhs>S</lhs></production>
              <production><rhs/><lhs>S</lhs></production>
            </structure>
            <structure type="start_var"><value>S</value></structure>
            <structure type="terminal_alph"><symbol>i</symbol><symbol>id</symbol></structure>
            <structure type="variable_alph"><symbol>S</symbol><symbol>Item</symbol></structure>
            </structure>"#;
        let rules = report(&document(source)).rule_list;
        assert_eq!(rules, ["S' → S", "Item → id", "S → i Item S", "S → ε"]);
        let automaton = first_problem(&document("<structure>\n<type>fa</type></structure>"));
        assert!(automaton.message.contains("holds no grammar"));
    }
}
