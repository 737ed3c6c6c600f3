#![no_main]

use basecheck_core::counting::Constraint;
use basecheck_engine::Page;
use basecheck_fuzz::{read, seed};

libfuzzer_sys::fuzz_target!(init: seed("formula", Page::Counting, |it| it.option("where").map(String::from)), |source: &str| {
    read(source, Constraint::new(source, &["x", "y", "z"].map(String::from)));
});
