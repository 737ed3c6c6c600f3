#![no_main]

//! What a file goes through before its reader: its encoding, its kind, and its comments.

use basecheck_engine::{Page, link, text};
use basecheck_fuzz::seed;

fn seed_every_page() {
    for &page in Page::ALL {
        seed("file", page, |document| Some(document.source.chars().take(400).collect()));
    }
}

libfuzzer_sys::fuzz_target!(init: seed_every_page(), |bytes: &[u8]| {
    let Ok(file) = text::decode(bytes) else { return };
    let _ = (Page::detect("", &file.text), link::is_link(&file.text), link::open_file(bytes));
    for page in Page::ALL {
        for error in page.document_of_file(file.clone()).err().into_iter().flat_map(|it| it.errors) {
            assert!(file.text.get(error.start..error.end).is_some(), "{error:?}");
        }
    }
});
