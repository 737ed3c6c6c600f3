use crate::grammar::tests::{diagnostics, mended, rules};
use crate::grammar::{Dialect, Warning, read, read_as};

#[test]
fn marks_that_are_terminals_raise_no_doubt() {
    for source in [
        "T -> T * F | F\nF -> ( T ) | id",
        "A -> [ L ] | a\nL -> L , A | B\nB -> { A }",
        "R -> R * | ( R ) | R R | R + R | a",
        "R -> R '|' R | R R | R* | (R)* | a",
        "re -> re '|' rep | rep\nrep -> atom* | atom+ | atom? | atom\natom -> ( re ) | char",
        "E -> E E + | E E * | 'a' | 'b'",
        "S -> [S]S | (S)S | {S}S | ε",
        "E->E+T|T\nT->T*F|F\nF->(E)|a",
        "s -> if ( e ) { s } else { s } | id = e ;\ne -> id [ e ] | e ? e : e | * e | e ++ | id ( )",
        "value -> { value } | [ value ] | string | null",
        "e: e '+' t | t;\nt: '(' e ')' | ID;",
        "S -> 'if' ( E ) S | 'x'\nE -> 'y' | E [ E ]",
        "d -> * d | (* d) | id | d ( * )",
        "bracket -> ( | ) | [ | ]",
        "op -> + | - | ^",
        "L -> a | b | c | d | e",
        "rel -> ∈ | ⊂",
        "S -> x ∈ S | y",
        "T -> T / F\nT -> F\nF -> id",
        "S -> IF E THEN S | True\nE -> op | E x | T\nT -> num",
        "S -> aSbS | abba | ε",
        "%token ab e\nS -> ab S | e",
    ] {
        assert_eq!(read(source).unwrap().dialect, Dialect::Plain, "{source}");
        assert_eq!(diagnostics(source), [""; 0], "{source}");
    }
}

#[test]
fn every_style_of_ebnf_reads_alike() {
    for source in [
        "list = \"(\" [ x { \",\" x } ] \")\" .",
        "(* ISO's *)\nlist = '(', [ x, { ',', x } ], ')' ;",
        "[1] list ::= '(' ( x ( ',' x )* )? ')' [VC: none]",
        "list\n  : '(' (x (',' x)*)? ')'\n  ;",
        "list -> '(' [x (',' x)*] ')'",
        "list -> ( [ x { , x } ] )",
        "The rule:\r\n```ebnf\r\nlist = “(” [ x { “,” x } ] “)”;\r\n```\r\nThat is all.",
    ] {
        let expected = "list → ( list_opt; list_opt → x list_rep; list_opt → ); \
                        list_rep → , x list_rep; list_rep → )";
        assert_eq!(rules(source), expected, "{source}");
        assert_eq!(diagnostics(source), [""; 0], "{source}");
    }
}

#[test]
fn sets_ranges_counts_and_spaced_names_are_spelt_out() {
    let choice = "d → d_choice; d_choice → 0; d_choice → 1; d_choice → 2";
    assert_eq!(rules("d ::= [0-1#x32]"), choice);
    assert_eq!(rules("d = '0' .. '2' ."), choice);
    assert_eq!(rules("d = '0' | … | '2' ."), "d → 0; d → 1; d → 2");
    assert_eq!(
        rules("two bits = 2 * one bit;\none bit = '0';"),
        "two_bits → one_bit one_bit; one_bit → 0"
    );
    assert_eq!(rules("s = 'a', { 'b' }- ;"), "s → a b s_rep; s_rep → b s_rep; s_rep → ε");
    assert!(diagnostics("s ::= [^a-z]")[0].contains("one terminal"));
    assert_eq!(diagnostics("s = 'a', (t - 'b');\nt = 'b';").len(), 1);
}

#[test]
fn what_may_be_ebnf_stays_plain_and_says_so() {
    for source in [
        "S -> a* b",
        "decl -> type* id\ntype -> int",
        "<int> ::= [ <sign> ] n\n<sign> ::= + | -",
        "s -> if c then s [ else s ] | x",
        "s -> begin { s } end | x",
        "s -> 'while' c { body } | 'skip'",
    ] {
        let reading = read(source).unwrap();
        assert!(matches!(reading.warnings[0].kind, Warning::MayBeEbnf(_)), "{source}");
        let plain = read_as(source, Dialect::Plain).unwrap();
        assert_eq!((&plain.grammar, plain.warnings.len()), (&reading.grammar, 0));
        let extended = read_as(source, Dialect::Ebnf).unwrap().grammar;
        assert!(extended.symbols().iter().any(|symbol| symbol.is_helper), "{source}");
    }
}

#[test]
fn shorthand_is_read_as_meant() {
    for (source, expected) in [
        ("S -> aS | ∈", "S → a S; S → ε"),
        ("sign -> + | - | Є", "sign → +; sign → -; sign → ε"),
        ("S \\to a S | \\varepsilon", "S → a S; S → ε"),
        (
            "E -> TE'\nE' -> + TE' | ε\nT -> ( E ) | id",
            "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id",
        ),
        ("\"a b\" -> x \"a b\" | y", "a b → x a b; a b → y"),
        ("s -> cafe\u{301} s | x", "s → cafe\u{301} s; s → x"),
        ("```\nS -> a\n```", "S → a"),
        ("S -> a\n```", "S → a"),
    ] {
        assert_eq!(rules(source), expected);
        assert_eq!(diagnostics(source), [""; 0], "{source}");
    }
}

#[test]
fn each_slip_has_a_mend_that_leaves_no_warning() {
    for word in ["e", "#", "@", "^", "lambda", "empty", "EMPTY", "null", "&"] {
        assert_eq!(rules(&mended(&format!("S -> aSb | {word}"))), "S → a S b; S → ε", "{word}");
    }
    for (source, expected) in [
        ("<s> ::= <empty> | a <s>", "<s> → ε; <s> → a <s>"),
        ("S->aSb/ε", "S → a S b; S → ε"),
        ("S -> x O\nO -> +/-", "S → x O; O → +; O → -"),
        ("S -> whileCdoS | ab\nC -> c", "S → while C do S; S → a b; C → c"),
        ("S -> A A\nA -> ab", "S → A A; A → a b"),
        ("S -> a B", "S → a B"),
        ("S -> a;", "S → a ;"),
        ("d -> 0 | 1\nn -> d | n d", "d → 0; d → 1; n → d; n → n d"),
        ("s -> x { , x } b\nb -> { x }", "s → x s_rep; s_rep → , x s_rep; s_rep → b; b → { x }"),
        (
            "s = 'a' 'b' 'c' 'd' 'f' 'g' 'h' 'i' 'j' 'k' : 'l'? .",
            "s → a b c d f g h i j k : s_opt; s_opt → l; s_opt → ε",
        ),
    ] {
        let mended = mended(source);
        assert_eq!(rules(&mended), expected, "{mended}");
        assert_eq!(diagnostics(&mended), [""; 0], "{mended}");
    }
}

#[test]
fn latex_has_its_own_arrow_and_bar() {
    let grammar = crate::grammar::read(r"S \rightarrow a S b \mid \varepsilon").unwrap().grammar;
    assert_eq!([grammar.rule_text(1), grammar.rule_text(2)], ["S → a S b", "S → ε"]);
}

#[test]
fn a_spaced_star_before_a_literal_is_doubted_and_repeats_in_ebnf() {
    let source = r#"call ::= name "(" arg * ")""#;
    assert_eq!(read(source).unwrap().warnings.len(), 1);
    let grammar = read_as(source, Dialect::Ebnf).unwrap().grammar;
    assert_eq!(grammar.rule_text(2), "call_rep → arg call_rep");
}
