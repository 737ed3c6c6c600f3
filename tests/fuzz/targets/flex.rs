#![no_main]

use basecheck_core::lexer::{FlexFile, Lexer, SourceEncoding};
use basecheck_engine::Page;
use basecheck_fuzz::{assert_round_trip, limits, read, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("flex", Page::Lexer), |source: &str| {
    let file = FlexFile::parse(source, SourceEncoding::Utf8);
    assert_round_trip(source, file.tree());
    if let Some(specification) = read(source, file.specification()) {
        let _ = Lexer::new(&specification, &limits());
    }
});
