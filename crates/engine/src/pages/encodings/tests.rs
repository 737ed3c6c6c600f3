use crate::screen::{Body, Look, Screen};
use crate::{Document, Host, Page, Session, Unattended};
use std::collections::BTreeMap;

fn document(source: &str, encoding: &str, input: &str) -> Document {
    Document::new(Page::Encodings, source).with_option("encoding", encoding).with_input(input)
}

fn show(document: &Document) -> Screen {
    Session::default().show(document, &BTreeMap::new(), &mut Unattended).unwrap()
}

fn figures(screen: &Screen) -> Vec<&str> {
    screen.stages.iter().map(|stage| &*stage.figure).collect()
}

fn marks(screen: &Screen) -> Vec<(usize, usize, Look)> {
    screen.marks.iter().map(|mark| (mark.start, mark.end, mark.look)).collect()
}

#[test]
fn a_false_hit_is_red_and_explained() {
    let mut document = document(r"\\", "Shift_JIS", r"表示\");
    document.step = Some(0);
    let screen = show(&document);
    assert_eq!(marks(&screen), [(0, 3, Look::Bad), (6, 7, Look::Plain)]);
    let Body::Tape(tape) = &screen.panels[0].body else { panic!("no tape") };
    let bytes: Vec<_> =
        tape.rows[1].cells.iter().map(|it| (&*it.cell.text, it.cell.look == Look::Bad)).collect();
    assert_eq!(bytes, [("95", false), ("5C", true), ("8E", false), ("A6", false), ("5C", false)]);
    let sentence = r"At byte 1, 5C reads as “\”, but that starts inside 表 (95 5C).";
    assert_eq!(screen.transport.unwrap().sentence, sentence);
}

#[test]
fn the_papers_run_is_shown_with_its_sets() {
    let document =
        document("(.a|[あ-お]b)", "EUC-JP", "あa").with_option("whole", "on").with_stage("dfa");
    let screen = show(&document);
    assert_eq!(figures(&screen)[1..4], ["4 states", "5 states", "3 of 4"]);
    let sentence = screen.transport.unwrap().sentence;
    assert!(sentence.contains("{0} → {1, 2} → {3}"), "{sentence}");
}

#[test]
fn a_file_is_matched_as_it_is_and_shown_decoded() {
    let mut session = Session::default();
    session.set_input_file(Some(b"\xA4\xB3\xFF\xB3\xA4".to_vec()));
    let screen =
        session.show(&document("海", "EUC-JP", ""), &BTreeMap::new(), &mut Unattended).unwrap();
    assert_eq!(screen.generated_input.as_deref(), Some("こ\u{FFFD}海"));
    assert_eq!(marks(&screen), [(6, 9, Look::Plain)]);
}

#[test]
fn a_character_that_the_encoding_lacks_is_pointed_at() {
    let failure = Session::default().show(
        &document("a", "EUC-JP", "a\nあ한"),
        &BTreeMap::new(),
        &mut Unattended,
    );
    assert_eq!(failure.unwrap_err().to_string(), "input:2:2: EUC-JP has no 한\n");
}

#[test]
fn a_pattern_with_no_whole_dfa_still_runs() {
    let screen = show(&document("(a|b)*a(a|b){40}", "UTF-8", &"a".repeat(41)).with_stage("run"));
    assert_eq!((figures(&screen)[2], &*screen.verdicts[0].text), ("large", "1 match"));
}

#[test]
fn every_step_of_every_example_has_aligned_rows_and_a_sentence() {
    let odd = [
        document("", "UTF-8", ""),
        document("^$|x*", "Big5", "\n"),
        document("a", "UTF-8", &"aあ".repeat(99)),
    ];
    for mut document in super::examples().into_iter().map(|it| it.document).chain(odd) {
        let mut session = Session::default();
        let mut show = |document: &Document| {
            session.show(document, &BTreeMap::new(), &mut Unattended).unwrap()
        };
        for stage in ["text", "nfa", "dfa", "run", "minimal"] {
            (document.stage, document.step) = (stage.to_owned(), None);
            for step in 0..show(&document).transport.map_or(0, |it| it.count) {
                document.step = Some(step);
                let screen = show(&document);
                assert!(screen.transport.unwrap().sentence.ends_with('.'));
                let tapes = screen.panels.iter().filter_map(|it| {
                    if let Body::Tape(tape) = &it.body { Some(tape) } else { None }
                });
                for tape in tapes {
                    let widths: Vec<usize> = tape
                        .rows
                        .iter()
                        .map(|row| row.cells.iter().map(|it| it.span).sum())
                        .collect();
                    assert!(
                        widths.iter().all(|&it| it == widths[0] && tape.head < Some(it)),
                        "{document:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_contenders_agree_on_a_file_with_invalid_bytes() {
    struct Ticking(std::cell::Cell<f64>);
    impl Host for Ticking {
        fn now(&self) -> f64 {
            self.0.replace(self.0.get() + 100.0)
        }
    }
    let mut session = Session::default();
    session.set_input_file(Some([&b"\x95\x5C\x81 \xFF"[..], &[b'\n'; 95]].concat()));
    let report =
        session.bench(&document(".+", "Shift_JIS", ""), &[], &mut Ticking(0.0.into())).unwrap();
    let names: Vec<&str> = report.results.iter().map(|it| &*it.name).collect();
    assert_eq!(names, ["subsets", "lazy", "decode+lazy", "decode+bytes"]);
    assert_eq!(report.description, "Searches 1.0 MB of Shift_JIS and finds 20,000 matches.");
}

#[test]
fn a_large_set_is_labelled_as_it_is_written() {
    let screen = show(&document(r"\p{Han}+", "EUC-JP", "海の").with_stage("run"));
    let Body::Graph(graph) = &screen.panels[0].body else { panic!("no graph") };
    let labels: Vec<&str> = graph.edges.iter().map(|edge| &*edge.label).collect();
    assert_eq!(labels, [r"not \p{Han}", r"\p{Han}", r"not \p{Han}", r"\p{Han}"]);
}
