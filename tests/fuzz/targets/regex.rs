#![no_main]

use basecheck_core::regex::Syntax;
use basecheck_engine::Page;
use basecheck_fuzz::{pattern, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("regex", Page::Regex), |source: &str| {
    pattern(source, Syntax::Standard);
});
