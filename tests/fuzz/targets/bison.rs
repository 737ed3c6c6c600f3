#![no_main]

use basecheck_core::grammar::BisonFile;
use basecheck_engine::Page;
use basecheck_fuzz::{assert_round_trip, read, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("bison", Page::Grammar), |source: &str| {
    let file = BisonFile::parse(source);
    assert_round_trip(source, file.tree());
    read(source, file.grammar());
});
