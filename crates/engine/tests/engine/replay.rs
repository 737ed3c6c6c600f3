//! A finished view shows the true end, and any step can be reached, however many there are.

use crate::real_sizes::{at, graph, grid, panel, sentence};
use crate::show;
use basecheck_engine::screen::{Body, Look, Screen};
use basecheck_engine::{Document, Host, Page, Session, Unattended};

/// The texts of a tape's first row, with the cell under the head in brackets.
fn tape(screen: &Screen, id: &str) -> String {
    let Body::Tape(tape) = &panel(screen, id).body else { panic!("no tape") };
    let mut column = 0;
    let cells = tape.rows[0].cells.iter().map(|cell| {
        let is_under_head = tape.head == Some(column);
        column += cell.span;
        if is_under_head { format!("[{}]", cell.cell.text) } else { cell.cell.text.clone() }
    });
    cells.collect()
}

fn count(screen: &Screen) -> usize {
    let bar = screen.transport.as_ref().unwrap();
    assert_eq!(bar.count, bar.total, "the steps are cut");
    bar.count
}

#[test]
fn any_step_of_a_long_scan_is_at_its_own_token() {
    // Each token has a start, a move for each byte, a move that fails, and its report.
    const STEPS_FOR_A_PAIR: usize = (3 + 5) + (3 + 1);
    let input: String = (0..6_000).map(|number| format!("{number:05} ")).collect();
    let document = Document::new(Page::Lexer, "%%\n[0-9]+ return N;\n\" \" ;\n")
        .with_input(input + "x")
        .with_option("layout", "dense")
        .with_stage("run");
    let session = &mut Session::default();
    let finished = show(session, &document);
    assert_eq!(count(&finished), 6_000 * STEPS_FOR_A_PAIR + 3);
    assert!(sentence(&finished).starts_with("The run finds 12,001 tokens."));
    assert!(tape(&finished, "tape").ends_with("05999␣[x]"));

    let mut random = fastrand::Rng::with_seed(3);
    for number in (0..20).map(|_| random.usize(..6_000)).chain(905..915).chain([5_999, 0]) {
        let screen = at(session, &document, number * STEPS_FOR_A_PAIR + 7);
        let expected = format!("The longest match, “{number:05}”, is a token of rule 1 (N).");
        assert_eq!(sentence(&screen), expected);
        assert!(tape(&screen, "tape").contains(&format!("{number:05}[␣]")));
    }
}

#[test]
fn one_long_attempt_can_be_stepped_to_its_end() {
    let document = Document::new(Page::Regex, "é*b")
        .with_input("é".repeat(40_000) + "b")
        .with_option("whole", "on")
        .with_option("layout", "dense+classes")
        .with_stage("run");
    let session = &mut Session::default();
    let finished = show(session, &document);
    assert_eq!(count(&finished), 40_003);
    assert!(sentence(&finished).starts_with("The whole input matches."));
    for step in [16_383, 16_384, 16_385, 40_000] {
        assert!(sentence(&at(session, &document, step)).contains("reads “é”"), "{step}");
    }
    assert!(tape(&at(session, &document, 40_001), "tape").ends_with("éé[b]"));
    let export = session.export(&document, "tape", "csv", &mut Unattended).unwrap();
    assert!(export.text.contains("to 80,001 of 80,001"), "{}", export.text);
}

#[test]
fn the_run_and_the_benchmark_stop_where_the_scanner_does() {
    struct Ticking(std::cell::Cell<f64>);
    impl Host for Ticking {
        fn now(&self) -> f64 {
            self.0.replace(self.0.get() + 500.0)
        }
    }
    let source = "%%\n[a-z]+ return NAME;\n\" \" ;\n\"!\" yyterminate();\n";
    let document = Document::new(Page::Lexer, source).with_input("ab c!d e f").with_stage("run");
    let session = &mut Session::default();
    let finished = show(session, &document);
    assert!(sentence(&finished).starts_with("The run finds 4 tokens."));
    assert!(sentence(&finished).contains("stops at byte 5 of 10"));
    assert!(sentence(&at(session, &document, count(&finished) - 1)).contains("“!”"));

    let layouts = ["dense".to_owned()];
    let report = session.bench(&document, &layouts, &mut Ticking(0.0.into())).unwrap();
    // Five bytes of four tokens, repeated to a megabyte.
    assert!(report.description.contains("800,000 tokens"), "{}", report.description);
    assert!(report.warnings.iter().any(|it| it.message.contains("ends at byte 5 of 10")));
}

#[test]
fn a_large_regex_is_stepped_to_its_last_fragment_and_subset() {
    let session = &mut Session::default();
    let nfa = Document::new(Page::Regex, "(a{70}){50}b").with_stage("nfa");
    assert_eq!(count(&show(session, &nfa)), 50 * 71 + 3);
    assert!(sentence(&at(session, &nfa, 50 * 71 + 1)).contains("to state 3501, which reads b"));

    let dfa = Document::new(Page::Regex, "(a|b)*a(a|b){10}").with_stage("dfa");
    let states = (1 << 11) + 1;
    assert_eq!(count(&show(session, &dfa)), 1 + 3 * states);
    let last_taken = at(session, &dfa, 3 * states - 2);
    assert!(sentence(&last_taken).starts_with(&format!("Take state {} ", states - 1)));
    assert_eq!(grid(&last_taken, "subsets").row_count, states);
}

/// Sorted, and with few endings in common.
fn many_words() -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(5);
    let mut word = |_| (0..random.usize(3..8)).map(|_| random.char('a'..='h')).collect();
    let words: std::collections::BTreeSet<String> = (0..5_000).map(&mut word).collect();
    words.into_iter().collect()
}

/// The labels of a graph's lit edges, from the start on.
fn lit_path(screen: &Screen, id: &str) -> Vec<String> {
    let graph = graph(screen, id);
    let (mut node, mut labels) = (graph.nodes.iter().position(|it| it.start), Vec::new());
    let is_lit = |look| matches!(look, Look::Related | Look::Active);
    while let Some(edge) = graph.edges.iter().find(|it| Some(it.from) == node && is_lit(it.look)) {
        labels.push(edge.label.clone());
        node = Some(edge.to);
    }
    labels
}

#[test]
fn every_stage_of_a_long_word_list_reaches_its_last_word() {
    let words = many_words();
    let (last, session) = (format!("“{}”", words[words.len() - 1]), &mut Session::default());
    let document = Document::new(Page::Words, words.join("\n"));
    for stage in ["blocks", "dfa"] {
        let document = document.clone().with_stage(stage);
        assert_eq!(count(&show(session, &document)), words.len());
        assert!(sentence(&at(session, &document, words.len() - 1)).starts_with(&last), "{stage}");
        assert!(
            sentence(&at(session, &document, 3_100)).starts_with(&format!("“{}”", words[3_100]))
        );
    }

    // Each word is added, and each of its distinct beginnings is finished.
    let beginnings = words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end]));
    let steps = words.len() + std::collections::BTreeSet::from_iter(beginnings).len();
    assert_eq!(count(&show(session, &document)), steps);
    assert!(sentence(&at(session, &document, steps - 1)).starts_with("State 0 is finished"));
    let last_added = steps - 2 - words[words.len() - 1].len();
    assert!(sentence(&at(session, &document, last_added)).starts_with(&last));
}

#[test]
fn a_looked_up_word_is_scrolled_to_with_its_path_lit() {
    let words = many_words();
    let (word, session) = (&words[3_500], &mut Session::default());
    let document = Document::new(Page::Words, words.join("\n")).with_input(format!("{word}\nz"));
    for (stage, id) in [("dfa", "trie"), ("minimal", "trie"), ("minimal", "minimal")] {
        let screen = show(session, &document.clone().with_stage(stage));
        let path = lit_path(&screen, id);
        assert_eq!(path.len(), word.len(), "{stage} {id}");
        assert!(path.iter().zip(word.chars()).all(|(label, it)| label.contains([it, '…'])));
        let mark = screen.marks.iter().find(|it| it.field == "source" && it.look == Look::Active);
        assert_eq!(&document.source[mark.unwrap().start..mark.unwrap().end], word);
    }
    assert_eq!(grid(&show(session, &document.with_stage("dfa")), "words").focus, Some((3_500, 0)));
}

#[test]
fn every_looked_up_word_has_its_number_and_its_steps() {
    let words = many_words();
    let input = format!("z\n{}", words.join("\n"));
    let mut document =
        Document::new(Page::Words, words.join("\n")).with_input(input).with_stage("run");
    let session = &mut Session::default();
    let csv = session.export(&document, "answers", "csv", &mut Unattended).unwrap().text;
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!((rows.len(), rows[1]), (words.len() + 2, "1,z,none,"));
    assert_eq!(rows[701], format!("701,{},700,", words[699]));

    let steps_up_to = |end: usize| 1 + words[..end].iter().map(|it| it.len() + 1).sum::<usize>();
    let finished = show(session, &document);
    assert_eq!(count(&finished), steps_up_to(words.len()));
    assert!(sentence(&finished).contains(&format!("“{}” is word", words[words.len() - 1])));
    let ended = sentence(&at(session, &document, steps_up_to(3_333) - 1)).to_owned();
    assert!(ended.ends_with(&format!("“{}” is word 3,333.", words[3_332])), "{ended}");

    document.selection = "line:40".to_owned();
    let chosen = show(session, &document);
    assert_eq!(count(&chosen), words[39].len() + 1);
    assert!(sentence(&chosen).ends_with("is word 40."));
}

#[test]
fn false_hits_and_the_lazy_dfa_are_followed_to_the_end_of_a_text() {
    // In Shift_JIS the second byte of 表 and of ソ is a backslash.
    let input = format!("{}表{}ソ\\", "あ".repeat(5_000), "a".repeat(5_000));
    let document = Document::new(Page::Encodings, r"\\").with_option("encoding", "Shift_JIS");
    let document = document.with_input(input);
    let session = &mut Session::default();
    let finished = show(session, &document);
    assert_eq!(finished.stages[0].figure, "2 false hits");
    assert_eq!(sentence(&finished), "The byte matcher has 3 hits, and 2 are false.");
    assert!(sentence(&at(session, &document, 0)).starts_with("At byte 10001,"));
    assert!(tape(&finished, "text").ends_with("a[ソ]\\"));

    let document = document.with_stage("run");
    let finished = show(session, &document);
    assert_eq!(count(&finished), 10_003);
    assert!(tape(&finished, "text").ends_with("aソ[\\]"));
    assert!(sentence(&at(session, &document, 10_002)).contains("state 1 is made"));
}

#[test]
fn the_lazy_dfa_is_followed_through_an_emptying_of_its_cache() {
    let mut random = fastrand::Rng::with_seed(9);
    let input: String = (0..90_000).map(|_| random.char('a'..='b')).collect();
    let document = Document::new(Page::Encodings, "(a|b)*a(a|b){40}").with_option("whole", "on");
    let document = document.with_input(input).with_stage("run");
    let session = &mut Session::default();
    let finished = show(session, &document);
    assert_eq!(count(&finished), 90_000);
    assert!(sentence(&finished).contains("filled the cache"), "{}", sentence(&finished));
    for step in [1_000, 89_999] {
        let screen = at(session, &document, step);
        let letter = &document.input[step..=step];
        assert!(
            sentence(&screen).contains(&format!("reads {letter} into")),
            "{}",
            sentence(&screen)
        );
        assert!(
            graph(&screen, "lazy")
                .edges
                .iter()
                .any(|it| it.look == Look::Active && it.label == letter)
        );
    }
}
