use super::*;
use crate::Recorder;
use crate::regex::{NodeId, NodeKind};
use std::collections::BTreeSet;

const NOT_A_SQUARE: &str = "([ab]{x})*(a([ab]{y})*b|b([ab]{y})*a)([ab]{z})*|[ab]([ab][ab])*";

fn assert_language(pattern: &str, formula: &str, letters: &str, definition: impl Fn(&str) -> bool) {
    let mut matcher = matcher(pattern, formula);
    let mut pending = vec![String::new()];
    while let Some(text) = pending.pop() {
        for engine in ENGINES {
            assert_eq!(
                whole(&mut matcher, engine, &text),
                Ok(definition(&text)),
                "{engine:?} {text}"
            );
        }
        pending.extend(
            letters.chars().filter(|_| text.len() < 8).map(|letter| format!("{text}{letter}")),
        );
    }
}

#[test]
fn the_papers_languages_agree_with_their_definitions() {
    assert_language("(a{x})*(b{y})*(c{z})*", "x = y = z", "abc", |text| {
        text == ["a", "b", "c"].map(|letter| letter.repeat(text.len() / 3)).concat()
    });
    assert_language("(a{x}|b{y}|c{z})*", "(1, 1, 1)*", "abc", |text| {
        "abc".chars().all(|letter| 3 * text.matches(letter).count() == text.len())
    });
    assert_language(NOT_A_SQUARE, "y = x + z", "ab", |text| {
        text[..text.len() / 2] != text[text.len() / 2..]
    });
}

#[test]
fn the_automata_have_the_states_that_a_person_would_draw() {
    let states = |pattern| matcher(pattern, "").automaton().edges().len();
    assert_eq!(["(a{x}|b{y}|c{z})*", "(a{x})*(b{y})*(c{z})*"].map(states), [1, 3]);
}

#[test]
fn empty_loops_are_exact_on_sets_and_owned_up_to_on_the_vm() {
    for (pattern, formula, expected) in [
        ("{x}*", "x > 0", true),
        ("({x}{y}*)*", "x = 0 and y > 0", false),
        ("({x}{y}*)*", "x = 1 and y = 1000000", true),
        ("({x}{x}{x}|{x}{5})*", "x = 7", false),
        ("({x}{x}{x}|{x}{5})*", "x = 1000001", true),
    ] {
        let mut matcher = matcher(pattern, formula);
        assert_eq!(whole(&mut matcher, Engine::Sets, ""), Ok(expected), "{pattern} {formula}");
        assert!(matches!(whole(&mut matcher, Engine::Vm, ""), Err(Undecided::EmptyLoop(_))));
    }
    assert_eq!(whole(&mut matcher("(a*)*{x}", "x = 2"), Engine::Vm, "aa"), Ok(false));
}

#[test]
fn steps_grow_as_promised() {
    let steps = |pattern, formula, text: String| {
        let mut budget = Budget::steps(10_000_000);
        matcher(pattern, formula).whole(Engine::Sets, text.as_bytes(), &mut budget).unwrap();
        budget.spent()
    };
    let counted = |n| {
        steps("(a{x})*(b{y})*(c{z})*", "x = y = z", ["a", "b", "c"].map(|it| it.repeat(n)).concat())
    };
    assert!(counted(10_000) <= 10 * counted(1_000));
    let looping = |n| steps("(a|{x}{y}*)*", "x = y", "a".repeat(n));
    assert!(looping(10_000) <= 11 * looping(1_000));

    let (mut ambiguous, text) = (matcher("(a{x}|a{y})*b", "x = y"), "a".repeat(300));
    assert_eq!(whole(&mut ambiguous, Engine::Sets, &text), Ok(false));
    assert!(matches!(whole(&mut ambiguous, Engine::Vm, &text), Err(Undecided::OutOfSteps(_))));
    assert_eq!(
        search(&mut ambiguous, Engine::Sets, format!("{text}éaab").as_bytes()),
        Ok(vec![(302, 305)])
    );
}

fn search(
    matcher: &mut Matcher,
    engine: Engine,
    input: &[u8],
) -> Result<Vec<(usize, usize)>, Undecided> {
    let mut found = Vec::new();
    matcher.search(engine, input, &mut Budget::steps(1_000_000), |span| {
        found.push((span.start, span.end))
    })?;
    Ok(found)
}

#[test]
fn invalid_bytes_match_nothing_and_derail_nothing() {
    let input = [b"\xE3\x81", "あé".as_bytes(), b"\xFFab\x80"].concat();
    for engine in ENGINES {
        assert_eq!(
            search(&mut matcher("(.{x})+", "x = 2"), engine, &input),
            Ok(vec![(2, 7), (8, 10)])
        );
    }
}

fn random_pattern(rng: &mut Rng, depth: u8) -> String {
    if depth == 0 {
        return pick(
            rng,
            &["a", "b", "[ab]", "\n", "a{x}", "b{y}", "{x}", "{y}", "{x}{y}", "()", "^", "$"],
        )
        .to_owned();
    }
    let (a, b) = (random_pattern(rng, depth - 1), random_pattern(rng, depth / 2));
    match rng.u8(..4) {
        0 => a + &b,
        1 => format!("({a}|{b})"),
        _ => format!("({a}){}", pick(rng, &["*", "*", "*", "+", "?", "{2}", "{0,2}", "{2,}"])),
    }
}

/// Every formula of the random test fails above this, so the definition below can stop there.
const CEILING: u64 = 5;

type Places = BTreeSet<(usize, [u64; 2])>;

/// The meaning of a pattern: where it leads from each (position, counters).
fn after(ast: &Ast, node: NodeId, text: &[u8], from: Places) -> Places {
    let keep = |test: &dyn Fn(usize) -> bool| {
        from.iter().copied().filter(|place| test(place.0)).collect::<Places>()
    };
    match ast.nodes()[node].kind {
        NodeKind::Empty => from,
        NodeKind::LineStart => keep(&|at| at == 0 || text[at - 1] == b'\n'),
        NodeKind::LineEnd => keep(&|at| at == text.len() || text[at] == b'\n'),
        NodeKind::Set(ref set) => {
            let reading = keep(&|at| at < text.len() && set.contains(text[at].into()));
            reading.into_iter().map(|(at, counts)| (at + 1, counts)).collect()
        }
        NodeKind::Counter(counter) => {
            let count = |(at, mut counts): (usize, [u64; 2])| {
                counts[counter] += 1;
                (counts[counter] <= CEILING).then_some((at, counts))
            };
            from.into_iter().filter_map(count).collect()
        }
        NodeKind::Concat(ref parts) => {
            parts.iter().fold(from, |from, &part| after(ast, part, text, from))
        }
        NodeKind::Union(ref parts) => {
            parts.iter().flat_map(|&part| after(ast, part, text, from.clone())).collect()
        }
        NodeKind::Repeat { child, min, max } => {
            let mut all = (0..min).fold(from, |from, _| after(ast, child, text, from));
            for _ in min..max.unwrap_or(u32::MAX) {
                let more = after(ast, child, text, all.clone());
                if more.is_subset(&all) {
                    break;
                }
                all.extend(more);
            }
            all
        }
    }
}

#[test]
fn random_patterns_agree_with_their_meaning() {
    let (rng, mut answers) = (&mut Rng::with_seed(3), [0; 2]);
    for _ in 0..1_500 {
        let pattern = format!("({{x}}{{y}}){{0}}{}", random_pattern(rng, 4));
        let (x, y, slack) = (rng.u64(..4), rng.u64(..4), rng.u64(..3));
        let mut matcher =
            matcher(&pattern, &format!("{x} <= x <= {x} + {slack} and {y} <= y <= {y} + {slack}"));
        let ast = matcher.ast.clone();
        for _ in 0..4 {
            let text: Vec<u8> = (0..rng.u8(..5)).map(|_| pick(rng, b"aaabb\n")).collect();
            let longest = |start: usize| {
                let fits =
                    |[a, b]: [u64; 2]| (x..=x + slack).contains(&a) && (y..=y + slack).contains(&b);
                let ends = after(&ast, ast.root(), &text, [(start, [0, 0])].into());
                ends.into_iter().filter(|end| fits(end.1)).map(|end| end.0).max()
            };
            let mut expected: Vec<(usize, usize)> = Vec::new();
            for start in 0..=text.len() {
                let free = |end: &usize| {
                    expected.last().is_none_or(|last| last.1 <= start && last.1 < *end)
                };
                expected.extend(longest(start).filter(free).map(|end| (start, end)));
            }
            let is_whole = longest(0) == Some(text.len());
            answers[usize::from(is_whole)] += 1;
            for engine in ENGINES {
                let whole = matcher.whole(engine, &text, &mut Budget::steps(100_000));
                let found = search(&mut matcher, engine, &text);
                let may_decline = engine == Engine::Vm;
                assert!(
                    whole == Ok(is_whole) || may_decline && whole.is_err(),
                    "{engine:?} {pattern:?} {text:?}"
                );
                assert!(
                    found.as_ref() == Ok(&expected) || may_decline && found.is_err(),
                    "{engine:?} {pattern:?} {text:?}"
                );
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 300), "{answers:?}");
}

#[test]
fn traces_end_in_the_silent_answer() {
    let (rng, mut matcher) = (&mut Rng::with_seed(4), matcher(NOT_A_SQUARE, "y = x + z"));
    let program = matcher.program().unwrap().instructions().to_vec();
    for _ in 0..200 {
        let text: String = (0..rng.u8(..7)).map(|_| rng.char('a'..='b')).collect();
        let silent = whole(&mut matcher, Engine::Sets, &text).unwrap();

        let mut sets = Recorder::new(usize::MAX);
        matcher.trace_sets(text.as_bytes(), &mut Budget::steps(100_000), &mut sets).unwrap();
        assert_eq!(
            matches!(sets.steps().last(), Some(SetsStep::Decide { holds: true, .. })),
            silent
        );

        // The paper's machine, which saves all the counters at a fork, goes through the same steps.
        let mut vm = Recorder::new(usize::MAX);
        matcher.trace_vm(text.as_bytes(), &mut Budget::steps(100_000), &mut vm).unwrap();
        let mut threads = vec![(0, 0, vec![0; 3])];
        for step in vm.steps() {
            let (address, position, mut counts) = threads.pop().unwrap();
            let mut next = (address + 1, position);
            match program[address] {
                Instruction::Fork(other) => threads.push((other, position, counts.clone())),
                Instruction::Jump(to) => next.0 = to,
                Instruction::Inc(counter) => counts[counter] += 1,
                _ => next.1 += 1,
            }
            assert_eq!((step.address, step.position, &step.counts), (address, position, &counts));
            threads.extend((step.outcome == VmOutcome::Done).then_some((next.0, next.1, counts)));
        }
        assert_eq!(vm.steps().last().unwrap().outcome == VmOutcome::Matched, silent);
        assert!(silent || threads.is_empty());
    }
}
