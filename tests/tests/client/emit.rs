//! Generating code. `tests/release/callers` compiles it.

use crate::{Outcome, grammars, lexers, machine};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::{parser, recogniser, scanner};
use basecheck_core::table::{Layout, Table};
use basecheck_core::{Limits, Silent, lr, words};

#[test]
fn scanners_are_written() -> Outcome {
    let rust = Language::from_name("rust").unwrap();
    assert_eq!((rust.name(), rust.extension()), ("rust", "rs"));
    let table = Table::new(&machine("ab*"), Layout::DENSE)?;
    assert!(scanner::for_regex(&table, "ab*", rust, true).unwrap().contains("fn main()"));
    assert_eq!(scanner::for_regex(&table, "ab*", Language::Masm, false), None);

    let (specification, lexer) = lexers::build("%%\n[a-z]+ return NAME;\n");
    let table = Table::for_lexer(&lexer.machine, &lexer.rules, Layout::TUNED)?;
    let code = scanner::for_lexer(&table, &specification, Language::C, false).unwrap();
    assert!(code.contains("scanner_next(") && !code.contains("main("));
    Ok(())
}

#[test]
fn parsers_and_recognisers_are_written() -> Outcome {
    let limits = Limits::default();
    let (grammar, _, _, table) = grammars::build(grammars::EXPRESSIONS, lr::Method::Lalr);
    let packed = lr::Packed::new(&grammar, &table, lr::Layout::Bison, &limits, &mut Silent)?;
    assert!(parser::generate(&grammar, &packed, Language::C, false).unwrap().contains("TOKEN_ID"));

    let dictionary = crate::words::dictionary();
    let packed = words::Packed::new(&dictionary, words::Layout::DENSE, &limits, &mut Silent)?;
    let code = recogniser::recogniser(&dictionary, &packed, Language::Masm, false).unwrap();
    assert!(code.contains("state_t"));
    Ok(())
}
