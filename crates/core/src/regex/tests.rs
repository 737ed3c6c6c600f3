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
        ("(?x)a", UnknownGroup, "(?"),
        ("(?-m)a", UnknownGroup, "(?"),
        ("a(?i)*", NothingToRepeat, "*"),
        (r"a\>", WordBoundary, r"\>"),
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
        (r"[\<\>]", "<>"),
        (r"[\d\]]", "0123456789]"),
        (r"[\x41-\u{43}]", "ABC"),
    ] {
        assert_eq!(only_set(pattern, &Options::default()), set_of(members), "{pattern}");
    }
}

/// A tree without its places.
fn shape(pattern: &str, syntax: Syntax) -> Vec<NodeKind> {
    let ast = parse(pattern, &Options::new(syntax)).expect(pattern);
    ast.nodes.into_iter().map(|node| node.kind).collect()
}

#[test]
fn latex_means_what_it_shows() {
    for (latex, plain) in [
        (r"(0 \cup 1)^*1", "(0+1)*1"),
        (r" $\left(a \mid \varepsilon\right)^{\ast} \cdot b^{ + }$ ", "(a+ε)*b⁺"),
        (r"\[ \Sigma^\star\,\mathtt{01}^{2} \cup \emptyset \]", "Σ*01^2+∅"),
        (r"$$\{0, 1\}^* \circ \{\}$$", "(0+1)*∅"),
        ("${(a+b)}^*$", "(a+b)*"),
        (r"\(\lambda + \#\$\)", "ε+#$"),
    ] {
        assert_eq!(shape(latex, Syntax::Textbook), shape(plain, Syntax::Textbook), "{latex}");
    }
    let unknown = |command: &'static str| [(UnknownLatex(command.into()), command)];
    assert_eq!(errors(r"a^* \cap b", Syntax::Textbook), unknown(r"\cap"));
    assert_eq!(errors(r"a_1 \cup b", Syntax::Textbook), unknown("_"));
}

#[test]
fn without_a_command_latexs_signs_are_symbols() {
    for (textbook, standard) in [
        ("$a*$", r"\$a*\$"),
        ("$+a^*+$", r"\$|a*|\$"),
        (r"\(a^*\)", r"\(a*\)"),
        (r"\\cup\,\ _", r"\\cup, _"),
    ] {
        assert_eq!(shape(textbook, Syntax::Textbook), shape(standard, Syntax::Standard));
    }
}

#[test]
fn an_errors_mend_gives_a_pattern() {
    for (pattern, mended, syntax) in [
        ("a+?b", "a+b", Syntax::Standard),
        (r"\<b", "<b", Syntax::Standard),
        ("[z-a]", "[a-z]", Syntax::Standard),
        ("a{5,2}", "a{2,5}", Syntax::Standard),
        ("*a", r"\*a", Syntax::Standard),
        (":)", r":\)", Syntax::Standard),
        ("a{", r"a\{", Syntax::Standard),
        ("a\\", r"a\\", Syntax::Standard),
        ("(a+b)+", "(a+b)^+", Syntax::Textbook),
        ("(+a)b", "(ε+a)b", Syntax::Textbook),
        ("(a|)b", "(a| ε)b", Syntax::Textbook),
    ] {
        let options = Options::new(syntax);
        let mend = parse(pattern, &options).unwrap_err().remove(0).mend.expect(pattern);
        let mut text = pattern.to_owned();
        text.replace_range(mend.edits[0].0.clone(), &mend.edits[0].1);
        assert_eq!(text, mended);
        assert!(parse(mended, &options).is_ok(), "{mended}");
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
