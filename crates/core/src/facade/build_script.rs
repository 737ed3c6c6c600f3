//! One call for `build.rs`. This is the only file of the crate that reads, writes or prints.

use super::{Builder, Error, ErrorKind, Message};
use crate::emit::code::Language;
use crate::emit::{parser, recogniser, scanner};
use std::path::{Path, PathBuf};
use std::{env, fs};

const EXTENSIONS: &str = "`.re` for a regex, `.l` for a flex file, `.y` or `.grammar` for a \
                          grammar, or `.txt`, `.csv` or `.dic` for a word list";

/// In a `build.rs`: writes a source file's tables as Rust, which needs no crate at run time.
///
/// The file's extension says what it is, and the code for `src/sql.l` goes to `$OUT_DIR/sql.l.rs`.
/// Cargo is told to run the script again when the file changes, and is given its warnings.
///
/// ```no_run
/// fn main() -> Result<(), basecheck_core::facade::Error> {
///     basecheck_core::facade::generate("src/sql.l")
/// }
/// ```
pub fn generate(path: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new().generate(path)
}

impl Builder {
    /// As [`generate`], with these settings.
    pub fn generate(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        println!("cargo::rerun-if-changed={name}");
        let Some(folder) = env::var_os("OUT_DIR").map(PathBuf::from) else {
            let text = "`generate` is for a build script, and OUT_DIR is not set";
            return Err(Error::new(ErrorKind::Setting, text));
        };
        let source = fs::read_to_string(path).map_err(|error| file_error(path, error))?;

        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let (code, warnings) =
            self.rust_code(&extension, &source).map_err(|it| it.in_file(&name))?;
        for warning in warnings {
            // A line break would let the source's own text pass for an instruction to Cargo.
            let line = warning.in_file(&name).replace(['\n', '\r'], " ");
            println!("cargo::warning={line}");
        }

        let mut file_name = path.file_name().unwrap_or_default().to_owned();
        file_name.push(".rs");
        let output = folder.join(file_name);
        fs::write(&output, code).map_err(|error| file_error(&output, error))
    }

    fn rust_code(&self, extension: &str, source: &str) -> Result<(String, Vec<Message>), Error> {
        const RUST: Language = Language::Rust;
        let mut warnings = Vec::new();
        let code = match extension {
            "re" | "regex" => {
                // The line break that ends the file is no part of the pattern.
                let pattern = source.trim_end_matches(['\n', '\r']);
                scanner::for_regex(self.regex(pattern)?.table(), pattern, RUST, false)
            }
            "l" | "ll" | "lex" | "flex" => {
                let (lexer, specification) = self.lexer_and_specification(source)?;
                warnings.extend_from_slice(lexer.warnings());
                scanner::for_lexer(lexer.table(), &specification, RUST, false)
            }
            "y" | "yy" | "grammar" | "bnf" | "ebnf" | "mly" | "jison" | "cup" | "g4" => {
                let (built, grammar) = self.parser_and_grammar(source)?;
                warnings.extend_from_slice(built.warnings());
                parser::generate(&grammar, &built.packed, RUST, false)
            }
            "txt" | "words" | "tsv" | "csv" | "dic" => {
                let (built, automata) = self.dictionary_and_automata(source)?;
                warnings.extend_from_slice(built.warnings());
                recogniser::recogniser(&automata, &built.packed, RUST, false)
            }
            _ => {
                let text = format!("its name must end in {EXTENSIONS}");
                return Err(Error::new(ErrorKind::Setting, text));
            }
        };
        Ok((code.expect("every table can be written in Rust"), warnings))
    }
}

fn file_error(path: &Path, cause: std::io::Error) -> Error {
    Error::new(ErrorKind::File, cause).in_file(&path.display().to_string())
}
