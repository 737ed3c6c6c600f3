//! The overview and `sizes`, against the arrays that they describe.

use crate::{panel, show};
use basecheck_engine::screen::{Body, Look, Mosaic, Overview, Screen, Tricks, Window};
use basecheck_engine::{Document, Page, Session, SizesReport, Unattended};
use fastrand::Rng;
use std::collections::BTreeMap;

fn random_regex(random: &mut Rng, depth: usize) -> String {
    let part = |random: &mut Rng| random_regex(random, depth - 1);
    match if depth == 0 { 4 } else { random.usize(..4) } {
        0 => format!("({}|{})", part(random), part(random)),
        1 => format!("({})+", part(random)),
        2 | 3 => format!("{}{}", part(random), part(random)),
        _ => random.choice(["a", "b", "c", "[a-f]", "[0-9]", "x", "[^a]"]).unwrap().to_owned(),
    }
}

fn random_grammar(random: &mut Rng) -> String {
    let mut text = "%%\n".to_owned();
    for lhs in ["s", "t", "u", "v"] {
        text += &format!("{lhs}: '{lhs}'");
        for _ in 0..random.usize(1..5) {
            text += " |";
            for _ in 0..random.usize(..4) {
                text += random.choice([" s", " t", " u", " v", " 'a'", " 'b'", " 'c'"]).unwrap();
            }
        }
        text += ";\n";
    }
    text
}

fn random_documents() -> Vec<Document> {
    let random = &mut Rng::with_seed(17);
    let mut documents = Vec::new();
    for _ in 0..5 {
        let rules = (0..4).map(|rule| format!("{} return T{rule};\n", random_regex(random, 2)));
        documents.push(Document::new(Page::Lexer, format!("%%\n{}", rules.collect::<String>())));
        documents.push(Document::new(Page::Regex, random_regex(random, 3)));
        let words =
            (0..40).map(|_| (0..random.usize(1..6)).map(|_| random.char('a'..='f')).collect());
        documents.push(Document::new(Page::Words, words.collect::<Vec<String>>().join("\n")));
        documents.extend((0..4).map(|_| Document::new(Page::Grammar, random_grammar(random))));
    }
    documents
}

/// The Packed stage with its overview, whether or not the arrays fit.
fn packed(document: &Document) -> Document {
    document.clone().with_stage("packed").with_option("overview", "on")
}

fn sizes(document: &Document) -> SizesReport {
    Session::default().sizes(document, &mut Unattended).unwrap()
}

fn mosaic(screen: &Screen) -> &Mosaic {
    let Body::Overview(Overview::Mosaic(mosaic)) = &panel(screen, "whole").body else { panic!() };
    mosaic
}

fn tricks(screen: &Screen) -> &Tricks {
    let Body::Overview(Overview::Tricks(tricks)) = &panel(screen, "tricks").body else { panic!() };
    tricks
}

fn example(page: Page, title: &str) -> Document {
    page.examples().into_iter().find(|example| example.title.contains(title)).unwrap().document
}

#[test]
fn the_counts_are_those_of_the_arrays_in_every_layout() {
    let everything = Window::new(0..usize::MAX, 0..usize::MAX);
    let windows =
        BTreeMap::from(["arrays", "packed"].map(|id| (id.to_owned(), everything.clone())));
    let mut compared = 0;
    for document in random_documents() {
        let mut session = Session::default();
        let layouts = show(&mut session, &document).layouts;
        let bytes_of = |name: &str| layouts.iter().find(|it| it.name == name).unwrap().bytes;
        for layout in &layouts {
            let document = packed(&document).with_option("layout", &layout.name);
            let place = format!("{} of {}", layout.name, document.source);
            let report = session.sizes(&document, &mut Unattended).unwrap();
            let holds_trie = layout.name == "aoe" || layout.name.ends_with("+trie");
            let dense = bytes_of(if holds_trie { "dense+trie" } else { "dense" });
            assert_eq!(report.steps[0].bytes, dense, "{place}");
            assert_eq!(report.steps.last().unwrap().bytes, layout.bytes, "{place}");
            assert!(report.costs.is_sorted_by(|one, next| one.cells >= next.cells), "{place}");

            let screen = session.show(&document, &windows, &mut Unattended).unwrap();
            let mosaic = mosaic(&screen);
            let is_used: Vec<bool> = mosaic.whole.states.numbers().map(|owner| owner > 0).collect();
            let used = is_used.iter().filter(|&&it| it).count();
            assert_eq!(used + report.holes, mosaic.length, "{place}");
            for ranking in
                report.rankings.iter().filter(|it| ["rules", "states"].contains(&&*it.kind))
            {
                let named: usize = ranking.costs.iter().map(|cost| cost.cells).sum();
                assert_eq!(named + ranking.other_cells, used, "{place}");
            }

            let close_up = screen.panels.iter().find_map(|panel| match &panel.body {
                Body::Arrays(arrays) => Some(arrays),
                _ => None,
            });
            // A dense LR table is whole here, where its close-up has only ACTION.
            let Some(close_up) = close_up.filter(|_| mosaic.picks_cells) else { continue };
            assert_eq!(close_up.length, mosaic.length, "{place}");
            // A dense close-up draws its dead moves, and Aoe's its root.
            if !layout.name.starts_with("dense") && layout.name != "aoe" {
                let drawn: Vec<bool> =
                    close_up.arrays[0].cells.iter().map(|it| it.look != Look::Hole).collect();
                assert_eq!(drawn, is_used[..mosaic.length], "{place}");
                compared += 1;
            }
        }
    }
    assert!(compared > 150, "{compared}");
}

#[test]
fn the_textbook_grammar_has_the_entries_that_can_be_counted_by_hand() {
    // States 0 to 4 of `S → a S | b`: two shifts in the start state and two after `a`, with one
    // goto each. One of the gotos is the default, and the two action rows are equal.
    let document = Document::new(Page::Grammar, "S -> a S | b").with_option("layout", "bison");
    let counts: Vec<usize> = sizes(&document).steps.iter().map(|step| step.count).collect();
    let accepting = 1;
    assert_eq!(counts[1..3], [2 + 2 + 1 + accepting, 2 + 1 + accepting]);
}

#[test]
fn a_keyword_owns_the_states_that_spell_it() {
    let source = "%%\n[a-z]+ return ID;\n\"while\" return NEVER;\n";
    let shadowed = sizes(&Document::new(Page::Lexer, source));
    assert!(shadowed.costs.iter().all(|cost| cost.name != "\"while\""));

    let source = "%%\n\"while\" return WHILE;\n[a-z]+ return ID;\n";
    let report = sizes(&Document::new(Page::Lexer, source).with_option("layout", "dense+classes"));
    let cost = |name: &str| report.costs.iter().find(|cost| cost.name == name).unwrap();
    // Five states for w, wh, whi, whil and while, and one for any other name. Each has a move on
    // w, h, i, l, e and the other letters.
    assert_eq!((cost("\"while\"").cells, cost("\"while\"").line), (5 * 6, Some(2)));
    assert_eq!((cost("[a-z]+").cells, cost("[a-z]+").line), (6, Some(3)));
}

#[test]
fn the_overview_opens_only_where_the_arrays_do_not_fit() {
    let has_overview = |document: Document| {
        let screen = show(&mut Session::default(), &document.with_stage("packed"));
        screen.panels.iter().any(|panel| matches!(panel.body, Body::Overview(_)))
    };
    let (small, large) = (Document::new(Page::Regex, "(a|b)*abb"), example(Page::Lexer, "C11"));
    assert!(!has_overview(small.clone()));
    assert!(!has_overview(small.clone().with_option("layout", "dense")));
    assert!(has_overview(small.with_option("overview", "on")));
    assert!(has_overview(large.clone()));
    assert!(!has_overview(large.with_option("close-up", "on")));
}

#[test]
fn pictures_have_no_more_pixels_than_are_asked_for_and_a_zoom_has_the_values() {
    let document = packed(&example(Page::Lexer, "C11")).with_option("layout", "dense");
    let windows =
        [("tricks", 0..40, 0..30), ("whole", 0..20, 0..50), ("whole-zoom", 3..5, 90..110)];
    let windows = windows.map(|(id, rows, columns)| (id.to_owned(), Window::new(rows, columns)));
    let mut session = Session::default();
    let screen = session.show(&document, &windows.into(), &mut Unattended).unwrap();
    let table = &tricks(&screen).tricks[0].raster;
    assert_eq!((table.width, table.height, table.inks.numbers().count()), (30, 40, 1_200));
    let Mosaic { whole, detail: Some(detail), .. } = mosaic(&screen) else { panic!() };
    assert_eq!((whole.width, whole.height), (50, 20));

    let first = 3 * whole.area.columns.end + 90;
    let windows = [("arrays".to_owned(), Window::new(0..1, first..first + 20))];
    let screen = session.show(&document, &windows.into(), &mut Unattended).unwrap();
    let Body::Arrays(close_up) = &panel(&screen, "arrays").body else { panic!() };
    let texts: Vec<&str> = close_up.arrays[0].cells.iter().map(|cell| &*cell.text).collect();
    assert_eq!(detail.values[0][..20].iter().map(i64::to_string).collect::<Vec<_>>(), texts);
}

#[test]
fn reads_are_counted_on_the_input() {
    let document = packed(&Document::new(Page::Words, "ab\nac\n")).with_input("ab\nab\nac");
    let screen = show(&mut Session::default(), &document.with_option("reads", "on"));
    let mosaic = mosaic(&screen);
    let mut levels: Vec<u32> = mosaic.whole.reads.numbers().filter(|&level| level > 0).collect();
    levels.sort_unstable();
    // c once, b twice and a three times, on a log scale.
    assert_eq!((levels, mosaic.most_reads), (vec![1, 40, 63], 3));
}

#[test]
fn the_advice_names_the_smaller_layout_and_the_ratio() {
    let report = sizes(&example(Page::Lexer, "C11").with_option("layout", "dense"));
    let best = report.layouts.iter().find(|it| it.name == report.recommended).unwrap();
    let times = format!("{:.2} times", report.bytes as f64 / best.bytes as f64);
    assert!(best.bytes * 5 < report.bytes && report.advice.contains(&times), "{}", report.advice);
}

#[test]
fn a_name_stays_text_in_a_saved_picture() {
    let document = packed(&Document::new(Page::Grammar, "%%\ns: \"<b>&\" s | 'x';"));
    let mut session = Session::default();
    let mut svg = |panel| session.export(&document, panel, "svg", &mut Unattended).unwrap().text;
    let combs = svg("packed");
    assert!(combs.contains("&#60;b&#62;&#38;") && !combs.contains("<b>"), "{combs}");
    assert!(svg("tricks").contains("Equal rows shared") && svg("whole").contains("<path"));
}

#[test]
fn a_source_with_no_states_has_an_overview_too() {
    for (page, source) in [(Page::Regex, "[^\\s\\S]"), (Page::Regex, ""), (Page::Words, "a")] {
        let document = packed(&Document::new(page, source));
        let mut session = Session::default();
        for layout in show(&mut session, &document).layouts {
            let document = document.clone().with_option("layout", &layout.name);
            assert_eq!(sizes(&document).steps.last().unwrap().bytes, layout.bytes);
            assert!(!tricks(&show(&mut session, &document)).tricks.is_empty());
            for panel in ["tricks", "whole"] {
                let svg = session.export(&document, panel, "svg", &mut Unattended).unwrap().text;
                assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
            }
        }
    }
}
