#![no_main]

use basecheck_core::lexer::{Lexer, SourceEncoding};
use basecheck_fuzz::{limits, read};

const LEXER: &str = "%x A B\n%%\na+ f();\n<A>b/c ;\n<*>d BEGIN(B);\n<B><<EOF>> return END;\n";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut specification = basecheck_core::lexer::read(LEXER, SourceEncoding::Utf8).unwrap();
    if read(text, specification.assume(text)).is_some() {
        Lexer::new(&specification, &limits()).unwrap();
    }
});
