#![no_main]

use basecheck_core::words::WordList;
use basecheck_engine::Page;
use basecheck_fuzz::{read, seed_sources};

libfuzzer_sys::fuzz_target!(init: seed_sources("words", Page::Words), |source: &str| {
    read(source, WordList::read(source));
});
