use super::*;
use crate::table::Switch;

fn specification(source: &str) -> Specification {
    read(source, SourceEncoding::Utf8).unwrap_or_else(|errors| panic!("{source}: {errors:?}"))
}

fn lexer(source: &str) -> Lexer {
    Lexer::new(&specification(source), &Default::default()).unwrap()
}

/// The rule that takes the whole of `text` at the start of a file.
fn winner(lexer: &Lexer, text: &[u8]) -> u32 {
    let step = |state, &byte: &u8| lexer.machine.next(state, byte.into());
    lexer.machine.dfa.accept(text.iter().fold(lexer.start(0, true), step))
}

/// Each error as the text under it and its message.
fn errors(source: &str) -> Vec<(&str, String)> {
    let errors = read(source, SourceEncoding::Utf8).expect_err(source);
    errors.iter().map(|error| (&source[error.span.clone()], error.to_string())).collect()
}

fn warnings(source: &str) -> Vec<String> {
    let all = specification(source).warnings.into_iter().chain(lexer(source).warnings);
    all.map(|warning| warning.to_string()).collect()
}

fn action(code: &str) -> Action {
    let source = format!(
        "%{{\n#define TOKEN(x) return x;\nvoid enter(void);\n%}}\n%x A B\n%%\nx {code}\n%%\n\
         static void deep() {{ BEGIN(A); }}\nvoid enter(void) {{ deep(); }}\n"
    );
    let mut rules = specification(&source).rules;
    assert_eq!(rules.len(), 1, "{code}");
    rules.remove(0).action
}

#[test]
fn patterns_mean_what_the_manual_says() {
    let cases: [(&str, &str, &[u8], &[u8]); 20] = [
        ("", "[][]+", b"][", b"a"),
        ("", "[^]a]", b"b", b"]"),
        ("", "[a-c]{-}[b]{+}[x]", b"x", b"b"),
        ("", "[[:^alpha:][:upper:]]", b"Q", b"q"),
        ("", r"\101\x42\0", b"AB\0", b"AB0"),
        ("", r#""a b"*"#, b"a ba b", b"a bb"),
        ("", "(?i:a(?-i:b))", b"Ab", b"AB"),
        ("", "(?s:.).", b"\na", b"a\n"),
        ("", "(?x: a /* one */\n  | b \" \" )", b"b ", b"b"),
        ("", "a(?# a comment )b", b"ab", b"a"),
        ("", "a^$b<", b"a^$b<", b"ab"),
        ("", "ab{2}", b"abb", b"abab"),
        ("%option posix-compat", "ab{2}|c", b"abab", b"abb"),
        ("%option case-insensitive", "[^a-c]k", b"DK", b"Bk"),
        ("%option nonocaseless", "k", b"K", b"j"),
        ("D a|b", "x{D}", b"xb", b"b"),
        ("%option lex-compat\nD a|b", "x{D}", b"b", b"xb"),
        ("D {E}{E}\nE [0-9]", "{D}{2,}", b"1234", b"123"),
        ("D ^a", "{D}b", b"ab", b"^ab"),
        ("", "é", "é".as_bytes(), b"\xE9"),
    ];
    for (header, pattern, yes, no) in cases {
        let lexer = lexer(&format!("{header}\n%%\n{pattern} ;"));
        assert_eq!((winner(&lexer, yes), winner(&lexer, no)), (1, 0), "{pattern}");
    }
}

#[test]
fn a_latin1_file_keeps_its_bytes() {
    let specification = read("%%\n[à-ÿ] ;", SourceEncoding::Latin1).unwrap();
    assert_eq!(winner(&Lexer::new(&specification, &Default::default()).unwrap(), b"\xE9"), 1);
}

#[test]
fn scopes_nest_and_end_rules_have_no_number() {
    let source = "%s A\n%x B C\n%%\na ;\n<B>{ /* b */\n  b |\n  <<EOF>> return END;\n  <C>{\n\
                  c ;\n}\n}\n<*>d ;\n<A,\n C>e";
    let rules = specification(source).rules;
    let conditions: Vec<_> = rules.iter().map(|rule| &rule.conditions[..]).collect();
    assert_eq!(conditions, [&[0, 1][..], &[2], &[2, 3], &[0, 1, 2, 3], &[1, 3]]);
    assert_eq!(rules[1].action.returns, Returns::Name("END".into()));
}

#[test]
fn windows_line_ends_change_nothing() {
    let source =
        "D [0-9]\n%x A\n%option noyywrap\n%%\n{D}+$ {\n BEGIN A;\n}\n<A>{\nx |\ny\n}\n%%\n";
    assert_eq!(lexer(&source.replace('\n', "\r\n")).machine, lexer(source).machine);
}

#[test]
fn the_short_form_names_its_tokens() {
    let rules =
        specification("# sums\nNUMBER\u{A0} {DIGIT}+\n'+'\t\\+\nskip  [ ]+\nDIGIT [0-9]").rules;
    let returns: Vec<_> = rules.into_iter().map(|rule| rule.action.returns).collect();
    let name = |name: &str| Returns::Name(name.into());
    assert_eq!(returns, [name("NUMBER"), name("'+'"), Returns::Nothing, name("DIGIT")]);
}

#[test]
fn braces_in_strings_and_comments_do_not_end_an_action() {
    for code in [
        "{ puts(\"}\\\"\");\n c = '}'; /* } */\n return T; }",
        "{ // }\n return T; }",
        "{ // don't {\n return T; }",
        "{\n#if A\n if (a) {\n#else\n if (b) { // }\n#endif\n }\n return T; }",
        "%{ f();\n return T; %}",
    ] {
        assert_eq!(action(code).returns, Returns::Name("T".into()), "{code}");
    }
}

#[test]
fn returns_are_recognised() {
    let name = |name: &str| Returns::Name(name.into());
    for (code, returns) in [
        ("{ /* return X; */ }", Returns::Nothing),
        ("return(';');", name("';'")),
        ("{ if (known()) return TYPE; return NAME; }", name("NAME")),
        ("return yy::parser::token::IF;", name("IF")),
        ("return yy::parser::make_PLUS(loc);", name("PLUS")),
        ("TOKEN(SELECT)", name("SELECT")),
        ("return (int) *yytext;", Returns::FirstByte),
        ("return check_type();", Returns::Unknown),
    ] {
        assert_eq!(action(code).returns, returns, "{code}");
    }
}

#[test]
fn only_certain_switches_are_followed() {
    for (code, switches, caveats) in [
        ("BEGIN A;", &[Switch::Begin(1)][..], ""),
        ("{ if (a) f(); else { g(); } BEGIN(0); return T; }", &[Switch::Begin(0)], ""),
        ("{ yy_pop_state(s); yy_push_state(B, s); }", &[Switch::Pop, Switch::Push(2)], ""),
        ("{ for (;;) break; do { BEGIN(B); } while (0); }", &[Switch::Begin(2)], ""),
        ("{ puts(\"BEGIN(A)\"); in.input(); int input; }", &[], ""),
        ("if (--depth == 0) BEGIN(INITIAL);", &[], "has a conditional `BEGIN`"),
        ("{ if (a) return T; BEGIN(A); }", &[], "has a conditional `BEGIN`"),
        ("a ? BEGIN(A) : BEGIN(B);", &[], "has a conditional `BEGIN`"),
        ("{\n#ifdef X\nBEGIN(A);\n#endif\n}", &[], "has a conditional `BEGIN`"),
        ("BEGIN(caller);", &[], "has a `BEGIN` to a computed condition"),
        ("{ yyless(0); BEGIN(A); }", &[Switch::Begin(1)], "uses `yyless`"),
        ("enter();", &[], "calls `enter`, which uses `BEGIN`"),
    ] {
        let action = action(code);
        let told: String = action.caveats.iter().map(Caveat::to_string).collect();
        assert_eq!((&action.switches[..], told.as_str()), (switches, caveats), "{code}");
    }
}

#[test]
fn a_broken_file_gets_every_error() {
    let source = "%option noyywarp\nD [9-0]\nD x\nR a{R}\n%bogus\n%%\n{D} ;\n{D}{E} ;\n{R} ;\n\
                  <Z>a ;\n(a ;\n*b ;\n\"c {\n f();\n}\n[[:foo:]] ;\na{3,2} ;\na/b/c ;\nd { f();\ne|\n";
    let places: Vec<_> = errors(source).into_iter().map(|error| error.0).collect();
    let expected =
        ["noyywarp", "9-0", "D", "{R}", "%bogus", "{E}", "Z", "(", "*", "\"", "[:foo:]", "{3,2}"];
    assert_eq!(places, [&expected[..], &["/", "{", "|"]].concat());
}

#[test]
fn errors_name_their_cause() {
    for (source, cause) in [
        ("", "expected a flex file"),
        ("%option noyywrap\n", "expected a line `%%`"),
        (" %%\n\"a\" ;", "start of its line"),
        ("%{\nint a;\n%%\na ;", "`%{` is never closed"),
        ("D [0-9] /* digit */\n%%\n{D}+ ;", "a blank ends the pattern inside `D`"),
        ("%%\n/* comment */\na ;", "must be indented"),
        ("%x A\n%%\n<A> {\na ;\n}", "no blank may follow"),
        ("%%\na\n{ f(); }", "on the line of its pattern"),
        ("%%\n<= return LE;", "write `\"<\"`"),
        ("%%\n[a-z0-9-_] ;", "starts no range"),
        ("ELSE else if", "a blank ends the pattern"),
    ] {
        let errors = errors(source);
        assert!(errors.len() == 1 && errors[0].1.contains(cause), "{source}: {errors:?}");
    }
}

#[test]
fn definitions_that_double_reach_a_limit() {
    let doubling: String = (1..40).map(|it| format!("D{it} {{D{0}}}{{D{0}}}\n", it - 1)).collect();
    assert!(errors(&format!("D0 a\n{doubling}%%\n{{D39}} ;"))[0].1.contains("limit of 2,000,000"));
}

#[test]
fn deep_nesting_needs_no_recursion() {
    let (open, close) = ("(".repeat(100_000), ")".repeat(100_000));
    let braces = "{".repeat(100_000) + &"}".repeat(100_000);
    assert_eq!(winner(&lexer(&format!("%%\n{open}a{close} {braces}")), b"a"), 1);
}

#[test]
fn no_mangled_file_panics() {
    let pieces = "%%\n|\n| |\t|%{|%}|{|}|<|>|A|%x A\n|A |{A}|(|)|[|]|\"|'|\\|/|*|$|^|(?x:|é|-|,|2|\
                  <<EOF>>|BEGIN|return|if|;|#|/*|*/|//|%option |=|%top|[:|\r|{-}";
    let pieces: Vec<&str> = pieces.split('|').chain(["|"]).collect();
    let mut random = fastrand::Rng::with_seed(3);
    let mut built = 0;
    for _ in 0..30_000 {
        let mut source = String::from(["", "%%\n", "%x A\nA a\n%%\nb "][random.usize(..3)]);
        source.extend((0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]));
        match read(&source, SourceEncoding::Utf8) {
            Ok(it) => built += Lexer::new(&it, &Default::default()).unwrap().sample_input(20).len(),
            Err(errors) => assert!(errors.iter().all(|it| source.get(it.span.clone()).is_some())),
        }
    }
    assert!(built > 0);
}

#[test]
fn warnings_name_the_shadowing_rule() {
    assert_eq!(
        warnings("%%\n[a-z]+ ;\nif ;\n\"\" ;"),
        [
            "rule 2 can never match: it is shadowed by rule 1 (`[a-z]+`)",
            "rule 3 can never match: its pattern takes no text"
        ]
    );
    assert_eq!(warnings("%%\n[a-z]+ REJECT;\nif ;"), [""; 0]);
    assert_eq!(warnings("%s A\n%%\n<A>[a-z]+ ;\nif ;"), [""; 0]);
    for (source, cause) in [
        ("%option nodefault\n%%\n. ;", "no rule matches \"\\n\" in INITIAL"),
        ("%%\nzx*/xy* ;", "dangerous trailing context"),
        ("%%\n\\d+ ;", "just the letter d"),
        ("%%\n“if” ;", "curly quote"),
        ("%%\nif\u{A0}return IF;", "no-break space"),
        ("%%\n  \"if\" return IF;", "is code, not a rule"),
    ] {
        assert!(warnings(source)[0].contains(cause), "{source}");
    }
}

#[test]
fn witnesses_are_shortest() {
    let text = |witness: Option<Witness>| witness.map(|it| String::from_utf8(it.text).unwrap());
    let dots = lexer("%%\n\"...\"|\".\"|abcd|a|ab ;\n[^@] ;");
    assert_eq!(text(dots.default_rule_witness()).as_deref(), Some("@"));
    assert_eq!(text(dots.backing_up_witness()).as_deref(), Some(".."));
    assert_eq!(text(lexer("%%\na*b ;").backing_up_witness()).as_deref(), Some("aa"));
    let total = lexer("%%\n[a-z]+|.|\\n ;");
    assert_eq!((total.default_rule_witness(), total.backing_up_witness()), (None, None));
}

#[test]
fn open_braces_do_not_each_cost_a_reading_of_a_large_file() {
    let source = |rules| format!("%%\n{}", "a {\n".repeat(rules));
    assert_eq!(errors(&source(50)).len(), 50);
    assert!((1..100).contains(&errors(&source(100_000)).len()));
}

#[test]
fn four_mebibytes_of_actions_are_within_the_limits() {
    let action = format!("{{\n{}}}", "  count += f(\"}\"); /* it's { */\n".repeat(70));
    let rules: String = (0..2_000).map(|it| format!("word{it} {action}\n")).collect();
    assert!(rules.len() > 4 << 20);
    assert_eq!(lexer(&format!("%%\n{rules}")).rules.len(), 2_001);
}
