//! A session's screens, files and benchmarks.

use crate::Outcome;
use basecheck_engine::screen::{Body, Look, Window};
use basecheck_engine::{Document, Host, Page, Request, Response, Session, Unattended, export};
use serde_json::json;
use std::cell::Cell;
use std::collections::BTreeMap;

/// A clock that leaps whenever it is read, so that a benchmark ends at once.
struct Leaping(Cell<f64>);

impl Host for Leaping {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 100.0)
    }

    fn progress(&mut self, _task: &str, _fraction: Option<f64>) {}
}

fn at(stage: &str) -> Document {
    Document::new(Page::Regex, "ab").with_input("xab").with_stage(stage)
}

#[test]
fn a_screen_has_stages_panels_and_a_selection() -> Outcome {
    let mut document = at("minimal");
    document.selection = "state:1".to_owned();
    let screen = Session::for_regexes_only().show(&document, &BTreeMap::new(), &mut Unattended)?;
    assert_eq!((screen.stage.as_str(), screen.stages[0].id.as_str()), ("minimal", "nfa"));
    let Body::Graph(graph) = &screen.panels[0].body else { panic!("no graph") };
    assert_eq!((graph.nodes.len(), graph.edges[0].label.as_str()), (3, "a"));
    let label = &graph.nodes[1].label;
    assert_eq!((label.pick.as_str(), label.look), ("state:1", Look::Active));
    assert!(export::formats(&screen.panels[0].body).iter().any(|it| it.0 == "dot"));
    assert_eq!(export::file_name("graph", "dot"), "graph.dot");
    Ok(())
}

#[test]
fn a_window_cuts_a_grid() -> Outcome {
    let windows = BTreeMap::from([("subsets".to_owned(), Window::new(1..2, 0..1))]);
    let screen = Session::default().show(&at("dfa"), &windows, &mut Unattended)?;
    let Body::Grid(grid) = &export::find(&screen, "subsets", "csv")?.body else {
        panic!("no grid")
    };
    assert_eq!((grid.row_count, grid.cells.len()), (3, 1));
    Ok(())
}

#[test]
fn files_are_made_and_layouts_raced() -> Outcome {
    let mut session = Session::default();
    assert!(session.download(&at(""), "c", true, &mut Unattended)?.text.contains("main("));
    assert_eq!(session.export(&at("dfa"), "subsets", "csv", &mut Unattended)?.name, "subsets.csv");

    session.set_input_file(Some(b"ab ab".to_vec()));
    let report = session.bench(&at(""), &["graph".to_owned()], &mut Leaping(Cell::new(0.0)))?;
    assert!(report.results[0].name == "graph" && report.results[0].bytes <= 264);
    assert_eq!(export::bench_csv(&report).lines().count(), 2);
    Ok(())
}

#[test]
fn requests_and_responses_are_json() -> Outcome {
    let mut session = Session::default();
    let request = json!({"request": "download", "id": "rust", "document": at("")});
    let response = session.handle(&serde_json::from_value::<Request>(request)?, &mut Unattended);
    assert!(matches!(&response, Response::File(file) if file.name.ends_with(".rs")));
    assert!(serde_json::to_value(response)?["file"]["text"].is_string());

    let request = Request::Show { document: at("run"), windows: BTreeMap::new() };
    let response = serde_json::to_value(session.handle(&request, &mut Unattended))?;
    assert_eq!(response["screen"]["stage"], "run");
    Ok(())
}
