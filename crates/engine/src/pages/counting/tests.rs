use crate::screen::{Body, Plot, Screen};
use crate::{Document, Page, Session, Unattended};

fn show(session: &mut Session, document: &Document) -> Screen {
    session.show(document, &Default::default(), &mut Unattended).unwrap()
}

fn example(title: &str) -> Document {
    super::examples().into_iter().find(|example| example.title == title).unwrap().document
}

fn plot(document: &Document) -> Plot {
    match show(&mut Session::default(), document).panels.pop().unwrap().body {
        Body::Plot(plot) => plot,
        other => panic!("{other:?}"),
    }
}

#[test]
fn each_example_has_its_verdict() {
    let verdict = |document| show(&mut Session::default(), &document).verdicts.remove(0).text;
    let verdicts: Vec<String> =
        super::examples().into_iter().map(|it| verdict(it.document)).collect();
    let expected = [
        "2 of 4 match",
        "1 of 2 match",
        "2 of 3 match",
        "1 of 2 match",
        "2 of 4 match",
        "matches",
        "does not match",
        "1 of 2 match",
    ];
    assert_eq!(verdicts, expected);
}

#[test]
fn every_stage_shows_something_at_every_step() {
    let odd = |pattern, formula, input| {
        Document::new(Page::Counting, pattern).with_option("where", formula).with_input(input)
    };
    let long = "é".repeat(4_000);
    let odd_ones = [
        odd("", "", "\n\n"),
        odd("^a{x}$", "false", "a"),
        odd("(é{x})*", "x mod 1000003 = 0", &long),
    ];
    for mut document in super::examples().into_iter().map(|it| it.document).chain(odd_ones) {
        let mut session = Session::default();
        for stage in show(&mut session, &document).stages {
            (document.stage, document.step) = (stage.id.clone(), None);
            let screen = show(&mut session, &document);
            assert!(screen.stage == stage.id && !screen.panels.is_empty());
            for step in 0..screen.transport.map_or(0, |bar| bar.count.min(60)) {
                document.step = Some(step);
                assert!(show(&mut session, &document).transport.unwrap().sentence.ends_with('.'));
            }
        }
    }
}

#[test]
fn sentences_have_the_actual_values() {
    let sentence = |stage, step| {
        let document =
            Document {
                step, selection: "line:2".into(), ..example("aⁿbⁿcⁿ").with_stage(stage)
            };
        show(&mut Session::default(), &document).transport.unwrap().sentence
    };
    assert_eq!(sentence("vm", Some(5)), "LITERAL a fails at b, so the VM goes back to address 4.");
    assert_eq!(
        sentence("sets", Some(3)),
        "After reading c, the one live configuration is state 2 with x = 1, y = 1, z = 1."
    );
    assert_eq!(
        sentence("formula", Some(0)),
        "In the 1s place the digits are 111, which lead from state 0 to state 0."
    );
}

#[test]
fn nested_empty_loops_reach_all_but_the_solutions() {
    let plot = plot(&example("Nested empty loops"));
    let [solutions, failing, holding] = &plot.series[..] else { panic!() };
    assert!(solutions.points.iter().all(|point| point.x == 0.0 && point.y > 0.0));
    assert_eq!([solutions, failing, holding].map(|series| series.points.len()), [8, 9 * 9 - 8, 0]);
}

#[test]
fn the_chart_shows_the_vm_give_up_where_the_sets_do_not() {
    let plot = plot(&example("Backtracking blows up"));
    let [vm, sets] = [0, 1].map(|index| plot.series[index].points.last().unwrap());
    assert!(vm.label == "gives up" && vm.x < 20.0);
    assert!(sets.x == 30.0 && sets.y < 2_000.0);
}

fn counted(pattern: &str, formula: &str, input: &str) -> Document {
    Document::new(Page::Counting, pattern).with_option("where", formula).with_input(input)
}

#[test]
fn a_costly_line_leaves_the_others_their_verdicts() {
    // Sixty-four counters make each step of the budget go quickly.
    let choices: Vec<String> = (0..64).map(|counter| format!("a{{x{counter}}}")).collect();
    let pattern = format!("({})*", choices.join("|"));
    let mut document = counted(&pattern, "x0 = 1", "aaaaaaaaaaaa\na\nb");
    document.selection = "line:1".to_owned();
    let screen = show(&mut Session::default(), &document);
    assert_eq!(screen.verdicts[0].text, "1 of 3 match, 1 undecided");
    let problem = &screen.problems[0];
    assert_eq!((problem.field.as_str(), problem.start..problem.end), ("input", 0..12));
}

#[test]
fn a_tab_counts_the_steps_of_its_bar() {
    for stage in ["vm", "sets"] {
        let screen = show(&mut Session::default(), &example("MIX").with_stage(stage));
        let tab = screen.stages.iter().find(|it| it.id == stage).unwrap();
        assert_eq!(tab.figure, format!("{} steps", screen.transport.unwrap().count));
    }
}

#[test]
fn the_chosen_string_outlives_steps_stages_and_a_click_on_a_state() {
    let mut document = counted("abcdefghij{x}", "x = 1", "abcdefghij\nabc");
    document.selection = "line:1".to_owned();
    let panels = show(&mut Session::default(), &document).panels;
    let graph = panels.into_iter().find(|panel| panel.id == "nfa").unwrap();
    let Body::Graph(mut graph) = graph.body else { panic!() };
    document.selection = graph.nodes.remove(2).label.pick;
    for stage in ["sets", "vm"] {
        document.invalidate(crate::Invalidates::Stage);
        let screen = show(&mut Session::default(), &document.clone().with_stage(stage));
        assert!(screen.transport.unwrap().sentence.starts_with("“abc” does not match"));
    }
}

#[test]
fn any_step_of_a_long_run_is_shown() {
    let mut document = counted("(a{x})*$", "x = 4000", &"a".repeat(4_000));
    let mut session = Session::default();
    let mut at = |stage: &str, step| {
        (document.stage, document.step) = (stage.to_owned(), step);
        show(&mut session, &document)
    };
    let sentence = |screen: Screen| screen.transport.unwrap().sentence;
    assert!(sentence(at("sets", Some(3_500))).ends_with("with x = 3500."));
    assert!(sentence(at("sets", Some(4_001))).ends_with("the formula holds for x = 4000."));
    // A round of the loop is FORK, LITERAL, INC and JUMP.
    assert_eq!(sentence(at("vm", Some(4 * 3_500 + 2))), "INC x makes x = 3501.");
    let finished = at("vm", None).panels;
    assert_eq!(finished[0].note, "4,000 characters read");
    assert_eq!(finished[2].note, "4,000 saved");
}
