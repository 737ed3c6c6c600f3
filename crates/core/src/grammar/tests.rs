use super::*;
use crate::lr::{Automaton, Method, Table};
use crate::{Limits, Recorder, Silent};
use proptest::prelude::*;

pub(super) fn rules(source: &str) -> String {
    let grammar = read(source).unwrap_or_else(|errors| panic!("{source}: {errors:?}")).grammar;
    let rules: Vec<_> =
        (1..grammar.rules().len() as RuleId).map(|it| grammar.rule_text(it)).collect();
    rules.join("; ")
}

/// The text at each error or warning, and its message.
pub(super) fn diagnostics(source: &str) -> Vec<String> {
    let found = read(source).map_or_else(|errors| errors, |reading| reading.warnings);
    found.iter().map(|it| format!("{}: {it}", &source[it.span.clone()])).collect()
}

/// The source with the mend of its first error or warning that has one.
pub(super) fn mended(source: &str) -> String {
    let found = read(source).map_or_else(|errors| errors, |reading| reading.warnings);
    let mend = found.into_iter().find_map(|it| it.mend).unwrap_or_else(|| panic!("{source}"));
    let mut text = source.to_owned();
    for (span, replacement) in mend.edits.into_iter().rev() {
        text.replace_range(span, &replacement);
    }
    text
}

/// The rules, the shift/reduce and the reduce/reduce conflicts of the LALR(1) table.
pub(super) fn figures(source: &str) -> [usize; 3] {
    let grammar = read(source).unwrap_or_else(|errors| panic!("{source}: {errors:?}")).grammar;
    let table = table(&grammar);
    [grammar.rules().len() - 1, table.shift_reduce(), table.reduce_reduce()]
}

pub(super) fn table(grammar: &Grammar) -> Table {
    let limits = Limits::default();
    let sets = Sets::new(grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(grammar, &sets, Method::Lalr, &limits, &mut Silent).unwrap();
    Table::new(grammar, &automaton, None, &limits).unwrap()
}

#[test]
fn every_way_to_write_one_grammar_reads_alike() {
    for source in [
        "S -> a S b | ε",
        "S → a S b | ϵ\n",
        "S ::= a S b | λ",
        "S : 'a' S \"b\" | ;",
        "S\n  : a S b\n  | %empty\n  ;",
        "S -> a S b\nS ->",
        "S -> a S b\n  -> epsilon",
        "S -> a S b\n| ''",
        "S->aSb|ε",
        "S → a S b; S → ε",
        "1. S → a S b\n(2) S → ε",
        "# a comment\nS\u{a0}→\u{a0}‘a’\tS “b” | ε // another",
        "S' -> S\nS -> a S b | ε",
        "S' -> S $\nS --> a S b /* empty: */ |",
    ] {
        assert_eq!(rules(source), "S → a S b; S → ε", "{source}");
        assert_eq!(diagnostics(source), [""; 0], "{source}");
    }
}

#[test]
fn arrow_notation_tells_symbols_apart() {
    for (source, expected) in [
        ("E->TE'\nE′->+TE’|ε\nT->(E)|id", "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id"),
        (
            "<a list> ::= <a list>,x | <b>\n<b> ::= y",
            "<a list> → <a list> , x; <a list> → <b>; <b> → y",
        ),
        ("e -> e <= e | e || e | e '|' e | x:=1", "e → e <= e; e → e || e; e → e | e; e → x := 1"),
        ("if-stmt -> x = e ;\ne -> e-x | x", "if-stmt → x = e ;; e → e - x; e → x"),
        ("S -> 'S' S | x", "S → 'S' S; S → x"),
        ("S → A x.\nA → B.\nB → y.", "S → A x; A → B; B → y"),
        ("%left +\nE -> E + E | - E %prec + | x", "E → E + E; E → - E; E → x"),
    ] {
        assert_eq!(rules(source), expected);
    }
}

#[test]
fn bison_files_read_unedited() {
    let source = r#"
        %{ char *s = "%}"; /* %} */ %}
        %name-prefix="x"
        %define api.value.type {std::map<int, std::pair<a, b>>}
        %code requires { if (a) { '}'; } }
        %token <std::vector<std::pair<a, b->c>>> NUM 0x12c _("number") END 0 "end of file"
        %left '+' "minus"
        %token MINUS "minus"
        %%
        a.b[top]: a.b[left] MINUS { x = "}"; // }
                  } <int>{ <% %> }[mid] "number" %dprec 1 %merge <f>
                | %empty { 1'000; }
        c-d: '\n' '\012' error %prec '+'
        %token LATE;
        a.b: c-d LATE END;; | '\''
    "#;
    let expected = "$@1 → ε; $@2 → ε; a.b → a.b MINUS $@1 $@2 \"number\"; a.b → ε; \
                    c-d → '\\n' '\\n' error; a.b → c-d LATE END; a.b → '\\''";
    assert_eq!(rules(source), expected);
    let grammar = read(source).unwrap().grammar;
    let vocabulary = Vocabulary::new(&grammar);
    assert_eq!(vocabulary.terminal("\"end of file\""), Some(END));
    assert_eq!(vocabulary.terminal("NUM"), vocabulary.terminal_with_code(300));
    assert!(grammar.symbols()[vocabulary.terminal("MINUS").unwrap() as usize].precedence.is_some());
}

#[test]
fn diagnostics_name_their_places() {
    let expect = |source: &str, starts: &[&str]| {
        let found = diagnostics(source);
        let agrees =
            found.len() == starts.len() && found.iter().zip(starts).all(|(a, b)| a.starts_with(b));
        assert!(agrees, "{source}: {found:?}");
    };
    expect("S → E; E → E", &["S: the start symbol `S` derives no sentence"]);
    expect("%%\ns: a b;", &["a: `a` is undefined", "b: `b` is undefined"]);
    expect(
        "%%\ns: 'x' | u; u: u 'y'; v: 'z';",
        &["u: the rule `s → u`", "u 'y': the rule", "'z': the rule"],
    );
    expect(
        "%tokn A\n%left B B\n%%\nB: 'ab';",
        &["%tokn: ", "B: `B` already", "B: `B` is used both", "'ab': "],
    );
    expect("%%\ns: 'x' { if (a) {", &["{: this `{` is never closed"]);
    expect("%%\ns: ‘x’;", &["‘: `‘` is a curly quote", "’: `’` is a curly quote"]);
    expect("%union { int a; }\ns: 'x';", &["s: expected `%%` before the first rule"]);
    expect("S -> A b\nA > c", &["A > c: expected a rule"]);
    expect("S -> a B", &["B: `B` is undefined"]);
    expect("S -> a S b | ab", &["ab: `ab` is read as one terminal"]);
    expect("", &[": there are no rules"]);
}

#[test]
fn sets_are_the_textbooks() {
    let grammar = read("E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id")
        .unwrap()
        .grammar;
    let sets = Sets::new(&grammar, &Limits::default(), &mut Silent).unwrap();
    let spell = |set: TerminalSet| grammar.spell(&Vec::from_iter(set.iter()));
    let rows = grammar.nonterminals().skip(1).map(|it| {
        format!("{} {} / {}", sets.is_nullable(it), spell(sets.first(it)), spell(sets.follow(it)))
    });
    let expected = [
        "false ( id / $ )",
        "true + / $ )",
        "false ( id / $ + )",
        "true * / $ + )",
        "false ( id / $ + * )",
    ];
    assert_eq!(Vec::from_iter(rows), expected);
    assert_eq!(Ll1Table::new(&grammar, &sets, &Limits::default()).unwrap().conflicts(), 0);
}

#[test]
fn a_sentence_needs_no_spaces() {
    let grammar = read("E -> E + T | T\nT -> id | i").unwrap().grammar;
    let vocabulary = Vocabulary::new(&grammar);
    let terminals: Vec<_> =
        vocabulary.read("id+i '+' id").unwrap().into_iter().map(|it| it.0).collect();
    assert_eq!(grammar.spell(&terminals), "id + i + id");
    let errors = vocabulary.read("id + idle").unwrap_err();
    assert_eq!((errors[0].span.clone(), errors.len()), (5..9, 1));
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let chain: String = (0..20_000).map(|it| format!("n{it} -> n{}\n", it + 1)).collect();
    let grammar = read(&chain).unwrap().grammar;
    assert!(Sets::new(&grammar, &Limits::default(), &mut Silent).is_ok());
    assert_eq!(Generator::new(&grammar, 0).sentence(0).unwrap().len(), 1);
}

/// Up to four nonterminals and three terminals, in arrow notation.
pub(crate) fn small_grammars() -> impl Strategy<Value = Grammar> {
    let alternative = "([ABCD] |[abc] ){0,3}";
    let rules = prop::collection::vec(prop::collection::vec(alternative, 1..4), 4);
    rules.prop_filter_map("its language is empty", |rules| {
        let lines =
            "ABCD".chars().zip(rules).map(|(lhs, rhs)| format!("{lhs} -> {}\n", rhs.join(" | ")));
        Some(read(&String::from_iter(lines)).ok()?.grammar)
    })
}

pub(crate) fn seeded() -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(4);
    ProptestConfig { cases: 128, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn replaying_the_steps_gives_the_sets(grammar in small_grammars()) {
        let mut trace = Recorder::new(usize::MAX);
        Sets::new(&grammar, &Limits::default(), &mut trace).unwrap();
        let mut replayed = Vec::new();
        for step in trace.steps() {
            match step {
                SetStep::Seeded => replayed.push((SetKind::Follow as u8, grammar.nonterminals().start, END)),
                SetStep::Nullable { rule } => replayed.push((0, grammar.rule(*rule).lhs, 0)),
                SetStep::Grew { kind, symbol, added, .. } => {
                    replayed.extend(added.iter().map(|&it| (*kind as u8, *symbol, it)));
                }
                SetStep::Settled { .. } => {}
            }
        }
        let sets = Sets::new(&grammar, &Limits::default(), &mut Silent).unwrap();
        let mut silent = Vec::new();
        for symbol in grammar.nonterminals() {
            silent.extend(sets.is_nullable(symbol).then_some((0, symbol, 0)));
            silent.extend(sets.first(symbol).iter().map(|it| (1, symbol, it)));
            silent.extend(sets.follow(symbol).iter().map(|it| (2, symbol, it)));
        }
        replayed.sort_unstable();
        silent.sort_unstable();
        prop_assert_eq!(replayed, silent);
    }

    #[test]
    fn no_text_panics_and_every_place_is_in_it(
        sources in prop::collection::vec(
            r#"(%%\n|%token |%left |%start |%prec |%define |%\{|_\(|->|→|::=|[Sab0 \n]|[Sab0 \n]|[:;|'"<>{}\[\]\\/*.ε’é%-]){0,24}"#,
            10,
        ),
    ) {
        for source in sources {
            for error in read(&source).map_or_else(|errors| errors, |reading| reading.warnings) {
                prop_assert!(source.get(error.span).is_some());
            }
        }
    }
}

#[test]
fn the_end_of_input_is_never_merged_away() {
    for ending in ["%token EOF 0;", "%token \"x\" 0; %token A \"x\"; A: ; %token A 0;"] {
        let errors = diagnostics(&format!("%token EOF 0\n%%\ns: EOF;\nEOF: ;\n{ending}"));
        assert!(errors[0].contains("EOF"), "{errors:?}");
    }
}

#[test]
fn many_start_symbols_reach_the_limit_and_a_repeated_one_counts_once() {
    let names: String = (0..300_000).map(|it| format!(" s{it}")).collect();
    let errors = read(&format!("%start{names}\n%%\ns0: ;")).unwrap_err();
    assert!(matches!(errors[0].kind, Error::TooLarge(_)));
    assert_eq!(read("%start s s\n%%\ns: ;").unwrap().grammar.start_rules(), [0]);
}
