//! Generated C and Rust compile with no warning, and find what the library's scans find.

use crate::{build, examples, random};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::scanner;
use basecheck_core::lexer::SourceEncoding;
use basecheck_core::table::{Layout, Table};
use basecheck_core::{dfa, regex, scan};
use basecheck_tests::output_of;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const STRICT_C: &str = "cc -std=c99 -Wall -Wextra -pedantic -Werror";
const SANITIZERS: &str = "-fsanitize=address,undefined -fno-sanitize-recover=all";

/// A generated program, and what it must print for an input.
struct Case {
    code: String,
    input: Vec<u8>,
    flags: &'static str,
    expected: String,
}

fn lexer_case(
    source: &str,
    input: &[u8],
    layout: Layout,
    language: Language,
    actions: bool,
) -> Case {
    let (specification, mut lexer) = build(source, SourceEncoding::Utf8);
    let table = Table::for_lexer(&lexer.machine, &lexer.rules, layout).unwrap();
    let code = scanner::for_lexer(&table, &specification, language, true).unwrap();
    if !actions {
        lexer.rules.iter_mut().for_each(|rule| rule.switches.clear());
    }
    let plain = Table::for_lexer(&lexer.machine, &lexer.rules, Layout::DENSE).unwrap();
    let mut expected = String::new();
    scan::tokens(&plain, input, |it| {
        writeln!(expected, "{} {} {}", it.rule, it.start, it.end).unwrap()
    });
    Case { code, input: input.to_vec(), flags: if actions { "--actions" } else { "" }, expected }
}

fn regex_case(pattern: &str, input: &[u8], layout: Layout, language: Language) -> Case {
    let ast = regex::parse(pattern, &Default::default()).unwrap();
    let table = Table::new(&dfa::compile(&ast, &Default::default()).unwrap(), layout).unwrap();
    let mut expected = String::new();
    scan::matches(&table, input, |it| writeln!(expected, "1 {} {}", it.start, it.end).unwrap());
    let code = scanner::for_regex(&table, pattern, language, true).unwrap();
    Case { code, input: input.to_vec(), flags: "", expected }
}

fn cases(language: Language) -> Vec<Case> {
    let mut random = fastrand::Rng::with_seed(6);
    let mut layouts = Layout::ALL.iter().copied().rev().cycle();
    let mut cases = Vec::new();
    for (_, source, mut input) in examples() {
        input.extend(build(&source, SourceEncoding::Utf8).1.sample_input(20_000).bytes());
        input.extend(b"\0 \xFF \"a\0b\" ".iter().chain(&b"/* ".repeat(400)));
        cases.push(lexer_case(&source, &input, layouts.next().unwrap(), language, true));
    }
    let each_and_more_tuned = Layout::ALL.iter().chain(&[Layout::TUNED; 3]);
    for (&layout, actions) in each_and_more_tuned.zip([true, true, false].into_iter().cycle()) {
        let (source, input) = (random::lexer(&mut random), random::input(&mut random, 20_000));
        cases.push(lexer_case(&source, &input, layout, language, actions));
    }

    // Runs long enough for attempts to be remembered.
    let mut runs = Vec::new();
    for _ in 0..400 {
        let pieces: [&[u8]; 10] = [
            b"a",
            b"ab",
            b"b",
            b"c",
            b"\n",
            b"x",
            b"\xE3\x81",
            b"\xED\xA0\x80",
            "é".as_bytes(),
            "あ😀".as_bytes(),
        ];
        let most = if random.bool() { 3 } else { 120 };
        runs.extend(pieces[random.usize(..10)].repeat(random.usize(1..most)));
    }
    runs.extend(b"a".repeat(100).iter().chain(b"b").chain(&b"a".repeat(101)).chain(b"b"));
    let odd_lexers = [
        "%%\n",
        "%%\n(aa)*b ;\n(ab)+c ;\na ;",
        "%x A\n%%\n  BEGIN(A);\n<A>a+ ;\nb ;",
        "%%\na/a*b ;\n\"*/\"|\"??/\"|\\\\ ;",
        "%x A-1 a_1 _\n%%\n\"\"/a BEGIN(A-1);\nb*/c BEGIN(a_1);\n<a_1>\"\"/c BEGIN 0;",
    ];
    let patterns = ["a*b", "x*", "^a+$|(aa)*b", r"\p{L}+\n|[^a]😀", "$", r"[^\s\S]", r"é*c|\*/\\"];
    for source in odd_lexers {
        cases.push(lexer_case(source, &runs, Layout::TUNED, language, true));
        cases.push(lexer_case(source, &runs, layouts.next().unwrap(), language, true));
    }
    for pattern in patterns {
        cases.push(regex_case(pattern, &runs, Layout::TUNED, language));
        cases.push(regex_case(pattern, &runs, layouts.next().unwrap(), language));
    }
    cases
}

fn shell(command: &str, folder: &Path) -> String {
    output_of(Command::new("sh").args(["-c", command]).current_dir(folder))
}

fn assert_prints(case: &Case, program: &str, folder: &Path) {
    std::fs::write(folder.join("input"), &case.input).unwrap();
    let printed = shell(&format!("{program} {} input", case.flags), folder);
    let difference = printed.lines().zip(case.expected.lines()).find(|(a, b)| a != b);
    let head: Vec<_> = case.code.lines().take_while(|line| !line.is_empty()).collect();
    assert!(printed == case.expected, "{difference:?} from\n{}", head.join("\n"));
}

#[test]
fn generated_c_finds_the_same_tokens() {
    let scratch = tempfile::tempdir().unwrap();
    for case in cases(Language::C) {
        std::fs::write(scratch.path().join("scanner.c"), &case.code).unwrap();
        shell(&format!("{STRICT_C} {SANITIZERS} scanner.c -o scanner"), scratch.path());
        assert_prints(&case, "./scanner", scratch.path());
    }
}

/// All are modules of one program, as each run of rustc is slow to start.
#[test]
fn generated_rust_finds_the_same_tokens() {
    let (scratch, cases) = (tempfile::tempdir().unwrap(), cases(Language::Rust));
    let (mut modules, mut arms) = (String::new(), String::new());
    for (number, case) in cases.iter().enumerate() {
        let code = case.code.replace("\nfn main()", "\npub fn main()");
        std::fs::write(scratch.path().join(format!("case{number}.rs")), code).unwrap();
        modules += &format!("mod case{number};\n");
        arms += &format!("\"{number}\" => case{number}::main(),\n");
    }
    let choice = "std::env::var(\"CASE\").unwrap().as_str()";
    let all = format!("{modules}fn main() {{ match {choice} {{ {arms} _ => {{}} }} }}");
    std::fs::write(scratch.path().join("all.rs"), all).unwrap();
    shell("clippy-driver --edition 2024 -D warnings --emit metadata all.rs", scratch.path());
    shell("rustc --edition 2015 -D warnings all.rs", scratch.path());
    for (number, case) in cases.iter().enumerate() {
        assert_prints(case, &format!("CASE={number} ./all"), scratch.path());
    }
}

/// Reading to the end from each of a million places would not finish in the time allowed.
#[test]
fn generated_scanners_do_not_start_over() {
    let (scratch, input) = (tempfile::tempdir().unwrap(), vec![b'a'; 1_000_000]);
    std::fs::write(scratch.path().join("input"), input).unwrap();
    for (language, compile) in [(Language::C, "cc -O2 -Wall -Werror"), (Language::Rust, "rustc")] {
        let case = lexer_case("%%\n(aa)*b ;\na ;", b"", Layout::TUNED, language, false);
        let file = format!("scanner.{}", language.extension());
        std::fs::write(scratch.path().join(&file), case.code).unwrap();
        let steps = format!("{compile} {file} -o scanner && timeout 120 ./scanner --count input");
        assert_eq!(shell(&steps, scratch.path()), "1000000\n");
    }
}

#[test]
fn without_main_a_file_is_a_clean_library() {
    let scratch = tempfile::tempdir().unwrap();
    let (specification, lexer) = build(&examples()[4].1, SourceEncoding::Utf8);
    let table = Table::for_lexer(&lexer.machine, &lexer.rules, Layout::GRAPH_CLASSES).unwrap();
    let rust = "clippy-driver --crate-type lib -D warnings --emit metadata";
    for (language, compile) in
        [(Language::C, &*format!("{STRICT_C} -O2 -c")), (Language::Rust, rust)]
    {
        let code = scanner::for_lexer(&table, &specification, language, false).unwrap();
        assert!(!code.contains("main("));
        let file = format!("scanner.{}", language.extension());
        std::fs::write(scratch.path().join(&file), code).unwrap();
        shell(&format!("{compile} {file}"), scratch.path());
    }
}
