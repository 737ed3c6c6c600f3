use super::*;
use crate::screen::{Arrays, Body, Look};
use crate::views::Context;
use crate::{Page, Unattended};
use basecheck_core::{dfa, regex};

fn tables(pattern: &str) -> Tables {
    let ast = regex::parse(pattern, &regex::Options::default()).unwrap();
    Tables::new(dfa::compile(&ast, &Default::default()).unwrap())
}

/// A lexer, in which the tuned layouts take their own form.
fn lexer() -> Tables {
    let source = "%%\nif|int  ;\n^#[a-z]+  ;\n[a-z]+  ;\n[0-9]+(\\.[0-9]+)?  ;\n[ \\n]+  ;\n";
    let specification =
        basecheck_core::lexer::read(source, basecheck_core::lexer::SourceEncoding::Utf8).unwrap();
    let lexer = basecheck_core::lexer::Lexer::new(&specification, &Default::default()).unwrap();
    Tables::for_lexer(lexer.machine, lexer.rules)
}

fn document(layout: &str, selection: &str, step: Option<usize>) -> Document {
    let document = Document::new(Page::Regex, "").with_option("layout", layout);
    Document { selection: selection.to_owned(), step, ..document }
}

/// The `run` stage if there is an input, else `packed`.
fn show(tables: &Tables, document: &Document, input: &[u8]) -> Screen {
    let host = &mut Unattended;
    let input_version = input.len() as u64;
    let mut context =
        Context { document, input, input_is_file: false, input_version, windows: None, host };
    let mut screen = Screen::default();
    match input {
        [] => tables.show_packed(&context, &mut screen).unwrap(),
        _ => tables.show_run(&mut context, input, &mut screen).unwrap(),
    }
    screen
}

fn arrays(screen: &Screen) -> &Arrays {
    let mut bodies = screen.panels.iter().map(|panel| &panel.body);
    bodies
        .find_map(|body| if let Body::Arrays(arrays) = body { Some(arrays) } else { None })
        .unwrap()
}

fn texts(screen: &Screen) -> Vec<Vec<String>> {
    let rows = arrays(screen).arrays.iter();
    rows.map(|row| row.cells.iter().map(|cell| cell.text.clone()).collect()).collect()
}

fn sentences(tables: &Tables, layout: &str, input: &[u8]) -> Vec<String> {
    let at = |step| show(tables, &document(layout, "", step), input).transport;
    let count = at(None).map_or(0, |transport| transport.count);
    (0..count).map(|step| at(Some(step)).unwrap().sentence).collect()
}

#[test]
fn the_cells_shown_are_the_tables_own() {
    let tables = tables("for|fn|if|int?|[0-9]+|[a-h]+é");
    for &layout in Layout::ALL {
        let screen = show(&tables, &document(layout.name(), "state:0", None), b"");
        let (shown, table) = (arrays(&screen), tables.table(layout).unwrap());
        let mut compared = 0;
        for row in &shown.arrays {
            let cells = shown.window.clone().zip(&row.cells);
            for (index, cell) in cells.filter(|cell| cell.1.look != Look::Hole) {
                let flag = if cell.text.starts_with('•') { table.dead() } else { 0 };
                let value: usize = cell.text.trim_start_matches('•').parse().unwrap();
                let array = table.image().arrays().find(|it| it.name() == row.name).unwrap();
                assert_eq!(flag + value, array.get(index), "{layout}");
                compared += 1;
            }
        }
        assert!(compared > 10, "{layout}");
    }
}

#[test]
fn a_click_spells_out_a_lookup_through_a_default() {
    let screen = show(&tables("[a-z][a-z0-9]*"), &document("johnson", "move:113", None), b"");
    let lines = Vec::from_iter(arrays(&screen).explanation.iter().map(|line| &line[0].text));
    let expected = [
        "s = 0",
        "c = 113",
        "i = Base[s] + c = 10 + 113 = 123",
        "Check[123] = 2",
        "s = Default[0] = 1",
        "i = Base[s] + c = 0 + 113 = 113",
        "Check[113] = 1",
        "Next[113] = 1",
        "So state 0 moves to state 1.",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn packing_ends_in_johnsons_arrays_and_the_morph_in_the_graphs() {
    let tables = tables("for|fn|if|int?|[0-9]+|[a-h]+");
    for (johnson, graph) in [("Ce", "Cne"), ("Cem", "Cnem")] {
        let at = |layout, step| texts(&show(&tables, &document(layout, "", step), b""));
        let told = sentences(&tables, johnson, b"");
        let packed = told.iter().position(|it| it.starts_with("Every row has its place")).unwrap();
        assert_eq!(at(johnson, Some(packed - 1)), at(johnson, None));
        assert_eq!(at(johnson, Some(told.len() - 1)), at(graph, None));
        assert_eq!(at(graph, Some(sentences(&tables, graph, b"").len() - 1)), at(graph, None));
    }
}

#[test]
fn packing_is_told_step_by_step() {
    let expected = [
        "State 1 is next, with 2 moves (on 0-9, a-z).",
        "State 1 settles at base 0 and fills cells 1, 2.",
        "State 0 is next, with 1 move (on a-z).",
        "State 0 tries base 0, but cell 2 belongs to state 1, so it slides on.",
        "State 0 settles at base 1 and fills cell 3.",
    ];
    assert_eq!(sentences(&tables("[a-z][a-z0-9]*"), "Ce", b"")[..5], expected);
}

#[test]
fn a_whole_match_is_run_to_the_end_of_the_input() {
    let document = document("dense", "", None).with_option("whole", "on");
    let told = |input| show(&tables("ab"), &document, input).transport.unwrap().sentence;
    assert!(told(b"ab").starts_with("The whole input matches."));
    assert!(told(b"abab").starts_with("The whole input does not match."));
}

#[test]
fn a_run_is_told_step_by_step() {
    let expected = [
        "State 0 has no move on “x”, so no match begins here.",
        "An attempt begins at byte 1, in state 0.",
        "State 0 reads “a” and moves to state 1, which accepts.",
        "State 1 reads “b” and moves to state 2.",
        "Nothing accepted after the last match, so the head backs up over “b” to byte 2.",
        "The longest match from byte 1 is “a”.",
        "State 0 has no move on “b”, so no match begins here.",
        "An attempt begins at byte 3, in state 0.",
        "The input ends.",
    ];
    assert_eq!(sentences(&tables("a(bc)?"), "dense", b"xab"), expected);
}

#[test]
fn every_step_and_selection_of_every_layout_has_words() {
    for tables in [tables("^[a-z]+$|é*|if"), tables("a^b"), lexer()] {
        for &layout in Layout::ALL.iter().filter(|it| it.has_classes()) {
            for input in [&b""[..], b"#if 1.x\n\xFF\xC3\xA9"] {
                assert!(
                    sentences(&tables, layout.name(), input).iter().all(|it| it.ends_with('.'))
                );
            }
            for which in (0..60).step_by(3).chain([usize::MAX]) {
                for kind in ["cell", "state", "move"] {
                    let document = document(layout.name(), &format!("{kind}:{which}"), None);
                    assert!(!arrays(&show(&tables, &document, b"")).explanation.is_empty());
                }
            }
        }
    }
}

#[test]
fn contenders_agree_and_count_their_probes() {
    let mut benchmark = lexer().benchmark(b"if x 1.5\n#abc ", &[]).unwrap();
    assert_eq!(benchmark.candidates.len(), Layout::ALL.len());
    let digests: Vec<u64> = benchmark.candidates.iter_mut().map(|it| (it.run)()).collect();
    assert!(digests.iter().all(|&digest| digest == digests[0]));
    // Fourteen bytes, of which the seven that end a token are read twice unless the table is fused.
    let probes = |name| &benchmark.candidates.iter().find(|it| it.name == name).unwrap().facts[1].1;
    assert_eq!([probes("dense"), probes("tuned")], ["1.50", "1.00"]);
    assert!(lexer().benchmark(b"x", &["fast".to_owned()]).is_err());
}
