#![no_main]

use basecheck_core::facade::{Builder, Dictionary, Lexer, Parser, Regex};
use basecheck_core::table::Table;
use basecheck_core::{Recorder, lr, scan, table, words};
use basecheck_fuzz::save_seed;

const TEXT: &str = "#a\nif f (12..3+\"x y\") éüx\nabx 語42\n";
/// So many copies of the text fill the lanes of a tuned table.
const COPIES_FOR_LANES: usize = 500;
/// A forged table may give a thousand empty tokens a byte, or reduce a million times a token.
const MOST_ITEMS: usize = 20_000;

const LENGTH_FIELD: std::ops::Range<usize> = 12..20;
const CHECKSUM_BYTES: usize = 4;

fn seed() {
    let lexers = [
        "%x S\n%%\n^#.* ;\n[a-z]+/\" \"*\\( return F;\n\\\" yy_push_state(S);\n<S>\\\" BEGIN(0);\n",
        "%%\nif |\nwhile |\nreturn |\n[a-z]+ |\n[0-9]+ return yytext[0];\n",
    ];
    for name in table::Layout::ALL.iter().map(|layout| layout.name()) {
        let builder = Builder::new().layout(name);
        let regex = builder.regex("^[a-cé-ü]+x|語[0-9]$").unwrap();
        save_seed("image", &format!("regex-{name}"), regex.to_bytes());
        for (index, source) in lexers.iter().enumerate() {
            let lexer = builder.lexer(source).unwrap();
            save_seed("image", &format!("lexer-{index}-{name}"), lexer.to_bytes());
        }
    }
    for name in lr::Layout::ALL.iter().map(|layout| layout.name()) {
        let parser = Builder::new().layout(name).parser("E -> E + T | T\nT -> ( E ) | a | ε");
        save_seed("image", &format!("parser-{name}"), parser.unwrap().to_bytes());
    }
    for name in words::Layout::ALL.iter().map(|layout| layout.name()) {
        let dictionary = Builder::new().layout(name).dictionary("if\tkeyword\nf\nabx\néüx\n");
        save_seed("image", &format!("dictionary-{name}"), dictionary.unwrap().to_bytes());
    }
}

/// Mends the length and the checksum, which would otherwise turn every mutation away.
fn forged(image: &[u8]) -> Option<Vec<u8>> {
    let mut forged = image[..image.len().checked_sub(CHECKSUM_BYTES)?].to_vec();
    forged.get_mut(LENGTH_FIELD)?.copy_from_slice(&(image.len() as u64).to_le_bytes());
    forged.extend(crc32fast::hash(&forged).to_le_bytes());
    Some(forged)
}

fn use_table(table: &Table) {
    let copies = if table.restarts().is_empty() { 1 } else { COPIES_FOR_LANES };
    let text = TEXT.repeat(copies);
    let mut end = 0;
    for token in scan::Tokens::new(table, text.as_bytes()).take(MOST_ITEMS) {
        assert!(token.start == end && (end..=text.len()).contains(&token.end));
        end = token.end;
    }
    scan::observe_matches(table, TEXT.as_bytes(), &mut Recorder::new(MOST_ITEMS));
    for row in 0..table.row_count() {
        assert!(table.default_of(row).is_none_or(|default| default < table.row_count()));
        assert!(table.stored_columns(row).count() <= table.columns().count());
    }
}

/// Whatever loads must work.
fn load(image: &[u8]) {
    if let Ok(regex) = Regex::from_bytes(image) {
        use_table(regex.table());
        let text = TEXT.replace(|it: char| !it.is_ascii(), "a").repeat(COPIES_FOR_LANES) + TEXT;
        assert!(regex.matches(&text).all(|span| span.end <= text.len()));
    } else if let Ok(lexer) = Lexer::from_bytes(image) {
        use_table(lexer.table());
    } else if let Ok(parser) = Parser::from_bytes(image) {
        for rule in parser.reductions("( a + ) + a".split(' ')).take(MOST_ITEMS).flatten() {
            std::hint::black_box((parser.rule_text(rule), parser.rule_length(rule)));
        }
    } else if let Ok(dictionary) = Dictionary::from_bytes(image) {
        for word in TEXT.split_whitespace() {
            std::hint::black_box(dictionary.attribute(word));
        }
    }
}

libfuzzer_sys::fuzz_target!(init: seed(), |image: &[u8]| {
    load(image);
    if let Some(forged) = forged(image) {
        load(&forged);
    }
});
