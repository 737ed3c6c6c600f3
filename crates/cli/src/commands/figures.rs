//! `show` and `export`: the playground's stages, steps and figures without a browser.

use super::document::DocumentArguments;
use crate::terminal::{InputArguments, Outcome, Terminal, screen};
use basecheck_engine::export::{self, Drawing};
use basecheck_engine::screen::{Body, Graph, Screen};
use basecheck_engine::{Document, Failure, Problem, Session};
use serde_json::json;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Stdio};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a stage of the playground, or one step of it
    #[command(after_help = "\
Examples:
  echo '(a|b)*abb' | basecheck show - --stage dfa --step 3
  basecheck show scanner.l --stage packed --layout graph+classes --select cell:40
  basecheck show parser.y --json")]
    Show(View),
    /// Save a stage's graph or table for slides and papers
    #[command(after_help = "\
Examples:
  echo '(a|b)*abb' | basecheck export - --stage minimal --output minimal.svg
  basecheck export '#/regex?source=ab*c' --stage nfa --step 2 --format tikz
  basecheck export parser.y --stage table --format latex

svg, png and tikz need Graphviz's dot on PATH.")]
    Export(Export),
}

/// What the playground would have open.
#[derive(clap::Args)]
#[command(mut_arg("input", |it| it.help("The input to run on; `-` is standard input")))]
pub struct View {
    #[command(flatten)]
    document: DocumentArguments,
    #[command(flatten)]
    input: InputArguments,
    /// The stage, such as dfa or packed; `show` lists them on its first line
    #[arg(long)]
    stage: Option<String>,
    /// The step of the stage's algorithm, from 0; with none, its result
    #[arg(long)]
    step: Option<usize>,
    /// The layout of the tables
    #[arg(long)]
    layout: Option<String>,
    /// What to click on, such as state:3 or cell:8
    #[arg(long, value_name = "WHAT")]
    select: Option<String>,
}

#[derive(clap::Args)]
pub struct Export {
    #[command(flatten)]
    view: View,
    /// The panel, as `show` names it in brackets; with none, the stage's main one
    #[arg(long)]
    panel: Option<String>,
    /// The format, unless the extension of --output tells it
    #[arg(long, value_parser = ["svg", "png", "dot", "tikz", "csv", "markdown", "latex"])]
    format: Option<String>,
    /// Write this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Show(view) => {
                let (.., shown) = view.open(terminal)?;
                terminal.show_problems(&shown.problems);
                terminal.report(&shown, |output| screen::print(output, &shown))?;
                Ok(true)
            }
            Self::Export(command) => command.run(terminal),
        }
    }
}

impl View {
    fn open(&self, terminal: &mut Terminal) -> Result<(Session, Document, Screen), Failure> {
        let mut document = self.document.read(terminal)?;
        if let Some(stage) = self.stage.as_ref().filter(|&stage| *stage != document.stage) {
            // A link's step and selection belong to its own stage.
            (document.stage, document.step, document.selection) =
                (stage.clone(), None, String::new());
        }
        document.step = self.step.or(document.step);
        document.selection = self.select.clone().unwrap_or(document.selection);
        document.options.extend(self.layout.clone().map(|layout| ("layout".to_owned(), layout)));
        let mut session = Session::default();
        session.set_input_file(self.input.is_given().then(|| self.input.read()).transpose()?);
        let screen = session.show(&document, &BTreeMap::new(), terminal)?;
        self.check(&screen).map_err(|message| Problem::new("arguments", message))?;
        Ok((session, document, screen))
    }

    /// The page falls back to what it has, but a script must not get another picture than it named.
    fn check(&self, screen: &Screen) -> Result<(), String> {
        if let Some(stage) = self.stage.as_ref().filter(|&stage| *stage != screen.stage) {
            let stages: Vec<&str> = screen.stages.iter().map(|stage| stage.id.as_str()).collect();
            return Err(format!("there is no stage {stage}; there are {}", stages.join(", ")));
        }
        let stage = &screen.stage;
        match (self.step, screen.transport.as_ref().map_or(0, |transport| transport.count)) {
            (Some(_), 0) => Err(format!("the stage {stage} has no steps")),
            (Some(step), count) if step >= count => {
                Err(format!("the stage {stage} has steps 0 to {}, so no step {step}", count - 1))
            }
            _ => Ok(()),
        }
    }
}

impl Export {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let (mut session, document, screen) = self.view.open(terminal)?;
        let format = self.format(&screen)?;
        let panel = export::find(&screen, self.panel.as_deref().unwrap_or_default(), format)?;
        let path = self.output.as_deref().filter(|&path| path != Path::new("-"));
        if format == "png" && path.is_none() && (terminal.json || io::stdout().is_terminal()) {
            return Err(
                Problem::new("arguments", "a PNG is not text; name a file with --output").into()
            );
        }
        let bytes = match (&panel.body, format) {
            (Body::Graph(graph), "svg") => draw(graph)?.svg(graph).into_bytes(),
            (Body::Graph(graph), "tikz") => draw(graph)?.tikz(graph)?.into_bytes(),
            (Body::Graph(graph), "png") => graphviz(&["-Tpng", "-Gdpi=192"], &export::dot(graph))?,
            _ => session.export(&document, &panel.id, format, terminal)?.text.into_bytes(),
        };
        if let Some(path) = path {
            std::fs::write(path, bytes).map_err(|error| {
                Problem::new("output", format!("cannot write {}: {error}", path.display()))
            })?;
            terminal.report(&json!({ "name": path.to_string_lossy() }), |_| Ok(()))?;
        } else {
            let (name, text) =
                (export::file_name(&panel.id, format), String::from_utf8_lossy(&bytes));
            terminal.report(&json!({ "name": name, "text": text }), |output| {
                output.write_all(&bytes)
            })?;
        }
        Ok(true)
    }

    fn format(&self, screen: &Screen) -> Result<&str, Problem> {
        let extension = self.output.as_deref().and_then(Path::extension).and_then(|it| it.to_str());
        let has = |format| {
            export::find(screen, self.panel.as_deref().unwrap_or_default(), format).is_ok()
        };
        match (self.format.as_deref(), extension) {
            (Some(format), _) | (None, Some(format @ ("svg" | "png" | "dot" | "csv"))) => {
                Ok(format)
            }
            (None, Some("gv")) => Ok("dot"),
            (None, Some("md")) => Ok("markdown"),
            (None, Some("tex")) if !has("tikz") => Ok("latex"),
            (None, Some("tex")) if !has("latex") => Ok("tikz"),
            _ => Err(Problem::new(
                "arguments",
                "name a --format: svg, png, dot or tikz for a graph; csv, markdown or latex for a table",
            )),
        }
    }
}

fn draw(graph: &Graph) -> Result<Drawing, Problem> {
    let answer = graphviz(&["-Tjson0"], &Drawing::request(graph))?;
    Drawing::read(&String::from_utf8_lossy(&answer))
        .ok_or_else(|| Problem::new("format", "Graphviz's dot did not answer with a layout"))
}

fn graphviz(arguments: &[&str], source: &str) -> Result<Vec<u8>, Problem> {
    let run = || {
        let mut command = process::Command::new("dot");
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        // dot reads the whole graph before it writes. If it stops early, its complaint says why.
        let _ = child.stdin.take().map(|mut input| input.write_all(source.as_bytes()));
        child.wait_with_output()
    };
    let message = match run() {
        Ok(output) if output.status.success() => return Ok(output.stdout),
        Ok(output) => {
            format!("Graphviz's dot failed: {}", String::from_utf8_lossy(&output.stderr).trim())
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            "this format needs Graphviz's dot, which is not on PATH; install graphviz, \
             use --format dot, or export from the playground"
                .to_owned()
        }
        Err(error) => format!("cannot run Graphviz's dot: {error}"),
    };
    Err(Problem::new("format", message))
}
