#![no_main]

use basecheck_core::words::{Format, WordList};
use basecheck_engine::Page;
use basecheck_fuzz::{assert_placed, read, save_seed, seed_sources};

fn seed() {
    seed_sources("words", Page::Words);
    save_seed("words", "csv", "Trees;;\nrank;word;note\n1;\"fi\"\"g\";\"a\nb\"\n2;é;e\u{301}\n");
    save_seed("words", "counts", "yew 12\nash 5\nfig 3\n");
    save_seed("words", "hunspell", "2\nrun/SG po:verb\nkm\\/h\n");
}

libfuzzer_sys::fuzz_target!(init: seed(), |source: &str| {
    for format in Format::ALL.iter().copied().map(Some).chain([None]) {
        if let Some(list) = read(source, WordList::read_as(source, format)) {
            assert!(list.words().is_sorted_by(|earlier, later| earlier < later));
            assert_placed(source, list.warnings());
        }
    }
});
