//! A verdict that rests on a guess says so, and its mends settle it.

use basecheck_engine::grammar::{self, ParseReport};
use basecheck_engine::screen::{Body, Screen};
use basecheck_engine::{Document, Failure, Page, Problem, Session, Unattended, keys};

fn through(lexer: &str, grammar: &str, input: &str) -> Document {
    Document::new(Page::Grammar, grammar).with_option(keys::LEXER, lexer).with_input(input)
}

fn parse(document: &Document) -> Result<ParseReport, Failure> {
    grammar::parse(document, document.input.as_bytes(), &mut Unattended)
}

fn show(document: &Document) -> Screen {
    Session::default().show(document, &Default::default(), &mut Unattended).unwrap()
}

fn input_verdict(document: &Document) -> String {
    show(document).verdicts.into_iter().find(|verdict| verdict.field == "input").unwrap().text
}

fn with_mend<'a>(problems: &'a [Problem], label: &str) -> &'a Problem {
    let has_label = |it: &&Problem| it.mend.as_ref().is_some_and(|mend| mend.label == label);
    problems.iter().find(has_label).unwrap_or_else(|| panic!("no `{label}` in {problems:?}"))
}

#[test]
fn an_error_after_a_guess_names_it_and_offers_the_token_that_fits() {
    let lexer = "%%\n\" \" ;\n[a-z]+ { if (is_type(yytext)) return TYPE; return NAME; }\n";
    let document = through(lexer, "%token TYPE NAME\n%%\ns: TYPE;", "size");
    let report = parse(&document).unwrap();
    assert_eq!(report.verdict(), "rejected, on a guess at rule 2 (line 3)");
    assert!(report.error.unwrap().problem.message.ends_with("so the input may be right"));
    assert_eq!(input_verdict(&document), "syntax error, on a guess at rule 2 (line 3)");

    let mended = document.mended(with_mend(&report.warnings, "Assume return TYPE")).unwrap();
    assert_eq!(mended.option(keys::ASSUME), Some("2: return TYPE;"));
    assert_eq!(input_verdict(&mended), "accepted, 1 token");
}

#[test]
fn a_guess_after_the_error_is_no_excuse() {
    let lexer = "%%\na return A;\nb return f(B);\n";
    let report = parse(&through(lexer, "%token A B\n%%\ns: B;", "ab")).unwrap();
    assert_eq!((report.verdict().as_str(), report.warnings.len()), ("rejected", 0));
}

#[test]
fn keywords_and_then_a_name_are_offered() {
    let lexer = "%%\n\" \" ;\n[0-9]+ return INT;\n[A-Za-z]+ return lookup(yytext);\n";
    let grammar = "%token KW_SHOW NULL_P INT IDENT\n%%\ns: KW_SHOW NULL_P IDENT INT;";
    let mut document = through(lexer, grammar, "Show null int 1");
    let failure = parse(&document).unwrap_err();
    document =
        document.mended(with_mend(&failure.warnings, "Take such names as keywords")).unwrap();
    document = document.mended(with_mend(&failure.errors, "Assume return IDENT")).unwrap();
    assert_eq!(input_verdict(&document), "accepted, 4 tokens");
}

#[test]
fn an_end_rule_that_never_ends_the_input_is_told() {
    let lexer = "%%\na return A;\n<<EOF>> return STOP;\n";
    let verdict = |rule| {
        parse(&through(lexer, &format!("%token A STOP\n%%\n{rule}"), "a")).unwrap().verdict()
    };
    assert_eq!(verdict("s: A STOP;"), "rejected");
    assert_eq!(verdict("s: A STOP { YYACCEPT; };"), "accepted, on a guess at the lexer's line 3");
}

#[test]
fn an_assumed_token_must_be_a_terminal() {
    let document = through("%%\na ;\n", "%token A\n%%\ns: A;", "a");
    let errors =
        parse(&document.clone().with_option(keys::ASSUME, "\n1: return B;")).unwrap_err().errors;
    assert_eq!((errors[0].field.as_str(), errors[0].line, errors[0].column), ("assume", 2, 11));

    let by_line = document.with_option(keys::ASSUME, "2: return A;");
    let errors = parse(&by_line).unwrap_err().errors;
    assert!(parse(&by_line.mended(&errors[0]).unwrap()).unwrap().accepted);
}

#[test]
fn an_end_marker_may_only_come_last() {
    let document = Document::new(Page::Grammar, "E -> E + id | id");
    assert!(parse(&document.clone().with_input("id + id $")).unwrap().accepted);
    let document = document.with_input("id $ + id");
    let errors = parse(&document).unwrap_err().errors;
    assert_eq!(errors[0].column, 4);
    assert_eq!(parse(&document.mended(&errors[0]).unwrap()).unwrap().tokens, 3);
}

#[test]
fn a_rejection_by_a_table_with_conflicts_says_so() {
    let source = "%define lr.type ielr\n%%\ns: 'a' p 'c' | 'a' q 'd' | 'b' q 'c' | 'b' p 'd';\np: 'x';\nq: 'x';";
    let document = Document::new(Page::Grammar, source).with_input("a x d");
    let report = parse(&document.clone().with_option("method", "lalr")).unwrap();
    assert_eq!(
        report.verdict(),
        "rejected, parsed as LALR(1) with 2 conflicts resolved, but it is in the language"
    );
    let as_the_file_asks = parse(&document).unwrap();
    assert!(as_the_file_asks.accepted && as_the_file_asks.warnings.is_empty());
}

const COMMENTS: &str =
    "%x C\n%%\n\"(\" BEGIN(C);\n<C>\")\" if (--depth == 0) BEGIN(INITIAL);\n<*>.|\\n ;\n";

#[test]
fn the_rules_table_shows_a_guess_and_takes_an_assumption() {
    let action = |document: &Document| {
        let Body::Grid(grid) = show(document).panels.remove(0).body else { panic!("no grid") };
        grid.cells[1][1].clone()
    };
    let document = Document::new(Page::Lexer, COMMENTS).with_input("(a)b");
    assert_eq!(input_verdict(&document), "4 tokens, on a guess at rule 2 (line 4)");
    let cell = action(&document);
    assert_eq!(cell.title, "a guess: it has a conditional `BEGIN`");

    let line = cell.edits.unwrap();
    let assumed = document.with_option(&line.key, line.rewrite("", "begin INITIAL"));
    assert_eq!(
        (action(&assumed).text.as_str(), &*action(&assumed).title),
        ("begin INITIAL", "assumed")
    );
    assert_eq!((input_verdict(&assumed).as_str(), show(&assumed).problems), ("4 tokens", vec![]));
}

/// A clock that moves each time that it is read.
struct Ticking(std::cell::Cell<f64>);

impl basecheck_engine::Host for Ticking {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 20.0)
    }

    fn progress(&mut self, _: &str, _: Option<f64>) {}
}

#[test]
fn a_benchmark_that_sticks_in_a_condition_says_so() {
    let warnings = |document: &Document| {
        let mut host = Ticking(Default::default());
        Session::default().bench(document, &["dense".to_owned()], &mut host).unwrap().warnings
    };
    let document = Document::new(Page::Lexer, COMMENTS).with_input(format!("({})", "a".repeat(99)));
    let stuck = warnings(&document).pop().unwrap();
    assert!(stuck.message.starts_with("rule 2 (line 4) is not followed, and the scan sticks in C"));
    assert_eq!(warnings(&document.mended(&stuck).unwrap()), []);
}

#[test]
fn a_computed_token_is_not_chosen_by_a_condition_that_was_lost() {
    let lexer = "%option stack\n%s INSIDE\n%%\n\
                 \"(\" { yy_push_state(state_for(yytext)); return '('; }\n\
                 \")\" { if (YY_START != INSIDE) return BAD;\n\
                         if (closes(yytext)) yy_pop_state();\n\
                         return code_of(yytext); }\n";
    let report = parse(&through(lexer, "%token BAD\n%%\ns: '(' ')';", "()")).unwrap();
    assert!(report.verdict().starts_with("accepted, on a guess at rule 1"), "{report:?}");
}
