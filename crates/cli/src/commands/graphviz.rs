//! Runs Graphviz's `dot`, which the page has built in.

use basecheck_engine::Problem;
use basecheck_engine::export::{self, Drawing, Figure};
use basecheck_engine::screen::Graph;
use std::io::{self, Write};
use std::process::{self, Stdio};

pub fn png(graph: &Graph) -> Result<Vec<u8>, Problem> {
    graphviz(&["-Tpng", "-Gdpi=192"], &export::dot(graph))
}

pub fn png_of_figure(figure: &Figure) -> Result<Vec<u8>, Problem> {
    graphviz(&["-Kneato", "-n2", "-Tpng", "-Gdpi=144"], &figure.dot())
}

pub fn draw(graph: &Graph) -> Result<Drawing, Problem> {
    let answer = graphviz(&["-Tjson0"], &Drawing::request(graph))?;
    Drawing::read(&String::from_utf8_lossy(&answer))
        .ok_or_else(|| Problem::new("format", "Graphviz's dot did not answer with a layout"))
}

fn graphviz(arguments: &[&str], source: &str) -> Result<Vec<u8>, Problem> {
    let run = || {
        let mut command = process::Command::new("dot");
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        // dot reads the whole graph before it writes. If it stops early, its error message says why.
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
             use --format dot for a graph or svg for any other picture, or export from the playground"
                .to_owned()
        }
        Err(error) => format!("cannot run Graphviz's dot: {error}"),
    };
    Err(Problem::new("format", message))
}
