//! The engine in a browser's worker, where `usize` has 32 bits and the stack is small.

use basecheck_engine::link::{self, Route};
use basecheck_engine::screen::Screen;
use basecheck_engine::{Document, Failure, Host, Page, Session, Unattended};
use std::collections::BTreeMap;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

struct Clock;

impl Host for Clock {
    fn now(&self) -> f64 {
        js_sys::Date::now()
    }
}

fn show(session: &mut Session, document: &Document) -> Result<Screen, Failure> {
    session.show(document, &BTreeMap::new(), &mut Unattended)
}

fn figures(pattern: &str) -> [String; 2] {
    let screen = show(&mut Session::default(), &Document::new(Page::Regex, pattern)).unwrap();
    ["dfa", "minimal"].map(|id| screen.stages.iter().find(|it| it.id == id).unwrap().figure.clone())
}

#[wasm_bindgen_test]
fn textbook_regexes_have_their_known_sizes() {
    assert_eq!(figures("a|(b*|c)d"), ["5 states", "4 states"]);
    assert_eq!(figures("(a|b)*abb"), ["5 states", "4 states"]);
    assert_eq!(figures("(a|b)*a(a|b){9}")[1], "1,024 states");
}

#[wasm_bindgen_test]
fn every_stage_of_every_page_shows_and_steps() {
    for page in Page::ALL {
        let mut session = Session::default();
        let example = page.examples().remove(0).document;
        for stage in show(&mut session, &example).unwrap().stages {
            for step in [None, Some(0), Some(usize::MAX)] {
                let mut document = example.clone().with_stage(&stage.id);
                document.step = step;
                let screen = show(&mut session, &document).unwrap();
                assert_eq!(screen.stage, stage.id);
                assert!(!screen.panels.is_empty(), "{page:?} {}", stage.id);
            }
        }
    }
}

#[wasm_bindgen_test]
fn sizes_that_overflow_32_bits_are_refused() {
    for pattern in ["a{1000}{1000}{1000}{1000}", "a{65536}{65536}", "a{4294967297}"] {
        let refusal = show(&mut Session::default(), &Document::new(Page::Regex, pattern));
        assert!(refusal.is_err(), "{pattern}");
    }
}

#[wasm_bindgen_test]
fn deep_brackets_do_not_overflow_the_stack() {
    let pattern = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(figures(&pattern)[1], "2 states");
}

#[wasm_bindgen_test]
fn layouts_agree_in_a_race() {
    let document = Document::new(Page::Regex, "[a-z]+").with_input("été 42 words\n");
    let layouts = ["dense", "johnson+classes", "graph", "tuned"].map(String::from);
    let report = Session::default().bench(&document, &layouts, &mut Clock).unwrap();
    assert_eq!(report.results.len(), layouts.len());
}

#[wasm_bindgen_test]
fn every_example_survives_a_link() {
    for example in Page::ALL.iter().flat_map(|page| page.examples()) {
        let fragment = link::encode(&example.document);
        assert_eq!(link::decode(&fragment), Ok(Route::Document(example.document)));
    }
}
