//! `completions`.

use crate::terminal::{Outcome, Terminal};
use clap::CommandFactory;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  basecheck completions bash > ~/.local/share/bash-completion/completions/basecheck
  basecheck completions fish > ~/.config/fish/completions/basecheck.fish")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let (mut script, mut arguments) = (Vec::new(), crate::Arguments::command());
        clap_complete::generate(self.shell, &mut arguments, "basecheck", &mut script);
        let report = serde_json::json!({ "script": String::from_utf8_lossy(&script) });
        terminal.report(&report, |output| output.write_all(&script))?;
        Ok(true)
    }
}
