#![no_main]

use basecheck_core::automaton::Format;
use basecheck_fuzz::{save_seed, written_automaton};

const SEED: &str =
    "#states\np;q\n#initial\np\n#accepting\nq\n#alphabet\na\nb\n#transitions\np,q:a,$>q;b>p,q\n";

libfuzzer_sys::fuzz_target!(init: save_seed("noam", "lists", SEED), |source: &str| {
    written_automaton(source, Format::Noam);
});
