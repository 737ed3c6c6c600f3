//! An exercise, a comparison and a whole match get the verdict that a teacher would give.

use crate::show;
use basecheck_engine::form::ControlKind;
use basecheck_engine::screen::{Body, Effect, Graph, Look, Panel, Screen};
use basecheck_engine::{Document, Host, Page, Session, Severity, Unattended, keys, lessons, regex};

fn screen(document: &Document) -> Screen {
    show(&mut Session::default(), document)
}

fn standard(source: &str) -> Document {
    Document::new(Page::Regex, source)
}

fn textbook(source: &str) -> Document {
    standard(source).with_option(keys::SYNTAX, "textbook")
}

fn exercise(document: Document, reference: &str) -> Document {
    document.with_option(keys::EXERCISE, "on").with_option(keys::ANSWER, reference)
}

/// As the page's controls change an option.
fn changed(mut document: Document, key: &str, value: &str) -> Document {
    document.keep_reference_from(key);
    document.with_option(key, value)
}

fn verdicts(document: &Document, field: &str) -> Vec<String> {
    let all = screen(document).verdicts.into_iter();
    all.filter(|verdict| verdict.field == field).map(|verdict| verdict.text).collect()
}

fn warnings(document: &Document) -> Vec<String> {
    screen(document).warnings.into_iter().map(|warning| warning.message).collect()
}

fn panel(document: &Document, id: &str) -> Panel {
    screen(document).panels.into_iter().find(|panel| panel.id == id).expect(id)
}

fn graph(document: &Document, id: &str) -> Graph {
    match panel(document, id).body {
        Body::Graph(graph) => graph,
        other => panic!("{other:?}"),
    }
}

fn sentence(document: &Document, step: usize) -> String {
    let mut document = document.clone();
    document.step = Some(step);
    screen(&document).transport.unwrap().sentence
}

fn accepted(document: &Document, count: usize) -> Vec<String> {
    regex::strings(document, count, &mut Unattended).unwrap().accepted
}

#[test]
fn a_students_options_do_not_change_the_reference() {
    // As a release stored it: the one syntax is the teacher's.
    let stored = exercise(textbook("(b+ab*a)*"), "(b+ab*a)*");
    assert_eq!(verdicts(&stored, "source"), ["✓ correct"]);
    let mut answer = changed(stored, keys::SYNTAX, "standard");
    assert_eq!(verdicts(&answer, "source"), ["✗ should accept “b”"]);
    answer.source = "(b|ab*a)*".to_owned();
    assert_eq!(verdicts(&answer, "source"), ["✓ correct"]);
    let folded = changed(answer, keys::IGNORE_CASE, "on");
    assert_eq!(verdicts(&folded, "source"), ["✗ should reject “B”"]);
    assert_eq!(verdicts(&changed(folded, keys::IGNORE_CASE, ""), "source"), ["✓ correct"]);

    let teachers = standard("a").with_option(keys::ANSWER, "A");
    assert_eq!(verdicts(&changed(teachers, keys::IGNORE_CASE, "on"), "source"), ["✓ correct"]);
}

#[test]
fn a_mend_that_switches_syntax_leaves_the_reference() {
    let answer = exercise(standard(r"a \cup b"), "[ab]");
    let failure = Session::default().read(&answer, &mut Unattended).unwrap_err();
    assert_eq!(verdicts(&answer.mended(&failure.warnings[0]).unwrap(), "source"), ["✓ correct"]);
}

#[test]
fn a_student_reads_the_alphabet_and_gets_no_regex_as_a_prompt() {
    let document = exercise(standard(""), "(a|b)*abb").with_option(keys::ALPHABET, "ab");
    let form = Page::Regex.form(&document);
    let alphabet = form.controls.iter().find(|control| control.key == keys::ALPHABET).unwrap();
    assert_eq!(alphabet.kind, ControlKind::Notice);
    assert_eq!(form.source.placeholder, "Type your answer here");
}

#[test]
fn final_line_breaks_are_no_part_of_a_pattern() {
    for (answer, reference) in
        [("(aa)*\n", "(aa)*"), ("(aa)*", "(aa)*\n\n"), ("(aa)*\r\n ", "(aa)*")]
    {
        let document = exercise(standard(answer), reference);
        assert_eq!(verdicts(&document, "source"), ["✓ correct"]);
        assert_eq!(warnings(&document), [""; 0]);
    }
    assert_eq!(verdicts(&standard("a").with_option(keys::OTHER, "a\n"), "other"), ["✓ equivalent"]);
    assert_eq!(accepted(&textbook("a\\\n"), 2), ["a\n"]);
    assert_eq!(
        verdicts(&Document::new(Page::Counting, "a{x}\n").with_input("a"), "input"),
        ["matches"]
    );
    assert_eq!(
        verdicts(&Document::new(Page::Encodings, "a\n").with_input("a"), "input"),
        ["1 match"]
    );
    let exact = regex::search(&standard("a\n"), &mut &b"a a\n"[..], &mut |_, _| {});
    assert_eq!(exact.unwrap().count, 1);
}

#[test]
fn an_alphabet_may_have_ranges() {
    let answer = exercise(standard("[09]+"), r"\d+").with_option(keys::ALPHABET, "0-9");
    assert_eq!(verdicts(&answer, "source"), ["✗ should accept “1”"]);
    for (alphabet, symbols) in [
        ("a-c0-2", "abc012"),
        ("{a–c, _}", "abc_"),
        ("Σ = {0, …, 3}", "0123"),
        ("0..2", "012"),
        ("0 - 2", "012"),
        (r"\d", "0123456789"),
        ("'a', ','", "a,"),
        ("+-*/", "*+-/"),
        ("a, -, c", "ac-"),
        ("01-", "01-"),
        ("x-1", "x1-"),
        ("0.1", "01."),
        ("{}", "{}"),
    ] {
        let any_symbol = standard(".").with_option(keys::ALPHABET, alphabet);
        assert_eq!(accepted(&any_symbol, 20).concat(), symbols, "{alphabet}");
    }
    let backwards = standard(".").with_option(keys::ALPHABET, "é, 9-0");
    let error = Session::default().read(&backwards, &mut Unattended).unwrap_err().errors.remove(0);
    assert_eq!((error.column, error.end), (4, 7));
}

#[test]
fn an_automaton_obeys_the_options_as_a_regex_does() {
    for label in ["a", "[a-c]", "[^a]", "[^B]", r"[\s\S]"] {
        for (alphabet, case) in [("", "on"), ("abAB", ""), ("abAB", "on"), ("Ab", "on")] {
            let automaton = format!("start: p\naccept: q\np {label} -> q");
            let document = standard(&automaton)
                .with_option(keys::OTHER, label)
                .with_option(keys::ALPHABET, alphabet)
                .with_option(keys::IGNORE_CASE, case);
            assert_eq!(regex::equiv(&document).unwrap().witness, None, "{document:?}");
        }
    }
    let stray = standard("start: p\naccept: p\np a, c -> p").with_option(keys::ALPHABET, "ab");
    assert_eq!(warnings(&stray), ["the declared alphabet lacks c, so no move reads that"]);
}

#[test]
fn a_verdict_over_a_guessed_alphabet_names_it() {
    let compared = |first, second| textbook(first).with_option(keys::OTHER, second);
    assert_eq!(
        verdicts(&compared("Σ*1", "1*1"), "other"),
        ["✗ only the first accepts “01”", "over {0, 1}"]
    );
    let guessed = compared("Σ*", "(a+\\-)*");
    assert_eq!(verdicts(&guessed, "other"), ["✓ equivalent", "over {-, a}"]);
    let warning = regex::equiv(&guessed).unwrap().warnings.remove(0);
    assert!(warning.message.ends_with("a guessed one, {-, a}"), "{warning:?}");
    assert_eq!(verdicts(&guessed.mended(&warning).unwrap(), "other"), ["✓ equivalent"]);
    assert_eq!(verdicts(&compared("a+b", "b+a"), "other"), ["✓ equivalent"]);

    let dotted = changed(exercise(textbook(".*01"), "Σ*01"), keys::SYNTAX, "standard");
    assert_eq!(verdicts(&dotted, "source"), ["✓ correct", "over {0, 1}"]);
    let narrow = changed(exercise(standard("(0+1)*01"), ".*01"), keys::SYNTAX, "textbook");
    assert_eq!(verdicts(&narrow, "source"), ["✗ should accept “a01”"]);
}

#[test]
fn a_complement_has_what_a_negated_set_leaves_out() {
    let complement = |source| standard(source).with_option(keys::OPERATION, "complement");
    let with_an_a = complement("[^a]*");
    let written = Session::default().download(&with_an_a, "regex", false, &mut Unattended).unwrap();
    let both = standard(&written.text).with_option(keys::OTHER, r"[\s\S]*a[\s\S]*");
    assert!(regex::equiv(&both).unwrap().equivalent && written.warnings.is_empty());
    assert_eq!(accepted(&complement(".*"), 1), ["\n"]);
    assert_eq!(
        warnings(&complement("a*")),
        ["no alphabet is declared, so the complement is over a guessed one, {a}"]
    );
}

#[test]
fn nothing_is_marked_wrong_before_a_student_types() {
    let example = Page::Regex.examples().into_iter().find(|it| it.title == "An exercise").unwrap();
    let shown = screen(&example.document.with_option(keys::ACCEPT, "aa"));
    assert_eq!((shown.verdicts.len(), shown.marks.len(), shown.problems.len()), (0, 0, 0));
    assert_eq!(shown.panels[0].title, "Not answered yet");
}

#[test]
fn a_student_is_told_of_a_broken_or_missing_reference() {
    for source in ["", "a"] {
        let broken = screen(&exercise(standard(source), "(secret"));
        let [problem] = &broken.problems[..] else { panic!("{:?}", broken.problems) };
        assert!(problem.severity == Severity::Error && problem.message.contains("whoever set it"));
        assert!(broken.verdicts.iter().any(|verdict| verdict.text == "not marked"));
        assert!(warnings(&exercise(standard(source), ""))[0].contains("no reference answer"));
    }
    let teachers = screen(&standard("a").with_option(keys::ANSWER, "a("));
    assert_eq!(teachers.problems[0].column, 2);
}

#[test]
fn an_automaton_that_cannot_accept_and_an_empty_operand_get_warnings() {
    for (page, source) in
        [(Page::Regex, "start: p\np a -> q\n"), (Page::Nested, "start: q\nq ( -> q push x\n")]
    {
        let document = Document::new(page, source);
        let warning = screen(&document).warnings.remove(0);
        assert_eq!(warning.message, "there is no `accept:` line, so no string is accepted");
        assert_eq!(warnings(&document.mended(&warning).unwrap()), [""; 0]);
    }
    assert_eq!(warnings(&standard("start: p\naccept:\np a -> q")), [""; 0]);

    let union = standard("a").with_option(keys::OPERATION, "union");
    assert!(warnings(&union)[0].starts_with("the second regex is empty"));
    assert_eq!(regex::describe(&union, &mut Unattended).unwrap().warnings.len(), 1);
    assert_eq!(warnings(&union.with_option(keys::OTHER, "()")), [""; 0]);
}

#[test]
fn minimising_tells_of_states_that_accept_only_at_a_lines_end() {
    let document = standard("a$|b").with_stage("minimal");
    assert_eq!(
        sentence(&document.clone().with_option(keys::PAIRS, "on"), 2),
        "Round 0: state 2 accepts and state 1 only at a line's end, so ε tells them apart in the middle of a line."
    );
    assert!(sentence(&document, 0).ends_with("{2} accepts; {1} accepts only at a line's end."));
}

#[test]
fn the_slide_on_merging_shows_the_states_that_merge() {
    let slide = lessons::all().remove(2).slides.remove(2);
    let nodes = graph(&slide.document, "dfa").nodes;
    let lit = nodes.iter().map(|node| &node.label).filter(|label| label.look == Look::Active);
    assert!(lit.map(|label| (&*label.text, label.tone)).eq([("0", Some(0)), ("2", Some(0))]));
}

#[test]
fn the_dead_state_is_drawn_alike_in_every_stage() {
    let document = standard("ab").with_option(keys::DEAD, "on");
    let minimal = graph(&document.clone().with_stage("minimal"), "minimal");
    for stage in ["packed", "run"] {
        let labels = |graph: &Graph| Vec::from_iter(graph.edges.iter().map(|it| it.label.clone()));
        assert_eq!(labels(&graph(&document.clone().with_stage(stage), "graph")), labels(&minimal));
    }
}

#[test]
fn the_finished_elimination_has_one_edge_and_offers_its_regex() {
    for (document, regex) in
        [(standard(r"[\s\S]a"), r"[\s\S]a"), (textbook("Σ*"), "Σ*"), (textbook("Σ1"), "(0+1)1")]
    {
        let document = document.with_stage("regex");
        let edges = graph(&document, "eliminated").edges;
        assert_eq!(Vec::from_iter(edges.iter().map(|edge| &*edge.label)), [regex]);
        let effects = panel(&document, "regex").offers.into_iter().map(|offer| offer.effect);
        assert!(
            effects.eq([Effect::Copy(regex.into()), Effect::Set("other".into(), regex.into())])
        );
        assert_eq!(verdicts(&document.with_option(keys::OTHER, regex), "other")[0], "✓ equivalent");
    }
}

#[test]
fn the_last_of_thousands_of_steps_can_be_shown() {
    for (stage, last) in [("minimal", "so they split"), ("regex", "now, so it goes.")] {
        let mut document = standard("(a{100}){32}").with_stage(stage);
        let mut session = Session::default();
        let bar = show(&mut session, &document).transport.unwrap();
        assert!(bar.count > 3_000 && bar.count == bar.total, "{bar:?}");
        document.step = Some(bar.count - 1);
        let shown = show(&mut session, &document);
        assert!(shown.transport.unwrap().sentence.contains(last));
        if let Body::Grid(blocks) = &shown.panels[1].body {
            assert_eq!(blocks.row_count, 3_201);
        }
    }
}

/// Each look at it takes seconds, so a benchmark is soon out of time.
struct HastyClock(std::cell::Cell<f64>);

impl Host for HastyClock {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 3_000.0)
    }

    fn progress(&mut self, _: &str, _: Option<f64>) {}
}

#[test]
fn the_benchmark_of_a_whole_match_agrees_with_the_verdict() {
    for (input, outcome) in [("abab", "It is accepted."), ("abxab", "It is rejected after 3 B.")] {
        let document = standard("(ab)+").with_input(input).with_option(keys::WHOLE, "on");
        let (layouts, mut clock) = (["dense".to_owned()], HastyClock(0.0.into()));
        let report = Session::default().bench(&document, &layouts, &mut clock).unwrap();
        assert!(report.description.ends_with(outcome), "{}", report.description);
    }
}

#[test]
fn the_race_of_encodings_matches_the_whole_input_too() {
    let document =
        Document::new(Page::Encodings, "あ").with_input("ああ").with_option(keys::WHOLE, "on");
    let (engines, mut clock) = (["lazy".to_owned()], HastyClock(0.0.into()));
    let report = Session::default().bench(&document, &engines, &mut clock).unwrap();
    assert!(report.description.contains("It is rejected"), "{}", report.description);
}
