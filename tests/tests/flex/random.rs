//! Seeded random flex files, over so few bytes that their rules overlap.

use basecheck_core::Limits;
use basecheck_core::lexer::{Lexer, SourceEncoding, read};
use fastrand::Rng;

const BYTES: &[u8] = b"aaabbbccABx \n\n\0\xFF\xC3";

pub fn input(random: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| pick(random, BYTES)).collect()
}

/// A file with a small automaton. flex has no limits, and would work for minutes on some.
pub fn lexer(random: &mut Rng) -> String {
    let mut limits = Limits::default();
    (limits.dfa_states, limits.subset_work) = (300, 200_000);
    loop {
        let source = any_lexer(random);
        let specification = read(&source, SourceEncoding::Utf8).expect(&source);
        if Lexer::new(&specification, &limits).is_ok() {
            return source;
        }
    }
}

/// Every rule takes at least one byte, and only `P`, which is pushed, pops: else flex's scanner
/// would spin or stop.
fn any_lexer(random: &mut Rng) -> String {
    let options = ["", "", "", "caseless", "posix-compat", "lex-compat"];
    let mut source = format!("%option noyywrap stack {}\n%s S\n%x X P\n", pick(random, &options));
    let modern = !source.contains("compat");
    source += "D [a-c]|x\nE b{D}?\n%%\n";
    for _ in 0..random.usize(2..9) {
        let scope = pick(random, &["", "", "", "", "<S>", "<X>", "<P>", "<*>", "<INITIAL,X>"]);
        source += scope;
        source += pick(random, &["", "", "", "", "^"]);
        source += &pattern(random, modern);
        match random.usize(..8) {
            0 => source += "$",
            1 | 2 => source += &format!("/{}", pattern(random, modern)),
            _ => {}
        }
        let switches = ["BEGIN(S);", "{ BEGIN X; }", "BEGIN(INITIAL);", "yy_push_state(P);"];
        source += " ";
        source += match random.usize(..8) {
            _ if scope == "<P>" => "yy_pop_state();",
            0..3 => pick(random, &switches),
            // After `$`, flex would run the harness twice for one token.
            3 if !source.ends_with("$ ") => "|",
            _ => ";",
        };
        source += "\n";
        if source.ends_with("|\n") {
            source += "cab ;\n";
        }
    }
    source + "<X>c BEGIN(INITIAL);\n<P>x yy_pop_state();\n"
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// A pattern that does not match the empty string.
fn pattern(random: &mut Rng, modern: bool) -> String {
    let alternatives = (0..pick(random, &[1, 1, 1, 2])).map(|_| sequence(random, modern, 2));
    alternatives.collect::<Vec<_>>().join("|")
}

fn sequence(random: &mut Rng, modern: bool, depth: usize) -> String {
    let length = random.usize(1..4);
    let sure = random.usize(..length);
    let part = |at: usize| {
        let repeats = ["", "", "", "+", "{2}", "{1,3}", "{2,}", "*", "*", "?", "{0,2}"];
        let repeats = if at == sure { &repeats[..7] } else { &repeats[..10 + usize::from(modern)] };
        atom(random, modern, depth) + pick(random, repeats)
    };
    (0..length).map(part).collect()
}

fn atom(random: &mut Rng, modern: bool, depth: usize) -> String {
    const ATOMS: &str = r#"a a b b c A . \n \0 \377 \xC3 "ab" "a\n" [ab] [^a] [^\n] [a-c\0] []a]
        [[:upper:]] [[:space:]x] [[:^alpha:]] [a-z]{-}[b] [a]{+}[x] ({D}) ({E})"#;
    if depth > 0 && random.usize(..8) == 0 {
        let openers = ["(", "(?i:", "(?s:", "(?-i:", "(?x: "];
        let opener = if modern { pick(random, &openers) } else { "(" };
        let mut inside = || sequence(random, modern, depth - 1);
        return format!("{opener}{}|{})", inside(), inside());
    }
    pick(random, &ATOMS.split_whitespace().collect::<Vec<_>>()).to_owned()
}
