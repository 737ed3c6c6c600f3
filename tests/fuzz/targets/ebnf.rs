#![no_main]

use basecheck_core::grammar::Dialect;
use basecheck_fuzz::{grammar, grammar_as, save_seed};

const SEEDS: [&str; 4] = [
    "list = \"(\" [ x { \",\" x } ] \")\" .\nx = \"a\" .. \"f\" | list .",
    "(* ISO *)\ntwo bits = 2 * bit, { bit }-, ? more ? ;\nbit = '0' | … | '7' ;",
    "[1] name ::= [a-z_] ([a-z#x2D] | [^ ])* tail? [VC: none]",
    "%left +\nE -> T { (+|-) T } %prec +\nT -> ( E ) | aT/∈ | e",
];

fn seed() {
    for (index, text) in SEEDS.iter().enumerate() {
        save_seed("ebnf", &index.to_string(), text);
    }
}

libfuzzer_sys::fuzz_target!(init: seed(), |source: &str| {
    grammar_as(source, Dialect::Ebnf);
    grammar(source);
});
