//! Parsers in C, each in a process that parses all of its input whenever it is told to.

use crate::Result;
use basecheck_core::grammar::{Grammar, SymbolId};
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

/// It follows a definition of `CODES`, and comes before the parser and a definition of `run`.
const DRIVER: &str = r#"
#include <stdio.h>
#include <stdlib.h>
static int *next;
static int code_of(int terminal);
static int run(void);
int main(int argc, char **argv) {
    long count = atol(argv[2]), index;
    int *tokens = malloc(count * sizeof *tokens);
    if (fread(tokens, sizeof *tokens, count, fopen(argv[1], "rb")) != count) return 1;
    for (index = 0; index < count; index++) tokens[index] = code_of(tokens[index]);
    while (getchar() != EOF) {
        int rejected = 0;
        for (next = tokens; next < tokens + count && !rejected;) rejected = run();
        putchar(rejected ? 'n' : 'y');
        fflush(stdout);
    }
    return 0;
}
"#;

pub struct Peer(Child);

pub fn run(command: &mut Command) -> Result<()> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(())
}

impl Peer {
    /// Bison's parser for a file that has no actions.
    pub fn bison(
        folder: &Path,
        file: &Path,
        grammar: &Grammar,
        sentences: &[Vec<SymbolId>],
    ) -> Result<Self> {
        run(Command::new("bison").arg("-o").arg(folder.join("bison.c")).arg(file))?;
        let parser = "static int yylex(void) { return *next++; }\n\
                      static void yyerror(const char *message) {}\n\
                      #include \"bison.c\"\n\
                      static int run(void) { return yyparse(); }\n";
        let code = |terminal: SymbolId| match &grammar.symbols()[terminal as usize] {
            _ if terminal <= 2 => "0".to_owned(),
            symbol if symbol.name.starts_with('"') => symbol.alias.clone().unwrap_or_default(),
            symbol => symbol.name.clone(),
        };
        Self::start(&folder.join("theirs"), parser, grammar.terminals().map(code), sentences)
    }

    /// Our generated C, whose terminals have these codes.
    pub fn generated(
        folder: &Path,
        code: &str,
        codes: impl Iterator<Item = u32>,
        sentences: &[Vec<SymbolId>],
    ) -> Result<Self> {
        let parser = format!(
            "{code}\
             static int next_token(void *context) {{ return *next++; }}\n\
             static void on_reduce(void *context, int rule, int length) {{}}\n\
             static int run(void) {{ return parse(next_token, on_reduce, NULL); }}\n"
        );
        Self::start(&folder.join("ours"), &parser, codes.map(|code| code.to_string()), sentences)
    }

    fn start(
        program: &Path,
        parser: &str,
        codes: impl Iterator<Item = String>,
        sentences: &[Vec<SymbolId>],
    ) -> Result<Self> {
        let codes = Vec::from_iter(codes).join(", ");
        let code_of = format!("static int code_of(int t) {{ return (int[]){{{codes}}}[t]; }}\n");
        let (source, input) = (program.with_extension("c"), program.with_extension("tokens"));
        std::fs::write(&source, [DRIVER, parser, &code_of].concat())?;
        run(Command::new("cc").args(["-O2", "-o"]).arg(program).arg(source))?;

        let tokens: Vec<u32> =
            sentences.iter().flat_map(|it| it.iter().copied().chain([0])).collect();
        std::fs::write(
            &input,
            Vec::from_iter(tokens.iter().flat_map(|token| token.to_ne_bytes())),
        )?;
        let mut command = Command::new(program);
        command
            .arg(input)
            .arg(tokens.len().to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        Ok(Self(command.spawn()?))
    }

    /// Parses every sentence once.
    pub fn parse(&mut self) {
        let (Some(input), Some(output)) = (&mut self.0.stdin, &mut self.0.stdout) else {
            unreachable!()
        };
        let mut answer = [0];
        input
            .write_all(b"\n")
            .and_then(|()| output.read_exact(&mut answer))
            .expect("the peer runs");
        assert_eq!(&answer, b"y", "a parser in C rejected a sentence");
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // This closes its input, at which it ends.
        let _ = self.0.wait();
    }
}
