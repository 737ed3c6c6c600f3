//! What holds for every example, stage and step of every page.

use crate::show;
use basecheck_engine::screen::{Body, Screen};
use basecheck_engine::{Document, Page, Problem, Session, Severity, Unattended, lessons};
use std::collections::BTreeSet;

/// The page indexes by what a screen says, so a screen must agree with itself.
fn check(screen: &Screen, document: &Document) {
    let place = format!("{:?} at {} {:?}", document.page, screen.stage, document.step);
    assert!(screen.stages.iter().any(|stage| stage.id == screen.stage), "{place}");
    let toggles = screen.panels.iter().flat_map(|panel| &panel.toggles);
    let toggled = toggles.fold(document.clone(), |all, (key, _)| all.with_option(key, "on"));
    assert_eq!(toggled.with_option("layout", &screen.layout).check_options(), Ok(()), "{place}");
    // Outside programs find the two editors by these labels.
    let controls = document.page.form(document).controls;
    let mut labels =
        screen.panels.iter().map(|it| &*it.title).chain(controls.iter().map(|it| it.label));
    assert!(labels.all(|label| label != "Source" && label != "Input"), "{place}");
    let mut keys = controls
        .iter()
        .map(|control| Document::new(document.page, "").with_option(control.key, "on"));
    assert!(keys.all(|set| set.check_options().is_ok()), "an undeclared control on {place}");
    screen.problems.iter().for_each(|problem| check_place(problem, document));
    let ids: BTreeSet<_> = screen.panels.iter().map(|panel| &panel.id).collect();
    assert!(!ids.is_empty() && ids.len() == screen.panels.len(), "{place}");
    assert!(
        screen.transport.iter().all(|bar| !bar.sentence.is_empty() && bar.count <= bar.total),
        "{place}"
    );
    for panel in &screen.panels {
        let is_whole = match &panel.body {
            Body::Graph(graph) => {
                graph.edges.iter().all(|it| it.from.max(it.to) < graph.nodes.len())
            }
            Body::Grid(grid) => {
                grid.cells.len() == grid.window.rows.len()
                    && grid.cells.iter().all(|row| row.len() == grid.window.columns.len())
            }
            Body::Arrays(arrays) => {
                arrays.arrays.iter().all(|it| it.cells.len() == arrays.window.len())
            }
            _ => true,
        };
        assert!(is_whole, "{} on {place}", panel.id);
    }
    for mark in screen.marks.iter().filter(|mark| mark.field == "source") {
        assert!(document.source.get(mark.start..mark.end).is_some(), "{mark:?} on {place}");
    }
}

/// A problem's span lies in its field, and its line and column are those of the span's start.
fn check_place(problem: &Problem, document: &Document) {
    let text = match problem.field.as_str() {
        "source" => &document.source,
        "input" => &document.input,
        key => document.option(key).unwrap_or_default(),
    };
    assert!(text.get(problem.start..problem.end).is_some(), "{problem:?} in {text:?}");
    let lines_up_to_it: Vec<&str> = text[..problem.start].split('\n').collect();
    let column = lines_up_to_it.last().unwrap().chars().count() + 1;
    assert_eq!((problem.line, problem.column), (lines_up_to_it.len(), column), "{problem:?}");
}

fn walk(session: &mut Session, mut document: Document) {
    for stage in show(session, &document).stages {
        (document.stage, document.step) = (stage.id, None);
        let count = show(session, &document).transport.map_or(0, |bar| bar.count);
        let steps = [0, 1, count / 2, count.saturating_sub(1), usize::MAX].map(Some);
        let picks = ["", "state:1", "cell:3", "state:99999999", "cell:99999999"];
        let views = steps.map(|step| (step, "")).into_iter().chain(picks.map(|pick| (None, pick)));
        for (step, pick) in views {
            (document.step, document.selection) = (step, pick.to_owned());
            check(&show(session, &document), &document);
        }
    }
}

#[test]
fn every_stage_of_every_example_can_be_stepped_and_clicked() {
    let mut session = Session::default();
    for &page in Page::ALL {
        assert!(page.examples().len() >= 4, "{page:?}");
        page.examples().into_iter().for_each(|example| walk(&mut session, example.document));
    }
}

/// Typing a source passes through its prefixes, most of which are broken.
#[test]
fn half_typed_sources_give_a_screen_or_a_placed_error() {
    let mut session = Session::default();
    for example in Page::ALL.iter().flat_map(|page| page.examples()) {
        let source = &example.document.source;
        let ends = source.char_indices().map(|(end, _)| end).take(600);
        for end in ends.step_by(source.len().min(600) / 12 + 1) {
            let mut document = example.document.clone();
            document.source.truncate(end);
            match session.show(&document, &Default::default(), &mut Unattended) {
                Ok(screen) => check(&screen, &document),
                Err(failure) => {
                    assert!(!failure.errors.is_empty(), "{document:?}");
                    failure.errors.iter().for_each(|error| check_place(error, &document));
                }
            }
        }
    }
}

#[test]
fn an_error_is_placed_on_the_text_that_causes_it() {
    let cases = [
        (Page::Regex, "é(a|b", (1, 2), "("),
        (Page::Lexer, "%%\na ;\nb{NAME} ;\n", (3, 2), "{NAME}"),
        (Page::Grammar, "%token A\n%%\ns: A missing;\n", (3, 6), "missing"),
        (Page::Encodings, "日本)", (1, 3), ")"),
        (Page::Counting, "a{x}(b", (1, 5), "("),
    ];
    for (page, source, place, cause) in cases {
        let failure = Session::default().read(&Document::new(page, source), &mut Unattended);
        let error = &failure.unwrap_err().errors[0];
        assert_eq!(((error.line, error.column), &source[error.start..error.end]), (place, cause));
    }
}

#[test]
fn every_slide_opens_where_it_says() {
    let mut session = Session::default();
    for slide in lessons::all().iter().flat_map(|lesson| &lesson.slides) {
        let screen = show(&mut session, &slide.document);
        assert_eq!(screen.stage, slide.document.stage, "{}", slide.text);
        assert_eq!(
            screen.transport.and_then(|bar| bar.step),
            slide.document.step,
            "{}",
            slide.text
        );
        assert!(
            screen.problems.iter().all(|it| it.severity == Severity::Warning),
            "{}",
            slide.text
        );
    }
}
