use super::*;
use crate::automaton::{ErrorKind, looks_like_automaton, read, write};

fn assert_reads(source: &str, pattern: &str) {
    assert!(looks_like_automaton(source), "{source}");
    let automaton = read(source, &Limits::default()).unwrap_or_else(|e| panic!("{source}: {e:?}"));
    assert_eq!(witness(&machine(&automaton), &standard(pattern)), None, "{source}");
}

fn errors(source: &str) -> Vec<(ErrorKind, &str)> {
    let errors = read(source, &Limits::default()).unwrap_err();
    errors.into_iter().map(|error| (error.kind, &source[error.span])).collect()
}

#[test]
fn a_move_has_many_spellings() {
    for line in [
        "p a, b -> q",
        "p a b q",
        "p,a,b,q",
        "p\ta-b\t→\tq  # a comment",
        "p\u{A0}‘a’, “b” –> q\r",
        "p: [ab] => q",
        "p -a,b-> q",
        "p--a,b-->q // a comment",
        "p -> q: a, b",
        "p->q on a b",
        "δ(p, a) = q\nδ(p,b)={q}",
        "Σ = {a, b}\np Σ -> { q }",
        "p [^c] -> q\nalphabet: a-c",
    ] {
        assert_reads(&format!("start: p\naccept: q\n{line}"), "[ab]");
    }
}

#[test]
fn declarations_labels_and_names_have_several_forms() {
    assert_reads("Initial state: p\nFinal states = {p, q}\np ε -> q\nq 'ab' -> q", "(ab)*");
    assert_reads("start p q\naccept r\np a r\nq \\d r", "a|[0-9]");
    assert_reads("start: {p}\naccept: {p,q}\n{p} a -> {p,q}\n{p,q} b -> {p,q}", "ab*");
    assert_reads("start: p\naccept: p\np ( ) [ ] { } - : ',' '#' -> p", r"[\]()\[{}:,#-]*");
    assert_reads("start: start\naccept: q'\nstart a -> q', start", "a+");
    assert_reads("start: p\naccept: ∅", r"[^\s\S]");
}

#[test]
fn regexes_are_not_taken_for_automata() {
    for pattern in ["start: a", "a -> b", "(a+b)*\n(c+d)", "Σ a\nΣ*", "start\nend", "a->b\n"] {
        assert!(!looks_like_automaton(pattern), "{pattern}");
    }
}

#[test]
fn every_error_has_its_place() {
    use ErrorKind::*;
    let source = "alphabet: a b\nbegin: p\np c -> q\np ab -> q\np -> q\np a ->\np # -> q\np 'a\nq";
    let expected = [
        (UnknownKey("begin".into()), "begin"),
        (OutsideAlphabet("c".into()), "c"),
        (NotASymbol("ab".into()), "ab"),
        (NoSymbol, "p -> q"),
        (NoTarget, "p a ->"),
        (CutByComment, "p # -> q"),
        (UnclosedQuote, "'a"),
        (UnknownLine, "q"),
    ];
    assert_eq!(errors(source), expected);
    assert_eq!(errors("p a -> q"), [(NoStart, "")]);
    assert_eq!(errors("start: q0\naccept: ql\nq0 a -> q1"), [(StrayState("ql".into()), "ql")]);
    assert_eq!(errors("states: p\nstart: p\np a -> q"), [(UndeclaredState("q".into()), "q")]);
    assert_eq!(errors("start: start\nstart a q"), [(KeyAsState("start".into()), "start")]);
    assert_eq!(
        errors("start: p\np z-a Σ -> p"),
        [(BackwardsRange("z-a".into()), "z-a"), (NoAlphabet, "Σ")]
    );
}

#[test]
fn written_text_reads_back_the_same() {
    let (rng, awkward) = (&mut Rng::with_seed(5), Vec::from_iter(AWKWARD.chars()));
    for _ in 0..2_000 {
        let mut automaton = random_automaton(rng, AWKWARD);
        for (number, state) in automaton.states.iter_mut().enumerate() {
            state.name = match rng.u8(..3) {
                0 => ["start", "state", "on", "{a,b}", "∅", ""][number].to_owned(),
                _ => {
                    (0..=number).map(|_| awkward[rng.usize(..awkward.len())]).chain(['x']).collect()
                }
            };
        }
        automaton.alphabet = rng.bool().then(|| symbols_of(AWKWARD));
        let text = write(&automaton);
        assert!(looks_like_automaton(&text));
        let mut again = read(&text, &Limits::default()).unwrap_or_else(|e| panic!("{text}{e:?}"));
        again.states.iter_mut().for_each(|state| state.span = 0..0);
        again.names = automaton.names.clone();
        assert_eq!(again, automaton, "{text}");
    }
}

#[test]
fn any_text_is_read_or_gets_errors_inside_it() {
    let rng = &mut Rng::with_seed(6);
    let mut pieces = Vec::from_iter(AWKWARD.chars().map(String::from));
    pieces.extend(["start", "δ(", ") =", " -> ", " p ", "\n", "alphabet:"].map(String::from));
    for _ in 0..20_000 {
        let source: String =
            (0..rng.u8(..12)).map(|_| &*pieces[rng.usize(..pieces.len())]).collect();
        for error in read(&source, &Limits::default()).err().unwrap_or_default() {
            assert!(source.get(error.span).is_some(), "{source:?}");
        }
    }
}

fn symbols_of(text: &str) -> SymbolSet {
    SymbolSet::from_ranges(text.chars().map(|c| (c.into(), c.into())))
}

#[test]
fn copies_of_a_large_set_reach_a_limit() {
    let limits = Limits { nfa_states: 1_000, ..Limits::default() };
    let (classes, targets) = (r"\p{L} ".repeat(100), "a ".repeat(100));
    for line in [
        format!("alphabet: {classes}"),
        format!("a {classes} -> a"),
        format!(r"a \p{{L}} -> {targets}"),
    ] {
        let errors = read(&format!("start: a\n{line}"), &limits).unwrap_err();
        assert!(errors[0].to_string().contains("8,000 ranges"), "{line}");
    }
}
