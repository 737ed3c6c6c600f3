//! Regexes against the C library's `regexec` and the `regex` crate.

use basecheck_core::regex::{Options, parse};
use basecheck_core::table::{Layout, Table};
use basecheck_core::{Limits, dfa, scan};
use basecheck_tests::output_of;
use fastrand::Rng;
use std::process::Command;

fn random_pattern(random: &mut Rng, atoms: &[&str], depth: u32) -> String {
    if depth == 0 {
        return random.choice(atoms).unwrap().to_string();
    }
    let other_depth = random.u32(..depth);
    let (left, right) =
        (random_pattern(random, atoms, depth - 1), random_pattern(random, atoms, other_depth));
    match random.u32(..5) {
        0 | 1 => format!("{left}{right}"),
        2 => format!("({left}|{right})"),
        _ => format!("({left}){}", random.choice(["*", "+", "?", "{2}", "{0,2}", "{2,}"]).unwrap()),
    }
}

fn random_text(random: &mut Rng, characters: &str, longest: usize) -> String {
    let characters: Vec<char> = characters.chars().collect();
    (0..random.usize(..=longest)).map(|_| *random.choice(&characters).unwrap()).collect()
}

#[test]
fn spans_agree_with_regexec_on_every_layout() {
    let mut random = Rng::with_seed(2);
    // `REG_NEWLINE` keeps a newline from every negated set, so these say so too.
    let atoms = ["a", "b", "c", "a", "b", ".", "[ab]", "[^a\n]", "[[:digit:]b-c]", "\n", "\\."];
    let case = |_| {
        let depth = random.u32(..5);
        let mut alternative = |depth| {
            let (start, end) = (random.choice(["", "", "", "^"]), random.choice(["", "", "", "$"]));
            format!(
                "{}{}{}",
                start.unwrap(),
                random_pattern(&mut random, &atoms, depth),
                end.unwrap()
            )
        };
        let pattern = if depth.is_multiple_of(2) {
            alternative(depth)
        } else {
            format!("{}|{}", alternative(depth), alternative(1))
        };
        [pattern, random_text(&mut random, "aaabbbc1.\n", 24)]
    };
    let cases: Vec<[String; 2]> = (0..3_000).map(case).collect();

    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("regexec");
    output_of(Command::new("cc").arg("programs/regexec.c").arg("-o").arg(&program));
    let expected = output_of(Command::new(program).args(cases.as_flattened()));
    assert_eq!(expected.lines().count(), cases.len());

    let layouts = Layout::ALL.iter().cycle();
    for (([pattern, text], expected), &layout) in cases.iter().zip(expected.lines()).zip(layouts) {
        let ast = parse(pattern, &Options::default()).unwrap();
        let table = Table::new(&dfa::compile(&ast, &Limits::default()).unwrap(), layout).unwrap();
        let mut found = String::new();
        scan::matches(&table, text.as_bytes(), |span| found += &format!("{span:?} "));
        assert_eq!(found, expected, "{pattern:?} on {text:?} in {}", layout.name());
    }
}

#[test]
fn whole_matches_agree_with_the_regex_crate_beyond_ascii() {
    let mut random = Rng::with_seed(3);
    let atoms = [
        "a", "é", "K", "漢", "😀", ".", "[^é]", "[α-ω]", r"\p{Lu}", r"\P{Han}", r"\u{E9}", "^",
        "$", r"\n",
    ];
    let mut accepted = 0;
    for round in 0..150 {
        let (pattern, ignore_case) = (random_pattern(&mut random, &atoms, 3), round % 3 == 0);
        let ast = parse(&pattern, &Options::default().ignoring_case(ignore_case)).unwrap();
        let machine = dfa::compile(&ast, &Limits::default()).unwrap();
        let table = Table::new(&machine, Layout::ALL[round % Layout::ALL.len()]).unwrap();
        let flags = if ignore_case { "mi" } else { "m" };
        let peer = regex::Regex::new(&format!(r"\A(?{flags}:{pattern})\z")).unwrap();
        for _ in 0..60 {
            let text = random_text(&mut random, "aéÉk\u{212A}漢😀σΣ\n", 3);
            assert_eq!(
                scan::whole(&table, text.as_bytes()),
                peer.is_match(&text),
                "{pattern} on {text:?}"
            );
            accepted += usize::from(peer.is_match(&text));
        }
    }
    assert!(accepted > 500, "only {accepted} texts matched");
}
