use super::*;
use crate::grammar::tests::{seeded, small_grammars};
use crate::grammar::{Grammar, Sets, ShortestSentences, SymbolId, Vocabulary, read};
use crate::{Limits, Recorder, Silent};
use proptest::prelude::*;

struct Analysis {
    grammar: Grammar,
    sets: Sets,
    table: Ll1Table,
    causes: Ll1Causes,
    parser: Ll1Parser,
}

impl Analysis {
    fn of(source: &str) -> Self {
        Self::new(read(source).unwrap().grammar)
    }

    fn new(grammar: Grammar) -> Self {
        let limits = Limits::default();
        let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
        let table = Ll1Table::new(&grammar, &sets, &limits).unwrap();
        let causes = Ll1Causes::new(&grammar, &sets, &table);
        let parser = Ll1Parser::new(&grammar, &sets, &table, &limits).unwrap();
        Self { grammar, sets, table, causes, parser }
    }

    fn described(&self) -> Vec<String> {
        let describe = |it| self.causes.describe(&self.grammar, &self.sets, it);
        self.causes.conflicts().iter().map(describe).collect()
    }

    fn tokens(&self, text: &str) -> Vec<SymbolId> {
        Vocabulary::new(&self.grammar).read(text).unwrap().into_iter().map(|it| it.0).collect()
    }

    fn outcome(&self, text: &str) -> Ll1Outcome {
        self.parser.parse(&self.tokens(text), &mut Silent).outcome
    }
}

const EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";
const DANGLING_ELSE: &str = "S -> i E t S S' | a\nS' -> e S | ε\nE -> b";

#[test]
fn each_conflict_names_its_cause() {
    for (source, expected) in [
        (EXPRESSIONS, &[][..]),
        (
            "E -> E + id | id | id ( )",
            &["direct left recursion: E → E + id", "a common prefix: 2 rules of E begin with id"],
        ),
        ("A -> B x\nB -> A y | z", &["indirect left recursion: B → A y, then A → B x"]),
        ("S -> B S a | b\nB -> ε", &["hidden left recursion: S → B S a, where B can derive ε"]),
        ("S -> A | B\nA -> a\nB -> a", &["FIRST against FIRST: a can begin both S → A and S → B"]),
        (
            DANGLING_ELSE,
            &["FIRST against FOLLOW: e can begin S' → e S, and can follow S' after S' → ε"],
        ),
        (
            "S -> A | ε\nA -> a | ε",
            &["several ways to derive ε: S → A and S → ε both do, so the grammar is ambiguous"],
        ),
    ] {
        assert_eq!(Analysis::of(source).described(), expected);
    }
}

#[test]
fn the_dragon_books_parse_has_its_moves() {
    let analysis = Analysis::of(EXPRESSIONS);
    let mut steps = Recorder::new(100);
    analysis.parser.parse(&analysis.tokens("id + id * id"), &mut steps);
    let text = |step: &Ll1Step| match *step {
        Ll1Step::Expanded { rule, .. } => analysis.grammar.rule_text(rule),
        Ll1Step::Matched => "match".to_owned(),
    };
    assert_eq!(
        steps.steps().iter().map(text).collect::<Vec<_>>().join("; "),
        "E → T E'; T → F T'; F → id; match; T' → ε; E' → + T E'; match; T → F T'; F → id; match; \
         T' → * F T'; match; F → id; match; T' → ε; E' → ε"
    );
    let Analysis { grammar, sets, parser, .. } = &analysis;
    let expected = parser.expected(grammar, sets, &analysis.tokens("id"));
    assert_eq!(grammar.spell_set(expected, false), "{ +, *, $ }");
}

#[test]
fn with_conflicts_the_parser_answers_only_what_it_knows() {
    let is_undecided = |outcome| matches!(outcome, Ll1Outcome::Undecided { .. });
    let dangling = Analysis::of(DANGLING_ELSE);
    assert_eq!(dangling.outcome("i b t i b t a e a"), Ll1Outcome::Accepted);
    assert_eq!(dangling.outcome("i b a"), Ll1Outcome::Rejected);
    // Preferring `A → a` loses this sentence.
    assert!(is_undecided(Analysis::of("S -> A a\nA -> a | ε").outcome("a")));
    assert!(is_undecided(Analysis::of("S -> S a | ε").outcome("a")));
    assert_eq!(Analysis::of("%start a b\n%%\na: 'x'; b: 'y';").outcome("YY_PARSE_b y"), {
        Ll1Outcome::Accepted
    });

    let doubling: String = (0..40).map(|it| format!("n{it} -> n{0} n{0}\n", it + 1)).collect();
    let outcome = Analysis::of(&format!("{doubling}n40 -> ε")).outcome("");
    assert!(matches!(outcome, Ll1Outcome::TooLarge(_)));
}

#[test]
fn the_shortest_sentences_come_once_each_and_say_where_they_stop() {
    let list = |source: &str, count| {
        let grammar = read(source).unwrap().grammar;
        let found = ShortestSentences::new(&grammar, count, &Limits::default());
        let texts: Vec<_> = found.sentences.iter().map(|it| grammar.spell(it)).collect();
        (texts.join(", "), found.is_all, found.cut_by.is_some())
    };
    assert_eq!(list("S -> S S | S | a | ε", 4), ("ε, a, a a, a a a".into(), false, false));
    assert_eq!(list("%%\ns: 'a' | 'b' 'c' | error;", 2), ("'a', 'b' 'c'".into(), true, false));
    let doubling: String = (0..40).map(|it| format!("n{it} -> n{0} n{0}\n", it + 1)).collect();
    let limits = Limits { subset_work: 100_000, ..Limits::DEFAULT };
    let grammar = read(&format!("s -> x | n0\n{doubling}n40 -> x")).unwrap().grammar;
    let found = ShortestSentences::new(&grammar, 5, &limits);
    assert_eq!((found.sentences.len(), found.is_all, found.cut_by.is_some()), (1, false, true));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_causes_cover_just_the_cells_with_conflicts(grammar in small_grammars()) {
        let analysis = Analysis::new(grammar);
        let Analysis { grammar, table, causes, parser, .. } = &analysis;
        prop_assert!(analysis.described().iter().all(|it| !it.contains("  ") && !it.ends_with(' ')));
        for nonterminal in grammar.nonterminals().skip(1) {
            for token in grammar.terminals() {
                let count = table.cell(grammar, nonterminal, token).len();
                prop_assert_eq!(causes.of_cell(nonterminal, token).is_some(), count > 1);
                prop_assert_eq!(parser.probe(nonterminal, token).1, count > 0);
            }
        }
    }
}
