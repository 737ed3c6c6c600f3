use super::{Action, Benchmark, Move, State};
use basecheck_engine::{Document, Page, Request, Session, Unattended};
use std::rc::Rc;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

/// What the worker would say to the state as it is now.
fn answer_to(state: &State) -> Action {
    let document = state.document.clone();
    let request = Request::Show { document: (*document).clone(), windows: state.windows.clone() };
    let response = Rc::new(Session::default().handle(&request, &mut Unattended));
    Action::Answer { asked: state.asked, document, response }
}

fn showing(pattern: &str) -> State {
    let mut state = State::default();
    state.apply(Action::Open(Document::new(Page::Regex, pattern).with_stage("nfa").into()));
    state.apply(answer_to(&state));
    state.apply(Action::Drawn(state.answered));
    state
}

#[wasm_bindgen_test]
fn an_answer_to_older_text_leaves_the_page_busy() {
    let mut state = showing("a");
    assert!(!state.is_busy());
    state.apply(Action::Type("source", "ab".into()));
    let older = answer_to(&state);
    state.apply(Action::Type("source", "abc".into()));
    state.apply(older);
    state.apply(Action::Drawn(state.answered));
    assert!(state.is_busy());
}

#[wasm_bindgen_test]
fn an_answer_for_another_page_is_not_shown() {
    let mut state = showing("a");
    let late = answer_to(&state);
    state.apply(Action::Open(Document::new(Page::Words, "a").into()));
    state.apply(late);
    assert!(state.screen().is_none());
}

#[wasm_bindgen_test]
fn the_finished_result_follows_the_last_step() {
    let mut state = showing("ab|c");
    let last = state.transport().unwrap().count - 1;
    let moves = [Move::Back, Move::Forward, Move::Forward, Move::Back, Move::To(last + 1)];
    let steps = moves.map(|to| {
        state.apply(Action::Step(to));
        state.document.step
    });
    assert_eq!(steps, [Some(last), None, Some(0), Some(0), None]);
}

#[wasm_bindgen_test]
fn a_benchmark_outlives_a_change_of_layout_or_task_but_not_of_text() {
    let mut state = showing("a");
    state.apply(Action::StartBenchmark);
    state.apply(Action::SetOption("layout".into(), "dense".into()));
    state.apply(Action::Type("task", "Write a regex".into()));
    assert!(matches!(state.benchmark, Benchmark::Running(_)));
    state.apply(Action::Type("input", "a".into()));
    assert!(matches!(state.benchmark, Benchmark::Idle));
}
