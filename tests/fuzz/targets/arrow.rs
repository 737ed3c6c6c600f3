#![no_main]

use basecheck_core::grammar::Notation;
use basecheck_engine::Page;
use basecheck_fuzz::{grammar, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("arrow", Page::Grammar), |source: &str| {
    if Notation::of(source) == Notation::Arrow {
        grammar(source);
    }
});
