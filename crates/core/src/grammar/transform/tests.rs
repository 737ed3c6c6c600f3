use super::Transform::*;
use super::*;
use crate::grammar::read;
use crate::{LimitExceeded, Limits, Recorder, Silent};
use std::collections::BTreeMap;

fn rewriter(source: &str) -> Rewriter {
    let reading = read(source).unwrap_or_else(|errors| panic!("{source}: {errors:?}"));
    Rewriter::new(&reading.grammar, &Limits::default())
}

/// Within a twentieth of the usual size, so that a refusal comes soon.
fn attempt(source: &str, transforms: &[Transform]) -> Result<String, LimitExceeded> {
    let limits = Limits { table_cells: Limits::DEFAULT.table_cells / 20, ..Limits::DEFAULT };
    let mut rewriter = Rewriter::new(&read(source).unwrap().grammar, &limits);
    for &transform in transforms {
        rewriter.apply(transform, &mut Silent)?;
    }
    rewriter.text()
}

/// On one line. It must read back with no warning.
fn rewritten(source: &str, transforms: &[Transform]) -> String {
    let text = attempt(source, transforms).unwrap();
    assert_eq!(read(&text).unwrap().warnings, [], "{text}");
    text.trim_end().replace('\n', "; ")
}

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

#[test]
fn the_dragon_books_grammars_give_its_results() {
    assert_eq!(
        rewritten(EXPRESSIONS, &[LeftRecursion]),
        "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id"
    );
    assert_eq!(
        rewritten("S -> A a | b\nA -> A c | S d | ε", &[LeftRecursion]),
        "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε"
    );
    assert_eq!(
        rewritten("S -> i E t S | i E t S e S | a\nE -> b", &[LeftFactor]),
        "S -> i E t S S' | a; S' -> e S | ε; E -> b"
    );
}

#[test]
fn each_rewrite_gives_what_is_done_by_hand() {
    for (source, transforms, expected) in [
        ("S -> B S a | b\nB -> c | ε", &[LeftRecursion][..], {
            "S -> B S a S' | b S'; S' -> a S' | ε; B -> c"
        }),
        ("S -> S S | a | ε", &[LeftRecursion], "S0 -> S | ε; S -> a S'; S' -> S S' | ε"),
        ("A -> B | a\nB -> A | b", &[LeftRecursion], "A -> a | b"),
        ("S -> A x\nA -> B y | ε\nB -> b", &[LeftRecursion], "S -> A x; A -> B y | ε; B -> b"),
        ("A -> a b c | a b d | a | a", &[LeftFactor], "A -> a A'; A' -> b A'' | ε; A'' -> c | d"),
        ("S -> id = E | E\nE -> id | ( E )", &[Substitute, LeftFactor], {
            "S -> id S' | ( E ); S' -> = E | ε; E -> id | ( E )"
        }),
        ("S -> a S b | ε", &[Epsilon], "S0 -> S | ε; S -> a S b | a b"),
        ("S -> A B\nA -> a | ε\nB -> ε", &[Epsilon], "S -> A | ε; A -> a"),
        ("S -> S S | ε", &[Epsilon], "S -> ε"),
        (EXPRESSIONS, &[Unit], {
            "E -> E + T | T * F | ( E ) | id; T -> T * F | ( E ) | id; F -> ( E ) | id"
        }),
        ("S -> A B | a\nA -> b\nB -> B c", &[Useless], "S -> a"),
        ("S -> a S b | ε", &[Cnf], {
            "S0 -> T_a S0_1 | T_a T_b | ε; S0_1 -> S T_b; S -> T_a S0_1 | T_a T_b; T_a -> a; T_b -> b"
        }),
    ] {
        assert_eq!(rewritten(source, transforms), expected, "{source}");
    }
}

#[test]
fn whatever_a_symbol_is_called_it_is_read_back_as_itself() {
    for (source, expected) in [
        (
            "%token a\n%%\ns: a 'a' \"a\" '|' '\\'' ' ' 's';",
            r#"s -> a "'a'" '"a"' '|' '\'' ' ' 's'"#,
        ),
        ("%%\nepsilon: 'x' a.b; a.b: 'y' {} 'z' | 'y' 'z';", {
            "epsilon_1 -> 'x' a_b; a_b -> 'y' 'z' | 'y' 'z'"
        }),
        ("%start b\n%%\na: 'x'; b: a a;", "b -> a a; a -> 'x'"),
        ("%token Op\n%%\nSum: Op;", "Sum -> 'Op'"),
        ("S -> 'ab' S | 'e' | '->' | 'ε' | '#'", "S -> 'ab' S | 'e' | '->' | 'ε' | '#'"),
        ("S -> a ';'", "S -> a ';'"),
        ("S' -> S | U\nS -> a\nU -> U", "S -> a; S' -> S; %start S'"),
    ] {
        assert_eq!(rewritten(source, &[Useless]), expected);
    }
    let primes = rewritten("E -> E E' | x\nE' -> \"E''\"", &[LeftRecursion]);
    assert_eq!(primes, "E -> x E'''; E''' -> E' E''' | ε; E' -> \"E''\"");
    let angled = rewritten("<a list> ::= <a list> x | x", &[LeftRecursion]);
    assert_eq!(angled, "<a list> -> x <a list'>; <a list'> -> x <a list'> | ε");
}

#[test]
fn what_is_lost_is_said() {
    assert_eq!(rewriter(EXPRESSIONS).losses(), []);
    let source = "%token N \"n\"\n%left '+'\n%%\ne.1: e.1 '+' e.1 | N | error;";
    let renamed = Loss::Names(vec![("e.1".into(), "e_1".into())]);
    let expected = [Loss::Precedence, Loss::Actions, Loss::Aliases, Loss::ErrorToken, renamed];
    assert_eq!(rewriter(source).losses(), expected);
}

#[test]
fn a_blow_up_is_refused_and_the_normal_form_has_none() {
    let optional: String = (0..40).map(|it| format!("n{it} -> t{it} | ε\n")).collect();
    let all: String = (0..40).map(|it| format!(" n{it}")).collect();
    let source = format!("s ->{all}\n{optional}");
    assert!(attempt(&source, &[Epsilon]).unwrap_err().what.contains("rewritten grammar"));
    assert!(attempt(&source, &[Cnf]).is_ok());

    let doubling: String =
        (1..40).map(|it| format!("n{it} -> n{0} x | n{0} y\n", it - 1)).collect();
    let refusal = attempt(&format!("n0 -> n39 x | z\n{doubling}"), &[LeftRecursion]).unwrap_err();
    assert!(refusal.what.contains("rewritten grammar"));
}

#[test]
fn replaying_the_steps_gives_the_result() {
    let source = "S -> B S a | a b | a c | C | U\nB -> c | ε\nC -> S | a\nU -> U\nV -> a";
    for &transform in Transform::ALL {
        let mut rewriter = rewriter(source);
        let by_symbol = |all: Vec<Definition>| all.into_iter().map(|it| (it.nonterminal, it));
        let mut replayed: BTreeMap<_, _> = by_symbol(rewriter.definitions()).collect();
        let mut steps = Recorder::new(usize::MAX);
        rewriter.apply(transform, &mut steps).unwrap();
        assert!(steps.total() >= 2);
        replayed.extend(steps.steps().iter().flat_map(|step| by_symbol(step.changes.clone())));
        replayed.retain(|_, definition| !definition.alternatives.is_empty());
        assert_eq!(replayed, by_symbol(rewriter.definitions()).collect(), "{transform:?}");
    }
}
