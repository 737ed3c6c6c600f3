//! `diff` and `--max-bytes`, as a CI job uses them.

mod common;

use common::json;
use serde_json::json;
use std::path::Path;

const PLAIN: &str = "%%\ne: e '+' 'n' | 'n' ;\n";
const AMBIGUOUS: &str = "%%\ne: e '+' e | 'n' ;\n";
const LEXER: &str = "%%\n[a-z]+ return NAME;\n";

fn file(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("changes-{name}"));
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn diff_fails_only_when_a_conflict_is_gained() {
    let (code, report) = json(&["diff", "-", &file("ambiguous.y", AMBIGUOUS)], PLAIN);
    assert_eq!(
        (code, &report["conflicts_added"], &report["read_as"]),
        (1, &json!(1), &json!("bison"))
    );
    assert_eq!([&report["states_added"], &report["states_removed"]], [3, 3]);
    let (code, report) = json(&["diff", "-", &file("plain.y", PLAIN)], AMBIGUOUS);
    assert_eq!((code, &report["conflicts_removed"]), (0, &json!(1)));

    let sizes = |source| json(&["grammar", "-"], source).1["layouts"][2]["bytes"].clone();
    let bison = json!({"name": "bison", "before": sizes(AMBIGUOUS), "after": sizes(PLAIN)});
    assert_eq!(report["layouts"][2], bison);
}

#[test]
fn a_budget_fails_at_one_byte_too_many() {
    let (old_grammar, old_lexer) = (file("budget.y", PLAIN), file("budget.l", LEXER));
    let cases = [
        (vec!["grammar", "-"], PLAIN, "double-array"),
        (vec!["lex", "-"], LEXER, "johnson+classes"),
        (vec!["lex", "-", "--layout", "tuned"], LEXER, "tuned"),
        (vec!["diff", &old_grammar, "-"], PLAIN, "double-array"),
        (vec!["diff", &old_lexer, "-", "--layout", "dense"], LEXER, "dense"),
    ];
    for (command, source, layout) in cases {
        let within =
            |most: u64| json(&[&command[..], &["--max-bytes", &most.to_string()]].concat(), source);
        let (_, report) = within(0);
        let size =
            report["layouts"].as_array().unwrap().iter().find(|it| it["name"] == layout).unwrap();
        let bytes = size["bytes"].as_u64().or(size["after"].as_u64()).unwrap();
        assert_eq!([within(bytes).0, within(bytes - 1).0], [0, 1], "{command:?}");
        assert!(report["budget"]["message"].as_str().unwrap().contains(layout));
    }
}

#[test]
fn what_cannot_be_compared_is_bad_input() {
    let (grammar, lexer) = (file("bad.y", PLAIN), file("bad.l", LEXER));
    let (code, report) = json(&["diff", "-", &grammar], "%%\ne: missing ;\n");
    assert_eq!(
        (code, &report["errors"][0]["field"], &report["errors"][0]["line"]),
        (2, &json!("old"), &json!(2))
    );
    for arguments in [
        &["diff", &lexer, &grammar][..],
        &["diff", &lexer, &lexer, "--method", "slr"],
        &["diff", "-", "-"],
        &["grammar", &grammar, "--max-bytes", "9", "--layout", "tuned+large"],
    ] {
        assert_eq!(json(arguments, PLAIN).0, 2, "{arguments:?}");
    }
}
