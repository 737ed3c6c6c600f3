use crate::grammar::read;
use crate::grammar::tests::{diagnostics, figures, mended, table};

fn conflict_warnings(source: &str) -> Vec<String> {
    let grammar = read(source).unwrap().grammar;
    let warnings = table(&grammar).warnings(&grammar);
    warnings.iter().map(|it| it.to_string()).filter(|it| !it.contains("never reduced")).collect()
}

#[test]
fn a_count_of_one_kind_of_conflict_rules_out_the_other() {
    let twins = "%%\ns: a | b; a: 'x'; b: 'x';";
    let sum = "%%\ne: e '+' e | 'x';";
    for (declarations, rules, expected) in [
        ("%expect 0", twins, "reduce/reduce conflicts: 1 found, 0 expected"),
        ("%glr-parser %expect-rr 0", sum, "shift/reduce conflicts: 1 found, 0 expected"),
        ("%expect 0 %expect-rr 1", twins, "`%expect-rr` applies only to GLR parsers"),
    ] {
        let found = conflict_warnings(&format!("{declarations}\n{rules}"));
        assert!(found.len() == 1 && found[0].starts_with(expected), "{found:?}");
    }
    for source in
        [format!("%expect-rr 0\n{sum}"), format!("%glr-parser %expect 0 %expect-rr 1\n{twins}")]
    {
        assert_eq!(conflict_warnings(&source), [""; 0]);
    }
}

#[test]
fn a_rule_has_its_own_count() {
    let source = "%%\ne: e '+' e %expect 1 | e '*' e %expect 2 | 'x';";
    assert_eq!(
        conflict_warnings(source),
        ["shift/reduce conflicts for rule 1: 2 found, 1 expected"]
    );
    let grammar = read(source).unwrap().grammar;
    let (span, text) = table(&grammar).warnings(&grammar)[0].mend.clone().unwrap().edits.remove(0);
    let mended = [&source[..span.start], &text, &source[span.end..]].concat();
    assert_eq!(conflict_warnings(&mended), [""; 0]);
    assert_eq!(conflict_warnings("%%\ns: %expect 1 {} 'x' | 'x' 'y';"), [""; 0]);
}

#[test]
fn what_bison_refuses_is_warned_of_and_mended() {
    for (source, expected) in [
        ("%define parse.eror verbose\n%%\ns: 'x';", "%define parse.error verbose\n%%\ns: 'x';"),
        ("%token A 7 B 7\n%%\ns: A B;", "%token A 7 B \n%%\ns: A B;"),
        ("%token A 97\n%%\ns: A 'a' 'a';", "%token A \n%%\ns: A 'a' 'a';"),
        ("%token A 7\n%token A 8\n%%\ns: A;", "%token A 7\n%token A \n%%\ns: A;"),
        ("%%\ns: 'ß';", "%%\ns: \"ß\";"),
    ] {
        assert_eq!(read(source).unwrap().warnings.len(), 1, "{source}");
        assert_eq!(mended(source), expected);
        assert_eq!(diagnostics(expected), [""; 0]);
    }
    let sound = "%define api.push_pull pull\n%token A 7 END 0\n%left A 7\n%token END 0\n%%\ns: A;";
    assert_eq!(diagnostics(sound), [""; 0]);
}

#[test]
fn error_takes_no_alias_and_a_comment_in_code_may_be_spliced() {
    assert_eq!(figures("%token error \"oops\"\n%%\ns: error | \"oops\";"), [2, 0, 0]);
    assert_eq!(figures("%%\ns: 'a' { /\\\n* } *\\\r\n/ /\\\n/ }\n} | 'b';"), [2, 0, 0]);
}
