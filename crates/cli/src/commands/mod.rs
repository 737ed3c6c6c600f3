//! The commands, a module for each family.

mod bench;
mod budget;
mod completions;
mod conflicts;
mod diff;
mod document;
mod documents;
mod figures;
mod grammar;
mod graphviz;
mod lexer;
mod matching;
mod nested;
mod pattern;
mod regex;
mod search;
mod serve;
mod sizes;
mod top_down;
mod transform;
mod view;
mod words;

use crate::terminal::{Outcome, Terminal};

#[derive(clap::Subcommand)]
pub enum Command {
    #[command(flatten)]
    Regex(regex::Command),
    #[command(flatten)]
    Lexer(lexer::Command),
    #[command(flatten)]
    Grammar(grammar::Command),
    /// Rewrite a grammar and keep its language: no left recursion, Chomsky normal form and more
    Transform(transform::Transform),
    /// Compare two versions of a grammar or a flex file: states, conflicts and bytes
    Diff(diff::Diff),
    #[command(flatten)]
    Words(words::Command),
    /// Find all the words of a list in a text at once
    #[command(after_help = search::EXAMPLES)]
    Search(search::Search),
    #[command(flatten)]
    Nested(nested::Command),
    #[command(flatten)]
    Documents(documents::Command),
    #[command(flatten)]
    Figures(figures::Command),
    /// Serve the playground to this machine only
    Serve(serve::Serve),
    /// Print a shell's completion script
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Regex(command) => command.run(terminal),
            Self::Lexer(command) => command.run(terminal),
            Self::Grammar(command) => command.run(terminal),
            Self::Transform(command) => command.run(terminal),
            Self::Diff(command) => command.run(terminal),
            Self::Words(command) => command.run(terminal),
            Self::Search(command) => command.run(terminal),
            Self::Nested(command) => command.run(terminal),
            Self::Documents(command) => command.run(terminal),
            Self::Figures(command) => command.run(terminal),
            Self::Serve(command) => command.run(terminal),
            Self::Completions(command) => command.run(terminal),
        }
    }
}

/// A flag as the value of a document's option.
fn switch(on: bool) -> &'static str {
    if on { "on" } else { "" }
}
