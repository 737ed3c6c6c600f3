//! Matching Japanese text in its own encoding, beside decoding it first and beside GNU grep.

use basecheck_bench::median_seconds;
use basecheck_core::alphabet::Universe;
use basecheck_core::encoding::{Encoding, Lazy, Matcher, Pattern, Scope, Subsets};
use basecheck_core::nfa::thompson;
use basecheck_core::regex::{Options, parse};
use basecheck_core::table::{Layout, Table};
use basecheck_core::{Limits, Silent, with_commas};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;

const ROUNDS: usize = 5;

/// Each with grep's flag for its syntax.
const PATTERNS: [(&str, &str); 3] =
    [(r"\p{Han}+", "-P"), ("正規表現|文字列", "-E"), ("「[^「」\\n]*」", "-P")];

/// Sentences drawn at random from these, so that neither a cache nor a branch predictor learns them.
const NOUNS: &str = "正規表現 文字列 東京 京都 図書館 先生 学生 計算機 状態 表 配列 電車 天気 結果 問題 \
    方法 海 山 猫 時間 日本語 辞書 機械 記号 規則 入力 今日 研究室 手紙 音楽 オートマトン ソフト データ \
    プログラム ファイル コーヒー テキスト これ それ わたし みんな ところ DFA 2024年 3個";
const PARTICLES: &str = "は が を に の と で から まで より も への としての についての";
const ENDINGS: &str = "表示する 調べました 探している 見つからなかった 作ります 読んだ 比べてみよう \
    変わるでしょう あります できない 大切です 小さくなった 知っていますか";

fn japanese(characters: usize) -> String {
    let mut random = fastrand::Rng::with_seed(8);
    let [nouns, particles, endings] =
        [NOUNS, PARTICLES, ENDINGS].map(|it| Vec::from_iter(it.split(' ')));
    let (mut text, mut count) = (String::new(), 0);
    while count < characters {
        let mut sentence = String::new();
        for _ in 0..random.usize(2..6) {
            sentence.extend([&nouns, &particles].map(|words| words[random.usize(..words.len())]));
            sentence.extend((random.u8(..6) == 0).then_some('、'));
        }
        sentence += endings[random.usize(..endings.len())];
        sentence = if random.u8(..8) == 0 { format!("「{sentence}」") } else { sentence + "。" };
        sentence.extend((random.u8(..3) == 0).then_some('\n'));
        count += sentence.chars().count();
        text += &sentence;
    }
    text
}

fn pattern(source: &str) -> Pattern {
    let (ast, limits) = (parse(source, &Options::default()).unwrap(), Limits::default());
    Pattern::new(&thompson(&ast, Universe::Characters, &limits, &mut Silent).unwrap(), &limits)
        .unwrap()
}

fn count(mut matcher: Matcher, text: &[u8]) -> usize {
    let mut count = 0;
    matcher.matches(text, |_| count += 1).unwrap();
    count
}

fn lazy(pattern: &Pattern, encoding: Encoding, text: &[u8]) -> usize {
    count(Lazy::new(pattern, encoding, Scope::Anywhere).into(), text)
}

fn byte_table(pattern: &Pattern) -> Table {
    Table::new(&pattern.byte_machine(&Limits::default()).unwrap(), Layout::DENSE).unwrap()
}

fn row(names: &[&str], seconds: &[f64]) -> String {
    let cells = names.iter().map(|name| name.replace('|', r"\|"));
    let cells = cells.chain(seconds.iter().map(|seconds| format!("{:.1}", seconds * 1e3)));
    format!("| {} |", cells.collect::<Vec<_>>().join(" | "))
}

fn in_place(text: &str) {
    println!(
        "| encoding | pattern | matches | `lazy` | `subsets` | decode, then `lazy` | decode, then `bytes` | decode, then regex-automata | best decoding ÷ `lazy` |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    for library in [encoding_rs::SHIFT_JIS, encoding_rs::EUC_JP] {
        let encoding = Encoding::from_label(library.name()).unwrap();
        let bytes = encoding.encode(text).unwrap();
        let decoded = || library.decode_without_bom_handling(&bytes).0;
        for (source, _) in PATTERNS {
            let pattern = pattern(source);
            let (subsets, table) =
                (Subsets::new(&pattern, &Limits::default()).unwrap(), byte_table(&pattern));
            let peer = regex_automata::meta::Regex::new(source).unwrap();
            let expected = peer.find_iter(text).count();
            let seconds = median_seconds(
                ROUNDS,
                &mut [
                    &mut || assert_eq!(lazy(&pattern, encoding, &bytes), expected),
                    &mut || {
                        assert_eq!(
                            count(Matcher::subsets(&subsets, encoding, Scope::Anywhere), &bytes),
                            expected
                        )
                    },
                    &mut || {
                        assert_eq!(lazy(&pattern, Encoding::UTF_8, decoded().as_bytes()), expected)
                    },
                    &mut || {
                        assert_eq!(
                            count(Matcher::bytes(&table, Scope::Anywhere), decoded().as_bytes()),
                            expected
                        )
                    },
                    &mut || assert_eq!(peer.find_iter(&*decoded()).count(), expected),
                ],
            );
            let best = seconds[2..].iter().copied().fold(f64::INFINITY, f64::min);
            let names = [encoding.name(), &format!("`{source}`"), &with_commas(expected)];
            println!("{} {:.2}× |", row(&names, &seconds), best / seconds[0]);
        }
    }
}

/// Whole commands, each printing a line for a match into a pipe.
fn beside_grep(text: &str, file: &Path) {
    println!(
        "| pattern | `match --engine lazy` | `match --engine bytes` | `grep -o` | grep's syntax | grep ÷ `lazy` |"
    );
    println!("|---|--:|--:|--:|---|--:|");
    let ours = std::env::current_exe().unwrap().with_file_name("basecheck");
    for (source, syntax) in PATTERNS {
        let expected = lazy(&pattern(source), Encoding::UTF_8, text.as_bytes());
        // To PCRE, `\p{Han}` takes in the punctuation that is used with Han.
        let for_grep = source.replace(r"\p{Han}", r"\p{sc=Han}");
        let run = |program: &Path, arguments: &[&str]| {
            let output = Command::new(program)
                .args(arguments)
                .arg(file)
                .env("LC_ALL", "C.UTF-8")
                .output()
                .unwrap();
            assert_eq!(
                output.stdout.iter().filter(|&&byte| byte == b'\n').count(),
                expected,
                "{program:?} {source}"
            );
        };
        let seconds = median_seconds(
            3,
            &mut [
                &mut || run(&ours, &["match", "--engine", "lazy", source]),
                &mut || run(&ours, &["match", "--engine", "bytes", source]),
                &mut || run(Path::new("grep"), &["-o", syntax, &for_grep]),
            ],
        );
        println!(
            "{} `{syntax}` | {:.2}× |",
            row(&[&format!("`{source}`")], &seconds),
            seconds[2] / seconds[0]
        );
    }
}

fn building() {
    println!("| pattern | `lazy` | `subsets` | `bytes` |\n|---|--:|--:|--:|");
    let labels = ["UTF-8", "Shift_JIS", "EUC-JP", "EUC-KR", "GBK", "Big5", "windows-1252"];
    for source in [".", r"\p{L}+"] {
        let mut slowest = [0.0; 3];
        for encoding in labels.map(|label| Encoding::from_label(label).unwrap()) {
            let subsets = || Subsets::new(&pattern(source), &Limits::default()).unwrap();
            let seconds = median_seconds(
                ROUNDS,
                &mut [
                    &mut || _ = black_box(lazy(&pattern(source), encoding, b"a")),
                    &mut || {
                        _ = black_box(count(
                            Matcher::subsets(&subsets(), encoding, Scope::Anywhere),
                            b"a",
                        ))
                    },
                    &mut || _ = black_box(byte_table(&pattern(source))),
                ],
            );
            slowest = std::array::from_fn(|engine| seconds[engine].max(slowest[engine]));
        }
        println!("| `{source}` | {} |", slowest.map(|it| format!("{:.2}", it * 1e3)).join(" | "));
    }
}

fn blow_up() {
    println!("| input | time, ms | cache at the end, MB |\n|---|--:|--:|");
    let (pattern, mut random) = (pattern("(a|b)*a(a|b){40}"), fastrand::Rng::with_seed(8));
    for megabytes in [1, 2] {
        let text: Vec<u8> = (0..megabytes * 1_000_000).map(|_| b"ab"[random.usize(..2)]).collect();
        let mut cache = 0;
        let mut run = || {
            let mut lazy = Lazy::new(&pattern, Encoding::UTF_8, Scope::Anywhere);
            lazy.matches_observed(&text, &mut Silent, drop).unwrap();
            cache = lazy.bytes();
        };
        let seconds = median_seconds(1, &mut [&mut run]);
        println!("{} {:.1} |", row(&[&format!("{megabytes} MB")], &seconds), cache as f64 / 1e6);
    }
}

fn main() {
    let text = japanese(5_200_000);
    let megabytes = |encoding: &str| {
        Encoding::from_label(encoding).unwrap().encode(&text).unwrap().len() as f64 / 1e6
    };
    println!("## Encodings\n");
    println!(
        "Times are medians in milliseconds. The text is random Japanese sentences from a small vocabulary:\n\
         {:.1} MB in Shift_JIS or EUC-JP, and {:.1} MB in UTF-8. `lazy` starts each run with an empty cache.\n\
         Decoding is by encoding_rs into UTF-8, and is spared mapping its offsets back. `bytes` is `dense`.\n",
        megabytes("Shift_JIS"),
        megabytes("UTF-8")
    );
    in_place(&text);

    println!(
        "\nWhole commands on the UTF-8 file, printing every match, with GNU grep in the C.UTF-8 locale:\n"
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), &text).unwrap();
    beside_grep(&text, file.path());

    println!("\nFrom the pattern's text to a matcher, in the slowest of seven encodings:\n");
    building();

    println!(
        "\n`lazy` with `(a|b)*a(a|b){{40}}` on random `a` and `b`, where nearly every byte makes a new state:\n"
    );
    blow_up();
}
