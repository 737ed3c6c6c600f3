//! The files of parser generators other than Bison. Every reader gets every input.

#![no_main]

use basecheck_core::grammar::Dialect;
use basecheck_fuzz::{grammar, grammar_as, save_seed};

const SEEDS: [(Dialect, &str); 6] = [
    (
        Dialect::Menhir,
        "%token <t> A B \"b\"\n%left A\n%start <t> s\n%%\ns: | x = list(t(A)); \"b\"? {} %prec A\n\
         let t(x) == ~ = x; <> | option(A; B {}) (* c *)",
    ),
    (Dialect::Jison, "%lex\n%%\n/lex\n%left '+'\n%%\ns : s '+' s -> $1\n | (A[a] | 'b')* {{ }} ;"),
    (
        Dialect::Cup,
        "terminal List<T> A, B;\nnon terminal s;\nprecedence left A;\ns ::= s:l {: :} A s | B %prec A;",
    ),
    (Dialect::Grmtools, "%start S\n%expect 0\n%epp A \"a\"\n%%\nS -> a::T<'a>: S 'A' { '}' } | ;"),
    (
        Dialect::Antlr,
        "grammar G; s : e+? EOF; e[int a] : <assoc=right> e '^' e # P | x=~(A|'b') {p}? | .;\n\
         A : [a\\]] -> skip;",
    ),
    (Dialect::Ply, "Grammar\n\nRule 0     S' -> s\nRule 1     s -> s A\nRule 2     s -> <empty>\n"),
];

fn seed() {
    for (dialect, text) in SEEDS {
        save_seed("generators", dialect.name(), text);
    }
}

libfuzzer_sys::fuzz_target!(init: seed(), |source: &str| {
    for (dialect, _) in SEEDS {
        grammar_as(source, dialect);
    }
    grammar(source);
});
