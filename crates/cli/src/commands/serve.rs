//! `serve`.

mod server;

use crate::terminal::{Outcome, Terminal};
use basecheck_engine::Problem;
use server::Site;
use std::io::Write;

const SITE: Site = include!(concat!(env!("OUT_DIR"), "/site.rs"));

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  basecheck serve\n  basecheck serve --port 9000")]
pub struct Serve {
    /// The port; 0 is any free one [default: 8080, or a free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
}

impl Serve {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        serve(self.port, terminal)
    }
}

fn serve(port: Option<u16>, terminal: &mut Terminal) -> Outcome {
    if SITE.is_empty() {
        let message = "this basecheck was built without the playground; in a clone of its source, \
                       `cargo xtask serve` runs it and `cargo xtask package` builds a basecheck \
                       that has it inside";
        return Err(Problem::new("arguments", message).into());
    }
    let server = server::listen(port).map_err(|message| Problem::new("arguments", message))?;
    let report = serde_json::json!({ "url": server::url(&server) });
    terminal.report(&report, |output: &mut dyn Write| {
        writeln!(output, "{}", server::greeting(&server))
    })?;
    server::answer_all(&server, SITE);
    Ok(true)
}
