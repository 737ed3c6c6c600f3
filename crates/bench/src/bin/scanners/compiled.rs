//! Peers that generate C. Each runs in a process that holds the input and scans it when asked.

use crate::Result;
use crate::subject::{Subject, Syntax};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::scanner;
use basecheck_core::table::Table;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

const HARNESS: &str = r#"
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#define TOKEN(rule, end) (digest = (digest << 5 | digest >> 59) + ((uint64_t)(end) << 8 | (rule)))
static uint64_t scan(char *text, size_t length);
int main(void) {
    FILE *file = fopen("input", "rb");
    fseek(file, 0, SEEK_END);
    size_t length = ftell(file);
    char *text = calloc(length + 2, 1);
    rewind(file);
    length = fread(text, 1, length, file);
    while (getchar() != EOF) {
        printf("%llu\n", (unsigned long long)scan(text, length));
        fflush(stdout);
    }
    return 0;
}
"#;

pub struct Peer {
    child: Child,
    answers: BufReader<ChildStdout>,
    /// The size of flex's tables.
    pub bytes: Option<usize>,
}

impl Peer {
    /// No action returns, as none of ours does either.
    pub fn flex(subject: &Subject, flag: &str) -> Result<Self> {
        let mut source = format!(
            "{}\n%top{{\n#define YY_DECL static uint64_t yylex(char *text)\n{HARNESS}}}\n\
             %%\n uint64_t digest = 0;\n",
            subject.definitions()
        );
        for (rule, number) in subject.specification.rules.iter().zip(1..) {
            source += &format!("{} TOKEN({number}, yy_cp - text);\n", rule.text);
        }
        source += "<<EOF>> return digest;\n%%\nstatic uint64_t scan(char *text, size_t length) {\n\
                   yy_scan_buffer(text, length + 2);\nuint64_t digest = yylex(text);\n\
                   yylex_destroy();\nreturn digest;\n}\n";
        Self::start(&source, Some(Command::new("flex").args(["-8", flag])), &subject.input)
    }

    /// At its fastest, which is with no test for the end: NUL, which no input holds, stops it.
    pub fn re2c(subject: &Subject) -> Result<Self> {
        let mut source = format!(
            "{HARNESS}static uint64_t scan(char *start, size_t length) {{\n\
             const uint8_t *text = (uint8_t *)start, *YYCURSOR = text, *YYMARKER = text;\n\
             uint64_t digest = 0;\nfor (;;) {{ /*!re2c\n\
             re2c:define:YYCTYPE = uint8_t; re2c:yyfill:enable = 0;\n"
        );
        for (pattern, number) in subject.patterns(Syntax::Re2c).iter().zip(1..) {
            let pattern = pattern.replace("[^", "[^\\x00");
            source += &format!("{pattern} {{ TOKEN({number}, YYCURSOR - text); continue; }}\n");
        }
        source += "[\\x00] { return digest; }\n*/ } }\n";
        let mut re2c = Command::new("re2c");
        re2c.arg("-b").args(subject.ignores_case().then_some("--case-insensitive"));
        Self::start(&source, Some(&mut re2c), &subject.input)
    }

    /// Our own generated C, called a token at a time as a program would.
    pub fn generated(subject: &Subject, table: &Table) -> Result<Self> {
        let code = scanner::for_lexer(table, &subject.specification, Language::C, false);
        let source = format!(
            "{}{HARNESS}static uint64_t scan(char *text, size_t length) {{\n\
             struct scanner scanner;\nstruct token token;\nuint64_t digest = 0;\n\
             scanner_init(&scanner, text, length);\n\
             while (scanner_next(&scanner, &token)) TOKEN(token.rule, token.end);\n\
             return digest;\n}}\n",
            code.ok_or("no C")?
        );
        let mut peer = Self::start(&source, None, &subject.input)?;
        peer.bytes = Some(table.bytes());
        Ok(peer)
    }

    fn start(source: &str, generator: Option<&mut Command>, input: &[u8]) -> Result<Self> {
        let scratch = tempfile::tempdir()?;
        let folder = scratch.path();
        std::fs::write(folder.join("source"), source)?;
        std::fs::write(folder.join("input"), input)?;
        match generator {
            Some(generator) => _ = run(generator.args(["-o", "peer.c", "source"]), folder)?,
            None => std::fs::write(folder.join("peer.c"), source)?,
        }
        run(Command::new("cc").args(["-O2", "-w", "peer.c", "-o", "peer"]), folder)?;
        let mut command = Command::new(folder.join("peer"));
        command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn()?;
        let answers = BufReader::new(child.stdout.take().ok_or("no pipe")?);
        let bytes = table_bytes(&std::fs::read_to_string(folder.join("peer.c"))?);
        let mut peer = Self { child, answers, bytes };
        // Once it has answered, it needs its folder no more.
        peer.scan();
        Ok(peer)
    }

    pub fn scan(&mut self) -> u64 {
        let mut answer = String::new();
        self.child.stdin.as_ref().expect("a pipe").write_all(b"\n").expect("a running peer");
        self.answers.read_line(&mut answer).expect("an answer");
        answer.trim().parse().expect("a digest")
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.child.wait();
    }
}

pub fn run(command: &mut Command, folder: &Path) -> Result<String> {
    let output = command.current_dir(folder).output().map_err(|it| format!("{command:?}: {it}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Adds up flex's `static const TYPE yy_NAME[…] = {…};`.
fn table_bytes(code: &str) -> Option<usize> {
    let bytes = |declaration: &str| {
        let (head, cells) = declaration.split_once(';')?.0.split_once('=')?;
        let width = match head.split_once(" yy_")?.0 {
            "YY_CHAR" => 1,
            "flex_int16_t" => 2,
            _ => 4,
        };
        Some(
            width
                * cells.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty()).count(),
        )
    };
    code.split("static const ").skip(1).filter_map(bytes).reduce(|a, b| a + b)
}
