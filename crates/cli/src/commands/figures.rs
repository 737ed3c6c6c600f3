//! `show` and `export`: the playground's stages, steps and figures without a browser.

use super::graphviz::{draw, png, png_of_figure};
use super::view::View;
use crate::terminal::{Derived, Outcome, Terminal, screen};
use basecheck_engine::screen::{Body, Screen};
use basecheck_engine::{Problem, Report, Severity, export};
use serde_json::json;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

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
  basecheck export parser.y --stage packed --panel tricks --output overview.png

png, and a graph's svg and tikz, need Graphviz's dot on PATH.")]
    Export(Export),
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
                let mut errors = shown.problems.clone();
                errors.retain(|problem| problem.severity == Severity::Error);
                terminal.show_problems(&errors);
                terminal.answer(&shown, |output| screen::print(output, &shown))?;
                Ok(true)
            }
            Self::Export(command) => command.run(terminal),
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
            (Body::Graph(graph), "svg" | "tikz") => {
                let graph = &graph.uncut();
                let drawing = draw(graph)?;
                if format == "svg" { drawing.svg(graph) } else { drawing.tikz(graph)? }.into_bytes()
            }
            (Body::Graph(graph), "png") => png(graph)?,
            (_, "png") => png_of_figure(&export::Figure::of(panel).unwrap_or_default())?,
            _ => session.export(&document, &panel.id, format, terminal)?.text.into_bytes(),
        };
        let answer = |fields| Derived { fields, reading: screen.reading() };
        if let Some(path) = path {
            terminal.write_file(path, &bytes)?;
            terminal.answer(&answer(json!({ "name": path.to_string_lossy() })), |_| Ok(()))?;
        } else {
            let (name, text) =
                (export::file_name(&panel.id, format), String::from_utf8_lossy(&bytes));
            terminal.answer(&answer(json!({ "name": name, "text": text })), |output| {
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
