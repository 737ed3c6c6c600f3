use super::*;
use crate::Recorder;

const BRACKETS: &str = "\
start: q
accept: q
q ( -> q push round
q ) pop round -> q
q [ -> q push square
q ] pop square -> q
q a-z -> q
";

fn read(source: &str) -> Vpa {
    Vpa::read(source, &Limits::default()).unwrap()
}

fn errors(source: &str) -> Vec<(&str, String)> {
    let errors = Vpa::read(source, &Limits::default()).unwrap_err();
    errors.iter().map(|error| (&source[error.span.clone()], error.to_string())).collect()
}

#[test]
fn brackets_agree_with_erasing_pairs() {
    let vpa = read(BRACKETS);
    for code in 0..5_usize.pow(6) {
        let text: String = (0..6).map(|it| b"()[]x"[code / 5_usize.pow(it) % 5] as char).collect();
        let erase = |text: String, _| text.replace("()", "").replace("[]", "");
        let balanced = (0..3).fold(text.replace('x', ""), erase).is_empty();
        assert_eq!(vpa.check(&text, &mut Silent).unwrap().is_none(), balanced, "{text}");
    }
}

#[test]
fn each_rejection_has_its_reason_and_place() {
    let vpa = read(&format!("{BRACKETS}q , ',' -> comma\ncomma a-z -> q"));
    let rejection = |text| {
        let it = vpa.check(text, &mut Silent).unwrap().unwrap();
        (it.reason, it.span, it.opened)
    };
    assert_eq!(rejection("(é)"), (Reason::UnknownSymbol, 1..3, None));
    assert_eq!(rejection("(a,)"), (Reason::NoMove, 3..4, None));
    assert_eq!(rejection("() )"), (Reason::Unopened, 3..4, None));
    assert_eq!(rejection("([)"), (Reason::Mismatched, 2..3, Some(1..2)));
    assert_eq!(rejection("[()\n"), (Reason::Unclosed, 3..3, Some(0..1)));
    assert_eq!(rejection("a,"), (Reason::NotAccepting, 2..2, None));
}

#[test]
fn the_longest_symbol_is_read() {
    let vpa = read("start: q\naccept: q\nq <b> -> q push b\nq </b> pop b -> q\nq [^x] -> q");
    let mut steps = Recorder::new(10);
    assert_eq!(vpa.check("<b><é</b>", &mut steps), Ok(None));
    assert!(steps.steps().iter().map(|step| step.span.clone()).eq([0..3, 3..4, 4..6, 6..10]));
}

#[test]
fn ill_formed_automata_get_all_their_errors() {
    assert_eq!(
        errors("start: p\np a -> q push x\nq a-c -> q\nq b -> p\nq d -> p\nq [d-f] -> q"),
        [
            ("a-c", "`a` is in two alphabets: it is internal (no `push` or `pop`) here, but a call (with `push`) on line 2".into()),
            ("[d-f]", "`q` has two moves on `d`: this one, and one on line 5".into()),
        ]
    );
    let cases = [
        ("return: a\np a -> p", "a", "two alphabets"),
        ("p a -> p push x\np a -> p push y", "a", "two moves"),
        ("p a -> p push x\np b pop x -> p\np b pop x -> q", "b", "two moves"),
        ("p a pop x -> p", "x", "no call pushes"),
        ("p a pop x -> p push y", "y", "not both"),
        ("p a -> p push", "push", "a call is written"),
        ("p a -> p pop x", "pop", "a call is written"),
        ("p a push x -> p", "push", "a call is written"),
        ("p a -> p, q", "q", "one target"),
        ("p ε -> p", "ε", "reads a symbol"),
        ("p '' -> p", "''", "reads a symbol"),
        ("p z-a -> p", "z-a", "backwards"),
        ("start: q\np a -> q", "q", "one start"),
        ("accept: r\np a -> p", "r", "no move"),
        ("action: p", "action", "a state and its action"),
        ("action: p x\naction: p y", "y", "already"),
        ("stack: x", "stack", "cannot be declared"),
    ];
    for (lines, place, cause) in cases {
        let source = format!("start: p\n{lines}");
        let found = errors(&source);
        assert!(found.len() == 1 && found[0].0 == place && found[0].1.contains(cause), "{found:?}");
    }
    assert!(errors("p a -> p")[0].1.contains("no start"));
}

/// Every state, symbol and top of the stack gives the written move, or none.
fn assert_tables_hold_the_moves(vpa: &Vpa) {
    for state in 0..vpa.states().len() as StateId {
        let mut found = Vec::new();
        for (symbol, Symbol { kind, .. }) in vpa.symbols().iter().enumerate() {
            let table = vpa.table(*kind);
            for top in 0..if *kind == Kind::Return { vpa.stack_symbols().len() } else { 1 } {
                let Some(cell) = table.cell(state, vpa.column(symbol, Some(top))) else { continue };
                let stack = match kind {
                    Kind::Internal => None,
                    Kind::Call => Some(table.push.get(cell)),
                    Kind::Return => Some(top),
                };
                found.push(Move {
                    from: state,
                    symbol,
                    stack,
                    to: table.next.get(cell) as StateId,
                });
            }
        }
        assert_eq!(found, vpa.moves(state));
    }
    for kind in Kind::ALL {
        let mut steps = Recorder::new(usize::MAX);
        vpa.observe_packing(kind, &mut steps);
        for step in steps.steps() {
            if let PackStep::Settled { row, base } = *step {
                assert_eq!(vpa.table(kind).base.get(row), base as usize);
            }
        }
    }
}

#[test]
fn packed_tables_hold_exactly_the_moves() {
    assert_tables_hold_the_moves(maser::Checker::new().vpa());
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let states = random.usize(1..300);
        let mut source = "start: s0\ns0 x -> s0 push g0\ns0 y -> s0 push g1\n".to_owned();
        let shapes = [
            "a -> @",
            "bc -> @",
            "( -> @ push g0",
            "< -> @ push g1",
            ") pop g0 -> @",
            ") pop g1 -> @",
            "; pop g1 -> @",
        ];
        for (from, shape) in (0..states).flat_map(|from| shapes.map(|shape| (from, shape))) {
            if random.bool() {
                let to = format!("s{}", random.usize(..states));
                source += &format!("s{from} {}\n", shape.replace('@', &to));
            }
        }
        assert_tables_hold_the_moves(&read(&source));
    }
}

#[test]
fn replaying_the_steps_gives_the_verdict() {
    let (vpa, mut random) = (read(BRACKETS), fastrand::Rng::with_seed(2));
    for _ in 0..2_000 {
        let text: String =
            (0..random.usize(..8)).map(|_| b"(())[]x"[random.usize(..7)] as char).collect();
        let mut steps = Recorder::new(usize::MAX);
        let verdict = vpa.check(&text, &mut steps).unwrap();
        assert_eq!(verdict, vpa.check(&text, &mut Silent).unwrap());
        let mut stack = Vec::new();
        let all_moved = steps.steps().iter().all(|step| {
            let Some(taken) = step.taken else { return false };
            match vpa.symbols()[step.symbol].kind {
                Kind::Call => stack.push(taken.stack),
                Kind::Return => assert_eq!(stack.pop(), Some(taken.stack)),
                Kind::Internal => {}
            }
            true
        });
        assert_eq!(verdict.is_none(), all_moved && stack.is_empty());
    }
}

#[test]
fn large_and_overlapping_sets_reach_a_limit() {
    let limits = Limits { nfa_states: 1_000, subset_work: 1_000, ..Limits::default() };
    let refusal = |labels: &str| {
        Vpa::read(&format!("start: q\ninternal: {labels}"), &limits).unwrap_err()[0].to_string()
    };
    assert!(refusal(&r"\p{L} ".repeat(100)).contains("8,000 ranges"));
    assert!(refusal(r"\p{L} [^a] [^b]").contains("overlaps"));
}
