#![no_main]

use basecheck_engine::{Document, Page, Unattended, grammar, keys};
use basecheck_fuzz::save_seed;

const VERSION_7: &str = "<structure><type>grammar</type>\
    <production><left>S</left><right>aSb</right></production>\
    <production><left>S</left><right/></production></structure>";
const VERSION_8: &str = "<structure type=\"grammar\">\
    <structure type=\"terminal_alph\"><symbol>id</symbol></structure>\
    <structure type=\"start_var\"><value>S</value></structure>\
    <structure type=\"production_set\"><production><rhs>id</rhs><lhs>S</lhs></production>\
    </structure></structure>";

fn seed() {
    save_seed("jff_grammar", "7", VERSION_7);
    save_seed("jff_grammar", "8", VERSION_8);
}

libfuzzer_sys::fuzz_target!(init: seed(), |source: &str| {
    let document = Document::new(Page::Grammar, source).with_option(keys::READ_AS, "jflap");
    let _ = grammar::analyse(&document, &mut Unattended);
});
