#![no_main]

use basecheck_core::automaton;
use basecheck_engine::Page;
use basecheck_fuzz::{limits, read, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("automaton", Page::Regex), |source: &str| {
    if let Some(first) = read(source, automaton::read(source, &limits())) {
        let written = automaton::write(&first);
        let again = automaton::read(&written, &Default::default());
        assert!(again.is_ok_and(|it| it.states().len() == first.states().len()), "{written}");
    }
});
