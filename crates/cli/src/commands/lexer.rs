use crate::terminal::{Outcome, Terminal};

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _: &mut Terminal) -> Outcome {
        match self {}
    }
}
