//! Flex files, and cutting tokens.

use crate::{Outcome, steps_of};
use basecheck_core::lexer::{self, Caveat, Fault, Lexer, Returns, SourceEncoding};
use basecheck_core::lexer::{Specification, Warning};
use basecheck_core::scan::{self, RunStep, Token, TokenStream};
use basecheck_core::table::{Layout, Rule, Switch, Table, Trail};
use basecheck_core::{Diagnostic, Limits};

const SOURCE: &str = r#"%x QUOTED
%%
^#           return HASH;
[a-z]+/"("   return CALL;
[a-z]+       return NAME;
\"           BEGIN(QUOTED);
<QUOTED>\"   BEGIN(INITIAL);
<QUOTED>[^"]+ { yymore(); }
[()]         return yytext[0];
"#;

pub fn build(source: &str) -> (Specification, Lexer) {
    let specification = lexer::read(source, SourceEncoding::Utf8).unwrap();
    let lexer = Lexer::new(&specification, &Limits::default()).unwrap();
    (specification, lexer)
}

#[test]
fn a_specification_has_rules_conditions_and_actions() {
    let (specification, lexer) = build(SOURCE);
    let conditions = specification.conditions.iter().map(|it| (it.name.as_str(), it.exclusive));
    assert_eq!(conditions.collect::<Vec<_>>(), [("INITIAL", false), ("QUOTED", true)]);
    assert_eq!(specification.rules.len(), 7);

    let rule = |number| -> &lexer::Rule { specification.rule(number).unwrap() };
    assert_eq!((rule(3).text.as_str(), &SOURCE[rule(3).span.clone()]), ("[a-z]+", "[a-z]+"));
    assert_eq!(rule(3).action.returns, Returns::Name("NAME".to_owned()));
    assert_eq!(rule(4).action.switches, [Switch::Begin(1)]);
    assert_eq!(rule(5).conditions, [1]);
    assert!(matches!(&rule(6).action.caveats[..], [Caveat::Uses(name)] if name.contains("yymore")));
    assert_eq!(rule(7).action.returns, Returns::FirstByte);

    let rules: &Vec<Rule> = &lexer.rules;
    assert!(rules.iter().any(|it| matches!(it.trail, Trail::FixedTail(1))));
    assert_eq!(lexer.machine.dfa.starts()[..2], [lexer.start(0, false), lexer.start(0, true)]);
    assert!(lexer.machine.starting_at(lexer.start(0, true)).accepts(*b"#"));
    assert_eq!(lexer.default_rule_witness().unwrap().condition, 0);
    assert!(!lexer.sample_input(100).is_empty());
}

#[test]
fn every_layout_cuts_the_same_tokens() -> Outcome {
    let (_, lexer) = build(SOURCE);
    let input = b"#f(\"a)\"#x";
    let expected =
        [(1, 0, 1), (2, 1, 2), (7, 2, 3), (4, 3, 4), (6, 4, 6), (5, 6, 7), (0, 7, 8), (3, 8, 9)]
            .map(|(rule, start, end)| Token { rule, start, end });
    for &layout in Layout::ALL {
        let table = Table::for_lexer(&lexer.machine, &lexer.rules, layout)?;
        let mut tokens = Vec::new();
        scan::tokens(&table, input, |token| tokens.push(token));
        assert_eq!(tokens, expected, "{}", layout.name());

        let (mut stream, mut text) = (TokenStream::new(&table), Vec::new());
        for piece in input.chunks(2) {
            stream.push(piece, |_, bytes| text.extend_from_slice(bytes))?;
        }
        stream.finish(|_, bytes| text.extend_from_slice(bytes));
        assert_eq!(text, input);

        let steps = steps_of(|it| scan::observe_tokens(&table, input, it));
        assert!(steps.iter().any(|it| matches!(it, RunStep::Switched { condition: 1, .. })));
    }
    Ok(())
}

#[test]
fn a_table_without_rules_ignores_actions() -> Outcome {
    let (_, lexer) = build("%x B\n%%\na BEGIN(B);\n<B>a ;\n");
    for table in [
        Table::for_lexer(&lexer.machine, &[], Layout::TUNED)?,
        Table::new(&lexer.machine, Layout::JOHNSON)?,
    ] {
        let mut rules = Vec::new();
        scan::tokens(&table, b"aa", |token| rules.push(token.rule));
        assert_eq!(rules, [1, 1]);
    }
    Ok(())
}

#[test]
fn errors_and_warnings_are_told_apart_by_kind() {
    use basecheck_core::lexer::Fault::*;
    let errors: Vec<Diagnostic<Fault>> =
        lexer::read("%%\n{NONE} ;\n", SourceEncoding::Latin1).unwrap_err();
    assert!(matches!(&errors[0].kind, UnknownName(name) if name == "NONE"));
    assert!(errors[0].span == (3..9) && errors[0].to_string().contains("NONE"));

    let (_, lexer) = build("%%\n[a-z]+ ;\nif ;\n0123 ;\n");
    let warning: &Diagnostic<Warning> = &lexer.warnings[0];
    assert!(matches!(&warning.kind, Warning::Shadowed { rule: 2, by, .. } if by[0].0 == 1));
    assert_eq!(lexer.backing_up_witness().unwrap().text, b"01");
}
