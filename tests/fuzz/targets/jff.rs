#![no_main]

use basecheck_engine::{Document, Page, Session, Unattended};
use basecheck_fuzz::{save_seed, seed};

const EXPRESSION: &str = "<structure><type>re</type><expression>(a+!)b*</expression></structure>";
const VERSION_8: &str = "<structure type='fsa'>\
    <structure type='state_set'><state><id>0</id></state></structure>\
    <structure type='start_state'><state><id>0</id></state></structure>\
    <structure type='transition_set'><fsa_trans>\
    <from><id>0</id></from><to><id>0</id></to><input>a,b</input>\
    </fsa_trans></structure></structure>";

fn seed_all() {
    seed("jff", Page::Regex, jff);
    save_seed("jff", "expression", EXPRESSION);
    save_seed("jff", "version-8", VERSION_8);
}

fn jff(document: &Document) -> Option<String> {
    Some(Session::default().download(document, "jff", false, &mut Unattended).ok()?.text)
}

libfuzzer_sys::fuzz_target!(init: seed_all(), |source: &str| {
    if source.contains("<structure") {
        jff(&Document::new(Page::Regex, source));
    }
});
