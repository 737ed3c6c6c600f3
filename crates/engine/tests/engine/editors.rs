//! Marks follow what an editor shows, and a rejected input has a place.

use crate::show;
use basecheck_engine::screen::{Look, Mark, Window};
use basecheck_engine::{Document, Page, Session, Unattended};
use std::ops::Range;

const WORDS_LEXER: &str = "%%\n[a-z]+ return WORD;\n\\n ;\n";

fn marks(session: &mut Session, document: &Document, field: &str, view: Range<usize>) -> Vec<Mark> {
    let windows = [(Mark::window_name(field), Window::new(0..0, view))].into();
    let screen = session.show(document, &windows, &mut Unattended).unwrap();
    screen.marks.into_iter().filter(|mark| mark.field == field).collect()
}

fn starts(marks: &[Mark]) -> Vec<usize> {
    marks.iter().map(|mark| mark.start).collect()
}

#[test]
fn marks_follow_the_view_through_a_typed_input_and_an_opened_file() {
    let input = "ab\n".repeat(120_000);
    for (page, source) in [(Page::Regex, "ab"), (Page::Lexer, WORDS_LEXER), (Page::Words, "ab\n")] {
        for is_file in [false, true] {
            let mut session = Session::default();
            session.set_input_file(is_file.then(|| input.clone().into_bytes()));
            let document =
                Document::new(page, source).with_input(if is_file { "" } else { &input });
            // The second view lies across two of the blocks that a search keeps.
            for start in [30_000, 262_140, 359_988, 0] {
                let found = marks(&mut session, &document, "input", start + 1..start + 7);
                assert_eq!(starts(&found), [start, start + 3, start + 6], "{page:?}");
            }
            assert_eq!(marks(&mut session, &document, "input", 1..29_999).len(), 10_000);
        }
    }
}

#[test]
fn marks_follow_the_view_through_a_source_and_a_list_of_tests() {
    let tests = Document::new(Page::Regex, "a").with_option("accept", "a\n".repeat(6_000) + "b");
    let last = marks(&mut Session::default(), &tests, "accept", 12_000..12_001);
    assert_eq!((starts(&last), last[0].look), (vec![12_000], Look::Bad));

    let lexer = Document::new(Page::Lexer, "%%\na ;\nb ;\nc ;\n").with_input("abc");
    assert_eq!(starts(&marks(&mut Session::default(), &lexer, "source", 11..12)), [11]);
}

#[test]
fn what_is_selected_is_marked_even_out_of_view() {
    let mut document = Document::new(Page::Lexer, WORDS_LEXER).with_input("ab\n".repeat(9_000));
    document.selection = "token:16000".to_owned();
    let found = marks(&mut Session::default(), &document, "input", 0..1);
    assert_eq!((starts(&found), found[1].look), (vec![0, 24_000], Look::Active));
}

#[test]
fn a_rejected_input_has_a_line_and_a_column() {
    let brackets = Page::Nested.examples().into_iter().map(|example| example.document);
    let brackets = brackets.into_iter().find(|document| !document.input.is_empty()).unwrap();
    let cases = [
        (Document::new(Page::Grammar, "S -> ( S ) | x").with_input("(\n ( x x"), (2, 6)),
        (Document::new(Page::Grammar, "S -> ( S ) | x").with_input("(\n  x\n"), (2, 4)),
        (Document::new(Page::Lexer, "%%\na|\\n ;\nq yyterminate();").with_input("a\naqa"), (2, 2)),
        (brackets.with_input("\n  ☃"), (2, 3)),
    ];
    for (document, place) in cases {
        let rejection = &show(&mut Session::default(), &document).rejections[0];
        assert_eq!((rejection.line, rejection.column), place, "{rejection:?}");
    }
    let jams = Document::new(Page::Lexer, "%option nodefault\n%%\na|\\n ;").with_input("a\naa?");
    let warning = show(&mut Session::default(), &jams).warnings.pop().unwrap();
    assert_eq!((&*warning.field, warning.line, warning.column), ("input", 2, 3));
}

#[test]
fn a_later_part_of_an_encoded_file_is_decoded_and_marked() {
    let mut session = Session::default();
    // In Shift_JIS, 100,000 times `あ` and then `い表あ`.
    let file = [b"\x82\xA0".repeat(100_000), b"\x82\xA2\x95\x5C\x82\xA0".to_vec()].concat();
    session.set_input_file(Some(file));
    let document = Document::new(Page::Encodings, "表").with_option("encoding", "shift_jis");
    let window = Window::new(199_997..200_006, 199_997..200_100);
    let windows = [(Mark::window_name("input"), window)].into();
    let screen = session.show(&document, &windows, &mut Unattended).unwrap();
    let (text, mark) = (screen.generated_input.unwrap(), screen.marks.last().unwrap());
    assert_eq!((&*text, &text[mark.start - 199_997..mark.end - 199_997]), ("あい表あ", "表"));
}
