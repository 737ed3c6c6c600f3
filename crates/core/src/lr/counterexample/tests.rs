use super::*;
use crate::grammar::{self, Sets, Vocabulary};
use crate::lr::Method;
use crate::{Limits, Silent};

const DANGLING_ELSE: &str = "S -> if E then S | if E then S else S | other\nE -> cond";
const MERGED: &str = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";

fn build(source: &str, method: Method) -> (Grammar, Automaton, Table) {
    let grammar = grammar::read(source).unwrap().grammar;
    let limits = Limits::default();
    let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(&grammar, &sets, method, &limits, &mut Silent).unwrap();
    let table = Table::new(&grammar, &automaton, None, &limits).unwrap();
    (grammar, automaton, table)
}

/// The first conflict on a token.
fn explained(source: &str, method: Method, token: &str) -> (Grammar, Explanation) {
    let (grammar, automaton, table) = build(source, method);
    let conflict = table.conflicts().find(|it| grammar.name(it.token) == token).unwrap();
    let explanation =
        Explainer::new(&grammar, &automaton, &table).explain(&grammar, &table, conflict);
    (grammar, explanation)
}

#[track_caller]
fn assert_explained(
    source: &str,
    method: Method,
    token: &str,
    verdict: Verdict,
    sentences: &[&str],
) {
    let (grammar, explanation) = explained(source, method, token);
    let spelled: Vec<_> = explanation.sentences().iter().map(|it| grammar.spell(it)).collect();
    assert_eq!(explanation.verdict, verdict);
    assert_eq!(spelled, sentences);
}

const FIRST_TWO: Verdict = Verdict::Ambiguous([0, 1]);

#[test]
fn the_dangling_else_has_two_trees_by_every_method() {
    for &method in Method::ALL {
        let (grammar, explanation) = explained(DANGLING_ELSE, method, "else");
        let [shifting, reducing] = explanation.ambiguity().unwrap();
        assert_eq!(grammar.spell(&shifting.sentence), "if cond then if cond then other else other");
        assert_eq!(shifting.bracketed(&grammar), "if E then [if E then S • else S]");
        assert_eq!(reducing.bracketed(&grammar), "if E then [if E then S •] else S");
        let rows = reducing.outline().into_iter().map(|row| (row.depth, row.rule, row.dot));
        assert_eq!(Vec::from_iter(rows), [(0, 2, None), (1, 1, Some(4))]);
        assert_eq!(explanation.input.as_deref(), Some(&shifting.sentence[..7]));
    }
}

#[test]
fn the_input_is_one_after_which_both_actions_are_right() {
    let source = "%%\ns: 'a' x 'c' | 'b' 'b' x 'd' | 'b' 'b' y 'd' | 'a' y 'e'; x: 'z'; y: 'z';";
    let (grammar, explanation) = explained(source, Method::Lalr, "'d'");
    assert_eq!(grammar.spell(&explanation.input.unwrap()), "'b' 'b' 'z'");
}

#[test]
fn two_tokens_of_lookahead_are_no_ambiguity() {
    let source = "S -> A x y | B x z\nA -> a\nB -> a";
    assert_explained(source, Method::Lalr, "x", Verdict::NeedsLookahead, &["a x y", "a x z"]);
}

#[test]
fn a_search_with_no_end_is_undecided() {
    let source = "S -> 0 S 0 | 1 S 1 | ε";
    assert_explained(source, Method::Lalr, "0", Verdict::Undecided, &["0 0 0 0", "0 0"]);
}

#[test]
fn a_conflict_that_the_method_makes_is_told_apart() {
    assert_explained(MERGED, Method::Lalr, "d", Verdict::NeverBothRight, &["a c d", "b c d"]);
    assert_explained(MERGED, Method::Lr0, "a", Verdict::NeverBothRight, &[]);
    let assignments = "S -> L = R | R\nL -> * R | id\nR -> L";
    let (_, explanation) = explained(assignments, Method::Slr, "=");
    assert_eq!((explanation.verdict, &explanation.input), (Verdict::NeverBothRight, &None));
    assert_eq!(explanation.actions[1].1, Evidence::NeverRight);
}

#[test]
fn cycles_empty_rules_and_the_end_of_the_input() {
    assert_explained("S -> S | a", Method::Lalr, "$", FIRST_TWO, &["a"]);
    assert_explained("%%\ns: s | 'a';", Method::Lalr, "$end", FIRST_TWO, &["'a'"]);
    assert_explained("S -> A | B\nA -> ε\nB -> ε", Method::Lr1, "$", FIRST_TWO, &["ε"]);
    assert_explained(
        "S -> A S b | a\nA -> ε",
        Method::Lalr,
        "a",
        Verdict::Undecided,
        &["a", "a b"],
    );
}

#[test]
fn any_two_of_three_actions_may_be_the_ambiguous_ones() {
    let source = "S -> a x y | A x z | B x z\nA -> a\nB -> a";
    assert_explained(source, Method::Lalr, "x", Verdict::Ambiguous([1, 2]), &["a x z"]);
}

#[test]
fn a_sentence_takes_no_action_that_precedence_removed() {
    // The shortest `E` is `n`, which is never reduced before `!`.
    let source = "%right n !\nS -> A ! | B ! | n ! ?\nA -> E\nB -> E\nE -> n | ( n )";
    assert_explained(source, Method::Lalr, "!", FIRST_TWO, &["( n ) !"]);
}

#[test]
fn the_error_token_is_used_only_where_nothing_else_will_do() {
    let source = "%%\ns: error e | '(' '(' e; e: e '+' e | error | 'n' 'n';";
    let sentence = "'(' '(' 'n' 'n' '+' 'n' 'n' '+' 'n' 'n'";
    assert_explained(source, Method::Lalr, "'+'", FIRST_TWO, &[sentence]);
    assert_explained(
        "%%\ns: a | b; a: error; b: error;",
        Method::Lalr,
        "$end",
        FIRST_TWO,
        &["error"],
    );
}

#[test]
fn a_sentence_too_long_to_write_is_not_found() {
    let doubling: String = (0..40).map(|it| format!("N{it} -> N{0} N{0}\n", it + 1)).collect();
    let source = format!("S -> A | B\nA -> N0\nB -> N0\n{doubling}N40 -> x");
    assert_explained(&source, Method::Lalr, "$", Verdict::Undecided, &[]);
}

#[test]
fn a_sentence_is_written_so_that_it_is_read_back() {
    let grammar = grammar::read("S -> else if | \"else if\"").unwrap().grammar;
    let vocabulary = Vocabulary::new(&grammar);
    let text = vocabulary.write(&grammar, &grammar.rule(1).rhs);
    let read = vocabulary.read(&text).unwrap().into_iter().map(|it| it.0);
    assert_eq!(Vec::from_iter(read), grammar.rule(1).rhs);
}

#[test]
fn conflicts_with_the_same_reductions_have_one_cause() {
    let (_, _, table) = build("S -> if S | if S else S | E\nE -> E + E | E * E | n", Method::Lalr);
    let causes = causes(&table).into_iter().map(|cause| (cause[0].rules[0], cause.len()));
    assert_eq!(Vec::from_iter(causes), [(4, 2), (5, 2), (1, 1)]);
}

/// What is offered for the first conflict: the shift's declarations, then the reduction's.
fn offered(source: &str) -> Vec<String> {
    let (grammar, _, table) = build(source, Method::Lalr);
    let dialect = grammar::read(source).unwrap().dialect;
    let conflict = table.conflicts().next().unwrap();
    let mends = precedence_mends((source, dialect), &grammar, (&table, Method::Lalr), conflict);
    mends.iter().map(|mend| mend.declarations.join("; ")).collect()
}

#[test]
fn a_precedence_is_offered_only_if_it_changes_no_other_cell() {
    assert_eq!(offered("E -> E + E | n"), ["%right +", "%left +"]);
    assert_eq!(offered(DANGLING_ELSE), ["%precedence then; %precedence else"]);
    assert_eq!(offered("%left '*'\n%%\ne: e '+' e | e '*' e | 'n';"), ["%precedence '+'"]);
    // `%left +` would also make the other rule reduce.
    let two_rules = offered("E -> E + E | E + + E | n");
    assert_eq!(two_rules[1], "%precedence +; %precedence PREC_E_1; %prec PREC_E_1");
    assert!(offered("S -> A | B\nA -> a\nB -> a").is_empty());
}
