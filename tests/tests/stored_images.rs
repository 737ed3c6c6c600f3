//! Table images of format version 1, frozen in `tests/images`. Every later release must load them,
//! so add images for a new version, and never write these again.

use basecheck_core::facade::{Dictionary, Lexer, Parser, Regex};
use std::fs;
use std::path::Path;

/// The images `KIND.LAYOUT.v1.image`, each with its file's name.
fn images(kind: &str) -> Vec<(String, Vec<u8>)> {
    let mut images = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("images")).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        if name.starts_with(kind) {
            images.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    assert!(!images.is_empty());
    images
}

/// Made from `^[a-cé-ü]+x|語[0-9]{2}$`.
#[test]
fn a_stored_regex_matches() {
    let text = "aéx abx 語42\n語42 ";
    for (name, image) in images("regex") {
        let regex = Regex::from_bytes(&image).unwrap();
        let found: Vec<_> = regex.matches(text).map(|span| &text[span]).collect();
        assert_eq!(found, ["aéx", "語42"], "{name}");
    }
}

/// All but the one in `tuned+small` have `^`, trailing context, and strings in a start condition.
#[test]
fn a_stored_lexer_scans() {
    for (name, image) in images("lexer") {
        let lexer = Lexer::from_bytes(&image).unwrap();
        let names: Vec<_> = lexer.tokens("#if\nif f(x\"if\")").filter_map(|it| it.name).collect();
        assert_eq!(names, ["IF", "CALL", "'('", "NAME", "TEXT", "')'"], "{name}");
    }
}

/// Made from `E -> E + T | T` and `T -> ( E ) | a`.
#[test]
fn a_stored_parser_parses() {
    for (name, image) in images("parser") {
        let parser = Parser::from_bytes(&image).unwrap();
        assert_eq!(parser.parse("( a + a )".split(' ')).unwrap(), [4, 2, 4, 1, 3, 2], "{name}");
        assert_eq!(parser.rule_text(3), "T → ( E )", "{name}");
        assert!(parser.parse(["a", "a"]).is_err(), "{name}");
    }
}

/// Made from `tap`, with the attribute `faucet`, and `taps`, `top` and `çà`.
#[test]
fn a_stored_dictionary_finds_its_words() {
    for (name, image) in images("dictionary") {
        let dictionary = Dictionary::from_bytes(&image).unwrap();
        let numbers = ["tap", "taps", "top", "çà", "ta"].map(|word| dictionary.number(word));
        assert_eq!(numbers, [Some(1), Some(2), Some(3), Some(4), None], "{name}");
        assert_eq!(dictionary.attribute("tap"), Some("faucet"), "{name}");
    }
}
