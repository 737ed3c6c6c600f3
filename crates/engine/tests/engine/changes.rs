//! What a change invalidates, and what it leaves.

use crate::show;
use basecheck_engine::form::{Control, ControlKind};
use basecheck_engine::{Document, Invalidates, Page, Session, Unattended};

fn values_of(control: &Control) -> Vec<&'static str> {
    match &control.kind {
        ControlKind::Choice(choices) => choices.iter().map(|(value, _)| *value).collect(),
        ControlKind::Toggle => vec!["on"],
        _ => vec!["a", "1"],
    }
}

/// Whatever a session has cached, it must answer as a new one does.
#[test]
fn no_option_leaves_a_stale_result() {
    let screen = |session: &mut Session, document: &Document| {
        session.show(document, &Default::default(), &mut Unattended)
    };
    for &page in Page::ALL {
        let example = page.examples().remove(0).document;
        let mut session = Session::default();
        for control in page.form(&example).controls {
            for value in values_of(&control) {
                show(&mut session, &example);
                let changed = example.clone().with_option(control.key, value);
                let fresh = screen(&mut Session::default(), &changed);
                assert!(screen(&mut session, &changed) == fresh, "{}={value}", control.key);
            }
        }
    }
}

#[test]
fn a_selection_lives_as_long_as_its_meaning() {
    let outlives = |page, selection: &str, change| {
        let mut document = Document::new(page, "");
        document.selection = selection.to_owned();
        document.invalidate(change);
        document.selection == selection
    };
    let lasting = [(Page::Counting, "line:2"), (Page::Lexer, "rule:3"), (Page::Grammar, "state:4")];
    for (page, selection) in lasting {
        assert!(outlives(page, selection, Invalidates::Step), "{selection}");
        assert!(outlives(page, selection, Invalidates::Stage), "{selection}");
        assert!(!outlives(page, selection, page.invalidated_by("input")), "{selection}");
        assert!(!outlives(page, selection, page.invalidated_by("source")), "{selection}");
    }
    // The NFA's state 4 is not the DFA's.
    assert!(!outlives(Page::Regex, "state:4", Invalidates::Stage));
    assert!(outlives(Page::Regex, "state:4", Page::Regex.invalidated_by("dead")));
    assert!(!outlives(Page::Grammar, "cell:4", Invalidates::Step));
    assert!(!outlives(Page::Grammar, "state:4", Page::Grammar.invalidated_by("find")));
}

#[test]
fn every_result_of_a_session_has_the_warnings_of_its_build() {
    let document = Document::new(Page::Lexer, "%%\n[a-z]+ ;\nif ;\n");
    let (mut session, host) = (Session::default(), &mut Unattended);
    let warnings = session.read(&document, host).unwrap().warnings;
    assert_eq!(warnings.iter().map(|it| it.line).collect::<Vec<_>>(), [3]);
    assert_eq!(show(&mut session, &document).problems, warnings);
    assert_eq!(show(&mut session, &document).warnings, warnings);
    assert_eq!(session.download(&document, "c", false, host).unwrap().warnings, warnings);
    assert_eq!(session.export(&document, "rules", "csv", host).unwrap().warnings, warnings);
    assert_eq!(session.download(&document, "masm", false, host).unwrap_err().warnings, warnings);
}
