use super::*;
use crate::{Recorder, Silent};

/// Each form with its number. `@` stands for a body, and `[…]` for an optional part.
const FORMS: [(usize, &str); 9] = [
    (2, "BLOCK @ END"),
    (3, "BLOCK n > 0 @ END"),
    (4, "BLOCK more @ END LOOP"),
    (5, "BLOCK @ END LOOP !done"),
    (6, "BLOCK ENUM (1, 2) @ END"),
    (7, "f -> BLOCK [PARAMS [p [, q]]] @ END [r]"),
    (8, "a = ( BLOCK [PARAMS [p [, q]]] @ END [r] [, BLOCK END [r]] )"),
    (9, "a = ( 1 -> BLOCK [PARAMS [p [, q]]] @ END [r] [, k -> BLOCK END] )"),
    (9, "a = ( 'k' + 1 -> BLOCK END [r] , BLOCK [PARAMS [p]] @ END [r] )"),
];

/// A text with and without each of its optional parts.
fn variants(text: &str) -> Vec<String> {
    let Some(close) = text.find(']') else { return vec![text.to_owned()] };
    let open = text[..close].rfind('[').unwrap();
    let choice = |part| variants(&format!("{}{part}{}", &text[..open], &text[close + 1..]));
    let mut all = [choice(&text[open + 1..close]), choice("")].concat();
    all.sort();
    all.dedup();
    all
}

#[test]
fn every_form_is_accepted_alone_and_inside_every_other() {
    let checker = Checker::new();
    let check = |program: &str, forms: &[usize]| {
        let checked = checker.check(&format!("{{ {program} }}"), &mut Silent).unwrap();
        let mut counts = [0; 9];
        forms.iter().for_each(|form| counts[form - 1] += 1);
        assert_eq!((checked.faults, checked.forms), (vec![], counts), "{program}");
    };
    check("", &[1]);
    for (outer, text) in FORMS {
        for program in variants(&text.replace('@', "[LOCAL x [, y]] @ [EXIT]")) {
            check(&program.replace('@', ""), &[outer]);
            check(&program.replace('@', "z = 1"), &[outer]);
            for (inner, text) in FORMS {
                for nested in variants(&text.replace('@', "")) {
                    check(&program.replace('@', &nested), &[outer, inner]);
                }
            }
        }
    }
}

#[test]
fn each_keyword_has_its_symbol() {
    let checker = Checker::new();
    assert_eq!(checker.keywords().minimal().state_count(), 25);
    for (word, name) in checker
        .keywords()
        .list()
        .words()
        .map(|it| (it, it))
        .chain([("ENDS", "name"), ("EN", "name")])
    {
        assert_eq!(
            lexer::next(checker.keywords(), word, 0),
            Some((Lexeme::Symbol(symbol(name)), 0..word.len()))
        );
    }
}

#[test]
fn control_passes_along_the_chain() {
    let mut steps = Recorder::new(10);
    Checker::new().check("nop {;} ret", &mut steps).unwrap();
    assert!(matches!(
        steps.steps(),
        [
            MaserStep::Skipped(_),
            MaserStep::Entered(_),
            MaserStep::Token { .. },
            MaserStep::Read(RunStep { taken: Some(_), .. }),
            MaserStep::Left(_),
            MaserStep::Skipped(_),
        ]
    ));
}

#[test]
fn braces_in_strings_and_comments_do_not_count() {
    let checked = Checker::new().check("@#$ é { PRINT \"}\" // {\n PRINT '{' }", &mut Silent);
    assert_eq!(checked.unwrap().faults, []);
}

#[test]
fn a_million_nested_blocks_get_an_answer() {
    let checker = Checker::new();
    let program = |ends| format!("{{{}{}}}", "BLOCK ".repeat(1_000_000), "END ".repeat(ends));
    assert_eq!(checker.check(&program(1_000_000), &mut Silent).unwrap().forms[1], 1_000_000);
    let faults = checker.check(&program(999_999), &mut Silent).unwrap().faults;
    assert_eq!((&faults[0].kind, &faults[0].opened), (&ErrorKind::BlockWithoutEnd, &Some(1..6)));
}

#[test]
fn deeper_nesting_is_refused_by_name() {
    let program = format!("{{ PRINT {}", "(".repeat(Vpa::DEPTH_LIMIT + 1));
    let refusal = Checker::new().check(&program, &mut Silent).unwrap_err();
    assert_eq!(refusal.to_string(), "this passes the limit of 5,000,000 levels of nesting");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    for flood in ["}", "{", "{@}", "{END}"] {
        let checked = Checker::new().check(&flood.repeat(10_000), &mut Silent).unwrap();
        assert_eq!(checked.faults.len(), Checker::MOST_ERRORS);
    }
}
