//! Documents, links, files, forms and lessons.

use crate::Outcome;
use basecheck_engine::form::ControlKind;
use basecheck_engine::link::{self, Route};
use basecheck_engine::{Document, Failure, Page, Problem, Severity, lessons, text};

#[test]
fn a_document_survives_a_link_and_a_file() -> Outcome {
    let mut document = Document::new(Page::Lexer, "%%\né ;\n")
        .with_input("é")
        .with_stage("packed")
        .with_option("dead", "on");
    document.step = Some(2);
    document.selection = "state:1".to_owned();
    assert!(document.is_on("dead") && document.option("layout").is_none());

    let address = link::encode(&document);
    assert!(link::is_link(&address));
    assert!(matches!(link::decode(&address)?, Route::Document(it) if it == document));
    assert!(matches!(link::decode("#/words")?, Route::Page(Page::Words)));
    let saved = link::save(&document);
    assert!(link::is_saved_file("work.basecheck", &saved));
    assert_eq!(
        [link::open(&saved)?, link::open_file(saved.as_bytes())?],
        [document.clone(), document]
    );
    Ok(())
}

#[test]
fn a_file_finds_its_page() -> Outcome {
    assert_eq!(Page::detect("parser.y", ""), Some(Page::Grammar));
    let decoded = text::decode(b"\xFF\xFEa\0*\0")?;
    assert_eq!(Page::Regex.document_of_file(decoded)?.source, "a*");
    assert_eq!(text::decode(b"a\xE9")?.latin1_from, Some(1));
    assert_eq!(text::read_input(&mut &b"ab"[..])?, b"ab");
    Ok(())
}

#[test]
fn every_page_has_a_form_and_examples() {
    for name in ["regex", "lexer", "grammar", "words", "encodings", "counting", "nested"] {
        let page = Page::from_name(name).unwrap();
        assert!(Page::ALL.contains(&page) && page.name() == name);
        let example = page.examples().remove(0);
        assert!(example.document.page == page && example.document.check_options().is_ok());
        assert!(!page.form(&example.document).source.label.is_empty());
    }
    let form = Page::Grammar.form(&Document::new(Page::Grammar, ""));
    let method = form.controls.iter().find(|it| it.key == "method").unwrap();
    assert!(matches!(&method.kind, ControlKind::Choice(all) if all.iter().any(|it| it.0 == "slr")));
    assert!(lessons::all()[0].slides[0].document.check_options().is_ok());
}

#[test]
fn a_failure_is_a_list_of_problems() {
    let unknown = Document::new(Page::Regex, "a").with_option("none", "on");
    let problem: Problem = unknown.check_options().unwrap_err();
    assert!(problem.message.contains("none") && problem.severity == Severity::Error);
    let failure = Failure::from(Problem::new("source", "mine"));
    assert_eq!((failure.errors[0].field.as_str(), failure.errors.len()), ("source", 1));
}
