//! `emit`, `bench`, `sizes` and `link`, which take a source of any kind.

use super::bench::Bench;
use super::document::DocumentArguments;
use super::sizes::Sizes;
use super::view::View;
use crate::terminal::{Derived, Outcome, Terminal};
use basecheck_engine::{Session, keys, link};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a scanner, parser, keyword recogniser or search as one source file
    #[command(after_help = "\
Examples:
  basecheck emit scanner.l --lang c --layout graph+classes --main > scanner.c
  basecheck emit parser.y --lang rust --layout double-array
  basecheck emit keywords.txt --lang masm
  basecheck emit signatures.txt --search --overlapping --lang rust")]
    Emit(Emit),
    /// Race the layouts on an input
    #[command(after_help = "\
Examples:
  basecheck bench scanner.l program.c
  basecheck bench scanner.l program.c --layout Cem --layout tuned
  basecheck bench parser.y
  basecheck bench signatures.txt access.log --search")]
    Bench(Bench),
    /// Tell why a table has its size, and which layout to take
    #[command(after_help = "\
Examples:
  basecheck sizes parser.y
  basecheck sizes scanner.l --layout graph+classes --json")]
    Sizes(Sizes),
    /// Print a permalink that opens a source in the playground
    #[command(after_help = "\
Examples:
  basecheck link scanner.l --base https://example.edu/basecheck/
  echo '(a|b)*abb' | basecheck link - --text ababb --stage dfa --step 3")]
    Link(Link),
}

#[derive(clap::Args)]
pub struct Emit {
    #[command(flatten)]
    document: DocumentArguments,
    /// The language; masm is for word lists only
    #[arg(long, default_value = "c", value_parser = ["c", "rust", "masm"])]
    lang: String,
    /// The layout of the tables
    #[arg(long)]
    layout: Option<String>,
    /// Add a main that reads the file named by its argument
    #[arg(long)]
    main: bool,
}

#[derive(clap::Args)]
#[command(mut_arg("input", |it| it.help("A file to put in the input editor")))]
pub struct Link {
    #[command(flatten)]
    view: View,
    /// Where the playground is served
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Emit(command) => command.run(terminal),
            Self::Bench(command) => command.run(terminal),
            Self::Sizes(command) => command.run(terminal),
            Self::Link(command) => command.run(terminal),
        }
    }
}

impl Emit {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let mut document = self.document.read(terminal)?;
        document.options.extend(self.layout.map(|layout| (keys::LAYOUT.to_owned(), layout)));
        let file = Session::default().download(&document, &self.lang, self.main, terminal)?;
        terminal.answer(&file, |output| output.write_all(file.text.as_bytes()))?;
        Ok(true)
    }
}

impl Link {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let (document, reading) = self.view.to_share(terminal)?;
        let base = self.base.split('#').next().unwrap_or_default();
        let url = format!("{base}{}", link::encode(&document));
        let answer = Derived { fields: serde_json::json!({ "url": url }), reading };
        terminal.answer(&answer, |output| writeln!(output, "{url}"))?;
        Ok(true)
    }
}
