use super::ErrorKind::*;
use super::*;

fn errors(pattern: &str, syntax: Syntax) -> Vec<(ErrorKind, &str)> {
    let errors = parse(pattern, &Options::new(syntax)).expect_err(pattern);
    errors.into_iter().map(|error| (error.kind, &pattern[error.span])).collect()
}

fn only_set(pattern: &str, options: &Options) -> SymbolSet {
    match parse(pattern, options).expect(pattern).nodes() {
        [Node { kind: NodeKind::Set(set), .. }] => set.clone(),
        nodes => panic!("{pattern} is {nodes:?}"),
    }
}

fn set_of(text: &str) -> SymbolSet {
    SymbolSet::from_ranges(text.chars().map(|it| (it.into(), it.into())))
}

#[test]
fn each_error_has_its_kind_and_place() {
    for (pattern, kind, place) in [
        ("a(b", UnclosedGroup, "("),
        ("a)b", UnopenedGroup, ")"),
        ("(?i)a", UnknownGroup, "(?"),
        ("x[ab", UnclosedBracket, "["),
        ("[]", UnclosedBracket, "["),
        ("[az-a]", BackwardRange, "z-a"),
        (r"[a-\d]", ClassInRange, r"a-\d"),
        ("[[:letter:]]", UnknownClass("letter".into()), "[:letter:]"),
        (r"\p{Nope}+", UnknownClass("Nope".into()), r"\p{Nope}"),
        ("a|*", NothingToRepeat, "*"),
        ("a{2", BadRepeat, "{2"),
        ("a{3,2}", BackwardRepeat, "{3,2}"),
        ("a{x}", UnexpectedCounter, "{x}"),
        ("é\\", TrailingBackslash, "\\"),
        (r"\q", UnknownEscape('q'), r"\q"),
        (r"\u{D800}", BadCodePoint, r"\u{D800}"),
        (r"\xé", BadCodePoint, r"\x"),
        (r"(a)\1", Backreference, r"\1"),
        ("a(?<!b)", Lookaround, "(?<!"),
        (r"\bif", WordBoundary, r"\b"),
        ("a+?b", LazyRepeat, "+?"),
    ] {
        assert_eq!(errors(pattern, Syntax::Standard), [(kind, place)], "{pattern}");
    }
    for pattern in ["a+", "+a", "(a+)b", "a++b"] {
        assert_eq!(errors(pattern, Syntax::Textbook), [(MissingOperand, "+")], "{pattern}");
    }
}

#[test]
fn all_errors_come_back_in_order() {
    let found = errors(r"([b-a]\1*?", Syntax::Standard);
    let expected =
        [(UnclosedGroup, "("), (BackwardRange, "b-a"), (Backreference, r"\1"), (LazyRepeat, "*?")];
    assert_eq!(found, expected);
}

#[test]
fn brackets_follow_posix() {
    for (pattern, members) in [
        ("[]a]", "]a"),
        ("[a-]", "a-"),
        ("[--/]", "-./"),
        ("[[.-.][=a=]]", "-a"),
        ("[[a]", "[a"),
        (r"[\d\]]", "0123456789]"),
        (r"[\x41-\u{43}]", "ABC"),
    ] {
        assert_eq!(only_set(pattern, &Options::default()), set_of(members), "{pattern}");
    }
}

#[test]
fn cases_are_added_before_negating() {
    let options = Options::default().ignoring_case(true);
    assert_eq!(only_set("é", &options), set_of("éÉ"));
    assert!(!only_set("[^a]", &options).contains('A'.into()));
    assert!(!only_set(r"\P{Lu}", &options).contains('a'.into()));
}

#[test]
fn a_declared_alphabet_bounds_every_set() {
    let textbook = Options::new(Syntax::Textbook).with_alphabet(Some(set_of("abc")));
    assert_eq!(only_set("Σ", &textbook), set_of("abc"));
    assert_eq!(parse("ad", &textbook).unwrap_err()[0].kind, OutsideAlphabet('d'));
    let standard = Options { syntax: Syntax::Standard, ..textbook };
    assert_eq!(only_set("[^a]", &standard), set_of("bc"));
}

#[test]
fn counters_are_told_from_repeats() {
    let ast = parse("a{x}{2,3}b{y}{x}", &Options::default().with_counters()).unwrap();
    assert_eq!(ast.counters(), ["x", "y"]);
    assert_eq!(ast.nodes()[2].kind, NodeKind::Repeat { child: 1, min: 2, max: Some(3) });
}

#[test]
fn deep_nesting_needs_no_recursion() {
    let pattern = format!("{}a{}", "(".repeat(100_000), ")*".repeat(100_000));
    let ast = parse(&pattern, &Options::default()).unwrap();
    assert_eq!(ast.nodes()[ast.root()].span, 0..pattern.len());
}

#[test]
fn wide_sets_ignore_case_quickly() {
    let options = Options::default().ignoring_case(true);
    assert!(parse(&r"[\s\S]".repeat(20_000), &options).is_ok());
    assert_eq!(only_set("[j-k]", &options), set_of("jkJK\u{212A}"));
}

#[test]
fn a_class_counts_each_time_that_a_bracket_names_it() {
    let pattern = format!("[{}]", r"\p{L}".repeat(10_000));
    assert!(matches!(errors(&pattern, Syntax::Standard)[..], [(Limit(_), _)]));
}
