//! `grammar`, `parse` and `bench` as a person runs them.

mod common;

use common::json as run;
use serde_json::json;

macro_rules! sample {
    ($path:literal) => {
        concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/samples/", $path)
    };
}

#[test]
fn grammar_gives_figures_classes_and_layouts() {
    let (code, report) =
        run(&["grammar", sample!("grammar/expressions.grammar"), "--method", "lr1"], "");
    assert_eq!((code, &report["rules"], &report["states"]), (0, &json!(6), &json!(22)));
    assert_eq!(
        report["classes"],
        "The grammar is SLR(1), LALR(1) and LR(1), but not LL(1) or LR(0)."
    );
    let names: Vec<_> =
        report["layouts"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names, ["dense", "lists", "bison", "double-array"]);
}

#[test]
fn grammar_explains_a_conflict_and_lists_sets() {
    let conflict =
        &run(&["grammar", sample!("grammar/dangling-else.grammar")], "").1["conflicts"][0];
    assert_eq!(conflict["items"], json!(["S → if E then S • else S", "S → if E then S •"]));
    assert_eq!(conflict["example"], "if cond then if cond then other • else");
    let sets =
        &run(&["grammar", "-", "--sets"], "S → A B C. A → x | ε. B → y. C → z.").1["sets"][0];
    assert_eq!(
        *sets,
        json!({"name": "S", "nullable": false, "first": ["x", "y"], "follow": ["$"]})
    );
}

#[test]
fn bad_input_exits_with_2_and_its_place() {
    let (code, report) = run(&["grammar", "-"], "%%\ns: 'é' missing;");
    let error = &report["errors"][0];
    assert_eq!((code, &error["line"], &error["column"]), (2, &json!(2), &json!(8)));
    assert_eq!(run(&["parse", sample!("grammar/json.y"), "--tokens", "NUMBR"], "").0, 2);
    assert_eq!(
        run(&["parse", sample!("grammar/json.y"), "--tokens", "TRUE", "--layout", "graph"], "").0,
        2
    );
    assert_eq!(run(&["parse", "-"], "").0, 2);
}

#[test]
fn parse_takes_tokens_or_text() {
    let by_name =
        run(&["parse", sample!("grammar/json.y"), "--tokens", "'[' NUMBER ',' TRUE ']'"], "");
    assert_eq!((by_name.0, &by_name.1["reductions"]), (0, &json!([4, 15, 5, 16, 14, 2])));
    assert_eq!(
        run(&["parse", sample!("grammar/json.y"), "--lexer", sample!("lexer/json.l")], "[1, true]"),
        by_name
    );

    let (code, report) =
        run(&["parse", sample!("grammar/json.y"), "--lexer", sample!("lexer/json.l")], "[1\n 2]");
    assert_eq!(
        (code, &report["accepted"], &report["error"]["line"]),
        (1, &json!(false), &json!(2))
    );
    assert_eq!(report["error"]["expected"], json!(["','", "']'"]));
}

#[test]
fn bench_generates_sentences() {
    let (code, report) = run(&["bench", sample!("grammar/json.y"), "--layout", "double-array"], "");
    assert_eq!(code, 0);
    assert!(report["results"][0]["mtokens_per_s"].as_f64().unwrap() > 0.0);
}

#[test]
fn grammar_gives_one_state_or_refuses_its_number() {
    let file = sample!("grammar/dangling-else.grammar");
    let (code, report) = run(&["grammar", file, "--state", "7"], "");
    let entries = &report["state"]["entries"];
    assert_eq!((code, &entries[0]["rule"], &entries[1]["state"]), (0, &json!(1), &json!(8)));
    assert_eq!(entries[1]["text"], "shift to state 8, in conflict with rule 1");
    let (code, failure) = run(&["grammar", file, "--state", "10"], "");
    assert_eq!((code, &failure["errors"][0]["field"]), (2, &json!("state")));
}

#[test]
fn parse_recovers_and_exits_with_1() {
    let arguments = ["parse", sample!("grammar/recovery.y"), "--recover"];
    let (code, report) = run(&arguments, "NAME ;\n= ;");
    assert_eq!((code, &report["reached_end"]), (1, &json!(true)));
    assert_eq!(report["recovered"], json!([{"line": 1, "column": 6}, {"line": 2, "column": 1}]));
}
