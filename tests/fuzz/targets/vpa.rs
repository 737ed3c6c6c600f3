#![no_main]

use basecheck_core::nested::Vpa;
use basecheck_engine::Page;
use basecheck_fuzz::{limits, read, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("vpa", Page::Nested), |source: &str| {
    read(source, Vpa::read(source, &limits()));
});
