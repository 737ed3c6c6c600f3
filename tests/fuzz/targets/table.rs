#![no_main]

use basecheck_core::automaton::Format;
use basecheck_fuzz::{save_seed, written_automaton};

fn seed() {
    save_seed("table", "tabs", "\t0\t1\tε\n→p\t{p,q}\tp\t∅\n*q\t-\tq\tp\n");
    save_seed("table", "commas", "Title,,\nδ,\"a,b\",Final?\n->p,\"p,q\",no\nq,,yes\n");
    save_seed("table", "markdown", "F = {q_1}\n| | Input `a` |\n|-|-|\n| $\\to q_1$ | q₁ |\n");
}

libfuzzer_sys::fuzz_target!(init: seed(), |source: &str| {
    written_automaton(source, Format::Table);
});
