use super::{maser, vpa};
use crate::screen::{Body, Look, Screen, Tape};
use crate::{Document, Page, Session, Unattended};
use std::collections::BTreeMap;

fn show(session: &mut Session, document: &Document) -> Screen {
    session.show(document, &BTreeMap::new(), &mut Unattended).unwrap()
}

fn every_step(mut document: Document) -> Vec<Screen> {
    let mut session = Session::default();
    let count = show(&mut session, &document).transport.map_or(0, |it| it.count);
    let at = |step| {
        document.step = Some(step);
        show(&mut session, &document)
    };
    (0..count).map(at).collect()
}

fn tape<'a>(screen: &'a Screen, id: &str) -> &'a Tape {
    match &screen.panels.iter().find(|panel| panel.id == id).unwrap().body {
        Body::Tape(tape) => tape,
        other => panic!("{other:?}"),
    }
}

fn stack(screen: &Screen) -> String {
    let cells = tape(screen, "stack").rows[0].cells[1..].iter();
    cells.map(|it| it.cell.text.as_str()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_kind_of_error_has_its_line_and_column() {
    let cases: [(&str, &[_]); 14] = [
        ("{\n  BLOCK\n  BLOCK END\n}", &[("block-without-end", 4, 1), ("opened-here", 2, 3)]),
        ("{ a = ( BLOCK ) }", &[("block-without-end", 1, 15), ("opened-here", 1, 9)]),
        ("{ BLOCK END\n END }", &[("end-without-block", 2, 2)]),
        ("nop\n {\n", &[("unmatched-brace", 2, 2)]),
        ("{}\né }", &[("unmatched-brace", 2, 3)]),
        (
            "{ BLOCK",
            &[("unmatched-brace", 1, 1), ("block-without-end", 1, 8), ("opened-here", 1, 3)],
        ),
        ("{\n\t{ } }", &[("nested-brace", 2, 2)]),
        ("ё { x = @ }", &[("unknown-character", 1, 9)]),
        ("{ PRINT 'a }", &[("unclosed-string", 1, 9)]),
        ("{ BLOCK\nLOCAL END }", &[("unexpected-token", 2, 7)]),
        ("{ x = (1 }", &[("unexpected-token", 1, 10), ("opened-here", 1, 7)]),
        ("{ BLOCK ) END }", &[("unexpected-token", 1, 9)]),
        ("{ BLOCK END LOOP }", &[("unexpected-token", 1, 18)]),
        (
            "{ END $ } { LOOP }",
            &[
                ("end-without-block", 1, 3),
                ("unknown-character", 1, 7),
                ("unexpected-token", 1, 13),
            ],
        ),
    ];
    for (source, expected) in cases {
        let errors = maser(source).unwrap().errors;
        let found: Vec<_> =
            errors.iter().map(|it| (it.kind, it.problem.line, it.problem.column)).collect();
        assert_eq!(found, expected, "{source}");
    }
}

#[test]
fn the_examples_show_what_their_titles_say() {
    for example in Page::Nested.examples() {
        let verdict = show(&mut Session::default(), &example.document).verdicts[0].look;
        assert_eq!(verdict == Look::Bad, example.title.contains("no END"), "{}", example.title);
        if let Some(form) = example.title.strip_prefix("Maser ") {
            let forms = maser(&example.document.source).unwrap().forms;
            assert_eq!(
                forms.iter().position(|&count| count == 1),
                Some(form[..1].parse::<usize>().unwrap() - 1)
            );
        }
    }
}

#[test]
fn every_stage_and_step_can_be_shown() {
    let mut documents: Vec<_> =
        Page::Nested.examples().into_iter().map(|it| it.document).take(6).collect();
    let odd = ["start: q\naccept: q", "{ BLOCK ) } { x = [ } {", "a)(|*é(", "{"];
    documents.extend(odd.map(|source| Document::new(Page::Nested, source)));
    documents.push(documents[0].clone().with_input("([)é"));
    for mut document in documents {
        for screen in every_step(document.clone()) {
            assert!(screen.transport.unwrap().sentence.ends_with('.'));
        }
        let mut session = Session::default();
        for stage in ["keywords", "dfa", "table", "packed"] {
            for (selection, step) in [
                ("state:1", None),
                ("state:999", Some(0)),
                ("call:0", Some(5)),
                ("return:1", None),
                ("internal:99999", None),
            ] {
                (document.stage, document.selection, document.step) =
                    (stage.into(), selection.into(), step);
                assert!(!show(&mut session, &document).panels.is_empty());
            }
        }
    }
}

#[test]
fn arcs_and_the_stack_follow_the_brackets() {
    let screens = every_step(Page::Nested.examples()[0].document.clone().with_input("([]a)"));
    assert!(screens.iter().map(stack).eq(["round", "round square", "round", "round", ""]));
    let arcs = tape(&screens[0], "nesting").arcs.iter().map(|arc| (arc.from, arc.to, arc.height));
    assert!(arcs.eq([(1, 2, 1), (0, 4, 2)]));
}

#[test]
fn control_is_shown_for_maser() {
    let screens = every_step(Document::new(Page::Nested, "nop { BLOCK END }"));
    assert!(screens.iter().map(|it| tape(it, "control").head.unwrap()).eq([0, 0, 1, 2, 1, 2, 1]));
}

#[test]
fn the_regex_parser_sets_groups_aside() {
    let screens = every_step(Document::new(Page::Nested, "a|(b(c))d"));
    assert!(screens.iter().map(stack).eq(["", "", "a|", "a|", "a| b", "a| b", "a|", "", ""]));
}

#[test]
fn actions_run_on_entering_their_states() {
    let document = &Page::Nested.examples()[1].document;
    assert_eq!(vpa(&document.source, &document.input).unwrap().actions["count-item"], 3);
}

/// The symbol under the head, and its look.
fn under_head(screen: &Screen) -> (&str, Look) {
    let tape = tape(screen, "nesting");
    let cell = &tape.rows[0].cells[tape.head.unwrap()].cell;
    (&cell.text, cell.look)
}

#[test]
fn assembly_that_speaks_of_a_stack_is_no_automaton() {
    for assembly in [
        "push eax ; eax -> stack",
        "mov a, b ; pop eax -> ebx",
        "start: nop\naccept: ret\npop eax ; stack -> eax",
    ] {
        let document = Document::new(Page::Nested, format!("{assembly}\n{{ BLOCK END }}\n"));
        assert_eq!(show(&mut Session::default(), &document).verdicts[0].text, "OK", "{assembly}");
    }
    let of_blocks =
        "start: q\naccept: q\nq { -> q push b\nq } pop b -> q\nq BLOCK -> q\nq END -> q";
    let document = Document::new(Page::Nested, of_blocks).with_input("{BLOCK}");
    assert_eq!(show(&mut Session::default(), &document).verdicts[0].text, "accepted");
}

#[test]
fn the_finished_view_stands_at_the_first_error() {
    for (source, symbol, depth) in [
        ("{ BLOCK }\nnop\n{ BLOCK END }", "}", 1),
        ("{ BLOCK x @ y END }", "@", 1),
        ("{ BLOCK END } } { BLOCK BLOCK", "}", 0),
        ("{ BLOCK x = ( ] } {}", "]", 2),
    ] {
        let document = Document::new(Page::Nested, source);
        let screen = show(&mut Session::default(), &document);
        assert_eq!(under_head(&screen), (symbol, Look::Bad), "{source}");
        assert_eq!(tape(&screen, "stack").rows[0].cells.len(), 1 + depth, "{source}");
        let steps = every_step(document);
        let is_at_it = |step: &Screen| {
            tape(step, "nesting").head.is_some() && under_head(step) == (symbol, Look::Bad)
        };
        assert!(steps.iter().any(is_at_it), "{source}");
    }
}

#[test]
fn a_long_run_has_its_true_stack_at_the_end_and_at_any_step() {
    let input = "(a)".repeat(2_000) + "[([";
    let mut document = Page::Nested.examples()[0].document.clone().with_input(input);
    let mut session = Session::default();
    let finished = show(&mut session, &document);
    assert_eq!(stack(&finished), "square round square");
    assert_eq!(tape(&finished, "nesting").part, "symbols 5,844 to 6,003 of 6,003");
    assert_eq!(finished.transport.unwrap().count, 6_003);
    document.step = Some(4_501);
    let screen = show(&mut session, &document);
    assert_eq!((stack(&screen).as_str(), under_head(&screen)), ("round", ("a", Look::Active)));

    let mut pattern = Document::new(Page::Nested, "(a)".repeat(2_000) + "(b(c))");
    assert_eq!(stack(&show(&mut session, &pattern)), "");
    pattern.step = Some(6_003);
    assert!(stack(&show(&mut session, &pattern)).ends_with("… b"));
}

#[test]
fn an_exported_tape_is_whole_or_says_what_it_holds() {
    let export = |symbols: usize| {
        let document = Page::Nested.examples()[0].document.clone().with_input("a".repeat(symbols));
        Session::default().export(&document, "nesting", "csv", &mut Unattended).unwrap()
    };
    let whole = export(500);
    assert_eq!((whole.text.lines().count(), whole.warnings.len()), (2, 0));
    assert_eq!(whole.text.lines().next().unwrap().matches(",a").count(), 500);
    let cut = export(16_001);
    assert!(cut.text.lines().nth(2).unwrap().contains("(only symbols 2 to 16,001 of 16,001)"));
    assert_eq!(cut.warnings[0].message, "this holds only symbols 2 to 16,001 of 16,001");
}
