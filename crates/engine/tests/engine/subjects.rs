//! Which panel gets the most room, and the option that keeps a person's arrangement.

use crate::show;
use basecheck_engine::screen::{Body, Panel, Screen};
use basecheck_engine::{Invalidates, Page, Session, keys};

fn subject(screen: &Screen) -> &Panel {
    let subjects: Vec<&Panel> = screen.panels.iter().filter(|panel| panel.subject).collect();
    assert_eq!(subjects.len(), 1, "{} has not one subject", screen.stage);
    subjects[0]
}

#[test]
fn every_stage_has_one_subject_which_starts_open() {
    let mut session = Session::default();
    for page in Page::ALL {
        let example = page.examples().remove(0).document;
        for stage in show(&mut session, &example).stages {
            for step in [None, Some(1)] {
                let mut document = example.clone().with_stage(&stage.id);
                document.step = step;
                let screen = show(&mut session, &document);
                let subject = subject(&screen);
                assert!(!subject.folded, "{page:?} {}", stage.id);
                let is_of_its_kind = match &*stage.id {
                    "table" => matches!(subject.body, Body::Grid(_)),
                    "nfa" | "minimal" => matches!(subject.body, Body::Graph(_)),
                    _ => true,
                };
                assert!(is_of_its_kind, "{page:?} {} is about {}", stage.id, subject.id);
            }
        }
    }
}

#[test]
fn every_page_takes_an_arrangement_and_shows_the_same() {
    let mut session = Session::default();
    for page in Page::ALL {
        let example = page.examples().remove(0).document;
        let arranged = example.clone().with_option(keys::PANELS, "sidebar:300");
        assert_eq!(show(&mut session, &arranged), show(&mut session, &example));
        assert_eq!(page.invalidated_by(keys::PANELS), Invalidates::Nothing);
    }
}
