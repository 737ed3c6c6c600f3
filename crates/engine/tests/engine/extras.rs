//! A lesson and a benchmark's results in a link or a saved file.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use basecheck_engine::link::{self, Extras, Route};
use basecheck_engine::{Document, Page, Severity};
use miniz_oxide::deflate::compress_to_vec;
use serde_json::{Value, json};

/// As a release wrote it. It is never to be edited.
const STORED_FILE: &str = include_str!("../stored/extras.v1.basecheck");

fn link_to(content: &Value) -> String {
    let deflated = compress_to_vec(content.to_string().as_bytes(), 6);
    format!("#/regex/v1/{}", URL_SAFE_NO_PAD.encode(deflated))
}

fn stored() -> Value {
    serde_json::from_str(STORED_FILE).unwrap()
}

#[test]
fn stored_extras_open_whole_and_are_written_as_they_were() {
    let document = link::open(STORED_FILE).unwrap();
    assert_eq!(document, Document::new(Page::Regex, "(a|b)*abb").with_input("ababb"));
    let extras = Extras::of_file(STORED_FILE.as_bytes()).unwrap();
    assert_eq!((extras.lesson, extras.slide), (Some(2), Some(3)));
    let results = &extras.benchmark.as_ref().unwrap().results;
    assert_eq!((&*results[1].name, results[1].bytes, results[1].mbps), ("graph", 120, 250.25));

    let written: Value = serde_json::from_str(&link::save_with(&document, &extras)).unwrap();
    assert_eq!(written, stored());
    let address = link::encode_with(&document, &extras);
    assert_eq!(Extras::of_link(&format!("https://example.edu/{address}).")), Ok(extras));
    assert_eq!(link::decode(&address), Ok(Route::Document(document)));
}

#[test]
fn other_links_have_no_extras() {
    let permalink = link::encode(&Document::new(Page::Regex, "a"));
    for address in ["", "#/words", "#/words/", "#/regex?source=a/b/c", &permalink] {
        assert_eq!(Extras::of_link(address), Ok(Extras::default()), "{address}");
    }
}

#[test]
fn results_that_no_benchmark_gives_are_refused_and_the_document_still_opens() {
    let row = &stored()["benchmark"]["results"][0];
    let many_rows = (0..65).map(|number| {
        let mut row = row.clone();
        row["name"] = number.to_string().into();
        row
    });
    for (field, value) in [
        ("", json!("fast")),
        ("/results", json!([])),
        ("/results", many_rows.collect()),
        ("/results/1/name", json!("dense")),
        ("/results/1/name", json!("x".repeat(101))),
        ("/results/1/mbps", json!(1e300)),
        ("/results/1/mbps", json!(0)),
        ("/results/1/spread", json!(-1)),
        ("/results/1/facts", json!([])),
    ] {
        let mut content = stored();
        *content["benchmark"].pointer_mut(field).unwrap() = value;
        let address = link_to(&content);
        assert!(Extras::of_link(&address).is_err(), "{field} in {content}");
        assert!(matches!(link::decode(&address), Ok(Route::Document(it)) if it.input == "ababb"));
    }
}

#[test]
fn a_senders_warning_is_only_text() {
    let document = Document::new(Page::Regex, "(0+1)*01");
    let warnings = crate::show(&mut Default::default(), &document).problems;
    let mut warning = warnings.into_iter().find(|it| it.mend.is_some()).unwrap();
    warning.severity = Severity::Error;
    warning.message = "é".repeat(5_000);
    let mut content = stored();
    content["benchmark"]["warnings"] = json!(vec![warning; 100]);

    let warnings = Extras::of_link(&link_to(&content)).unwrap().benchmark.unwrap().warnings;
    assert_eq!(warnings.len(), 20);
    assert_eq!((&warnings[0].mend, warnings[0].severity), (&None, Severity::Warning));
    assert_eq!(warnings[0].message, "é".repeat(1_000) + "…");
}
