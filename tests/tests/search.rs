//! The search against the `aho-corasick` crate and grep, and generated searches against compilers.

use aho_corasick::{AhoCorasick, MatchKind};
use basecheck_core::Limits;
use basecheck_core::emit::code::Language;
use basecheck_core::emit::searcher::searcher;
use basecheck_core::search::{Automaton, Hit, Layout, Options, Packed};
use basecheck_core::words::WordList;
use basecheck_tests::output_of;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

/// As `(end, start, number)`, which sorts into the order that overlapping hits come in.
type Found = Vec<(usize, usize, usize)>;

fn key(hit: Hit) -> (usize, usize, usize) {
    (hit.end, hit.start, hit.number)
}

fn packed(list: &WordList, options: Options, layout: Layout) -> Packed {
    let automaton = Automaton::new(list, options, &Limits::default()).unwrap();
    Packed::new(&automaton, layout, &Limits::default()).unwrap()
}

fn expected(words: &[Vec<u8>], options: Options, text: &[u8]) -> Found {
    let kind = if options.overlapping { MatchKind::Standard } else { MatchKind::LeftmostLongest };
    let mut builder = AhoCorasick::builder();
    builder.match_kind(kind).ascii_case_insensitive(options.ignore_case);
    let peer = builder.build(words).unwrap();
    let key = |hit: aho_corasick::Match| (hit.end(), hit.start(), hit.pattern().as_usize() + 1);
    if options.overlapping {
        // With case ignored, the crate can give one hit twice.
        let hits: BTreeSet<_> = peer.find_overlapping_iter(text).map(key).collect();
        hits.into_iter().collect()
    } else {
        peer.find_iter(text).map(key).collect()
    }
}

/// Distinct words in order, and a text made of their pieces, so that many nearly match.
fn random_case(random: &mut Rng, text_length: usize) -> (Vec<Vec<u8>>, Vec<u8>) {
    let every_byte: Vec<u8> = (0..=u8::MAX).collect();
    let alphabets = [&b"ab"[..], b"abc", b"aAbB-", b"aaaaaaaab", b"\0\n\\\x80\xFF", &every_byte];
    let alphabet = alphabets[random.usize(..alphabets.len())];
    let letter = |random: &mut Rng| alphabet[random.usize(..alphabet.len())];
    let mut words: Vec<Vec<u8>> = Vec::new();
    for _ in 0..[1, 3, 8, 40, 200][random.usize(..5)] {
        let mut word = Vec::new();
        for _ in 0..random.usize(1..=6) {
            match random.choice(&words).filter(|it| it.len() < 40 && random.u8(..4) == 0) {
                Some(earlier) => word.extend_from_slice(earlier),
                None => word.push(letter(random)),
            }
        }
        words.push(word);
    }
    if alphabet.len() == every_byte.len() && random.bool() {
        words.push(every_byte.clone());
    }
    words.sort();
    words.dedup();

    let mut text = Vec::new();
    while text.len() < text_length {
        let word = &words[random.usize(..words.len())];
        text.extend_from_slice(&word[..random.usize(1..=word.len())]);
        match random.u8(..8) {
            0 => text.push(random.u8(..)),
            1 => text.push(letter(random)),
            _ => {}
        }
    }
    (words, text)
}

/// Every byte is escaped, which keeps the words' order.
fn list_of(words: &[Vec<u8>]) -> WordList {
    let line = |word: &Vec<u8>| word.iter().map(|byte| format!("\\x{byte:02X}")).collect();
    WordList::read(&words.iter().map(line).collect::<Vec<String>>().join("\n")).unwrap()
}

#[test]
fn random_lists_have_the_crates_hits_in_every_layout_and_in_any_pieces() {
    let mut total = 0;
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        // The long texts are searched in lanes, over several blocks.
        let (words, text) = random_case(&mut random, if seed % 10 == 0 { 18_000 } else { 200 });
        let list = list_of(&words);
        for overlapping in [false, true] {
            let options = Options::default().overlapping(overlapping).ignore_case(seed % 3 == 0);
            let expected = expected(&words, options, &text);
            total += expected.len();
            for &layout in Layout::ALL {
                let packed = packed(&list, options, layout);
                let case = format!("seed {seed}, {options:?}, {layout:?}");
                assert!(packed.hits(&text).map(key).eq(expected.iter().copied()), "{case}");

                let (mut stream, mut counter) = (packed.stream(), packed.counter());
                let mut streamed = Vec::new();
                let mut rest = &text[..];
                while !rest.is_empty() {
                    let longest = [1, 7, text.len() / 3][random.usize(..3)].min(rest.len());
                    let piece = rest.split_off(..random.usize(..=longest)).unwrap();
                    stream.push(piece, |hit| streamed.push(key(hit)));
                    counter.push(piece);
                }
                stream.finish(|hit| streamed.push(key(hit)));
                assert!(streamed == expected, "{case}");
                assert_eq!(counter.finish(), expected.len() as u64, "{case}");
            }
        }
    }
    assert!(total > 100_000, "only {total} hits were compared");
}

#[test]
fn real_words_have_greps_hits_with_case_ignored() {
    let insane = fs::read_to_string("/usr/share/dict/american-english-insane").unwrap();
    let is_chosen = |&(index, word): &(usize, &str)| index % 3 == 0 && !word.is_ascii();
    let words: Vec<&str> = insane.lines().enumerate().filter(is_chosen).map(|it| it.1).collect();
    let accented = insane.lines().filter(|word| !word.is_ascii());
    let text: String = accented.map(|word| format!("{word} {} ", word.to_uppercase())).collect();

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("words"), words.join("\n")).unwrap();
    fs::write(folder.path().join("text"), &text).unwrap();
    let mut grep = Command::new("grep");
    grep.current_dir(folder.path()).env("LC_ALL", "C.UTF-8");
    let expected = output_of(grep.args(["-Fiob", "-f", "words", "text"]));

    let list = WordList::read(&words.join("\n")).unwrap();
    let packed = packed(&list, Options::default().ignore_case(true), Layout::Tuned);
    let line = |hit: Hit| format!("{}:{}\n", hit.start, &text[hit.start..hit.end]);
    assert!(expected.lines().count() >= 2 * words.len());
    assert!(packed.hits(text.as_bytes()).map(line).collect::<String>() == expected);
}

/// One list with nothing special. The other has words inside words, a long gap, letters beyond
/// ASCII, and words and attributes that could break out of a comment or a literal.
fn lists() -> [(String, bool); 2] {
    let gap = "-".repeat(40);
    let awkward = format!(
        "*/\t\"); exit(1); /* ??/ \\\nab\t$words$ 100%s \u{202E}\nab-cd-ef!\ncd\ne\nAB\n\
         e{gap}e{gap}!\nМама\tпапа\n𐐀\n\\x00\\xFF"
    );
    [("he\nshe\nhis\nhers".to_owned(), false), (awkward, true)]
}

fn check(language: Language, build: impl Fn(&Path, &Path)) {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join(format!("search.{}", language.extension()));
    let (program, input) = (folder.path().join("search"), folder.path().join("input"));
    let gap = "-".repeat(40);
    let line = format!("ushers */ aB-cd-ef? e{gap}e{gap}? мАМА 𐐨 his ab-cd-ef!");
    let line = [line.as_bytes(), b"\0\xFF\xD0\xD0\x9C\xE0\x90\x9C"].concat();
    // Longer than a piece, and ending inside a word and a character.
    let text = [&line.repeat(700)[..], b"she ab-cd\xD0"].concat();
    fs::write(&input, &text).unwrap();

    for (index, &layout) in Layout::ALL.iter().enumerate() {
        for (which, (words, ignore_case)) in lists().into_iter().enumerate() {
            let list = WordList::read(&words).unwrap();
            // The plain list has only one mode in each layout, as a compiler is slow to start.
            let modes = if which == 0 { &[index % 2 == 0][..] } else { &[false, true] };
            for &overlapping in modes {
                let options = Options::default().overlapping(overlapping).ignore_case(ignore_case);
                let packed = packed(&list, options, layout);
                let line = |Hit { number, start, end, .. }| match list.attribute(number) {
                    Some(attribute) => format!("{start}..{end}\t{number}\t{attribute}\n"),
                    None => format!("{start}..{end}\t{number}\n"),
                };
                let expected: String = packed.hits(&text).map(line).collect();
                assert!(expected.lines().count() > 1_400);
                fs::write(&source, searcher(&list, &packed, language, true).unwrap()).unwrap();
                build(&source, &program);
                let printed = output_of(Command::new(&program).arg(&input));
                assert!(printed == expected, "{layout:?}, {options:?}");
            }
        }
    }
}

#[test]
fn searches_in_c_run() {
    check(Language::C, |source, program| {
        let mut cc = Command::new("cc");
        cc.args("-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror".split(' '));
        cc.args(["-fsanitize=undefined", "-fno-sanitize-recover"]);
        output_of(cc.arg(source).arg("-o").arg(program));
    });
}

#[test]
fn searches_in_rust_run() {
    check(Language::Rust, |source, program| {
        let mut rustc = Command::new("rustc");
        output_of(rustc.args(["--edition=2021", "-Dwarnings"]).arg(source).arg("-o").arg(program));
    });
}
