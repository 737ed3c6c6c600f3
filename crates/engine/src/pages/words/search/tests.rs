use crate::screen::{Body, Look, Screen, Stroke};
use crate::{Document, Page, Session, Unattended, keys};
use basecheck_core::search::Layout;
use std::collections::BTreeMap;

fn show(document: &Document) -> Screen {
    Session::default().show(document, &BTreeMap::new(), &mut Unattended).unwrap()
}

fn ushers() -> Document {
    let document = Document::new(Page::Words, "he\nshe\nhis\nhers").with_input("ushers");
    document.with_stage("search").with_option(keys::OVERLAPPING, "on")
}

fn at(document: &Document, step: usize) -> Screen {
    show(&Document { step: Some(step), ..document.clone() })
}

fn sentence(screen: &Screen) -> &str {
    &screen.transport.as_ref().unwrap().sentence
}

fn marked(screen: &Screen) -> Vec<(usize, usize)> {
    let hits = screen.marks.iter().filter(|mark| mark.look == Look::Good);
    hits.map(|mark| (mark.start, mark.end)).collect()
}

/// The failure links that can be seen.
fn links(screen: &Screen) -> Vec<(usize, usize, Look)> {
    let Body::Graph(graph) = &screen.panels[0].body else { panic!("no graph") };
    let seen =
        graph.edges.iter().filter(|it| it.stroke == Stroke::Dashed && it.look != Look::Hidden);
    seen.map(|edge| (edge.from, edge.to, edge.look)).collect()
}

#[test]
fn links_appear_breadth_first() {
    assert_eq!(links(&at(&ushers(), 0)), [(1, 0, Look::Active)]);
    assert_eq!(links(&at(&ushers(), 6)), [(5, 1, Look::Plain), (7, 2, Look::Active)]);
    assert_eq!(
        sentence(&at(&ushers(), 7)),
        "The longest shorter ending of “she” that begins a word is “he”, so state 8 fails to 3. \
         It reports “she”, “he”."
    );
    assert_eq!(links(&show(&ushers())).len(), 4);
}

#[test]
fn a_failure_hop_is_lit_in_the_graph_and_in_the_arrays() {
    let screen = at(&ushers().with_option(keys::SKIP_LINKS, "on"), 6);
    assert_eq!(
        sentence(&screen),
        "State 8 has no move on “r”, so its failure link leads to 3, “he”. The head stays."
    );
    assert!(links(&screen).contains(&(8, 3, Look::Active)));
    assert_eq!(marked(&screen), [(1, 4), (2, 4)]);

    let Body::Arrays(arrays) = &screen.panels[2].body else { panic!("no arrays") };
    let base = |state: usize| arrays.combs[state].base as usize;
    let check = &arrays.arrays[1].cells;
    let (classes, class_of_r) = (6, 4);
    assert_eq!(check[base(8) + class_of_r].look, Look::Bad);
    assert_eq!(check[base(8) - 1].look, Look::Active);
    assert_eq!(check[base(8) - 1].text, (classes + base(3)).to_string());
}

#[test]
fn the_options_change_the_hits() {
    assert_eq!(marked(&show(&ushers())), [(1, 4), (2, 4), (2, 6)]);
    let leftmost = ushers().with_option(keys::OVERLAPPING, "").with_input("usHErs");
    assert_eq!(marked(&show(&leftmost)), []);
    assert_eq!(marked(&show(&leftmost.with_option(keys::IGNORE_CASE, "on"))), [(1, 4)]);
}

#[test]
fn every_step_and_click_is_shown_in_every_layout() {
    let mut session = Session::default();
    let source = "ab\nab-cd!\ncd\né\n\\xA9";
    for (layout, overlapping) in Layout::ALL.iter().flat_map(|it| [(it, ""), (it, "on")]) {
        let mut document = Document::new(Page::Words, source).with_input("éab-cdab-c");
        document = document.with_stage("search").with_option(keys::LAYOUT, layout.name());
        document =
            document.with_option(keys::OVERLAPPING, overlapping).with_option(keys::READS, "on");
        let mut show =
            |document: &Document| session.show(document, &BTreeMap::new(), &mut Unattended);
        let count = show(&document).unwrap().transport.unwrap().count;
        for step in 0..count {
            let screen = show(&Document { step: Some(step), ..document.clone() }).unwrap();
            assert!(sentence(&screen).ends_with('.') && !sentence(&screen).contains("cannot"));
        }
        document = document.with_option(keys::OVERVIEW, "on");
        for number in (0..30).chain([usize::MAX]) {
            for kind in ["cell", "state", "token"] {
                document.selection = format!("{kind}:{number}");
                assert_eq!(show(&document).unwrap().layout, layout.name());
            }
        }
        let sizes = session.sizes(&document, &mut Unattended).unwrap();
        assert_eq!(sizes.steps.last().unwrap().bytes, sizes.bytes, "{layout:?}");
    }
}

#[test]
fn a_layout_of_the_other_stages_gives_way_and_the_downloads_are_what_is_shown() {
    for (stage, layout, name) in [("search", "aoe", "search.c"), ("packed", "tuned", "words.c")] {
        let document = ushers().with_stage(stage).with_option(keys::LAYOUT, layout);
        let screen = show(&document);
        assert_eq!(screen.layout, "graph");
        let download = |id| Session::default().download(&document, id, false, &mut Unattended);
        let file = download(&screen.downloads[0].id).unwrap();
        assert!(file.name == name && file.text.contains("in the layout graph"));
        assert!(screen.downloads.iter().all(|it| download(&it.id).is_ok()));
        assert!(download("c").is_err());
    }
}

#[test]
fn a_cut_is_said() {
    let words: Vec<String> = (1..=100).map(|length| "a".repeat(length)).collect();
    let document = Document { source: words.join("\n"), ..ushers().with_input("a".repeat(11_000)) };
    let screen = show(&document.with_option(keys::CLOSE_UP, "on"));
    assert_eq!(screen.verdicts[1].text, "1,095,050 hits, the first 1,000,000 marked");
    assert!(sentence(&screen).ends_with("Its first 20,000 steps are shown."));
}
