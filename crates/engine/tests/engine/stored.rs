//! Links and files as a release wrote them. Those in `tests/stored/` are never to be edited.

use crate::show;
use basecheck_engine::link::{self, Route};
use basecheck_engine::{Page, Session};
use serde_json::Value;

fn stored(page: Page, extension: &str) -> String {
    std::fs::read_to_string(format!("tests/stored/{}.v1.{extension}", page.name())).unwrap()
}

#[test]
fn version_1_opens_whole_on_every_page() {
    for (page, answer) in [
        (Page::Regex, "✓ equivalent"),
        (Page::Lexer, "3 tokens"),
        (Page::Grammar, "accepted, 3 tokens"),
        (Page::Words, "1 of 1 found"),
        (Page::Encodings, "1 match"),
        (Page::Counting, "matches"),
        (Page::Nested, "OK"),
    ] {
        let file = stored(page, "basecheck");
        let document = link::open(&file).unwrap();
        assert_eq!(link::decode(&stored(page, "link")), Ok(Route::Document(document.clone())));
        let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
        assert_eq!(json(&link::save(&document)), json(&file));

        let screen = show(&mut Session::default(), &document);
        assert_eq!(screen.stage, document.stage);
        assert_eq!(screen.transport.and_then(|bar| bar.step), document.step);
        assert!(screen.verdicts.iter().any(|verdict| verdict.text == answer), "{page:?}");
    }
}
