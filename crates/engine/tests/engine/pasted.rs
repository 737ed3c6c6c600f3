//! Regexes, automata and word lists as people paste them: each is read as meant, or a warning's
//! mend gives what was meant.

use crate::show;
use basecheck_engine::words::{DictRequest, dict};
use basecheck_engine::{Document, Page, Problem, Session, Unattended, keys, regex};

fn standard(source: &str) -> Document {
    Document::new(Page::Regex, source)
}

fn textbook(source: &str) -> Document {
    standard(source).with_option(keys::SYNTAX, "textbook")
}

/// Whether the source means `meant`, which is in the document's syntax, and the source's warnings.
fn compared(document: &Document, meant: &str) -> (bool, Vec<Problem>) {
    let report = regex::equiv(&document.clone().with_option(keys::OTHER, meant));
    let mut report = report.unwrap_or_else(|failure| panic!("{failure} in {document:?}"));
    report.warnings.retain(|warning| warning.field == "source");
    (report.equivalent, report.warnings)
}

fn assert_means(document: &Document, meant: &str) {
    assert_eq!(compared(document, meant), (true, Vec::new()), "{document:?}");
}

/// The document after the mend of its only warning.
fn mended(document: &Document) -> Document {
    let (_, warnings) = compared(document, &document.source);
    let [warning] = &warnings[..] else { panic!("{document:?}: {warnings:?}") };
    document.mended(warning).unwrap_or_else(|| panic!("no mend in {warning:?}"))
}

fn matches(document: &Document, input: &[u8]) -> (Vec<(usize, usize)>, Vec<Problem>) {
    let mut found = Vec::new();
    let warnings =
        regex::find(document, &mut &*input, &mut |span, _| found.push((span.start, span.end)));
    (found, warnings.unwrap())
}

#[test]
fn a_textbook_symbol_in_an_operators_place_is_mended() {
    for (written, meant) in [
        ("(a U b)*a", "(a+b)*a"),
        ("0U10U11", "0+10+11"),
        ("(a u b)*", "(a+b)*"),
        ("(0 or 1)*0", "(0+1)*0"),
        ("(A U B)*", "(A+B)*"),
        ("(0 ∨ 1)⋆", "(0+1)*"),
        ("(a,b)*b", "(a+b)*b"),
        ("{0,1}*0", "(0+1)*0"),
        (r"\{a,b\}^*", "(a+b)*"),
        ("[a+bb]*", "(a+bb)*"),
        ("(a+b)*.abb", "(a+b)*abb"),
        ("1 • 0²", "100"),
        ("(a+!)b", "ab+b"),
        ("($+1)(01)*(0+$)", "(ε+1)(01)*(0+ε)"),
        ("(e+a)b", "ab+b"),
        ("eps + a", "ε+a"),
        ("∈+a∈", "ε+a"),
        ("a+Φb", "a"),
        ("a+{}", "a"),
        ("$(0+1)*1$", "(0+1)*1"),
        (r" \[0^*1\] ", "0*1"),
        (r"(0 \cup e)1", "01+1"),
        ("(a+b).*", "(a+b)Σ*"),
    ] {
        assert_means(&mended(&textbook(written)), meant);
    }
    assert_means(&mended(&textbook(r"[a-c]\d*")), "[abc][0-9]*");
}

#[test]
fn a_textbook_symbol_that_is_meant_gets_no_hint() {
    for pattern in [
        "AUG(A+C+G+U)*",
        "GUA*",
        "dd*.dd*",
        "d(,d)*",
        "(a+b)*$",
        "(a+b+#)*",
        "(a+e+i+o+u)b",
        "a!(b+!)",
        "(sum+value)*",
        "φως+α",
        r"(0+1)*0^{12}\?\.\U(a+\$)",
        r"\Sigma^\star \cup \{0,1\}^{2}",
    ] {
        assert_means(&textbook(pattern), pattern);
    }
    for (pattern, alphabet) in [("(0 U 1)*", "01U"), ("0.1+$", "01.$"), ("Φ+a?", "aΦ?")] {
        assert_means(&textbook(pattern).with_option(keys::ALPHABET, alphabet), pattern);
    }
}

#[test]
fn a_symbol_outside_the_alphabet_keeps_its_hint() {
    let document = textbook("0 U 1").with_option(keys::ALPHABET, "01");
    let failure = regex::equiv(&document).unwrap_err();
    assert_means(&document.mended(&failure.warnings[0]).unwrap(), "0+1");
}

#[test]
fn what_no_mend_can_give_is_still_named() {
    for (pattern, cause) in [(r"a \union b", "no LaTeX command"), ("a* ∩ b*", "intersection")] {
        assert!(compared(&textbook(pattern), "a").1[0].message.contains(cause), "{pattern}");
    }
}

#[test]
fn a_slip_in_the_standard_syntax_is_mended() {
    for (written, meant) in [
        ("(0+10)*10", "(0|10)*10"),
        ("(a + ε) b^*", "a?b*"),
        ("(a|λ)b+", "a?b+"),
        ("(0 U 1)*0", "[01]*0"),
        ("(a | b)* a b", "[ab]*ab"),
        ("(0|1)* 01", "[01]*01"),
        ("New York | Paris", "New York|Paris"),
        ("/gr[ae]y/gi", "[gG][rR][aAeE][yY]"),
        (r"/a\/.+/s", r"a/[\s\S]+"),
        ("/ab?/", "ab?"),
        ("/ab/m", "ab"),
        ("(0| 1)0", "[01]0"),
        ("[:upper:][^:digit:]", r"[A-Z]\D"),
        ("“[a–c]∗”", "\"[a-c]*\""),
        ("cat\n\ndog|\ncow", "cat|dog|cow"),
        ("a|b \t", "a|b"),
    ] {
        assert_means(&mended(&standard(written)), meant);
    }
    let latex = standard(r"$a \cup \varepsilon$");
    let failure = regex::describe(&latex, &mut Unattended).unwrap_err();
    assert_means(&latex.mended(&failure.warnings[0]).unwrap(), "a+ε");
}

#[test]
fn ordinary_patterns_get_no_hint() {
    for pattern in [
        "a+b",
        "(ab+)*c",
        "(a+|b)*",
        "λέξη|καλα",
        r"\ε",
        r"( |\t)+|(Mr |Ms )x|a \| b|[a | b]",
        "(foo|bar)* baz",
        "/usr/",
        "/bin/sum",
        "/[a-z]+/[a-z]+",
        r"/\*[^*]*\*/",
        r"[[:alpha:]_][:;]\[:alpha:]",
    ] {
        assert_means(&standard(pattern), pattern);
    }
}

#[test]
fn a_flag_holds_to_the_end_of_its_group() {
    for (written, meant) in [
        ("a(?i)b|c", "a[bB]|[cC]"),
        ("((?i)a)b(?i:c(?-i)d)e", "[aA]b[cC]de"),
        ("(?is:[^a].).", r"[^aA][\s\S]."),
        ("(?m)^a$", "a"),
    ] {
        assert_means(&standard(written), meant);
    }
    let insensitive = standard("a(?-i:b)").with_option(keys::IGNORE_CASE, "on");
    assert_eq!(matches(&insensitive, b"AB Ab").0, [(3, 5)]);
}

#[test]
fn the_other_pages_give_the_same_hints() {
    for document in [
        Document::new(Page::Encodings, "(a + b)*"),
        Document::new(Page::Counting, "(a{x}+b)*").with_option(keys::WHERE, "x = 1"),
    ] {
        let screen = show(&mut Session::default(), &document);
        let mended = document.mended(&screen.problems[0]).unwrap();
        assert_eq!(mended.source.replace("{x}", ""), "(a|b)*");
        assert_eq!(show(&mut Session::default(), &mended).problems, []);
    }
    let counted = standard("(a{x} | b)*").with_option(keys::WHERE, "x = 1");
    let mended = counted.mended(&matches(&counted, b"").1[0]).unwrap();
    assert_eq!(matches(&mended, b"bab"), (vec![(0, 3)], Vec::new()));
}

#[test]
fn a_character_that_the_encoding_lacks_is_mended_to_its_twin() {
    for (pattern, text) in [("¥", &b"\\"[..]), (r"\u{301C}", b"\x81\x60"), ("[a〜]", b"\x81\x60")]
    {
        let document = standard(pattern).with_option(keys::ENCODING, "sjis");
        let (found, warnings) = matches(&document, text);
        assert_eq!((found.len(), warnings.len()), (0, 1), "{pattern}");
        let mended = document.mended(&warnings[0]).unwrap();
        assert_eq!(matches(&mended, text), (vec![(0, text.len())], Vec::new()));

        let page = Document::new(Page::Encodings, pattern).with_option(keys::ENCODING, "sjis");
        assert_eq!(show(&mut Session::default(), &page).problems, warnings);
    }
    // EUC-JP has é only in JIS X 0212, which is decoded and never encoded.
    for (pattern, encoding, count) in [
        (r"\p{Hangul}+", "sjis", 1),
        ("é", "koi8-r", 1),
        ("é", "euc-jp", 0),
        ("[ぁ-ゖ].[^a]", "sjis", 0),
        ("😀", "gbk", 0),
    ] {
        let document = standard(pattern).with_option(keys::ENCODING, encoding);
        assert_eq!(matches(&document, b"").1.len(), count, "{pattern} in {encoding}");
    }
}

fn jflap_with_label(label: &str) -> Document {
    standard(&format!(
        "<structure><type>fa</type><state id='10'><initial/></state><state id='9'><final/></state>\
         <transition><from>10</from><to>9</to><read>{label}</read></transition></structure>"
    ))
}

#[test]
fn a_jflap_label_reads_what_it_does_there_and_is_mended_to_what_it_seems_to() {
    for (label, in_jflap, meant) in [
        ("[a-cX-Z_]", "[a-c]", "[a-cX-Z_]"),
        ("[1,4]", "[1-4]", "[14]"),
        ("a, &lt;,λ", "a, <,λ", "[a<]?"),
        ("0+1", r"0\+1", "[01]"),
        ("0-3", "0-3", "[0-3]"),
        ("[", r"\[", r"\["),
        ("λ", "()", "()"),
    ] {
        let document = jflap_with_label(label);
        assert!(compared(&document, in_jflap).0, "{label}");
        assert_means(&mended(&document), meant);
    }
    let two_starts =
        standard(&jflap_with_label("a").source.replace("<final/>", "<final/><initial/>"));
    assert!(compared(&two_starts, "a").0);
    assert_means(&mended(&two_starts), "a");
}

#[test]
fn jflap_8_and_jflaps_regexes_are_read() {
    let state = |id| format!("<name>s{id}</name><id>{id}</id>");
    let (first, second) = (state(4), state(7));
    let automaton = format!(
        "<structure mode='Default mode' type='fsa'><structure type='transition_set'>\
         <fsa_trans><to>{second}</to><input>ab</input><from>{first}</from></fsa_trans>\
         <fsa_trans><to>{first}</to><input/><from>{second}</from></fsa_trans></structure>\
         <structure type='start_state'><state>{first}</state></structure>\
         <structure type='final_states'><state>{second}</state></structure>\
         <structure type='state_set'><state>{first}</state><state>{second}</state></structure>\
         </structure>"
    );
    assert_means(&standard(&automaton), "(ab)+");
    assert_means(
        &standard(&format!("<structure type='editor_panel'>{automaton}</structure>")),
        "(ab)+",
    );

    let version_7 = |text| {
        standard(&format!("<structure><type>re</type><expression>{text}</expression></structure>"))
    };
    assert_means(&version_7("(a+!)b*.?+λ"), r"(a?b*\.\?)?");
    assert_means(&version_7("&lt;+a"), "[<a]");
    assert_means(&mended(&version_7("a + b")), "[ab]");
    assert_means(&mended(&version_7("a|b")), "[ab]");
    let version_8 =
        "<structure type='regex'><structure type='exp'><exp>a*+b</exp></structure></structure>";
    assert_means(&standard(version_8), "a*|b");

    let unclosed = version_7("a(b");
    let error = regex::describe(&unclosed, &mut Unattended).unwrap_err().errors.remove(0);
    assert_eq!(&unclosed.source[error.start..error.end + 1], "(b");
    for grammar in ["<structure><type>grammar</type></structure>", "<structure type='grammar'/>"] {
        let failure = regex::describe(&standard(grammar), &mut Unattended).unwrap_err();
        assert_eq!(failure.errors[0].message, "this is a JFLAP grammar; open it as a grammar");
    }
}

#[test]
fn each_reading_is_named_and_can_be_asked_for() {
    let read_as =
        |document: &Document| regex::describe(document, &mut Unattended).map(|it| it.read_as);
    let sources = [
        "a",
        "start: p\np a -> p",
        ",a\n→*p,p",
        "#states\np\n#initial\np",
        &jflap_with_label("a").source,
    ];
    let readings = Page::Regex.form(&standard("")).readings;
    assert_eq!(readings.len(), sources.len());
    for (source, (name, _)) in sources.into_iter().zip(readings) {
        assert_eq!(Page::detect("", source), Some(Page::Regex));
        assert_eq!(read_as(&standard(source)).unwrap(), name);
        assert_eq!(read_as(&standard(source).with_option(keys::READ_AS, name)).unwrap(), name);
        assert_eq!(
            read_as(&standard(source).with_option(keys::READ_AS, "regex")).unwrap(),
            "regex"
        );
    }
    let failure = read_as(&standard("a").with_option(keys::READ_AS, "ebnf")).unwrap_err();
    assert_eq!(failure.errors[0].field, keys::READ_AS);
    assert_eq!(Page::detect("a.csv", ",a\n→*p,p"), Some(Page::Regex));
    assert_eq!(Page::detect("a.tsv", "+\t1\n->\t2\n*\t3"), Some(Page::Words));
    assert_eq!(Page::detect("", "word;count\nfig;3\nyew;2"), Some(Page::Words));
}

#[test]
fn a_doubtful_word_list_is_mended_by_another_reading() {
    let document = Document::new(Page::Words, "fig 3\nyew 12\n");
    let screen = show(&mut Session::default(), &document);
    let mended = document.mended(&screen.problems[0]).unwrap();
    assert_eq!(show(&mut Session::default(), &mended).problems, []);

    let mut request = DictRequest::new(&*mended.source);
    request.lookup = Some("yew".to_owned());
    request.read_as = mended.option(keys::READ_AS).map(str::to_owned);
    let report = dict(&request, &mut Unattended).unwrap();
    assert_eq!((&*report.read_as, report.lookup.unwrap().value.as_deref()), ("counts", Some("12")));
}

#[test]
fn a_pattern_from_a_program_or_from_sed_is_mended() {
    for (written, meant) in [
        (r#"r"\d+""#, "[0-9]+"),
        ("`a*b`", "a*b"),
        (r"\(a\|b\)*c", "[ab]*c"),
        (r"x\{2,3\}", "xxx?"),
    ] {
        assert_means(&mended(&standard(written)), meant);
    }
    for pattern in ["`[^`]*`", r#"r".*""#, r#""a+""#, r"\(a*\)", r"\{1\}", r"\((a|\|)\)"] {
        assert_means(&standard(pattern), pattern);
    }
}
