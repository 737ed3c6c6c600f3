//! What a click or a paste keeps, and what it drops.

use crate::show;
use basecheck_engine::form::ControlKind;
use basecheck_engine::screen::Screen;
use basecheck_engine::{Document, Host, Invalidates, Page, Session, Unattended};
use std::cell::Cell;
use std::collections::BTreeMap;

/// The last thing of each kind that can be clicked on a screen.
fn picks_on(screen: &Screen) -> Vec<String> {
    let json = serde_json::to_string(&screen.panels).unwrap();
    let picks = json.split(r#""pick":""#).skip(1).filter_map(|rest| rest.split('"').next());
    let by_kind: BTreeMap<_, _> =
        picks.filter_map(|it| Some((it.split_once(':')?.0, it))).collect();
    by_kind.into_values().map(str::to_owned).collect()
}

#[test]
fn a_cell_or_a_state_that_is_clicked_during_a_step_is_explained() {
    let kinds = ["state", "node", "place", "cell", "move", "entry", "call", "return", "internal"];
    let mut clicks = 0;
    for &page in Page::ALL {
        let session = &mut Session::default();
        let example = page.examples().remove(0).document;
        for stage in show(session, &example).stages.iter().filter(|stage| stage.id != "regex") {
            let mut stepping = example.clone().with_stage(&stage.id);
            let Some(transport) = show(session, &stepping).transport else { continue };
            stepping.step = Some(transport.count / 2);
            let picks = picks_on(&show(session, &stepping));
            for pick in picks.iter().filter(|it| kinds.iter().any(|kind| it.starts_with(kind))) {
                let mut clicked = stepping.clone();
                clicked.pick(&stage.id, pick.clone());
                let mut unclicked = clicked.clone();
                unclicked.selection.clear();
                let is_shown = show(session, &clicked) != show(session, &unclicked);
                assert!(is_shown, "{pick} on {page:?} at {}", stage.id);
                clicks += 1;
            }
        }
    }
    assert!(clicks >= 25, "{clicks}");
}

#[test]
fn choosing_a_string_keeps_the_step() {
    let mut document = Document::new(Page::Counting, "a{x}");
    document.step = Some(2);
    document.pick("vm", "line:1".to_owned());
    assert_eq!((document.step, &*document.selection), (Some(2), "line:1"));
}

/// Every run seems to take six seconds, so a benchmark ends after one.
#[derive(Default)]
struct Hurried(Cell<f64>);

impl Host for Hurried {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 6_000.0)
    }

    fn progress(&mut self, _: &str, _: Option<f64>) {}
}

#[test]
fn an_option_that_keeps_the_benchmark_does_not_change_it() {
    let mut kept = Vec::new();
    for page in [Page::Regex, Page::Grammar, Page::Words] {
        let example = page.examples().remove(0).document;
        let mut session = Session::default();
        let mut race = |document: &Document| {
            let report = session.bench(document, &["dense".to_owned()], &mut Hurried::default());
            report.map(|report| (report.description, report.results)).unwrap()
        };
        let plain = race(&example);
        for control in page.form(&example).controls {
            let reach = page.invalidated_by(control.key);
            if reach < Invalidates::Benchmark || example.benchmark_ignores(control.key) {
                let value = if control.kind == ControlKind::Toggle { "on" } else { "1" };
                assert_eq!(race(&example.clone().with_option(control.key, value)), plain);
                kept.push(control.key);
            }
        }
    }
    for key in ["find", "task", "answer", "accept", "other", "keywords", "number"] {
        assert!(kept.contains(&key), "{key}");
    }
    let product = Document::new(Page::Regex, "a").with_option("operation", "union");
    assert!(!product.benchmark_ignores("other"));
}

const GRAMMAR: &str = "%token KEY VALUE\n%%\nfile: %empty | file pair;\npair: KEY '=' VALUE;\n";
const LEXER: &str = "%%\n\"@\"+ return MARKS;\n\"~\" return TILDE;\n";

#[test]
fn a_program_pasted_over_any_example_runs_with_no_complaint() {
    for (page, source) in [(Page::Grammar, GRAMMAR), (Page::Lexer, LEXER)] {
        let alone = Document::new(page, source);
        for mut document in page.examples().into_iter().map(|example| example.document) {
            assert!(document.is_replaced_by(source) && document.is_replaced_by(""));
            document.drop_what_the_example_gave();
            document.source = source.to_owned();
            assert_eq!(document.with_stage(""), alone);
        }
        let mut session = Session::default();
        assert_eq!(session.read(&alone, &mut Unattended).unwrap().warnings, []);
        assert!(session.bench(&alone, &["dense".to_owned()], &mut Hurried::default()).is_ok());
    }
}

#[test]
fn what_a_person_typed_or_chose_outlives_the_example() {
    let examples = Page::Grammar.examples();
    let calculator = examples.iter().find(|it| it.title == "Calculator").unwrap();
    let mut edited = calculator.document.clone().with_input("mine").with_option("method", "lr1");
    edited.source += "\n/* edited */\n";
    edited.drop_what_the_example_gave();
    assert_eq!((&*edited.input, edited.option("method")), ("mine", Some("lr1")));
    assert_eq!(edited.option("lexer"), None);

    let own = Document::new(Page::Grammar, GRAMMAR).with_input("KEY").with_option("method", "lr1");
    let mut kept = own.clone();
    kept.drop_what_the_example_gave();
    assert_eq!(kept, own);
}

#[test]
fn an_edit_replaces_nothing() {
    let document = Document::new(Page::Grammar, GRAMMAR);
    let reversed: Vec<&str> = GRAMMAR.lines().rev().collect();
    for edited in [
        GRAMMAR.replace("'='", "':'"),
        format!("{GRAMMAR}{}", LEXER.repeat(20)),
        GRAMMAR.replace('\n', "\r\n  "),
        reversed.join("\n"),
        reversed[0].to_owned(),
    ] {
        assert!(!document.is_replaced_by(&edited), "{edited}");
    }
}
