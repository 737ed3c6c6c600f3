#![no_main]

use basecheck_core::Silent;
use basecheck_core::nested::maser::Checker;
use basecheck_engine::Page;
use basecheck_fuzz::seed;
use std::sync::LazyLock;

static CHECKER: LazyLock<Checker> = LazyLock::new(Checker::new);

libfuzzer_sys::fuzz_target!(init: seed("maser", Page::Nested, |it| Some(it.source.clone() + &it.input)), |source: &str| {
    let _ = CHECKER.check(source, &mut Silent);
});
