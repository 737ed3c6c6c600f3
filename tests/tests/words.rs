//! Word lists against Debian's largest dictionary, and generated recognisers against compilers.

use basecheck_core::emit::code::Language;
use basecheck_core::emit::recogniser::recogniser;
use basecheck_core::words::{Dictionary, Layout, Packed, WordList};
use basecheck_core::{Limits, Silent};
use basecheck_tests::output_of;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn dictionary(source: &str) -> Dictionary {
    Dictionary::new(WordList::read(source).unwrap(), &mut Silent).unwrap()
}

fn packed(dictionary: &Dictionary, layout: Layout) -> Packed {
    Packed::new(dictionary, layout, &Limits::default(), &mut Silent).unwrap()
}

#[test]
fn every_word_of_wamerican_insane_has_its_rank() {
    let path = "/usr/share/dict/american-english-insane";
    let dictionary = dictionary(&fs::read_to_string(path).expect("wamerican-insane is installed"));
    let sorted = output_of(Command::new("sort").env("LC_ALL", "C").args(["-u", path]));
    assert!(dictionary.list().words().len() > 600_000);
    assert_eq!(dictionary.list().words().len(), sorted.lines().count());
    let layouts = [Layout::AOE, Layout::GRAPH, Layout::JOHNSON].map(|it| packed(&dictionary, it));
    for (word, rank) in sorted.lines().zip(1..) {
        assert_eq!(dictionary.minimal().word(rank).as_deref(), Some(word));
        assert!(layouts.iter().all(|layout| layout.number(word) == Some(rank)), "{word}");
    }
}

/// Lists in ASCII with no attributes, and in many scripts with attributes that could break out
/// of a literal. The second has over 255 words and groups, so its cells are wider.
fn lists() -> [BTreeMap<String, String>; 2] {
    let plain = ["f", "face", "fat", "hi", "*/"].map(|word| (word.to_owned(), String::new()));
    let awkward = [
        ("if", r#""); exit(1); /* ??/ \"#),
        ("iffy", "it's 100%s; <a> $WORDS \u{1}7 \u{202E}!"),
        ("é", "мама\tпапа"),
        ("мама", ""),
        ("\u{1F980}s", &"a long one, ".repeat(60)[..700]),
    ];
    let awkward = awkward.map(|(word, value)| (word.to_owned(), value.trim().to_owned()));
    let han = ('\u{4E00}'..).step_by(7).take(300).map(|it| (format!("{it}語"), it.to_string()));
    [plain.into(), han.chain(awkward).collect()]
}

/// Builds a recogniser for each list and layout, and compares its answers with a sorted map's.
fn check(language: Language, layouts: &[Layout], build: impl Fn(&Path, &Path)) {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join(format!("words.{}", language.extension()));
    let (program, input) = (folder.path().join("words"), folder.path().join("input"));
    for list in lists() {
        let mut probes: Vec<Vec<u8>> = Vec::new();
        for word in list.keys().map(String::as_bytes) {
            probes.extend((0..=word.len()).map(|length| word[..length].to_vec()));
            probes.extend(
                ["f", "\u{10FFFF}", "\r", "\rlonger"].map(|it| [word, it.as_bytes()].concat()),
            );
        }
        // Overlong forms of `if` and `é`, stray bytes, and a last line with no line feed.
        let broken =
            [&b"\xC1\xA9f"[..], b"\xE0\x83\xA9", b"\xA9", b"\xC3f", b"\xFF\xBF\xBF\xBF", b"f"];
        probes.extend(broken.map(Vec::from));
        fs::write(&input, probes.join(&b'\n')).unwrap();
        let answer = |probe: &Vec<u8>| {
            let word = probe.strip_suffix(b"\r").unwrap_or(probe);
            match list.iter().zip(1..).find(|((it, _), _)| it.as_bytes() == word) {
                Some(((_, value), rank)) if value.is_empty() => format!("{rank}\n"),
                Some(((_, value), rank)) => format!("{rank}\t{value}\n"),
                None => "0\n".to_owned(),
            }
        };
        let expected: String = probes.iter().map(answer).collect();

        let lines: Vec<_> = list.iter().map(|(word, value)| format!("{word}\t{value}")).collect();
        let dictionary = dictionary(&lines.join("\n"));
        for &layout in layouts {
            let code = recogniser(&dictionary, &packed(&dictionary, layout), language, true);
            fs::write(&source, code.unwrap()).unwrap();
            build(&source, &program);
            assert_eq!(output_of(Command::new(&program).arg(&input)), expected, "{layout:?}");
            assert_eq!(Command::new(&program).output().unwrap().status.code(), Some(2));
        }
    }
}

#[test]
fn recognisers_in_c_run() {
    check(Language::C, Layout::ALL, |source, program| {
        let strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror"];
        let checked = ["-fsanitize=undefined", "-fno-sanitize-recover", "-o"];
        output_of(Command::new("cc").args(strict).args(checked).arg(program).arg(source));
    });
}

#[test]
fn recognisers_in_rust_run() {
    check(Language::Rust, Layout::ALL, |source, program| {
        let flags = ["--edition=2021", "-Dwarnings", "-o"];
        output_of(Command::new("rustc").args(flags).arg(program).arg(source));
    });
}

/// Debian puts the version in the name.
fn llvm_ml() -> PathBuf {
    let programs = fs::read_dir("/usr/bin").unwrap().map(|entry| entry.unwrap().path());
    let named = programs.filter(|path| path.to_string_lossy().starts_with("/usr/bin/llvm-ml"));
    named.max().unwrap_or_else(|| "llvm-ml".into())
}

/// The assembly follows Windows's calling convention, so this stands between it and glibc.
const WINDOWS_CALLS: &str = r"
#include <stdio.h>
#define WINDOWS __attribute__((ms_abi))
WINDOWS int windows_main(int, char **);
WINDOWS FILE *windows_fopen(char *path, char *mode) { return fopen(path, mode); }
WINDOWS int windows_fgetc(FILE *file) { return fgetc(file); }
WINDOWS int windows_printf(char *format, unsigned number, char *text) {
    return printf(format, number, text);
}
int main(int count, char **arguments) { return windows_main(count, arguments); }
";

#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn recognisers_in_masm_run() {
    check(Language::Masm, &[Layout::DENSE, Layout::DENSE_TRIE], |source, program| {
        let (object, glue) = (source.with_extension("obj"), source.with_extension("c"));
        let mut assemble = Command::new(llvm_ml());
        assemble.current_dir(source.parent().unwrap());
        output_of(assemble.args(["-m64", "/c", "/Fo", "words.obj", "words.asm"]));
        let renames = ["main", "fopen", "fgetc", "printf"];
        let renames = renames.map(|name| format!("--redefine-sym={name}=windows_{name}"));
        output_of(Command::new("objcopy").args(renames).arg(&object));
        fs::write(&glue, WINDOWS_CALLS).unwrap();
        output_of(Command::new("cc").args(["-no-pie", "-o"]).arg(program).args([glue, object]));
    });
}
