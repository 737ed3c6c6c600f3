//! IELR(1) against Bison's, state by state, and against canonical LR(1).

use crate::against_bison::{bisons_report, figures_in, has_useless_rules};
use crate::random;
use basecheck_core::grammar::{self, Grammar, Sets};
use basecheck_core::lr::{Action, Automaton, Method, Table};
use basecheck_core::{Limits, Silent};
use std::collections::HashSet;

fn build(grammar: &Grammar, method: Method) -> (Automaton, Table) {
    let limits = Limits::default();
    let sets = Sets::new(grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(grammar, &sets, method, &limits, &mut Silent).unwrap();
    let table = Table::new(grammar, &automaton, None, &limits).unwrap();
    (automaton, table)
}

/// A few nonterminals in many contexts, so that merging their states often matters.
fn grammar_with_contexts(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut tokens = ["'a'", "'b'", "'c'", "'d'"];
    random.shuffle(&mut tokens);
    let mut text = "%define lr.type ielr\n".to_owned();
    for level in tokens[random.usize(..5)..].chunks(random.usize(1..3)) {
        let kind = random.choice(["left", "left", "right", "nonassoc", "precedence"]).unwrap();
        text += &format!("%{kind} {}\n", level.join(" "));
    }
    text += "%%\n";
    let nonterminals = &["t", "u", "v", "w"][..random.usize(2..5)];
    for before in &tokens[..random.usize(2..4)] {
        for nonterminal in nonterminals {
            text += &format!("s: {before} {nonterminal} {};\n", random.choice(tokens).unwrap());
        }
    }
    for lhs in nonterminals {
        text += &format!("{lhs}: {};\n", random.choice(["'a'", "'a'", "'a' 'b'", ""]).unwrap());
        for _ in 0..random.usize(..3) {
            text += &format!("{lhs}:");
            for _ in 0..random.usize(1..4) {
                let symbols = if random.bool() { nonterminals } else { &tokens };
                text += &format!(" {}", random.choice(symbols).unwrap());
            }
            if random.usize(..4) == 0 {
                text += &format!(" %prec {}", random.choice(tokens).unwrap());
            }
            text += ";\n";
        }
    }
    text
}

/// By state: where its shifts and then its gotos lead.
fn targets_in(report: &str) -> Vec<Vec<u32>> {
    let target = |line: &str| line.split_once("go to state ")?.1.parse().ok();
    let states = report.split("\nState ").skip(1);
    let states = states.filter(|it| it.lines().next().unwrap().parse::<u32>().is_ok());
    states.map(|state| state.lines().filter_map(target).collect()).collect()
}

/// Returns how many states IELR(1) has added.
fn assert_as_bison(source: &str) -> usize {
    let grammar = grammar::read(source).unwrap().grammar;
    let (automaton, table) = build(&grammar, Method::preferred_by(&grammar));
    let report = bisons_report(source).unwrap();
    let figures = [table.state_count(), table.shift_reduce(), table.reduce_reduce()];
    assert_eq!(figures, figures_in(&report).unwrap()[1..], "{source}");
    for (state, theirs) in (0..).zip(targets_in(&report)) {
        let shifts = grammar.terminals().filter_map(|token| table.action(state, token).target());
        let gotos = grammar.nonterminals().filter_map(|symbol| table.goto(state, symbol));
        assert_eq!(Vec::from_iter(shifts.chain(gotos)), theirs, "state {state} of\n{source}");
    }
    automaton.state_count() - build(&grammar, Method::Lalr).0.state_count()
}

#[test]
fn random_grammars_have_bisons_states_under_bisons_numbers() {
    let sources = (0..150).map(grammar_with_contexts).filter(|it| !has_useless_rules(it));
    let with_splits = sources.filter(|source| assert_as_bison(source) > 0).count();
    assert!(with_splits > 40, "{with_splits}");
}

#[test]
fn the_samples_have_bisons_states() {
    for name in ["c11.y", "pascal.y", "calculator.y"] {
        assert_as_bison(&format!("%define lr.type ielr\n{}", crate::sample(name)));
    }
    assert_eq!(assert_as_bison(&crate::sample("ielr.y")), 1);
}

/// IELR(1)'s promise: wherever canonical LR(1) has an action, it has the same one.
#[test]
fn it_acts_as_canonical_lr_does() {
    let with_precedence = (200..500).map(grammar_with_contexts);
    // Bison takes a tie under `%precedence` for a reduction, which can break the promise.
    let with_precedence = with_precedence.filter(|source| !source.contains("%precedence"));
    let mut compared = 0;
    for source in with_precedence.chain((0..600).map(random::source)) {
        let Ok(grammar) = grammar::read(&source).map(|reading| reading.grammar) else { continue };
        let [(_, canonical), (_, ielr)] = [Method::Lr1, Method::Ielr].map(|it| build(&grammar, it));
        let (mut seen, mut pending) = (HashSet::new(), vec![(0, 0)]);
        while let Some((left, right)) = pending.pop() {
            if !seen.insert((left, right)) {
                continue;
            }
            for token in grammar.terminals() {
                let is_forbidden = canonical.settled_by_precedence(left).contains(&token);
                match (canonical.action(left, token), ielr.action(right, token)) {
                    (Action::Shift(left), Action::Shift(right)) => pending.push((left, right)),
                    (Action::Error, Action::Reduce(_)) if !is_forbidden => {}
                    (wanted, found) => assert_eq!(wanted, found, "state {right} of\n{source}"),
                }
            }
            let goto = |symbol| canonical.goto(left, symbol).zip(ielr.goto(right, symbol));
            pending.extend(grammar.nonterminals().filter_map(goto));
        }
        compared += seen.len();
    }
    assert!(compared > 10_000, "{compared}");
}

#[test]
fn the_copies_count_towards_the_limit_on_states() {
    let grammar = grammar::read(&crate::sample("lr1.grammar")).unwrap().grammar;
    let mut limits = Limits::default();
    limits.dfa_states = 13;
    let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
    let build = |method| Automaton::new(&grammar, &sets, method, &limits, &mut Silent);
    assert!(build(Method::Lalr).is_ok());
    assert_eq!(
        build(Method::Ielr).unwrap_err().to_string(),
        "this passes the limit of 13 LR states"
    );
}
