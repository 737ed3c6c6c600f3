//! GLR against a chart parser and against Bison's GLR parser.

use crate::chart::{self, Trees};
use crate::{random, sample};
use basecheck_core::grammar::{self, Derivation, Grammar, Sets, SymbolId};
use basecheck_core::lr::{self, Automaton, General, Layout, Method, Outcome, Packed, Table};
use basecheck_core::{Limits, Silent};
use basecheck_engine::grammar::ParseReport;
use basecheck_engine::{Document, Page, Unattended};
use basecheck_tests::output_of;
use std::collections::HashSet;
use std::process::Command;

fn tables(grammar: &Grammar, method: Method) -> (Automaton, Table) {
    let limits = Limits::default();
    let sets = Sets::new(grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(grammar, &sets, method, &limits, &mut Silent).unwrap();
    let table = Table::new(grammar, &automaton, None, &limits).unwrap();
    (automaton, table)
}

fn sentences(grammar: &Grammar, longest: usize) -> Vec<Vec<SymbolId>> {
    random::strings(longest).iter().filter_map(|names| chart::terminals(grammar, names)).collect()
}

fn report(source: &str, parser: &str, input: &str) -> ParseReport {
    let document = Document::new(Page::Grammar, source).with_option("parser", parser);
    basecheck_engine::grammar::parse(&document, input.as_bytes(), &mut Unattended).unwrap()
}

#[test]
fn random_grammars_have_the_chart_parsers_trees() {
    const MOST_LISTED: usize = 12;
    let (mut ambiguous, mut infinite) = (0, 0);
    for (number, (source, grammar)) in random::grammars(0..300).enumerate() {
        let (_, table) = tables(&grammar, Method::ALL[number % Method::ALL.len()]);
        let layout = Layout::ALL[number / Method::ALL.len() % Layout::ALL.len()];
        let general = General::new(&grammar, &table, layout, &Limits::default()).unwrap();
        for sentence in sentences(&grammar, 4) {
            let context = format!("{} in {layout:?}\n{source}", grammar.spell(&sentence));
            let (expected, listed) = match chart::trees(&grammar, &sentence) {
                Trees::Finite(count) => {
                    (count.to_string(), count.min(MOST_LISTED as u128) as usize)
                }
                Trees::Infinite => ("infinite".to_owned(), MOST_LISTED),
            };
            let tokens = general.encode(sentence.iter().copied());
            let stepped = general.parse_observed(&tokens, &mut Silent).unwrap();
            assert_eq!(stepped.count().unwrap().to_string(), expected, "{context}");
            let forest = general.parse(&tokens).unwrap();
            assert_eq!(forest.count().unwrap().to_string(), expected, "{context}");
            assert_eq!(forest.rejected_at(), stepped.rejected_at(), "{context}");

            let trees: HashSet<_> = forest.trees().take(MOST_LISTED).map(Result::unwrap).collect();
            assert_eq!(trees.len(), listed, "{context}");
            for rules in trees {
                let tree = Derivation::from_reductions(&grammar, &rules);
                assert_eq!((tree.frontier(), tree.rules_bottom_up()), (sentence.clone(), rules));
            }
            ambiguous += usize::from(listed > 1);
            infinite += usize::from(expected == "infinite");
        }
    }
    assert!(ambiguous > 200 && infinite > 50, "{ambiguous} {infinite}");
}

#[test]
fn a_rejection_tells_membership_and_the_conflict_that_lost_the_sentence() {
    let (limits, mut lost_count) = (Limits::default(), 0);
    for (source, grammar) in random::grammars(300..500) {
        let (automaton, table) = tables(&grammar, Method::Lalr);
        let packed = Packed::new(&grammar, &table, Layout::Dense, &limits, &mut Silent).unwrap();
        for sentence in sentences(&grammar, 4) {
            match packed.reduce(&packed.encode(sentence.iter().copied()), |_| {}) {
                Outcome::Rejected(_) => {}
                Outcome::Accepted => continue,
                // It reduces for ever, which takes a million moves to tell.
                _ => break,
            }
            let lost = lr::lost_sentence(&grammar, &automaton, &table, &sentence, &limits).unwrap();
            let context = format!("{}\n{source}", grammar.spell(&sentence));
            assert_eq!(lost.is_some(), chart::accepts(&grammar, &sentence), "{context}");
            if let Some(lost) = lost {
                let conflict = table.conflict(lost.state, lost.token).expect(&context);
                assert!(conflict.rules.contains(&lost.needed_rule.unwrap()), "{context}");
                lost_count += 1;
            }
        }
    }
    assert!(lost_count > 50, "{lost_count}");
}

#[test]
fn the_conflict_at_fault_is_not_an_earlier_and_harmless_one() {
    let source = "S -> E ; P\nE -> E + E | id\nP -> 0 P 0 | 1 P 1 | ε";
    let report = report(source, "lr", "id + id + id ; 0 1 1 0");
    let lost = report.lost_by.unwrap();
    assert_eq!((report.in_language, lost.position, &*lost.token), (Some(true), 8, "1"));
    assert_eq!(lost.needed, "reduce by rule 6, P → ε");
}

#[test]
fn precedence_narrows_the_trees_and_is_named_where_it_loses_a_sentence() {
    let source = "%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | e '*' e | 'n';";
    assert_eq!(report(source, "general", "n + n + n < n").trees.unwrap(), "1");
    assert_eq!(report(source, "general", "n * n * n").trees.unwrap(), "2");
    for parser in ["lr", "general"] {
        let lost = report(source, parser, "n < n < n").lost_by.unwrap();
        assert_eq!((lost.by_precedence, lost.position), (true, 3));
        assert_eq!(report(source, parser, "n < < n").in_language, Some(false));
    }
}

#[test]
fn a_sum_of_100_operands_has_catalans_number_of_trees_and_a_far_longer_one_is_refused() {
    let sum = |operands: usize| vec!["id"; operands].join(" + ");
    let catalan_99 = "227508830794229349661819540395688853956041682601541047340";
    assert_eq!(report("E -> E + E | id", "general", &sum(100)).trees.unwrap(), catalan_99);

    let mut limits = Limits::default();
    limits.table_cells = 40_000;
    let builder = basecheck_core::facade::Builder::new().limits(limits);
    let parser = builder.general_parser("E -> E + E | id").unwrap();
    let error = parser.parse(sum(5_000).split(' ')).unwrap_err().to_string();
    assert_eq!(error, "this passes the limit of 10,000 nodes in a forest or its stack");
}

#[test]
fn the_expected_tokens_are_those_of_every_stack() {
    let source = "S -> A x y | B x z | c\nA -> ε\nB -> ε";
    assert_eq!(report(source, "general", "x c").error.unwrap().expected, ["y", "z"]);
}

#[test]
fn a_table_with_no_conflict_keeps_its_arrays() {
    let grammar = grammar::read(&sample("pascal.y")).unwrap().grammar;
    let json = grammar::read(&sample("json.y")).unwrap().grammar;
    let mut compared = 0;
    for grammar in [grammar, json] {
        let ((_, table), limits) = (tables(&grammar, Method::Lalr), Limits::default());
        for &layout in Layout::ALL.iter().filter(|_| table.conflicts().next().is_none()) {
            let packed = Packed::new(&grammar, &table, layout, &limits, &mut Silent).unwrap();
            let general = General::new(&grammar, &table, layout, &limits).unwrap();
            assert_eq!((general.image(), general.bytes()), (packed.image(), packed.bytes()));
            compared += 1;
        }
    }
    assert!(compared >= Layout::ALL.len());
}

/// Prints what Bison's parser reduces by on each argument, whose characters are tokens.
const DRIVER: &str = r#"
#include <stdio.h>
static const char *input, *complaint;
static int yylex(void) { return *input ? *input++ : 0; }
static void yyerror(const char *message) { complaint = message; }
#include "g.c"
int main(int argc, char **argv) {
    while ((input = *++argv)) puts(yyparse() ? complaint : "accepted");
}
"#;

#[test]
fn dprec_and_precedence_choose_as_in_bisons_glr_parser() {
    const RULES: [&str; 12] = [
        "s: d %dprec 2",
        "s: e ';' %dprec 1",
        "s: 'i' s %dprec 4",
        "s: 'i' s 'l' s %dprec 3",
        "d: 't' n ';'",
        "d: 't' n '=' e ';'",
        "n: 'x'",
        "n: '(' n ')'",
        "e: 'x'",
        "e: 't' '(' e ')'",
        "e: e '=' e",
        "e: e '+' e",
    ];
    let mut source = "%glr-parser\n%right '='\n%%\n".to_owned();
    for (number, rule) in (1..).zip(RULES) {
        source += &format!("{rule} {{ printf(\"{number} \"); }};\n");
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), &source).unwrap();
    std::fs::write(folder.path().join("driver.c"), DRIVER).unwrap();
    output_of(Command::new("bison").args(["-Wnone", "-o", "g.c", "g.y"]).current_dir(&folder));
    output_of(Command::new("cc").args(["-o", "driver", "driver.c"]).current_dir(&folder));

    let mut sentences = crate::sentences(&source, 300, 12);
    // Bison compares trees two by two, and stops at a tie even if a third tree beats both.
    sentences.retain(|sentence| sentence.iter().filter(|token| *token == "'l'").count() < 2);
    let arguments = sentences.iter().map(|sentence| sentence.concat().replace('\'', ""));
    let output = output_of(Command::new(folder.path().join("driver")).args(arguments));
    let mut verdicts = [0; 3];
    for (sentence, theirs) in sentences.iter().zip(output.lines()) {
        let ours = report(&source, "", &sentence.join(" "));
        let rules = String::from_iter(ours.reductions.iter().map(|rule| format!("{rule} ")));
        let (verdict, ending) = match ours.trees.as_deref().unwrap() {
            "0" => (0, "syntax error".to_owned()),
            "1" => (1, format!("{rules}accepted")),
            _ => (2, "syntax is ambiguous".to_owned()),
        };
        // Bison stops at an ambiguity, even where a syntax error follows.
        let stopped_early = verdict == 0 && theirs.ends_with("ambiguous");
        assert!(theirs.ends_with(&ending) || stopped_early, "{sentence:?}: {theirs} / {ending}");
        verdicts[verdict] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 5), "{verdicts:?}");
}
