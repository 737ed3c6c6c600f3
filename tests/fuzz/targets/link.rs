#![no_main]

use basecheck_engine::{Page, link, text};
use basecheck_fuzz::seed;

fn seed_links_and_files() {
    seed("link", Page::Regex, |it| Some(link::encode(it)));
    seed("link", Page::Encodings, |it| Some(link::save(it)));
    seed("link", Page::Counting, |it| Some(format!("#/counting?source={}&step=1", it.source)));
}

// A link, a saved file, and the decoding that every file goes through first.
libfuzzer_sys::fuzz_target!(init: seed_links_and_files(), |bytes: &[u8]| {
    let Ok(decoded) = text::decode(bytes) else { return };
    let _ = link::decode(&decoded.text);
    if let Ok(document) = link::open(&decoded.text) {
        assert_eq!(link::open(&link::save(&document)), Ok(document));
    }
});
