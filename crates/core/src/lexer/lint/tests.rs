use crate::Diagnostic;
use crate::lexer::{Error, Lexer, SourceEncoding, Warning, read};

fn warnings(source: &str) -> Vec<Diagnostic<Warning>> {
    read(source, SourceEncoding::Utf8).unwrap_or_else(|it| panic!("{source}: {it:?}")).warnings
}

/// The source after its mends, one at a time.
fn mended(source: &str) -> String {
    let mut source = source.to_owned();
    assert!(!warnings(&source).is_empty(), "{source}");
    for _ in 0..4 {
        let Some(warning) = warnings(&source).into_iter().next() else { return source };
        for (span, text) in warning.mend.expect(&source).edits.into_iter().rev() {
            source.replace_range(span, &text);
        }
    }
    panic!("{source} still has warnings");
}

fn lexer(source: &str) -> Lexer {
    Lexer::new(&read(source, SourceEncoding::Utf8).unwrap(), &Default::default()).unwrap()
}

fn takes(lexer: &Lexer, text: &str) -> bool {
    lexer.machine.starting_at(lexer.start(0, true)).accepts(text.bytes())
}

#[test]
fn a_mended_pattern_matches_what_was_meant() {
    for (pattern, yes, no) in [
        (r"[\u0430-\u044f_]+", "да_", "u0430"),
        (r"[^\u00e9\n]", "€", "é"),
        (r"\u00e9+", "éé", "u00e9"),
        (r#""caf\U000000e9""#, "café", "cafe"),
        (r"\x{41}", "A", "x"),
        ("[à-ÿ]", "é", "¡"),
        ("é+", "éé", "e"),
        (r"\d+[\w.]\S", "1_x", "d_x"),
        (r"\bif\b", "if", "\x08if\x08"),
        (r"\e\h", "\x1b\t", "eh"),
        ("“if”", "if", "“if”"),
        ("(?i:[a-~])", "Q", "@"),
        ("a*?b", "aab", "a"),
        ("'.+?'", "'''", "'a'b'"),
    ] {
        let lexer = lexer(&mended(&format!("%%\n{pattern} ;\n")));
        assert!(takes(&lexer, yes) && !takes(&lexer, no), "{pattern}");
    }
}

#[test]
fn a_mended_lazy_repeat_ends_at_the_first_closer() {
    let mut random = fastrand::Rng::with_seed(1);
    for closer in [">", "]", "*/", "]]", "-->", "]]]"] {
        for (any, takes_newline) in [(".", false), (r"(.|\n)", true)] {
            let lexer = lexer(&mended(&format!("%%\n<INITIAL>x{any}*?\"{closer}\" ;\n")));
            for _ in 0..300 {
                let letters = format!("{closer}{closer}a\n");
                let body =
                    (0..random.usize(..6)).map(|_| random.choice(letters.as_bytes()).unwrap());
                let text = String::from_iter(body.map(|&byte| char::from(byte))) + closer;
                let is_meant = text.find(closer) == Some(text.len() - closer.len())
                    && (takes_newline || !text.contains('\n'));
                assert_eq!(takes(&lexer, &format!("x{text}")), is_meant, "{closer} {text:?}");
            }
        }
    }
}

#[test]
fn misplaced_code_is_mended() {
    for (source, expected) in [
        ("%%\n%{ int k; %}\na ;\n", "%%\n%{ int k;\n%}\na ;\n"),
        ("%{\nint k;\n  %}\n%%\na ;\n", "%{\nint k;\n%}\n%%\na ;\n"),
        ("%%\n  /* a\nb\nc */\nd ;\n", "%%\n  /* a\n b\n c */\nd ;\n"),
        ("%%\n  \"a\" ;\n", "%%\n\"a\" ;\n"),
    ] {
        assert_eq!(mended(source), expected);
    }
}

#[test]
fn flexs_own_patterns_get_no_warning() {
    let patterns =
        r#""*?" \*? [*?] [0-9]+? a{2}? \\u0430 \b [\b\t] \1 (a)\12 [\x20-~] [!-\[\]-~] \u"#;
    for pattern in patterns.split(' ') {
        assert_eq!(warnings(&format!("%option caseless\n%%\n{pattern} ;\n")), [], "{pattern}");
    }
    assert_eq!(warnings("%%\n%type  return TYPE;\n%%\n"), []);
}

#[test]
fn a_jflex_file_gets_one_error() {
    let source = "package a;\nimport b.*;\n/** doc */\n%%\n%class L\n// digits\nD = [0-9]\n%%\n<YYINITIAL> {\n{D} { }\n}\n";
    let errors = read(source, SourceEncoding::Utf8).unwrap_err();
    let [Diagnostic { kind: Error::JFlex, span, .. }] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!(&source[span.clone()], "%class L");
}

#[test]
fn an_escape_with_braces_is_named() {
    for pattern in [r"\p{L}+", r"\u{e9}"] {
        let errors = read(&format!("%%\n{pattern} ;"), SourceEncoding::Utf8).unwrap_err();
        assert!(errors[0].to_string().contains("flex has no Unicode"), "{errors:?}");
    }
}
