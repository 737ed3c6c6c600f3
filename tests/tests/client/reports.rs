//! The engine's commands.

use crate::Outcome;
use crate::grammars::EXPRESSIONS;
use basecheck_engine::{Document, Page, Unattended, grammar, lexer, nested, regex, words};

#[test]
fn regexes_are_described_compared_and_found() -> Outcome {
    let document = Document::new(Page::Regex, "(a|b)*abb");
    let report: regex::RegexReport = regex::describe(&document, &mut Unattended)?;
    assert_eq!((report.nfa_states, report.dfa_states, report.minimal_states), (11, 5, 4));
    assert_eq!((&*report.layouts[0].name, &*report.layouts[0].arrays[0].name), ("johnson", "base"));
    assert_eq!(regex::strings(&document, 2, &mut Unattended)?.accepted, ["abb", "aabb"]);

    let mut found = Vec::new();
    let warnings = regex::find(&document, &mut &b"-abb"[..], &mut |span, text| {
        found.push((span, regex::shown(&document, text)));
    })?;
    assert!(warnings.is_empty() && found == [(1..4, "abb".to_owned())]);
    let compared = regex::equiv(&document.with_option("other", "abb"))?;
    assert_eq!((compared.equivalent, compared.witness.as_deref()), (false, Some("aabb")));

    let failure = regex::describe(&Document::new(Page::Regex, "é("), &mut Unattended).unwrap_err();
    assert_eq!((failure.errors[0].line, failure.errors[0].column), (1, 2));
    Ok(())
}

#[test]
fn a_lexer_is_built_and_scans() -> Outcome {
    let document = Document::new(Page::Lexer, "%%\n[a-z]+ return NAME;\nif return IF;\n");
    let report: lexer::LexReport = lexer::lex(&document, &mut Unattended)?;
    assert_eq!((report.rules, report.warnings[0].line), (2, 3));
    assert_eq!(report.rule_list[1].pattern, "if");

    let scanner = lexer::Scanner::new(&document, &mut Unattended)?;
    let mut tokens = Vec::new();
    let report = scanner.scan(&mut &b"if?"[..], |token: lexer::Token, text| {
        tokens.push((token.rule, lexer::shown(text)));
    })?;
    assert_eq!(tokens, [(1, "if".to_owned()), (0, "?".to_owned())]);
    assert_eq!((report.count, scanner.name(1)), (2, "NAME"));
    Ok(())
}

#[test]
fn a_grammar_is_analysed_and_parses() -> Outcome {
    let document = Document::new(Page::Grammar, EXPRESSIONS).with_option("method", "lr0");
    let report: grammar::GrammarReport = grammar::analyse(&document, &mut Unattended)?;
    assert_eq!((report.rules, report.shift_reduce, &*report.conflicts[0].token), (6, 2, "*"));
    assert_eq!(grammar::parse(&document, b"id", &mut Unattended)?.reductions, [6, 4, 2]);
    let rejected = grammar::parse(&document, b"id +", &mut Unattended)?;
    let error: grammar::SyntaxError = rejected.error.unwrap();
    assert!(!rejected.accepted && error.position == 2 && error.expected == ["(", "id"]);
    Ok(())
}

#[test]
fn words_are_looked_up_and_nesting_is_checked() -> Outcome {
    let mut request = words::DictRequest::new("if\t1\nelse\t2\n");
    request.lookup = Some("if".to_owned());
    request.layout = Some("aoe".to_owned());
    let lookup: words::Lookup = words::dict(&request, &mut Unattended)?.lookup.unwrap();
    assert_eq!((lookup.number, lookup.value.as_deref()), (Some(2), Some("1")));

    assert!(nested::vpa(crate::nested::BRACKETS, "()")?.accepted);
    let error: &nested::NestingError = &nested::maser("{ END }")?.errors[0];
    assert_eq!((error.kind, error.problem.column), ("end-without-block", 3));
    Ok(())
}
