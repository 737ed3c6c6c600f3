use super::*;
use crate::Recorder;
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::dfa::{DEAD, Machine};
use crate::table::tests::{machine, random_machine};
use crate::table::{Layout, Rule, Switch, Trail};
use fastrand::Rng;

/// Every `(end, accept)` along the way from `state`, by the machine itself.
fn accepts(
    machine: &Machine,
    mut state: StateId,
    symbols: impl Iterator<Item = (Option<u32>, usize)>,
) -> Vec<(usize, Accept)> {
    let mut found = Vec::new();
    for (symbol, end) in symbols {
        state = symbol.map_or(DEAD, |symbol| machine.next(state, symbol));
        if state == DEAD {
            break;
        }
        found.push((end, machine.dfa.accept(state)));
    }
    found.retain(|it| it.1 != 0);
    found
}

/// flex's scan, with no packing and no memo.
fn plain_tokens(machine: &Machine, rules: &[Rule], input: &[u8]) -> Vec<Token> {
    let bytes = |span: Range<usize>| span.map(|at| (Some(input[at].into()), at + 1));
    let (mut tokens, mut stack) = (Vec::new(), Vec::new());
    let (mut start, mut condition, mut empty) = (0, 0, 0);
    while start < input.len() {
        let line = usize::from(start == 0 || input[start - 1] == b'\n');
        let state = machine.dfa.starts()[2 * condition + line];
        let longest = accepts(machine, state, bytes(start..input.len())).pop();
        let (end, rule) = longest.filter(|_| empty < 1_000).unwrap_or((start + 1, 0));
        let end = match &rules[rule as usize].trail {
            Trail::None => end,
            Trail::FixedHead(length) => end.min(start + length),
            Trail::FixedTail(length) => end.saturating_sub(*length).max(start),
            Trail::Variable(head) => {
                accepts(head, 0, bytes(start..end)).pop().map_or(start, |it| it.0)
            }
        };
        let before = (condition, stack.len());
        for switch in &rules[rule as usize].switches {
            match *switch {
                Switch::Begin(next) => condition = next,
                Switch::Push(next) => stack.push(std::mem::replace(&mut condition, next)),
                Switch::Pop => condition = stack.pop().unwrap_or(condition),
            }
        }
        let is_stuck = condition == before.0 && stack.len() >= before.1;
        empty = if end > start { 0 } else { empty + if is_stuck { 1_000 } else { 1 } };
        tokens.push(Token { rule, start, end });
        start = end;
    }
    tokens
}

/// The search, with no packing and no memo, on input that the standard library decodes.
fn plain_matches(machine: &Machine, input: &[u8]) -> Vec<Range<usize>> {
    let mut symbols = Vec::new();
    let mut end = 0;
    let mut push = |symbol, length| {
        end += length;
        symbols.push((symbol, end));
    };
    if machine.alphabet.universe() == Universe::Bytes {
        input.iter().for_each(|&byte| push(Some(byte.into()), 1));
    } else {
        for chunk in input.utf8_chunks() {
            chunk.valid().chars().for_each(|it| push(Some(it.into()), it.len_utf8()));
            chunk.invalid().iter().for_each(|_| push(None, 1));
        }
    }
    let (mut found, starts): (Vec<Range<usize>>, _) = (Vec::new(), machine.dfa.starts());
    for index in 0..=symbols.len() {
        let start = index.checked_sub(1).map_or(0, |before| symbols[before].1);
        let previous_end = found.last().map(|it| it.end);
        if previous_end > Some(start) {
            continue;
        }
        let line = start == 0 || input[start - 1] == b'\n';
        let state = if line { starts[0] } else { starts[starts.len() - 1] };
        let mut ends = accepts(machine, state, symbols[index..].iter().copied());
        if previous_end != Some(start) {
            ends.insert(0, (start, machine.dfa.accept(state)));
        }
        let at_line_end = |end| input.get(end).is_none_or(|&byte| byte == b'\n');
        let longest = ends.iter().rfind(|it| it.1 == 1 || it.1 == 2 && at_line_end(it.0));
        found.extend(longest.map(|it| start..it.0));
    }
    found
}

fn alphabet(universe: Universe, symbols: &str) -> Alphabet {
    Alphabet::separating(universe, &symbols.chars().map(SymbolSet::single).collect::<Vec<_>>())
}

/// Pieces picked at random, with some long runs, which make attempts overrun.
fn random_input(rng: &mut Rng, pieces: &[&[u8]], length: usize) -> Vec<u8> {
    let mut input = Vec::new();
    while input.len() < length {
        let times = if rng.u8(..40) == 0 { rng.usize(..90) } else { 1 };
        input.extend(pieces[rng.usize(..pieces.len())].repeat(times));
    }
    input
}

fn random_lexer(rng: &mut Rng) -> (Machine, Vec<Rule>) {
    let (states, conditions) = (rng.u32(1..14), rng.usize(1..4));
    let symbols = if rng.bool() { "abc\n\0" } else { "abc" };
    let mut machine = random_machine(rng, alphabet(Universe::Bytes, symbols), states, 6);
    for _ in 0..conditions {
        let mut start = || if rng.u8(..20) == 0 { DEAD } else { rng.u32(..states) };
        let (within, other) = (start(), start());
        machine.dfa.add_start(within);
        machine.dfa.add_start(if rng.bool() { within } else { other });
    }
    let rarity = rng.u8(5..40);
    let rule = |_| {
        let trail = match rng.u8(..rarity) {
            0 => Trail::FixedHead(rng.usize(..3)),
            1 => Trail::FixedTail(1),
            2 => {
                let mut head = random_machine(rng, alphabet(Universe::Bytes, "ab"), 3, 1);
                head.dfa.add_start(0);
                Trail::Variable(Box::new(head))
            }
            _ => Trail::None,
        };
        let switch = match rng.u8(..rarity) {
            0 => Some(Switch::Push(rng.usize(..conditions))),
            1 => Some(Switch::Pop),
            2..6 => Some(Switch::Begin(rng.usize(..conditions))),
            _ => None,
        };
        Rule::new(trail, switch.into_iter().collect())
    };
    (machine, [Rule::default()].into_iter().chain((0..6).map(rule)).collect())
}

fn all_tokens(table: &Table, input: &[u8]) -> Vec<Token> {
    let mut found = Vec::new();
    tokens(table, input, |token| found.push(token));
    assert!(Tokens::new(table, input).eq(found.iter().copied()));
    found
}

fn streamed_tokens(table: &Table, input: &[u8], piece: usize) -> Vec<Token> {
    let mut found = Vec::new();
    let mut take = |token: Token, text: &[u8]| {
        assert_eq!(text, &input[token.start..token.end]);
        found.push(token);
    };
    let mut stream = TokenStream::new(table);
    input.chunks(piece).for_each(|piece| stream.push(piece, &mut take).unwrap());
    stream.finish(take);
    found
}

fn found_in(recorder: &Recorder<RunStep>) -> impl Iterator<Item = Token> {
    recorder.steps().iter().filter_map(|step| match step {
        RunStep::Found(token) => Some(*token),
        _ => None,
    })
}

const BYTES: &[&[u8]] = &[b"a", b"a", b"b", b"c", b"ab", b"\n", b"\0", b"\xFF"];

#[test]
fn every_layout_gives_the_plain_dfas_tokens() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let (machine, rules) = random_lexer(rng);
        let input = random_input(rng, BYTES, [0, 30, 300, 600][seed as usize % 4]);
        let expected = plain_tokens(&machine, &rules, &input);
        for (index, &layout) in Layout::ALL.iter().enumerate() {
            let table = Table::for_lexer(&machine, &rules, layout).unwrap();
            assert!(all_tokens(&table, &input) == expected, "seed {seed}, {layout}");
            if index == seed as usize % Layout::ALL.len() {
                assert!(
                    streamed_tokens(&table, &input, rng.usize(1..9)) == expected,
                    "seed {seed}"
                );
                let mut recorder = Recorder::new(usize::MAX);
                observe_tokens(&table, &input, &mut recorder);
                assert!(found_in(&recorder).eq(expected.iter().copied()), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_lanes_give_the_plain_tokens_across_their_edges() {
    let mut fused = [0, 0];
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let (machine, rules) = random_lexer(rng);
        let length = rng.usize(trace::BLOCK..3 * trace::BLOCK);
        let mut input = random_input(rng, BYTES, length);
        if seed % 10 == 0 {
            input.splice(99..99, vec![b'a'; trace::BLOCK + 9]);
        }
        let plain = Table::for_lexer(&machine, &rules, Layout::DENSE).unwrap();
        // Conditions that go in a circle give a thousand empty tokens a byte.
        if all_tokens(&plain, &input[..200]).len() > 1_000 {
            continue;
        }
        let expected = all_tokens(&plain, &input);
        for (fused, layout) in fused.iter_mut().zip([Layout::TUNED, Layout::TUNED_SMALL]) {
            let table = Table::for_lexer(&machine, &rules, layout).unwrap();
            *fused += usize::from(table.stored_as() == layout);
            assert!(all_tokens(&table, &input) == expected, "seed {seed}, {layout}");
            let piece = trace::BLOCK + rng.usize(..999);
            assert!(streamed_tokens(&table, &input, piece) == expected, "seed {seed}, {layout}");
        }
    }
    assert!(fused.iter().all(|&count| count > 30), "{fused:?}");
}

#[test]
fn the_lanes_recover_from_guessing_the_wrong_side_of_a_quote() {
    let moves = [(0, '"', '"', 1), (1, 'a', 'c', 1), (1, '"', '"', 2), (0, 'a', 'c', 3)];
    let mut lexer = machine(Universe::Bytes, &[0, 0, 1, 2], &moves);
    lexer.dfa.add_start(0);
    let input = random_input(&mut Rng::with_seed(1), &[b"\"", b"a", b"bc"], 9 * trace::BLOCK);
    let expected = plain_tokens(&lexer, &vec![Rule::default(); 3], &input);
    for layout in [Layout::TUNED, Layout::TUNED_SMALL] {
        assert!(all_tokens(&Table::new(&lexer, layout).unwrap(), &input) == expected, "{layout}");
    }
}

fn all_matches(table: &Table, input: &[u8]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    matches(table, input, |span| found.push(span));
    assert!(Matches::new(table, input).eq(found.iter().cloned()));
    found
}

fn random_regex(rng: &mut Rng) -> Machine {
    let (universe, symbols) = if rng.u8(..4) == 0 {
        (Universe::Bytes, "ab\n")
    } else {
        (Universe::Characters, "ab\né😀")
    };
    let (states, largest_accept) = (rng.u32(1..8), rng.u32(1..3));
    let mut machine = random_machine(rng, alphabet(universe, symbols), states, largest_accept);
    machine.dfa.add_start(0);
    if rng.u8(..3) == 0 {
        machine.dfa.add_start(if rng.bool() { DEAD } else { rng.u32(..states) });
    }
    machine
}

const TEXT: &[&[u8]] = &[
    b"a",
    b"b",
    b"x",
    b"\n",
    "é".as_bytes(),
    "😀".as_bytes(),
    "語".as_bytes(),
    b"\xF0\x9F",
    b"\x80",
];

#[test]
fn every_layout_gives_the_plain_dfas_matches() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let machine = random_regex(rng);
        let pieces = &TEXT[..rng.usize(2..=TEXT.len())];
        let input = random_input(rng, pieces, [0, 3, 40, 600][seed as usize % 4]);
        let expected = plain_matches(&machine, &input);
        for &layout in Layout::ALL {
            let table = Table::new(&machine, layout).unwrap();
            assert_eq!(all_matches(&table, &input), expected, "seed {seed}, {layout}");
        }

        let table = Table::new(&machine, *rng.choice(Layout::ALL).unwrap()).unwrap();
        let (mut stream, mut entire) = (MatchStream::new(&table), WholeStream::new(&table));
        let mut streamed = Vec::new();
        for piece in input.chunks(rng.usize(1..6)) {
            stream.push(piece, |span, _| streamed.push(span)).unwrap();
            entire.push(piece);
        }
        stream.finish(|span, _| streamed.push(span));
        assert_eq!(streamed, expected, "seed {seed}");
        let is_whole = expected.first() == Some(&(0..input.len()));
        assert_eq!((whole(&table, &input), entire.finish()), (is_whole, is_whole), "seed {seed}");

        let mut recorder = Recorder::new(usize::MAX);
        observe_matches(&table, &input, &mut recorder);
        assert!(found_in(&recorder).map(|it| it.start..it.end).eq(expected), "seed {seed}");
    }
}

#[test]
fn the_lanes_give_the_plain_matches_across_their_edges() {
    let mut fused = [0, 0];
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let machine = random_regex(rng);
        let length = rng.usize(trace::BLOCK..3 * trace::BLOCK);
        let mut input = random_input(rng, &TEXT[..4], length);
        for _ in 0..seed % 3 * 20 {
            let at = rng.usize(..input.len());
            input.splice(at..at, rng.choice(TEXT).unwrap().iter().copied());
        }
        if seed % 5 == 0 {
            input.splice(99..99, vec![b'x'; 2 * trace::BLOCK]);
        }
        for (fused, layout) in fused.iter_mut().zip([Layout::TUNED, Layout::TUNED_SMALL]) {
            let table = Table::new(&machine, layout).unwrap();
            if table.stored_as() == layout {
                *fused += 1;
                let expected = all_matches(&Table::new(&machine, Layout::DENSE).unwrap(), &input);
                assert!(all_matches(&table, &input) == expected, "seed {seed}, {layout}");
                let (mut stream, mut streamed) = (MatchStream::new(&table), Vec::new());
                for piece in input.chunks(trace::BLOCK + 77) {
                    stream.push(piece, |span, _| streamed.push(span)).unwrap();
                }
                stream.finish(|span, _| streamed.push(span));
                assert!(streamed == expected, "seed {seed}, {layout}");
            }
        }
    }
    assert!(fused.iter().all(|&count| count > 20), "{fused:?}");
}

/// `a*b` as rule 1 beside `a` as rule 2.
fn a_star_b_beside_a() -> Machine {
    let moves = [(0, 'a', 'a', 1), (1, 'a', 'a', 2), (2, 'a', 'a', 2)];
    let ends = [(0, 'b', 'b', 3), (1, 'b', 'b', 3), (2, 'b', 'b', 3)];
    let mut machine = machine(Universe::Bytes, &[0, 2, 0, 1], &[moves, ends].concat());
    machine.dfa.add_start(0);
    machine
}

#[test]
fn ten_times_the_input_takes_ten_times_the_steps() {
    let lexer = Table::new(&a_star_b_beside_a(), Layout::GRAPH_CLASSES).unwrap();
    let trailing = [Rule::default(), Rule::new(Trail::FixedHead(1), Vec::new())];
    let trailing = Table::for_lexer(&a_star_b_beside_a(), &trailing, Layout::DENSE).unwrap();
    let regex = machine(Universe::Characters, &[0, 1], &[(0, 'a', 'é', 0), (0, 'b', 'b', 1)]);
    let regex = Table::new(&regex, Layout::JOHNSON).unwrap();
    let steps = |length: usize| {
        let mut counts = [Recorder::new(0), Recorder::new(0), Recorder::new(0)];
        observe_tokens(&lexer, "a".repeat(length).as_bytes(), &mut counts[0]);
        observe_tokens(&trailing, ("a".repeat(length) + "b").as_bytes(), &mut counts[1]);
        observe_matches(&regex, "aé".repeat(length).as_bytes(), &mut counts[2]);
        counts.map(|count| count.total())
    };
    for (short, long) in steps(1_000).into_iter().zip(steps(10_000)) {
        assert!(long < 11 * short, "{short} steps, then {long}");
    }
}

#[test]
fn a_million_as_are_scanned_and_searched() {
    let input = vec![b'a'; 1_000_000];
    let regex = machine(Universe::Characters, &[0, 1], &[(0, 'a', 'a', 0), (0, 'b', 'b', 1)]);
    for layout in [Layout::JOHNSON_CLASSES, Layout::TUNED] {
        let lexer = Table::new(&a_star_b_beside_a(), layout).unwrap();
        let found = streamed_tokens(&lexer, &input, 1 << 16);
        assert!(found.len() == input.len() && found.iter().all(|token| token.rule == 2));
        assert_eq!(all_matches(&Table::new(&regex, layout).unwrap(), &input), []);
    }
}

#[test]
fn the_memo_stays_right_when_it_thins_its_checkpoints() {
    // `(a{40})*b`: forty attempts pass each checkpoint in forty states, and one of them matches.
    let mut moves: Vec<_> = (0..40).map(|state| (state, 'a', 'a', (state + 1) % 40)).collect();
    moves.push((0, 'b', 'b', 40));
    let accepts: Vec<_> = (0..=40).map(|state| u32::from(state == 40)).collect();
    let table = Table::new(&machine(Universe::Bytes, &accepts, &moves), Layout::DENSE).unwrap();
    let run = "a".repeat(100_039);
    let found = all_matches(&table, format!("{run}c{run}b").as_bytes());
    assert_eq!((found.len(), found[0].clone()), (1, 100_079..200_080));
    let mut tokens = all_tokens(&table, format!("{run}c{run}b").as_bytes());
    tokens.retain(|token| token.rule != 0);
    assert_eq!(tokens, [Token { rule: 1, start: 100_079, end: 200_080 }]);
}

#[test]
fn attempts_in_lockstep_give_the_plain_matches() {
    let patterns =
        ["a{40}b", "[aé]{30}b|é", "a|a*b", "^a*x|a{20}$", "(a{7})*b|a?", "a[ab\\n]{25}x|b*"];
    for (seed, pattern) in (0..180).zip(patterns.iter().cycle()) {
        let rng = &mut Rng::with_seed(seed);
        let ast = crate::regex::parse(pattern, &Default::default()).unwrap();
        let machine = crate::dfa::compile(&ast, &Default::default()).unwrap();
        let table = Table::new(&machine, *rng.choice(Layout::ALL).unwrap()).unwrap();
        let input = random_input(rng, &[&[&b"a"[..]; 40], TEXT].concat(), 2_000);
        let expected = plain_matches(&machine, &input);
        assert_eq!(all_matches(&table, &input), expected, "seed {seed}");

        let (mut stream, mut streamed) = (MatchStream::new(&table), Vec::new());
        for piece in input.chunks(rng.usize(1..300)) {
            stream.push(piece, |span, _| streamed.push(span)).unwrap();
        }
        stream.finish(|span, _| streamed.push(span));
        assert_eq!(streamed, expected, "seed {seed}");
    }
}
