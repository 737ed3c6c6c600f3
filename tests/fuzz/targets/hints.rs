#![no_main]

use basecheck_engine::{Document, Page, keys, regex};
use basecheck_fuzz::{save_seed, seed_sources};

fn seed() {
    seed_sources("hints", Page::Regex);
    save_seed("hints", "textbook", "{0,1}* U ($+Φ).1");
    save_seed("hints", "latex", r"$\left(0 \cup \varepsilon\right)^{*}\{a,b\}$");
    save_seed("hints", "standard", "/(?i:a | [:alpha:])¥/s");
}

// Every mend must fit the text that it is for. A count in braces only costs time.
libfuzzer_sys::fuzz_target!(init: seed(), |source: &str| {
    if source.split('{').skip(1).any(|rest| rest.starts_with(|it: char| it.is_ascii_digit() || it == ',')) {
        return;
    }
    for syntax in ["standard", "textbook"] {
        let document = Document::new(Page::Regex, source).with_option(keys::SYNTAX, syntax);
        let document = document.with_option(keys::ENCODING, "koi8-r");
        let problems = regex::find(&document, &mut &b""[..], &mut |_, _| {})
            .unwrap_or_else(|failure| [failure.errors, failure.warnings].concat());
        for problem in problems.iter().filter(|problem| problem.mend.is_some()) {
            assert!(document.mended(problem).is_some(), "{problem:?}");
        }
    }
});
