use super::*;
use crate::Recorder;
use crate::regex::{Options, Syntax, parse};
use std::collections::BTreeSet;

fn nfa_of(pattern: &str, syntax: Syntax) -> Result<Nfa, LimitExceeded> {
    let ast = parse(pattern, &Options::new(syntax)).expect(pattern);
    thompson(&ast, Universe::Characters, &Limits::default(), &mut Silent)
}

fn machine(pattern: &str, syntax: Syntax) -> Machine {
    Machine::minimal(&nfa_of(pattern, syntax).unwrap(), &Limits::default()).unwrap()
}

fn random_pattern(random: &mut fastrand::Rng, depth: u32) -> String {
    if depth == 0 {
        return random
            .choice(["a", "b", "c", "[ab]", "[^a]", "()", "\n", "^", "$"])
            .unwrap()
            .into();
    }
    let (left, right) = (random_pattern(random, depth - 1), random_pattern(random, depth / 2));
    match random.u32(..3) {
        0 => format!("{left}{right}"),
        1 => format!("({left}|{right})"),
        _ => format!("({left}){}", random.choice(["*", "+", "?", "{2}", "{1,3}", "{0}"]).unwrap()),
    }
}

fn random_nfas() -> impl Iterator<Item = (crate::regex::Ast, Nfa)> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..300).map(move |_| {
        let pattern = random_pattern(&mut random, 4);
        (parse(&pattern, &Options::default()).unwrap(), nfa_of(&pattern, Syntax::Standard).unwrap())
    })
}

#[test]
fn state_counts_are_the_published_ones() {
    for (pattern, states) in [
        ("a|(b*|c)d", (5, 4)),
        ("(a|b)*abb", (5, 4)),
        ("(a|b)*a(a|b){9}", (1_025, 1_024)),
        ("a*", (2, 1)),
        (r"\+|-|\*", (4, 2)),
        ("where|here", (10, 6)),
    ] {
        let nfa = nfa_of(pattern, Syntax::Standard).unwrap();
        let dfa = determinise(&nfa, &Limits::default(), &mut Silent).unwrap().machine.dfa;
        let minimal = minimise(&dfa, &mut Silent).dfa;
        assert_eq!((dfa.state_count(), minimal.state_count()), states, "{pattern}");
    }
}

/// The sets A to E of Aho, Lam, Sethi and Ullman's worked example.
#[test]
fn subsets_are_those_of_the_dragon_book() {
    let nfa = nfa_of("(a|b)*abb", Syntax::Standard).unwrap();
    let subsets = determinise(&nfa, &Limits::default(), &mut Silent).unwrap().subsets;
    let expected: [&[StateId]; 5] = [
        &[0, 1, 2, 4, 7],
        &[1, 2, 3, 4, 6, 7, 8],
        &[1, 2, 4, 5, 6, 7],
        &[1, 2, 4, 5, 6, 7, 9],
        &[1, 2, 4, 5, 6, 7, 10],
    ];
    assert_eq!(subsets.iter().map(|subset| &subset[..]).collect::<Vec<_>>(), expected);
}

#[test]
fn whole_matches() {
    use Syntax::{Standard, Textbook};
    for (pattern, syntax, text, accepted) in [
        ("q+.r?", Standard, "qqq", true),
        (".*b+", Standard, "bab", true),
        (".*:.*", Standard, "a:b:c", true),
        (".", Standard, "\n", false),
        ("a$\n^b", Standard, "a\nb", true),
        ("a^b", Standard, "ab", false),
        ("a\n$^", Standard, "a\n", true),
        ("a$^", Standard, "a", false),
        ("(0+10)*10", Textbook, "01010", true),
        ("(0+10)*10", Textbook, "110", false),
        ("∅*", Textbook, "", true),
        ("∅", Textbook, "", false),
        ("(a ∪ b)^2 c⁺", Textbook, "abcc", true),
    ] {
        assert_eq!(machine(pattern, syntax).accepts(text.chars()), accepted, "{pattern} {text}");
    }
    for pattern in ["(a+ε)b", "(a+λ)b", "(a+ϵ)b"] {
        assert_eq!(machine(pattern, Textbook), machine("a?b", Standard));
    }
}

#[test]
fn blow_ups_are_refused_by_name() {
    for pattern in ["a{1000}{1000}", &format!("a{}", "{99999999999}".repeat(50))] {
        assert_eq!(nfa_of(pattern, Syntax::Standard).unwrap_err().what, "NFA states");
    }
    let nfa = nfa_of("(a|b)*a(a|b){40}", Syntax::Standard).unwrap();
    let limits = Limits { dfa_states: 1_000, ..Limits::default() };
    assert_eq!(Machine::minimal(&nfa, &limits).unwrap_err().what, "DFA states");
}

#[test]
fn thompson_steps_replay_to_the_nfa() {
    for (ast, nfa) in random_nfas() {
        let mut trace = Recorder::new(usize::MAX);
        let exact = Limits { nfa_states: nfa.state_count(), ..Limits::default() };
        thompson(&ast, Universe::Characters, &exact, &mut trace).unwrap();
        let mut edges = vec![Vec::new(); nfa.state_count()];
        for &(from, label, to) in trace.steps().iter().flat_map(|step| &step.edges) {
            edges[from as usize].push((label, to));
        }
        assert!(nfa.states().all(|state| nfa.edges(state) == edges[state as usize]));
    }
}

#[test]
fn subset_steps_replay_to_the_dfa() {
    for (_, nfa) in random_nfas() {
        let dfa = determinise(&nfa, &Limits::default(), &mut Silent).unwrap().machine.dfa;
        let mut trace = Recorder::new(usize::MAX);
        determinise(&nfa, &Limits::default(), &mut trace).unwrap();
        let mut replayed = Dfa::new(dfa.class_count());
        for step in trace.steps() {
            match *step {
                SubsetStep::Started { state, .. } => replayed.add_start(state),
                SubsetStep::Took { state } => drop(replayed.add_state(dfa.accept(state))),
                SubsetStep::Moved { from, class, to, .. } => replayed.set_next(from, class, to),
            }
        }
        assert_eq!(replayed, dfa);
    }
}

fn random_dfas() -> impl Iterator<Item = Dfa> {
    let mut random = fastrand::Rng::with_seed(2);
    (0..2_000).map(move |_| {
        let (count, mut dfa) = (random.u32(1..12), Dfa::new(random.usize(1..4)));
        for state in 0..count {
            dfa.add_state(random.u32(..6).saturating_sub(3));
            dfa.add_start(state);
            for class in 0..dfa.class_count() {
                dfa.set_next(state, class, if random.bool() { DEAD } else { random.u32(..count) });
            }
        }
        dfa
    })
}

#[test]
fn hopcroft_its_replay_and_table_filling_agree() {
    for dfa in random_dfas() {
        let Minimised { dfa: minimal, state_of } = minimise(&dfa, &mut Silent);
        let image = |state| state_of.get(state as usize).copied().unwrap_or(DEAD);
        for (state, class) in
            dfa.states().flat_map(|it| (0..dfa.class_count()).map(move |c| (it, c)))
        {
            assert_eq!(minimal.next(image(state), class), image(dfa.next(state, class)));
            assert_eq!(minimal.accept(image(state)), dfa.accept(state));
        }

        let mut marks = Recorder::new(usize::MAX);
        let equivalent = fill_table(&dfa, &mut marks).unwrap();
        assert!(equivalent.iter().all(|&(p, q)| image(p) == image(q)));
        for PairMark { pair: (p, q), witness } in marks.steps() {
            let run =
                |from| dfa.accept(witness.iter().fold(from, |it, &class| dfa.next(it, class)));
            assert!(run(*p) != run(*q) && image(*p) != image(*q));
        }

        let mut trace = Recorder::new(usize::MAX);
        minimise(&dfa, &mut trace);
        let mut blocks = BTreeSet::new();
        for step in trace.steps() {
            match step.clone() {
                MinimiseStep::Started { blocks: first } => blocks.extend(first),
                MinimiseStep::Split { inside, outside, .. } => {
                    blocks.retain(|block: &Vec<StateId>| !block.contains(&inside[0]));
                    blocks.extend([inside, outside]);
                }
            }
        }
        let members = |merged| dfa.states().filter(|&state| image(state) == merged).collect();
        assert_eq!(blocks, minimal.states().map(members).collect());
    }
}

#[test]
fn merged_classes_keep_every_move_and_are_the_fewest() {
    for (_, nfa) in random_nfas() {
        let Machine { dfa, alphabet } =
            determinise(&nfa, &Limits::default(), &mut Silent).unwrap().machine;
        let before = Machine::new(minimise(&dfa, &mut Silent).dfa, alphabet);
        let mut trace = Recorder::new(usize::MAX);
        let after = before.with_merged_classes(&mut trace);
        let column = |machine: &Machine, symbol: char| -> Vec<_> {
            machine.dfa.states().map(|state| machine.next(state, symbol.into())).collect()
        };
        assert!("abc\nz".chars().all(|symbol| column(&before, symbol) == column(&after, symbol)));
        let different: BTreeSet<_> = "abc\nz".chars().map(|it| column(&before, it)).collect();
        assert_eq!(after.dfa.class_count(), different.len());
        assert_eq!(after.dfa.class_count(), before.dfa.class_count() - trace.total());
    }
}
