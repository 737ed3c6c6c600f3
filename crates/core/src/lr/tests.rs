use super::*;
use crate::grammar::tests::{seeded, small_grammars};
use crate::grammar::{self, END, Generator, Sets, SymbolId, Vocabulary};
use crate::pack::ArrayId;
use crate::{Limits, Recorder, Silent};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

const EXPRESSIONS: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";

struct Built {
    grammar: Grammar,
    sets: Sets,
    automaton: Automaton,
    table: Table,
}

impl Built {
    fn new(grammar: &Grammar, method: Method) -> Self {
        let limits = Limits::default();
        let sets = Sets::new(grammar, &limits, &mut Silent).unwrap();
        let automaton = Automaton::new(grammar, &sets, method, &limits, &mut Silent).unwrap();
        let table = Table::new(grammar, &automaton, None, &limits).unwrap();
        Self { grammar: grammar.clone(), sets, automaton, table }
    }

    fn from(source: &str, method: Method) -> Self {
        Self::new(&grammar::read(source).unwrap().grammar, method)
    }

    fn packed(&self, layout: Layout) -> Packed {
        Packed::new(&self.grammar, &self.table, layout, &Limits::default(), &mut Silent).unwrap()
    }

    fn terminals(&self, text: &str) -> Vec<SymbolId> {
        Vocabulary::new(&self.grammar).read(text).unwrap().into_iter().map(|it| it.0).collect()
    }

    /// The outcome and the first reductions, on which all layouts must agree.
    fn parse(&self, terminals: &[SymbolId]) -> (Outcome, Vec<u32>) {
        let results = Layout::ALL.iter().map(|&layout| {
            let (packed, mut rules) = (self.packed(layout), Vec::new());
            let tokens = packed.encode(terminals.iter().copied());
            (
                packed.reduce(&tokens, |rule| rules.extend((rules.len() < 500).then_some(rule))),
                rules,
            )
        });
        let results: Vec<_> = results.collect();
        assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
        results[0].clone()
    }
}

#[test]
fn the_expression_table_is_the_dragon_books() {
    let Built { grammar, table, .. } = Built::from(EXPRESSIONS, Method::Slr);
    let row = |state| {
        let actions = grammar.terminals().map(|token| match table.action(state, token) {
            Action::Error => ".".to_owned(),
            Action::Shift(to) => format!("s{to}"),
            Action::Reduce(rule) => format!("r{rule}"),
            Action::Accept => "acc".to_owned(),
        });
        let gotos = grammar.nonterminals().filter_map(|it| table.goto(state, it));
        actions.chain(gotos.map(|to| to.to_string())).collect::<Vec<_>>().join(" ")
    };
    // The columns are $ + * ( ) id, and then the gotos.
    let expected = [
        ". . . s4 . s5 1 2 3",
        "acc s6 . . . .",
        "r2 r2 s7 . r2 .",
        "r4 r4 r4 . r4 .",
        ". . . s4 . s5 8 2 3",
        "r6 r6 r6 . r6 .",
        ". . . s4 . s5 9 3",
        ". . . s4 . s5 10",
        ". s6 . . s11 .",
        "r1 r1 s7 . r1 .",
        "r3 r3 r3 . r3 .",
        "r5 r5 r5 . r5 .",
    ];
    assert_eq!(Vec::from_iter((0..table.state_count() as u32).map(row)), expected);
}

#[test]
fn reported_grammars_have_their_known_figures() {
    use Method::{Lalr, Lr0, Lr1, Slr};
    let lists = "S → [ L ] | x\nL → L , S | S";
    let assignments = "S → L = R | R\nL → * R | id\nR → L";
    let merged = "S → a A d | b B d | a B e | b A e\nA → c\nB → c";
    let unbounded = "S → X p | Y q\nX → p X q | p q\nY → p Y q q | p q q";
    for (source, method, states, conflicts, class) in [
        (lists, Lalr, Some(9), (0, 0), Some(Lr0)),
        (lists, Lr1, Some(13), (0, 0), Some(Lr0)),
        (EXPRESSIONS, Lr0, Some(12), (2, 0), Some(Slr)),
        (EXPRESSIONS, Lr1, Some(22), (0, 0), Some(Slr)),
        (assignments, Slr, Some(10), (1, 0), Some(Lalr)),
        (assignments, Lalr, Some(10), (0, 0), Some(Lalr)),
        (assignments, Lr1, Some(14), (0, 0), Some(Lalr)),
        (merged, Lalr, Some(13), (0, 2), Some(Lr1)),
        (merged, Lr1, Some(14), (0, 0), Some(Lr1)),
        (unbounded, Lalr, None, (1, 0), None),
        (unbounded, Lr1, None, (1, 0), None),
    ] {
        let Built { grammar, sets, automaton, table } = Built::from(source, method);
        assert_eq!(states.unwrap_or(table.state_count()), table.state_count(), "{source}");
        assert_eq!((table.shift_reduce(), table.reduce_reduce()), conflicts, "{source}");
        assert_eq!(smallest_class(&grammar, &sets, &automaton, &Limits::default()), Ok(class));
    }
}

#[test]
fn a_small_double_array_cell_by_cell() {
    // 0: • S   1: S •   2: a • S   3: b •   4: a S •
    let packed = Built::from("S → a S | b", Method::Lalr).packed(Layout::DoubleArray);
    let cells = |id| Vec::from_iter(packed.image()[id].signed_values());
    // The symbols $ a b S' S are 0 to 4, and 5 marks a cell that no symbol leads to.
    assert_eq!(cells(ArrayId::Base), [1, 0, 7, 1, 2, 0, 0, -3, 0, 0, 0, 0]);
    assert_eq!(cells(ArrayId::Check), [5, 5, 5, 1, 5, 2, -2, 0, 5, 5, 4, -1]);
    assert_eq!([0, 1, 2, 3, 4].map(|state| packed.unified_cell(state).unwrap()), [0, 2, 3, 5, 10]);
}

#[test]
fn a_nonassoc_error_survives_default_reductions() {
    let built = Built::from("%nonassoc '<'\n%%\ne: e '<' e | 'x';", Method::Lalr);
    assert_eq!(built.parse(&built.terminals("x < x")).0, Outcome::Accepted);
    assert_eq!(built.parse(&built.terminals("x < x < x")).0, Outcome::Rejected(3));
}

#[test]
fn a_cycle_ends_the_parse() {
    for (source, text) in
        [("%start s\n%%\na: a | 'x'; s: a;", "x"), ("%token END 0\n%%\ns: l 'x'; l: l END | ;", "")]
    {
        let built = Built::from(source, Method::Lalr);
        assert!(matches!(built.parse(&built.terminals(text)).0, Outcome::Endless(_)), "{source}");
    }
}

#[test]
fn deep_nesting_grows_the_stack() {
    let built = Built::from("S → ( S ) | x", Method::Lalr);
    let text = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(built.parse(&built.terminals(&text)).0, Outcome::Accepted);
}

#[test]
fn errors_and_conflicts_are_explained() {
    let built = Built::from(EXPRESSIONS, Method::Lalr);
    let expected =
        |text| built.grammar.spell(&built.table.expected(&built.grammar, &built.terminals(text)));
    assert_eq!([expected("id"), expected("( id"), expected("id +")], ["$ + *", "+ * )", "( id"]);

    let Built { grammar, table, .. } =
        Built::from("S → i E t S | i E t S e S | a a | b\nE → c c", Method::Lalr);
    let state = table.conflicts().next().unwrap().state;
    let tokens: Vec<_> = Prefixes::new(&grammar, &table).tokens(&grammar, state).collect();
    assert_eq!(grammar.spell(&tokens), "i c c t b");
}

#[test]
fn too_many_states_are_refused() {
    let Built { grammar, sets, .. } = Built::from(EXPRESSIONS, Method::Lalr);
    let limits = Limits { dfa_states: 21, ..Limits::default() };
    let refusal = Automaton::new(&grammar, &sets, Method::Lr1, &limits, &mut Silent).unwrap_err();
    assert_eq!(refusal.to_string(), "this passes the limit of 21 LR states");
}

/// Each item's lookaheads, merged over the states that have the same kernel.
fn merged_lookaheads(built: &Built) -> BTreeMap<(Vec<Item>, Item), BTreeSet<SymbolId>> {
    let Built { grammar, sets, automaton, .. } = built;
    let mut merged = BTreeMap::<_, BTreeSet<_>>::new();
    for state in 0..automaton.state_count() as u32 {
        let lookaheads = automaton.lookaheads(grammar, sets, state, usize::MAX);
        for (item, tokens) in automaton.items(grammar, state).into_iter().zip(lookaheads) {
            merged.entry((automaton.kernel(state).collect(), item)).or_default().extend(tokens);
        }
    }
    merged
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn lalr_is_canonical_lr_with_its_cores_merged(grammar in small_grammars()) {
        let [lalr, canonical] = [Method::Lalr, Method::Lr1].map(|it| Built::new(&grammar, it));
        prop_assert_eq!(merged_lookaheads(&lalr), merged_lookaheads(&canonical));
    }

    #[test]
    fn replaying_the_steps_gives_the_automaton(grammar in small_grammars(), canonical: bool) {
        let method = if canonical { Method::Lr1 } else { Method::Lalr };
        let Built { sets, automaton, .. } = Built::new(&grammar, method);
        let mut trace = Recorder::new(usize::MAX);
        Automaton::new(&grammar, &sets, method, &Limits::default(), &mut trace).unwrap();
        let mut states: Vec<(BTreeSet<Item>, BTreeSet<_>)> = Vec::new();
        for step in trace.steps() {
            match *step {
                ItemStep::Started => states.push(([Item { rule: 0, dot: 0 }].into(), [].into())),
                ItemStep::Expanded { state, cause } => {
                    let rules = grammar.rules_of(cause.next(&grammar).unwrap());
                    states[state as usize].0.extend(rules.iter().map(|&rule| Item { rule, dot: 0 }));
                }
                ItemStep::Moved { from, symbol, to, is_new } => {
                    let items = states[from as usize].0.iter().filter(|it| it.next(&grammar) == Some(symbol));
                    let kernel = items.map(|&it| Item { dot: it.dot + 1, ..it }).collect();
                    states.extend(is_new.then_some((kernel, [].into())));
                    states[from as usize].1.insert((symbol, to));
                }
                ItemStep::Split { .. } => prop_assert!(false, "only IELR(1) splits"),
            }
        }
        let silent = (0..automaton.state_count() as u32).map(|state| {
            let moves = automaton.moves(state).iter().copied();
            (automaton.items(&grammar, state).into_iter().collect(), moves.collect())
        });
        prop_assert_eq!(states, Vec::from_iter(silent));
    }

    #[test]
    fn layouts_agree_and_accept_the_language(grammar in small_grammars(), seed: u64, method in 0..Method::ALL.len()) {
        let built = Built::new(&grammar, Method::ALL[method]);
        let mut sentence = Generator::new(&grammar, seed).sentence(12).unwrap();
        let outcome = built.parse(&sentence).0;
        if built.table.conflicts().next().is_none() {
            prop_assert_eq!(outcome, Outcome::Accepted);
            let turn = seed as usize % sentence.len().max(1);
            sentence.rotate_left(turn);
            if let Outcome::Rejected(at) = built.parse(&sentence).0 {
                let expected = built.table.expected(&grammar, &sentence[..at]);
                prop_assert!(!expected.is_empty() && !expected.contains(sentence.get(at).unwrap_or(&END)));
            }
        }
    }
}

fn alternatives(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect::<Vec<_>>().join(" | ")
}

#[test]
fn a_set_that_grows_by_each_of_many_rules_is_within_the_limit() {
    let source = format!("s -> {} | ε", alternatives(10_000, |it| format!("s t{it}")));
    let grammar = grammar::read(&source).unwrap().grammar;
    let sets = Sets::new(&grammar, &Limits::default(), &mut Silent).unwrap();
    let start = grammar.rule(1).lhs;
    assert_eq!((sets.first(start).len(), sets.follow(start).len()), (10_000, 10_001));
}

#[test]
fn too_many_lookaheads_are_refused_before_any_is_resolved() {
    let source = format!("l -> l s | s\ns -> {}", alternatives(12_000, |it| format!("t{it}")));
    let (grammar, limits) = (grammar::read(&source).unwrap().grammar, Limits::default());
    let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(&grammar, &sets, Method::Slr, &limits, &mut Silent).unwrap();
    assert_eq!(Table::new(&grammar, &automaton, None, &limits).unwrap_err().what, "lookaheads");
}
