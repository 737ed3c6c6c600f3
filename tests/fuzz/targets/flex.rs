#![no_main]

use basecheck_core::lexer::{self, Lexer, SourceEncoding};
use basecheck_engine::Page;
use basecheck_fuzz::{limits, read, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("flex", Page::Lexer), |source: &str| {
    if let Some(specification) = read(source, lexer::read(source, SourceEncoding::Utf8)) {
        let _ = Lexer::new(&specification, &limits());
    }
});
