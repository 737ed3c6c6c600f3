//! Each limit, with the command under a cap on memory and on processor time. The caps are far above
//! what a refusal needs, and far below what the refused work would take.

#![cfg(target_os = "linux")]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::core::{CompressorOxide, TDEFLFlush, compress_to_output};
use std::fmt::Display;
use std::process::{Command, Output, Stdio};

const MIB: usize = 1 << 20;
const MOST_KIB: usize = 1_536 * 1_024;
/// This is an unoptimised build, which is ten times slower.
const MOST_SECONDS: usize = 90;

/// Runs the command, where the argument `FILE` is a file that holds `content`.
fn capped(arguments: &[&str], content: &str) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    let path = file.path().to_str().unwrap();
    Command::new("bash")
        .args(["-c", &format!("ulimit -v {MOST_KIB} -t {MOST_SECONDS} -c 0 && exec \"$0\" \"$@\"")])
        .arg(env!("CARGO_BIN_EXE_basecheck"))
        .args(arguments.iter().map(|&it| if it == "FILE" { path } else { it }))
        .stdin(Stdio::null())
        .output()
        .unwrap()
}

#[track_caller]
fn assert_ends(arguments: &str, content: &str, code: i32, saying: &str) {
    let Output { status, stdout, stderr } = capped(&Vec::from_iter(arguments.split(' ')), content);
    let said = String::from_utf8([stderr, stdout].concat()).unwrap();
    let opening: String = said.chars().take(600).collect();
    assert!(
        status.code() == Some(code) && said.contains(saying),
        "{arguments}: {status}\n{opening}"
    );
}

#[track_caller]
fn assert_refused(arguments: &str, content: &str, limit: &str) {
    assert_ends(arguments, content, 2, &format!("passes the limit of {limit}"));
}

fn lines<Line: Display>(count: usize, line: impl Fn(usize) -> Line) -> String {
    (0..count).map(|number| format!("{}\n", line(number))).collect()
}

/// Letters that share few beginnings and endings with those of other numbers.
fn word(number: usize, length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(number as u64);
    (0..length).map(|_| random.lowercase()).collect()
}

#[test]
fn an_endless_file_is_refused_by_every_reader() {
    for command in ["regex -f", "lex", "grammar", "dict", "maser", "emit", "link", "show"] {
        assert_refused(&format!("{command} /dev/zero"), "", "16,777,216 bytes of source");
    }
    assert_refused("vpa FILE /dev/zero", "start: q\naccept: q\nq a -> q", "536,870,912 bytes");
    assert_refused("link FILE /dev/zero", "a*", "16,777,216 bytes of input in a link");
    for command in ["parse FILE", "bench FILE", "show FILE", "match a{x} --where x=1"] {
        assert_refused(&format!("{command} /dev/zero"), "S -> a", "536,870,912 bytes of input");
    }
}

#[test]
fn a_link_that_inflates_to_gigabytes_is_refused() {
    // A flushed block that refers to nothing before it can be repeated.
    let mut block = Vec::new();
    let mut compressor = CompressorOxide::new(4_095);
    compress_to_output(&mut compressor, &vec![b' '; MIB], TDEFLFlush::Full, |bytes| {
        block.extend_from_slice(bytes);
        true
    });
    for header in [&[][..], &[0x78, 0x9C]] {
        let payload = URL_SAFE_NO_PAD.encode([header, &block.repeat(4_096)].concat());
        let link = format!("https://example.edu/#/regex/v1/{payload}\n");
        assert_refused("show FILE", &link, "67,108,864 bytes in a link");
    }
}

#[test]
fn automata_that_blow_up_are_refused() {
    assert_refused("regex (a|b)*a(a|b){40}", "", "150,000 DFA states");
    assert_refused("regex ((a{1000}){1000}){1000}", "", "1,000,000 NFA states");
    assert_refused("regex (a?){30000}a{30000}", "", "60,000,000 steps");
    assert_refused("regex (a|b)*a(a|b){10} --to regex", "", "500,000 symbols");
    let characters: String = ('\u{4E00}'..).take(20_000).collect();
    assert_refused("regex -f FILE", &characters, "40,000,000 table cells");
    let doubling = lines(60, |it| format!("D{} {{D{it}}}{{D{it}}}", it + 1));
    assert_refused("lex FILE", &format!("D0 a\n{doubling}%%\n{{D60}} ;"), "2,000,000 bytes");
    assert_refused("dict FILE", &lines(MIB - 1, |it| word(it, 15)), "10,000,000 trie states");
}

#[test]
fn a_grammar_with_exponentially_many_states_is_refused() {
    // Ukkonen's family: a state for each subset of the A's.
    let family = lines(25, |i| {
        let others = (0..25).filter(|&j| j != i).map(|j| format!("a{j} A{i} | "));
        let any = (0..25).map(|j| format!("a{j} B{i} | "));
        let (others, any) = (String::from_iter(others), String::from_iter(any));
        format!("S -> A{i}\nA{i} -> {others}a{i} B{i} | b{i}\nB{i} -> {any}b{i}")
    });
    assert_refused("grammar FILE", &family, "150,000 LR states");
}

#[test]
fn runs_that_blow_up_are_refused() {
    let text = "a".repeat(60);
    let backtracking = format!("match (a{{x}}|a{{y}})*b --where x=y --engine vm --text {text}");
    assert_refused(&backtracking, "", "50,006,000 steps");
    let formula = "exists k. exists j. x = 99991*k + 99989*j".replace(' ', "\t");
    assert_refused(&format!("match a{{x}}* --text a --where {formula}"), "", "100,000 states");
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let nested = format!("{}a{}", "(".repeat(500_000), ")*".repeat(500_000));
    assert_refused("regex -f FILE", &nested, "1,000,000 NFA states");
    assert_refused("maser FILE", &format!("{{ a = {}", "(".repeat(6 * MIB)), "5,000,000 levels");
    let xml = |body: String| format!("<?xml version=\"1.0\"?>\n{body}");
    assert_refused("regex -f FILE", &xml("<a>".repeat(MIB)), "64 nested XML elements");
    let attributes = lines(60_000, |it| format!("xmlns:a{it}=\"u\""));
    assert_refused(
        "regex -f FILE",
        &xml(format!("<a {attributes}/>")),
        "10,000 bytes in an XML tag",
    );
    let saved = format!("{{\"basecheck\":1,\"x\":{}", "[".repeat(MIB));
    assert_ends("show FILE", &saved, 2, "recursion limit");
}

#[test]
fn a_flood_of_faults_is_reported_in_brief() {
    let Output { status, stderr, .. } = capped(&["regex", "-f", "FILE"], &")".repeat(MIB));
    let said = String::from_utf8(stderr).unwrap();
    assert!(status.code() == Some(2) && said.len() < 100_000, "{status}");
    let far = format!("{}(", "a".repeat(50_000));
    assert_ends("regex -f FILE", &far, 2, ":1:50001");
    assert_ends("grammar FILE", &format!("S -> a{}", " | a".repeat(100_000)), 0, "reduce/reduce");
    let conditions = lines(20_000, |it| format!("%x S{it}"));
    assert_ends("lex FILE", &format!("{conditions}%%\na ;"), 0, "S19999");
}

#[test]
fn what_people_bring_is_within_the_limits() {
    let comment = "x".repeat(4_096);
    let lexer = lines(1_024, |it| format!("k{it} {{ /* {comment} */ return {it}; }}"));
    assert_ends("scan FILE --text k7k1023 --count", &format!("%%\n{lexer}"), 0, "2\n");
    let rules = lines(1_024, |it| format!("s{it}: 'a' s{} {{ /* {comment} */ }};", it + 1));
    assert_ends("grammar FILE --json", &format!("%%\n{rules}s1024: ;"), 0, "\"rules\":1025");
    let words = lines(MIB / 8, |it| format!("{it}\t{}", &comment[..26]));
    assert_ends("dict FILE --json", &words, 0, "\"words\":131072");
    assert_ends("show #/regex?source=(a|b)*a(a|b){16}", "", 0, "minimal 131,072 states");

    let saved = format!("{{\"basecheck\":1,\"source\":\"a\",\"x\":\"{}\"}}", "b".repeat(17 * MIB));
    assert_ends("link FILE", &saved, 0, "#/regex/v1/");
}
