//! A parse with `error` rules: its report, and its steps. Bison itself is compared with elsewhere.

use crate::{panel, show};
use basecheck_engine::grammar::{self, ParseReport};
use basecheck_engine::screen::{Body, Look};
use basecheck_engine::{Document, Failure, Page, Session, Unattended};

const STATEMENTS: &str = include_str!("../../samples/grammar/recovery.y");

fn recovering(source: &str, input: &str) -> Document {
    Document::new(Page::Grammar, source).with_input(input).with_option("parser", "recover")
}

fn parse(document: &Document) -> Result<ParseReport, Failure> {
    grammar::parse(document, document.input.as_bytes(), &mut Unattended)
}

fn places(report: &ParseReport) -> Vec<(usize, usize)> {
    report.recovered.iter().flatten().map(|place| (place.line, place.column)).collect()
}

#[test]
fn each_error_has_its_place_and_all_that_was_expected() {
    let report = parse(&recovering(STATEMENTS, "NAME = ;\n  NAME = NUMBER NAME ;\nNAME")).unwrap();
    assert_eq!(places(&report), [(1, 8), (2, 17), (3, 5)]);
    assert_eq!(report.errors[1].expected, ["';'", "'+'"]);
    assert_eq!(report.error.as_ref(), report.errors.first());
    assert_eq!(report.verdict(), "rejected: gave up after 3 errors");

    let clean = parse(&recovering(STATEMENTS, "NAME = NUMBER ;")).unwrap();
    assert_eq!((clean.verdict(), clean.recovered), ("accepted".to_owned(), Some(Vec::new())));
}

#[test]
fn a_default_reduction_hides_nothing_that_was_expected() {
    let source = "%%\nl: %empty | l e ';' | l error ';' { yyerrok; }; e: 'x' | 'x' '!';";
    let report = parse(&recovering(source, "; x x ;")).unwrap();
    assert_eq!(report.errors[1].expected, ["';'", "'!'"]);
}

#[test]
fn a_flood_of_errors_keeps_every_place() {
    let report = parse(&recovering(STATEMENTS, &"NAME ;\n".repeat(5_000))).unwrap();
    assert_eq!((report.errors.len(), places(&report).len()), (100, 5_000));
    assert_eq!(places(&report)[4_999], (5_000, 6));
}

#[test]
fn a_macro_under_a_condition_is_called_a_guess() {
    let source = STATEMENTS.replace("yyerrok;", "if (mild) yyerrok;");
    let report = parse(&recovering(&source, "; ;")).unwrap();
    assert_eq!(report.verdict(), "rejected: recovered from 1 error, on a guess at an action");
    assert_eq!((report.warnings.len(), report.warnings[0].line), (1, 9));
    assert!(parse(&recovering(&source, "")).unwrap().warnings.is_empty());
}

#[test]
fn an_error_that_an_action_raises_says_so() {
    for (action, verdict) in [("YYERROR", "recovered from"), ("YYABORT", "gave up after")] {
        let source = format!("%%\ns: 'a' bad 'c' | error 'c'; bad: 'b' {{ {action}; }};");
        let report = parse(&recovering(&source, "a b c")).unwrap();
        assert_eq!(report.verdict(), format!("rejected: {verdict} 1 error"));
        assert!(report.error.unwrap().problem.message.starts_with("the action of rule 3"));
    }
}

#[test]
fn recovery_that_cannot_work_says_why() {
    let report = parse(&recovering("S -> a b", "a a b")).unwrap();
    assert_eq!(places(&report), [(1, 3)]);
    assert!(report.warnings[0].message.ends_with("so the parser cannot recover"));

    let endless = "%%\nl: %empty | l 'x' 'y' | l error { yyerrok; };";
    let failure = parse(&recovering(endless, "y")).unwrap_err();
    assert!(failure.errors[0].message.contains("again and again"), "{failure}");
}

#[test]
fn a_lexer_that_jams_ends_the_parse() {
    let lexer =
        "%option nodefault\n%%\n[a-z] return NAME;\n[0-9] return NUMBER;\n[=;] return *yytext;\n";
    let report =
        parse(&recovering(STATEMENTS, "a=;b=1;c?d=2;").with_option("lexer", lexer)).unwrap();
    assert_eq!((places(&report), report.reached_end), (vec![(1, 3), (1, 9)], Some(false)));
    assert!(report.errors[1].problem.message.contains("the scanner jams"));
}

#[test]
fn the_page_steps_each_pop_and_discard() {
    let mut session = Session::default();
    let mut document = recovering(STATEMENTS, "NAME = + ; ;").with_stage("run");
    let screen = show(&mut session, &document);
    let Body::Grid(grid) = &panel(&screen, "moves").body else { panic!("no grid") };
    let actions = grid.cells.iter().map(|row| row[0].text.split([' ', ',']).next().unwrap());
    assert_eq!(
        actions.collect::<Vec<_>>().join(" "),
        "list shift shift error pop pop shift error discard pop shift shift stmt yyerrok list \
         error shift shift stmt yyerrok list shift accept"
    );
    assert_eq!(screen.rejections.len(), 2);
    assert!(screen.verdicts.iter().any(|verdict| verdict.text == "recovered from 2 errors"));
    let Body::Graph(tree) = &panel(&screen, "tree").body else { panic!("no tree") };
    let leaves = tree.nodes.iter().filter(|node| node.terminal).map(|node| &*node.label.text);
    assert_eq!(Vec::from_iter(leaves), ["error", "';'", "error", "';'"]);

    document.step = Some(4);
    let screen = show(&mut session, &document);
    let Body::Tape(tape) = &panel(&screen, "stack").body else { panic!("no tape") };
    let top = &tape.rows[0].cells[tape.head.unwrap() - 1].cell;
    assert_eq!((&*top.text, top.look), ("'='", Look::Bad));
    assert!(
        screen.transport.unwrap().sentence.ends_with("cannot shift error, so pop it with its '='.")
    );
}
