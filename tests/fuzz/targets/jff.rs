#![no_main]

use basecheck_engine::{Document, Page, Session, Unattended};
use basecheck_fuzz::seed;

fn jff(document: &Document) -> Option<String> {
    Some(Session::default().download(document, "jff", false, &mut Unattended).ok()?.text)
}

libfuzzer_sys::fuzz_target!(init: seed("jff", Page::Regex, jff), |source: &str| {
    if source.contains("<structure") {
        jff(&Document::new(Page::Regex, source));
    }
});
